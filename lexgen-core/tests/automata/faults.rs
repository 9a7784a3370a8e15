//! Faulty input, and input that is too large.

use lexgen_core::automata::{Automaton, Construction, Error, Method, Regex, Steps};
use lexgen_core::{Config, Source};

use crate::{CONSTRUCTIONS, METHODS, canonical, of};

fn limited(pattern: &str, option: &str) -> Regex {
    Regex::read(&Source::new("pattern", pattern), &Config::new().option(option)).unwrap().0
}

#[test]
fn a_fault_in_a_file_has_its_place() {
    for (text, place, message) in [
        ("accept 1", (1, 1), "no start state"),
        ("start 1\n1 a", (2, 1), "a move needs"),
        ("start 1\nacept 1", (2, 1), "a move needs"),
        ("start 1\n1 [a 2", (2, 3), "never closed"),
        ("start 1\n1 a 2 3", (2, 7), "ends after"),
        ("start 1\n1 a$ 2", (2, 3), "only a rule"),
        ("start 1\n1 {x} 2", (2, 3), "no definition"),
        ("start 1 accept 2", (1, 9), "cannot name a state"),
        ("start é;", (1, 7), "the name of a state"),
    ] {
        let Err(Error::Faulty(faults)) = text.parse::<Automaton>() else { panic!("{text:?} was not refused") };
        let fault = &faults.diagnostics()[0];
        assert_eq!(faults.source().line_column(fault.span.start), place, "{text:?}");
        assert!(fault.message.contains(message), "{faults}");
    }
}

#[test]
fn what_may_be_a_slip_draws_a_warning() {
    for text in ["start 1\n1 a 1", "start 1\naccept l", "start 1\naccept 1\n1 a,b 1", "start 1\naccept 1\n1 ε 1"] {
        assert_eq!(Automaton::read(&Source::new("file", text), &Config::new()).unwrap().1.len(), 1, "{text:?}");
    }
    assert_eq!(Regex::read(&Source::new("pattern", "a | b"), &Config::new()).unwrap().1[0].span, 1..2);
}

#[test]
fn a_file_is_read_however_it_was_saved() {
    let text = "// Comment\r\nStart: 1\r\n\r\naccept 1, 2 \r\n\t1\t#\t2 # comment\r\n2 \" \" 2";
    let utf16 = |order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<u8>>();
    for bytes in [text.into(), format!("\u{feff}{text}").into(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
        let (automaton, warnings) = Automaton::read(&Source::decode("file", &bytes), &Config::new()).unwrap();
        assert_eq!((canonical(&automaton), warnings), (canonical(&of("(#\" \"*)?")), vec![]));
    }
}

#[test]
fn the_state_limit_holds_for_every_construction() {
    for via in CONSTRUCTIONS {
        let exponential = limited("[ab]*a[ab]{12}", "max-states=100").automaton(via).and_then(|nfa| nfa.minimize());
        for result in [exponential, limited("a{200}", "max-states=100").automaton(via)] {
            assert!(matches!(result, Err(Error::TooLarge { option: Some("max-states"), .. })), "{via:?}");
        }
    }
}

#[test]
fn a_solution_that_no_spec_could_hold_is_refused() {
    let exponential = limited("[ab]*a[ab]{5}", "max-pattern-size=200").automaton(Construction::Thompson).unwrap();
    let counter: String = (0..300).map(|state| format!("{state} a {0}\n{0} b {state}\n", state + 1)).collect();
    let deep: Automaton = format!("start 0\naccept 0\n{counter}").parse().unwrap();
    for method in METHODS {
        assert!(exponential.minimize().unwrap().solve(method).unwrap_err().to_string().contains("max-pattern-size"));
    }
    assert!(deep.solve(Method::Elimination).unwrap_err().to_string().contains("max-pattern-nesting"));
}

#[test]
fn long_and_deep_input_needs_no_deep_stack() {
    let word: String = (0..5000u32).map(|at| if at.count_ones() % 2 == 0 { 'a' } else { 'b' }).collect();
    let deep = format!("{}a{}", "(".repeat(99), "b)*".repeat(99));
    for via in CONSTRUCTIONS {
        assert!(word.parse::<Regex>().unwrap().automaton(via).unwrap().accepts(&word).unwrap());
        assert!(deep.parse::<Regex>().unwrap().automaton(via).unwrap().accepts("bb").unwrap());
    }
    for method in [Method::Elimination, Method::Arden] {
        assert!(of(&of(&word).solve(method).unwrap().to_string()).accepts(&word).unwrap());
    }
}

#[test]
fn the_working_stops_at_its_limit() {
    let mut steps = Steps::new();
    assert_eq!(of("a{2000}").minimize_with_steps(&mut steps).unwrap().state_count(), 2001);
    assert!(steps.to_string().len() < 201_000 && steps.to_string().ends_with("too long to show\n"));
}

#[test]
fn bytes_and_characters_do_not_mix() {
    let bytes = limited(r"\xff|é", "bytes").automaton(Construction::Thompson).unwrap();
    assert_eq!(bytes.shortest_words(3).unwrap(), [&b"\xff"[..], "é".as_bytes()]);
    assert!(matches!(bytes.union(&of("a")), Err(Error::Argument(_))));
    assert!(matches!(of("a").accepts(b"\xff"), Err(Error::Argument(_))));
}
