use std::fs;
use std::os::unix::fs::{FileTypeExt, MetadataExt};

use crate::{CALC, Ended, Folder};

fn scanner(folder: &Folder) -> String {
    folder.sh("lexgen build calc.l -o -").quiet()
}

/// Hostile text in the file's name and in comments rides along, since each call of rustc takes a while.
#[test]
fn the_file_is_a_working_program_on_either_back_end() {
    let folder = Folder::new();
    let name = "a\"*\\\n\r\u{202e}fn.l";
    let comments = "/* \"\x1b \u{202e} /* \n! */\n//! */ \u{2028}\n///@0\n";
    folder.write(name, format!("{comments}{}", CALC.replace("%%\n", &format!("%%\n{comments}"))));
    folder.write("in.txt", "12 + é\r\n $ 99999999999999999999 x\n");
    for backend in ["match", "table"] {
        folder.sh(&format!("lexgen build '{name}' -o calc.rs --backend {backend}")).quiet();
        assert!(!folder.read("calc.rs").contains(['\x1b', '\r', '\u{202e}', '\u{2028}']));
        folder.sh("rustc --edition 2021 -D warnings calc.rs").quiet();
        let expected = Ended {
            status: 1,
            out: "1:1 Num(12)\n1:4 Plus\n1:6 Word(\"é\")\n2:25 Word(\"x\")\n".into(),
            err: "in.txt:2:2: error: unexpected character '$'\n\
                  in.txt:2:4: error: number too large to fit in target type\n"
                .into(),
        };
        assert_eq!(folder.sh("./calc in.txt"), expected);
    }
}

#[test]
fn check_tells_whether_the_file_is_current_and_writes_nothing() {
    let folder = Folder::new();
    folder.sh("lexgen build calc.l --check").fails(1, "calc.rs does not exist");
    assert_eq!(folder.list("."), ["calc.l"]);
    folder.sh("lexgen build calc.l && lexgen build calc.l --check").quiet();
    folder.sh("lexgen build calc.l --check --backend table").fails(1, "calc.rs is out of date");
    assert_eq!(folder.read("calc.rs"), scanner(&folder));
    folder.write("calc.rs", scanner(&folder).replace('\n', "\r\n"));
    folder.sh("lexgen build calc.l --check").quiet();
    folder.write("calc.rs", scanner(&folder) + "\n");
    folder.sh("lexgen build calc.l --check").fails(1, "out of date");
}

#[test]
fn a_file_is_replaced_whole_and_only_if_it_changes() {
    let folder = Folder::new();
    let metadata = || fs::metadata(folder.path("calc.rs")).unwrap();
    folder.sh("echo old > calc.rs; chmod 640 calc.rs; ln calc.rs old.rs; lexgen build calc.l").quiet();
    assert_eq!((folder.read("calc.rs"), folder.read("old.rs")), (scanner(&folder), "old\n".into()));
    let first = metadata();
    assert_eq!(first.mode() & 0o777, 0o640);
    folder.sh("lexgen build calc.l").quiet();
    assert_eq!((metadata().ino(), metadata().modified().unwrap()), (first.ino(), first.modified().unwrap()));
}

#[test]
fn a_failure_leaves_the_old_file_and_no_draft() {
    let folder = Folder::new();
    folder.write("calc.rs", "old");
    folder.feed("lexgen build - -o calc.rs", "%%\n( ;\n").fails(1, "<stdin>:2:2");
    // A limit on the size of files makes a write fail midway, as a full disk does.
    let cramped = |line| folder.sh(&format!("trap '' XFSZ; ulimit -f 1; {line}"));
    cramped("lexgen build calc.l").fails(2, "cannot write calc.rs: File too large");
    cramped("lexgen build calc.l -o new.rs").fails(2, "cannot write new.rs");
    folder.sh("lexgen build calc.l -o none/calc.rs").fails(2, "cannot write none/calc.rs: No such file");
    folder.sh("lexgen build calc.l -o .").fails(2, "cannot write .");
    assert_eq!((folder.read("calc.rs").as_str(), folder.list(".").len()), ("old", 2));
    cramped("lexgen build calc.l -o - > out.rs").fails(2, "cannot write to standard output");
}

#[test]
fn the_spec_is_never_written_over() {
    let folder = Folder::new();
    folder.sh("ln -s calc.l soft; ln calc.l hard; cp calc.l spec.rs").quiet();
    for arguments in ["calc.l -o ./calc.l", "calc.l -o soft", "soft -o hard", "spec.rs", "- -o calc.l < calc.l"] {
        folder.sh(&format!("lexgen build {arguments}")).fails(2, "is the spec itself");
    }
    assert_eq!([folder.read("calc.l"), folder.read("spec.rs")], [CALC; 2]);
}

#[test]
fn a_symbolic_link_is_written_through() {
    let folder = Folder::new();
    folder.sh("mkdir sub; echo old > sub/old; ln -s old sub/link; ln -s sub/link chain; ln -s new sub/loose").quiet();
    for (link, target) in [("chain", "sub/old"), ("sub/loose", "sub/new")] {
        folder.sh(&format!("lexgen build calc.l -o {link}")).quiet();
        assert!(folder.path(link).is_symlink() && folder.read(target) == scanner(&folder));
    }
    folder.sh("ln -s loop loop; lexgen build calc.l -o loop").fails(2, "cannot write loop");
    assert!(folder.path("loop").is_symlink() && folder.path("sub/link").is_symlink());
}

#[test]
fn a_pipe_is_written_through() {
    let folder = Folder::new();
    assert_eq!(folder.sh("mkfifo pipe; cat pipe & lexgen build calc.l -o pipe && wait").quiet(), scanner(&folder));
    folder.feed("lexgen build - -o pipe", "(").fails(1, "no rules section");
    assert!(fs::metadata(folder.path("pipe")).unwrap().file_type().is_fifo());
}
