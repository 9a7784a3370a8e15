//! The scanners of `specs/`, as `build.rs` generates them.

macro_rules! scanners {
    ($($(#[$attribute:meta])* $name:ident,)*) => {$(
        $(#[$attribute])*
        pub mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        }
    )*};
}

scanners! {
    /// A binary adder as a Mealy machine.
    adder,
    /// The tokens of C11.
    c,
    /// The tokens of a calculator.
    calc,
    /// A filter that expands `#include` lines.
    include,
    /// The tokens of JSON.
    json,
    /// The tokens of Rust.
    rust,
    /// A filter that squeezes blanks.
    squeeze,
    /// A filter that counts lines, words and bytes.
    wc,
}
