//! Reads a file and all that it names into one list of nodes.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Failure, encodings, reason};
use crate::check::index::{self, Index};
use crate::diagnostics::Diagnostic;
use crate::diagnostics::codes::source as codes;
use crate::diagnostics::codes::syntax::SYNTAX_LIMIT;
use crate::hyperscript;
use crate::pipeline::{self, Options, Output};
use crate::source::{self, Decoded, Sources, Span};
use crate::syntax::limits::SECTION_NESTING;
use crate::syntax::{self, Expr, ExprKind, Keyword, Node, Section, Statement};

/// For all files together. It bounds the compiler's memory, and ends the reading of a device.
pub const MAX_SOURCE_MIB: usize = 8;
/// Files that are being read at one time, beside the first.
const INCLUDE_NESTING: usize = 100;
pub const STANDARD_INPUT: &str = "<stdin>";

#[derive(Default)]
pub struct Program {
    pub sources: Sources,
    /// Where each file of `sources` was read from. That of standard input is empty.
    pub paths: Vec<PathBuf>,
    pub diagnostics: Vec<Diagnostic>,
    /// Each path in the source that led to a file.
    pub links: Vec<(Span, PathBuf)>,
    pub nodes: Vec<Node>,
    /// It is one file of HyperScript, and has no nodes.
    pub is_script: bool,
    lacks_a_file: bool,
}

pub fn load(path: &Path, folders: &[PathBuf], config: Option<&str>) -> Result<Program, Failure> {
    load_edited(path, folders, config, &Buffers::default())
}

/// The texts in an editor, which stand in for their files, by `identity`.
pub type Buffers<'a> = FxHashMap<&'a Path, &'a str>;

/// The same for every path to one file, even if that has not been saved yet.
pub fn identity(path: &Path) -> PathBuf {
    let in_folder = || Some(fs::canonicalize(path.parent()?).ok()?.join(path.file_name()?));
    fs::canonicalize(path).ok().or_else(in_folder).unwrap_or_else(|| path.into())
}

pub fn load_edited(
    path: &Path,
    folders: &[PathBuf],
    config: Option<&str>,
    buffers: &Buffers,
) -> Result<Program, Failure> {
    let mut loader = Loader {
        program: Program { is_script: hyperscript::is_script(path), ..Program::default() },
        folders,
        buffers,
        seen: FxHashSet::default(),
        open_includes: 0,
        open_modules: 0,
    };
    let mut nodes = match path == Path::new("-") {
        true => loader
            .read_standard_input()
            .map_err(|error| Failure::io("cannot read standard input", &error)),
        false => loader
            .read(path, file_name(path))
            .map_err(|error| Failure::io(format!("cannot read `{}`", path.display()), &error)),
    }?;

    let configurations: Vec<_> = syntax::configurations(&nodes).collect();
    let in_use = match config {
        Some(name) => configurations.iter().find(|section| section.name() == Some(name)),
        None => configurations.first().filter(|_| configurations.len() == 1),
    };
    let has_errors = loader.program.diagnostics.iter().any(Diagnostic::is_error);
    if let (Some(name), None, false) = (config, in_use, has_errors) {
        return Err(unknown_configuration(name, &configurations));
    }
    let further = in_use.map(|section| loader.source_files(section)).unwrap_or_default();
    nodes.extend(further);
    Ok(Program { nodes, ..loader.program })
}

/// The path from which the outputs of this source take their usual names.
pub fn named_as(path: &Path) -> &Path {
    if path == Path::new("-") { Path::new("stdin") } else { path }
}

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

impl Program {
    pub fn index(&self) -> Index {
        index::index(&self.sources, &self.nodes, &self.diagnostics)
    }

    pub fn translate(&mut self, options: &Options) -> Option<Output> {
        // Every use of what the absent file declares would be one more error for the same mistake.
        if self.lacks_a_file {
            return None;
        }
        if self.is_script {
            return pipeline::translate_script(&self.sources, options, &mut self.diagnostics);
        }
        pipeline::translate(&self.sources, &self.nodes, options, &mut self.diagnostics)
    }

    /// For a program that `translate` has accepted, and whose warnings are no news.
    pub fn translate_again(&self, options: &Options) -> Result<Output, Vec<Diagnostic>> {
        let mut diagnostics = Vec::new();
        let output = pipeline::translate(&self.sources, &self.nodes, options, &mut diagnostics);
        output.ok_or_else(|| diagnostics.into_iter().filter(Diagnostic::is_error).collect())
    }
}

struct Loader<'a> {
    program: Program,
    folders: &'a [PathBuf],
    buffers: &'a Buffers<'a>,
    /// By `identity`.
    seen: FxHashSet<PathBuf>,
    open_includes: usize,
    open_modules: usize,
}

impl Loader<'_> {
    /// The nodes of a file with its includes in place, or none if it has been read before.
    fn read(&mut self, path: &Path, name: String) -> io::Result<Vec<Node>> {
        let identity = identity(path);
        let buffer = self.buffers.get(&*identity);
        if !self.seen.insert(identity) {
            return Ok(Vec::new());
        }
        let bytes = match buffer {
            Some(text) => self.read_within_limit(text.as_bytes()),
            None => self.read_within_limit(File::open(path)?),
        }?;
        Ok(self.add(&bytes, path, path.display().to_string(), name))
    }

    fn read_standard_input(&mut self) -> io::Result<Vec<Node>> {
        // If it is a file, another may include it.
        self.seen.extend(fs::canonicalize("/dev/stdin"));
        let bytes = self.read_within_limit(io::stdin())?;
        Ok(self.add(&bytes, Path::new(""), STANDARD_INPUT.into(), STANDARD_INPUT.into()))
    }

    fn add(&mut self, bytes: &[u8], path: &Path, shown: String, name: String) -> Vec<Node> {
        let Program { sources, paths, diagnostics, is_script, .. } = &mut self.program;
        paths.push(path.into());
        let Decoded { text, remark } = source::decode(bytes);
        let file = sources.add(shown, name, text);
        if let Some((remark, range)) = remark {
            let [start, end] = [range.start, range.end].map(|at| file.start + at as u32);
            let diagnostic = encodings::explain(remark, Span { start, end });
            if diagnostic.is_error() {
                return self.refuse(diagnostic);
            }
            diagnostics.push(diagnostic);
        }
        if *is_script {
            return Vec::new();
        }
        let earlier = diagnostics.len();
        let nodes = syntax::parse(file, diagnostics);
        let is_refused =
            nodes.is_empty() && diagnostics[earlier..].iter().any(|it| it.code == SYNTAX_LIMIT);
        self.program.lacks_a_file |= is_refused;
        self.splice_includes(nodes)
    }

    fn read_within_limit(&self, source: impl Read) -> io::Result<Vec<u8>> {
        let last = self.program.sources.files().last();
        let used = last.map_or(0, |file| file.start as usize + file.text.len());
        read_within_limit(source, used)
    }

    /// An `Include` inside anything but modules is left for the checker to refuse.
    fn splice_includes(&mut self, nodes: Vec<Node>) -> Vec<Node> {
        let mut spliced = Vec::with_capacity(nodes.len());
        for node in nodes {
            match node {
                Node::Statement(statement) if statement.keyword() == Some(Keyword::Include) => {
                    spliced.extend(self.include(&statement, statement.arguments(), "Include"));
                }
                Node::Section(mut module) if module.keyword == Keyword::Module => {
                    // The parser counts only within one file.
                    if self.open_modules == SECTION_NESTING {
                        let span = module.head().span;
                        self.refuse(too_deep("module", span, SECTION_NESTING));
                        continue;
                    }
                    self.open_modules += 1;
                    for part in &mut module.parts {
                        part.body = self.splice_includes(std::mem::take(&mut part.body));
                    }
                    self.open_modules -= 1;
                    spliced.push(Node::Section(module));
                }
                other => spliced.push(other),
            }
        }
        spliced
    }

    fn source_files(&mut self, configuration: &Section) -> Vec<Node> {
        let mut nodes = Vec::new();
        for node in configuration.parts.iter().flat_map(|part| &part.body) {
            if let Node::Statement(statement) = node
                && statement.keyword() == Some(Keyword::Info)
                && let [setting, values @ ..] = statement.arguments()
                && setting.as_name() == Some("SourceFile")
            {
                nodes.extend(self.include(statement, values, "Info SourceFile,"));
            }
        }
        nodes
    }

    /// `lead` is how the statement is written up to its path.
    fn include(&mut self, statement: &Statement, arguments: &[Expr], lead: &str) -> Vec<Node> {
        let (written, span) = match arguments {
            [Expr { kind: ExprKind::Text(text), span }] if !text.is_empty() => (text, *span),
            [.., Expr { kind: ExprKind::Invalid, .. }] => {
                self.program.lacks_a_file = true;
                return Vec::new();
            }
            _ => {
                let message = format!("`{}` takes one path", lead.trim_end_matches(','));
                let fault = Diagnostic::new(codes::BAD_PATH, statement.span, message);
                return self.refuse(fault.help(format!("write `{lead} \"file.hax\";`")));
            }
        };
        let candidates = self.candidates(written, span);
        let exists = |path: &Path| path.is_file() || self.buffers.contains_key(&*identity(path));
        let Some((path, name)) = candidates.iter().find(|(path, _)| exists(path)) else {
            let tried = candidates.iter().map(|(path, _)| format!("`{}`", path.display()));
            let tried = tried.collect::<Vec<_>>().join(", ");
            let message = format!("cannot find the file `{written}`");
            let fault = Diagnostic::new(codes::FILE_NOT_FOUND, span, message);
            return self.refuse(fault.help(format!("tried {tried}; `-I DIR` adds a folder")));
        };
        self.program.links.push((span, path.clone()));
        if self.open_includes == INCLUDE_NESTING {
            return self.refuse(too_deep("include", span, INCLUDE_NESTING));
        }
        self.open_includes += 1;
        let nodes = self.read(path, name.clone());
        self.open_includes -= 1;
        nodes.unwrap_or_else(|error| {
            let message = format!("cannot read `{}`: {}", path.display(), reason(&error));
            self.refuse(Diagnostic::new(codes::UNREADABLE_FILE, span, message))
        })
    }

    /// Where a file named at `span` may be, in order, each with the name that it would get.
    fn candidates(&self, written: &str, span: Span) -> Vec<(PathBuf, String)> {
        let path = Path::new(written);
        if path.has_root() {
            return vec![(path.into(), file_name(path))];
        }
        let from = self.program.sources.file_of(span);
        let name = name_beside(&self.program.sources.files()[from].name, written);
        let beside = self.program.paths[from].parent().unwrap_or(Path::new("")).join(path);
        let searched = self.folders.iter().map(|folder| (folder.join(path), file_name(path)));
        std::iter::once((beside, name)).chain(searched).collect()
    }

    fn refuse(&mut self, fault: Diagnostic) -> Vec<Node> {
        self.program.diagnostics.push(fault);
        self.program.lacks_a_file = true;
        Vec::new()
    }
}

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// Worked out from the text alone, so that no link or folder of this machine shows in the C.
fn name_beside(including: &str, written: &str) -> String {
    let mut steps: Vec<_> = including.split('/').collect();
    steps.pop();
    for step in written.split('/') {
        match step {
            "" | "." => {}
            ".." if steps.last().is_some_and(|last| *last != "..") => drop(steps.pop()),
            _ => steps.push(step),
        }
    }
    steps.join("/")
}

fn too_deep(what: &str, span: Span, limit: usize) -> Diagnostic {
    Diagnostic::new(SYNTAX_LIMIT, span, format!("this {what} is nested too deeply"))
        .label(format!("inside {limit} others"))
        .help("include the file from one that is nearer to the first")
}

fn unknown_configuration(name: &str, configurations: &[&Section]) -> Failure {
    let known: Vec<_> = configurations.iter().filter_map(|section| section.name()).collect();
    let mut message = format!("there is no configuration named `{name}`");
    if !known.is_empty() {
        message += &format!("; the source has `{}`", known.join("`, `"));
    }
    Failure::Usage(message)
}

#[cfg(test)]
mod tests {
    #[test]
    fn names_are_relative_to_the_first_file() {
        for (including, written, name) in [
            ("main.hax", "./lib//a.hax", "lib/a.hax"),
            ("lib/a.hax", "b.hax", "lib/b.hax"),
            ("lib/a.hax", "../b.hax", "b.hax"),
            ("../a.hax", "../b.hax", "../../b.hax"),
        ] {
            assert_eq!(super::name_beside(including, written), name);
        }
    }
}
