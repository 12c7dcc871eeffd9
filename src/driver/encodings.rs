//! What to say of a file that is not plain UTF-8.

use crate::diagnostics::Diagnostic;
use crate::diagnostics::codes::source as codes;
use crate::source::{Remark, Span};

pub fn explain(remark: Remark, span: Span) -> Diagnostic {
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
