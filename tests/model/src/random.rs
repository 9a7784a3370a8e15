//! Strategies for specs and inputs, over few symbols so that rules overlap.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::expression::Class;
use crate::{Context, Effect, Expression, Rule, Spec};

const SYMBOLS: &str = "aaabbcAB009_  \t\n\r\0éÿ+-=|(";
/// For scanners of text only.
const WIDE_SYMBOLS: [char; 3] = ['→', '変', '😀'];

const WORD: Class = ("[a-zA-Z0-9_]", |c| c.is_ascii_alphanumeric() || c == '_');
const CLASSES: [Class; 11] = [
    WORD,
    ("[ab]", |c| "ab".contains(c)),
    ("[a-c]", |c| "abc".contains(c)),
    ("[^a]", |c| c != 'a'),
    ("[^b\\n]", |c| !"b\n".contains(c)),
    ("[bé]", |c| "bé".contains(c)),
    ("[^é_]", |c| !"é_".contains(c)),
    ("[acegikmoq0 ]", |c| "acegikmoq0 ".contains(c)),
    ("\\s", |c| " \t\n\r".contains(c)),
    (".", |c| c != '\n'),
    ("(?s:.)", |_| true),
];
const WIDE_WORD: Class = ("[\\p{L}0-9_]", |c| c.is_alphanumeric() || c == '_');
const LETTER: Class = ("\\p{L}", char::is_alphabetic);

/// A runner that is the same on every run. `LEXGEN_SEED` chooses another series, for a longer hunt.
pub fn runner(cases: u32) -> TestRunner {
    let seed = std::env::var("LEXGEN_SEED").map_or(1, |seed| seed.parse().expect("LEXGEN_SEED is a number"));
    TestRunner::new(Config { cases, rng_seed: RngSeed::Fixed(seed), failure_persistence: None, ..Config::default() })
}

/// The first values of a strategy.
pub fn sample<S: Strategy>(strategy: S, count: usize) -> Vec<S::Value> {
    let mut runner = runner(1);
    (0..count).map(|_| strategy.new_tree(&mut runner).unwrap().current()).collect()
}

fn text(symbols: &str, lengths: std::ops::Range<usize>) -> impl Strategy<Value = String> + use<> {
    vec(select(symbols.chars().collect::<Vec<_>>()), lengths).prop_map(String::from_iter)
}

fn expressions(bytes: bool) -> impl Strategy<Value = Expression> + Clone {
    let classes = CLASSES.into_iter().chain((!bytes).then_some(LETTER)).collect::<Vec<_>>();
    let atoms = prop_oneof![
        4 => select(classes).prop_map(Expression::Class),
        5 => text("aaabbc0 \né", 1..4).prop_map(Expression::Text),
        1 => text("ab_", 1..3).prop_map(Expression::Caseless),
    ];
    let counts = || select(vec![(0, None), (0, None), (1, None), (1, None), (0, Some(1)), (2, None), (1, Some(3))]);
    let nested = atoms.prop_recursive(3, 10, 3, move |inner| {
        let pair = || [inner.clone(), inner.clone()].prop_map(Box::new);
        prop_oneof![
            12 => vec(inner.clone(), 2..4).prop_map(Expression::Sequence),
            5 => vec(inner.clone(), 2..4).prop_map(Expression::Choice),
            12 => (inner.clone(), counts()).prop_map(|(body, (min, max))| Expression::Repeat(Box::new(body), min, max)),
            1 => pair().prop_map(Expression::Both),
            1 => pair().prop_map(Expression::Except),
            1 => inner.clone().prop_map(|inner| Expression::Not(Box::new(inner))),
            1 => inner.clone().prop_map(|inner| Expression::NotContaining(Box::new(inner))),
        ]
    });
    nested.boxed()
}

fn rules(bytes: bool, rescans: bool) -> impl Strategy<Value = Rule> {
    let context = prop_oneof![12 => Just(Context::None), 1 => Just(Context::LineEnd), 2 => expressions(bytes).prop_map(Context::Follows)];
    let mut effects = vec![Effect::Token; 6];
    effects.extend([Effect::Skip, Effect::Skip, Effect::Skip, Effect::Begin(0), Effect::Begin(1)]);
    if rescans {
        effects.extend([Effect::Less, Effect::More, Effect::More, Effect::Reject, Effect::Begin(2)]);
    }
    let condition = proptest::option::weighted(0.2, 0..3usize);
    (condition, proptest::bool::weighted(0.1), expressions(bytes), context, select(effects)).prop_map(
        |(condition, line_start, head, context, effect)| Rule { condition, line_start, head, context, effect },
    )
}

/// Keywords and a rule for names, which a scanner tells apart by a hash.
fn keywords(bytes: bool) -> impl Strategy<Value = Vec<Rule>> {
    let word = prop_oneof![6 => text("abcA_0", 1..6), 2 => text("ab", 7..10), 1 => text("ab", 15..19)];
    let head = (word, proptest::bool::weighted(0.3))
        .prop_map(|(word, caseless)| if caseless { Expression::Caseless(word) } else { Expression::Text(word) });
    let name = select(vec![
        WORD,
        WORD,
        if bytes { WORD } else { WIDE_WORD },
        ("[a-zA-Z_]", |c| c.is_ascii_alphabetic() || c == '_'),
        ("[^ ]", |c| c != ' '),
    ])
    .prop_map(|class| Expression::Repeat(Box::new(Expression::Class(class)), 1, None));
    let effect = select(vec![Effect::Token, Effect::Token, Effect::Token, Effect::Skip, Effect::Begin(1)]);
    (vec((head, effect), 5..10), name)
        .prop_map(|(keywords, name)| keywords.into_iter().chain([(name, Effect::Token)]).map(plain_rule).collect())
}

/// The rest of a programming language: operators, numbers, blanks, indentation and comments.
fn punctuation() -> impl Strategy<Value = Vec<Rule>> {
    let any = |class: Class, min| Expression::Repeat(Box::new(Expression::Class(class)), min, None);
    let led = |first: &str, rest| Expression::Sequence(vec![Expression::Text(first.to_owned()), rest]);
    let digit: Class = ("[0-9]", |c| c.is_ascii_digit());
    let shapes = vec![
        (any(digit, 1), Effect::Token),
        (led("0", any(("[0-7]", |c| ('0'..='7').contains(&c)), 0)), Effect::Token),
        (led("-", any(digit, 1)), Effect::Token),
        (any(("[ \\t]", |c| " \t".contains(c)), 1), Effect::Skip),
        (Expression::Text(" ".to_owned()), Effect::Skip),
        (any(CLASSES[8], 1), Effect::Skip),
        (led("\n", any(("[ ]", |c| c == ' '), 0)), Effect::Token),
        (led("--", any(CLASSES[9], 0)), Effect::Skip),
        (led("a\"", any(("[^\\t]", |c| c != '\t'), 0)), Effect::Token),
        (any(("[+|]", |c| "+|".contains(c)), 1), Effect::Token),
    ];
    let operators = vec(text("+-=|\\(", 1..4).prop_map(|text| (Expression::Text(text), Effect::Token)), 3..9);
    (operators, proptest::sample::subsequence(shapes, 3..8))
        .prop_map(|(operators, shapes)| operators.into_iter().chain(shapes).map(plain_rule).collect())
}

fn plain_rule((head, effect): (Expression, Effect)) -> Rule {
    Rule { condition: None, line_start: false, head, context: Context::None, effect }
}

pub fn specs() -> impl Strategy<Value = Spec> {
    (proptest::bool::weighted(0.25), proptest::bool::weighted(0.3)).prop_flat_map(|(bytes, rescans)| {
        let language = (punctuation(), keywords(bytes), vec(rules(bytes, rescans), 0..3))
            .prop_map(|parts| <[_; 3]>::from(parts).concat());
        let with_keywords =
            (keywords(bytes), vec(rules(bytes, rescans), 1..7)).prop_map(|parts| <[_; 2]>::from(parts).concat());
        prop_oneof![4 => vec(rules(bytes, rescans), 1..7), 1 => with_keywords, 3 => language]
            .prop_map(move |rules| Spec { bytes, rules })
    })
}

/// Inputs made of the spec's own texts, single symbols, and runs that end on either side of a vector's width.
pub fn inputs(spec: &Spec) -> impl Strategy<Value = Vec<char>> + use<> {
    let symbols: Vec<char> = SYMBOLS.chars().chain(WIDE_SYMBOLS.into_iter().filter(|_| !spec.bytes)).collect();
    let texts: Vec<String> = spec.rules.iter().flat_map(|rule| rule.head.texts()).chain(["\r\n".to_owned()]).collect();
    let piece = prop_oneof![
        6 => select(symbols.clone()).prop_map(String::from),
        3 => select(texts.clone()),
        2 => select(texts.clone()).prop_map(|text| format!(" {text} ")),
        2 => (select(symbols), 5..36usize).prop_map(|(symbol, count)| symbol.to_string().repeat(count)),
        1 => (select(texts), 2..12usize).prop_map(|(text, count)| text.repeat(count)),
    ];
    vec(piece, 0..16).prop_map(|pieces| pieces.concat().chars().take(126).collect())
}
