use std::collections::HashSet;

use lexgen_macro::lexer;

use crate::shown;

#[test]
fn items_and_comments_stand_in_every_section() {
    lexer! {
        //! Words and their lengths.
        %top{ use std::collections::HashMap; }
        %{ const FACTOR: usize = 17 % 15; %}
        /// The tokens.
        %token
            /// Twice the length.
            Word(usize),
            /// The same word again.
            Again;
        %derive Eq, std::hash::Hash;
        %data HashMap<&'input str, usize>;
        %%
        /// A word.
        r"[a-z]+" => { if yy.data.insert(yytext, 1).is_some() { Token::Again } else { word(yytext) } },
        " " => {},
        %%
        fn word(text: &str) -> Token { Token::Word(text.len() * FACTOR) }
    }
    assert_eq!(shown!(Lexer::new("ab c ab")), "Word(4) Word(2) Again");
    assert_eq!(Lexer::new("a b").flatten().collect::<HashSet<_>>().len(), 1);
}

#[test]
fn own_token_and_error_types() {
    #[derive(Debug)]
    #[allow(dead_code)]
    enum Token<'a> {
        Plain,
        Named { text: &'a str },
    }
    #[derive(Clone, Debug, PartialEq)]
    struct Fault(usize);
    lexer! {
        %type Token<'input>;
        %error Fault;
        %%
        "p" => Plain,
        r"n+" => Named { text: yytext },
        r"!+" => { Err(Fault(yytext.len())) },
    }
    assert_eq!(shown!(Lexer::new("pnn")), r#"Plain Named { text: "nn" }"#);
    assert_eq!(Lexer::new("!!").next().unwrap().unwrap_err().into_kind(), LexErrorKind::Action(Fault(2)));
}

lexer! {
    %option name=Table backend=table, caseless safe stream max-states=1_000 noyywrap;
    %x QUOTE;
    %%
    "if" => If,
    "'" => { yy.begin(QUOTE); },
    <QUOTE> r"[a-z]" => { yy.begin(INITIAL); TableToken::If },
    <QUOTE> <<EOF>> => { return Err("nothing is quoted"); },
}

lexer! { %option name="Strict" nodefault allow=unmatched-input; %% "a" => {} }

lexer!("tests/specs/program.l");

lexer!("tests/specs/words.l",);

#[test]
fn named_lexers_share_a_module() {
    assert_eq!(shown!(TableLexer::new("IFif'")), "If If !nothing is quoted");
    let mut pushed = TablePushLexer::new();
    pushed.feed(b"iF");
    pushed.finish();
    assert_eq!(pushed.next_token(), Some(Ok(TableToken::If)));
    assert_eq!(shown!(StrictLexer::new("ab")), "!unexpected character 'b'");
    assert_eq!(shown!(Lexer::new("ff 1")), "Word !unexpected character '1'");
}

#[test]
fn a_file_brings_its_items_and_its_main() {
    assert_eq!(shown!(HexLexer::new("ff ##")), "Value(255) Value(102)");
    assert_eq!(Count("1 2 3"), 3);
    let _: fn() -> std::process::ExitCode = main;
}
