//! Writes an output whole or not at all, and never over a source file.

use std::fs::{self, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use super::Failure;

pub struct Destination {
    path: PathBuf,
}

#[derive(Clone, Copy)]
pub enum FileKind {
    Text,
    Executable,
}

impl Destination {
    /// `-` is standard output.
    pub fn new(path: PathBuf, sources: &[PathBuf]) -> Result<Self, Failure> {
        if path != Path::new("-") && is_source(&path, sources) {
            let message = format!("cannot write `{}`: it is a source file", path.display());
            return Err(Failure::Message(message + "; name another output with -o"));
        }
        Ok(Destination { path })
    }

    pub fn write(&self, bytes: &[u8], kind: FileKind) -> Result<(), Failure> {
        let path = &self.path;
        let is_stdout = path == Path::new("-");
        let written = if is_stdout {
            io::stdout().write_all(bytes).and_then(|()| io::stdout().flush())
        } else if is_stream(path) {
            OpenOptions::new().append(true).open(path).and_then(|mut file| file.write_all(bytes))
        } else {
            replace(path, bytes, kind)
        };
        match written {
            Ok(()) => Ok(()),
            // The reader has all that it wants, as in `haxc emit big.hax | head`.
            Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
            Err(error) if is_stdout => Err(Failure::io("cannot write to standard output", &error)),
            Err(error) => Err(Failure::io(format!("cannot write `{}`", path.display()), &error)),
        }
    }
}

fn is_source(path: &Path, sources: &[PathBuf]) -> bool {
    // Comparing opens both files, which would block on a named pipe.
    let is_same = |source: &PathBuf| {
        source.is_file() && same_file::is_same_file(source, path).unwrap_or(false)
    };
    let is_haxial = path.extension().is_some_and(|extension| extension == "hax");
    path.is_file() && (is_haxial || sources.iter().any(is_same))
}

/// A device, a pipe, or a descriptor that is already open: renaming over it would be wrong.
fn is_stream(path: &Path) -> bool {
    const DESCRIPTORS: [&str; 4] = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"];
    DESCRIPTORS.iter().any(|prefix| path.starts_with(prefix))
        || fs::metadata(path).is_ok_and(|metadata| !metadata.is_file())
}

fn replace(path: &Path, bytes: &[u8], kind: FileKind) -> io::Result<()> {
    // A symbolic link stays, and what it points to is replaced.
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let mut builder = tempfile::Builder::new();
    builder.prefix(".haxc");
    if let Some(permissions) = permissions(kind) {
        builder.permissions(permissions);
    }
    let mut file = builder.tempfile_in(path.parent().unwrap_or(&path))?;
    file.as_file_mut().write_all(bytes)?;
    file.persist(&path)?;
    Ok(())
}

/// Those of any new file, before the umask. A temporary file would be its owner's alone.
#[cfg(unix)]
fn permissions(kind: FileKind) -> Option<fs::Permissions> {
    Some(std::os::unix::fs::PermissionsExt::from_mode(match kind {
        FileKind::Text => 0o666,
        FileKind::Executable => 0o777,
    }))
}

#[cfg(not(unix))]
fn permissions(_: FileKind) -> Option<fs::Permissions> {
    None
}
