/* JSON, as in RFC 8259. A string's payload is the text between its quotes, with the escapes left in. */
%token Bool(bool) Number(f64) String(&'input str)

integer     0|[1-9][0-9]*
escape      \\(["\\/bfnrt]|u[[:xdigit:]]{4})
%%
"{"                                         => LBrace
"}"                                         => RBrace
"["                                         => LBracket
"]"                                         => RBracket
":"                                         => Colon
","                                         => Comma
null                                        => Null
true                                        => Bool(true)
false                                       => Bool(false)
-?{integer}(\.[0-9]+)?([eE][-+]?[0-9]+)?    => Number(yytext.parse()?)
\"([^"\\\x00-\x1f]|{escape})*\"             => String(&yytext[1..yytext.len() - 1])
[ \t\r\n]+                                  ;
