//! A line of text with a part marked, for places that rustc cannot point at: inside a literal, or in a spec file.

use std::ops::Range;

use lexgen_core::printable;

/// How many characters are shown on each side of where the mark starts.
const CONTEXT: usize = 60;

/// The line of `text` on which `range` starts, and a line of marks to go under it.
pub(crate) fn excerpt(text: &str, range: &Range<usize>) -> (String, String) {
    let (before, after) = text.split_at_checked(range.start).unwrap_or((text, ""));
    let shown = |text: &str| printable(&text.replace('\t', " "));
    let first_line = |text: &str| shown(&text.chars().take_while(|&c| c != '\n').take(CONTEXT).collect::<String>());
    let lead = &before[before.rfind('\n').map_or(0, |end| end + 1)..];
    let lead = shown(&lead[lead.char_indices().nth_back(CONTEXT).map_or(0, |(at, _)| at)..]);
    let marked = first_line(after.get(..range.len()).unwrap_or(after));
    let marks = " ".repeat(lead.chars().count()) + &"^".repeat(marked.chars().count().max(1));
    (lead + &first_line(after), marks)
}
