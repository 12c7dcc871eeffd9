//! Turns a piece and its bindings into plain C.

use std::rc::Rc;

use super::{Binding, Family, PIECES};

/// Asks for a piece, by a name that may hold placeholders and one binding for each of them.
#[derive(Clone, Debug)]
pub struct Request {
    pub pattern: String,
    pub bindings: Vec<Rc<Binding>>,
}

pub struct Instance {
    /// The first name that the piece defines, the same by whichever name it was asked for.
    pub name: String,
    pub text: String,
    /// Everything mentioned that is, or may be, another piece.
    pub needs: Vec<Request>,
}

impl Request {
    pub fn new(pattern: &str, bindings: Vec<Rc<Binding>>) -> Self {
        Request { pattern: pattern.into(), bindings }
    }

    /// The name in the C.
    pub fn name(&self) -> String {
        let mut bindings = self.bindings.iter();
        let segments = self.pattern.split('_').map(|segment| {
            let binding = Family::of(segment).and_then(|_| bindings.next());
            binding.map_or(segment, |binding| &binding.fragment)
        });
        segments.collect::<Vec<_>>().join("_")
    }

    /// The piece, if there is one. `program` holds the suffixes of the true `PROGRAM_` flags.
    pub fn instantiate(&self, program: &[&str]) -> Option<Instance> {
        if let Some(versions) = PIECES.get(&self.name()) {
            return instantiate(versions, &[], program);
        }
        if let Some(versions) = PIECES.get(&key_of(&self.pattern)) {
            return instantiate(versions, &self.bindings, program);
        }
        let general = self.generalised();
        instantiate(PIECES.get(&key_of(&general.pattern))?, &general.bindings, program)
    }

    /// With fragments as placeholders, so that `hx_add_u32` finds `hx_add_NUM`.
    fn generalised(&self) -> Request {
        let mut given = self.bindings.iter().cloned();
        let mut bindings = Vec::new();
        let mut segments = Vec::new();
        for segment in self.pattern.split('_') {
            let binding = match Family::of(segment) {
                Some(_) => given.next(),
                None => Binding::of_fragment(segment).map(Rc::new),
            };
            let family = Family::of(segment).or(binding.as_ref().map(|binding| binding.family));
            segments.push(family.map_or(segment, |family| placeholder(family)));
            bindings.extend(binding);
        }
        Request { pattern: segments.join("_"), bindings }
    }
}

fn placeholder(family: Family) -> &'static str {
    match family {
        Family::Integer => "NUM",
        Family::Float => "REAL",
        Family::Radix => "RADIX",
        Family::TextFormat => "FORMAT",
        Family::Case => "CASE",
        Family::Array => "ARRAY",
        Family::Item => "ITEM",
    }
}

pub(super) fn key_of(name: &str) -> String {
    let segments = name.split('_').map(|part| Family::of(part).map_or(part, |f| placeholder(f)));
    segments.collect::<Vec<_>>().join("_")
}

fn instantiate(
    versions: &[super::Piece],
    bindings: &[Rc<Binding>],
    program: &[&str],
) -> Option<Instance> {
    versions.iter().find_map(|piece| {
        let placeholders = piece.name.split('_').filter(|part| Family::of(part).is_some());
        let mut bound: Vec<_> = placeholders.zip(bindings.iter().cloned()).collect();
        bound.extend(bindings.iter().flat_map(|binding| binding.parts.iter().cloned()));
        let scope = Scope { bound, program };
        if piece.condition.is_some_and(|condition| scope.holds(condition) != Some(true)) {
            return None;
        }
        let mut needs = Vec::new();
        let mut text = scope.substitute(&scope.settle_conditions(piece.text), &mut needs);
        if !bindings.is_empty() {
            text = super::wrap::rewrap(&text);
        }
        Some(Instance { name: scope.substitute(piece.name, &mut Vec::new()), text, needs })
    })
}

struct Scope<'a> {
    bound: Vec<(&'static str, Rc<Binding>)>,
    program: &'a [&'a str],
}

impl Scope<'_> {
    fn binding(&self, placeholder: &str) -> Option<&Rc<Binding>> {
        self.bound.iter().find(|(name, _)| *name == placeholder).map(|(_, binding)| binding)
    }

    /// The value of flags joined by `!`, `&&` and `||`. `None` if it is for the preprocessor.
    fn holds(&self, condition: &str) -> Option<bool> {
        let flag = |term: &str| {
            let (placeholder, suffix) = term.trim_start_matches('!').split_once('_')?;
            let is_set = match placeholder {
                "PROGRAM" => self.program.contains(&suffix),
                _ => self.has_flag(self.binding(placeholder)?, suffix)?,
            };
            Some(is_set != term.starts_with('!'))
        };
        let all = |terms: &str| terms.split(" && ").try_fold(true, |all, t| Some(flag(t)? && all));
        condition.split(" || ").try_fold(false, |any, terms| Some(all(terms)? || any))
    }

    /// `FORMAT_IS_SOURCE` tells whether two placeholders stand for the same thing. `None` for a
    /// suffix that is a word, and so names a macro.
    fn has_flag(&self, binding: &Binding, suffix: &str) -> Option<bool> {
        match suffix.strip_prefix("IS_").and_then(|other| self.binding(other)) {
            Some(other) => Some(other.fragment == binding.fragment),
            None if binding.words.iter().any(|(word, _)| *word == suffix) => None,
            None => Some(binding.flags.contains(&suffix)),
        }
    }

    fn settle_conditions(&self, text: &str) -> String {
        enum Level {
            Preprocessor,
            Taking,
            Waiting,
            Done,
        }
        let choose = |holds| if holds { Level::Taking } else { Level::Waiting };
        let mut levels = Vec::new();
        let mut kept = Vec::new();
        for line in text.lines() {
            let (directive, rest) = line.split_once(' ').unwrap_or((line, ""));
            let is_ours = !matches!(levels.last(), None | Some(Level::Preprocessor));
            match directive {
                "#if" | "#ifdef" | "#ifndef" => match self.holds(rest) {
                    Some(holds) => {
                        levels.push(choose(holds));
                        continue;
                    }
                    None => levels.push(Level::Preprocessor),
                },
                "#elif" | "#else" if is_ours => {
                    let next = match levels.pop() {
                        Some(Level::Waiting) => choose(self.holds(rest).unwrap_or(true)),
                        _ => Level::Done,
                    };
                    levels.push(next);
                    continue;
                }
                "#endif" => {
                    levels.pop();
                    if is_ours {
                        continue;
                    }
                }
                _ => {}
            }
            if levels.iter().all(|level| matches!(level, Level::Preprocessor | Level::Taking)) {
                kept.push(line);
            }
        }
        kept.join("\n")
    }

    fn substitute(&self, text: &str, needs: &mut Vec<Request>) -> String {
        let is_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
        let mut result = String::new();
        let mut rest = text;
        while let Some(first) = rest.chars().next() {
            let size = if rest.starts_with("/*") {
                rest.find("*/").map_or(rest.len(), |end| end + 2)
            } else if is_word(first) {
                rest.find(|c| !is_word(c)).unwrap_or(rest.len())
            } else {
                first.len_utf8()
            };
            let (token, after) = rest.split_at(size);
            rest = after;
            if let Some(comment) = token.strip_prefix("/*") {
                // What a comment mentions is not needed.
                result.extend(["/*", &self.substitute(comment, &mut Vec::new())]);
                continue;
            }
            if !is_word(first) {
                result.push_str(token);
                continue;
            }
            let word = self.replace_word(token, needs);
            // `ITEM_IN value` becomes `const T *value`.
            if word.is_empty() || word.ends_with(['*', '&']) {
                rest = rest.trim_start_matches(' ');
            }
            result.push_str(&word);
        }
        result
    }

    fn replace_word(&self, word: &str, needs: &mut Vec<Request>) -> String {
        let (head, suffix) = word.split_once('_').unwrap_or((word, ""));
        let words = self.binding(head).map_or(&[][..], |binding| &binding.words);
        if let Some((_, text)) = words.iter().find(|(known, _)| *known == suffix) {
            return Scope { bound: Vec::new(), program: self.program }.substitute(text, needs);
        }
        let is_ours = matches!(head, "hx" | "HX");
        if !is_ours && !PIECES.contains_key(word) {
            return word.into();
        }
        let bindings = word.split('_').filter_map(|segment| self.binding(segment)).cloned();
        let request = Request::new(word, bindings.collect());
        let name = request.name();
        needs.push(request);
        name
    }
}
