/* The user's own types, one of them private and one borrowing, under names that a generated item could have. */
%type Tok<'input>
%error Fault
%data Names<'input>
%x STRING
%{
#[derive(Debug, PartialEq)]
enum Tok<'a> {
    Name { text: &'a str, number: usize },
    Num(u8),
    Comma,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Fault {
    TooBig,
    Reserved,
}

impl From<std::num::ParseIntError> for Fault {
    fn from(_: std::num::ParseIntError) -> Self {
        Self::TooBig
    }
}

#[derive(Clone, Default)]
pub struct Names<'a>(pub Vec<&'a str>);

#[derive(Debug)]
pub struct Condition;
pub type Result<T> = std::result::Result<T, Fault>;
%}
%%
[0-9]+      => Num(yytext.parse()?)
"goto"      { return Err(Fault::Reserved); }
[a-z]+      => Name { text: yytext, number: intern(yy, yytext)? }
","         => Comma
<STRING>.   => Comma
%%
fn intern<'input>(yy: &mut Yy<'input, impl YySource>, name: &'input str) -> Result<usize> {
    let names = &mut yy.data.0;
    names.extend((!names.contains(&name)).then_some(name));
    names.iter().position(|known| *known == name).ok_or(Fault::Reserved)
}

/// The items, the names, and the last item of a lexer put into `STRING`.
pub fn scan(text: &str) -> (Vec<String>, Vec<&str>, String) {
    let mut lexer = Lexer::new(text);
    let mut other = lexer.clone();
    other.begin(Lexer::STRING);
    let items = lexer.by_ref().map(|item| item.map_or_else(|error| error.to_string(), |token| format!("{token:?}"))).collect();
    (items, lexer.into_data().0, format!("{Condition:?} {:?}", other.last()))
}
