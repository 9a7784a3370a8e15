//! A recursive-descent parser.

use std::iter::Peekable;
use std::{fmt, vec};

use crate::Problem;
use crate::lexer::Token;
use crate::symbols::Symbols;

/// The operators, from loosest to tightest.
const LEVELS: [&[&str]; 3] = [&["==", "<", ">"], &["+", "-"], &["*", "/"]];

/// A syntax tree. It shows as `(label child…)`.
#[derive(Debug)]
pub struct Tree(pub String, pub Vec<Tree>);

type Parsed<T = Tree> = Result<T, Problem>;

struct Parser<'a> {
    tokens: Peekable<vec::IntoIter<(usize, Token<'a>, usize)>>,
    symbols: &'a Symbols,
    /// Of the last token taken.
    end: usize,
}

pub(crate) fn program(tokens: Vec<(usize, Token<'_>, usize)>, symbols: &Symbols) -> Parsed<Vec<Tree>> {
    let mut parser = Parser { tokens: tokens.into_iter().peekable(), symbols, end: 0 };
    std::iter::from_fn(|| parser.tokens.peek().is_some().then(|| parser.statement())).collect()
}

impl<'a> Parser<'a> {
    fn statement(&mut self) -> Parsed {
        for (keyword, label) in [(Token::Def, "def"), (Token::If, "if"), (Token::While, "while")] {
            if self.eat(keyword) {
                let mut parts = vec![self.expression(0)?];
                self.expect(Token::Colon, "`:`")?;
                self.expect(Token::Newline, "the end of the line")?;
                self.expect(Token::Indent, "an indented block")?;
                while !self.eat(Token::Dedent) {
                    parts.push(self.statement()?);
                }
                return Ok(Tree(label.to_owned(), parts));
            }
        }
        let returns = self.eat(Token::Return);
        let mut tree = self.expression(0)?;
        if returns {
            tree = Tree("return".to_owned(), vec![tree]);
        } else if self.eat(Token::Assign) {
            tree = Tree("=".to_owned(), vec![tree, self.expression(0)?]);
        }
        self.expect(Token::Newline, "the end of the line").map(|()| tree)
    }

    fn expression(&mut self, level: usize) -> Parsed {
        let Some(operators) = LEVELS.get(level) else { return self.operand() };
        let mut left = self.expression(level + 1)?;
        while let Some(&operator) = operators.iter().find(|operator| self.eat(Token::Operator(operator))) {
            left = Tree(operator.to_owned(), vec![left, self.expression(level + 1)?]);
        }
        Ok(left)
    }

    fn operand(&mut self) -> Parsed {
        let starts_operand = |token: &Token| matches!(token, Token::Int(_) | Token::Name(_) | Token::Text(_));
        if self.eat(Token::Open) {
            let inner = self.expression(0)?;
            return self.expect(Token::Close, "`)`").map(|()| inner);
        }
        if self.eat(Token::StringStart) {
            return self.string();
        }
        let label = match self.take(starts_operand) {
            Some(Token::Int(value)) => value.to_string(),
            Some(Token::Text(text)) => format!("{text:?}"),
            Some(Token::Name(symbol)) => self.symbols.name(symbol).to_owned(),
            _ => return Err(self.expected("a value")),
        };
        let mut parts = vec![Tree(label, Vec::new())];
        if !self.eat(Token::Open) {
            return Ok(parts.remove(0));
        }
        while !self.eat(Token::Close) {
            if parts.len() > 1 {
                self.expect(Token::Comma, "`,` or `)`")?;
            }
            parts.push(self.expression(0)?);
        }
        Ok(Tree("call".to_owned(), parts))
    }

    fn string(&mut self) -> Parsed {
        let mut parts = Vec::new();
        while !self.eat(Token::StringEnd) {
            let is_hole = self.eat(Token::HoleStart);
            parts.push(self.expression(0)?);
            if is_hole {
                self.expect(Token::HoleEnd, "`}`")?;
            }
        }
        Ok(Tree("string".to_owned(), parts))
    }

    fn take(&mut self, wanted: impl Fn(&Token<'a>) -> bool) -> Option<Token<'a>> {
        let (_, token, end) = self.tokens.next_if(|(_, token, _)| wanted(token))?;
        self.end = end;
        Some(token)
    }

    fn eat(&mut self, wanted: Token<'a>) -> bool {
        self.take(|token| *token == wanted).is_some()
    }

    fn expect(&mut self, wanted: Token<'a>, name: &str) -> Parsed<()> {
        if self.eat(wanted) { Ok(()) } else { Err(self.expected(name)) }
    }

    fn expected(&mut self, what: &str) -> Problem {
        let span = self.tokens.peek().map_or(self.end..self.end, |&(start, _, end)| start..end);
        Problem { span, message: format!("expected {what}") }
    }
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(label, children) = self;
        if children.is_empty() {
            return f.write_str(label);
        }
        write!(f, "({label}")?;
        children.iter().try_for_each(|child| write!(f, " {child}"))?;
        f.write_str(")")
    }
}
