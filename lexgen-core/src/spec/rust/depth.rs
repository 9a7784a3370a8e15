//! An upper estimate of how deep the syntax tree of some Rust is, from its tokens alone and in one pass.
//!
//! syn parses, walks and drops its trees by recursion, so code must be measured before syn sees it. Brackets are not
//! the only way to nest: `- - -x`, `|| || x` and `A<A<A<T>>>` do too, and so does a long chain such as `a.b().c()`.

use super::{Kind, Token};

// What each form adds, in proportion to the stack that an unoptimised syn takes for it: about 800 bytes a unit.
// A chain is parsed in a loop and costs only a walk. What can nest in a type costs the most.
const LINK: usize = 1;
const SEGMENT: usize = 8;
const PREFIX: usize = 20;
const BLOCK: usize = 32;
const CLOSURE: usize = 32;
const POINTER: usize = 48;
const BRACKET: usize = 64;
const GENERICS: usize = 96;

/// The keywords after which an operand, a pattern or a type starts.
const LEADING: [&str; 22] = [
    "as", "async", "become", "box", "break", "const", "dyn", "else", "fn", "for", "if", "impl", "in", "let", "match",
    "move", "mut", "return", "static", "use", "while", "yield",
];

/// The code between a pair of brackets.
#[derive(Default)]
struct Level {
    /// What the operators of the current expression add up to.
    run: usize,
    /// The last part of `run`, which binds too tightly to reach past an operator such as `||`.
    tight: usize,
    /// The height of the tallest bracket in the expression, which may lie below all of its operators.
    tallest_bracket: usize,
    /// `run` at each open `<`, and at the last closure. A comma in their lists ends no more than that.
    generics: Vec<usize>,
    closure: Option<usize>,
    /// `run` at the last `if`. An `else` stands beside its condition, not below it.
    run_at_if: usize,
    height: usize,
}

impl Level {
    fn end_expression(&mut self) {
        *self = Self { height: self.height, ..Self::default() };
    }

    /// Adds the operator or word at the start of `code`, and returns how many tokens it took.
    fn add(&mut self, previous: Option<&Token>, code: &[Token]) -> usize {
        let is_number = |token: &Token| token.text.starts_with(char::is_numeric);
        let follows_operand = previous.is_some_and(|previous| match previous.kind {
            Kind::Mark => matches!(previous.text, ")" | "]" | "?"),
            kind => kind != Kind::Lifetime && !LEADING.contains(&previous.text),
        });
        let may_open_generics = !follows_operand || previous.is_some_and(|p| p.kind == Kind::Word && !is_number(p));
        let is_mark = code[0].kind == Kind::Mark;
        let mut long = ["=>", "::", "..=", "..", "==", "!=", "<=", "&&", "||", "<<", "->"].into_iter();
        let long = long.find(|operator| is_mark && spells(code, operator));
        let length = long.map_or(1, str::len);
        match long.unwrap_or(code[0].text) {
            ";" | "=>" => self.end_expression(),
            "," => match self.generics.last().copied().max(self.closure) {
                Some(run) => (self.run, self.tight) = (run, 0),
                None => self.end_expression(),
            },
            // The path of a `use` is parsed by recursion.
            "::" => self.add_tight(SEGMENT),
            "else" => self.return_to(self.run_at_if),
            "if" => {
                self.add_loose(if previous.is_some_and(|previous| previous.text == "else") { 0 } else { PREFIX });
                self.run_at_if = self.run;
            }
            "<<" if code.get(2).is_some_and(is_number) => self.run += LINK,
            "<" | "<<" if may_open_generics => (0..length).for_each(|_| {
                self.add_tight(GENERICS);
                self.generics.push(self.run);
            }),
            ">" => {
                self.generics.pop();
                self.run += LINK;
            }
            // After an attribute a closure looks like an operator, and so does the middle of `|a||b| x`.
            "#" => self.add_closure(),
            "|" | "||" if !follows_operand => self.add_closure(),
            "||" if self.closure.is_some() => self.add_closure(),
            "|" | "||" | "&&" | "==" | "!=" if follows_operand => self.return_to(self.run - self.tight),
            "fn" | "dyn" | "impl" => self.add_loose(BRACKET),
            "=" | "@" | "->" => self.add_loose(PREFIX),
            "as" => self.run += LINK,
            word if LEADING.contains(&word) => self.add_loose(PREFIX),
            _ if !is_mark => {}
            _ if follows_operand => self.run += LINK,
            "&" | "&&" | "*" => self.add_tight(POINTER * length),
            "-" | "!" => self.add_tight(PREFIX),
            _ => self.add_loose(PREFIX),
        }
        length
    }

    fn add_tight(&mut self, cost: usize) {
        (self.run, self.tight) = (self.run + cost, self.tight + cost);
    }

    fn add_loose(&mut self, cost: usize) {
        (self.run, self.tight) = (self.run + cost, 0);
    }

    fn add_closure(&mut self) {
        self.add_loose(CLOSURE);
        self.closure = Some(self.run);
    }

    /// Starts the next link of a chain that began at `run`.
    fn return_to(&mut self, run: usize) {
        (self.run, self.tight) = (run + LINK, 0);
        self.generics.clear();
    }
}

/// Whether `code` starts with the characters of `operator`, with nothing between them.
fn spells(code: &[Token], operator: &str) -> bool {
    let is_at = |(at, token): (usize, &Token)| {
        token.span.start == code[0].span.start + at && token.text.as_bytes() == &operator.as_bytes()[at..=at]
    };
    code.get(..operator.len()).is_some_and(|tokens| tokens.iter().enumerate().all(is_at))
}

/// The depth of balanced code, in units of one block.
pub(super) fn depth(code: &[Token]) -> usize {
    let (mut level, mut outer_levels, mut at) = (Level::default(), Vec::new(), 0);
    while let Some(token) = code.get(at) {
        at += match token.text {
            "(" | "[" | "{" => {
                level.run += LINK;
                outer_levels.push(std::mem::take(&mut level));
                1
            }
            ")" | "]" | "}" => {
                let inner = std::mem::replace(&mut level, outer_levels.pop().unwrap_or_default());
                let own = if token.text == "}" { BLOCK } else { BRACKET };
                level.tallest_bracket = level.tallest_bracket.max(inner.height + own - LINK);
                1
            }
            _ => level.add(code[..at].last(), &code[at..]),
        };
        level.height = level.height.max(level.run + level.tallest_bracket);
        let starts_statement =
            |next: &Token| next.text == "#" || (next.kind != Kind::Mark && !matches!(next.text, "else" | "as" | "in"));
        if token.text == "}" && code.get(at).is_some_and(starts_statement) {
            level.end_expression();
        }
    }
    level.height / BLOCK
}
