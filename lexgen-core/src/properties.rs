//! Every stage of the pipeline against the naive scanner of `lexgen-model`, on seeded random specs.

use lexgen_model::{inputs, runner, specs};
use proptest::prelude::*;

use crate::dfa::Dfa;
use crate::ids::{ConditionId, RuleId, StateId};
use crate::nfa::{Closure, Nfa};
use crate::pattern::{END, Symbol};
use crate::spec::Spec;
use crate::{Scanner, Source};

/// The length and the rule, from 1, of the longest match.
type Longest = Option<(usize, usize)>;

fn longest(winners: impl Iterator<Item = Option<RuleId>>) -> Longest {
    winners.zip(1..).filter_map(|(rule, length)| Some((length, rule?.index() + 1))).last()
}

fn by_nfa(nfa: &Nfa, entry: usize, symbols: &[Symbol]) -> Longest {
    let mut closure = Closure::new(nfa);
    let mut states = closure.of(&nfa.entries[entry]).to_vec();
    longest(symbols.iter().map(|&symbol| {
        let edges = states.iter().flat_map(|&state| &nfa.state(state).edges);
        let moved: Vec<StateId> = edges.filter(|(label, _)| label.contains(symbol)).map(|&(_, to)| to).collect();
        states = closure.of(&moved).to_vec();
        states.iter().filter_map(|&state| nfa.state(state).accepts).min()
    }))
}

fn by_dfa(dfa: &Dfa, entry: usize, symbols: &[Symbol]) -> Longest {
    let mut state = dfa.entries[entry];
    longest(symbols.iter().map(|&symbol| {
        state = dfa.walk(state, [symbol]);
        dfa.winner(state)
    }))
}

fn check(cases: u32, property: impl Fn(&lexgen_model::Spec, &Scanner, &[Vec<char>]) -> Result<(), TestCaseError>) {
    let examples = specs().prop_flat_map(|spec| (proptest::collection::vec(inputs(&spec), 6), Just(spec)));
    let outcome = runner(cases).run(&examples, |(inputs, model)| {
        property(&model, &Scanner::compile(Source::new("random.l", &model.text())).unwrap(), &inputs)
    });
    if let Err(proptest::test_runner::TestError::Fail(reason, (inputs, model))) = &outcome {
        panic!("{reason}\n{}\n{:?}", model.text(), inputs.iter().map(String::from_iter).collect::<Vec<_>>());
    }
    assert!(outcome.is_ok());
}

#[test]
fn each_automaton_finds_the_longest_match() {
    check(150, |model, scanner, inputs| {
        let spec = &scanner.spec;
        let nfa = spec.nfa(spec.rule_ids(), &mut spec.budget()).unwrap();
        let minimal = scanner.dfa.clone().winners_only().minimize();
        for (input, condition) in inputs.iter().zip([0, 0, 0, 0, 1, 2]) {
            let symbols: Vec<Symbol> = input.iter().map(|&c| c.into()).chain([END]).collect();
            for start in (0..input.len()).step_by(5) {
                let expected = model.matches(input, start, condition).first().map(|&(length, rule, _)| (length, rule));
                let entry = Spec::entry(ConditionId::new(condition), start == 0 || input[start - 1] == '\n');
                prop_assert_eq!(by_nfa(&nfa, entry, &symbols[start..]), expected);
                prop_assert_eq!(by_dfa(&scanner.dfa, entry, &symbols[start..]), expected);
                prop_assert_eq!(by_dfa(&minimal, entry, &symbols[start..]), expected);
            }
        }
        Ok(())
    });
}

#[test]
fn both_minimisers_give_the_same_automaton() {
    check(300, |_, scanner, _| {
        for dfa in [scanner.dfa.clone(), scanner.dfa.clone().winners_only()] {
            let (hopcroft, moore) = (dfa.minimize(), dfa.minimize_by_moore());
            prop_assert_eq!(hopcroft.len(), moore.len());
            prop_assert!(hopcroft == moore);
        }
        Ok(())
    });
}

#[test]
#[cfg(feature = "analysis")]
fn a_trace_agrees_with_the_naive_scanner() {
    check(200, |model, scanner, inputs| {
        for input in inputs {
            let expected: Vec<_> = model.scan(input, true).into_iter().map(|item| (item.rule, item.span)).collect();
            let bytes = model.encode(input);
            prop_assert_eq!(
                scanner.trace(&bytes).unwrap().map(|found| (found.rule, found.span)).collect::<Vec<_>>(),
                expected
            );
        }
        Ok(())
    });
}
