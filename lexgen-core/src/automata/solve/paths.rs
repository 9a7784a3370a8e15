//! The method of McNaughton and Yamada (1960). `R(i, j)` matches the paths from `i` to `j`, and round `k` lets them
//! pass through state `k` too. It makes a cubic number of patterns at worst.
//!
//! The table leaves out the empty path from a state to itself, which is put back wherever an entry is read out.

use super::network::Network;
use super::store::{Expr, Store};
use crate::automata::Steps;
use crate::ids::StateId;
use crate::limits::TooLarge;
use crate::pattern::unparse::Binding;

/// Up to this many states the whole table is kept. Beyond it, entries that the result cannot need are dropped.
const WHOLE_TABLE: usize = 6;

pub(super) fn solve(network: &mut Network, steps: &mut Steps) -> Result<Option<Expr>, TooLarge> {
    let (nfa, starts) = (&network.automaton.nfa, network.automaton.starts());
    steps.heading("Paths: R(i, j) with no state between (those not shown are ∅)");
    for from in nfa.ids() {
        let mut targets: Vec<StateId> = network.leaving(from).into_iter().map(|(to, _)| to).chain([from]).collect();
        targets.sort_unstable();
        targets.into_iter().for_each(|to| show_entry(network, from, to, steps));
    }
    for via in nfa.ids() {
        let name = network.automaton.name(via);
        steps.heading(format_args!(
            "Through state {name} too: R(i, j) gains R(i, {name}) R({name}, {name})* R({name}, j)"
        ));
        let keeps_all = nfa.states.len() <= WHOLE_TABLE;
        let keeps = (keeps_all || starts.binary_search(&via).is_ok(), keeps_all || nfa.is_accepting(via));
        let mut changed = pass_through(network, via, keeps)?;
        changed.sort_unstable();
        changed.into_iter().for_each(|(from, to)| show_entry(network, from, to, steps));
    }

    steps.heading("The language: from each start state to each accepting state");
    for &start in starts {
        let targets = std::iter::once(start).chain(network.leaving(start).into_iter().map(|(to, _)| to));
        for end in targets.filter(|&end| nfa.is_accepting(end)) {
            show_entry(network, start, end, steps);
            entry(network, start, end).map_or(Ok(()), |paths| network.add(network.source(), paths, network.sink()))?;
        }
    }
    Ok(network.label(network.source(), network.sink()))
}

/// One round. Returns the entries that it changed.
fn pass_through(
    network: &mut Network,
    via: StateId,
    (keeps_row, keeps_column): (bool, bool),
) -> Result<Vec<(StateId, StateId)>, TooLarge> {
    let (column, row, own) = (network.entering(via), network.leaving(via), network.label(via, via));
    let around = network.take_loop(via);
    network.detach(via);
    let mut changed = Vec::new();
    let mut gain = |from, parts: &[Expr], to| {
        changed.extend((own.is_some() || (from != via && to != via)).then_some((from, to)));
        network.add_path(from, parts, to)
    };
    for &(from, before) in &column {
        row.iter().try_for_each(|&(to, after)| gain(from, &[before, around, after], to))?;
    }
    column.iter().filter(|_| keeps_column).try_for_each(|&(from, before)| gain(from, &[before, around], via))?;
    row.iter().filter(|_| keeps_row).try_for_each(|&(to, after)| gain(via, &[around, after], to))?;
    own.filter(|_| keeps_row && keeps_column).map_or(Ok(()), |own| gain(via, &[own, around], via))?;
    Ok(changed)
}

fn entry(network: &mut Network, from: StateId, to: StateId) -> Option<Expr> {
    let paths = network.label(from, to);
    if from == to { Some(network.store.union(paths.unwrap_or(Store::EPSILON), Store::EPSILON)) } else { paths }
}

fn show_entry(network: &mut Network, from: StateId, to: StateId, steps: &mut Steps) {
    if let Some(paths) = steps.is_on().then(|| entry(network, from, to)).flatten() {
        let [from, to] = [from, to].map(|state| network.automaton.name(state));
        steps.line(format_args!("R({from}, {to}) = {}", network.show(paths, Binding::Union)));
    }
}
