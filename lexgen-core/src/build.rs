//! Generating scanners from a build script.
//!
//! ```no_run
//! // build.rs
//! lexgen_core::build::compile("src/calc.l");
//! ```
//!
//! The crate then takes the scanner in with `include!(concat!(env!("OUT_DIR"), "/calc.rs"));`.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::{fmt, io};

use crate::{Config, Faults, Scanner, Source, printable};

/// Writes the scanner of `spec` to `OUT_DIR`, under the spec's name with `.rs`, and returns its path.
///
/// It tells cargo to watch the spec, passes warnings on, and leaves an unchanged file alone. On failure it prints the
/// errors and ends the build script; [`Build::try_compile`] returns them instead.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # std::env::set_current_dir(&folder)?;
/// # unsafe { std::env::set_var("OUT_DIR", folder.path().join("out")) };
/// std::fs::write("calc.l", "%%\n[0-9]+ => Num\n")?;
/// let scanner = lexgen_core::build::compile("calc.l");
/// assert!(scanner.ends_with("out/calc.rs"));
///
/// // While the spec stays the same, so does the file's time, and cargo has nothing to rebuild.
/// let long_ago = std::time::UNIX_EPOCH;
/// std::fs::File::options().write(true).open(&scanner)?.set_modified(long_ago)?;
/// assert_eq!(lexgen_core::build::compile("calc.l").metadata()?.modified()?, long_ago);
/// # Ok::<(), std::io::Error>(())
/// ```
pub fn compile(spec: impl AsRef<Path>) -> PathBuf {
    Build::new(spec).compile()
}

/// [`compile`] with choices.
///
/// ```
/// use lexgen_core::{Backend, Config, build::Build};
///
/// # let folder = tempfile::tempdir()?;
/// # let (spec, output) = (folder.path().join("calc.l"), folder.path().join("small.rs"));
/// # std::fs::write(&spec, "%%\n[0-9]+ => Num\n")?;
/// let written = Build::new(spec).config(Config::new().backend(Backend::Table)).output(output).try_compile()?;
/// assert!(std::fs::read_to_string(written)?.contains("pub enum Token"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Build {
    spec: PathBuf,
    output: Option<PathBuf>,
    config: Config,
}

/// Why [`Build::try_compile`] wrote no scanner. `Display` gives the whole message.
///
/// ```
/// use lexgen_core::build::{Build, Error};
///
/// let error = Build::new("no-such-spec.l").try_compile().unwrap_err();
/// assert!(matches!(&error, Error::Io(path, _) if path.ends_with("no-such-spec.l")));
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// The spec has errors.
    Spec(Faults),
    /// This file could not be read or written.
    Io(PathBuf, io::Error),
    /// `OUT_DIR` is not set, and no absolute output path was given.
    NoOutDir,
}

impl Build {
    /// `spec` is relative to the crate's `Cargo.toml`, where cargo runs build scripts.
    pub fn new(spec: impl AsRef<Path>) -> Self {
        Self { spec: spec.as_ref().to_owned(), output: None, config: Config::new() }
    }

    /// Overrides options of the spec.
    pub fn config(self, config: Config) -> Self {
        Self { config, ..self }
    }

    /// Names the file to write. A relative path is taken within `OUT_DIR`.
    pub fn output(self, path: impl AsRef<Path>) -> Self {
        Self { output: Some(path.as_ref().to_owned()), ..self }
    }

    /// Writes the scanner and returns its path, or prints the errors and ends the build script.
    pub fn compile(self) -> PathBuf {
        self.try_compile().unwrap_or_else(|error| {
            eprintln!("{error}");
            std::process::exit(1)
        })
    }

    /// Writes the scanner and returns its path.
    pub fn try_compile(self) -> Result<PathBuf, Error> {
        let name = self.spec.display().to_string();
        println!("cargo::rerun-if-changed={}", printable(&name));
        let source = File::open(&self.spec).and_then(|file| Source::read(name, file, &self.config));
        let source = source.map_err(|error| Error::Io(self.spec.clone(), error))?;
        let scanner = Scanner::compile_with(source, &self.config).map_err(Error::Spec)?;
        for warning in scanner.warnings() {
            let rendered = warning.render(scanner.source(), false);
            rendered.trim_start_matches("warning").lines().for_each(|line| println!("cargo::warning={line}"));
        }

        let output =
            self.output.unwrap_or_else(|| Path::new(self.spec.file_name().unwrap_or_default()).with_extension("rs"));
        let output = match std::env::var_os("OUT_DIR") {
            Some(folder) => Path::new(&folder).join(output),
            None if output.is_absolute() => output,
            None => return Err(Error::NoOutDir),
        };
        replace(&output, scanner.generate().map_err(Error::Spec)?.text(), &self.spec)
            .map_err(|error| Error::Io(output.clone(), error))?;
        Ok(output)
    }
}

fn replace(path: &Path, text: &str, spec: &Path) -> io::Result<()> {
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    if target == fs::canonicalize(spec)? {
        return Err(io::Error::other("this is the spec itself"));
    }
    if target.exists() && !target.is_file() {
        return fs::write(target, text);
    }
    if fs::read(&target).is_ok_and(|old| old == text.as_bytes()) {
        return Ok(());
    }
    fs::create_dir_all(target.parent().unwrap_or(&target))?;
    let draft = target.with_extension(format!("{}.tmp", std::process::id()));
    fs::write(&draft, text).and_then(|()| fs::rename(&draft, target)).inspect_err(|_| drop(fs::remove_file(&draft)))
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Spec(faults) => faults.fmt(f),
            Self::Io(path, error) => write!(f, "error: {}: {error}", printable(&path.display().to_string())),
            Self::NoOutDir => {
                f.write_str("error: OUT_DIR is not set: call this from a build script, or give an absolute output path")
            }
        }
    }
}

impl std::error::Error for Error {}
