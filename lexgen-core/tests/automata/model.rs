//! Languages by brute force, as the sets of their short words over `abc`. None of this uses an automaton.

use std::collections::BTreeSet;

use proptest::prelude::*;

pub const LONGEST: usize = 4;

pub type Words = BTreeSet<String>;

/// A pattern or the text of an automaton, and its words.
#[derive(Clone, Debug)]
pub struct Known {
    pub text: String,
    pub words: Words,
}

pub fn all_words() -> Words {
    star(&words(["a", "b", "c"]))
}

pub fn words<'a>(list: impl IntoIterator<Item = &'a str>) -> Words {
    list.into_iter().map(String::from).collect()
}

pub fn concat(left: &Words, right: &Words) -> Words {
    let after = |head: &String| -> Vec<String> {
        right.iter().filter(|tail| head.len() + tail.len() <= LONGEST).map(|tail| format!("{head}{tail}")).collect()
    };
    left.iter().flat_map(after).collect()
}

pub fn star(body: &Words) -> Words {
    repeat(body, 0, LONGEST)
}

fn repeat(body: &Words, min: usize, max: usize) -> Words {
    std::iter::successors(Some(words([""])), |power| Some(concat(power, body)))
        .take(max + 1)
        .skip(min)
        .flatten()
        .collect()
}

pub fn pattern() -> impl Strategy<Value = Known> {
    let leaves = [
        ("a", &["a"][..]),
        ("a", &["a"]),
        ("b", &["b"]),
        ("b", &["b"]),
        ("c", &["c"]),
        ("(ab)", &["ab"]),
        ("[ab]", &["a", "b"]),
        ("[^a]", &["b", "c"]),
        ("\"\"", &[""]),
        (r"[^\s\S]", &[]),
    ];
    let leaf = prop::sample::select(leaves.to_vec())
        .prop_map(|(text, list)| Known { text: text.to_owned(), words: words(list.iter().copied()) });
    leaf.prop_recursive(4, 16, 2, |inner| (0..16u32, inner.clone(), inner, 0..3usize, 0..3usize).prop_map(operation))
}

fn operation((kind, left, right, min, more): (u32, Known, Known, usize, usize)) -> Known {
    let (a, b, x, y) = (left.text, right.text, left.words, right.words);
    let (text, words) = match kind {
        0..=3 => (format!("{a}{b}"), concat(&x, &y)),
        4..=6 => (format!("{a}|{b}"), &x | &y),
        7 | 8 => (format!("{a}*"), star(&x)),
        9 => (format!("{a}{{{min},}}"), repeat(&x, min, min + LONGEST)),
        10 | 11 => (format!("{a}{{{min},{}}}", min + more), repeat(&x, min, min + more)),
        12 => (format!("{a}{{&}}{b}"), &x & &y),
        13 => (format!("{a}{{-}}{b}"), &x - &y),
        14 => (format!("?^{a}"), &all_words() - &x),
        _ => (
            format!("?~{a}"),
            all_words().into_iter().filter(|word| !x.iter().any(|part| word.contains(part))).collect(),
        ),
    };
    Known { text: format!("({text})"), words }
}

/// With several start states, ε-moves, and states of no use.
pub fn automaton() -> impl Strategy<Value = Known> {
    let labels = vec![("a", &["a"][..]), ("b", &["b"]), ("[ac]", &["a", "c"]), ("\"\"", &[""]), ("\"ab\"", &["ab"])];
    let states = |count| prop::collection::vec(0..5usize, count);
    let moves = prop::collection::vec((0..5usize, prop::sample::select(labels), 0..5usize), 0..11);
    (states(1..3), states(0..4), moves).prop_map(|(starts, accepts, moves)| {
        let listed = |states: &[usize]| states.iter().map(|state| format!(" q{state}")).collect::<String>();
        let lines: String = moves.iter().map(|(from, (label, _), to)| format!("q{from} {label} q{to}\n")).collect();
        let mut reached = BTreeSet::new();
        let mut pending: Vec<_> = starts.iter().map(|&start| (start, String::new())).collect();
        while let Some((state, word)) = pending.pop() {
            if word.len() <= LONGEST && reached.insert((state, word.clone())) {
                for (_, (_, texts), to) in moves.iter().filter(|(from, ..)| *from == state) {
                    pending.extend(texts.iter().map(|text| (*to, format!("{word}{text}"))));
                }
            }
        }
        Known {
            text: format!("start{}\naccept{}\n{lines}", listed(&starts), listed(&accepts)),
            words: reached.into_iter().filter(|(state, _)| accepts.contains(state)).map(|(_, word)| word).collect(),
        }
    })
}
