//! What only the stream lexers have: errors of reading, a limit on tokens, and not waiting.

use std::io::{Error, ErrorKind};

use crate::generated::Pieces;

use crate::lines;

on_each_form! {
    fn a_token_that_cannot_grow_is_delivered_at_once(actions) {
        let mut lexer = PushLexer::new();
        lexer.feed("12+");
        assert_eq!(lexer.next_token(), Some(Ok(Token::Num(12))));
        assert_eq!(lexer.next_token(), Some(Ok(Token::Sign)));
        lexer.feed("3");
        assert_eq!(lexer.next_token(), None);
        assert!(!lexer.is_done());
        lexer.feed("4");
        lexer.finish();
        assert_eq!(lexer.next_token(), Some(Ok(Token::Num(34))));
        assert_eq!(lexer.next_token(), None);
        assert!(lexer.is_done());
    }

    fn invalid_utf8_is_an_item_with_its_position(actions) {
        for size in [1, 100] {
            let pieces: Vec<&[u8]> = b"1\n2\xe2\x823 \xf0\x9f".chunks(size).collect();
            let (mut lexer, mut items) = (StreamLexer::new(Pieces::new(&pieces)), Vec::new());
            while let Some(item) = lexer.next_located() {
                items.push(item.map_or_else(|error| (Err(error.kind().clone()), error.span(), error.column()), |at| (Ok(format!("{:?}", at.token)), at.span, at.column)));
            }
            let (num, invalid) = (|n: u8| Ok(format!("Num({n})")), Err(LexErrorKind::InvalidUtf8));
            assert_eq!(items, [(num(1), 0..1, 1), (num(2), 2..3, 1), (invalid.clone(), 3..5, 2), (num(3), 5..6, 3), (invalid, 7..9, 5)]);
        }
    }

    fn reads_are_retried_where_that_can_help(actions) {
        let fail = |kind| Err(Error::new(kind, "no"));
        let reads = [Ok(&b"1"[..]), fail(ErrorKind::Interrupted), Ok(b"2"), fail(ErrorKind::TimedOut), Ok(b"3 {a"), fail(ErrorKind::Other), Ok(b"b")];
        assert_eq!(lines(&StreamLexer::new(Pieces(reads.into())).snapshot()), [
            r#"1:1 error: cannot read the input: no """#,
            r#"1:1 Num(123) "123""#,
            r#"1:6 Pair('i', 6) "a""#,
            r#"1:7 error: cannot read the input: no """#,
        ]);
    }

    fn the_token_limit_is_exact_however_the_input_is_cut(worst_comment) {
        let _turn = crate::guarantees::counting();
        let string = |length: usize| format!("\"{}\"", "x".repeat(length - 2));
        let text = format!("{0} {0} {1} {0}", string(100), string(101));
        for size in [1, 7, 1000] {
            let pieces: Vec<&[u8]> = text.as_bytes().chunks(size).collect();
            let mut lexer = StreamLexer::new(Pieces::new(&pieces)).with_token_limit(100);
            let items: Vec<_> = std::iter::from_fn(|| lexer.next_token()).map(|item| item.map_err(|error| error.to_string())).collect();
            assert_eq!(items, [Ok(Token::String), Ok(Token::String), Err("1:203: a token is longer than the limit of 100 bytes".to_owned())]);
        }
    }

    fn a_stream_of_owned_tokens_is_an_iterator(renamed) {
        let tokens: Result<Vec<_>, _> = WordsStreamLexer::new(&b"ab c"[..]).collect();
        assert_eq!(tokens, Ok(vec![WordsToken::Word("AB".into()), WordsToken::Word("C".into())]));
    }

    fn tokens_and_positions_survive_many_refills(rescan) {
        let text = "é <ab\ncd> she less2 @x\n#\n".repeat(9000) + "<" + &"long\n".repeat(40_000) + ">";
        assert!(StreamLexer::new(text.as_bytes()).snapshot() == Lexer::new(&text).snapshot());
    }
}
