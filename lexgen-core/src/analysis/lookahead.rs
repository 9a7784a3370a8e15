//! How far a scanner reads past a token: the longest path after the mark in the [`Marked`] automaton, among the
//! states from which the token can still end there. A cycle among them means that there is no bound.

use std::fmt;

use rustc_hash::FxHashMap;

use super::Example;
use super::marked::{Effect, Marked, State, Verdicts, joint};
use crate::Scanner;
use crate::limits::TooLarge;
use crate::lint::{MARK, Search, Step, both_entries, quoted, samples};
use crate::pattern::{END, Symbol};

/// The furthest that a scanner must read past a token before it can yield it. Trailing context counts.
///
/// ```
/// use lexgen_core::{Lookahead, Scanner, Source};
///
/// let stats = Scanner::compile(Source::new("a.l", "%%\na ;\na+b ;\n"))?.stats()?;
/// let Lookahead::Unbounded { x, y, .. } = stats.lookahead else { panic!("a `b` may always come") };
/// assert_eq!((&x.text[..], &y[..]), (&b"aa"[..], &b"a"[..]));
/// # Ok::<(), lexgen_core::Faults>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Lookahead {
    /// There is a bound.
    #[non_exhaustive]
    Bounded {
        /// In characters, or in bytes for a spec that reads them.
        symbols: usize,
        /// An input that is read to its end for a token that much shorter. `None` if the bound is 0.
        example: Option<Example>,
        /// The token's length in bytes.
        token: usize,
    },
    /// For every `n`, the scanner reads all of `x yⁿ z`, and its first token is the same part of `x`.
    #[non_exhaustive]
    Unbounded {
        /// The start of the input, and its place.
        x: Example,
        /// The part that repeats.
        y: Vec<u8>,
        /// The end.
        z: Vec<u8>,
        /// The token's length in bytes.
        token: usize,
    },
}

impl fmt::Display for Lookahead {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bounded { example: None, .. } => f.write_str("none: a token is known at its last symbol"),
            Self::Bounded { symbols, example: Some(example), token } => {
                let (token, plural) = (quoted(&example.text[..*token]), if *symbols == 1 { "" } else { "s" });
                write!(f, "at most {symbols} symbol{plural} past a token, as for {token} on {example}")
            }
            Self::Unbounded { x, y, z, token } => {
                let (token, z) =
                    (quoted(&x.text[..*token]), if z.is_empty() { String::new() } else { quoted(z) + " " });
                write!(
                    f,
                    "unbounded: all of {} {}ⁿ {z}{} is read for the token {token}",
                    quoted(&x.text),
                    quoted(y),
                    x.place()
                )
            }
        }
    }
}

/// A state, and whether the mark has been read.
type Place = (State, bool);

/// A state after the mark.
struct Node {
    /// A shortest way to it.
    step: Step,
    /// Whether the token ends at the mark if the input ends here.
    can_end: bool,
    /// The plainest symbol to each successor.
    edges: Vec<(Symbol, usize)>,
}

pub(super) fn furthest(scanner: &Scanner) -> Result<Lookahead, TooLarge> {
    let (search, mut nodes) = explore(scanner)?;
    keep_useful(&mut nodes);
    let depths = depths(&nodes);
    let unit = scanner.spec.options.unit();
    let example = |node: usize, rest: &[Symbol]| {
        let (step, symbols) = (nodes[node].step, search.symbols(nodes[node].step));
        let token = symbols.split(|&symbol| symbol == MARK).next().map_or(0, |token| unit.encode(token).len());
        (Example::new(&scanner.spec, search.entry(step), unit.encode(&[&symbols, rest].concat())), token)
    };

    if let Some(endless) = depths.iter().position(Option::is_none) {
        let node = node_on_cycle(&nodes, &depths, endless);
        let y = shortest_path(&nodes, node, |to| to == node);
        let z = if nodes[node].can_end { Vec::new() } else { shortest_path(&nodes, node, |to| nodes[to].can_end) };
        let (x, token) = example(node, &[]);
        return Ok(Lookahead::Unbounded { x, y: unit.encode(&y), z: unit.encode(&z), token });
    }
    // The deepest node has no predecessor, so it is one at the mark.
    let symbols = depths.iter().flatten().copied().max().unwrap_or(0);
    let Some(first) = depths.iter().position(|&depth| depth == Some(symbols) && symbols > 0) else {
        return Ok(Lookahead::Bounded { symbols, example: None, token: 0 });
    };
    let deepest = |node: usize| nodes[node].edges.iter().rev().max_by_key(|&&(_, to)| depths[to]).copied();
    let path = std::iter::successors(deepest(first), |&(_, to)| deepest(to));
    let (example, token) = example(first, &path.map(|(symbol, _)| symbol).collect::<Vec<_>>());
    Ok(Lookahead::Bounded { symbols, example: Some(example), token })
}

/// The states after the mark, in the order of their shortest inputs.
fn explore(scanner: &Scanner) -> Result<(Search<Place>, Vec<Node>), TooLarge> {
    let (spec, budget, verdicts) = (&scanner.spec, &mut scanner.spec.budget(), &mut Verdicts::new());
    let mut marked = Marked::new(spec, scanner.dfa.clone(), &vec![Effect::default(); spec.rules.len()], budget)?;
    let symbols = samples(&joint(marked.alphabets(), budget)?, spec.options.unit());
    let columns: Vec<_> = symbols.into_iter().map(|(symbol, _)| (symbol, marked.class_of(symbol))).collect();
    let end = (END, marked.class_of(END));

    let entries = spec.condition_ids().flat_map(both_entries);
    let mut search = Search::new(entries.map(|entry| (entry, (marked.start(entry), false))));
    let (mut found, mut index_of) = (Vec::new(), FxHashMap::default());
    while let Some((step, (state, is_marked))) = search.pop() {
        budget.spend(columns.len() + 24)?;
        let mut edges: Vec<(Symbol, State)> = Vec::new();
        for &column in if marked.is_finished(state) { &[][..] } else { &columns } {
            let to = marked.next(state, column, verdicts, budget)?;
            let leads_on = if is_marked { !to.is_hopeless() } else { !to.is_dead() };
            if leads_on && edges.last().is_none_or(|&(_, last)| last != to) {
                search.offer(step, column.0, (to, is_marked));
                edges.push((column.0, to));
            }
        }
        if is_marked {
            budget.spend(edges.len() * 8)?;
            index_of.insert(state, found.len());
            found.push((step, marked.next(state, end, verdicts, budget)?.verdict != 0, edges));
        } else if search.length(step) > 0 {
            search.offer(step, MARK, (marked.mark(state, verdicts), true));
        }
    }
    let node = |(step, can_end, edges): (_, _, Vec<(Symbol, State)>)| Node {
        step,
        can_end,
        edges: edges.into_iter().map(|(symbol, to)| (symbol, index_of[&to])).collect(),
    };
    Ok((search, found.into_iter().map(node).collect()))
}

fn predecessors(nodes: &[Node]) -> Vec<Vec<usize>> {
    let mut sources = vec![Vec::new(); nodes.len()];
    nodes.iter().enumerate().for_each(|(from, node)| node.edges.iter().for_each(|&(_, to)| sources[to].push(from)));
    sources
}

/// Drops the edges into nodes from which the token cannot end at the mark.
fn keep_useful(nodes: &mut [Node]) {
    let sources = predecessors(nodes);
    let mut useful: Vec<bool> = nodes.iter().map(|node| node.can_end).collect();
    let mut pending: Vec<usize> = (0..nodes.len()).filter(|&node| useful[node]).collect();
    while let Some(node) = pending.pop() {
        pending.extend(sources[node].iter().filter(|&&source| !std::mem::replace(&mut useful[source], true)));
    }
    nodes.iter_mut().for_each(|node| node.edges.retain(|&(_, to)| useful[to]));
}

/// The longest path from each node, found from the leaves up (Kahn). `None` for a node that leads to a cycle.
fn depths(nodes: &[Node]) -> Vec<Option<usize>> {
    let sources = predecessors(nodes);
    let mut open: Vec<usize> = nodes.iter().map(|node| node.edges.len()).collect();
    let mut ready: Vec<usize> = (0..nodes.len()).filter(|&node| open[node] == 0).collect();
    let mut depths: Vec<Option<usize>> = vec![None; nodes.len()];
    while let Some(node) = ready.pop() {
        depths[node] = Some(nodes[node].edges.iter().filter_map(|&(_, to)| Some(depths[to]? + 1)).max().unwrap_or(0));
        for &source in &sources[node] {
            open[source] -= 1;
            ready.extend((open[source] == 0).then_some(source));
        }
    }
    depths
}

fn node_on_cycle(nodes: &[Node], depths: &[Option<usize>], mut node: usize) -> usize {
    let mut seen = vec![false; nodes.len()];
    while !std::mem::replace(&mut seen[node], true) {
        node = nodes[node].edges.iter().map(|&(_, to)| to).find(|&to| depths[to].is_none()).unwrap_or(node);
    }
    node
}

/// A shortest path of at least one edge.
fn shortest_path(nodes: &[Node], from: usize, is_goal: impl Fn(usize) -> bool) -> Vec<Symbol> {
    let mut search = Search::new([(0, from)]);
    while let Some((step, node)) = search.pop() {
        if search.length(step) > 0 && is_goal(node) {
            return search.text(step);
        }
        nodes[node].edges.iter().for_each(|&(symbol, to)| search.offer(step, symbol, to));
    }
    Vec::new()
}
