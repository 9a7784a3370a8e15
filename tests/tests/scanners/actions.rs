//! The forms of action, their values, and start conditions.

use crate::lines;

on_each_form! {
    fn every_value_becomes_the_right_item(actions) {
        let items = |text| {
            let show = |item: Result<Token, LexError>| item.map_or_else(|error| error.kind().to_string(), |token| format!("{token:?}"));
            Lexer::new(text).map(show).collect::<Vec<_>>()
        };
        assert_eq!(items("12 300"), ["Num(12)", "number too large to fit in target type"]);
        assert_eq!(items("pair + -\ntrue"), ["Pair('}', 4)", "Sign", "Sign", "true"]);
        assert_eq!(items("block line"), [r#"Word("block")"#, r#"Word("two\n  lines")"#]);
        assert_eq!(items("some none ok err into"), ["Maybe", "Num(7)", "plain", "converted"]);
        assert_eq!(items("parse mixed"), ["invalid digit found in string", "as a string"]);
        assert_eq!(items("either either!"), ["Late", "either! failed"]);
        assert_eq!(items("early! early? early"), ["Early", "Num(2)"]);
        assert_eq!(items("unit unit!"), [std::fmt::Error.to_string()]);
        assert_eq!(items("1 stop 2"), ["Num(1)", "Done"]);
    }

    fn each_of_very_many_tokens_prints_as_a_derive_would(many_tokens) {
        let tokens: Vec<Token> = Lexer::new("abc").map(Result::unwrap).collect();
        assert_eq!(format!("{tokens:?}"), "[T0, T999, Last]");
        assert_eq!(format!("{:#?} {:9?}|", Token::r#loop, Token::T500), "loop T500|");
    }

    fn each_of_very_many_actions_does_its_own(many_actions) {
        let text: String = (0..450).map(|n| format!("k{n} ")).collect();
        let expected: Vec<String> = (0..450).flat_map(|n| match n % 7 {
            0 => vec![format!("Num({n})")],
            1 => vec![format!("Word(\"k{n}\")")],
            2 => vec![format!("Num({n})"), "Bare".into()],
            3 => vec![format!("refused {n}")],
            4 => vec!["`pop` found no start condition to go back to".into()],
            5 => vec!["Bare".into()],
            _ => vec![],
        }).collect();
        let show = |item: Result<Token, LexError>| item.map_or_else(|error| error.kind().to_string(), |token| format!("{token:?}"));
        assert_eq!(Lexer::new(&text).map(show).collect::<Vec<_>>(), expected);
        let mut stream = StreamLexer::new(text.as_bytes());
        assert_eq!(std::iter::from_fn(|| stream.next_token().map(show)).collect::<Vec<_>>(), expected);
    }

    fn conditions_nest_and_each_sees_the_end_once(actions) {
        assert_eq!(lines(&Lexer::new("{a{!}}}{").snapshot()), [
            r#"1:2 Pair('i', 2) "a""#,
            r#"1:4 Bang "!""#,
            r#"1:5 Brace "}""#,
            r#"1:6 Brace "}""#,
            r#"1:7 error: `pop` found no start condition to go back to "}""#,
            r#"1:9 error: unclosed """#,
            r#"1:9 Done """#,
        ]);
    }

    fn own_types_serve_as_token_error_and_data(own_types) {
        let (items, names, last) = scan("a,b,a,7,700,goto");
        let name = |text, number| format!("Name {{ text: {text:?}, number: {number} }}");
        let items: Vec<String> = items.into_iter().filter(|item| item != "Comma").collect();
        assert_eq!(items, [&name("a", 0), &name("b", 1), &name("a", 0), "Num(7)", "1:9: TooBig", "1:13: Reserved"]);
        assert_eq!((names, last.as_str()), (vec!["a", "b"], "Condition Some(Ok(Comma))"));
    }

    fn emitted_tokens_come_before_the_value(indent) {
        let kinds = |text| Lexer::new(text).map(|item| item.map_err(LexError::into_kind)).collect::<Vec<_>>();
        let (word, bad) = (|text| Ok(Token::Word(text)), Err(LexErrorKind::Action("bad word".into())));
        assert_eq!(kinds("a\n\t\tb\n\tbad"), [word("a"), Ok(Token::Indent), Ok(Token::Indent), word("b"), Ok(Token::Dedent), bad, Ok(Token::Dedent)]);
        assert_eq!(kinds("\t\t\t\ta")[2..4], [Ok(Token::Indent), Err(LexErrorKind::QueueFull)]);
        assert_eq!(kinds("((("), [Err(LexErrorKind::StackFull)]);
    }

    fn a_filter_copies_what_no_rule_matches(filter) {
        let mut lexer = Lexer::new("é \t b  \r\n42 \t").capture_output();
        assert_eq!(lexer.next(), None);
        assert_eq!(String::from_utf8(lexer.take_output()).unwrap(), "é b\r\n<2:42>");
    }

    fn a_failed_write_is_one_error_item(filter) {
        let full = std::io::Cursor::new([0; 2]);
        let items: Vec<_> = Lexer::new("abc").with_output(full).map(|item| item.map_err(LexError::into_kind)).collect();
        assert!(matches!(items[..], [Err(LexErrorKind::Write(std::io::ErrorKind::WriteZero, _))]), "{items:?}");
    }

    fn a_scanner_of_bytes_needs_no_allocator(embedded) {
        let mut lexer = Lexer::new(b"gr\xc3\xb6\xff7\xc3!(())");
        assert_eq!(lexer.next(), Some(Ok(Token::Word("grö".as_bytes()))));
        assert_eq!((lexer.next(), lexer.next()), (Some(Ok(Token::Marker)), Some(Ok(Token::Num(7)))));
        assert_eq!(lexer.next().unwrap().unwrap_err().to_string(), r"1:7: unexpected byte '\xc3'");
        let message = lexer.next().unwrap().unwrap_err().kind().to_string();
        assert_eq!(message, "a message that is far too long to be kept whole in the small b");
        assert_eq!(lexer.collect::<Vec<_>>(), [Ok(Token::Open), Ok(Token::Open)]);
        assert_eq!(Lexer::new(&[b'('; 65]).last().unwrap().unwrap_err().kind(), &LexErrorKind::StackFull);
    }
}
