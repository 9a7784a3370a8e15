/* No tokens, so unmatched text is copied. */
%option stream
%%
[ \t]+          write!(yy.out, " ")
[ \t]+$         ;
[0-9]+          { write!(yy.out, "<{}:", yy.line())?; yy.echo(); yy.out.write_all(b">"); }
