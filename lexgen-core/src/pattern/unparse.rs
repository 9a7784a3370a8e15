//! Writing a whole pattern, so that the parser reads the same language back. Linear in the pattern as a tree.

use rustc_hash::FxHashMap;

use super::{Class, Pattern, Symbol, Unit, print};

/// How tightly a piece of text holds together, from loosest to tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Binding {
    Union,
    Concat,
    /// A repeat or a set operation. The parser needs no parentheses between the two, but a reader does.
    Operation,
    Atom,
}

/// Remembers the labels that it has written, since a large class is slow to describe.
pub(crate) struct Printer {
    unit: Unit,
    labels: FxHashMap<Class, String>,
    /// How many classes have been given a subscript, while that is wanted.
    numbered: Option<usize>,
}

impl Printer {
    pub(crate) fn new(unit: Unit) -> Self {
        Self { unit, labels: FxHashMap::default(), numbered: None }
    }

    pub(crate) fn label(&mut self, class: &Class) -> String {
        self.labels.entry(class.clone()).or_insert_with(|| print::label(class, self.unit)).clone()
    }

    pub(crate) fn pattern(&mut self, pattern: &Pattern) -> String {
        let text = self.operand(pattern, Binding::Union);
        // On the command line, `@` would start the name of a file.
        if text.starts_with('@') { format!("\\{text}") } else { text }
    }

    /// With a subscript on each class, as in `a₁(b₂|c₃)*`, and how many there are.
    pub(crate) fn numbered(mut self, pattern: &Pattern) -> (String, usize) {
        self.numbered = Some(0);
        (self.pattern(pattern), self.numbered.unwrap_or(0))
    }

    /// In parentheses if it binds less tightly than `needed`.
    pub(crate) fn operand(&mut self, pattern: &Pattern, needed: Binding) -> String {
        let (text, binding) = self.bare(pattern);
        if binding < needed { format!("({text})") } else { text }
    }

    fn bare(&mut self, pattern: &Pattern) -> (String, Binding) {
        match pattern {
            Pattern::Class(class) => {
                let mut label = self.label(class);
                if let Some(count) = &mut self.numbered {
                    *count += 1;
                    let subscript = |digit: u8| char::from_u32(u32::from('₀') + u32::from(digit - b'0'));
                    label.extend(count.to_string().bytes().filter_map(subscript));
                }
                let is_operation = label.contains("{-}") || label.contains("{+}");
                (label, if is_operation { Binding::Operation } else { Binding::Atom })
            }
            Pattern::Concat(parts) if parts.is_empty() => ("\"\"".to_owned(), Binding::Atom),
            Pattern::Concat(parts) => self.sequence(parts),
            Pattern::Union(parts) if parts.is_empty() => self.bare(&Pattern::Class(Class::default())),
            Pattern::Union(parts) => {
                let parts: Vec<_> = parts.iter().map(|part| self.operand(part, Binding::Union)).collect();
                (parts.join("|"), Binding::Union)
            }
            Pattern::Repeat { body, min, max } => self.repeat(body, *min, *max),
            Pattern::Difference(both) if both[0] == Pattern::anything(self.unit) => match &both[1] {
                Pattern::Concat(parts) if parts.len() > 2 && parts[0] == both[0] && parts.last() == Some(&both[0]) => {
                    let inner = Pattern::concat(parts[1..parts.len() - 1].to_vec());
                    (format!("(?~{})", self.operand(&inner, Binding::Union)), Binding::Atom)
                }
                excluded => (format!("(?^{})", self.operand(excluded, Binding::Union)), Binding::Atom),
            },
            Pattern::Difference(both) => self.set_operation(both, "{-}"),
            Pattern::Intersection(both) => self.set_operation(both, "{&}"),
        }
    }

    fn set_operation(&mut self, both: &[Pattern; 2], operator: &str) -> (String, Binding) {
        (self.operand(&both[0], Binding::Atom) + operator + &self.operand(&both[1], Binding::Atom), Binding::Operation)
    }

    fn repeat(&mut self, body: &Pattern, min: u32, max: Option<u32>) -> (String, Binding) {
        let atom = self.operand(body, Binding::Atom);
        let operator = match (min, max) {
            (0, None) => "*".to_owned(),
            (1, None) => "+".to_owned(),
            (0, Some(1)) => "?".to_owned(),
            (2..=4, Some(max)) if max == min && atom.len() <= 2 => {
                return self.sequence(&vec![body.clone(); min as usize]);
            }
            (2, None) if atom.len() == 1 => return (format!("{atom}{atom}+"), Binding::Concat),
            (1, Some(2)) if atom.len() <= 2 => return (format!("{atom}{atom}?"), Binding::Concat),
            (_, None) => format!("{{{min},}}"),
            (_, Some(max)) if max == min => format!("{{{min}}}"),
            (_, Some(max)) => format!("{{{min},{max}}}"),
        };
        (atom + &operator, Binding::Operation)
    }

    fn sequence(&mut self, parts: &[Pattern]) -> (String, Binding) {
        let mut pieces = Vec::new();
        for run in parts.chunk_by(|a, b| only_symbol(a).is_some() && only_symbol(b).is_some()) {
            let plain: String = run.iter().map(|part| self.operand(part, Binding::Concat)).collect();
            let inside: String =
                run.iter().filter_map(only_symbol).map(|s| print::symbol(s, self.unit, "\"\\")).collect();
            // Quotes read better than a backslash before each operator.
            let is_quoted = run.len() > 1 && self.numbered.is_none() && inside != plain;
            pieces.push(if is_quoted { (format!("\"{inside}\""), Binding::Atom) } else { (plain, Binding::Concat) });
        }
        if pieces.len() == 1 { pieces.remove(0) } else { (pieces.into_iter().map(|p| p.0).collect(), Binding::Concat) }
    }
}

fn only_symbol(pattern: &Pattern) -> Option<Symbol> {
    match pattern {
        Pattern::Class(class) => match class.ranges() {
            &[(low, high)] if low == high => Some(low),
            _ => None,
        },
        _ => None,
    }
}
