//! Where a piece of Rust code ends, and whether it is balanced and shallow enough to hand to a recursive parser.

use super::{Kind, Token, tokens};
use crate::Diagnostic;
use crate::limits::{Limit, Limits};
use crate::pattern::look_alike;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Until {
    /// The first line end outside brackets, strings and comments.
    LineEnd,
    /// A `}` that closes nothing.
    Brace,
    /// `%}`.
    PercentBrace,
    TextEnd,
}

/// The offset at which the code that starts at `start` ends, which is that of its terminator.
pub(crate) fn extent(text: &str, start: usize, until: Until, limits: &Limits) -> Result<usize, Diagnostic> {
    let mut open: Vec<Token> = Vec::new();
    let mut end = None;
    for token in tokens(text, start..text.len()) {
        let rest = &text[token.span.start..];
        let ends = match until {
            Until::LineEnd => token.kind == Kind::Newline && open.is_empty(),
            Until::Brace => token.text == "}" && open.is_empty(),
            Until::PercentBrace => rest.starts_with("%}"),
            Until::TextEnd => false,
        };
        if ends {
            end = Some(token.span.start);
            break;
        }
        if until != Until::TextEnd && rest.starts_with("\n%%") {
            break;
        }
        match (token.kind, token.text) {
            (Kind::Unclosed, _) => {
                let what = if token.text.starts_with('/') { "comment" } else { "string" };
                let blamed = open.first().filter(|outer| text[outer.span.start..token.span.start].contains('\n'));
                let fault = fault(format!("this {what} is never closed"), &token);
                return Err(blamed
                    .into_iter()
                    .fold(fault, |fault, outer| fault.related(outer.span.clone(), "or this is not")));
            }
            (Kind::Mark, "(" | "[" | "{") => {
                open.push(token);
                limits.check(Limit::ActionNesting, open.len()).map_err(|limit| limit.at(open[0].span.clone()))?;
            }
            (Kind::Mark, ")" | "]" | "}") => match open.pop() {
                Some(opener) if matches!((opener.text, token.text), ("(", ")") | ("[", "]") | ("{", "}")) => {}
                Some(opener) => return Err(unclosed(&opener).related(token.span, "found this instead")),
                None => return Err(fault(format!("this `{}` closes nothing", token.text), &token)),
            },
            (Kind::Mark, mark) => {
                if let Some((name, meant)) = mark.chars().next().and_then(look_alike) {
                    return Err(
                        fault(format!("{name} cannot stand in Rust code"), &token).help(format!("write {meant}"))
                    );
                }
            }
            _ => {}
        }
    }
    match (open.first(), end, until) {
        (Some(opener), ..) => Err(unclosed(opener)),
        (None, Some(end), _) => Ok(end),
        (None, None, Until::LineEnd | Until::TextEnd) => Ok(text.len()),
        (None, None, _) => {
            let help = if until == Until::Brace { "close it with `}`" } else { "close it with `%}`" };
            Err(Diagnostic::error("rust", "this block of code is never closed", start - 1..start).help(help))
        }
    }
}

fn fault(message: String, token: &Token) -> Diagnostic {
    Diagnostic::error("rust", message, token.span.clone())
}

fn unclosed(opener: &Token) -> Diagnostic {
    fault(format!("this `{}` is never closed", opener.text), opener)
}

/// An upper estimate of how deep the syntax tree of balanced code is, in units of one bracket.
///
/// Brackets are not the only way to nest: `- - -x`, `|| || x` and `A<A<A<T>>>` do too, and so do long chains of operators.
pub(super) fn depth(code: &[Token]) -> usize {
    // Prefix forms cost a parser about as much stack as brackets do. A chain costs only a walk of the tree, far less.
    const CHAIN_LINK: usize = 1;
    const PREFIX: usize = 4;
    const BRACKET: usize = 8;
    #[derive(Clone, Copy, Default)]
    struct Level {
        outer: usize,
        run: usize,
        /// The part of `run` that a comma does not end: generic arguments and closure parameters hold commas.
        past_commas: usize,
    }
    let (mut level, mut outer_levels, mut deepest) = (Level::default(), Vec::new(), 0);
    for (at, token) in code.iter().enumerate() {
        let next = code.get(at + 1);
        let follows_operand = at > 0 && (code[at - 1].kind != Kind::Mark || matches!(code[at - 1].text, ")" | "]"));
        match token.text {
            "(" | "[" | "{" => {
                level.run += CHAIN_LINK;
                outer_levels.push(level);
                level = Level { outer: level.outer + level.run + BRACKET - CHAIN_LINK, ..Level::default() };
            }
            ")" | "]" | "}" => {
                level = outer_levels.pop().unwrap_or_default();
                let starts_statement =
                    |next: &Token| next.kind != Kind::Mark && !matches!(next.text, "else" | "as" | "in");
                if token.text == "}" && next.is_some_and(starts_statement) {
                    (level.run, level.past_commas) = (0, 0);
                }
            }
            ";" => (level.run, level.past_commas) = (0, 0),
            "=" if next.is_some_and(|next| next.text == ">") => (level.run, level.past_commas) = (0, 0),
            "," => level.run = level.past_commas,
            ">" if at > 0 && code[at - 1].text != "-" => {
                level.past_commas = level.past_commas.saturating_sub(PREFIX);
                level.run += CHAIN_LINK;
            }
            "<" | "|" if token.text == "<" || !follows_operand => {
                level.past_commas += PREFIX;
                level.run += PREFIX;
            }
            "=" | "@" | "return" | "break" | "yield" | "become" | "match" | "while" | "for" | "let" | "impl"
            | "dyn" | "fn" | "move" | "mut" | "const" => level.run += PREFIX,
            "if" if at == 0 || code[at - 1].text != "else" => level.run += PREFIX,
            "as" => level.run += CHAIN_LINK,
            _ if token.kind == Kind::Mark => level.run += if follows_operand { CHAIN_LINK } else { PREFIX },
            _ => {}
        }
        deepest = deepest.max(level.outer + level.run);
    }
    deepest / BRACKET
}
