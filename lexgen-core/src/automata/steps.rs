//! The working of a construction, as text.

use std::fmt;

/// Collects the working that the `…_with_steps` methods show. It is meant for people, and its wording may change.
///
/// It stops at about 200 kB, and says so.
///
/// ```
/// use lexgen_core::automata::{Construction, Regex, Steps};
///
/// let mut steps = Steps::new();
/// "(ab)*".parse::<Regex>()?.automaton_with_steps(Construction::Derivatives, &mut steps)?;
/// assert!(steps.to_string().contains("b(ab)*"));
/// # Ok::<(), lexgen_core::automata::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Steps {
    text: String,
    is_off: bool,
}

impl Steps {
    const MOST_BYTES: usize = 200_000;
    /// A longer cell pushes the rest of its own row aside, and widens no other.
    const WIDEST_COLUMN: usize = 60;

    /// No working yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Keeps nothing.
    pub(super) fn off() -> Self {
        Self { text: String::new(), is_off: true }
    }

    /// Whether it is worth preparing more.
    pub(super) fn is_on(&self) -> bool {
        !self.is_off
    }

    pub(super) fn heading(&mut self, heading: impl fmt::Display) {
        let gap = if self.text.is_empty() { "" } else { "\n" };
        self.push(format_args!("{gap}{heading}"));
    }

    pub(super) fn line(&mut self, line: impl fmt::Display) {
        self.push(format_args!("  {line}"));
    }

    /// Aligns the columns, and asks for no more rows than it can keep.
    pub(super) fn table(&mut self, rows: impl IntoIterator<Item = Vec<String>>) {
        if self.is_off {
            return;
        }
        let (mut kept, mut widths, mut bytes) = (Vec::new(), Vec::new(), 0);
        for row in rows {
            widths.resize(widths.len().max(row.len()), 0);
            for (width, cell) in widths.iter_mut().zip(&row) {
                *width = cell.chars().count().min(Self::WIDEST_COLUMN).max(*width);
                bytes += cell.len() + 1;
            }
            kept.push(row);
            if bytes > 2 * Self::MOST_BYTES {
                break;
            }
        }
        for row in kept {
            let cells: Vec<String> = row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:width$}")).collect();
            self.line(cells.join("  ").trim_end());
        }
    }

    fn push(&mut self, line: fmt::Arguments) {
        if self.is_off {
            return;
        }
        self.text += &format!("{line}\n");
        if self.text.len() > Self::MOST_BYTES {
            self.text.truncate((0..=Self::MOST_BYTES).rfind(|&at| self.text.is_char_boundary(at)).unwrap_or(0));
            self.text += "\n… the rest of the working is too long to show\n";
            self.is_off = true;
        }
    }
}

impl fmt::Display for Steps {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// `{1, 2}`, or `∅`.
pub(super) fn set(members: impl IntoIterator<Item = String>) -> String {
    let members: Vec<String> = members.into_iter().collect();
    if members.is_empty() { "∅".to_owned() } else { format!("{{{}}}", members.join(", ")) }
}

/// Stands in for a pattern that is too long to show in the working.
pub(super) fn unless_huge(size: usize, show: impl FnOnce() -> String) -> String {
    if size > 2000 { format!("‹a pattern of {size} elements›") } else { show() }
}
