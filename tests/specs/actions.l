/* Every form of action, and every kind of value. */
%option stream
%token Num(u8) Word(&'input str) Pair(char, usize) Brace Maybe Early Late Done
%derive Eq, Hash, Clone
%x INNER type
%{
fn first<'a>(text: &'a str, _other: &'a str) -> &'a str { text }
%}
%%
[0-9]+          => Num(yytext.parse()?)
"pair"          => Pair('}', yytext.len());
"+"             |
"-"             => Sign // a bare name needs no declaration
"true"          => true
" "             ;
\n
"block"         {
    /* a /* nested */ comment with } */
    let _ = ('}', '\'', "}", r#"}"}"#, b'{');
    // }
    Token::Word(first(yytext, ""))
}
"line"          Token::Word("two
  lines")
"some"          { Some(Token::Maybe) }
"none"          { None }
"ok"            { let n: u8 = "7".parse()?; Ok(Token::Num(n)) }
"err"           { Err("plain") }
"into"          { if yytext.is_empty() { Ok(Token::Late) } else { Err("converted".into()) } }
"parse"         { match yytext.parse() { Ok(n) => Ok(Token::Num(n)), Err(error) => Err(error.into()) } }
"mixed"         { if yytext.is_empty() { Err(String::new()) } else { Err("as a string".into()) } }
"either"!?      { if yytext.ends_with('!') { Err(format!("{yytext} failed")) } else { Ok(Some(Token::Late)) } }
"early"[!?]?    {
    if yytext.ends_with('!') { return Token::Early; }
    if yytext.ends_with('?') { return; }
    let inner = || { if yytext.is_empty() { return 1; } 2 };
    Token::Num(inner())
}
"unit"!?        { if yytext.ends_with('!') { return Err(std::fmt::Error); } }
"never"         { todo!() }
"stop"          { yy.stop(); Token::Done }
<*>"{"          { yy.push(INNER); }
<*>"}"          { yy.pop(); Token::Brace }
<INNER>{
    [a-z]+      { Token::Pair(if yy.condition() == INNER { 'i' } else { '?' }, yy.column()) }
    <type>"!"   => Bang
    <<EOF>>     { yy.begin(r#type); return Err("unclosed"); }
}
<type><<EOF>>   { yy.begin(INNER); Token::Done }
