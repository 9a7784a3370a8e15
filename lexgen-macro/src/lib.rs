//! The [`lexer!`] macro of lexgen, a lex-style lexer generator. The code that it expands to depends on no crate.

#![warn(missing_docs)]

mod excerpt;
mod file;
mod inline;
mod report;

use proc_macro2::TokenStream;

/// Generates `Lexer`, `Token` and `LexError` from a spec, in a module or in a function's body.
///
/// # From a file
///
/// The path is relative to the crate's `Cargo.toml`, and editing the file rebuilds the crate.
///
/// ```
/// lexgen_macro::lexer!("tests/specs/words.l");
///
/// assert_eq!(Lexer::new("two words").count(), 2);
/// ```
///
/// # Inline
///
/// A plain string is literal text, and a raw string is a pattern. Declarations end in `;` and rules in `,`.
///
/// ```
/// lexgen_macro::lexer! {
///     %token Num(i64);
///     %x COMMENT;
///     digit = r"[0-9]";
///     %%
///     r"{digit}+" => Num(yytext.parse()?),
///     "+" | "plus" => Plus,
///     r"\s+" => {},
///     "/*" => { yy.push(COMMENT); },
///     <COMMENT> {
///         "*/" => { yy.pop(); },
///         r".|\n" => {},
///         <<EOF>> => { return Err("unclosed comment"); },
///     }
/// }
///
/// let tokens: Result<Vec<Token>, LexError> = Lexer::new("1 + /* two */ 2").collect();
/// assert_eq!(tokens?, [Token::Num(1), Token::Plus, Token::Num(2)]);
/// # Ok::<(), LexError>(())
/// ```
///
/// | Write | For |
/// |---|---|
/// | `%token A B(T);` `%derive Eq;` `%type T;` `%error E;` `%data D;` | the types |
/// | `%s A;` `%x B;` | start conditions |
/// | `%option bytes name=Calc;` | options; `name` lets several lexers share a module |
/// | `name = r"pattern";` | a definition, used as `{name}` |
/// | `=> Name`, `=> Name(value)` | yield that token |
/// | `=> { … }`, or any other expression | run it, with `yytext` and `yy`. It gives a token, an `Option` or `Result` of one, or `()` |
/// | `#[allow(dead_rule)]` before a rule or declaration | allow a warning there |
#[proc_macro]
pub fn lexer(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let tokens = inline::ungrouped(TokenStream::from(input));
    match file::path(&tokens) {
        Some(path) => file::expand(&path),
        None => inline::expand(&tokens),
    }
    .into()
}
