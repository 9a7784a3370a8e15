/* Quadratic for plain longest-match scanners on a repeated comment opener, or a repeated escaped quote. */
%option stream
%x OTHER
%%
"/*"(?~"*/")"*/"        ;
\"([^"\\]|\\(?s:.))*\"  => String
[/*\\]                  => Operator
[a-z]+                  => Word
" "                     ;
<OTHER>.                => Other
