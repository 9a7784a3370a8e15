use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::MetadataExt;

use crate::{Ended, Folder, saved_forms};

/// One test, so that the scanner is compiled only at its start.
#[test]
fn a_spec_is_compiled_once_and_then_scans_anything() {
    let folder = Folder::new();
    folder.write("one.txt", "1");
    for child in [(); 2].map(|()| folder.start("lexgen run calc.l one.txt")) {
        assert_eq!(Ended::of(child).quiet(), "1:1 Num(1)\n");
    }
    let cached = || folder.list("cache").into_iter().map(|name| fs::metadata(folder.path("cache").join(name)).unwrap());
    let programs: Vec<_> = cached().map(|program| program.ino()).collect();
    assert_eq!((programs.len(), fs::metadata(folder.path("cache")).unwrap().mode() & 0o777), (1, 0o700));

    reads_input_as_editors_save_it(&folder);
    goes_on_after_errors(&folder);
    answers_each_line_as_it_is_typed(&folder);
    let mut unread = folder.start("lexgen run calc.l");
    drop(unread.stdout.take());
    unread.stdin.take().unwrap().write_all(b"1 2 3").unwrap();
    Ended::of(unread).quiet();
    assert_eq!(cached().map(|program| program.ino()).collect::<Vec<_>>(), programs);
}

fn reads_input_as_editors_save_it(folder: &Folder) {
    for form in saved_forms("é𐐀 +\r\n1") {
        assert_eq!(folder.feed("lexgen run calc.l", form).quiet(), "1:1 Word(\"é𐐀\")\n1:4 Plus\n2:1 Num(1)\n");
    }
    let invalid = folder.feed("lexgen run calc.l", b"1\r\n+\xe9 2");
    invalid.fails(1, "<stdin>:2:2: error: invalid UTF-8 (a spec with `%option bytes`");
    assert_eq!(invalid.out, "1:1 Num(1)\n2:1 Plus\n2:4 Num(2)\n");
}

fn goes_on_after_errors(folder: &Folder) {
    folder.feed("lexgen run calc.l", "\x1b").fails(1, "<stdin>:1:1: error: unexpected character '\\u{1b}'");
    let ended = folder.feed("lexgen run calc.l 'no\x1b\nne' - one.txt", "+");
    ended.fails(2, "no\\u{1b}\\nne: error: cannot read the input");
    assert_eq!(ended.out, "1:1 Plus\n1:1 Num(1)\n");
}

fn answers_each_line_as_it_is_typed(folder: &Folder) {
    let mut child = folder.start("lexgen run calc.l");
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (typed, answer) in [("7\n", "1:1 Num(7)"), ("x\n", "2:1 Word(\"x\")")] {
        child.stdin.as_mut().unwrap().write_all(typed.as_bytes()).unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), answer);
    }
    Ended::of(child).quiet();
}

#[test]
fn rustc_errors_point_into_the_spec() {
    let folder = Folder::new();
    let spec = "%token Num(i64)\n%%\n[0-9]+  => Num(yytext)\n[a-z]+  {\n    let n = 1;\n    println!(\"{}\", m);\n}\n\
                .|\\n    ;\n%%\nfn f() -> u8 { \"\" }\n";
    folder.write("bad.l", spec);
    let ended = folder.sh("lexgen run bad.l");
    ended.fails(1, "rustc rejected the code in bad.l");
    let mut places: Vec<_> = ended.err.lines().filter_map(|line| line.trim().strip_prefix("--> ")).collect();
    places.sort();
    assert_eq!(places, ["bad.l:10:16", "bad.l:3:16", "bad.l:6:20"], "{}", ended.err);

    folder.write("bad.l", "%token A(u8,\n  Nix)\n%%\na => A(1, todo!())\n");
    let ended = folder.sh("lexgen run bad.l");
    assert_eq!(ended.err.matches("--> bad.l:2:3").count(), 1, "{}", ended.err);
    assert_eq!(folder.list("cache"), [""; 0]);
}

/// A compiler that tells its version, and then runs `script`, whose last argument is the program to make.
fn fake_rustc(folder: &Folder, script: &str) {
    let line = "cat > fake && chmod +x fake";
    folder.feed(line, format!("#!/bin/sh\n[ $1 = -vV ] && exit\nfor program; do :; done\n{script}\n")).quiet();
}

#[test]
fn a_compiler_that_does_not_work_is_no_fault_of_the_spec() {
    let folder = Folder::new();
    folder.sh("RUSTC=./none lexgen run calc.l").fails(2, "cannot run ./none");
    folder.sh("RUSTC=false lexgen run calc.l").fails(2, "cannot run false");
    fake_rustc(&folder, "echo 'no linker' >&2; exit 1");
    folder.sh("RUSTC=./fake lexgen run calc.l").fails(2, "no linker");
}

#[test]
fn the_cache_follows_the_spec_and_is_used_only_if_private() {
    let folder = Folder::new();
    fake_rustc(&folder, "echo >> builds; printf '#!/bin/sh\\nexit 7' > $program; chmod +x $program");
    let builds_after = |line: &str, message| {
        folder.sh(&format!("export RUSTC=./fake; {line}")).fails(7, message);
        folder.read("builds").len()
    };
    assert_eq!(builds_after("lexgen run calc.l; lexgen run calc.l", ""), 1);
    assert_eq!(builds_after("touch -t 200001010000 cache/* cache/mine; lexgen run calc.l --backend table", ""), 2);
    assert_eq!(folder.list("cache").len(), 2, "only the old scanner is removed");
    assert_eq!(builds_after("echo '- => Minus' >> calc.l; lexgen run calc.l", ""), 3);
    assert_eq!(builds_after("chmod 777 cache; lexgen run calc.l", "other users could write to it"), 4);
}
