//! The scanner confirms every example, and brute force confirms that it is shortest and that each proof is true.

use std::cell::Cell;
use std::collections::BTreeMap;

use lexgen_core::{Comparison, Example, Lookahead, Scanner};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::compile;
use crate::model::{CONDITIONS, Candidate, Context, Model, PLACES, Place, REJECT, Regex, Rule, model, rule, texts};

/// Runs `test` on seeded cases. It tells whether a case had the finding that it is about, and many must and many not.
fn check<S: Strategy>(cases: u32, strategy: S, test: impl Fn(S::Value) -> bool) {
    let config = Config { rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..Config::default() };
    let cases = if std::env::var_os("PROPTEST_CASES").is_some() { config.cases } else { cases };
    let found = Cell::new(0);
    let result = TestRunner::new(Config { cases, ..config }).run(&strategy, |case| {
        found.set(found.get() + u32::from(test(case)));
        Ok(())
    });
    result.unwrap_or_else(|failure| panic!("{failure}"));
    assert!((cases / 20..cases - cases / 20).contains(&found.get()), "{} of {cases} had a finding", found.get());
}

/// The real scanner of a model, with a way to start it at any place.
struct Real(Scanner);

impl Real {
    fn new(model: &Model) -> Self {
        let doors = "<DOOR>0[-\\n] { yy.begin(INITIAL); }\n<DOOR>1[-\\n] { yy.begin(OTHER); }\n";
        Self(compile(&(model.text().replace("OTHER\n%%", "OTHER DOOR\n%%") + doors)))
    }

    /// The rule and the length of the first match.
    fn first(&self, (condition, at_line_start): Place, text: &[u8]) -> Option<(usize, usize)> {
        let input = [&[b'0' + condition as u8, if at_line_start { b'\n' } else { b'-' }], text].concat();
        let found = self.0.trace(&input).unwrap().start_in("DOOR").unwrap().nth(1).unwrap();
        (found.rule != 0).then(|| (found.rule, found.span.len()))
    }
}

fn place_of(example: &Example) -> Place {
    (CONDITIONS.iter().position(|name| *name == example.condition).unwrap(), example.at_line_start)
}

fn inputs(most: u32) -> impl Iterator<Item = (Place, Vec<u8>)> {
    texts(most).flat_map(|text| PLACES.map(|place| (place, text.clone())))
}

#[test]
fn a_rule_is_dead_exactly_if_it_never_runs() {
    check(120, model(), |model| {
        let (scanner, real) = (compile(&model.text()), Real::new(&model));
        let dead = scanner.warnings().iter().filter(|warning| warning.code == "dead-rule");
        let dead: BTreeMap<_, _> =
            dead.map(|dead| (scanner.source().line_column(dead.span.start).0 - 3, dead)).collect();
        let mut unseen: Vec<usize> = (1..=model.0.len()).filter(|rule| !dead.contains_key(rule)).collect();
        for (place, text) in inputs(8) {
            if text.len() > 4 && unseen.is_empty() {
                break;
            }
            for run in model.runs(place, &text) {
                assert!(!dead.contains_key(&run.rule), "rule {} runs on {text:?}", run.rule);
                unseen.retain(|&rule| rule != run.rule);
            }
        }
        assert_eq!(unseen, [0; 0], "these never run");
        for (&number, warning) in &dead {
            let (rule, example) = (&model.0[number - 1], warning.example.as_ref().unwrap());
            assert!(rule.matches(example));
            assert!(!texts(example.len() as u32 - 1).any(|shorter| rule.matches(&shorter)));
            let place = (usize::from(warning.message.ends_with("in `OTHER`")), true);
            assert_ne!(real.first(place, example).unwrap().0, number);
            let is_hider =
                |other: &Candidate| other.rule != number && warning.message.contains(&format!("rule {} (", other.rule));
            assert!(model.candidates(place, example).iter().any(is_hider));
        }
        !dead.is_empty()
    });
}

#[test]
fn overlaps_are_complete_and_shortest() {
    check(100, model(), |model| {
        let (stats, real) = (compile(&model.text()).stats().unwrap(), Real::new(&model));
        let ties = |place, text: &[u8]| {
            let all = model.candidates(place, text);
            let losers = all.iter().skip(1).filter(|loser| loser.with_context == all[0].with_context);
            losers.map(|loser| (all[0].rule, loser.rule)).collect::<Vec<_>>()
        };
        let examples: BTreeMap<_, _> =
            stats.overlaps.iter().map(|tie| ((tie.winner, tie.loser), &tie.example)).collect();
        for (pair, example) in &examples {
            assert!(ties(place_of(example), &example.text).contains(pair));
            assert_eq!(real.first(place_of(example), &example.text).unwrap().0, pair.0);
        }
        for (place, text) in inputs(4) {
            assert!(ties(place, &text).iter().all(|pair| examples[pair].text.len() <= text.len()));
        }
        !examples.is_empty()
    });
}

#[test]
fn unmatched_inputs_are_shortest() {
    check(150, model(), |model| {
        let (stats, real) = (compile(&model.text()).stats().unwrap(), Real::new(&model));
        let examples: BTreeMap<_, _> = stats.unmatched.iter().map(|example| (place_of(example).0, example)).collect();
        examples.values().for_each(|example| assert_eq!(real.first(place_of(example), &example.text), None));
        for (place, text) in inputs(3).filter(|(place, text)| model.candidates(*place, text).is_empty()) {
            assert!(examples[&place.0].text.len() <= text.len());
        }
        examples.len() == 2
    });
}

#[test]
fn the_lookahead_is_reached_and_never_passed() {
    check(120, model(), |model| {
        let (stats, real) = (compile(&model.text()).stats().unwrap(), Real::new(&model));
        let is_read_whole = |place, text: &[u8], token| {
            assert_eq!((real.first(place, text).unwrap().1, model.reads(place, text)), (token, text.len()));
        };
        match stats.lookahead {
            Lookahead::Unbounded { x, y, z, token, .. } => {
                assert!(!y.is_empty());
                (0..4).for_each(|n| is_read_whole(place_of(&x), &[&x.text[..], &y.repeat(n), &z].concat(), token));
                true
            }
            Lookahead::Bounded { symbols, example, token, .. } => {
                assert_eq!(example.as_ref().map_or(0, |example| example.text.len() - token), symbols);
                example.iter().for_each(|example| is_read_whole(place_of(example), &example.text, token));
                for (place, text) in inputs(4) {
                    let first = model.candidates(place, &text).first().copied();
                    assert!(first.is_none_or(|first| model.reads(place, &text) - first.length <= symbols));
                }
                false
            }
            _ => unreachable!(),
        }
    });
}

/// A model and a small edit of it, which often changes nothing.
fn edited() -> impl Strategy<Value = (Model, Model)> {
    (model(), any::<[prop::sample::Index; 2]>(), rule(), 0..6).prop_map(|(old, places, fresh, edit)| {
        let mut new = old.0.clone();
        let [here, there] = places.map(|place| place.index(new.len()));
        match (edit, new[here].clone()) {
            (0, _) => new.swap(here, there),
            (1, _) => new.insert(here + 1, fresh),
            (2, Rule { context: Context::Of(_), .. }) => new[here].context = fresh.context,
            (3, Rule { head, context: Context::Of(context), .. }) => {
                // The same whole match, split at another place.
                new[here].head = Regex::Then(head.into(), Regex::Optional(context.clone().into()).into());
                new[here].context = Context::Of(Regex::Optional(context.into()));
            }
            (4, rule @ Rule { head: Regex::Or(..), .. }) => {
                let Regex::Or(left, right) = rule.head.clone() else { unreachable!() };
                new.splice(here..=here, [left, right].map(|head| Rule { head: *head, ..rule.clone() }));
            }
            (_, rule) => new[here].head = Regex::Or(rule.head.into(), fresh.head.into()),
        }
        (old, Model(new))
    })
}

fn check_diff(ignores_actions: bool) {
    check(150, edited(), |(old, new)| {
        let outcome = |model: &Model, place, text: &[u8]| -> Vec<(usize, usize)> {
            let runs = model.runs(place, text).into_iter().take(if ignores_actions { 1 } else { usize::MAX });
            runs.map(|run| (if ignores_actions { run.rule } else { model.0[run.rule - 1].action }, run.length))
                .collect()
        };
        let differ = |place, text: &[u8]| outcome(&old, place, text) != outcome(&new, place, text);
        let comparison = if ignores_actions { Comparison::new().ignore_actions() } else { Comparison::new() };
        let Some(difference) = compile(&old.text()).diff(&compile(&new.text()), comparison).unwrap() else {
            assert_eq!(inputs(4).find(|(place, text)| differ(*place, text)), None);
            return false;
        };
        let (place, text) = (place_of(&difference.example), &difference.example.text);
        assert!(differ(place, text));
        assert_eq!(inputs(text.len().min(6) as u32 - 1).find(|(place, text)| differ(*place, text)), None);
        for (model, response) in [(&old, &difference.old), (&new, &difference.new)] {
            let taken: Vec<_> = response.taken.iter().map(|taken| (taken.rule, taken.length)).collect();
            assert_eq!(taken.first().copied(), Real::new(model).first(place, text));
            assert_eq!(taken.len(), outcome(model, place, text).len());
        }
        true
    });
}

#[test]
fn specs_are_alike_exactly_if_their_actions_agree() {
    check_diff(false);
}

#[test]
fn specs_are_alike_exactly_if_their_rule_numbers_agree() {
    check_diff(true);
}

#[test]
fn line_end_and_nodefault_examples_are_unmatched() {
    check(200, model(), |model| {
        let scanner = compile(&model.text().replace("%x OTHER", "%option nodefault\n%x OTHER"));
        let real = Real::new(&model);
        for warning in scanner.warnings() {
            let example = warning.example.as_deref().unwrap_or_default();
            match warning.code {
                "unmatched-input" => assert_eq!(real.first((0, !warning.message.contains("after")), example), None),
                "crlf" => {
                    assert!(scanner.trace(example).unwrap().any(|found| found.is_error));
                    let with_lf = [example.strip_suffix(b"\r\n").unwrap(), b"\n"].concat();
                    assert!(!scanner.trace(&with_lf).unwrap().next().unwrap().is_error);
                }
                _ => {}
            }
        }
        scanner.warnings().iter().any(|warning| warning.code == "crlf")
    });
}

/// The symbols that all matches in `text` cover, with their context.
fn work(model: &Model, condition: usize, text: &[u8]) -> usize {
    let (mut at, mut work) = (0, 0);
    while at < text.len() {
        let runs = model.runs((condition, at == 0 || text[at - 1] == b'\n'), &text[at..]);
        work += runs.iter().map(|run| run.with_context).sum::<usize>();
        at += runs.last().filter(|last| model.0[last.rule - 1].action != REJECT).map_or(1, |last| last.length);
    }
    work
}

#[test]
fn quadratic_growth_on_a_short_family_is_reported() {
    check(100, model(), |model| {
        if compile(&model.text()).warnings().iter().any(|warning| warning.code == "non-linear") {
            return true;
        }
        for (y, z) in texts(1).flat_map(|y| texts(1).chain([vec![]]).map(move |z| (y.clone(), z))) {
            let [short, middle, long] = [6, 12, 18].map(|n| work(&model, 0, &[y.repeat(n), z.clone()].concat()));
            assert!(short + long < 2 * middle + 12, "{y:?} {z:?}");
        }
        false
    });
}
