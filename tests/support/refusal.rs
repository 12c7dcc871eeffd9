//! The cases of `tests/refusals`, whose form `tests/refusals.rs` describes.

use std::path::PathBuf;

use libtest_mimic::Failed;

const VARIABLES: &str =
    "var n, uint; var s, sint; var big, uint64; var f, float64; var bytes, TArrayCS[uint8, 4];";
const STATEMENT_LINE: usize = 5;

pub struct Case {
    pub path: PathBuf,
    pub line_number: usize,
    pub line: String,
    declarations: String,
}

pub fn cases() -> Result<Vec<Case>, Failed> {
    let mut cases = Vec::new();
    for path in super::files("tests/refusals", "txt") {
        let mut declarations = "";
        let text = super::read(&path)?;
        for (line, line_number) in text.lines().zip(1..) {
            if let Some(rest) =
                line.strip_prefix('@').filter(|rest| rest.is_empty() || rest.starts_with(' '))
            {
                declarations = rest;
            } else if !line.is_empty() && !line.starts_with('#') {
                let (line, declarations) = (line.to_owned(), declarations.to_owned());
                cases.push(Case { path: path.clone(), line_number, line, declarations });
            }
        }
    }
    Ok(cases)
}

impl Case {
    /// The source for the refused or the accepted part of the line.
    pub fn program(&self, part: &str) -> String {
        if self.is_whole() {
            return format!("{part}\n");
        }
        let declarations = &self.declarations;
        format!("module M;\n{declarations}\ncmd Main;\n{VARIABLES}\n{part}\necmd;\nemodule;\n")
    }

    /// Where the part stands in that source.
    pub fn line_of_part(&self) -> usize {
        if self.is_whole() { 1 } else { STATEMENT_LINE }
    }

    fn is_whole(&self) -> bool {
        self.line.starts_with("module ") || self.line.starts_with("Configuration ")
    }
}
