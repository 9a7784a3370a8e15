//! Actions as sequences of tokens, so that layout and comments make no difference.

use crate::Scanner;
use crate::spec::rust::Token;
use crate::spec::{Action, ActionKind, Spec};

/// The same for two actions exactly if they have the same tokens. Empty for one that does nothing.
pub(super) fn normal_form(scanner: &Scanner, action: &Action) -> String {
    let code = scanner.code(&action.span);
    let (mut form, mut code) = match action.kind {
        ActionKind::Skip => return String::new(),
        ActionKind::Token { .. } => ("=>".to_owned(), &code[..]),
        ActionKind::Code => (String::new(), &code[..]),
    };
    while is_one_block(code) {
        code = &code[1..code.len() - 1];
    }
    for (at, token) in code.iter().enumerate() {
        // Marks come one by one, but a blank tells `a && b` from `a & &b`.
        let doubles = |last: &Token| last.span.end == token.span.start && last.text == token.text;
        let is_joined = matches!(token.text, "&" | "|" | "+" | "-") && code[..at].last().is_some_and(doubles);
        form.extend([if is_joined { "" } else { "\0" }, token.text]);
    }
    form
}

fn is_one_block(code: &[Token]) -> bool {
    let mut depth = 0;
    let closes_first = |token: &Token| {
        depth += i32::from(token.text == "{") - i32::from(token.text == "}");
        depth == 0
    };
    code.len() > 1 && code[0].text == "{" && code.iter().position(closes_first) == Some(code.len() - 1)
}

/// The action on one line, for a message.
pub(super) fn shown(spec: &Spec, action: &Action) -> String {
    let lines: Vec<&str> = spec.text(&action.span).lines().map(str::trim).collect();
    let code = match action.kind {
        ActionKind::Skip => return ";".to_owned(),
        ActionKind::Token { .. } => format!("=> {}", lines.join(" ")),
        ActionKind::Code => lines.join(" "),
    };
    code.char_indices().nth(160).map_or(code.clone(), |(cut, _)| format!("{}…", &code[..cut]))
}
