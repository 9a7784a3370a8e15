//! What is said about faulty specs, and that a spec means the same however it was saved.
#![cfg(feature = "file")]

use lexgen_core::{Config, Diagnostic, Level, Scanner, Source};

/// The errors of each spec, as the user sees them.
fn errors(specs: &[&str]) -> String {
    let report = |spec: &&str| {
        let faults = Scanner::compile(Source::new("a.l", spec)).expect_err(spec);
        let errors = faults.diagnostics().iter().filter(|found| found.level == Level::Error);
        errors.map(|error| error.render(faults.source(), false) + "\n\n").collect::<String>()
    };
    specs.iter().map(report).collect::<Vec<_>>().join("--------\n\n")
}

fn generate(source: Source) -> String {
    Scanner::compile(source).unwrap().generate().unwrap().text().to_owned()
}

#[test]
fn sections() {
    insta::assert_snapshot!(errors(&[
        "a ;\n",
        "/* a\n%%\n",
        "%{\nuse a;\n%%\n",
        "%top{\nuse a;\n%%\n",
        "%% x\n%{\n%}\n%%\nfn a() {}\n%%\n",
    ]));
}

#[test]
fn declarations() {
    insta::assert_snapshot!(errors(&[
        "%token A(i64 B\n%token C(&) self\n%token A\n%data Foo Bar\n%data Foo\n%error\n%derive 3\n%top x\n%%\n",
        "%tokn X\n%union\n%x\n%s A A INITIAL yy 1a\n%%\n",
        "%type T\n%token A\n%%\n",
    ]));
}

#[test]
fn definitions() {
    insta::assert_snapshot!(errors(&[
        "a {b}\nb {a}\nc ^a\na x\nd [a b] c\ne\nf = [0-9]\n# note\n1 a\ndigit [0-9]\n  word [a-z]+\n%%\n\
         {a} ;\n{f} ;\n{digt} ;\n{word} ;\n{other} ;\n"
    ]));
}

#[test]
fn options() {
    insta::assert_snapshot!(errors(&[
        "%option nodefalt frob\n%option backend=tabel\n%option max-states=0\n%option max-pattern-nesting=300\n\
         %option main=1\n%option name=1\n%option lex-compat\n%%\n",
        &format!("%option name={}\n%%\n", "A".repeat(65)),
        "%option no_std main stream\n%%\na yy.echo();\n",
        "%option stream\n%error &'input str\n%data &'input str\n%%\n",
        "%option stream safe\n%token A(&'input str)\n%%\na yy.emit(Token::A(yytext));\n",
    ]));
}

#[test]
fn patterns() {
    insta::assert_snapshot!(errors(&[
        "%%\n(a ;\nb) ;\n(?=a) ;\n(?q:a) ;\na| ;\n*a ;\na{3,2} ;\na{,3} ;\na/b/c ;\n\"a ;\na{-} ;\na{ ;\n(?#a ;\n",
        "%%\n\\p{Greec} ;\n\\u{d800} ;\n\\xff ;\n\\777 ;\na\\\n[z-a] ;\n[[:alfa:]] ;\n[a-\\d] ;\n[a ;\n",
        "%option bytes\n%%\n[^é\\xff] ;\n",
    ]));
}

#[test]
fn rules() {
    insta::assert_snapshot!(errors(&[
        "%x STRING\n%%\n<STRNG>a ;\n<B>a ;\n<STRING a ;\n<= ;\n<STRING>\n/* x */ a ;\n}\n<<EOF>> ;\n<<EOF>> ;\n<*>{\na |\n",
        "%%\na\n{\n    yy.echo();\n}\nb\n    => B\nc=>C\nd=> D\n",
    ]));
}

#[test]
fn actions() {
    insta::assert_snapshot!(errors(&[
        "%token Num(i64) Plus\n%%\n1 => Num\n2 => Plus(1)\n3 => Nun(2)\n4 => Zed(1)\n5 => Token::Plus\n6 -> Plus\n\
         7 => 3\n8 => Plus x\n9 => Num(1 2)\n0 => if (a) {}\n",
        "%%\na { f(; }\nb { yy.begin(FOO); }\nc { let x = 'ab'; }\nd { let = 1; }\ne )\nf { g(); /** h */ }\ng { \"\n",
        "%%\na { /* b\n%%\n",
        "%%\n%%\nfn f() {\n",
    ]));
}

#[test]
fn characters_pasted_from_a_handout_are_named() {
    insta::assert_snapshot!(errors(&[
        "digit\u{a0}[0-9]\n%token\u{a0}A\n%option name=“A”\n%%\na println!(“a”);\nb\u{a0}=> B\nc =>\u{a0}C\n"
    ]));
}

#[test]
fn limits_and_places_in_long_text() {
    insta::assert_snapshot!(errors(&[
        "%%\n((a{1000}){1000}){1000} ;\n",
        &format!("%%\n{} ;\n", "(".repeat(5000)),
        &format!("%%\n{}[z-a]{} ;\n", "é".repeat(5000), "b".repeat(5000)),
        &format!("a a\n{}a b\n%%\n", "\n".repeat(5000)),
    ]));
}

#[test]
fn the_arrow_can_still_be_matched() {
    generate(Source::new("a.l", "%%\na\n=> => Arrow\n==> => Long\n=> ;\nb=>c\n\"x=>Y\"\nz=> Token::Arrow\n"));
}

#[test]
fn a_doc_comment_after_an_action_is_a_comment() {
    let text =
        generate(Source::new("a.l", "%token B(u8)\n%%\na { f(); } /// one\nb => B(1) /** two */\nc ; /// three\n"));
    assert!(["// one", "// * two", "// three"].iter().all(|comment| text.matches(comment).count() == 1), "{text}");
}

#[test]
fn types_reach_the_file_as_they_are_written() {
    for written in
        ["dyn* A", "impl const A", "[u8; {fn f();}]", "(A,)", "()", "(A, /* b */ B)", "[u8; \"\n///@0\".len()]"]
    {
        let text = generate(Source::new("a.l", &format!("%data {written}\n%token A({written},)\n%%\n")));
        assert!(text.contains(&format!("= {written};")) && text.contains(&format!("A({written}),")), "{written}");
    }
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let source = Source::new("a\x1b[2J\n.l", "%option a\x1b[2J\u{202e}\u{9b}\n%%\n\x07\u{85}\\p{\x1b} ;\n");
    let shown = Scanner::compile(source).unwrap_err().to_string();
    assert!(!shown.contains(|c: char| (c.is_control() && c != '\n') || c == '\u{202e}'), "{shown:?}");
    assert!(shown.contains("a\\u{1b}[2J\\n.l:1:9"), "{shown}");
}

#[test]
fn any_span_can_be_rendered() {
    let source = Source::new("a.l", "é\n");
    for span in [1..1, 0..1, 2..9, 9..12] {
        assert!(Diagnostic::error("code", "message", span).render(&source, false).contains("a.l:"));
    }
}

const SPEC: &str = "/* café */\n%{\nconst A: u8 = 1;\n%}\n%token Num(u8)\n%x C\ndigit [0-9]\n%%\n{digit}+ => Num(A)\n\
                    é |\n# {\n    yy.begin(C);\n}\n<C>{\n. ;\n}\n%%\nfn f() {}\n";

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

#[test]
fn a_spec_gives_the_same_file_however_it_was_saved() {
    let marked = format!("\u{feff}{}", SPEC.replace('\n', "\r\n"));
    let forms = [
        SPEC.replace('\n', "\r\n").into(),
        SPEC.replace('\n', "\r").into(),
        SPEC.trim_end().into(),
        SPEC.replace("digit ", "digit\t").replace(" => ", "\t=>\t").into(),
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(SPEC, u16::to_le_bytes),
        utf16(SPEC, u16::to_be_bytes),
        SPEC.chars().map(|c| c as u8).collect(),
    ];
    let expected = generate(Source::new("a.l", SPEC));
    for (number, bytes) in forms.iter().enumerate() {
        assert!(generate(Source::read("a.l", &bytes[..], &Config::new()).unwrap()) == expected, "form {number}");
    }
}

#[test]
fn blanks_and_blank_lines_change_only_the_layout() {
    let code = |spec: &str| {
        let text = generate(Source::new("a.l", spec));
        text.lines().filter(|line| !line.contains("// a.l:")).flat_map(str::split_whitespace).collect::<String>()
    };
    for line_end in [" \t\n", "\n\n", "\n \t\n", "\n\x0c\n"] {
        assert!(code(&SPEC.replace('\n', line_end)) == code(SPEC), "{line_end:?}");
    }
}

#[test]
fn encodings() {
    let said = |bytes: &[u8]| match Scanner::compile(Source::decode("a.l", bytes)) {
        Ok(scanner) => scanner.warnings()[0].render(scanner.source(), false),
        Err(faults) => faults.diagnostics()[0].render(faults.source(), false),
    };
    let files: [&[u8]; 3] = [b"%%\ncaf\xe9 ;\n", b"\xef\xbb\xbf%%\ncaf\xe9 ;\n", b"\xff\xfe\0\0%\0\0\0%\0\0\0"];
    insta::assert_snapshot!(files.map(said).join("\n\n"));
}
