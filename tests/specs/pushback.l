/* The primitives that change the input. */
%token Word(&'input str)
%%
"twice"         { yy.unput("x\ny"); yy.unput(' '); }
"peek"          { if let Some(c) = yy.input() { yy.unput(c); } Token::Word(yytext) }
"swap"          { yy.unput('q'); Token::Word(if yy.input() == Some('q') { yytext } else { "lost" }) }
"#one"          { yy.include(&b"in\n#two side"[..]); }
"#two"          { yy.include(&b"deep"[..]); Token::Word(yytext) }
"#loop"         { yy.include(&b"#loop"[..]); }
^"!"            => Start
[a-z]+          => Word(yytext)
[ \n]           ;
<<EOF>>         => End
