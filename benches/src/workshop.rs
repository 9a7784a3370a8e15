//! The folder where scanners are written and compiled. A file is rewritten only when its text changes, so that
//! nothing is compiled twice.

use crate::process::run;
use anyhow::{Context, Result};
use std::cell::OnceCell;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The benchmark's own folder.
pub fn home() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The root of lexgen's workspace.
pub fn repository() -> &'static Path {
    home().parent().expect("the benchmark is a folder of the repository")
}

pub fn cargo(subcommand: &str, package: &Path) -> Command {
    let mut command = Command::new("cargo");
    command.args([subcommand, "--quiet"]).current_dir(package);
    command
}

/// Writes a file unless it already has this text, and tells whether it did.
pub fn write(path: &Path, text: &str) -> Result<bool> {
    if fs::read(path).is_ok_and(|old| old == text.as_bytes()) {
        return Ok(false);
    }
    fs::create_dir_all(path.parent().context("a file needs a folder")?)?;
    fs::write(path, text).with_context(|| format!("cannot write {}", path.display()))?;
    Ok(true)
}

/// Writes the manifest of a package that is its own workspace, starting from the versions that `workspace` has locked.
pub fn write_package(folder: &Path, name: &str, body: &str, workspace: &Path) -> Result<()> {
    write(&folder.join("Cargo.toml"), &format!("[package]\nname = {name:?}\nedition = \"2024\"\n[workspace]\n{body}"))?;
    fs::copy(workspace.join("Cargo.lock"), folder.join("Cargo.lock"))?;
    Ok(())
}

/// One crate to compile: a root module and the scanner beside it.
pub struct RustTarget {
    pub name: String,
    pub is_library: bool,
}

pub struct Workshop {
    pub folder: PathBuf,
    /// A `lexgen` to use in place of the repository's.
    chosen_lexgen: Option<PathBuf>,
    debug_lexgen: OnceCell<PathBuf>,
}

impl Workshop {
    pub fn new(folder: Option<PathBuf>, chosen_lexgen: Option<PathBuf>) -> Result<Self> {
        let folder = std::path::absolute(folder.unwrap_or_else(|| home().join("target/work")))?;
        Ok(Self { folder, chosen_lexgen, debug_lexgen: OnceCell::new() })
    }

    /// Builds the `lexgen` command in one of cargo's profiles.
    pub fn lexgen(&self, profile: &str) -> Result<PathBuf> {
        if let Some(chosen) = &self.chosen_lexgen {
            return Ok(chosen.clone());
        }
        eprintln!("building lexgen ({profile})");
        let arguments = ["--package", "lexgen-cli", "--profile", profile, "--message-format=json-render-diagnostics"];
        let messages = run(cargo("build", repository()).args(arguments))?;
        let mut messages = messages.lines().filter_map(|line| serde_json::from_str::<serde_json::Value>(line).ok());
        messages.find_map(|message| message["executable"].as_str().map(PathBuf::from)).context("cargo built no lexgen")
    }

    /// The scanner for a spec. A debug build of lexgen writes the same bytes, and is much quicker to rebuild.
    pub fn generate(&self, name: &str, spec: &str) -> Result<String> {
        let lexgen = match self.debug_lexgen.get() {
            Some(built) => built,
            None => {
                let built = self.lexgen("dev")?;
                self.debug_lexgen.get_or_init(|| built)
            }
        };
        let file = format!("{name}.l");
        write(&self.folder.join("specs").join(&file), spec)?;
        let mut command = Command::new(std::path::absolute(lexgen)?);
        run(command.args(["build", &file, "-o", "-"]).current_dir(self.folder.join("specs")))
    }

    /// Writes a crate's two files, and returns the path of its root.
    pub fn write_crate(&self, name: &str, root: &str, scanner: &str) -> Result<PathBuf> {
        let folder = self.folder.join("crates").join(name);
        write(&folder.join("scanner.rs"), scanner)?;
        write(&folder.join("root.rs"), &format!("#![allow(dead_code)]\n{root}"))?;
        Ok(folder.join("root.rs"))
    }

    /// Compiles written crates side by side in cargo's release profile, as the examples of one package.
    pub fn compile_rust(&self, package: &str, dependencies: &str, targets: &[RustTarget]) -> Result<()> {
        let mut body = format!("[dependencies]\n{dependencies}\n");
        for RustTarget { name, is_library } in targets {
            let kind = if *is_library { "cdylib" } else { "bin" };
            body += &format!(
                "[[example]]\nname = {name:?}\npath = \"../../crates/{name}/root.rs\"\ncrate-type = [{kind:?}]\n"
            );
        }
        let folder = self.folder.join("packages").join(package);
        write_package(&folder, &format!("scanners-{package}"), &body, home())?;
        run(cargo("build", &folder).args(["--release", "--examples", "--target-dir"]).arg(self.folder.join("target")))?;
        Ok(())
    }

    pub fn compiled_rust(&self, file: impl AsRef<Path>) -> PathBuf {
        self.folder.join("target/release/examples").join(file)
    }

    /// Compiles a program that needs no other crate.
    pub fn rust_program(&self, name: &str, root: &str, spec: &str) -> Result<PathBuf> {
        self.write_crate(name, root, &self.generate(name, spec)?)?;
        self.compile_rust("lexgen", "", &[RustTarget { name: name.into(), is_library: false }])?;
        Ok(self.compiled_rust(name))
    }

    /// Runs a generator of C on a spec, then `gcc -O2`, and returns the path of `product`.
    pub fn compile_c(&self, product: &str, generator: [&str; 2], spec: &str, flags: &[&str]) -> Result<PathBuf> {
        let folder = self.folder.join("c").join(product);
        let path = folder.join(product);
        if write(&folder.join("spec"), spec)? && path.exists() {
            fs::remove_file(&path)?;
        }
        if !path.exists() {
            run(Command::new(generator[0]).args([generator[1], "-o", "scanner.c", "spec"]).current_dir(&folder))?;
            run(Command::new("gcc").args(["-O2", "scanner.c", "-o", product]).args(flags).current_dir(&folder))?;
        }
        Ok(path)
    }
}
