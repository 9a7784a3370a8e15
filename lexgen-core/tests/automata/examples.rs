//! The textbook examples, with the values that textbooks give.

use lexgen_core::automata::{Automaton, Construction, Method, Regex};

use crate::{CONSTRUCTIONS, METHODS, canonical, of};

fn regex(pattern: &str) -> Regex {
    pattern.parse().unwrap()
}

#[test]
fn three_states_solve_to_a_short_pattern() {
    let automaton: Automaton = "start 1\naccept 1\n1 a 1\n1 b 2\n2 b 2\n2 [ac] 3\n3 c 1".parse().unwrap();
    let expected = "(a|bb*(a|c)c)*";
    for method in METHODS {
        let solved = automaton.solve(method).unwrap().to_string();
        assert_eq!(canonical(&of(&solved)), canonical(&of(expected)));
        assert!(method == Method::Paths || solved.len() <= 2 * expected.len(), "{solved}");
    }
}

#[test]
fn multiples_of_three_solve() {
    let automaton: Automaton = "start 0\naccept 0\n0 0 0\n0 1 1\n1 1 0\n1 0 2\n2 0 1\n2 1 2".parse().unwrap();
    for method in METHODS {
        assert_eq!(canonical(&of(&automaton.solve(method).unwrap().to_string())), canonical(&of("(0|1(01*0)*1)*")));
    }
}

#[test]
fn glushkov_has_a_state_for_each_position() {
    let regex = regex("c*(aa)?(b((a|c)?)*)*baa*");
    let (positions, automaton) = (regex.positions().unwrap(), regex.automaton(Construction::Glushkov).unwrap());
    assert_eq!((positions.first(), positions.last()), (&[1, 2, 4, 7][..], &[8, 9][..]));
    assert_eq!((1..=positions.count()).map(|position| positions.follow(position).len()).sum::<usize>(), 22);
    assert_eq!((automaton.state_count(), automaton.move_count()), (10, 4 + 22));
}

#[test]
fn derivatives_are_few() {
    assert_eq!(regex("(ab)*").derivatives().unwrap().len(), 2);
    assert_eq!(regex("(0|1)*00").derivatives().unwrap().len(), 3);
    assert_eq!(regex("(a|b)*a(a|b){9}").partial_derivatives().unwrap().len(), 11);
    for via in CONSTRUCTIONS {
        assert_eq!(regex("(0|1)*00").automaton(via).unwrap().minimize().unwrap().state_count(), 3);
    }
}

#[test]
fn local_languages() {
    for (pattern, witness) in
        [("a*", None), ("(ab)*", None), ("aa", Some("a")), ("a|(ab)*", Some("aba")), ("a(ab)*", Some("aa"))]
    {
        assert_eq!(of(pattern).non_local_word().unwrap().as_deref(), witness.map(str::as_bytes), "{pattern}");
    }
}

#[test]
fn solutions_read_as_a_person_would_write_them() {
    for (pattern, solved) in [
        ("(a*b)*a*", "[ab]*"),
        ("ab(ab)*", "(ab)+"),
        ("a|aa|aaa|aaaa|aaaaa", "a{1,5}"),
        ("\"//\".*", "\"//\"[^\\n]*"),
        ("else|while", "else|while"),
        ("[0-9][0-9]*(\\.[0-9][0-9]*|\"\")", "[0-9]+(\\.[0-9]+)?"),
        ("(a|b)*a(a|b){20}", "[ab]*a[ab]{20}"),
        ("\\p{XID_Start}\\p{XID_Continue}*", "\\p{XID_Start}\\p{XID_Continue}*"),
        ("\\p{L}{-}[x]", "\\p{L}{-}[x]"),
        ("(a+){&}(b+)", "[^\\s\\S]"),
        ("(a*){&}(b*)", "\"\""),
    ] {
        assert_eq!(regex(pattern).solve(Method::Elimination).unwrap().to_string(), solved);
    }
}

#[test]
fn an_erasing_homomorphism() {
    assert_eq!(
        canonical(&of("(ab)*c").substitute(&[('a', of("\"\"")), ('c', of("ab"))]).unwrap()),
        canonical(&of("b*ab"))
    );
}

#[test]
fn the_grammar_starts_with_its_start_symbol() {
    let grammar = |text: &str| text.parse::<Automaton>().unwrap().grammar();
    assert_eq!(grammar("start 2\naccept 1\n2 a 1\n2 b 3"), "X2 -> a X1\nX1 -> \"\"\n");
    assert_eq!(grammar("start p q\naccept q\np \"\" q"), "S -> X_p | X_q\nX_p -> X_q\nX_q -> \"\"\n");
    assert_eq!(grammar("start 1\naccept"), "X1 -> [^\\s\\S]\n");
}
