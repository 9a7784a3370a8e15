//! The Rust code in a spec: where it ends, and what it uses.

mod depth;
mod extent;
mod inspect;
mod tokens;

pub(crate) use extent::{Until, extent};
pub(crate) use inspect::{Surroundings, inspect_action, parse};
pub(crate) use tokens::{Kind, Token, significant, tokens};

/// Whether `name` is spelled as a Rust identifier. It may be a keyword.
pub(crate) fn is_identifier(name: &str) -> bool {
    let is_ascii_name = || name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    let is_unicode_name = || name.chars().all(tokens::continues_word) && syn::parse_str::<syn::Ident>(name).is_ok();
    name.starts_with(|c: char| c.is_alphabetic() || c == '_') && name != "_" && (is_ascii_name() || is_unicode_name())
}

/// Whether `name` can name an item, if need be as `r#name`.
pub(crate) fn can_name_item(name: &str) -> bool {
    is_identifier(name) && !matches!(name, "self" | "Self" | "super" | "crate")
}

/// Whether `code` names the lifetime of the input.
pub(crate) fn borrows_input(code: &str) -> bool {
    tokens(code, 0..code.len()).any(|token| token.kind == Kind::Lifetime && token.text == "'input")
}
