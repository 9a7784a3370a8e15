/* A binary adder as a Mealy machine: the start condition is the carry, and each rule is an edge with its output.
   A line holds two numbers as pairs of bits, lowest first. So 3 + 6 is `10 11 01`, which gives `1001`. */
%option nodefault allow=unmatched-input
%x CARRY
%%
<INITIAL>{
  00        { write!(yy.out, "0")?; }
  01|10     { write!(yy.out, "1")?; }
  11        { write!(yy.out, "0")?; yy.begin(CARRY); }
  \r?\n     { yy.echo(); }
}
<CARRY>{
  00        { write!(yy.out, "1")?; yy.begin(INITIAL); }
  01|10     { write!(yy.out, "0")?; }
  11        { write!(yy.out, "1")?; }
  \r?\n     { write!(yy.out, "1{yytext}")?; yy.begin(INITIAL); }
  <<EOF>>   { write!(yy.out, "1")?; }
}
<*>[ \t]+   ;
