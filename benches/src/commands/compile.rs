//! Debug builds of a crate with the C lexer, through `lexer!` and through logos's derive.

use crate::dialect::rust;
use crate::language::Language;
use crate::measure::interleave;
use crate::options::Options;
use crate::process::{self, seconds};
use crate::report::{Table, Target, figure};
use crate::scanner::logos_dependency;
use crate::workshop::{Workshop, cargo, home, repository, write, write_package};
use anyhow::Result;
use std::path::PathBuf;
use std::process::Command;

/// A program whose lexer is in one file.
struct Project {
    folder: PathBuf,
    lexer_file: &'static str,
    render: fn(&Language) -> String,
}

impl Project {
    /// Writes the C lexer with one more keyword.
    fn edit(&self, revision: usize) -> Result<bool> {
        let language = Language::parse("c", &format!("keywords revision{revision}\n{}", Language::source("c")?))?;
        write(&self.folder.join(self.lexer_file), &(self.render)(&language))
    }

    fn cargo(&self, subcommand: &str) -> Command {
        let mut command = cargo(subcommand, &self.folder);
        command.env("CARGO_TARGET_DIR", self.folder.join("target"));
        command
    }
}

pub fn run(options: &Options, workshop: &Workshop) -> Result<()> {
    let folder = |name| workshop.folder.join("projects").join(name);
    let projects = [
        Project { folder: folder("lexgen"), lexer_file: "c.l", render: |language| rust::lexgen_spec(language, &[]) },
        Project { folder: folder("logos"), lexer_file: "src/scanner.rs", render: rust::logos_module },
    ];
    // cargo compiles a path dependency incrementally, at a cost that one from git or a registry, like logos, never has.
    let profile = "[profile.dev.package.\"*\"]\nincremental = false";
    let lexgen_dependency = format!("lexgen-macro = {{ path = {:?} }}\n{profile}", repository().join("lexgen-macro"));
    let manifests = [(lexgen_dependency, repository()), (logos_dependency(&[]), home())];
    write(&projects[0].folder.join("src/scanner.rs"), "lexgen_macro::lexer!(\"c.l\");\n")?;
    for (project, (dependency, workspace)) in projects.iter().zip(manifests) {
        write_package(&project.folder, "c-lexer", &format!("[dependencies]\n{dependency}\n"), workspace)?;
        write(&project.folder.join("src/main.rs"), &rust::slice_root())?;
        project.edit(0)?;
        process::run(&mut project.cargo("fetch"))?;
    }

    let clean = interleave(2, options.rounds_or(3), |index| {
        process::run(&mut projects[index].cargo("clean"))?;
        seconds(projects[index].cargo("build").arg("--offline"))
    })?;
    let mut revisions = [0; 2];
    let edited = interleave(2, options.rounds_or(5), |index| {
        revisions[index] += 1;
        projects[index].edit(revisions[index])?;
        seconds(projects[index].cargo("build").arg("--offline"))
    })?;

    let mut targets = Table::of_targets("Debug builds of a crate with the C lexer");
    for (what, times) in [("clean build", clean), ("rebuild after an edit", edited)] {
        let what = format!("{what}: time of lexer! / logos ({} s / {} s)", figure(times[0]), figure(times[1]));
        targets.judge(&what, Some(times[0] / times[1]), Target::AtMost(1.0), "");
    }
    targets.print();
    Ok(())
}
