//! What generated scanners need at run time. These files are compiled here, and [`crate::emit`] copies their text into
//! each scanner, as one flat module with the generated items that `host.rs` stands in for.
//!
//! In the copy, `pub(crate)` reaches only the module that holds the scanner, and `pub(super)` is private. A line
//! `// only: a, b` drops the item, field, arm or statement after it unless the scanner has feature `a` or `b`. Of two
//! files whose names differ only after the last `_`, a scanner gets one. The code names `core` and `std` in full.

#![allow(dead_code, reason = "the core itself calls only what `trace` needs")]

#[macro_use]
mod methods;

mod batch;
mod driver;
mod error;
mod found;
mod guard;
mod host;
mod keywords;
mod lend_copy;
mod lend_direct;
mod lines;
mod list_heap;
mod list_inline;
mod members;
mod message_heap;
mod message_inline;
mod outcome;
mod output;
mod piece_fill;
mod pieces;
mod program;
mod rescan;
mod run;
mod run_sse2;
mod run_word;
mod slice;
mod snapshot;
mod split;
mod stream;
mod stream_buffer;
mod stream_lexer;
mod table_scan;
mod tables;
#[cfg(test)]
mod tests;
mod text_bytes;
mod text_str;
mod utf16;
mod walk;
mod wide;
mod yy;

use self::{
    batch::*, driver::*, guard::*, lend_direct::*, lines::*, list_heap::*, message_heap::*, output::*, piece_fill::*,
    rescan::*, run::*, snapshot::*, stream::*, stream_buffer::*, text_str::*, yy::*,
};
pub(crate) use self::{
    error::*, found::*, host::*, keywords::*, pieces::*, split::*, tables::*, utf16::*, walk::*, wide::*,
};
