//! Writes outputs whole or not at all, and over a source file only to format it.

use std::fs::{self, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;
use tempfile::NamedTempFile;

use super::{Failure, is_dash, is_haxial};
use crate::hyperscript::is_script;
use crate::toolchain::interruption;

pub struct Destination {
    path: PathBuf,
}

#[derive(Clone, Copy)]
pub enum FileKind {
    Text,
    Executable,
    /// A new version of a file, with its owner and permissions.
    Source,
}

impl Destination {
    /// `-` is standard output.
    pub fn new(path: PathBuf, sources: &[PathBuf]) -> Result<Self, Failure> {
        if !is_dash(&path) && is_source(&path, sources) {
            let message = format!("cannot write `{}`: it is a source file", path.display());
            return Err(Failure::Message(message + "; name another output"));
        }
        Ok(Destination { path })
    }

    pub(super) fn source(path: PathBuf) -> Self {
        Destination { path }
    }

    pub fn write(self, bytes: &[u8], kind: FileKind) -> Result<(), Failure> {
        write_together(&[(self, bytes, kind)])
    }

    fn prepare(&self, bytes: &[u8], kind: FileKind) -> io::Result<Pending> {
        if self.is_stdout() {
            return Ok(Pending::Stream(Box::new(io::stdout())));
        }
        if is_stream(&self.path) {
            return Ok(Pending::Stream(Box::new(
                OpenOptions::new().append(true).open(&self.path)?,
            )));
        }
        if self.path.as_os_str().as_encoded_bytes().ends_with(b"/") {
            return Err(ErrorKind::NotADirectory.into());
        }
        let path = resolve(&self.path)?;
        let mut builder = tempfile::Builder::new();
        builder.prefix(".haxc");
        if let Some(permissions) = permissions(kind) {
            builder.permissions(permissions);
        }
        let mut file = interruption::leftovers()
            .create(|| builder.tempfile_in(path.parent().unwrap_or(&path)))?;
        file.as_file_mut().write_all(bytes)?;
        if matches!(kind, FileKind::Source) {
            take_place_of(&path, file.as_file())?;
        }
        Ok(Pending::File(file, path))
    }

    fn is_stdout(&self) -> bool {
        is_dash(&self.path)
    }

    fn collides_with(&self, other: &Destination) -> bool {
        let is_file = !is_stream(&self.path);
        let paths = (resolve(&self.path), resolve(&other.path));
        self.is_stdout() && other.is_stdout()
            || is_file && matches!(paths, (Ok(a), Ok(b)) if a == b)
    }

    fn failure(&self, error: &io::Error) -> Failure {
        if self.is_stdout() {
            return Failure::io("cannot write to standard output", error);
        }
        Failure::io(format!("cannot write `{}`", self.path.display()), error)
    }
}

/// No file is replaced until all are written in full.
pub fn write_together(outputs: &[(Destination, &[u8], FileKind)]) -> Result<(), Failure> {
    let mut prepared = Vec::new();
    for (index, (destination, bytes, kind)) in outputs.iter().enumerate() {
        if outputs[..index].iter().any(|(earlier, ..)| earlier.collides_with(destination)) {
            let path = destination.path.display();
            return Err(Failure::Usage(format!("two outputs would both go to `{path}`")));
        }
        let pending = destination.prepare(bytes, *kind);
        prepared.push((destination, bytes, pending.map_err(|error| destination.failure(&error))?));
    }
    // Streams go first, because writing to them can still fail.
    prepared.sort_by_key(|(.., pending)| matches!(pending, Pending::File(..)));
    let mut signals_wait = None;
    for (destination, bytes, pending) in prepared {
        if matches!(pending, Pending::File(..)) {
            // A signal between two renames would leave outputs that do not belong together.
            signals_wait.get_or_insert_with(interruption::leftovers);
        }
        pending.finish(bytes).map_err(|error| destination.failure(&error))?;
    }
    Ok(())
}

enum Pending {
    Stream(Box<dyn Write>),
    /// Written, and yet to get this name.
    File(NamedTempFile, PathBuf),
}

impl Pending {
    fn finish(self, bytes: &[u8]) -> io::Result<()> {
        let written = match self {
            Pending::Stream(mut stream) => stream.write_all(bytes).and_then(|()| stream.flush()),
            Pending::File(file, path) => file.persist(path).map(drop).map_err(io::Error::from),
        };
        match written {
            // The reader has all that it wants, as in `haxc emit big.hax | head`.
            Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
            other => other,
        }
    }
}

fn take_place_of(path: &Path, new: &fs::File) -> io::Result<()> {
    // A rename would not ask whether the old file may be written.
    let old = OpenOptions::new().write(true).open(path)?.metadata()?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Few users may give a file away, so each is kept only where the system allows it.
        let _ = fchown(new, None, Some(old.gid()));
        let _ = fchown(new, Some(old.uid()), None);
    }
    new.set_permissions(old.permissions())?;
    // Unlike an output, a source cannot be made again after a crash.
    new.sync_all()
}

fn is_source(path: &Path, sources: &[PathBuf]) -> bool {
    // Comparing opens both files, which would block on a named pipe.
    let is_same = |source: &PathBuf| {
        if source.as_os_str().is_empty() {
            return matches!((Handle::stdin(), Handle::from_path(path)), (Ok(a), Ok(b)) if a == b);
        }
        source.is_file() && same_file::is_same_file(source, path).unwrap_or(false)
    };
    path.is_file() && (is_haxial(path) || is_script(path) || sources.iter().any(is_same))
}

/// A device, a pipe, or a descriptor that is already open: renaming over it would be wrong.
pub fn is_stream(path: &Path) -> bool {
    const DESCRIPTORS: [&str; 4] = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"];
    is_dash(path)
        || DESCRIPTORS.iter().any(|prefix| path.starts_with(prefix))
        || fs::metadata(path).is_ok_and(|metadata| !metadata.is_file())
}

/// A symbolic link stays, and what it points to is replaced.
fn resolve(path: &Path) -> io::Result<PathBuf> {
    fs::canonicalize(path).or_else(|error| {
        let absolute = std::path::absolute(path)?;
        match (error.kind(), absolute.parent(), absolute.file_name()) {
            (ErrorKind::NotFound, Some(folder), Some(name)) => {
                Ok(fs::canonicalize(folder)?.join(name))
            }
            _ => Err(error),
        }
    })
}

/// Those of any new file, before the umask. A temporary file would be its owner's alone.
#[cfg(unix)]
fn permissions(kind: FileKind) -> Option<fs::Permissions> {
    Some(std::os::unix::fs::PermissionsExt::from_mode(match kind {
        FileKind::Text => 0o666,
        FileKind::Executable => 0o777,
        FileKind::Source => 0o600,
    }))
}

#[cfg(not(unix))]
fn permissions(_: FileKind) -> Option<fs::Permissions> {
    None
}
