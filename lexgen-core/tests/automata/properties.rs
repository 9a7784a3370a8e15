//! Seeded properties: the constructions against each other, and against brute force.

use std::sync::LazyLock;

use lexgen_core::automata::{Automaton, Regex, Steps};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::model::{self, LONGEST, Words, all_words};
use crate::{CONSTRUCTIONS, METHODS, canonical, of};

/// Being empty, starting or ending with a letter, and holding a pair: what a local language may forbid.
static SHAPES: LazyLock<Vec<Automaton>> = LazyLock::new(|| {
    let with = |a| [format!("{a}.*"), format!(".*{a}"), format!(".*{a}a.*"), format!(".*{a}b.*"), format!(".*{a}c.*")];
    "abc".chars().flat_map(with).map(|shape| of(&shape)).chain([of("\"\"")]).collect()
});

fn accepted(automaton: &Automaton) -> Words {
    all_words().into_iter().filter(|word| automaton.accepts(word).unwrap()).collect()
}

fn text(word: Vec<u8>) -> String {
    String::from_utf8(word).unwrap()
}

/// `witness` is as short as the shortest of `known`, which holds every witness that is short and over `abc`.
fn assert_shortest(witness: Option<Vec<u8>>, known: &Words) {
    let (witness, shortest) = (witness.map(text), known.iter().map(String::len).min());
    assert!(witness.as_ref().map_or(usize::MAX, |word| word.chars().count()) <= shortest.unwrap_or(usize::MAX));
    assert!(witness.is_none_or(|word| known.contains(&word) || !all_words().contains(&word)));
}

/// `PROPTEST_CASES` asks for a longer run.
fn config() -> Config {
    let config = Config { rng_seed: RngSeed::Fixed(1956), failure_persistence: None, ..Config::default() };
    if std::env::var_os("PROPTEST_CASES").is_some() { config } else { Config { cases: 64, ..config } }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn all_constructions_minimise_to_the_same_automaton(known in model::pattern()) {
        let regex: Regex = known.text.parse().unwrap();
        let minimal = of(&known.text).minimize().unwrap();
        prop_assert_eq!(accepted(&minimal), known.words);
        for via in CONSTRUCTIONS {
            let automaton = regex.automaton_with_steps(via, &mut Steps::new()).unwrap();
            prop_assert_eq!(canonical(&automaton), minimal.to_string(), "{:?}", via);
        }
        prop_assert_eq!(canonical(&of(&regex.to_string())), minimal.to_string());
    }

    #[test]
    fn a_pattern_comes_back_with_its_language(known in model::pattern(), via in prop::sample::select(&CONSTRUCTIONS[..])) {
        let regex: Regex = known.text.parse().unwrap();
        let automaton = regex.automaton(via).unwrap();
        for method in METHODS {
            for solved in [automaton.solve(method).unwrap(), regex.solve(method).unwrap()] {
                prop_assert_eq!(canonical(&of(&solved.to_string())), canonical(&automaton), "{:?}: {}", method, solved);
            }
        }
    }

    #[test]
    fn every_stage_and_solution_of_a_file_keeps_its_language(known in model::automaton()) {
        let automaton: Automaton = known.text.parse().unwrap();
        prop_assert_eq!(accepted(&automaton), known.words);
        let (free, dfa) = (automaton.remove_epsilons().unwrap(), automaton.determinize().unwrap());
        let complete = dfa.complete().unwrap();
        prop_assert!(!free.to_string().contains("\"\"") && dfa.is_deterministic() && complete.is_deterministic());
        prop_assert_eq!(complete.complete().unwrap().to_string(), complete.to_string());
        let shown = automaton.minimize_with_steps(&mut Steps::new()).unwrap();
        let solved = METHODS.map(|method| of(&automaton.solve_with_steps(method, &mut Steps::new()).unwrap().to_string()));
        for stage in [free, dfa, complete, shown, automaton.trim(), automaton.clone()].into_iter().chain(solved) {
            prop_assert_eq!(canonical(&stage.to_string().parse().unwrap()), canonical(&automaton));
        }
    }

    #[test]
    fn operations_agree_with_brute_force(left in model::automaton(), right in model::pattern()) {
        let (a, b, x, y) = (left.text.parse::<Automaton>().unwrap(), of(&right.text), &left.words, &right.words);
        for (name, automaton, words) in [
            ("union", a.union(&b), x | y),
            ("concat", a.concat(&b), model::concat(x, y)),
            ("star", a.star(), model::star(x)),
            ("complement", a.complement(), &all_words() - x),
            ("intersection", a.intersection(&b), x & y),
            ("difference", a.difference(&b), x - y),
            ("symmetric difference", a.symmetric_difference(&b), x ^ y),
            ("mirror", Ok(a.mirror()), x.iter().map(|word| word.chars().rev().collect()).collect()),
        ] {
            prop_assert_eq!(accepted(&automaton.unwrap().minimize().unwrap()), words, "{}", name);
        }
    }

    #[test]
    fn images_agree_with_brute_force(known in model::automaton(), image in model::pattern(), texts in ["[ab]{0,2}", "[abc]"]) {
        let automaton: Automaton = known.text.parse().unwrap();
        // An image without the empty word shortens nothing, so the short words of the result come from short words.
        let (image, images) = (of(&format!("{}{{-}}\"\"", image.text)), &image.words - &model::words([""]));
        let of_letter = |letter| match letter {
            'a' => images.clone(),
            'b' => model::words(["a"]),
            _ => model::words(["c"]),
        };
        let of_word = |word: &String| word.chars().fold(model::words([""]), |all, c| model::concat(&all, &of_letter(c)));
        let substituted = automaton.substitute(&[('a', image), ('b', of("a"))]).unwrap().minimize().unwrap();
        prop_assert_eq!(accepted(&substituted), known.words.iter().flat_map(of_word).collect::<Words>());

        let mapped = |word: &String| word.chars().map(|c| texts[usize::from(c == 'b')].as_str()).collect::<String>();
        let expected = all_words().into_iter().filter(|word| !word.contains('c') && automaton.accepts(mapped(word)).unwrap());
        let inverse = automaton.inverse_homomorphism(&[('a', &texts[0]), ('b', &texts[1])]).unwrap();
        prop_assert_eq!(accepted(&inverse), expected.collect::<Words>());
    }

    #[test]
    fn decisions_agree_with_brute_force(left in model::automaton(), right in model::pattern()) {
        let (a, b, x, y) = (left.text.parse::<Automaton>().unwrap(), of(&right.text), &left.words, &right.words);
        assert_shortest(a.word_outside(&b).unwrap(), &(x - y));
        assert_shortest(a.distinguishing_word(&b).unwrap(), &(x ^ y));
        let mut by_length: Vec<String> = x.iter().cloned().collect();
        by_length.sort_by_key(String::len);
        by_length.truncate(7);
        let listed: Vec<String> = a.shortest_words(7).unwrap().into_iter().map(text).collect();
        prop_assert_eq!(a.is_empty(), listed.is_empty());
        prop_assert_eq!(listed.into_iter().filter(|word| word.len() <= LONGEST).collect::<Vec<_>>(), by_length);

        // A language is infinite exactly if it has a word as long as its automaton has states.
        let is_finite = a.intersection(&of(&format!(".{{{},}}", a.state_count()))).unwrap().is_empty();
        let split = a.pumping().unwrap();
        prop_assert_eq!((a.is_finite().unwrap(), split.is_none()), (is_finite, is_finite));
        let pumped = |copies| split.as_ref().map(|s| [&s.prefix[..], &s.repeated.repeat(copies), &s.suffix].concat());
        prop_assert!((0..4).filter_map(pumped).all(|word| a.accepts(word).unwrap()));
        assert_shortest(pumped(1), &x.iter().filter(|word| a.pump(word).unwrap().is_some()).cloned().collect());
    }

    #[test]
    fn locality_agrees_with_its_definition(known in model::automaton()) {
        let automaton: Automaton = known.text.parse().unwrap();
        let absent = SHAPES.iter().filter(|shape| automaton.intersection(shape).unwrap().is_empty());
        let hull = absent.fold(of("[abc]*"), |hull, shape| hull.difference(shape).unwrap());
        prop_assert_eq!(automaton.non_local_word().unwrap(), hull.word_outside(&automaton).unwrap());
    }

    #[test]
    fn any_text_and_class_is_printed_as_it_is_read(chars in prop::collection::vec(prop_oneof![0u32..0x80, 0u32..0x3000], 1..6)) {
        let escaped: String = chars.iter().map(|c| format!("\\u{{{c:x}}}")).collect();
        for pattern in [format!("({escaped})+{escaped}"), format!("[{escaped}][^{escaped}]"), format!("[\\p{{Greek}}{escaped}]*")] {
            let (printed, minimal) = (pattern.parse::<Regex>().unwrap().to_string(), canonical(&of(&pattern)));
            prop_assert_eq!(&canonical(&of(&printed)), &minimal);
            prop_assert_eq!(canonical(&minimal.parse().unwrap()), minimal);
            let spec = lexgen_core::Source::new("pasted.l", &format!("%%\n{printed} => Token\n"));
            let won = lexgen_core::Scanner::compile(spec).unwrap().explain(1).unwrap();
            prop_assert_eq!(canonical(&of(&won[0].pattern)), canonical(&of(&format!("({pattern}){{-}}\"\""))));
        }
    }
}
