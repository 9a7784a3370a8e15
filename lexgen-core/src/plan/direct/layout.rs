//! Turns the graph's jumps into Rust's blocks and loops, by its dominator tree (Ramsey, "Beyond Relooper", 2022).
//!
//! A node with one way in is written where that edge is. A node where paths join follows a labelled block in its
//! immediate dominator, and a cycle is a `loop`. What does not fit (a cycle with two ways in, or nesting that would
//! get too deep) becomes a root: an arm of one `loop { match state }`, as the entries are.

use super::{Graph, Target};
use crate::order::sort_by_rank;

/// In blocks. Deeper code is hard to read, and hard on recursive parsers.
const DEEPEST: usize = 28;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Jump {
    Inline,
    /// Out of the block that the target follows.
    Break,
    /// To the head of the target's loop.
    Continue,
    Dispatch,
}

pub(crate) struct Layout {
    is_root: Vec<bool>,
    /// Each node's place in reverse postorder. The extra last node stands above all roots.
    rank: Vec<usize>,
    dominator: Vec<usize>,
    /// The source of each edge into each node.
    sources: Vec<Vec<usize>>,
}

impl Layout {
    pub(crate) fn new(graph: &Graph) -> Self {
        let node_of = |target| if let Target::Node(node) = target { Some(node) } else { None };
        let targets: Vec<Vec<usize>> =
            graph.nodes.iter().map(|node| node.edges.iter().filter_map(|edge| node_of(edge.to)).collect()).collect();
        let count = targets.len();
        let mut layout = Self {
            is_root: vec![false; count],
            rank: Vec::new(),
            dominator: Vec::new(),
            sources: vec![Vec::new(); count],
        };
        for (from, targets) in targets.iter().enumerate() {
            targets.iter().for_each(|&to| layout.sources[to].push(from));
        }
        graph.entries.iter().for_each(|&entry| layout.is_root[entry] = true);
        loop {
            let order = layout.order(&targets);
            layout.find_dominators(&order);
            let misfits = layout.misfits(&order);
            if misfits.is_empty() {
                return layout;
            }
            misfits.into_iter().for_each(|node| layout.is_root[node] = true);
        }
    }

    pub(crate) fn roots(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.is_root.len()).filter(|&node| self.is_root[node])
    }

    pub(crate) fn jump(&self, from: usize, to: usize) -> Jump {
        match () {
            () if self.dominates(to, from) => Jump::Continue,
            () if self.is_root[to] => Jump::Dispatch,
            () if self.is_join(to) => Jump::Break,
            () => Jump::Inline,
        }
    }

    pub(crate) fn is_loop_head(&self, node: usize) -> bool {
        self.sources[node].iter().any(|&from| self.dominates(node, from))
    }

    /// Whether a node is only ever reached as the start of a token.
    pub(crate) fn has_no_sources(&self, node: usize) -> bool {
        self.sources[node].is_empty()
    }

    /// The joins that are written in `node`, in the order in which they follow it.
    pub(crate) fn joins_in(&self, node: usize) -> Vec<usize> {
        let mut joins: Vec<usize> =
            (0..self.is_root.len()).filter(|&join| self.dominator[join] == node && self.is_join(join)).collect();
        sort_by_rank(&mut joins, |join| self.rank[join]);
        joins
    }

    fn is_join(&self, node: usize) -> bool {
        self.sources[node].iter().filter(|&&from| self.rank[from] < self.rank[node]).count() > 1
    }

    fn dominates(&self, above: usize, mut node: usize) -> bool {
        while self.rank[node] > self.rank[above] {
            node = self.dominator[node];
        }
        node == above
    }

    /// Reverse postorder, from the roots.
    fn order(&self, targets: &[Vec<usize>]) -> Vec<usize> {
        let (mut order, mut seen) = (Vec::new(), self.is_root.clone());
        for root in self.roots() {
            let mut path = vec![(root, targets[root].iter())];
            while let Some((node, untried)) = path.last_mut() {
                match untried.find(|&&to| !std::mem::replace(&mut seen[to], true)) {
                    Some(&to) => path.push((to, targets[to].iter())),
                    None => {
                        order.push(*node);
                        path.pop();
                    }
                }
            }
        }
        order.reverse();
        order
    }

    /// By iteration, after Cooper, Harvey and Kennedy (2001).
    fn find_dominators(&mut self, order: &[usize]) {
        const UNKNOWN: usize = usize::MAX;
        let top = order.len();
        self.rank = vec![0; top + 1];
        order.iter().zip(1..).for_each(|(&node, rank)| self.rank[node] = rank);
        self.dominator = self.is_root.iter().map(|&is_root| if is_root { top } else { UNKNOWN }).collect();
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &node in order.iter().filter(|&&node| !self.is_root[node]) {
                let common = |mut a: usize, mut b: usize| {
                    while a != b {
                        if self.rank[a] > self.rank[b] { a = self.dominator[a] } else { b = self.dominator[b] }
                    }
                    a
                };
                let known = self.sources[node].iter().copied().filter(|&from| self.dominator[from] != UNKNOWN);
                let dominator = known.reduce(common).unwrap_or(top);
                changed |= std::mem::replace(&mut self.dominator[node], dominator) != dominator;
            }
        }
    }

    /// The nodes that must become roots.
    fn misfits(&self, order: &[usize]) -> Vec<usize> {
        let top = order.len();
        let inner = || order.iter().copied().filter(|&node| !self.is_root[node]);
        let is_entered_sideways = |node: usize| {
            self.sources[node].iter().any(|&from| self.rank[from] > self.rank[node] && !self.dominates(node, from))
        };
        let mut misfits: Vec<usize> =
            inner().filter(|&node| self.dominator[node] == top || is_entered_sideways(node)).collect();
        if !misfits.is_empty() {
            return misfits;
        }
        let (mut joins, mut depth) = (vec![0; top], vec![0; top]);
        for join in inner().filter(|&node| self.is_join(node)) {
            joins[self.dominator[join]] += 1;
            if joins[self.dominator[join]] > DEEPEST / 2 {
                misfits.push(join);
            }
        }
        for node in inner() {
            let above = self.dominator[node];
            depth[node] = depth[above] + joins[above].min(DEEPEST / 2) + if self.is_join(node) { 0 } else { 2 };
            if depth[node] > DEEPEST {
                depth[node] = 0;
                misfits.push(node);
            }
        }
        misfits
    }
}
