//! Real text to scan, from crates, from this machine and from the command line.

use crate::language::Language;
use crate::process::run;
use crate::workshop::{cargo, home};
use anyhow::{Context, Result, ensure};
use std::fs;
use std::path::{Path, PathBuf};

/// UTF-8 with no NUL, followed by the two NULs that end a scan for flex and re2c.
pub struct Text(String);

impl Text {
    pub fn new(text: &str) -> Result<Self> {
        ensure!(!text.contains('\0'), "the text has a NUL, which would end re2c's scan");
        // Only lexgen skips a byte-order mark.
        let text = text.trim_start_matches('\u{feff}');
        ensure!(!text.is_empty(), "the text is empty");
        Ok(Self(format!("{text}\0\0")))
    }

    pub fn as_str(&self) -> &str {
        &self.0[..self.0.len() - 2]
    }

    pub fn as_mut_ptr(&mut self) -> *mut u8 {
        self.0.as_mut_ptr()
    }
}

pub struct Input {
    pub language: &'static str,
    pub name: String,
    pub text: Text,
}

/// The crates that the benchmark's manifest has cargo download.
pub struct Crates {
    metadata: String,
}

impl Crates {
    pub fn fetch() -> Result<Self> {
        Ok(Self { metadata: run(cargo("metadata", home()).arg("--format-version=1"))? })
    }

    fn files(&self, name: &str, major_version: &str, pattern: &str) -> Result<Vec<PathBuf>> {
        let metadata: serde_json::Value = serde_json::from_str(&self.metadata)?;
        let mut packages = metadata["packages"].as_array().into_iter().flatten();
        let has_version =
            |package: &serde_json::Value| package["version"].as_str().is_some_and(|v| v.starts_with(major_version));
        let manifest = packages.find(|package| package["name"] == name && has_version(package));
        let folder = manifest.and_then(|package| Path::new(package["manifest_path"].as_str()?).parent()?.to_str());
        let folder = folder.with_context(|| format!("cargo did not download {name}"))?;
        let files = matching(&format!("{}/{pattern}", glob::Pattern::escape(folder)))?;
        ensure!(!files.is_empty(), "{name} has no {pattern}");
        Ok(files)
    }

    pub fn sqlite(&self) -> Result<Vec<PathBuf>> {
        self.files("libsqlite3-sys", "0.", "sqlite3/sqlite3.c")
    }

    pub fn syn(&self) -> Result<Vec<PathBuf>> {
        self.files("syn", "3.", "**/*.rs")
    }
}

fn matching(pattern: &str) -> Result<Vec<PathBuf>> {
    Ok(glob::glob(pattern)?.flatten().filter(|path| path.is_file()).collect())
}

pub fn concatenate(files: &[PathBuf]) -> Result<String> {
    files
        .iter()
        .map(|path| fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display())))
        .collect()
}

/// The standard inputs of a language. One that this machine lacks is skipped with a message.
pub fn standard(language: &'static str, crates: &Crates) -> Result<Vec<Input>> {
    let mut texts = Vec::new();
    let mut local = |name: &'static str, pattern: &str| {
        match concatenate(&matching(pattern)?) {
            Ok(text) if text.is_empty() => eprintln!("skipping {name}: there is no {pattern}"),
            Ok(text) => texts.push((name, text)),
            Err(error) => eprintln!("skipping {name}: {error:#}"),
        }
        anyhow::Ok(())
    };
    match language {
        "c" => {
            let sqlite = concatenate(&crates.sqlite()?)?;
            let dense = without_block_comments(&sqlite);
            texts.extend([("sqlite3.c", sqlite), ("sqlite3.c, no comments", dense)]);
        }
        "json" => texts.push(("cargo metadata", crates.metadata.clone())),
        "rust" => texts.push(("syn", concatenate(&crates.syn()?)?)),
        "sql" => local("PostgreSQL's scripts", "/usr/share/postgresql/**/*.sql")?,
        "log" => local("dpkg.log", "/var/log/dpkg.log")?,
        "python" => local("Python's library", "/usr/lib/python3.*/*.py")?,
        _ => {}
    }
    texts.into_iter().map(|(name, text)| Ok(Input { language, name: name.into(), text: Text::new(&text)? })).collect()
}

/// A file from the command line, in the language of its extension.
pub fn named(path: &Path) -> Result<Input> {
    let language = path.extension().and_then(|extension| Language::name_for_extension(extension.to_str()?));
    let language = language.with_context(|| format!("no language has the extension of {}", path.display()))?;
    let text = Text::new(&concatenate(&[path.into()])?).with_context(|| format!("cannot use {}", path.display()))?;
    Ok(Input { language, name: path.file_name().unwrap_or_default().to_string_lossy().into(), text })
}

/// Leaves C that is dense with short tokens.
fn without_block_comments(mut source: &str) -> String {
    let mut code = String::new();
    // A line with an odd number of quotes before the `/*` has it inside a string.
    while let Some((before, after)) = source.split_once("/*") {
        code += before;
        let line = code.rsplit('\n').next().unwrap_or_default();
        match after.split_once("*/") {
            Some((_, rest)) if line.matches('"').count().is_multiple_of(2) => source = rest,
            _ => {
                code += "/*";
                source = after;
            }
        }
    }
    code + source
}
