//! State elimination (Brzozowski and McCluskey, 1963), cheapest state first.
//!
//! It makes a cubic number of labels at worst, and the last can be exponentially long.

use super::network::Network;
use super::store::Expr;
use crate::automata::Steps;
use crate::ids::StateId;
use crate::limits::TooLarge;
use crate::pattern::unparse::Binding;

pub(super) fn solve(network: &mut Network, steps: &mut Steps) -> Result<Option<Expr>, TooLarge> {
    network.connect_ends()?;
    let states = || network.automaton.nfa.ids();
    let all: Vec<StateId> = std::iter::once(network.source()).chain(states()).collect();
    steps.heading("State elimination, between a new start state and a new accepting state");
    for &from in &all {
        let targets = std::iter::once(from).chain(network.leaving(from).into_iter().map(|(to, _)| to));
        targets.for_each(|to| show_move(network, from, to, steps));
    }
    all[1..].iter().for_each(|&state| network.enqueue(state));

    while let Some(state) = network.cheapest() {
        steps.heading(format_args!("Eliminate state {}", network.automaton.name(state)));
        let (around, leaving) = (network.take_loop(state), network.leaving(state));
        for (from, before) in network.entering(state) {
            for &(to, after) in &leaving {
                network.add_path(from, &[before, around, after], to)?;
                show_move(network, from, to, steps);
            }
        }
        network.detach(state);
    }
    Ok(network.label(network.source(), network.sink()))
}

fn show_move(network: &mut Network, from: StateId, to: StateId, steps: &mut Steps) {
    let Some(label) = network.label(from, to).filter(|_| steps.is_on()) else { return };
    let [from, to] = [from, to].map(|state| match state {
        _ if state == network.source() => "start".to_owned(),
        _ if state == network.sink() => "accept".to_owned(),
        _ => network.automaton.name(state),
    });
    steps.line(format_args!("{from} → {to}: {}", network.show(label, Binding::Union)));
}
