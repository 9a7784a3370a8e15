//! The automata library, through its public API.
#![cfg(all(feature = "theory", feature = "file"))]

mod examples;
mod faults;
mod model;
mod properties;
mod specs;

use lexgen_core::automata::{Automaton, Construction, Method};

const CONSTRUCTIONS: [Construction; 4] =
    [Construction::Thompson, Construction::Glushkov, Construction::Derivatives, Construction::Antimirov];
const METHODS: [Method; 3] = [Method::Elimination, Method::Arden, Method::Paths];

fn of(pattern: &str) -> Automaton {
    Automaton::of_pattern(pattern).unwrap_or_else(|error| panic!("{error}"))
}

/// Equal for two automata exactly if their languages are.
fn canonical(automaton: &Automaton) -> String {
    automaton.minimize().unwrap().to_string()
}
