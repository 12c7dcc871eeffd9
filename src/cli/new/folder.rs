//! Fills a new or empty folder, with all of its files or with none.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use crate::driver::Failure;
use crate::toolchain::interruption;

pub fn create(folder: &Path, files: &[(&str, String)]) -> Result<(), Failure> {
    let action = format!("cannot start a project in `{}`", folder.display());
    let _signals_wait = interruption::leftovers();
    let mut made = Made::default();
    // The folder comes first, since `absent/../full` can only be read once `absent` is there.
    let filled = made.folder(folder).and_then(|()| match fs::read_dir(folder)?.next() {
        Some(_) => Err(io::Error::other("the folder is not empty")),
        None => files.iter().try_for_each(|(name, text)| made.file(&folder.join(name), text)),
    });
    filled.map_err(|error| {
        made.remove();
        Failure::io(action, &error)
    })
}

/// What was not there before, oldest first.
#[derive(Default)]
struct Made(Vec<PathBuf>);

impl Made {
    fn folder(&mut self, folder: &Path) -> io::Result<()> {
        let mut path = PathBuf::new();
        for component in folder.components() {
            path.push(component);
            match fs::create_dir(&path) {
                Ok(()) => self.0.push(path.clone()),
                Err(_) if path.is_dir() => {}
                Err(error) if error.kind() == ErrorKind::AlreadyExists => {
                    return Err(io::Error::other(format!("`{}` is not a folder", path.display())));
                }
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }

    fn file(&mut self, path: &Path, text: &str) -> io::Result<()> {
        path.parent().map_or(Ok(()), |parent| self.folder(parent))?;
        let mut file = File::create_new(path)?;
        self.0.push(path.into());
        file.write_all(text.as_bytes())
    }

    fn remove(self) {
        for path in self.0.iter().rev() {
            let _ = fs::remove_file(path).or_else(|_| fs::remove_dir(path));
        }
    }
}
