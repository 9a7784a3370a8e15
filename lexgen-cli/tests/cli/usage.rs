use crate::Folder;

#[test]
fn bad_usage_and_unreadable_files_give_status_2() {
    let folder = Folder::new();
    for (line, message) in [
        ("lexgen", "Usage"),
        ("lexgen biuld calc.l", "'build'"),
        ("lexgen build", "<SPEC>"),
        ("lexgen build calc.l --backend fast", "match, table"),
        ("lexgen build calc.l --option saef", "did you mean `safe`?"),
        ("lexgen build calc.l --check -o -", "needs a file"),
        ("lexgen build none.l", "cannot read none.l"),
        ("lexgen build .", "cannot read ."),
        ("lexgen trace calc.l none.txt", "cannot read none.txt"),
        ("lexgen trace calc.l --start NONE", "the spec has INITIAL"),
        ("lexgen trace - < calc.l", "cannot both be standard input"),
        ("lexgen run - < calc.l", "cannot both be standard input"),
    ] {
        folder.sh(line).fails(2, message);
    }
    assert_eq!(folder.list("."), ["calc.l"]);
}

#[test]
fn a_faulty_or_explosive_spec_gives_status_1() {
    let folder = Folder::new();
    folder.write("bad.l", "%%\n(a ;\n");
    folder.write("big.l", "%%\n((a{1000}){1000}){1000} ;\n");
    for command in ["build", "run", "trace"] {
        folder.sh(&format!("lexgen {command} bad.l")).fails(1, "bad.l:2:1");
        folder.sh(&format!("lexgen {command} big.l")).fails(1, "`max-pattern-size`");
    }
}

#[test]
fn every_command_has_an_example_in_its_help() {
    let folder = Folder::new();
    let help = folder.sh("lexgen --help").quiet();
    let listed = help.split("Commands:\n").nth(1).unwrap().lines().take_while(|line| !line.is_empty());
    let commands: Vec<_> = listed.filter_map(|line| line.split_whitespace().next()).filter(|&c| c != "help").collect();
    assert!(commands.contains(&"build"));
    for command in commands {
        let help = folder.sh(&format!("lexgen {command} --help")).quiet();
        let example = help.split("Example").nth(1).unwrap_or_default();
        assert!(example.contains(&format!("lexgen {command}")), "{help}");
    }
}

#[test]
fn a_closed_pipe_ends_a_command_quietly() {
    let folder = Folder::new();
    for line in ["lexgen build - < calc.l", "lexgen trace calc.l calc.l --format json", "lexgen --help"] {
        // The command waits until its standard input closes, which is after its output has.
        let mut child = folder.start(&format!("read go; {line}"));
        drop(child.stdout.take());
        crate::Ended::of(child).quiet();
    }
}

#[test]
fn only_so_many_warnings_are_shown() {
    let folder = Folder::new();
    folder.write("noisy.l", format!("%%\n{} ;\n", "“".repeat(300)));
    let ended = folder.sh("lexgen build noisy.l");
    ended.fails(0, "only the first 100 warnings are shown");
    assert_eq!(ended.err.matches("warning[").count(), 100);
}

#[test]
fn a_file_name_cannot_steer_the_terminal() {
    let ended = Folder::new().sh("lexgen build 'a\x1b[2J\nb.l'");
    ended.fails(2, "cannot read a\\u{1b}[2J\\nb.l");
}
