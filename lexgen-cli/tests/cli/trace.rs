use crate::{Folder, saved_forms};

#[test]
fn matches_show_with_their_place_rule_and_text() {
    let ended = Folder::new().feed("lexgen trace calc.l", "12+é\r\n\x1bx");
    assert_eq!((ended.status, ended.err.as_str()), (1, ""));
    insta::assert_snapshot!(ended.out);
}

#[test]
fn json_escapes_all_that_a_terminal_could_act_on() {
    let folder = Folder::new();
    folder.write("all.l", "%%\n(?s:.)+ => All\n");
    let out = folder.feed("lexgen trace all.l --format json", "\"\n\x1b\x7f\u{9b}\u{202e}é").quiet();
    let text = r#""\"\n\u001b\u007f\u009b\u202eé""#;
    assert_eq!(out, format!("{{\"rule\":1,\"condition\":\"INITIAL\",\"start\":0,\"end\":11,\"text\":{text}}}\n"));
}

#[test]
fn input_is_read_as_editors_save_it() {
    let folder = Folder::new();
    let expected = folder.feed("lexgen trace calc.l", "é 𐐀\r\n1").quiet();
    for form in saved_forms("é 𐐀\r\n1") {
        assert_eq!(folder.feed("lexgen trace calc.l", form).quiet(), expected);
    }
    let invalid = folder.feed("lexgen trace calc.l", b"1\r\n\xc3\xa9\xe9");
    invalid.fails(1, "<stdin>:2:2: invalid UTF-8 (a spec with `%option bytes`");
    assert!(folder.feed("lexgen trace calc.l --option bytes", b"\xff\xfe").out.contains(r#""\xfe""#));
}

#[test]
fn conditions_are_followed_unless_told_to_stay() {
    let folder = Folder::new();
    folder.write("two.l", "%x B\n%%\na { yy.begin(B); }\n<B>a { if yy.line() > 1 { yy.begin(INITIAL) } }\n");
    let conditions = |flags: &str| {
        let ended = folder.feed(&format!("lexgen trace two.l {flags}"), "aaa");
        let names: Vec<_> = ended.out.lines().filter_map(|line| line.split_whitespace().nth(1)).collect();
        (names.join(" "), ended.err.matches("two.l:4: the action of rule 2").count())
    };
    assert_eq!(conditions(""), ("INITIAL B B".into(), 1));
    assert_eq!(conditions("--stay"), ("INITIAL INITIAL INITIAL".into(), 0));
    assert_eq!(conditions("--start B"), ("B B B".into(), 1));
}
