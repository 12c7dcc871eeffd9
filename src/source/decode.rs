//! The bytes of a file as source text.

/// Bytes that are not UTF-8.
pub struct InvalidText {
    /// With replacement characters, for showing the fault.
    pub text: String,
    /// Where the first of them is in `text`.
    pub offset: u32,
    pub byte: u8,
}

/// Drops a byte order mark and turns CRLF into `\n`.
pub fn decode(bytes: &[u8]) -> Result<String, InvalidText> {
    let bytes = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes);
    let error = match std::str::from_utf8(bytes) {
        Ok(text) if text.contains('\r') => return Ok(text.replace("\r\n", "\n")),
        Ok(text) => return Ok(text.to_owned()),
        Err(error) => error,
    };
    let normalised = |bytes| String::from_utf8_lossy(bytes).replace("\r\n", "\n");
    let offset = normalised(&bytes[..error.valid_up_to()]).len() as u32;
    Err(InvalidText { text: normalised(bytes), offset, byte: bytes[error.valid_up_to()] })
}
