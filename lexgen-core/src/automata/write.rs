//! Writing an automaton: as text, as a grammar or as a picture.

use std::fmt;

use super::Automaton;
use crate::ids::StateId;
use crate::pattern::Class;
use crate::pattern::unparse::Printer;

impl fmt::Display for Automaton {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let listed = |state| format!(" {}", self.name(state));
        writeln!(f, "start{}", self.starts().iter().copied().map(listed).collect::<String>())?;
        writeln!(
            f,
            "accept{}",
            self.nfa.ids().filter(|&id| self.nfa.is_accepting(id)).map(listed).collect::<String>()
        )?;
        let mut printer = self.settings.printer();
        for from in self.nfa.ids() {
            for (label, to) in self.written_moves(from, &mut printer) {
                writeln!(f, "{} {} {}", self.name(from), label.as_deref().unwrap_or("\"\""), self.name(to))?;
            }
        }
        Ok(())
    }
}

impl Automaton {
    /// The right-linear grammar of the trimmed automaton, with a line for each state and the start symbol first.
    ///
    /// ```
    /// # use lexgen_core::automata::Automaton;
    /// let grammar = Automaton::of_pattern("(ab)*")?.minimize()?.grammar();
    /// assert_eq!(grammar, "X1 -> a X2 | \"\"\nX2 -> b X1\n");
    /// # Ok::<(), lexgen_core::automata::Error>(())
    /// ```
    pub fn grammar(&self) -> String {
        let (trimmed, mut printer) = (self.trim(), self.settings.printer());
        let mut grammar = String::new();
        let starts = trimmed.starts();
        if starts.len() > 1 {
            let variables: Vec<String> = starts.iter().map(|&start| trimmed.variable(start)).collect();
            grammar = format!("S -> {}\n", variables.join(" | "));
        }
        for state in std::iter::once(starts[0]).chain(trimmed.nfa.ids().filter(|&state| state != starts[0])) {
            let production = |(label, to): (Option<String>, StateId)| {
                label.map_or(String::new(), |label| label + " ") + &trimmed.variable(to)
            };
            let mut right: Vec<String> =
                trimmed.written_moves(state, &mut printer).into_iter().map(production).collect();
            if trimmed.nfa.is_accepting(state) {
                right.push("\"\"".to_owned());
            } else if right.is_empty() {
                right.push(printer.label(&Class::default()));
            }
            grammar += &format!("{} -> {}\n", trimmed.variable(state), right.join(" | "));
        }
        grammar
    }

    /// A picture, unless it would be too large to read.
    ///
    /// ```
    /// use lexgen_core::{GraphFormat, automata::Automaton};
    ///
    /// assert!(Automaton::of_pattern("a|b")?.draw(GraphFormat::Dot)?.contains("digraph"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[cfg(feature = "graph")]
    pub fn draw(&self, format: crate::GraphFormat) -> Result<String, crate::GraphError> {
        use crate::graph::{Captions, Picture};

        let captions = Captions { unit: self.settings.unit, entry: &|_| String::new(), accepts: &|_| String::new() };
        let mut picture = Picture::of_nfa(&self.nfa, &captions);
        picture.nodes.iter_mut().zip(self.nfa.ids()).for_each(|(node, state)| node.name = self.name(state));
        picture.render(format)
    }

    /// The label, or `None` for ε, and the target of each move.
    fn written_moves(&self, from: StateId, printer: &mut Printer) -> Vec<(Option<String>, StateId)> {
        let state = self.nfa.state(from);
        let mut label = |class| match printer.label(class) {
            // Bare, these draw a warning when they are read back.
            letter if letter == "ε" || letter == "∅" => format!("[{letter}]"),
            label => label,
        };
        let on_symbols = state.edges.iter().map(|(class, to)| (Some(label(class)), *to));
        on_symbols.chain(state.epsilons.iter().map(|&to| (None, to))).collect()
    }
}
