%token Num(i64) Id(&'input str)

digit   [0-9]
letter  [A-Za-z_]
%%
{digit}+                        => Num(yytext.parse()?)
{letter}({letter}|{digit})*     => Id(yytext)
"+"                             => Plus
"*"                             => Star
"("                             => Open
")"                             => Close
[ \t\r\n]+                      ;
