//! `--verbose`: commands as lines that a shell can run again.

use std::borrow::Cow;
use std::ffi::OsStr;
use std::process::Command;
use std::sync::atomic::{AtomicBool, Ordering};

static IS_ON: AtomicBool = AtomicBool::new(false);

/// From now on each tool's command line goes to standard error before it starts.
pub fn show_commands() {
    IS_ON.store(true, Ordering::Relaxed);
}

pub(super) fn announce(command: &Command) {
    if IS_ON.load(Ordering::Relaxed) {
        super::console::say(&[line(command), b"\n".into()].concat());
    }
}

fn line(command: &Command) -> Vec<u8> {
    // `TMPDIR` only keeps a tool's litter with haxc's own.
    let variables = command.get_envs().filter(|(name, _)| *name != "TMPDIR");
    let variables = variables.filter_map(|(name, value)| {
        Some([name.as_encoded_bytes(), b"=", &shell_word(value?)].concat().into())
    });
    // With a bare `=` in it, the program would be taken for one more variable.
    let program = quoted(command.get_program());
    let words: Vec<_> =
        variables.chain([program]).chain(command.get_args().map(shell_word)).collect();
    let line = words.join(&b' ');
    match command.get_current_dir() {
        Some(folder) => [b"(cd ", &*shell_word(folder.as_os_str()), b" && ", &line, b")"].concat(),
        None => line,
    }
}

/// An argument as a POSIX shell needs it written.
pub fn shell_word(word: &OsStr) -> Cow<'_, [u8]> {
    // shlex would also quote the likes of `-std=c99` and `-Wl,-s`.
    let is_plain = |byte: &u8| byte.is_ascii_alphanumeric() || b"-_=,./+:".contains(byte);
    match word.as_encoded_bytes() {
        bytes @ [b'-', ..] if bytes.iter().all(is_plain) => bytes.into(),
        _ => quoted(word),
    }
}

fn quoted(word: &OsStr) -> Cow<'_, [u8]> {
    let bytes = word.as_encoded_bytes();
    // Only a zero byte has no quoted form, and with one no command starts.
    shlex::bytes::try_quote(bytes).unwrap_or(bytes.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_holds_the_folder_and_the_variables() {
        let mut command = Command::new("a=b");
        command.args(["-std=c99", "", "x y"]).env("SDK", "$1").env("TMPDIR", "t");
        command.current_dir("my work");
        let line = String::from_utf8(line(&command)).unwrap();
        assert_eq!(line, "(cd 'my work' && SDK='$1' 'a=b' -std=c99 '' 'x y')");
    }
}
