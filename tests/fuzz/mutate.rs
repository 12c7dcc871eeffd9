//! The mutations. Most of them have a fair chance of leaving a program valid.

use std::ops::Range;

use fastrand::Rng;

use crate::corpus::Corpus;
use crate::tokens::{extent, head, is_name, is_number, statements, tokens};
use crate::words::{self, any, has};

const TYPED: &str = "var prm attr func type";
const DECLARING: &str = "var prm attr func type cmd const item tuple rec enum loc module";
const NOT_IN_A_BODY: &str = "prm attr func type cmd item tuple rec enum module emodule ecmd efunc \
    etuple erec eenum else elif case catch eif efor ewhile eloop eswitch etry Export Include";

struct Mutant<'a> {
    statements: Vec<String>,
    corpus: &'a Corpus,
    random: &'a mut Rng,
}

pub fn mutant(parent: &str, corpus: &Corpus, random: &mut Rng) -> Vec<u8> {
    let mut mutant = Mutant { statements: statements(parent), corpus, random };
    if !parent.contains(" Main;") && !parent.contains("Export") {
        // Nothing would be emitted.
        (0..4).for_each(|_| _ = mutant.export());
    }
    let wanted = if mutant.random.u8(..4) == 0 { 2 } else { 1 };
    (0..20).filter_map(|_| mutant.change()).take(wanted).count();
    let mut bytes = mutant.statements.join("\n").into_bytes();
    if random.u8(..12) == 0 {
        (0..random.u8(1..4)).for_each(|_| damage(&mut bytes, random));
    }
    bytes
}

fn damage(bytes: &mut Vec<u8>, random: &mut Rng) {
    let start = random.usize(..=bytes.len());
    let end = bytes.len().min(start + random.usize(..6));
    let replacement = match random.u8(..8) {
        0 => return bytes.truncate(start),
        1 => vec![random.u8(..)],
        2 => Vec::new(),
        3 => bytes[start..end].repeat(random.usize(2..300)),
        _ => any(words::DAMAGE, random).into(),
    };
    bytes.splice(start..end, replacement);
}

/// Each mutation gives `None` if it found nothing to work on.
impl Mutant<'_> {
    fn change(&mut self) -> Option<()> {
        match self.random.u8(..24) {
            0..5 => self.swap_within_family(),
            5..8 => self.reshape_type(),
            8..11 => self.replace_value(),
            11..14 => self.grow_value(),
            14 => self.replace_text(),
            15 => self.swap_member(),
            16 => self.rename(),
            17 => self.export(),
            18..21 => self.wrap(),
            _ => self.rearrange(),
        }
    }

    fn swap_within_family(&mut self) -> Option<()> {
        let families = |word: &str| -> Vec<_> {
            words::FAMILIES.iter().copied().filter(|family| has(family, word)).collect()
        };
        let (at, range) = self.token(|_, token, _| !families(token).is_empty())?;
        let old = self.statements[at][range.clone()].to_owned();
        let new = any(self.random.choice(families(&old))?, self.random);
        if self.random.u8(..3) == 0 {
            self.replace_everywhere(&old, new);
        } else {
            self.statements[at].replace_range(range, new);
        }
        Some(())
    }

    fn reshape_type(&mut self) -> Option<()> {
        let (at, range) = self.token(|before, token, _| {
            has(TYPED, head(before)) && before.contains(',') && is_name(token)
        })?;
        let statement = &mut self.statements[at];
        let range = range.start..operand_end(statement, range.start);
        let old = statement[range.clone()].to_owned();
        let new = any(words::TYPE_SHAPES, self.random).replace('$', &old);
        statement.replace_range(range, &new);
        Some(())
    }

    fn replace_value(&mut self) -> Option<()> {
        let (at, range) = self.operand()?;
        let new = self.value(at);
        self.statements[at].replace_range(range, &new);
        Some(())
    }

    fn grow_value(&mut self) -> Option<()> {
        let (at, range) = self.operand()?;
        let old = self.statements[at][range.clone()].to_owned();
        let other = if self.random.u8(..4) == 0 { old.clone() } else { self.value(at) };
        let operator = any(words::OPERATORS, self.random);
        let new = match self.random.u8(..9) {
            0..3 => format!("({old} {operator} {other})"),
            3 => format!("({other} {operator} {old})"),
            4 => format!("Unchecked[{old} {operator} {other}]"),
            5 => format!("{}[{old}]", any(words::UNARY, self.random)),
            6 => format!("Convert[{}, {old}]", any(words::INTEGERS, self.random)),
            7 => format!("Convert[{}, {old}]", any(words::FLOATS, self.random)),
            _ => format!("If[{}, {old}, {other}]", self.value(at)),
        };
        self.statements[at].replace_range(range, &new);
        Some(())
    }

    fn replace_text(&mut self) -> Option<()> {
        let (at, range) = self.token(|_, token, _| token.starts_with('"'))?;
        let new =
            if self.random.bool() { self.value(at) } else { any(words::TEXTS, self.random).into() };
        self.statements[at].replace_range(range, &new);
        Some(())
    }

    /// Another attribute, or another command of a module.
    fn swap_member(&mut self) -> Option<()> {
        let is_member =
            |before: &str, token: &str, _: &str| before.ends_with('.') && is_name(token);
        let (from, source) = self.token(is_member)?;
        let (at, range) = self.token(is_member)?;
        let new = self.statements[from][source].to_owned();
        self.statements[at].replace_range(range, &new);
        Some(())
    }

    fn rename(&mut self) -> Option<()> {
        let (at, range) =
            self.token(|before, token, _| has(DECLARING, before.trim()) && token != "Main")?;
        let old = Some(self.statements[at][range].to_owned()).filter(|old| is_name(old))?;
        let new = any(words::HAZARDS, self.random);
        self.replace_everywhere(&old, new);
        Some(())
    }

    fn export(&mut self) -> Option<()> {
        let at = self.statement(|statement| has("cmd func", head(statement)))?;
        let mark = match self.random.u8(..12) {
            0 => format!("Export \"{}\";", any(words::HAZARDS, self.random)),
            _ => "Export;".to_owned(),
        };
        self.statements.insert(at + 1, mark);
        Some(())
    }

    fn wrap(&mut self) -> Option<()> {
        let range = self.section()?;
        let shape = self.random.choice(words::SECTION_SHAPES)?;
        let mut new = String::new();
        for c in shape.chars() {
            match c {
                '$' => new += &self.statements[range.clone()].join("\n"),
                '?' => new += &self.value(range.start),
                _ => new.push(c),
            }
        }
        self.statements.splice(range, statements(&new));
        Some(())
    }

    /// Deletes, duplicates or moves a statement or section, or splices in one of another program.
    fn rearrange(&mut self) -> Option<()> {
        let range = self.section()?;
        let moved: Vec<_> = match self.random.u8(..6) {
            0 | 1 => {
                self.statements.drain(range);
                return Some(());
            }
            2 => self.statements.drain(range.clone()).collect(),
            3 => {
                let donor = statements(self.corpus.text(self.corpus.choose(self.random)));
                let start = self.random.choice(0..donor.len())?;
                donor[start..][..extent(&donor[start..])].to_vec()
            }
            _ => self.statements[range.clone()].to_vec(),
        };
        let at =
            (range.start + self.random.usize(..9)).saturating_sub(4).min(self.statements.len());
        self.statements.splice(at..at, moved);
        Some(())
    }

    fn replace_everywhere(&mut self, old: &str, new: &str) {
        for statement in &mut self.statements {
            let swapped = tokens(statement).into_iter().map(|it| if it == old { new } else { it });
            *statement = swapped.collect();
        }
    }

    /// An edge value, or a name that is probably in scope at this statement.
    fn value(&mut self, at: usize) -> String {
        let names = self.names_before(at);
        let name = self.random.choice(names).filter(|_| self.random.u8(..5) < 3);
        name.unwrap_or_else(|| any(words::NUMBERS, self.random).to_owned())
    }

    fn names_before(&self, at: usize) -> Vec<String> {
        let is_inside = |statement: &&String| !has("ecmd efunc", head(statement));
        let mut names = Vec::new();
        for statement in self.statements[..at].iter().rev().take_while(is_inside) {
            for window in tokens(statement).windows(3) {
                match *window {
                    ["var" | "prm" | "const", _, name] | ["@", name, _] => names.push(name.into()),
                    _ => {}
                }
            }
        }
        names
    }

    /// A number, or a variable with its subscripts and attributes.
    fn operand(&mut self) -> Option<(usize, Range<usize>)> {
        let (at, range) = self.token(|before, token, after| {
            let is_variable = token.starts_with(char::is_lowercase)
                && !has(words::INTEGERS, token)
                && !has(words::FLOATS, token)
                && !has(DECLARING, head(before))
                && !before.ends_with(['.', '@'])
                && !after.starts_with(" = ");
            !before.is_empty() && (is_number(token) || is_variable)
        })?;
        let statement = &self.statements[at];
        let start = range.start - usize::from(statement[..range.start].ends_with('-'));
        Some((at, start..operand_end(statement, range.start)))
    }

    fn section(&mut self) -> Option<Range<usize>> {
        let at = self.statement(|it| !has(NOT_IN_A_BODY, head(it)) && head(it) != "var")?;
        Some(at..at + extent(&self.statements[at..]))
    }

    fn statement(&mut self, is_wanted: impl Fn(&str) -> bool) -> Option<usize> {
        let wanted = (0..self.statements.len()).filter(|&at| is_wanted(&self.statements[at]));
        self.random.choice(wanted.collect::<Vec<_>>())
    }

    /// The test is given the text of the statement before the token, the token, and the rest.
    fn token(
        &mut self,
        is_wanted: impl Fn(&str, &str, &str) -> bool,
    ) -> Option<(usize, Range<usize>)> {
        (0..20).find_map(|_| {
            let at = self.random.choice(0..self.statements.len())?;
            let statement = &self.statements[at];
            let (mut wanted, mut start) = (Vec::new(), 0);
            for token in tokens(statement) {
                let end = start + token.len();
                if is_wanted(&statement[..start], token, &statement[end..]) {
                    wanted.push(start..end);
                }
                start = end;
            }
            Some((at, self.random.choice(wanted)?))
        })
    }
}

fn operand_end(statement: &str, start: usize) -> usize {
    let mut depth = 0;
    let is_part = |token: &&str| {
        depth += i32::from(*token == "[") - i32::from(*token == "]");
        depth > 0 || depth == 0 && (is_name(token) || is_number(token) || has(". ]", token))
    };
    start + tokens(&statement[start..]).into_iter().take_while(is_part).map(str::len).sum::<usize>()
}
