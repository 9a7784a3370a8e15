//! Takes the place of `mod.rs` where the generator alone is built, as for `lexer!`: only the files that it calls.

#![allow(dead_code, reason = "the generator calls only part of each")]

mod found;
mod host;
mod keywords;
mod split;
mod table_scan;
mod tables;
mod wide;

pub(crate) use self::{found::*, host::*, keywords::*, split::*, tables::*, wide::*};
