/* The primitives that change the input. */
%token Word(&'input str)
%%
"twice"         { yy.unput("x\ny"); yy.unput(' '); }
"peek"          { if let Some(c) = yy.input() { yy.unput(c); } Token::Word(yytext) }
"swap"          { yy.unput('q'); Token::Word(if yy.input() == Some('q') { yytext } else { "lost" }) }
"far"           { skip_dots(yy); Token::Word(yytext) }
"#one"          { yy.include(&b"in\n#two side"[..]); }
"#two"          { yy.include(&b"deep"[..]); Token::Word(yytext) }
"#loop"         { yy.include(&b"#loop"[..]); }
^"!"            => Start
[a-z]+          => Word(yytext)
[ \n]           ;
<<EOF>>         => End
%%
/// Reads on under another name, which hides from lexgen that it does.
fn skip_dots(scanner: &mut Yy<'_, impl YySource>) {
    while scanner.input() == Some('.') {}
}
