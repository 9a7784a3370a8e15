//! Where a piece of Rust code ends, and whether its brackets are balanced.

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
        if token.text == "%" && rest.starts_with("%%") && text[..token.span.start].ends_with('\n') {
            let fault =
                Diagnostic::error("syntax", "a spec has only three sections", token.span.start..token.span.end + 1);
            return Err(fault.help("remove this line: all that follows the second `%%` is Rust"));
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
