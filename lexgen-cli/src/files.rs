//! Reading inputs, and writing outputs without ever damaging what was there.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;

use crate::failure::Failure;

pub fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

/// What messages call an input.
pub fn name_of(path: &Path) -> String {
    if is_standard_stream(path) { "<stdin>".to_owned() } else { path.display().to_string() }
}

/// Refuses to read a spec from standard input if one of `inputs` is to come from there too.
pub fn check_stdin_is_read_once(spec: &Path, inputs: &[PathBuf]) -> Result<(), Failure> {
    if is_standard_stream(spec) && (inputs.is_empty() || inputs.iter().any(|input| is_standard_stream(input))) {
        return Err(Failure::Unusable("the spec and the input cannot both be standard input".to_owned()));
    }
    Ok(())
}

/// Calls `read` on the file, or for `-` on standard input.
pub fn read_with<T>(path: &Path, read: impl FnOnce(&mut dyn Read) -> io::Result<T>) -> Result<T, Failure> {
    let result = if is_standard_stream(path) {
        read(&mut io::stdin())
    } else {
        File::open(path).and_then(|mut file| read(&mut file))
    };
    result.map_err(|error| Failure::io(format_args!("read {}", name_of(path)), &error))
}

/// Writes `text` to `path`, or for `-` to standard output, but never over `spec`.
pub fn write_output(path: &Path, text: &str, spec: &Path) -> Result<(), Failure> {
    if is_standard_stream(path) {
        io::stdout().write_all(text.as_bytes())?;
        return Ok(io::stdout().flush()?);
    }
    if is_same_file(path, spec).unwrap_or(false) {
        return Err(Failure::Unusable(format!("{} is the spec itself; name another output with -o", path.display())));
    }
    write_file(path, text.as_bytes()).map_err(|error| Failure::io(format_args!("write {}", path.display()), &error))
}

/// Only plain files are compared, since opening a pipe to identify it could block.
fn is_same_file(output: &Path, spec: &Path) -> io::Result<bool> {
    if !output.is_file() || !(is_standard_stream(spec) || spec.is_file()) {
        return Ok(false);
    }
    let spec = if is_standard_stream(spec) { Handle::stdin() } else { Handle::from_path(spec) };
    Ok(spec? == Handle::from_path(output)?)
}

fn write_file(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let existing = match fs::metadata(path) {
        Ok(metadata) => Some(metadata),
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    let target = link_target(path)?;
    // `/dev/stdout` and its like name an open file, which a rename would take away from under its owner.
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file())
        || target.starts_with("/proc")
        || target.starts_with("/dev/fd")
    {
        return File::options().append(true).open(path)?.write_all(bytes);
    }
    if existing.as_ref().is_some_and(|metadata| metadata.len() == bytes.len() as u64)
        && fs::read(path).is_ok_and(|old| old == bytes)
    {
        return Ok(());
    }
    if existing.is_some() {
        // A rename would not notice that the file is write-protected.
        File::options().append(true).open(path)?;
    }
    // Opened like any new file, so that the umask decides its mode.
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let mut draft = tempfile::Builder::new().prefix(".lexgen-").make_in(folder, |path| File::create_new(path))?;
    draft.as_file_mut().write_all(bytes)?;
    if let Some(metadata) = existing {
        draft.as_file().set_permissions(metadata.permissions())?;
        // Some file systems report a full disk only now, and the old file must outlive that.
        draft.as_file().sync_data()?;
    }
    draft.persist(target).map(drop).map_err(|failed| failed.error)
}

/// Where a chain of symbolic links ends, whether or not anything is there.
fn link_target(path: &Path) -> io::Result<PathBuf> {
    let mut target = path.to_owned();
    while target.is_symlink() && !target.starts_with("/proc") && !target.starts_with("/dev/fd") {
        target = target.parent().unwrap_or(Path::new("")).join(fs::read_link(&target)?);
    }
    Ok(target)
}
