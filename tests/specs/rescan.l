/* The primitives that move the end of a match. */
%option stream
%token Text(&'input str) Read(Option<char>, Option<char>) Word(usize)
%data usize
%%
"less"[0-9]"é"*         { yy.less(usize::from(yytext.as_bytes()[4] - b'0')); Token::Text(yytext) }
"cut\n#"                { yy.less(4); Token::Text(yytext) }
^"#"                    => Directive
"<"[a-z\n]*             { yy.more(); }
">"                     => Text(yytext)
"@"                     => Read(yy.input(), yy.input())
"she"|"he"              { yy.data += 1; yy.reject(); }
[a-z]+                  => Word(yy.data)
[ \n0-9é]               ;
