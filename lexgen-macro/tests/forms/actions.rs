use lexgen_macro::lexer;

use crate::shown;

#[test]
fn every_form_of_action() {
    fn sum<A: Into<u8>, B: Into<u8>>(a: A, b: B) -> Token {
        Token::Byte(a.into() + b.into())
    }
    lexer! {
        %token Byte(u8) Pair(char, usize) Quoted(String);
        %%
        "n" => Name,
        "k" => r#type,
        "o" => None,
        r"[0-9]+" => Byte(yytext.parse()?),
        "p" => Pair('}', yy.span().start),
        "q" => Quoted(format!("<{yytext}>")),
        "t" => Token::Name,
        "g" => sum::<u8, bool>(1, true),
        "s" => { Some(Token::Name) }
        "c" { 'done: { if yy.column() > 1 { break 'done None; } Some(Token::Name) } }
        "e" => return Err("raised"),
        "m" => { if yy.line() == 1 { return Token::Name; } },
        "|" => |,
        "&" => Shared,
        " " => {},
        "_" => (),
        ";";
        ",",
        "." => yy.stop(),
    }
    assert_eq!(shown!(Lexer::new("nko 7_p;q,")), "Name type None Byte(7) Pair('}', 6) Quoted(\"<q>\")");
    assert_eq!(shown!(Lexer::new("cctgsem|&.n")), "Name Name Byte(2) Name !raised Name Shared Shared");
    assert_eq!(shown!(Lexer::new("256")), "!number too large to fit in target type");
}

#[test]
fn actions_can_rescan() {
    lexer! {
        %token Text(&'input str) Next(Option<char>);
        %%
        "abc" => { yy.less(1); Token::Text(yytext) },
        "+" => { yy.more(); },
        "xy" => { yy.emit(Token::Text("seen")); yy.reject(); },
        "?" => Next(yy.input()),
        r"[a-z]" => Text(yytext),
    }
    let expected = r#"Text("a") Text("b") Text("c") Text("+d") Text("seen") Text("x") Text("y") Next(Some('!'))"#;
    assert_eq!(shown!(Lexer::new("abc+dxy?!")), expected);
}

#[test]
fn a_filter_writes_and_pushes_back() {
    lexer! {
        "&" => { yy.unput("and"); },
        "@" => { yy.include("&".as_bytes()); },
        "and" => { write!(yy.out, "{}", yytext.to_uppercase()); },
    }
    let mut lexer = StreamLexer::new("a & b @".as_bytes()).capture_output();
    assert!(lexer.next_token().is_none());
    assert_eq!(lexer.take_output(), b"a AND b AND");
}
