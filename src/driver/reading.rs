//! From the bytes of one file to its text, or to what must be said of them.

use std::io::{self, Read};

use crate::diagnostics::Diagnostic;
use crate::diagnostics::codes::source as codes;
use crate::source::{self, Decoded, Remark, SourceFile, Sources, Span};

/// For all files together. It bounds the compiler's memory, and ends the reading of a device.
pub const MAX_SOURCE_MIB: usize = 8;
pub const STANDARD_INPUT: &str = "<stdin>";

/// `used` is the size of the files that were read before it.
pub fn read_within_limit(source: impl Read, used: usize) -> io::Result<Vec<u8>> {
    let room = (MAX_SOURCE_MIB << 20).saturating_sub(used);
    let mut bytes = Vec::new();
    source.take(room as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > room {
        let message = format!("a program may have at most {MAX_SOURCE_MIB} MiB of source");
        return Err(io::Error::other(message));
    }
    Ok(bytes)
}

/// Also gives a warning or an error if the bytes are not plain UTF-8.
pub fn add_decoded<'s>(
    sources: &'s mut Sources,
    shown: String,
    name: String,
    bytes: &[u8],
) -> (&'s SourceFile, Option<Diagnostic>) {
    let Decoded { text, remark } = source::decode(bytes);
    let file = sources.add(shown, name, text);
    (file, remark.map(|(remark, range)| explain(remark, file.span(range))))
}

fn explain(remark: Remark, span: Span) -> Diagnostic {
    const SAVE: &str = "save the file as UTF-8";
    let refusal = |message: &str| Diagnostic::new(codes::BAD_ENCODING, span, message);
    match remark {
        Remark::Windows1252 => {
            let message = "this file is not UTF-8, so it is read as Windows-1252";
            Diagnostic::new(codes::GUESSED_ENCODING, span, message)
                .label("the first character that depends on it")
                .help(SAVE)
        }
        Remark::Damaged { encoding, byte } => {
            refusal(&format!("this file is not valid {encoding}"))
                .label(format!("byte 0x{byte:02X} starts no character"))
                .help(format!("type this character again, and {SAVE}"))
        }
        Remark::Utf16WithoutMark => {
            refusal("this file seems to be UTF-16 without a byte order mark").help(SAVE)
        }
        Remark::Utf32 => refusal("this file is UTF-32, which haxc does not read").help(SAVE),
        Remark::Binary => refusal("this file is binary data, not text")
            .help("name the Haxial source, saved as plain text in UTF-8"),
    }
}
