use lexgen_example_calculator::lexer::Lexer;
use lexgen_example_calculator::{Variables, evaluate};

#[test]
fn tokens() {
    insta::glob!("inputs/*.txt", |path| {
        let text = std::fs::read_to_string(path).unwrap();
        insta::assert_snapshot!(Lexer::new(&text).snapshot());
    });
}

#[test]
fn products_bind_tighter_than_sums() {
    let variables = Variables::from([("x".to_owned(), 5)]);
    for (text, value) in [("7", 7), ("1 + 2 * 3", 7), ("(1 + 2) * 3", 9), ("2 * 3 + 4", 10), ("x * (x + 1)", 30)] {
        assert_eq!(evaluate(text, &variables), Ok(value), "{text}");
    }
}

#[test]
fn errors_tell_their_place() {
    let error = |text| evaluate(text, &Variables::new()).unwrap_err().to_string();
    assert_eq!(error("1 $ 2"), "at 2: unexpected character '$'");
    assert_eq!(error("1 +"), r#"at 3: expected NUM or ID or "(""#);
    assert_eq!(error("1 + y"), "at 4: this name has no value");
    assert_eq!(error("4294967296 * 4294967296"), "at 11: the result is too large");
}
