/* Squeezes each run of blanks into one space, and drops the blanks that end a line.
   A spec with no tokens is a filter: text that no rule matches is copied to the output. */
%%
[ \t]+\r?\n     { write!(yy.out, "{}", yytext.trim_start_matches([' ', '\t']))?; }
[ \t]+          { write!(yy.out, " ")?; }
