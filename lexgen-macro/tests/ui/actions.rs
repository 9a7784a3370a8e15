mod inline {
    lexgen_macro::lexer! {
        %token Num(i64) Word(Missing);
        %%
        r"[0-9]+" => Num(yytext),
        "a" => { yytext.len() },
        "b" => { return "text"; },
        "c" => { yy.advance(); },
        "d" => Word(unknown),
    }
}

mod file {
    lexgen_macro::lexer!("mistyped.l");
}

fn main() {}
