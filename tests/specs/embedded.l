/* Everything that works without std, on bytes. */
%option no_std bytes
%token Num(u8) Word(&'input [u8]) Open
%x NESTED
%%
[0-9]+          => Num(core::str::from_utf8(yytext)?.parse()?)
\p{L}+          => Word(yytext)
\xff            => Marker
"!"             { Err("a message that is far too long to be kept whole in the small buffer of an error") }
<*>"("          { yy.push(NESTED); yy.emit(Token::Open); }
<NESTED>")"     { yy.pop(); }
