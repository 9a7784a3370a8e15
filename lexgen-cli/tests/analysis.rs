//! `check`, `diff` and `graph` as a user runs them.

use std::process::Command;

const FILES: [(&str, &str); 8] = [
    ("sound.l", "%%\nif => If\n[a-z]+ => Word\n"),
    ("split.l", "%%\nif => If\n[a-z] |\n[a-z]{2,} => Word\n"),
    ("hidden.l", "%%\n[a-z]+ => Word\nif => If\n"),
    ("faulty.l", "%%\n(a ;\n"),
    ("bytes.l", "%option bytes\n%%\n[\\x1b\\xff]+ ;\n\\x1b\\xff ;\n"),
    ("flex.l", "%{\nint n;\n%}\n%%\n[a-z]+ { int m = n++; return m; }\n. ECHO;\n"),
    ("port.l", "%token Word\n%%\n[a-z]+ => Word\n. ;\n"),
    ("large.l", "%%\na{300} ;\n"),
];

/// Each command with its output and its exit status.
fn transcript(commands: &[&str]) -> String {
    let folder = tempfile::tempdir().unwrap();
    FILES.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    let run = |command: &&str| {
        let mut lexgen = Command::new(env!("CARGO_BIN_EXE_lexgen"));
        let output = lexgen.args(command.split(' ')).current_dir(&folder).output().unwrap();
        let errors: String =
            String::from_utf8(output.stderr).unwrap().lines().map(|line| format!("! {line}\n")).collect();
        let (printed, status) = (String::from_utf8(output.stdout).unwrap(), output.status.code().unwrap());
        format!("$ lexgen {command}\n{printed}{}status {status}\n\n", errors.replace("! \n", ""))
    };
    commands.iter().map(run).collect()
}

#[test]
fn check() {
    insta::assert_snapshot!(transcript(&[
        "check sound.l --deny-warnings",
        "check hidden.l",
        "check hidden.l --deny-warnings --format json",
        "check hidden.l --deny-warnings --option allow=dead-rule",
        "check bytes.l --format json",
        "check faulty.l --format json",
        "check flex.l --flex",
        "check sound.l --stats",
        "check sound.l --stats --format json",
    ]));
}

#[test]
fn diff() {
    insta::assert_snapshot!(transcript(&[
        "diff sound.l split.l",
        "diff sound.l split.l --format json",
        "diff sound.l split.l --ignore-actions",
        "diff sound.l hidden.l --format json",
        "diff flex.l flex.l --flex",
        "diff flex.l port.l --ignore-actions",
        "diff flex.l port.l --ignore-actions --flex",
        "diff flex.l port.l --ignore-actions --flex-old",
        "diff port.l flex.l --ignore-actions --flex-new --ascii",
        "diff flex.l port.l --ignore-actions --flex-old --option bytes",
        "diff sound.l faulty.l",
        "diff sound.l faulty.l --format json",
        "diff - -",
    ]));
}

#[test]
fn graph() {
    insta::assert_snapshot!(transcript(&[
        "graph sound.l --format mermaid",
        "graph sound.l --rule 1 --stage dfa --format dot",
        "graph sound.l --rule 3",
        "graph large.l",
        "graph sound.l -o sound.l",
        "graph sound.l -o sound.png",
    ]));
    assert!(transcript(&["graph sound.l"]).contains("\n<svg xmlns"));
}
