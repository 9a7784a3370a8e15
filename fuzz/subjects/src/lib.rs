//! Generated scanners against the reference: whole inputs, each in an allocation of exactly its size so that the
//! address sanitizer sees any read past it, and streams cut into pieces.

mod languages;
mod reference;

use std::io::{self, Read};
use std::sync::LazyLock;

use languages::LANGUAGES;
use reference::{Item, Reference};

struct Subject {
    name: &'static str,
    slice: fn(&[u8]) -> Vec<Item>,
    stream: fn(Pieces) -> Vec<Item>,
    push: fn(Pieces) -> Vec<Item>,
}

macro_rules! subject {
    (@text str, $input:expr) => { std::str::from_utf8($input).expect("it was made valid") };
    (@text [u8], $input:expr) => { $input };
    ($name:ident, $text:tt, $($variant:ident => $rule:literal,)*) => {{
        mod scanner {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        }
        fn rule(item: Result<scanner::Token, scanner::LexError>) -> Option<usize> {
            item.ok().map(|token| match token { $(scanner::Token::$variant => $rule,)* })
        }
        Subject {
            name: stringify!($name),
            slice: |input| {
                let mut lexer = scanner::Lexer::new(subject!(@text $text, input));
                std::iter::from_fn(|| Some((rule(lexer.next()?), lexer.span()))).collect()
            },
            stream: |pieces| {
                let mut lexer = scanner::StreamLexer::new(pieces);
                std::iter::from_fn(|| Some((rule(lexer.next_token()?), lexer.span()))).collect()
            },
            push: |pieces| {
                let (mut lexer, mut items) = (scanner::PushLexer::new(), Vec::new());
                for piece in pieces.map(Some).chain([None]) {
                    match piece {
                        Some(piece) => lexer.feed(piece),
                        None => lexer.finish(),
                    }
                    items.extend(std::iter::from_fn(|| Some((rule(lexer.next_token()?), lexer.span()))));
                }
                items
            },
        }
    }};
}

static SUBJECTS: [[Subject; 3]; LANGUAGES.len()] = include!(concat!(env!("OUT_DIR"), "/subjects.rs"));
static REFERENCES: LazyLock<Vec<Reference>> = LazyLock::new(|| LANGUAGES.iter().map(Reference::new).collect());

/// An input cut into pieces of two sizes in turn.
#[derive(Clone, Copy)]
struct Pieces<'a> {
    rest: &'a [u8],
    sizes: [usize; 2],
}

impl<'a> Pieces<'a> {
    fn cut(&mut self, most: usize) -> &'a [u8] {
        self.sizes.reverse();
        self.rest.split_off(..self.sizes[0].min(most).min(self.rest.len())).unwrap_or_default()
    }
}

impl<'a> Iterator for Pieces<'a> {
    type Item = &'a [u8];

    fn next(&mut self) -> Option<&'a [u8]> {
        Some(self.cut(usize::MAX)).filter(|piece| !piece.is_empty())
    }
}

impl Read for Pieces<'_> {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        self.cut(into.len()).read(into)
    }
}

/// The first three bytes choose the scanner and the sizes of the pieces, and the rest is the input.
pub fn check(data: &[u8]) {
    let [choice, first, second, raw @ ..] = data else { return };
    let language = usize::from(*choice) % LANGUAGES.len();
    let subject = &SUBJECTS[language][usize::from(*choice) / LANGUAGES.len() % 3];
    let sizes = [first, second].map(|&size| usize::from(size % 64) + 1);

    let input: Box<[u8]> = if LANGUAGES[language].bytes {
        raw.into()
    } else {
        raw.utf8_chunks().flat_map(|c| c.valid().bytes()).collect()
    };
    let expected = REFERENCES[language].scan(&input);
    assert_eq!((subject.slice)(&input), expected, "{} on a slice", subject.name);
    let pieces = Pieces { rest: &input, sizes };
    assert_eq!((subject.stream)(pieces), expected, "{} on a stream", subject.name);
    assert_eq!((subject.push)(pieces), expected, "{} when pushed", subject.name);

    // The reference says nothing about invalid UTF-8, but where it is cut must not matter.
    if input.len() < raw.len() {
        let uncut = (subject.stream)(Pieces { rest: raw, sizes: [usize::MAX; 2] });
        assert_eq!((subject.push)(Pieces { rest: raw, sizes }), uncut, "{} on invalid UTF-8", subject.name);
    }
}
