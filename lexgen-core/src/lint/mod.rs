//! The warnings that every build shows. A sound spec pays for a pass over its states; examples are sought on demand.

mod allow;
mod conditions;
mod contest;
mod coverage;
mod dead;
mod quadratic;
mod replay;
mod search;
mod unused;
mod wording;

pub(crate) use allow::{known_code, screen};
#[cfg(feature = "analysis")]
pub(crate) use {
    contest::{Contest, both_entries},
    search::{MARK, Search, Step, samples},
    wording::quoted,
};

use crate::{Diagnostic, Scanner};

/// All warnings in file order, starting from those that reading the spec gave.
pub(crate) fn warnings(scanner: &Scanner, mut found: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let contest = contest::Contest::new(scanner, true);
    let entered = conditions::entered(scanner);
    found.extend(dead::warnings(&contest));
    found.extend(unused::warnings(scanner));
    found.extend(conditions::warnings(&contest, &entered));
    found.extend(coverage::warnings(&contest, &entered));
    found.extend(quadratic::warnings(&contest));
    found.sort_by_key(|warning| warning.span.start);
    found.dedup();
    screen(&scanner.spec, scanner.is_flex, found)
}
