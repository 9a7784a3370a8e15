/* The tokens of a calculator, as a whole program: `lexgen run calc.l` prints those of standard input. */
%option main
%token Num(i64) Ident(&'input str)

digit   [0-9]
letter  [A-Za-z_]
%%
{digit}+                        => Num(yytext.parse()?)
{letter}({letter}|{digit})*     => Ident(yytext)
"+"                             => Plus
"*"                             => Star
"("                             => LParen
")"                             => RParen
[ \t\r\n]+                      ;
