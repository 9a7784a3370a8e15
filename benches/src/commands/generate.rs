//! Demanding specs: the time and memory that a release build of lexgen needs, and the time that rustc then needs.

use crate::dialect::{c, rust};
use crate::engine::Engine;
use crate::inputs::{Crates, Text, concatenate};
use crate::language::Language;
use crate::measure::{geometric_mean, interleave, throughputs};
use crate::object_file::{self, COMPILE_LIMIT, Compiled};
use crate::options::Options;
use crate::process::{seconds, seconds_within, watch};
use crate::report::{Table, Target, figure};
use crate::scanner;
use crate::workshop::{Workshop, write};
use anyhow::{Result, ensure};
use std::collections::BTreeSet;
use std::path::PathBuf;
use std::process::Command;

type Case = fn(&mut Bench) -> Result<()>;

const CASES: [(&str, Case); 9] = [
    ("unicode", unicode),
    ("keywords-1k", thousand_keywords),
    ("keywords-10k", ten_thousand_keywords),
    ("program-10k", ten_thousand_keywords_as_program),
    ("actions-10k", ten_thousand_actions),
    ("bits", |bench| counted_repeat(bench, "bits", "[01]{0,14}1[01]{0,14}")),
    ("letters", |bench| counted_repeat(bench, "letters", r"\p{L}{1,10}")),
    ("check", |bench| analysis(bench, "check")),
    ("diff", |bench| analysis(bench, "diff")),
];

pub fn run(options: &Options, workshop: &Workshop) -> Result<()> {
    let targets = Table::of_targets("Generation and compilation");
    let mut bench = Bench { options, workshop, lexgen: workshop.lexgen("release")?, targets };
    let mut failed = Vec::new();
    for (name, case) in CASES.into_iter().filter(|(name, _)| options.allows_name(name)) {
        eprintln!("measuring {name}");
        if let Err(error) = case(&mut bench) {
            eprintln!("error: {error:#}");
            failed.push(name);
        }
    }
    bench.targets.print();
    ensure!(failed.is_empty(), "these specs failed: {}", failed.join(", "));
    Ok(())
}

struct Bench<'run> {
    options: &'run Options,
    workshop: &'run Workshop,
    lexgen: PathBuf,
    targets: Table,
}

impl Bench<'_> {
    fn write_spec(&self, name: &str, spec: &str) -> Result<PathBuf> {
        let path = self.workshop.folder.join("specs").join(format!("{name}.l"));
        write(&path, spec)?;
        Ok(path)
    }

    fn build_command(&self, language: &Language) -> Result<Command> {
        self.spec_command(&language.name, &rust::lexgen_spec(language, &[]))
    }

    fn spec_command(&self, name: &str, spec: &str) -> Result<Command> {
        let mut command = Command::new(&self.lexgen);
        command.arg("build").arg(self.write_spec(name, spec)?).args(["-o", "-"]);
        Ok(command)
    }

    fn median_seconds(&self, command: &mut Command) -> Result<f64> {
        Ok(interleave(1, self.options.rounds_or(5), |_| seconds(command))?[0])
    }

    /// Compiles what a `lexgen build` command prints.
    fn compile(&self, name: &str, build: &mut Command) -> Result<Option<Compiled>> {
        object_file::compile(self.workshop, name, &crate::process::run(build)?)
    }

    fn judge_compile_time(&mut self, what: &str, name: &str, build: &mut Command) -> Result<()> {
        let compiled = self.compile(name, build)?;
        self.judge_rustc(what, compiled.map(|compiled| compiled.seconds));
        Ok(())
    }

    /// `None` is a compilation that was stopped at the limit.
    fn judge_rustc(&mut self, what: &str, seconds: Option<f64>) {
        let (note, seconds) = match seconds {
            Some(seconds) => ("", seconds),
            None => (", stopped unfinished", COMPILE_LIMIT.as_secs_f64()),
        };
        self.targets.judge(&format!("{what}: rustc -O{note}"), Some(seconds), Target::Under(30.0), " s");
    }
}

fn unicode(bench: &mut Bench) -> Result<()> {
    let ascii =
        Language::source("rust")?.replace(r"\p{XID_Start}", "A-Za-z").replace(r"\p{XID_Continue}", "A-Za-z0-9_");
    let languages = [Language::built_in("rust")?, Language::parse("ascii_rust", &ascii)?];
    let what = "Rust with Unicode identifiers";
    let mut build = bench.build_command(&languages[0])?;
    let generation = bench.median_seconds(&mut build)?;
    bench.targets.judge(&format!("{what}: build"), Some(generation * 1e3), Target::Under(100.0), " ms");
    let size = bench.compile(&languages[0].name, &mut build)?.map(|compiled| compiled.size.code + compiled.size.tables);
    bench.targets.judge(&format!("{what}: code and tables"), size, Target::Under(100.0), " kB");

    let scanners: Vec<_> =
        scanner::build(bench.workshop, &languages, &[Engine::Match])?.into_iter().flatten().collect();
    let mut text = Text::new(&concatenate(&Crates::fetch()?.syn()?)?.replace(|c: char| !c.is_ascii(), "x"))?;
    let mut ratios = Vec::new();
    for &consumer in &bench.options.consumers {
        let speeds = throughputs(&scanners, &mut text, consumer, bench.options.rounds_or(41))?;
        ratios.push(speeds[0] / speeds[1]);
    }
    let what = format!("{what}: throughput / that with ASCII ones");
    bench.targets.judge(&what, Some(geometric_mean(&ratios)), Target::AtLeast(0.95), "");
    Ok(())
}

fn thousand_keywords(bench: &mut Bench) -> Result<()> {
    let language = keyword_language(&words(1_000))?;
    let mut commands = vec![bench.build_command(&language)?];
    if Engine::Flex.is_available() {
        let mut flex = Command::new("flex");
        flex.arg("--stdout").arg(bench.write_spec("flex_keywords", &c::flex_stream(&language)?)?);
        commands.push(flex);
    }
    let times = interleave(commands.len(), bench.options.rounds_or(21), |index| seconds(&mut commands[index]))?;
    let milliseconds: Vec<_> = times.iter().map(|time| format!("{} ms", figure(time * 1e3))).collect();
    let what = format!("1,000 keywords: time of build / flex ({})", milliseconds.join(" / "));
    bench.targets.judge(&what, times.get(1).map(|flex| times[0] / flex), Target::AtMost(1.0), "");
    Ok(())
}

fn ten_thousand_keywords(bench: &mut Bench) -> Result<()> {
    let language = keyword_language(&words(10_000))?;
    huge_spec(bench, "10,000 keywords", &language.name, &rust::lexgen_spec(&language, &[]))
}

/// `main` prints the tokens, so their `Debug` is compiled too.
fn ten_thousand_keywords_as_program(bench: &mut Bench) -> Result<()> {
    let spec = rust::lexgen_spec(&keyword_language(&words(10_000))?, &["main"]);
    let program = crate::process::run(&mut bench.spec_command("program", &spec)?)?;
    let root = bench.workshop.write_crate("program", &program, "")?;
    let mut rustc = Command::new("rustc");
    rustc.args(["--edition=2024", "-O"]).arg(&root).arg("-o").arg(root.with_extension("bin"));
    bench.judge_rustc("10,000 keywords with `%option main`", seconds_within(&mut rustc, COMPILE_LIMIT)?);
    Ok(())
}

/// Each keyword has code of its own.
fn ten_thousand_actions(bench: &mut Bench) -> Result<()> {
    let rules: String = words(10_000).iter().zip(0..).map(|(word, n)| format!("{word} {{ {n} }}\n")).collect();
    let spec =
        format!("%{{\npub type Token = u32;\n%}}\n%type Token\n%%\n{rules}[a-z]+ {{ 10000 }}\n[ \\t\\r\\n]+ ;\n");
    huge_spec(bench, "10,000 actions", "actions", &spec)
}

fn huge_spec(bench: &mut Bench, what: &str, name: &str, spec: &str) -> Result<()> {
    let mut build = bench.spec_command(name, spec)?;
    let generation = bench.median_seconds(&mut build)?;
    bench.targets.judge(&format!("{what}: build"), Some(generation), Target::Under(1.0), " s");
    let peak = watch(&build, &[], 0)?.megabytes;
    bench.targets.judge(&format!("{what}: peak memory"), peak, Target::Under(200.0), " MB");
    bench.judge_compile_time(what, name, &mut build)
}

fn counted_repeat(bench: &mut Bench, name: &str, pattern: &str) -> Result<()> {
    let mut build = bench.build_command(&Language::parse(name, &format!("value {pattern}"))?)?;
    let generation = bench.median_seconds(&mut build)?;
    bench.targets.judge(&format!("`{pattern}`: build"), Some(generation), Target::Under(2.0), " s");
    bench.judge_compile_time(&format!("`{pattern}`"), name, &mut build)
}

/// `diff` gets the same spec with its keywords in reverse, so it must search the whole product to prove them alike.
fn analysis(bench: &mut Bench, subcommand: &str) -> Result<()> {
    let words = words(397);
    let mut language = keyword_language(&words)?;
    // Each keyword is its own token, so each of their prefixes is a state.
    let states = words.iter().flat_map(|word| (1..=word.len()).map(|end| &word[..end])).collect::<BTreeSet<_>>().len();
    let mut command = Command::new(&bench.lexgen);
    command.arg(subcommand).arg(bench.write_spec("analysed", &rust::lexgen_spec(&language, &[]))?);
    if subcommand == "diff" {
        language.rules[..words.len()].reverse();
        command.arg(bench.write_spec("analysed_reversed", &rust::lexgen_spec(&language, &[]))?);
    }
    let what = format!("{} rules, over {states} states: {subcommand}", language.rules.len());
    let time = bench.median_seconds(&mut command)?;
    bench.targets.judge(&what, Some(time), Target::Under(1.0), " s");
    Ok(())
}

fn keyword_language(words: &[String]) -> Result<Language> {
    let rules = format!("keywords {}\nname [A-Za-z_][A-Za-z0-9_]*\nskip [ \\t\\r\\n]+", words.join(" "));
    Language::parse(&format!("keywords_{}", words.len()), &rules)
}

/// Distinct random words of 3 to 10 letters, the same on every run.
fn words(count: usize) -> Vec<String> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut words = BTreeSet::new();
    while words.len() < count {
        words.insert((0..random.usize(3..=10)).map(|_| random.lowercase()).collect());
    }
    words.into_iter().collect()
}
