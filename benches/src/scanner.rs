//! Each engine's scanner for each language is a shared library. So logos can be built with several sets of features,
//! and all of them can still take turns on one buffer in one thread.

use crate::dialect::{c, rust};
use crate::engine::{Engine, Recipe};
use crate::inputs::Text;
use crate::language::Language;
use crate::workshop::{RustTarget, Workshop};
use anyhow::Result;
use clap::ValueEnum;
use libloading::{Library, library_filename};
use std::collections::BTreeMap;
use std::path::Path;

pub const FLEX: [&str; 2] = ["flex", "-Cf"];
const RE2C: [&str; 2] = ["re2c", "-b"];
/// With hidden symbols, flex reaches its globals as directly as it does in a program.
const SHARED: [&str; 3] = ["-shared", "-fPIC", "-fvisibility=hidden"];

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Consumer {
    Sum,
    Branch,
}

#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Checksum {
    pub value: u64,
    pub tokens: u64,
}

type Consume = unsafe extern "C" fn(*mut u8, usize) -> Checksum;

pub struct Scanner {
    pub engine: Engine,
    /// Indexed by [`Consumer`]; `None` for the `memchr` pass.
    consumers: Option<[Consume; 2]>,
}

impl Scanner {
    fn load(engine: Engine, path: &Path) -> Result<Self> {
        // SAFETY: we built this library from `drivers/`, where both functions have the type `Consume`. It is never
        // unloaded, so the pointers stay valid.
        let consumers = unsafe {
            let library = Box::leak(Box::new(Library::new(path)?));
            [*library.get(b"consume_sum")?, *library.get(b"consume_branch")?]
        };
        Ok(Self { engine, consumers: Some(consumers) })
    }

    /// Scans the whole text. The `memchr` pass has no checksum.
    pub fn scan(&self, text: &mut Text, consumer: Consumer) -> Option<Checksum> {
        let Some(consumers) = self.consumers else {
            std::hint::black_box(memchr::memchr(0, text.as_str().as_bytes()));
            return None;
        };
        let length = text.as_str().len();
        // SAFETY: a `Text` is UTF-8 followed by two NULs. Only flex writes to it, and restores each byte.
        Some(unsafe { consumers[consumer as usize](text.as_mut_ptr(), length) })
    }
}

/// Builds what is out of date, and returns the scanners of each language in the order of `engines`.
pub fn build(workshop: &Workshop, languages: &[Language], engines: &[Engine]) -> Result<Vec<Vec<Scanner>>> {
    let mut packages: BTreeMap<(String, String), Vec<RustTarget>> = BTreeMap::new();
    let mut libraries = Vec::new();
    for language in languages {
        for &engine in engines {
            let name = format!("{engine}_{}", language.name).replace('-', "_");
            let file = library_filename(&name).to_string_lossy().into_owned();
            let mut rust_library = |package: String, dependencies: String, scanner: String| {
                workshop.write_crate(&name, &rust::library_root(language), &scanner)?;
                let target = RustTarget { name: name.clone(), is_library: true };
                packages.entry((package, dependencies)).or_default().push(target);
                anyhow::Ok(workshop.compiled_rust(&file))
            };
            let path = match engine.recipe() {
                Recipe::Lexgen { options } => {
                    let scanner = workshop.generate(&name, &rust::lexgen_spec(language, options))?;
                    Some(rust_library("lexgen".into(), String::new(), scanner)?)
                }
                Recipe::Logos { features } => {
                    Some(rust_library(engine.to_string(), logos_dependency(features), rust::logos_module(language))?)
                }
                Recipe::Flex => Some(workshop.compile_c(&file, FLEX, &c::flex_library(language)?, &SHARED)?),
                Recipe::Re2c => Some(workshop.compile_c(&file, RE2C, &c::re2c_library(language)?, &SHARED)?),
                Recipe::Memchr => None,
            };
            libraries.push((engine, path));
        }
    }
    for ((package, dependencies), targets) in &packages {
        eprintln!("building the scanners of {package}");
        workshop.compile_rust(package, dependencies, targets)?;
    }
    let mut scanners = libraries.into_iter().map(|(engine, path)| match path {
        Some(path) => Scanner::load(engine, &path),
        None => Ok(Scanner { engine, consumers: None }),
    });
    languages.iter().map(|_| scanners.by_ref().take(engines.len()).collect()).collect()
}

pub fn logos_dependency(features: &[&str]) -> String {
    format!("logos = {{ version = \"0.16\", features = {features:?} }}")
}
