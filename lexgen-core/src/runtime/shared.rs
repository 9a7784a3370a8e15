//! Takes the place of `mod.rs` where the generator alone is built, as for `lexer!`: only the files that it calls.

#![allow(dead_code, reason = "the generator calls only part of each")]

mod found;
mod host;
mod keywords;
mod list_heap;
mod pieces;
mod split;
mod table_scan;
mod tables;
mod wide;

use self::list_heap::*;
pub(crate) use self::{found::*, host::*, keywords::*, pieces::*, split::*, tables::*, wide::*};
