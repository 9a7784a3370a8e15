//! Decides whether plain longest-match scanning can take quadratic time.
//!
//! It can only if ever more failing attempts read the same place. Then two of them are in the same state there, and
//! the older has been failing for so long that it has gone round a cycle of non-accepting states. So the test follows
//! pairs of a state between such cycles and the state of a fresh attempt, and looks for a pair that merges.

use rustc_hash::FxHashSet;

use crate::dfa::Dfa;
use crate::ids::StateId;

/// Past this many steps it is cheaper to assume the worst.
const MOST_STEPS: usize = 2_000_000;

/// If scanning can go quadratic, the number of states in which an attempt can fail without end.
pub(crate) fn endless_failures(dfa: &Dfa) -> Option<usize> {
    let failing = between_failing_cycles(dfa);
    let olds: Vec<StateId> = dfa.states().filter(|state| failing[state.index()]).collect();
    let entries: FxHashSet<StateId> = dfa.entries.iter().copied().filter(|&entry| entry != Dfa::DEAD).collect();
    let too_many = |pairs: usize| pairs.saturating_mul(dfa.alphabet.len()) > MOST_STEPS;
    if too_many(olds.len() * entries.len()) {
        return Some(olds.len());
    }
    let mut pending: Vec<_> = olds.iter().flat_map(|&old| entries.iter().map(move |&new| (old, new))).collect();
    let mut seen: FxHashSet<_> = pending.iter().copied().collect();
    while let Some((old, new)) = pending.pop() {
        if old == new || too_many(seen.len()) {
            return Some(olds.len());
        }
        let steps = dfa.row(old).iter().copied().zip(dfa.row(new).iter().copied());
        pending.extend(steps.filter(|&(old, new)| failing[old.index()] && new != Dfa::DEAD && seen.insert((old, new))));
    }
    None
}

/// The non-accepting states that, through only such states, a cycle reaches and that reach one.
fn between_failing_cycles(dfa: &Dfa) -> Vec<bool> {
    let mut kept: Vec<bool> = dfa.states().map(|state| state != Dfa::DEAD && !dfa.is_accepting(state)).collect();
    let (mut after, mut before) = (vec![Vec::new(); dfa.len()], vec![Vec::new(); dfa.len()]);
    for from in dfa.states().filter(|state| kept[state.index()]) {
        for to in dfa.row(from).chunk_by(|a, b| a == b).map(|same| same[0].index()).filter(|&to| kept[to]) {
            after[from.index()].push(to);
            before[to].push(from.index());
        }
    }
    // Peels off the states with no edge in, and then those with no edge out.
    for (needed, others) in [(&before, &after), (&after, &before)] {
        let mut count: Vec<usize> =
            needed.iter().map(|states| states.iter().filter(|&&state| kept[state]).count()).collect();
        let mut pending: Vec<usize> = (0..dfa.len()).filter(|&state| kept[state] && count[state] == 0).collect();
        while let Some(state) = pending.pop() {
            kept[state] = false;
            for &other in others[state].iter().filter(|&&other| kept[other]) {
                count[other] -= 1;
                pending.extend((count[other] == 0).then_some(other));
            }
        }
    }
    kept
}
