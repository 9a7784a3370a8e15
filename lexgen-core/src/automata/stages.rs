//! The steps from one automaton to a tidier one of the same language.

use std::rc::Rc;

use super::automaton::{ACCEPT, merge_parallel, union_of};
use super::{Automaton, Error, Steps, steps};
use crate::dfa::Dfa;
use crate::ids::StateId;
use crate::nfa::{Closure, Nfa, NfaState};
use crate::pattern::Class;

impl Automaton {
    /// Removes the ε-moves: each state takes over the moves of its ε-closure, and accepts if a member of that does.
    /// States that can then no longer be reached are dropped, and the others keep their names. Quadratic at worst.
    ///
    /// ```
    /// # use lexgen_core::automata::Automaton;
    /// let automaton: Automaton = "start 1\naccept 3\n1 \"\" 2\n2 a 3".parse()?;
    /// assert_eq!(automaton.remove_epsilons()?.to_string(), "start 1\naccept 3\n1 a 3\n");
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    pub fn remove_epsilons(&self) -> Result<Self, Error> {
        self.remove_epsilons_with_steps(&mut Steps::off())
    }

    /// The same, showing the ε-closures.
    pub fn remove_epsilons_with_steps(&self, steps: &mut Steps) -> Result<Self, Error> {
        self.show_closures(steps);
        let (mut budget, mut closure) = (self.settings.budget(), Closure::new(&self.nfa));
        let mut nfa = Nfa { states: vec![NfaState::default(); self.state_count()], entries: self.nfa.entries.clone() };
        let mut is_reached = vec![false; self.state_count()];
        let mut pending = self.starts().to_vec();
        while let Some(state) = pending.pop() {
            if std::mem::replace(&mut is_reached[state.index()], true) {
                continue;
            }
            let members = closure.of(&[state]).iter().map(|&member| self.nfa.state(member));
            budget.spend(members.clone().map(|m| 1 + m.epsilons.len() + m.edges.len() * Nfa::MOVE_COST).sum())?;
            let copy = &mut nfa.states[state.index()];
            copy.accepts = members.clone().find_map(|member| member.accepts);
            copy.edges =
                merge_parallel(members.flat_map(|member| member.edges.iter().cloned()).collect(), &mut budget)?;
            pending.extend(copy.edges.iter().map(|&(_, to)| to));
        }
        Ok(self.part_of(&nfa, &is_reached))
    }

    /// Keeps the states that lie on a path from a start state to an accepting one, with their names. If there are
    /// none, one start state is left.
    ///
    /// ```
    /// # use lexgen_core::automata::Automaton;
    /// let automaton: Automaton = "start 1\naccept 2\n1 a 2\n1 b 3\n4 a 2".parse()?;
    /// assert_eq!(automaton.trim().to_string(), "start 1\naccept 2\n1 a 2\n");
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    #[must_use]
    pub fn trim(&self) -> Self {
        let (reached, leads_on) = (reachable(&self.nfa), reachable(&self.nfa.mirror()));
        let is_useful: Vec<bool> =
            reached.iter().zip(leads_on).map(|(&reached, leads_on)| reached && leads_on).collect();
        if is_useful.contains(&true) {
            return self.part_of(&self.nfa, &is_useful);
        }
        let lone = Nfa { states: vec![NfaState::default()], entries: vec![vec![StateId(0)]] };
        Self::unchecked(lone, &self.settings).named(vec![self.name(self.starts()[0])])
    }

    /// Gives every state a move on each symbol that some label holds, adding a dead state if one is needed.
    ///
    /// ```
    /// # use lexgen_core::automata::Automaton;
    /// let complete = Automaton::of_pattern("a*b")?.minimize()?.complete()?;
    /// assert_eq!(complete.to_string(), "start 1\naccept 2\n1 a 1\n1 b 2\n2 [ab] 3\n3 [ab] 3\n");
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    pub fn complete(&self) -> Result<Self, Error> {
        self.complete_over(self)
    }

    /// The same over a larger alphabet: the symbols in the labels of `alphabet` count too.
    ///
    /// ```
    /// # use lexgen_core::automata::Automaton;
    /// let complete = Automaton::of_pattern("a*")?.minimize()?.complete_over(&Automaton::of_pattern("[abc]")?)?;
    /// assert_eq!(complete.to_string(), "start 1\naccept 1\n1 a 1\n1 [bc] 2\n2 [a-c] 2\n");
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    pub fn complete_over(&self, alphabet: &Self) -> Result<Self, Error> {
        self.settings.check_same_unit(&alphabet.settings)?;
        let symbols_of = |states: &[NfaState]| union_of(states.iter().flat_map(|s| &s.edges).map(|(label, _)| label));
        let symbols = symbols_of(&self.nfa.states).union(&symbols_of(&alphabet.nfa.states));
        let (mut nfa, mut budget) = (self.nfa.clone(), self.settings.budget());
        let mut dead = None;
        for state in self.nfa.ids() {
            budget.spend(symbols.ranges().len() * 2)?;
            let missing = symbols.difference(&symbols_of(std::slice::from_ref(self.nfa.state(state))));
            if !missing.is_empty() {
                let dead = *dead.get_or_insert_with(|| nfa.add_state(ACCEPT));
                nfa.add_edge(state, missing, dead);
            }
        }
        let mut names: Vec<String> = self.nfa.ids().map(|state| self.name(state)).collect();
        if let Some(dead) = dead {
            nfa.add_edge(dead, symbols, dead);
            let highest = names.iter().filter_map(|name| name.parse::<u64>().ok()).max();
            names.push(highest.map_or(0, |highest| u128::from(highest) + 1).to_string());
        }
        Ok(Self::new(nfa, &self.settings)?.named(names))
    }

    /// The subset construction, of the sets that can be reached, leaving out the empty one.
    ///
    /// ```
    /// # use lexgen_core::automata::Automaton;
    /// let dfa = Automaton::of_pattern("(a|b)*abb")?.determinize()?;
    /// assert!(dfa.is_deterministic() && dfa.state_count() == 5);
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    pub fn determinize(&self) -> Result<Self, Error> {
        self.determinize_with_steps(&mut Steps::off())
    }

    /// The same, showing the ε-closures and the table of subsets.
    pub fn determinize_with_steps(&self, steps: &mut Steps) -> Result<Self, Error> {
        let (dfa, sets) = Dfa::with_subsets(&self.nfa, |_| true, &mut self.settings.budget())?;
        self.show_subsets(&dfa, &sets, steps);
        Ok(Self::of_dfa(&dfa, &self.settings))
    }

    /// The minimal deterministic automaton, without a dead state. Its states are numbered breadth-first, so two
    /// automata of one language minimise to the same text.
    ///
    /// ```
    /// # use lexgen_core::automata::Automaton;
    /// assert_eq!(Automaton::of_pattern("(a*b*)*")?.minimize()?.to_string(), "start 1\naccept 1\n1 [ab] 1\n");
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    pub fn minimize(&self) -> Result<Self, Error> {
        Ok(Self::of_dfa(self.dfa()?, &self.settings))
    }

    /// The same, showing the subset construction if one is needed, and the partition in each of Moore's rounds.
    pub fn minimize_with_steps(&self, steps: &mut Steps) -> Result<Self, Error> {
        let (dfa, sets) = Dfa::with_subsets(&self.nfa, |_| true, &mut self.settings.budget())?;
        let keeps_names = self.is_deterministic();
        if !keeps_names {
            self.show_subsets(&dfa, &sets, steps);
        }
        let name = |state: StateId| match sets[state.index()].first() {
            Some(&member) if keeps_names => self.name(member),
            _ => dfa_name(state),
        };
        show_rounds(&dfa, &name, steps);
        Ok(Self::of_dfa(&dfa.minimize(), &self.settings))
    }

    /// The states of `nfa`, which is numbered like this automaton, that are to be kept.
    fn part_of(&self, nfa: &Nfa, keep: &[bool]) -> Self {
        let kept: Vec<StateId> = nfa.ids().filter(|state| keep[state.index()]).collect();
        let renumber = |state: &StateId| kept.binary_search(state).ok().map(StateId::new);
        let edge = |(label, to): &(Class, StateId)| Some((label.clone(), renumber(to).filter(|_| !label.is_empty())?));
        let states = kept.iter().map(|&state| nfa.state(state)).map(|state| NfaState {
            edges: state.edges.iter().filter_map(edge).collect(),
            epsilons: state.epsilons.iter().filter_map(renumber).collect(),
            ..*state
        });
        let part =
            Nfa { states: states.collect(), entries: vec![nfa.entries[0].iter().filter_map(renumber).collect()] };
        Self::unchecked(part, &self.settings).named(kept.iter().map(|&state| self.name(state)).collect())
    }

    fn show_closures(&self, steps: &mut Steps) {
        if self.nfa.states.iter().all(|state| state.epsilons.is_empty()) {
            return;
        }
        steps.heading("ε-closures");
        let mut closure = Closure::new(&self.nfa);
        steps.table(self.nfa.ids().map(|state| {
            let mut members = closure.of(&[state]).to_vec();
            members.sort_unstable();
            vec![self.name(state), self.name_set(&members)]
        }));
    }

    fn show_subsets(&self, dfa: &Dfa, sets: &[Rc<[StateId]>], steps: &mut Steps) {
        if !steps.is_on() {
            return;
        }
        self.show_closures(steps);
        steps.heading("Subset construction (> starts, * accepts)");
        let mut printer = self.settings.printer();
        let labels = dfa.alphabet.classes().map(|class| printer.label(dfa.alphabet.members(class)));
        let header = ["", "state", "set"].map(String::from).into_iter().chain(labels).collect();
        let rows = dfa.live_states().map(|state| {
            let marks = [(">", dfa.entries[0] == state), ("*", dfa.is_accepting(state))];
            let marks = marks.iter().filter(|(_, applies)| *applies).map(|(mark, _)| *mark).collect();
            let targets = dfa.alphabet.classes().map(|class| dfa_name(dfa.next(state, class)));
            [marks, dfa_name(state), self.name_set(&sets[state.index()])].into_iter().chain(targets).collect()
        });
        steps.table(std::iter::once(header).chain(rows));
    }
}

fn dfa_name(state: StateId) -> String {
    if state == Dfa::DEAD { "∅".to_owned() } else { state.index().to_string() }
}

fn show_rounds(dfa: &Dfa, name: &dyn Fn(StateId) -> String, steps: &mut Steps) {
    // A textbook's automaton is complete over its own alphabet, so it has a dead state only where a move is missing.
    let has_dead = dfa.live_states().any(|state| dfa.row(state)[1..].contains(&Dfa::DEAD));
    let dead = if has_dead { " (∅ is the dead state)" } else { "" };
    steps.heading(format_args!("Minimisation: round n tells states apart by words of up to n symbols{dead}"));
    let mut shown = Vec::new();
    for (round, block_of) in dfa.moore_rounds().enumerate() {
        if !steps.is_on() {
            return;
        }
        let mut blocks = vec![Vec::new(); dfa.len()];
        dfa.live_states().chain(has_dead.then_some(Dfa::DEAD)).for_each(|s| blocks[block_of[s.index()]].push(s));
        blocks.retain(|block| !block.is_empty());
        blocks.sort_by_key(|block| (block[0] == Dfa::DEAD, block[0]));
        if blocks == shown {
            break;
        }
        let sets: Vec<String> = blocks.iter().map(|block| steps::set(block.iter().map(|&state| name(state)))).collect();
        steps.line(format_args!("round {round}: {}", sets.join(" ")));
        shown = blocks;
    }
    steps.line("No block splits any further. Each block from which a word is accepted becomes a state.");
}

fn reachable(nfa: &Nfa) -> Vec<bool> {
    let mut is_reached = vec![false; nfa.states.len()];
    let mut pending = nfa.entries[0].clone();
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut is_reached[state.index()], true) {
            let NfaState { edges, epsilons, .. } = nfa.state(state);
            pending.extend(edges.iter().filter(|(label, _)| !label.is_empty()).map(|(_, to)| to).chain(epsilons));
        }
    }
    is_reached
}
