// Each faulty spec must give its own errors, and none about the names that it would have generated.

mod patterns {
    lexgen_macro::lexer! {
        %token Num(i64);
        digit = r"[0-9]";
        %%
        r"{digt}+" => Num(yytext.parse()?),
        r"[a-z]+(_[a-z]+" => Word,
        r#""[^"]*"# | r"[z-a]" => Text,
        r"" => Nothing,
        b"\xff" => Marker,
        %%
        pub struct Helper;
    }
}

mod names {
    lexgen_macro::lexer! {
        %option name=Calc casless;
        %tokens Plus;
        %token Num(i64) Twice Twice;
        %x COMMENT;
        %%
        "1" => Num,
        "2" => Nun(2),
        <COMENT> "3" => { let three 3; },
        "4" => { yy.begin(STRING); },
    }
}

mod grammar {
    lexgen_macro::lexer! {
        %token Num(i64)
        digit = r"[0-9]";
        letter = [a-z];
        %%
        "+" => Plus
        "-" => Minus,
        [0-9]+ => Num(0),
        "*" -> Star,
        <A "/" => Slash,
        #[cfg(unix)]
        "%" => Percent,
    }
}

mod limits {
    lexgen_macro::lexer! { %option name=Size; %% r"((a{1000}){1000}){1000}" => A }
    lexgen_macro::lexer! { %option name=Count; %% r"a{99999999999999999999}" => A }
    lexgen_macro::lexer! { %option name=States max-states=5000; %% "x" => X, r"[ab]*a[ab]{40}" => A }
}

mod huge {
    lexgen_macro::lexer!("doubling.l");
    fn pattern() { lexgen_macro::lexer!("parentheses.l"); }
    fn action() { lexgen_macro::lexer!("braces.l"); }
    fn accepted() { lexgen_macro::lexer!("deepest.l"); }
}

mod missing {
    lexgen_macro::lexer!("src/missing.l");
}

mod faulty {
    lexgen_macro::lexer!("faulty.l");
}

struct Parser<'input>(patterns::Lexer<'input>, Vec<patterns::Token>, patterns::Helper);

fn main() {
    for item in patterns::Lexer::new("1") {
        if let Ok(patterns::Token::Num(_)) = item {}
    }
    let _: Option<Result<names::CalcToken, names::CalcLexError>> = names::CalcLexer::new("1").next();
    let _ = (grammar::Lexer::new("1"), limits::SizeLexer::new("a"), missing::Lexer::new(""), faulty::Lexer::new(""));
}
