//! An automaton reduced to what is drawn: named states and one labelled edge for each pair of them.

use std::collections::BTreeMap;

use crate::dfa::Dfa;
use crate::ids::{RuleId, StateId};
use crate::nfa::Nfa;
use crate::pattern::{Class, Unit, print};
use crate::printable;

/// The words of a picture. An empty one is left out.
pub(crate) struct Captions<'a> {
    pub(crate) unit: Unit,
    /// For the arrow into each entry.
    pub(crate) entry: &'a dyn Fn(usize) -> String,
    /// For a state that accepts these rules.
    pub(crate) accepts: &'a dyn Fn(&[RuleId]) -> String,
}

/// All text in a picture is free of control characters, and is escaped by whoever writes it.
#[derive(Debug, Default)]
pub(crate) struct Picture {
    pub(crate) nodes: Vec<Node>,
    pub(super) edges: Vec<Edge>,
    /// The caption and the target of each arrow from outside.
    pub(super) starts: Vec<(String, usize)>,
}

#[derive(Debug)]
pub(crate) struct Node {
    /// At first its number, from 1.
    pub(crate) name: String,
    /// The caption of an accepting state.
    pub(super) accepts: Option<String>,
}

#[derive(Debug)]
pub(super) struct Edge {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) label: String,
}

impl Picture {
    /// Draws every state, in order.
    pub(crate) fn of_nfa(nfa: &Nfa, captions: &Captions) -> Self {
        let mut picture = Self::default();
        let mut labels = Labels::new(captions.unit);
        for (from, state) in nfa.states.iter().enumerate() {
            picture.add_node(state.accepts.as_slice(), captions);
            let mut to_each: BTreeMap<StateId, Class> = BTreeMap::new();
            for (class, to) in state.edges.iter().filter(|(class, _)| !class.is_empty()) {
                to_each.entry(*to).and_modify(|known| *known = known.union(class)).or_insert_with(|| class.clone());
            }
            let moves = to_each.into_iter().map(|(to, class)| (to, labels.of(class)));
            let epsilons = state.epsilons.iter().map(|&to| (to, "ε".to_owned()));
            picture.edges.extend(moves.chain(epsilons).map(|(to, label)| Edge { from, to: to.index(), label }));
        }
        for (entry, starts) in nfa.entries.iter().enumerate() {
            starts.iter().for_each(|start| picture.add_start(&(captions.entry)(entry), start.index()));
        }
        picture
    }

    /// Draws every state but the dead one, in order. An entry that is dead gets a state of its own.
    pub(crate) fn of_dfa(dfa: &Dfa, captions: &Captions) -> Self {
        let mut picture = Self::default();
        let mut labels = Labels::new(captions.unit);
        for state in dfa.live_states() {
            picture.add_node(dfa.accepts(state), captions);
            let edge = |(class, to): (Class, StateId)| Edge {
                from: state.index() - 1,
                to: to.index() - 1,
                label: labels.of(class),
            };
            picture.edges.extend(dfa.edges(state).into_iter().map(edge));
        }
        if dfa.entries.contains(&Dfa::DEAD) {
            picture.add_node(&[], captions);
        }
        for (entry, start) in dfa.entries.iter().enumerate() {
            picture.add_start(&(captions.entry)(entry), start.index().checked_sub(1).unwrap_or(dfa.len() - 1));
        }
        picture
    }

    fn add_node(&mut self, rules: &[RuleId], captions: &Captions) {
        let accepts = (!rules.is_empty()).then(|| shown(&(captions.accepts)(rules)));
        self.nodes.push(Node { name: (self.nodes.len() + 1).to_string(), accepts });
    }

    fn add_start(&mut self, caption: &str, node: usize) {
        match self.starts.iter_mut().find(|(_, known)| *known == node) {
            Some(_) if caption.is_empty() => {}
            Some((known, _)) => *known = shown(&format!("{known}, {caption}")),
            None => self.starts.push((shown(caption), node)),
        }
    }
}

/// Most edges repeat a few classes, and a large class is slow to print.
struct Labels {
    unit: Unit,
    known: BTreeMap<Class, String>,
}

impl Labels {
    fn new(unit: Unit) -> Self {
        Self { unit, known: BTreeMap::new() }
    }

    fn of(&mut self, class: Class) -> String {
        let label = |class: &Class| match print::label(class, self.unit) {
            // The letter itself must not pass for an ε-move.
            letter if letter == "ε" => "[ε]".to_owned(),
            label => shown(&label),
        };
        self.known.entry(class).or_insert_with_key(label).clone()
    }
}

/// Short enough for a picture, and only of characters that XML allows.
fn shown(text: &str) -> String {
    let text = printable(text).replace('\u{fffe}', "\\u{fffe}").replace('\u{ffff}', "\\u{ffff}");
    text.char_indices().nth(48).map_or(text.clone(), |(cut, _)| format!("{}…", &text[..cut]))
}
