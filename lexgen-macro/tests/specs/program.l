%top{
//! Inner attributes suit a generated file. The macro moves the lint levels to each item.
#![allow(non_snake_case)]
}
%{
use std::num::ParseIntError;

const BASE: u32 = if true { 16 } else { 8 };

fn Hex(digits: &str) -> Result<u32, ParseIntError> {
    u32::from_str_radix(digits, BASE)
}
%}
%option main name=Hex
%token Value(u32)
%%
[0-9a-f]+   { let Value = Hex(yytext)?; HexToken::Value(Value) }
"#"+        {
                macro_rules! sum { ($($term:expr),*) => { 0 $(+ $term)* } }
                HexToken::Value(sum!(100, yytext.len() as u32))
            }
\s+         ;
%%
pub fn Count(text: &str) -> usize {
    HexLexer::new(text).count()
}
