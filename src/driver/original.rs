//! One source file, read without its includes so that it can be written back.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use super::destination::is_stream;
use super::reading::{MAX_SOURCE_MIB, STANDARD_INPUT, add_decoded, read_within_limit};
use super::{Destination, Failure, FileKind, is_dash};
use crate::diagnostics::Diagnostic;
use crate::source::{self, SourceFile, Sources};

pub struct Original {
    /// Holds this file alone.
    pub sources: Sources,
    path: PathBuf,
    bytes: Vec<u8>,
    refusal: Option<Box<Diagnostic>>,
}

impl Original {
    /// `-` is standard input.
    pub fn read(path: &Path) -> Result<Self, Failure> {
        let (shown, bytes) = if is_dash(path) {
            (STANDARD_INPUT.into(), read_within_limit(io::stdin(), 0))
        } else {
            (path.display().to_string(), File::open(path).and_then(|it| read_within_limit(it, 0)))
        };
        let bytes = bytes.map_err(|error| Failure::io(format!("cannot read `{shown}`"), &error))?;
        let mut sources = Sources::default();
        let (_, remark) = add_decoded(&mut sources, shown.clone(), shown, &bytes);
        let refusal = remark.filter(Diagnostic::is_error).map(Box::new);
        Ok(Original { sources, path: path.into(), bytes, refusal })
    }

    /// The error if the bytes are not text.
    pub fn file(&self) -> Result<&SourceFile, Box<Diagnostic>> {
        self.refusal.clone().map_or(Ok(&self.sources.files()[0]), Err)
    }

    /// Stores `text` as the old text was stored. What came from a stream goes to standard output.
    pub fn replace(&self, text: &str) -> Result<(), Failure> {
        let file = &self.sources.files()[0];
        let is_same = text == file.text;
        let bytes =
            if is_same { Some(self.bytes.clone()) } else { source::encode_like(&self.bytes, text) };
        let refuse =
            |reason: &str| Failure::Message(format!("cannot write `{}`: {reason}", file.path));
        let bytes = bytes
            .ok_or_else(|| refuse("its encoding would then be misread; save the file as UTF-8"))?;
        if bytes.len() > MAX_SOURCE_MIB << 20 {
            return Err(refuse(&format!(
                "it would grow past the {MAX_SOURCE_MIB} MiB that haxc reads"
            )));
        }
        if is_stream(&self.path) {
            Destination::new("-".into(), &[])?.write(&bytes, FileKind::Text)
        } else if is_same {
            Ok(())
        } else {
            Destination::source(self.path.clone()).write(&bytes, FileKind::Source)
        }
    }
}
