//! A scanner compiled alone, with no library linked in: how long that takes, and how large it is.

use crate::dialect::rust;
use crate::process::seconds_within;
use crate::workshop::Workshop;
use anyhow::Result;
use object::{Object, ObjectSection, SectionKind};
use std::path::Path;
use std::process::Command;
use std::time::Duration;

/// Twice the longest target for a compilation.
pub const COMPILE_LIMIT: Duration = Duration::from_secs(60);

/// In kB.
#[derive(Clone, Copy)]
pub struct Size {
    pub code: f64,
    pub tables: f64,
}

impl Size {
    pub fn of(path: &Path) -> Result<Self> {
        use SectionKind::*;
        let bytes = std::fs::read(path)?;
        let file = object::File::parse(&*bytes)?;
        let total = |kinds: &[SectionKind]| {
            // Unwinding information is neither code nor a scanner's table.
            let sections = file.sections().filter(|section| section.name() != Ok(".eh_frame"));
            sections.filter(|section| kinds.contains(&section.kind())).map(|section| section.size()).sum::<u64>() as f64
                / 1e3
        };
        Ok(Self { code: total(&[Text]), tables: total(&[ReadOnlyData, ReadOnlyDataWithRel, ReadOnlyString, Data]) })
    }
}

pub struct Compiled {
    pub seconds: f64,
    pub size: Size,
}

/// Runs `rustc -O` on a scanner and the summing consumer. `None` if that passes [`COMPILE_LIMIT`].
pub fn compile(workshop: &Workshop, name: &str, scanner: &str) -> Result<Option<Compiled>> {
    let root = workshop.write_crate(&format!("object_{name}"), &rust::summing_root(), scanner)?;
    let object = root.with_extension("o");
    let mut rustc = Command::new("rustc");
    rustc.args(["--edition=2024", "-O", "--crate-type=lib", "--emit=obj"]).arg(&root).arg("-o").arg(&object);
    let seconds = seconds_within(&mut rustc, COMPILE_LIMIT)?;
    seconds.map(|seconds| Ok(Compiled { seconds, size: Size::of(&object)? })).transpose()
}
