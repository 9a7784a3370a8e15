//! The compiled scanners of `lexgen run`, named by a hash of what they were made from.
//!
//! Each is built in a folder of its own and renamed into place, so parallel runs never see half a program.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use sha2::{Digest, Sha256};
use tempfile::TempDir;

use crate::failure::Failure;
use crate::print;

const PREFIX: &str = "scanner-";
const KEPT_FOR: Duration = Duration::from_secs(14 * 24 * 60 * 60);

pub struct Cache {
    folder: PathBuf,
    /// Stands in when the user has no private folder.
    temporary: Option<TempDir>,
}

impl Cache {
    pub fn open() -> Result<Self, Failure> {
        let chosen = std::env::var_os("LEXGEN_CACHE").filter(|folder| !folder.is_empty()).map(PathBuf::from);
        if let Some(folder) = chosen.or_else(|| Some(dirs::cache_dir()?.join("lexgen"))) {
            match std::path::absolute(&folder).and_then(|folder| make_private(&folder).map(|()| folder)) {
                Ok(folder) => return Ok(Self { folder, temporary: None }),
                Err(error) => print::message("warning", &format!("not caching in {}: {error}", folder.display())),
            }
        }
        let temporary =
            private_scratch(&std::env::temp_dir()).map_err(|error| Failure::io("make a temporary folder", &error))?;
        Ok(Self { folder: temporary.path().to_owned(), temporary: Some(temporary) })
    }

    pub fn is_temporary(&self) -> bool {
        self.temporary.is_some()
    }

    /// The program for `ingredients`. If it is not there yet, `build` makes it in a scratch folder.
    pub fn program(
        &self,
        ingredients: &[&str],
        build: impl FnOnce(&Path) -> Result<PathBuf, Failure>,
    ) -> Result<PathBuf, Failure> {
        let hash = ingredients.iter().fold(Sha256::new(), |hash, part| hash.chain_update(part).chain_update([0]));
        let program = self.folder.join(format!("{PREFIX}{:x}{}", hash.finalize(), std::env::consts::EXE_SUFFIX));
        let failure = |error| Failure::io(format_args!("write to {}", self.folder.display()), &error);
        // Marking it as used keeps another run's pruning away from it.
        if fs::File::open(&program).map(|file| file.set_modified(SystemTime::now())).is_err() {
            let scratch = private_scratch(&self.folder).map_err(failure)?;
            fs::rename(build(scratch.path())?, &program)
                .or_else(|error| if program.is_file() { Ok(()) } else { Err(error) })
                .map_err(failure)?;
            self.prune();
        }
        Ok(program)
    }

    /// Removes what has long been unused. What cannot be removed now will be tried again.
    fn prune(&self) {
        for entry in fs::read_dir(&self.folder).into_iter().flatten().flatten() {
            let age = entry
                .metadata()
                .and_then(|metadata| metadata.modified())
                .map(|time| time.elapsed().unwrap_or_default());
            if entry.file_name().to_string_lossy().starts_with(PREFIX) && age.is_ok_and(|age| age > KEPT_FOR) {
                let _ = fs::remove_file(entry.path()).or_else(|_| fs::remove_dir_all(entry.path()));
            }
        }
    }
}

fn private_scratch(parent: &Path) -> io::Result<TempDir> {
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
    builder.prefix(PREFIX).tempdir_in(parent)
}

/// Whoever can write to the cache chooses what we run, so it must be the user's alone.
#[cfg(unix)]
fn make_private(folder: &Path) -> io::Result<()> {
    use std::os::unix::fs::{DirBuilderExt, MetadataExt};

    fs::DirBuilder::new().recursive(true).mode(0o700).create(folder)?;
    let metadata = fs::metadata(folder)?;
    if metadata.uid() != rustix::process::geteuid().as_raw() || metadata.mode() & 0o022 != 0 {
        return Err(io::Error::other("other users could write to it"));
    }
    Ok(())
}

#[cfg(not(unix))]
fn make_private(folder: &Path) -> io::Result<()> {
    fs::create_dir_all(folder)
}
