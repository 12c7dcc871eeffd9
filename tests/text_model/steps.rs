//! Random MText statements, each with its effect on the model.

use fastrand::Rng;

use crate::model::{Error, Format, OUT_OF_RANGE, Room, Search, Text};
use crate::support::unicode::{lower, upper};

/// Several of these change their size with their case, or have more than one other case.
const ALPHABET: [char; 20] = [
    'a', 'a', 'A', 'k', '\u{212A}', 'é', 'É', 'ß', 'σ', 'ς', 'ɐ', '€', '\u{FF41}', '😀', '𐐀', '𐐨',
    ' ', '\u{2003}', '\r', '\n',
];

/// A statement, and what it prints or the error that it raises.
pub type Step = (String, Result<String, Error>);

pub struct Scene<'a> {
    pub rng: &'a mut Rng,
    pub texts: Vec<(&'static str, Text)>,
}

impl Scene<'_> {
    /// A step that works on this text.
    pub fn step(&mut self, subject: usize) -> Step {
        let (name, mut text) = self.texts[subject].clone();
        let step = match self.rng.u8(..20) {
            0..3 => self.copy(name, &mut text),
            3..5 => self.in_place(name, &mut text),
            5..7 => self.measure(name, &text),
            7..12 => self.search(name, &text),
            _ if matches!(text.room, Room::Exactly(_)) => self.search(name, &text),
            12..14 => self.reset(name, &mut text),
            14..16 => self.shrink(name, &mut text),
            _ => self.grow(name, &mut text),
        };
        self.texts[subject].1 = text;
        step
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())].clone()
    }

    fn literal(&mut self, most: usize) -> (String, String) {
        let text: String = (0..self.rng.usize(..=most)).map(|_| self.pick(&ALPHABET)).collect();
        let names: String = text.chars().map(|c| format!("<{}>", u32::from(c))).collect();
        (format!("\"{names}\""), text)
    }

    fn character(&mut self) -> u32 {
        let valid = self.pick(&ALPHABET).into();
        if self.rng.u8(..10) == 0 { self.pick(&[0, 0xD800, 0x10FFFF, 0x11_0000]) } else { valid }
    }

    /// Mostly one at which a character starts, and sometimes one beyond the end.
    fn offset(&mut self, text: &Text) -> usize {
        let mut starts: Vec<_> =
            (0..text.bytes.len()).filter(|&at| text.char_at(at).is_ok()).collect();
        starts.push(text.bytes.len());
        if self.rng.u8(..5) == 0 {
            self.rng.usize(..text.bytes.len() + 3)
        } else {
            self.pick(&starts)
        }
    }

    fn range(&mut self, text: &Text) -> (usize, usize) {
        let (a, b) = (self.offset(text), self.offset(text));
        (a.min(b), a.abs_diff(b))
    }

    /// A literal, or all or part of a text, which is often the subject itself.
    fn source(&mut self, subject: &'static str, text: &Text) -> (String, Text) {
        let (name, whole) = match self.rng.u8(..4) {
            0 => {
                let (spelling, literal) = self.literal(3);
                return (spelling, Text::of(text.format, text.format.encode(&literal)));
            }
            1 => (subject, text.clone()),
            _ => self.pick(&self.texts.clone()),
        };
        let (at, size) = self.range(&whole);
        match whole.bytes.get(at..at + size).filter(|_| self.rng.bool()) {
            Some(part) => {
                (format!("Subset[{name}, {at}, {size}]"), Text::of(whole.format, part.into()))
            }
            None => (name.into(), whole),
        }
    }

    /// A constant, or the same number where the compiler cannot know it.
    fn options(&mut self, value: u32) -> String {
        if self.rng.u8(..3) == 0 { format!("(gZero | {value})") } else { value.to_string() }
    }

    fn reset(&mut self, name: &str, text: &mut Text) -> Step {
        let (spelling, literal) = self.literal(6);
        silent(format!("MText.Set {name}, {spelling};"), text.set(&literal))
    }

    fn grow(&mut self, name: &'static str, text: &mut Text) -> Step {
        let (source, added) = self.source(name, text);
        let (code, count, end) = (self.character(), self.rng.usize(..4), text.bytes.len());
        let (at, size) = self.range(text);
        let character = text.format.encode_char(code).map(|bytes| Text::of(text.format, bytes));
        let ascii = |ascii: &str| Ok(Text::of(Format::Utf8, ascii.into()));
        let number = self.rng.i16(..);
        let (command, arguments, (at, size, added, count)) = match self.rng.u8(..14) {
            0 => ("Append", source, (end, 0, Ok(added), 1)),
            1 => ("AppendRepeated", format!("{source}, {count}"), (end, 0, Ok(added), count)),
            2 => ("AppendChar", format!("{code}"), (end, 0, character, 1)),
            3 => ("AppendRepeatedChar", format!("{code}, {count}"), (end, 0, character, count)),
            4 => ("Insert", format!("{at}, {source}"), (at, 0, Ok(added), 1)),
            5 => ("InsertRepeated", format!("{at}, {source}, {count}"), (at, 0, Ok(added), count)),
            6 => ("InsertChar", format!("{at}, {code}"), (at, 0, character, 1)),
            7 => {
                ("InsertRepeatedChar", format!("{at}, {code}, {count}"), (at, 0, character, count))
            }
            8 | 9 => ("Replace", format!("{at}, {size}, {source}"), (at, size, Ok(added), 1)),
            10 if added.bytes.len() <= 12 => ("Set", source, (0, end, Ok(added), 1)),
            11 => {
                let digits = format!("{number:+06}");
                let arguments = format!("{number}, {}", self.options(5));
                ("AppendInt", arguments, (end, 0, ascii(digits.trim_start_matches('+')), 1))
            }
            12 => {
                let value = f64::from(number) / 8.0;
                let arguments = format!("{value:?}, {}", self.options(2));
                ("AppendFloat", arguments, (end, 0, ascii(&format!("{value:.2}")), 1))
            }
            _ => {
                let all = [("AppendSpace", " "), ("AppendTab", "\t"), ("AppendLineBreak", "\n")];
                let (command, added) = self.pick(&all);
                (command, String::new(), (end, 0, ascii(added), 1))
            }
        };
        let outcome = added.and_then(|added| text.replace(at, size, &added, count));
        silent(statement(command, name, &arguments), outcome)
    }

    fn shrink(&mut self, name: &str, text: &mut Text) -> Step {
        let (at, size) = self.range(text);
        let (any, nothing) =
            (self.rng.usize(..text.bytes.len() + 3), Text::of(text.format, vec![]));
        let (command, arguments, outcome) = match self.rng.u8(..9) {
            0 | 1 => ("Remove", format!("{at}, {size}"), text.replace(at, size, &nothing, 1)),
            2 | 3 => ("Truncate", format!("{any}"), text.truncate(any)),
            4 | 5 => ("RemoveTruncatedChar", String::new(), text.truncate(text.whole_size())),
            6 => (self.pick(&["Clear", "ClearAndReuse"]), String::new(), text.truncate(0)),
            7 => ("FreeUnusedMemory", String::new(), Ok(())),
            _ => {
                let size = (any * 3).max(text.bytes.len());
                ("Preallocate", format!("{size}"), text.require_room(size))
            }
        };
        silent(statement(command, name, &arguments), outcome)
    }

    fn in_place(&mut self, name: &str, text: &mut Text) -> Step {
        let ((from, size), to, code) = (self.range(text), self.offset(text), self.character());
        if self.rng.bool() {
            let outcome = text.require_range(from.max(to), size).map(|()| {
                let moved: Vec<_> = text.bytes.drain(from..from + size).collect();
                text.bytes.splice(to..to, moved);
            });
            return silent(format!("MText.Move {name}, {to}, {from}, {size};"), outcome);
        }
        let outcome = text.format.encode_char(code).and_then(|bytes| {
            let size = bytes.len();
            text.replace(to, size, &Text::of(text.format, bytes), 1)?;
            Ok((to + size).to_string())
        });
        (format!("at = {to}; MText.StoreChar {name}, at, {code}; MCLI.Output at;"), outcome)
    }

    fn copy(&mut self, name: &'static str, text: &mut Text) -> Step {
        let (source, from) = self.source(name, text);
        let from = from.decode();
        let lines = |text: String| text.replace("\r\n", "\n").replace('\r', "\n");
        let (command, options, result) = match self.rng.u8(..6) {
            0 => ("ChangeCase", Some(0), from.map(|from| from.chars().map(upper).collect())),
            1 => ("ChangeCase", Some(1), from.map(|from| from.chars().map(lower).collect())),
            2 => ("FixLineBreaks", Some(0), from.map(lines)),
            3 => ("FixLineBreaks", Some(0x800), from.map(|from| lines(from).replace('\n', "\r\n"))),
            _ => ("RemoveLeadTrailWhiteSpace", None, from.map(|from| from.trim().into())),
        };
        let options = options.map_or(String::new(), |value| format!(", {}", self.options(value)));
        let outcome = result.and_then(|result: String| text.set(&result));
        silent(format!("MText.{command} {source}, {name}{options};"), outcome)
    }

    fn measure(&mut self, name: &str, text: &Text) -> Step {
        let (at, most) = (self.offset(text), self.rng.usize(..6));
        match self.rng.u8(..4) {
            0 => (
                format!("MText.CountChars {name}, number; MCLI.Output number;"),
                text.decode().map(|all| all.chars().count().to_string()),
            ),
            1 => (
                format!(
                    "MText.CountBytes {name}, {most}, at, number; MCLI.Output at, \" \", number;"
                ),
                text.start(most).map(|(start, size)| format!("{size} {}", start.chars().count())),
            ),
            _ => {
                let found =
                    if at < text.bytes.len() { text.char_at(at) } else { Err(OUT_OF_RANGE) };
                (
                    format!(
                        "at = {at}; MText.LoadChar {name}, at, number; MCLI.Output at, \" \", number;"
                    ),
                    found.map(|(found, after)| format!("{after} {}", u32::from(found))),
                )
            }
        }
    }

    fn search(&mut self, name: &'static str, text: &Text) -> Step {
        let (source, other) = self.source(name, text);
        let (at, code, ignores_case) = (self.offset(text), self.character(), self.rng.bool());
        let options = self.options(if ignores_case { 0x100 } else { 0 });
        let search = Search { text, other: &other, ignores_case };
        let offset = |found: Option<usize>| found.unwrap_or(u32::MAX as usize).to_string();
        let (command, arguments, output, outcome) = match self.rng.u8(..7) {
            0 => ("Equal", source, "truth", search.compare(0).map(|it| it.0.is_eq().to_string())),
            1 => ("Compare", source, "order", search.compare(0).map(|it| (it.0 as i8).to_string())),
            2 => ("BeginsWith", source, "truth", search.compare(0).map(|it| it.1.to_string())),
            3 => ("EndsWith", source, "truth", search.ends().map(|it| it.to_string())),
            4 => ("Contains", source, "truth", search.find(0).map(|it| it.is_some().to_string())),
            5 => ("Find", format!("{at}, {source}"), "number", search.find(at).map(offset)),
            _ => {
                let find =
                    |bytes| Search { other: &Text::of(text.format, bytes), ..search }.find(at);
                let found = text.format.encode_char(code).and_then(find);
                ("FindChar", format!("{at}, {code}"), "number", found.map(offset))
            }
        };
        let call = statement(command, name, &format!("{arguments}, {options}, {output}"));
        (format!("{call} MCLI.Output {output};"), outcome)
    }
}

fn statement(command: &str, subject: &str, arguments: &str) -> String {
    let comma = if arguments.is_empty() { "" } else { ", " };
    format!("MText.{command} {subject}{comma}{arguments};")
}

fn silent(statement: String, outcome: Result<(), Error>) -> Step {
    (statement, outcome.map(|()| String::new()))
}
