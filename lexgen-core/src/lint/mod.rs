//! The warnings that every build shows.

use crate::Diagnostic;
use crate::dfa::Dfa;
use crate::spec::Spec;

/// All warnings in file order, starting from those that reading the spec gave.
pub(crate) fn warnings(_spec: &Spec, _dfa: &Dfa, mut found: Vec<Diagnostic>) -> Vec<Diagnostic> {
    found.sort_by_key(|warning| warning.span.start);
    found.dedup();
    found
}
