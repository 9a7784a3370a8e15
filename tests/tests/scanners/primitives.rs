//! `less`, `more`, `reject`, `input`, `unput` and `include`.

use crate::generated::Pieces;

use crate::lines;

on_each_form! {
    fn matches_can_be_cut_joined_and_refused(rescan) {
        let check = |text: &str, expected: &[&str]| {
            let pieces: Vec<&[u8]> = text.as_bytes().chunks(1).collect();
            let mut pushed = PushLexer::new();
            let early: String = pieces.iter().map(|piece| { pushed.feed(piece); pushed.snapshot() }).collect();
            pushed.finish();
            for snapshot in [Lexer::new(text).snapshot(), StreamLexer::new(Pieces::new(&pieces)).snapshot(), early + &pushed.snapshot()] {
                assert_eq!(lines(&snapshot), expected);
            }
        };
        let bad_less = "1:1 error: `less` would split a character or pass the end of the match";
        check("less2", &[r#"1:1 Text("le") "le""#, r#"1:3 Word(0) "ss""#]);
        check("less6é", &[&format!("{bad_less} \"less6é\"")]);
        check("less9", &[&format!("{bad_less} \"less9\"")]);
        check("cut\n#", &[r#"1:1 Text("cut\n") "cut\n""#, r##"2:1 Directive "#""##]);
        check(" <a\n<b> <c >", &[r#"1:2 Text("<a\n<b>") "<a\n<b>""#, r#"2:8 Text(">") ">""#]);
        check("he x she", &[r#"1:1 Word(1) "he""#, r#"1:4 Word(1) "x""#, r#"1:6 Word(2) "she""#]);
        check("@é\n#@\0", &[r#"1:1 Read(Some('é'), Some('\n')) "@é\n""#, r##"2:1 Directive "#""##, r#"2:2 Read(Some('\0'), None) "@\0""#]);
    }

    fn pushed_back_text_takes_no_room(pushback) {
        for size in [1, 100] {
            let pieces: Vec<&[u8]> = b"twice a peek\n!swap b".chunks(size).collect();
            let (mut lexer, mut items) = (StreamLexer::new(Pieces::new(&pieces)), Vec::new());
            while let Some(item) = lexer.next_located() {
                let Located { token, span, line, column, .. } = item.unwrap();
                items.push(format!("{line}:{column} {span:?} {token:?}"));
            }
            assert_eq!(items, [
                r#"1:6 5..5 Word("x")"#,
                r#"1:6 5..5 Word("y")"#,
                r#"1:7 6..7 Word("a")"#,
                r#"1:9 8..12 Word("peek")"#,
                "2:1 13..14 Start",
                r#"2:2 14..18 Word("swap")"#,
                r#"2:7 19..20 Word("b")"#,
                "2:8 20..20 End",
            ]);
        }
    }

    fn the_text_of_a_match_outlasts_a_helper_that_reads_on(pushback) {
        let text = format!("far{} x", ".".repeat(1 << 20));
        let mut lexer = StreamLexer::new(text.as_bytes());
        assert_eq!(lexer.next_token(), Some(Ok(Token::Word("far"))));
        assert_eq!(lexer.next_token(), Some(Ok(Token::Word("x"))));
    }

    fn an_included_input_has_its_own_positions(pushback) {
        assert_eq!(lines(&StreamLexer::new(&b"a #one! b"[..]).snapshot()), [
            r#"1:1 Word("a") "a""#,
            r#"1:1 Word("in") "in""#,
            r##"2:1 Word("#two") "#two""##,
            r#"1:1 Word("deep") "deep""#,
            r#"2:6 Word("side") "side""#,
            r#"1:7 error: unexpected character '!' "!""#,
            r#"1:9 Word("b") "b""#,
            r#"1:10 End """#,
        ]);
        let mut endless = StreamLexer::new(&b"#loop"[..]);
        assert_eq!(endless.next_token().unwrap().unwrap_err().kind(), &LexErrorKind::TooManyIncludes);
        assert_eq!(endless.next_token(), Some(Ok(Token::End)));
    }
}
