//! The generated `Lexer` and `LexError`.

on_each_form! {
    fn positions_count_characters_and_take_crlf(actions) {
        let mut lexer = Lexer::new("é1\r\n 22");
        let mut places = Vec::new();
        while let Some(item) = lexer.next() {
            places.push((item.is_ok(), lexer.span(), lexer.slice(), lexer.line(), lexer.column()));
        }
        assert_eq!(places, [(false, 0..2, "é", 1, 1), (true, 2..3, "1", 1, 2), (false, 3..4, "\r", 1, 3), (true, 6..8, "22", 2, 2)]);
    }

    fn a_byte_order_mark_is_skipped_only_at_the_start(rescan) {
        let mut lexer = Lexer::new("\u{feff}#\u{feff}");
        assert_eq!((lexer.next(), lexer.span(), lexer.column()), (Some(Ok(Token::Directive)), 3..4, 1));
        assert_eq!(lexer.next().unwrap().unwrap_err().kind(), &LexErrorKind::Unmatched('\u{feff}'));
    }

    fn a_parser_can_steer_and_backtrack(actions) {
        let mut lexer = Lexer::new("ok ok");
        let saved = lexer.clone();
        lexer.push(Condition::INNER);
        assert_eq!((lexer.next(), lexer.remainder()), (Some(Ok(Token::Pair('i', 1))), " ok"));
        lexer.pop();
        assert_eq!((lexer.condition(), lexer.next()), (Condition::INITIAL, Some(Ok(Token::Num(7)))));
        assert_eq!(saved.spanned().collect::<Vec<_>>(), [Ok((0, Token::Num(7), 2)), Ok((3, Token::Num(7), 5))]);
    }

    fn the_end_is_final(actions) {
        let mut lexer = Lexer::new("");
        assert_eq!(lexer.next(), None);
        lexer.begin(Condition::INNER);
        assert_eq!(lexer.next(), None);
    }

    fn an_error_is_a_standard_error(actions) {
        let error: Box<dyn std::error::Error + Send + Sync> = Lexer::new("\n $").next().unwrap().unwrap_err().clone().into();
        assert_eq!(error.to_string(), "2:2: unexpected character '$'");
    }

    fn the_format_of_a_snapshot_is_fixed(actions) {
        let expected = "1:1     Num(1)                          \"1\"\n\
                        2:1     error: unexpected character '\\u{1b}' \"\\u{1b}\"\n";
        assert_eq!(Lexer::new("1\n\x1b").snapshot(), expected);
        assert_eq!(StreamLexer::new(&b"1\n\x1b"[..]).snapshot(), expected);
    }
}
