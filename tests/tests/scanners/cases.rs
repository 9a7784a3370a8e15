//! `data/cases.jsonl`: small specs, inputs and their right matches.

use lexgen_core::{Config, Scanner, Source};
use serde_json::{Value, json};

fn cases() -> Vec<Value> {
    include_str!("../../data/cases.jsonl").lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn input(case: &Value) -> &[u8] {
    case["input"].as_str().unwrap().as_bytes()
}

#[test]
fn through_trace() {
    for case in cases() {
        let config = if case["group"] == "flex" { Config::new().flex() } else { Config::new() };
        let scanner = Scanner::compile_with(Source::new("case.l", case["spec"].as_str().unwrap()), &config).unwrap();
        let matches =
            scanner.trace(input(&case)).unwrap().map(|found| json!([found.rule, found.span.start, found.span.end]));
        assert_eq!(matches.collect::<Value>(), case["matches"], "{}", case["name"]);
    }
}

#[test]
fn through_both_back_ends() {
    let cases = cases();
    assert_eq!(crate::generated::CASES.len(), 2 * cases.iter().filter(|case| case["group"] != "flex").count());
    for scanner in crate::generated::CASES {
        let case = &cases[scanner.spec];
        let matches =
            (scanner.slice)(input(case)).into_iter().map(|item| json!([item.rule, item.span.start, item.span.end]));
        assert_eq!(matches.collect::<Value>(), case["matches"], "{} with {:?}", case["name"], scanner.options);
    }
}
