//! A spec that would blow up is refused with the limit and the line, and large real specs stay inside the limits.
#![cfg(all(feature = "file", feature = "analysis"))]

use lexgen_core::{Config, Faults, Scanner, Source};

const MANY: usize = 200_000;

fn rule(pattern: &str, action: &str) -> String {
    format!("%%\nx ;\n{pattern} {action}\ny ;\n")
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|number| line(number) + "\n").collect()
}

/// Takes a spec all the way, on a stack as small as that of a thread that was given no size.
fn build(spec: &str, options: &[&str]) -> Result<Scanner, Faults> {
    let config = options.iter().copied().fold(Config::new(), Config::option);
    let job = || {
        let scanner = Scanner::compile_with(Source::new("big.l", spec), &config)?;
        scanner.generate().map(|_| scanner)
    };
    std::thread::scope(|scope| {
        std::thread::Builder::new().stack_size(2 << 20).spawn_scoped(scope, job).unwrap().join().unwrap()
    })
}

#[track_caller]
fn assert_refused(spec: &str, options: &[&str], limit: &str, line: usize) {
    let Err(faults) = build(spec, options) else { panic!("accepted in spite of {limit}") };
    let shown = faults.to_string();
    assert!(shown.len() < 600, "{shown}");
    assert!(shown.starts_with("error[limit]") && shown.contains(limit), "{shown}");
    assert!(shown.contains(&format!("big.l:{line}:")), "{shown}");
}

#[test]
fn an_automaton_of_exponential_size_is_refused() {
    assert_refused(&rule("[ab]*a[ab]{40}", ";"), &[], "max-states", 3);
    for pattern in ["(?^[ab]*a[ab]{40})", "(?~a[ab]{40}c)", "(.*){&}([ab]*a[ab]{40})", "x+/[ab]{40}a[ab]*"] {
        assert_refused(&rule(pattern, ";"), &["max-states=2000"], "max-states", 3);
    }
}

#[test]
fn few_states_with_huge_rows_are_refused() {
    let spec = "%%\n".to_owned() + &lines(8000, |n| format!("\\u{{{:x}}} ;", 0x10000 + n));
    assert!(build(&spec, &[]).unwrap_err().to_string().contains("`max-states` passed: more work"));
}

#[test]
fn expansion_is_refused_before_it_is_made() {
    for pattern in ["((a{1000}){1000}){1000}", "a{4294967295}", "a{99999999999999999999}", "(a{65536}){65536,}"] {
        assert_refused(&rule(pattern, ";"), &[], "max-pattern-size", 3);
    }
    let doubling = "d0 a\n".to_owned() + &lines(60, |n| format!("d{} {{d{n}}}{{d{n}}}", n + 1));
    assert_refused(&(doubling + &rule("{d60}", ";")), &[], "max-pattern-size", 64);
}

#[test]
fn what_is_read_but_never_expanded_counts_too() {
    let small = ["max-pattern-size=2000"];
    assert_refused(&rule(&format!("[{}]", "\\W".repeat(5000)), ";"), &small, "max-pattern-size", 3);
    assert_refused(&rule(&format!(".{}", "{-}.".repeat(5000)), ";"), &small, "max-pattern-size", 3);
    assert_refused(&rule(&format!("(?i:{})", "\\p{Any}".repeat(100)), ";"), &small, "max-pattern-size", 3);
    let unused = lines(3, |n| format!("d{n} {}", ".".repeat(1000)));
    assert_refused(&(unused + "%%\n"), &small, "max-pattern-size", 3);
}

#[test]
fn deep_patterns_are_refused() {
    let nested = |open: &str, depth| open.repeat(depth) + "a" + &")".repeat(depth);
    for pattern in [nested("(", MANY), nested("(?^", MANY), "(?x:".repeat(MANY), "a".to_owned() + &"*".repeat(MANY)] {
        assert_refused(&rule(&pattern, ";"), &[], "max-pattern-nesting", 3);
    }
    let chain = "d0 a\n".to_owned() + &lines(1000, |n| format!("d{} {{d{n}}}", n + 1));
    assert_refused(&(chain + &rule("{d1000}", ";")), &[], "max-pattern-nesting", 1004);
    for pattern in [nested("(", 200), nested("(a|b", 99), nested("(?^", 99)] {
        build(&rule(&format!("x+/{pattern}"), ";"), &[]).unwrap();
    }
}

/// Ways to nest Rust, as the text before the core, the core and the text after it.
#[rustfmt::skip]
const EXPRESSIONS: [[&str; 3]; 40] = [
    ["{", "x", "}"], ["(", "x", ")"], ["[", "x", "]"], ["f(", "x", ")"], ["S{a:", "x", "}"], ["m!(", "x", ")"],
    ["-", "x", ""], ["!", "x", ""], ["&", "x", ""], ["*", "x", ""], [".. ", "x", ""], ["return ", "x", ""],
    ["||", "x", ""], ["|a|", "x", ""], ["|a, b| ", "x", ""], ["move |a, b| ", "x", ""], ["x=", "x", ""], ["x+=", "x", ""],
    ["x<<=", "x", ""], ["x>>=", "x", ""], ["", "x", ".f()"], ["", "x", "+x"], ["", "x", "?"], ["", "x", " as u8"],
    ["", "x", "[0]"], ["if x {} else ", "{}", ""], ["if ", "x", " {} else {}"], ["match ", "x", " {}"],
    ["match x {_=>", "x", "}"], ["if x {", "x", "}"], ["{fn f(){", "", "}}"], ["{let _=", "x", ";}"],
    ["(", "x", ").a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a.a"],
    ["{impl A{fn f(){", "", "}}}"], ["x||&", "x", ""], ["f::<{", "x", "}>()"],
    ["#[a]|a, b|", "x", ""], ["-return x==", "x", ""], ["'a: loop {", "x", "}"], ["{mod m{const A: T=", "x", ";}}"],
];

#[rustfmt::skip]
const TYPES: [[&str; 3]; 11] = [
    ["A<", "T", ">"], ["A<B, ", "T", ", C>"], ["&", "T", ""], ["[", "T", "]"], ["(", "T", ",)"], ["fn() -> ", "T", ""],
    ["<", "T", " as A>::B"], ["dyn Fn() -> ", "T", ""], ["A<B = ", "T", ">"], ["&'a &&mut ", "T", ""], ["&&A<B, ", "T", ">"],
];

/// Finds the deepest code of a form that is accepted. If the limit lets through too much, the stack overflows.
fn deepest([before, core, after]: [&str; 3], spec: impl Fn(String) -> String, line: usize) -> usize {
    let spec = |depth| spec(before.repeat(depth) + core + &after.repeat(depth));
    let (mut accepted, mut refused) = (1, 2100);
    assert_refused(&spec(refused), &[], "max-action-nesting", line);
    while refused - accepted > 1 {
        let depth = (accepted + refused) / 2;
        match Scanner::compile(Source::new("big.l", &spec(depth))) {
            Ok(_) => accepted = depth,
            Err(_) => refused = depth,
        }
    }
    build(&spec(accepted), &[]).unwrap();
    accepted
}

#[test]
fn the_deepest_rust_that_is_accepted_fits_the_stack() {
    assert_refused(&rule("a", &("{".repeat(MANY) + &"}".repeat(MANY))), &[], "max-action-nesting", 3);
    assert_refused(&("%%\n".to_owned() + &"a {\n".repeat(MANY)), &[], "max-action-nesting", 2);
    for form in EXPRESSIONS {
        assert!(deepest(form, |code| rule("a", &format!("let _ = {code};")), 3) >= 8, "{form:?}");
    }
    assert!(deepest(["a::", "b", ""], |path| rule("a", &format!("use {path};")), 3) >= 8);
    for form in TYPES {
        assert!(deepest(form, |code| format!("%data {code}\n%%\n"), 1) >= 8, "{form:?}");
    }
    for form in [["a @ ", "b", ""], ["S(", "b", ")"], ["&", "b", ""], ["box ", "b", ""]] {
        assert!(deepest(form, |code| rule("a", &format!("let {code} = x;")), 3) >= 8, "{form:?}");
    }
}

#[test]
fn long_lists_are_refused() {
    let few = ["max-items=1000"];
    assert_refused(&("%%\n".to_owned() + &"a\n".repeat(2000)), &few, "max-items", 1002);
    assert_refused(&(lines(2000, |n| format!("d{n} a")) + "%%\n"), &few, "max-items", 1001);
    for directive in ["%token A", "%derive A", "%option main"] {
        assert_refused(&(format!("{directive}\n").repeat(2000) + "%%\n"), &few, "max-items", 1001);
    }
    assert_refused(&format!("%%\n<{}*>a\n", "*,".repeat(2000)), &few, "max-items", 2);

    let conditions = |count| lines(count, |n| format!("%s C{n}")) + "%%\n";
    assert_refused(&conditions(2000), &[], "start conditions", 1000);
    assert_refused(&(conditions(959) + &"a\n".repeat(100)), &few, "max-items", 962);
    assert_refused(&(conditions(959) + &"<*>{\n".repeat(100)), &few, "max-items", 962);
}

#[test]
fn too_much_rust_is_refused() {
    assert_refused(&("%%\n".to_owned() + &"a f()\n".repeat(20_000)), &[], "max-code-size", 11_942);
    assert_refused(&rule("a", &"a;".repeat(1000)), &["max-code-size=1000"], "max-code-size", 3);
    assert_refused(&format!("%token A({})\n%%\n", "u8,".repeat(1000)), &["max-code-size=1000"], "max-code-size", 1);
}

#[test]
fn an_endless_spec_is_read_only_up_to_the_limit() {
    let source = Source::read("big.l", std::io::repeat(b'\0'), &Config::new()).unwrap();
    assert_refused(source.text(), &[], "max-spec-size", 1);
}

#[test]
fn a_limit_can_be_raised() {
    let spec = "%option max-states=50\n".to_owned() + &rule("a{100}", ";");
    assert_refused(&spec, &[], "max-states", 4);
    build(&spec, &["max-states=200"]).unwrap();
}

#[test]
fn reports_stay_short_however_many_and_far_apart_the_faults() {
    let far_apart = format!("a a\n{}{}%%\n", "\n".repeat(MANY), "a a\n".repeat(1000));
    let one_line = format!("%option {}\n%%\n", "x ".repeat(MANY));
    let unclosed = format!("%%\n{}{}", "a (\n".repeat(50), " ".repeat(1 << 20));
    let misspelt = build(&("%%\n".to_owned() + &"// allow(x)\n".repeat(1000)), &[]).unwrap_err();
    assert_eq!(misspelt.diagnostics().len(), 100);
    for spec in [far_apart, one_line, unclosed] {
        let shown = build(&spec, &[]).unwrap_err().to_string();
        assert!(shown.len() < 50_000 && shown.contains("too many errors to go on"));
    }
    let warned = build(&rule(&"“".repeat(3000), ";"), &[]).unwrap();
    assert_eq!(warned.warnings().iter().filter(|warning| warning.code == "look-alike").count(), 1000);
}

#[test]
fn ten_thousand_keywords_are_inside_the_limits() {
    let keyword = |n: usize| format!("k{:x}", (n as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32);
    let spec = format!("%%\n{}[a-z0-9]+ => Name\n", lines(10_000, |n| format!("{} => K{n}", keyword(n))));
    let scanner = build(&spec, &[]).unwrap();
    assert_eq!(scanner.trace(keyword(9999).as_bytes()).unwrap().next().unwrap().rule, 10_000);
}

#[test]
fn demanding_patterns_are_inside_the_limits() {
    for pattern in ["[01]{0,14}1[01]{0,14}", "\\p{L}{1,10}", "(?i:\\p{L}+)", "a{1000}"] {
        for unit in ["std", "bytes"] {
            build(&rule(pattern, "=> A"), &[unit]).unwrap();
        }
    }
}

#[test]
fn long_actions_are_inside_the_limits() {
    let each = |part: fn(usize) -> String| lines(200, part);
    for action in [
        each(|n| format!("if yytext == \"{n}\" && yy.line() >= {n} || !f(-{n}) {{ g({n})?; }} else")) + "{}",
        each(|n| format!("if let Some(x) = yytext.strip_prefix(\"{n}\") {{ return x.parse::<u8>(); }} else")) + "{}",
        format!("match yytext {{ {} }}", each(|n| format!("\"{n}\" | \"a\" if x < {n} => {{ Token::A(|x| x) }}"))),
        format!("matches!(c, {} 0)", each(|n| format!("{n}..={n} |"))),
        format!("[{}]", each(|n| format!("(1 << {n}, &[-{n}]),"))),
        each(|n| format!("*x == {n} || x < -{n} && !y ||")) + "y",
        each(|n| format!("x << {n} | a::B::C{n} |")) + "y",
        "if let Some(x) = f(&y) { match x { _ => { ".repeat(6) + "g(h(&[1]))" + &"} } }".repeat(6),
        "x".to_owned() + &each(|n| format!(".replace(\"{n}\", \"\")?")),
        each(|n| format!("if a < {n} {{ *b += 1 }} #[cfg(test)] for c in 0..{n} {{}}")),
    ] {
        build(&rule("a", &format!("{{ {action} }}")), &[]).unwrap();
    }
}
