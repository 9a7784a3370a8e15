//! Compiled scanners of random specs against the naive scanner.

use crate::generated::{Compiled, Item, RANDOM};
use lexgen_model::{inputs, runner, sample, specs};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::TestError;

fn check(cases: u32, property: impl Fn(&Compiled, &[u8], &[Index], &[Item]) -> Result<(), TestCaseError>) {
    let forms: Vec<&[Compiled]> = RANDOM.chunk_by(|a, b| a.spec == b.spec).collect();
    let mut runner = runner(cases);
    for (spec, forms) in sample(specs(), forms.len()).iter().zip(forms) {
        runner = proptest::test_runner::TestRunner::new_with_rng(runner.config().clone(), runner.new_rng());
        let outcome = runner.run(&(inputs(spec), vec(any::<Index>(), 1..5)), |(input, cuts)| {
            let (bytes, expected) = (spec.encode(&input), spec.scan(&input, false));
            forms.iter().try_for_each(|scanner| property(scanner, &bytes, &cuts, &expected))
        });
        if let Err(TestError::Fail(reason, (input, _))) = &outcome {
            panic!("{reason}\n{}\n{:?}", spec.text(), String::from_iter(input));
        }
        assert!(outcome.is_ok());
    }
}

#[test]
fn slices_agree_with_the_naive_scanner() {
    check(120, |scanner, input, _, expected| {
        prop_assert_eq!((scanner.slice)(input), expected, "with {:?}", scanner.options);
        Ok(())
    });
}

#[test]
fn streams_agree_however_the_input_is_cut() {
    assert!(RANDOM.iter().any(|scanner| scanner.streams.len() == 2));
    check(50, |scanner, input, cuts, expected| {
        let mut cuts: Vec<usize> = cuts.iter().map(|cut| cut.index(input.len() + 1)).chain([0, input.len()]).collect();
        cuts.sort_unstable();
        let at_random = cuts.windows(2).map(|ends| &input[ends[0]..ends[1]]).collect();
        for pieces in [vec![input], at_random, input.chunks(1).collect()] {
            for scan in scanner.streams {
                prop_assert_eq!(scan(&pieces), expected, "with {:?} on {:?}", scanner.options, pieces);
            }
        }
        Ok(())
    });
}

/// The naive scanner takes only short inputs, on which it vouches for the tables. They vouch for the batches here.
#[test]
fn all_forms_agree_on_long_inputs() {
    let forms: Vec<&[Compiled]> = RANDOM.chunk_by(|a, b| a.spec == b.spec).collect();
    for (spec, forms) in sample(specs(), forms.len()).iter().zip(forms) {
        let table = forms.iter().find(|form| form.options.contains(&"backend=table")).unwrap();
        for input in sample(inputs(spec), 240).chunks(20).map(|inputs| spec.encode(&inputs.concat())) {
            let expected = (table.slice)(&input);
            for form in forms {
                let streamed = form.streams.iter().map(|scan| scan(&input.chunks(300).collect::<Vec<_>>()));
                for items in streamed.chain([(form.slice)(&input)]) {
                    let wrong = items.iter().zip(&expected).find(|(item, expected)| item != expected);
                    assert!(
                        items == expected,
                        "{wrong:?} with {:?}\n{}\n{}",
                        form.options,
                        spec.text(),
                        input.escape_ascii()
                    );
                }
            }
        }
    }
}

on_each_form! {
    fn a_large_set_of_keywords_is_told_from_near_misses(many_keywords) {
        for n in 0..300_u64 {
            let keyword = format!("k{:x}", n.pow(7) + 1);
            let text = format!("{keyword} {keyword}z {}z {keyword}", &keyword[..keyword.len() - 1]);
            let tokens: Vec<String> = Lexer::new(&text).map(|token| format!("{:?}", token.unwrap())).collect();
            assert_eq!(tokens, [&format!("K{n}"), "Name", "Name", &format!("K{n}")]);
        }
    }

    fn a_batch_never_looks_at_part_of_a_character(letters) {
        for (letter, lead) in ["é", "日", "𝒜"].into_iter().flat_map(|letter| (0..4).map(move |lead| (letter, lead))) {
            let text = " ".repeat(lead) + &letter.repeat(200);
            assert_eq!(Lexer::new(&text).spanned().collect::<Vec<_>>(), [Ok((lead, Token::Word, text.len()))]);
        }
    }

    fn an_automaton_too_large_for_code_matches_alike(large) {
        for bits in (0..1u32 << 15).step_by(7) {
            let text: String = (0..15).map(|bit| if bits >> bit & 1 == 1 { 'a' } else { 'b' }).collect();
            let expected = text[..5].rfind('a').map_or((0, Token::Other, 1), |last| (0, Token::Far, last + 11));
            assert_eq!(Lexer::new(&text).spanned().next(), Some(Ok(expected)));
        }
        let ends: Vec<usize> = Lexer::new(&"c".repeat(250)).spanned().map(|item| item.unwrap().2).collect();
        assert_eq!(ends, [100, 200, 250]);
    }
}
