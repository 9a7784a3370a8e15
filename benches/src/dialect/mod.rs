//! Writes a language's rules in each generator's own notation.

mod bytes;
pub mod c;
pub mod rust;
