//! The bytes of a file as source text.

use std::ops::Range;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

pub struct Decoded {
    /// Without a byte order mark, and with `\n` for every line break.
    pub text: String,
    /// What the user should know, and the part of `text` that shows it.
    pub remark: Option<(Remark, Range<usize>)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Remark {
    /// The text is whole, but its encoding is a guess.
    Windows1252,
    /// This byte starts no character of the encoding that the rest is in.
    Damaged {
        encoding: &'static str,
        byte: u8,
    },
    Utf16WithoutMark,
    Utf32,
    Binary,
}

pub fn decode(bytes: &[u8]) -> Decoded {
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return unreadable(Remark::Utf32);
    }
    if let Some((encoding, mark)) = Encoding::for_bom(bytes) {
        return decode_as(encoding, &bytes[mark..]);
    }
    if let Some(remark) = judge_zeros(bytes) {
        return unreadable(remark);
    }
    match std::str::from_utf8(bytes) {
        Ok(text) => Decoded { text: with_plain_breaks(text), remark: None },
        Err(_) if bytes.iter().any(|byte| matches!(byte, 0..=8 | 0x0E..=0x19)) => {
            unreadable(Remark::Binary)
        }
        Err(_) if is_likelier_windows_1252(bytes) => {
            let text = with_plain_breaks(&WINDOWS_1252.decode_without_bom_handling(bytes).0);
            let first = text.char_indices().find(|(_, character)| !character.is_ascii());
            let remark = first.map(|(at, first)| (Remark::Windows1252, at..at + first.len_utf8()));
            Decoded { text, remark }
        }
        Err(_) => decode_as(UTF_8, bytes),
    }
}

/// `text` with the encoding, the byte order mark and the commonest line end of `original`.
/// There is none if `decode` would take those bytes for another text.
pub fn encode_like(original: &[u8], text: &str) -> Option<Vec<u8>> {
    let unmarked = if std::str::from_utf8(original).is_ok() { UTF_8 } else { WINDOWS_1252 };
    let (encoding, mark) = Encoding::for_bom(original).unwrap_or((unmarked, 0));
    let (mark, rest) = original.split_at(mark);
    let lines = text.replace('\n', line_end(&encoding.decode_without_bom_handling(rest).0));
    let mut bytes = mark.to_vec();
    // encoding_rs only reads UTF-16.
    if encoding == UTF_16LE {
        bytes.extend(lines.encode_utf16().flat_map(u16::to_le_bytes));
    } else if encoding == UTF_16BE {
        bytes.extend(lines.encode_utf16().flat_map(u16::to_be_bytes));
    } else {
        bytes.extend_from_slice(&encoding.encode(&lines).0);
    }
    (decode(&bytes).text == text).then_some(bytes)
}

fn line_end(text: &str) -> &'static str {
    let pairs = text.matches("\r\n").count();
    let alone = |end| text.matches(end).count() - pairs;
    let counts = [(alone('\r'), "\r"), (pairs, "\r\n"), (alone('\n'), "\n")];
    counts.into_iter().max_by_key(|&(count, _)| count).map_or("\n", |(_, end)| end)
}

fn unreadable(remark: Remark) -> Decoded {
    Decoded { text: String::new(), remark: Some((remark, 0..0)) }
}

fn decode_as(encoding: &'static Encoding, bytes: &[u8]) -> Decoded {
    let text = with_plain_breaks(&encoding.decode_without_bom_handling(bytes).0);
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut sound = String::with_capacity(room.unwrap_or(0));
    let remark = match decoder.decode_to_string_without_replacement(bytes, &mut sound, true) {
        (DecoderResult::Malformed(length, after), read) => {
            let byte = bytes[read - usize::from(length + after)];
            let at = with_plain_breaks(&sound).len();
            let range = at..at + char::REPLACEMENT_CHARACTER.len_utf8();
            Some((Remark::Damaged { encoding: encoding.name(), byte }, range))
        }
        _ => None,
    };
    Decoded { text, remark }
}

fn with_plain_breaks(text: &str) -> String {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.into() }
}

/// Source is mostly ASCII, which a wide encoding pads with zeros in fixed places.
fn judge_zeros(bytes: &[u8]) -> Option<Remark> {
    if !bytes.contains(&0) {
        return None;
    }
    let zeros_at = |place| bytes.iter().skip(place).step_by(4).filter(|&&byte| byte == 0).count();
    let zeros = [0, 1, 2, 3].map(zeros_at);
    // A few, as in a comment, are left to the lexer.
    if zeros.iter().sum::<usize>() < (bytes.len() / 4).max(2) {
        return None;
    }
    Some(match zeros.map(|count| count > bytes.len() / 8) {
        [false, true, true, true] | [true, true, true, false] => Remark::Utf32,
        [false, true, false, true] | [true, false, true, false] => Remark::Utf16WithoutMark,
        _ => Remark::Binary,
    })
}

/// Windows-1252 makes a character of UTF-8 only by chance, as `ß“` does. A file with as many of
/// those as stray bytes is damaged UTF-8, and a guess would garble the sound part.
fn is_likelier_windows_1252(bytes: &[u8]) -> bool {
    const UNASSIGNED: [u8; 5] = [0x81, 0x8D, 0x8F, 0x90, 0x9D];
    let (mut characters, mut strays) = (0, 0);
    let mut last_was_stray = false;
    for chunk in bytes.utf8_chunks() {
        characters += chunk.valid().chars().filter(|character| !character.is_ascii()).count();
        // One lost byte can strand several that follow it.
        let is_same_damage = last_was_stray && chunk.valid().is_empty();
        last_was_stray = !chunk.invalid().is_empty();
        strays += usize::from(last_was_stray && !is_same_damage);
    }
    strays > characters && !bytes.iter().any(|byte| UNASSIGNED.contains(byte))
}
