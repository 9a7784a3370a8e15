//! `lexgen regex`, `check --explain` and `build --via` as a user runs them.

use std::process::Command;

const FILES: [(&str, &str); 4] = [
    ("three.txt", "start 1\naccept 1\n1 a 1\n1 b 2\n2 b 2\n2 [ac] 3\n3 c 1\n"),
    ("loose.txt", "start p q\naccept r\np a p\np \"\" q\nq b r\nq c trap\n"),
    ("faulty.txt", "start 1\nacept 2\n1 [a 2\n"),
    ("words.l", "%%\nif => If\n[a-z]+ => Word\n"),
];

/// The arguments of each command follow `prefix`. Standard error is marked with `!`.
fn transcript(prefix: &str, commands: &[&str]) -> String {
    let folder = tempfile::tempdir().unwrap();
    FILES.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    let run = |command: &&str| {
        let arguments = prefix.split_whitespace().chain(command.split(' '));
        let output = Command::new(env!("CARGO_BIN_EXE_lexgen")).args(arguments).current_dir(&folder).output().unwrap();
        let [printed, errors] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        let errors: String = errors.lines().filter(|line| !line.is_empty()).map(|line| format!("! {line}\n")).collect();
        format!("$ {prefix} {command}\n{errors}{printed}status {}\n\n", output.status.code().unwrap())
    };
    commands.iter().map(run).collect()
}

#[test]
fn questions() {
    insta::assert_snapshot!(transcript(
        "regex",
        &[
            "match -?[0-9]+ -12",
            "match @three.txt bc",
            "match A a --option caseless",
            "equiv @three.txt (a|bb*(a|c)c)*",
            "equiv a+ a*",
            "subset if|else [a-z]+",
            "subset .+ [a-z]+",
            "info a(ab)*",
            "info @three.txt --words 3 --pump bbacbac",
            "info a{&}b",
        ]
    ));
}

#[test]
fn automata() {
    insta::assert_snapshot!(transcript(
        "regex automaton",
        &[
            "(a|b)*abb --steps",
            "(a|b)*ab --via glushkov --stage nfa --steps",
            "(0|1)*00 --via derivatives --stage nfa --steps",
            "(0|1)*00 --via antimirov --stage nfa --steps",
            "@loose.txt --stage epsilon-free --trim --steps",
            "@loose.txt --stage dfa --complete --alphabet d",
            "@three.txt --format grammar",
            "@loose.txt --stage nfa --format mermaid",
            "a{&}b",
        ]
    ));
}

#[test]
fn solving() {
    insta::assert_snapshot!(transcript(
        "regex solve",
        &[
            "@three.txt --steps",
            "@three.txt --via arden --steps",
            "@three.txt --via paths --steps",
            "@loose.txt --via arden --steps",
            r#""/*"(?~"*/")"*/""#,
        ]
    ));
}

#[test]
fn operations() {
    insta::assert_snapshot!(transcript(
        "regex",
        &[
            "map ab* --mirror",
            "map a*bc --substitute a=0|11 b= --substitute c=@loose.txt",
            "map (00|1)* --inverse a=01 b=10",
            "combine union a @loose.txt",
            "combine concat a b",
            "combine star ab",
            "combine complement a",
            "combine intersection [ab] [bc]",
            "combine difference [ab] [bc]",
            "combine symmetric-difference [ab] [bc]",
        ]
    ));
}

#[test]
fn faults() {
    insta::assert_snapshot!(transcript(
        "regex",
        &[
            "match a(b x",
            "info ^a",
            "equiv a|ε a?",
            "solve @faulty.txt",
            "automaton [ab]*a[ab]{9} --option max-states=100",
            "automaton a --option max-stats=100",
            "automaton a{200} --format svg",
            "equiv @- @-",
            "map a --substitute a=b a=c",
            "combine union a",
        ]
    ));
}

#[test]
fn specs() {
    insta::assert_snapshot!(transcript(
        "",
        &[
            "check words.l --explain 2",
            "check words.l --explain 1 --format json",
            "check words.l --explain 3",
            "build words.l --via antimirov",
            "build words.l --check",
        ]
    ));
}

/// Runs the transcripts of the manual's page. There, `$ cat FILE` gives a file, and every picture is kept beside it.
#[test]
#[cfg(unix)]
fn the_manual_is_current() {
    let docs = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs");
    let (page, folder) = (std::fs::read_to_string(docs.join("automata.md")).unwrap(), tempfile::tempdir().unwrap());
    let transcripts = page.split("```console").skip(1).map(|rest| rest.split("\n```").next().unwrap());
    let exchanges: Vec<&str> = transcripts.flat_map(|transcript| transcript.split("\n$ ").skip(1)).collect();
    assert!(!exchanges.is_empty());
    for exchange in exchanges {
        let (command, shown) = exchange.split_once('\n').unwrap_or((exchange, ""));
        if let Some(name) = command.strip_prefix("cat ") {
            std::fs::write(folder.path().join(name), shown).unwrap();
            continue;
        }
        let script = format!("exec 2>&1; lexgen() {{ \"$0\" \"$@\"; }}; {command}");
        let output =
            Command::new("sh").args(["-c", &script, env!("CARGO_BIN_EXE_lexgen")]).current_dir(&folder).output();
        assert_eq!(String::from_utf8(output.unwrap().stdout).unwrap().trim_end(), shown.trim_end(), "{command}");
        if let Some(picture) = command.rsplit(' ').next().filter(|name| name.ends_with(".svg")) {
            let [drawn, kept] =
                [folder.path(), &docs.join("automata")].map(|at| std::fs::read(at.join(picture)).unwrap());
            assert!(drawn == kept, "draw docs/automata/{picture} again: {command}");
        }
    }
}
