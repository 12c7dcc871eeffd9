//! Small new programs that give the commands and functions of `docs/reference` operands of random
//! types, since each type brings out other C.

use std::collections::BTreeMap;
use std::path::Path;

use fastrand::Rng;
use libtest_mimic::Failed;

use crate::support;
use crate::words::{self, any, has};

const TYPES: &str = "tuple TPlain; attr x, uint8; attr y, sint64; etuple;
    tuple TNamed; attr id, uint, 7; attr name, TText; etuple;
    rec TNode; attr id, uint; attr next, RefN TNode; erec;";
const OTHER_ITEMS: &str = "TText TPlain TNamed TError RefN[TNode] RefN[TAny] Ptr[uint8] \
    Nullable[uint8] Nullable[TText] TArray[uint] TArrayCS[sint16,2] Preallocated[TText,3]";
const REFERENCES: &str = "RefN[TNode] RefN[TAny] RefN[uint8] RefN[TText] RefN[RefN[TNode]] \
    RefN[ReadOnly[TNamed]] Ptr[uint8] Ptr[TPlain] Ptr[TAny]";
const TEXTS: &str = "TText TText TText[UTF16BE] TText[UTF16LE] TText[UTF16HE]";
/// `$` stands for the array or text.
const STORAGES: &str = "$ $ $ UnchangingSize[$] Preallocated[$,2] Preallocated[$,255] \
    Preallocated[$,256] Preallocated[$,65536] ConstantSize[$,2] ConstantSize[$,8]";

/// Each is a name and its parameters, as the reference writes them.
pub struct Forms {
    commands: Vec<(String, String)>,
    functions: Vec<(String, String)>,
}

impl Forms {
    pub fn load() -> Result<Self, Failed> {
        let forms = |pages: &str, opener: char, closer: char| -> Result<Vec<_>, Failed> {
            let mut forms = Vec::new();
            for page in pages.split(' ') {
                let text = support::read(Path::new(&format!("docs/reference/{page}.md")))?;
                forms.extend(text.lines().filter_map(|line| {
                    let (form, _) = line.strip_prefix("| `")?.split_once('`')?;
                    let (name, parameters) = form.strip_suffix(closer)?.split_once(opener)?;
                    Some((name.to_owned(), parameters.to_owned()))
                }));
            }
            Ok(forms)
        };
        Ok(Self {
            commands: forms("MArray MText MCLI MError MFile", ' ', ';')?,
            functions: forms("functions", '[', ']')?,
        })
    }

    pub fn program(&self, random: &mut Rng) -> String {
        let numbers = if random.u8(..4) == 0 { words::FLOATS } else { words::INTEGERS };
        let item = any(if random.bool() { numbers } else { OTHER_ITEMS }, random);
        let mut draft = Draft { numbers, item, variables: BTreeMap::new(), random };
        let body: Vec<_> = (0..draft.random.u8(1..3)).map(|_| draft.statement(self)).collect();
        draft.finish(&body.join("\n"))
    }
}

struct Draft<'a> {
    numbers: &'static str,
    item: &'static str,
    /// The type of each, by its name.
    variables: BTreeMap<String, String>,
    random: &'a mut Rng,
}

impl Draft<'_> {
    fn statement(&mut self, forms: &Forms) -> String {
        let is_command = self.random.u8(..5) < 3;
        let forms = if is_command { &forms.commands } else { &forms.functions };
        let (name, parameters) = &forms[self.random.usize(..forms.len())];
        let parameters = parameters.split(", ").filter(|it| *it != "...");
        let operands: Vec<_> = parameters.map(|it| self.operand(name, it)).collect();
        let operands = operands.join(", ");
        match self.random.u8(..3) {
            _ if is_command => format!("{name} {operands};"),
            0 => format!("{} = {name}[{operands}];", self.variable_of("total", self.numbers)),
            _ => format!("MCLI.OutputLine {name}[{operands}];"),
        }
    }

    fn operand(&mut self, callee: &str, parameter: &str) -> String {
        let is_output = parameter.contains("out ");
        let word = parameter.trim_matches(['[', ']', '.']).rsplit(' ').next().unwrap_or_default();
        let (is_array, is_function) = (callee.starts_with("MArray"), !callee.contains('.'));
        let is_sequence = has("array text source other result path", word) && !is_output;
        let is_reference = word == "reference"
            || is_function && (callee.contains("Ref") || callee.contains("Target"));
        let list = match word {
            _ if is_sequence && (is_array || word == "array") => {
                return self.sequence(&format!("{word}Items"), &format!("TArray[{}]", self.item));
            }
            _ if is_sequence => {
                let text = any(TEXTS, self.random);
                return self.sequence(word, text);
            }
            "bytes" => return self.sequence(word, "TArray[uint8]"),
            "type" if is_function => return any(self.numbers, self.random).into(),
            "value" | "old" | "new" if is_array => {
                return self.variable_of(&format!("{word}Item"), self.item);
            }
            _ if is_reference => return self.variable_of(&format!("{word}Link"), REFERENCES),
            "error" => return self.variable_of(word, "TError"),
            _ if callee.ends_with("Float") && word != "options" => words::FLOATS,
            _ if is_function => self.numbers,
            _ if !is_output && self.random.u8(..3) == 0 => words::INTEGERS,
            "result" => "bool sint",
            "number" if callee.starts_with("MText") => words::INTEGERS,
            _ => "uint",
        };
        if !is_output && self.random.u8(..3) == 0 {
            return any(words::NUMBERS, self.random).into();
        }
        self.variable_of(&format!("{word}Number"), list)
    }

    fn sequence(&mut self, name: &str, ty: &str) -> String {
        let ty = any(STORAGES, self.random).replace('$', ty);
        self.variable(name, ty)
    }

    fn variable_of(&mut self, name: &str, types: &'static str) -> String {
        let ty = any(types, self.random);
        self.variable(name, ty.into())
    }

    fn variable(&mut self, name: &str, ty: String) -> String {
        self.variables.entry(name.into()).or_insert(ty);
        name.into()
    }

    /// Makes each variable a module variable, a local or a parameter. Numbers mostly come from C,
    /// so that nothing is known of them.
    fn finish(self, body: &str) -> String {
        let [mut globals, mut locals, mut parameters, mut outer, mut held] =
            [const { String::new() }; 5];
        let mut passed = Vec::new();
        for (name, ty) in &self.variables {
            let is_number = has(words::INTEGERS, ty) || has(words::FLOATS, ty);
            match self.random.u8(..if is_number { 12 } else { 3 }) {
                0 => globals += &format!("var {name}, {ty};\n"),
                1 => locals += &format!("var {name}, {ty};\n"),
                place => {
                    match place {
                        2 => held += &format!("var {name}, {ty};\n"),
                        _ => outer += &format!("prm {name}, InOut {ty};\n"),
                    }
                    parameters += &format!("prm {name}, InOut {ty};\n");
                    passed.push(name.as_str());
                }
            }
        }
        format!(
            "module M;\n{TYPES}\n{globals}cmd Use;\n{parameters}{locals}{body}\necmd;\n\
             cmd Enter;\nExport;\n{outer}{held}Use {};\necmd;\nemodule;",
            passed.join(", ")
        )
    }
}
