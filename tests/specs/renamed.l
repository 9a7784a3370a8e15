/* Generated names with a prefix, which actions may leave out. */
%option stream name=Words
%token Word(String)
%%
[a-z]+      { Token::Word(yytext.to_uppercase()) }
" "         ;
