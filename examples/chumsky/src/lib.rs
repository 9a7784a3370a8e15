//! Hands tokens to a chumsky parser of nested lists, such as `(add 1 (neg 2))`.

use chumsky::input::{Stream, ValueInput};
use chumsky::prelude::*;

lexgen_macro::lexer! {
    %token Int(i64) Word(&'input str);
    #[allow(unused_token)]
    %token Invalid(LexError);
    %%
    r"-?[0-9]+" => Int(yytext.parse()?),
    r"[a-z][a-z0-9-]*" => Word(yytext),
    "(" => Open,
    ")" => Close,
    r"\s+" | r";.*" => {},
}

#[derive(Debug, PartialEq)]
pub enum Tree<'input> {
    Int(i64),
    Word(&'input str),
    List(Vec<Tree<'input>>),
}

/// An error of the scanner is here too, as an unexpected `Token::Invalid`.
pub type Error<'input> = Rich<'input, Token<'input>>;

fn tree<'input, I>() -> impl Parser<'input, I, Tree<'input>, extra::Err<Error<'input>>>
where
    I: ValueInput<'input, Token = Token<'input>, Span = SimpleSpan>,
{
    recursive(|tree| {
        let leaf = select! { Token::Int(value) => Tree::Int(value), Token::Word(word) => Tree::Word(word) };
        leaf.or(tree.repeated().collect().map(Tree::List).delimited_by(just(Token::Open), just(Token::Close)))
    })
}

/// Parses one tree. The spans of errors are ranges of bytes in `text`.
pub fn parse(text: &str) -> Result<Tree<'_>, Vec<Error<'_>>> {
    let tokens = Lexer::new(text).spanned().map(|item| match item {
        Ok((start, token, end)) => (token, SimpleSpan::from(start..end)),
        Err(error) => (Token::Invalid(error.clone()), SimpleSpan::from(error.span())),
    });
    let end = SimpleSpan::from(text.len()..text.len());
    tree().parse(Stream::from_iter(tokens).map(end, |pair| pair)).into_result()
}

#[cfg(test)]
mod tests {
    use super::Tree::{Int, List, Word};
    use super::*;

    #[test]
    fn lists_nest() {
        let inner = List(vec![Word("neg"), Int(-2)]);
        assert_eq!(parse("(add 1 ; one\n (neg -2))"), Ok(List(vec![Word("add"), Int(1), inner])));
    }

    #[test]
    fn errors_of_both_stages_have_spans() {
        let errors = parse("(a))").unwrap_err();
        assert_eq!((errors[0].span().into_range(), errors[0].found()), (3..4, Some(&Token::Close)));
        let errors = parse("(a é)").unwrap_err();
        assert_eq!(errors[0].span().into_range(), 3..5);
        assert!(matches!(errors[0].found(), Some(Token::Invalid(error)) if error.column() == 4));
    }
}
