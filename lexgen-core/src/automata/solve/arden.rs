//! Solving the equations of an automaton by Arden's lemma (1961): the least solution of `X = A X | B` is `A* B`.
//!
//! Each state has an unknown, the words that are accepted from it. Its moves are the coefficients of its equation, and
//! the move to the sink is the constant. The cost is that of state elimination.

use super::network::Network;
use super::store::{Expr, Store};
use crate::automata::Steps;
use crate::ids::StateId;
use crate::limits::TooLarge;
use crate::pattern::unparse::Binding;

pub(super) fn solve(network: &mut Network, steps: &mut Steps) -> Result<Option<Expr>, TooLarge> {
    network.connect_ends()?;
    let automaton = network.automaton;
    // With several start states, the language has an equation of its own.
    let goal = if let [only] = automaton.starts() { *only } else { network.source() };
    steps.heading("Equations: each unknown is the language accepted from a state");
    for state in (goal == network.source()).then_some(goal).into_iter().chain(automaton.nfa.ids()) {
        show_equation(network, state, "", steps);
    }
    automaton.nfa.ids().filter(|&state| state != goal).for_each(|state| network.enqueue(state));

    while let Some(unknown) = network.cheapest() {
        isolate(network, unknown, steps)?;
        let solution = network.leaving(unknown);
        for (user, coefficient) in network.entering(unknown) {
            network.take(user, unknown);
            solution.iter().try_for_each(|&(other, factor)| network.add_path(user, &[coefficient, factor], other))?;
            show_equation(network, user, "by substitution", steps);
            if user != goal {
                network.enqueue(user);
            }
        }
        network.detach(unknown);
    }
    isolate(network, goal, steps)?;
    Ok(network.label(goal, network.sink()))
}

/// Rids an unknown's equation of that unknown.
fn isolate(network: &mut Network, unknown: StateId, steps: &mut Steps) -> Result<(), TooLarge> {
    steps.heading(format_args!("Solve for {}", name(network, unknown)));
    show_equation(network, unknown, "", steps);
    if network.label(unknown, unknown).is_none() {
        return Ok(());
    }
    let star = network.take_loop(unknown);
    for (other, coefficient) in network.leaving(unknown) {
        network.take(unknown, other);
        network.add_path(unknown, &[star, coefficient], other)?;
    }
    show_equation(network, unknown, "by Arden's lemma", steps);
    Ok(())
}

fn name(network: &Network, unknown: StateId) -> String {
    if unknown == network.source() { "L".to_owned() } else { network.automaton.variable(unknown) }
}

fn show_equation(network: &mut Network, unknown: StateId, reason: &str, steps: &mut Steps) {
    if !steps.is_on() {
        return;
    }
    let own = network.label(unknown, unknown).map(|label| (unknown, label));
    let terms: Vec<String> = (own.into_iter().chain(network.leaving(unknown)))
        .map(|(other, coefficient)| match coefficient {
            _ if other == network.sink() => network.show(coefficient, Binding::Union),
            Store::EPSILON => name(network, other),
            _ => format!("{} {}", network.show(coefficient, Binding::Concat), name(network, other)),
        })
        .collect();
    let right = if terms.is_empty() { "∅".to_owned() } else { terms.join(" | ") };
    let reason = if reason.is_empty() { String::new() } else { format!("   ({reason})") };
    steps.line(format_args!("{} = {right}{reason}", name(network, unknown)));
}
