//! Runs rustc on a generated scanner, and moves its errors to the lines of the spec.

use std::ffi::OsString;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use lexgen_core::{Diagnostic, Generated, Scanner, Source, printable};
use serde_json::Value;

use crate::failure::Failure;
use crate::print;

const FILE: &str = "scanner.rs";

pub struct Rustc {
    program: OsString,
    version: String,
}

impl Rustc {
    pub fn find() -> Result<Self, Failure> {
        let mut rustc = Self { program: std::env::var_os("RUSTC").unwrap_or("rustc".into()), version: String::new() };
        let output = rustc.output(|command| command.arg("-vV"))?;
        if !output.status.success() {
            let said = String::from_utf8_lossy(&output.stderr);
            return Err(rustc.unusable(said.lines().next().map_or(output.status.to_string(), str::to_owned)));
        }
        rustc.version = String::from_utf8_lossy(&output.stdout).into_owned();
        Ok(rustc)
    }

    pub fn version(&self) -> &str {
        &self.version
    }

    /// Builds the program in `folder`, and returns its path.
    pub fn compile(&self, scanner: &Scanner, generated: &Generated, folder: &Path) -> Result<PathBuf, Failure> {
        let (file, program) = (folder.join(FILE), folder.join("scanner"));
        std::fs::write(&file, generated.text())
            .map_err(|error| Failure::io(format_args!("write {}", file.display()), &error))?;
        let output = self.output(|command| {
            let flags = ["--edition=2021", "-O", "-Cstrip=debuginfo", "--error-format=json", "--cap-lints=warn"];
            let mut remap = OsString::from("--remap-path-prefix=");
            remap.extend([folder.as_os_str(), "=".as_ref()]);
            command.args(flags).arg(remap).arg(&file).arg("-o").arg(&program)
        })?;
        if output.status.success() {
            return Ok(program);
        }
        let (mut shown, mut blames_code) = (Vec::new(), false);
        for line in String::from_utf8_lossy(&output.stderr).lines() {
            let report: Value =
                serde_json::from_str(line).unwrap_or_else(|_| serde_json::json!({"level": "error", "rendered": line}));
            let is_summary = report["message"].as_str().is_some_and(|message| message.starts_with("aborting due to"));
            if !report["level"].as_str().is_some_and(|level| level.starts_with("error")) || is_summary {
                continue;
            }
            blames_code |= report["spans"].as_array().is_some_and(|spans| !spans.is_empty());
            match in_spec(&report, scanner.source(), generated) {
                // A derive repeats the faults of a payload's type, with other hints.
                Some(fault) if shown.contains(&(fault.span.clone(), fault.message.clone())) => {}
                Some(fault) => {
                    print::diagnostics(scanner.source(), std::slice::from_ref(&fault));
                    shown.push((fault.span, fault.message));
                }
                None => report["rendered"]
                    .as_str()
                    .unwrap_or(line)
                    .lines()
                    .for_each(|line| print::to_stderr(&printable(line))),
            }
        }
        if !blames_code {
            // No linker, a full disk, or a signal.
            return Err(Failure::Unusable(format!("{} failed ({})", self.program.display(), output.status)));
        }
        Err(Failure::Faulty(format!("rustc rejected the code in {}", scanner.source().name())))
    }

    fn output(&self, arguments: impl FnOnce(&mut Command) -> &mut Command) -> Result<Output, Failure> {
        arguments(&mut Command::new(&self.program)).stdin(Stdio::null()).output().map_err(|error| self.unusable(error))
    }

    fn unusable(&self, why: impl std::fmt::Display) -> Failure {
        let name = self.program.display();
        Failure::Unusable(format!("cannot run {name}: {why}; `lexgen run` needs Rust, while `lexgen trace` does not"))
    }
}

/// rustc's report as one about the spec, if it concerns the user's code.
fn in_spec(report: &Value, source: &Source, generated: &Generated) -> Option<Diagnostic> {
    let mut spans: Vec<&Value> = report["spans"].as_array()?.iter().collect();
    spans.sort_by_key(|span| span["is_primary"] != true);
    let (span, place) = spans.into_iter().find_map(|span| Some((span, place_in_spec(span, source, generated)?)))?;
    let message = report["message"].as_str()?;
    let label = span["label"].as_str().filter(|label| !message.contains(label));
    let fault =
        Diagnostic::error("rustc", label.map_or(message.to_owned(), |label| format!("{message}: {label}")), place);
    let hint = report["children"].as_array()?.iter().find(|child| child["level"] == "help").and_then(|help| {
        let replacement = help["spans"][0]["suggested_replacement"].as_str().map(|text| format!(": `{}`", text.trim()));
        Some(help["message"].as_str()?.to_owned() + &replacement.unwrap_or_default())
    });
    Some(
        hint.into_iter()
            .filter(|hint| !hint.contains("__") && !hint.contains("ActionValue"))
            .fold(fault, Diagnostic::help),
    )
}

fn place_in_spec(mut span: &Value, source: &Source, generated: &Generated) -> Option<Range<usize>> {
    // An error inside a macro belongs to the place that calls it.
    while !span["file_name"].as_str()?.ends_with(FILE) {
        span = &span["expansion"]["span"];
    }
    let number = generated.spec_line(usize::try_from(span["line_start"].as_u64()?).ok()?)?;
    let start: usize = source.text().split_inclusive('\n').take(number - 1).map(str::len).sum();
    let line = source.text()[start..].lines().next()?;

    // The code keeps its lines but not its columns, so the marked text is looked for again, counting from the right.
    let excerpt = &span["text"][0];
    let generated_line = excerpt["text"].as_str()?;
    let offset =
        |key: &str| generated_line.char_indices().nth((excerpt[key].as_u64().unwrap_or(1) as usize).saturating_sub(1));
    let [from, to] =
        ["highlight_start", "highlight_end"].map(|key| offset(key).map_or(generated_line.len(), |(at, _)| at));
    let marked = generated_line.get(from..to).filter(|marked| !marked.trim().is_empty());
    let found = marked.and_then(|marked| {
        let later = generated_line[to..].matches(marked).count();
        line.rmatch_indices(marked).take(later + 1).last().map(|(at, _)| at..at + marked.len())
    });
    let inside = found.unwrap_or(line.len() - line.trim_start().len()..line.len());
    Some(start + inside.start..start + inside.end)
}
