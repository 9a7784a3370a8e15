/* Several tokens from one match. */
%option max-queue=3 max-stack=2
%token Indent Dedent Word(&'input str)
%data usize
%%
^\t*[a-z]+  {
    let word = yytext.trim_start();
    let depth = yytext.len() - word.len();
    (yy.data..depth).for_each(|_| yy.emit(Token::Indent));
    (depth..yy.data).for_each(|_| yy.emit(Token::Dedent));
    yy.data = depth;
    if word == "bad" { Err("bad word") } else { Ok(Token::Word(word)) }
}
"("         { yy.push(INITIAL); }
\n          ;
<<EOF>>     { for _ in 0..yy.data { yy.emit(Token::Dedent); } }
