//! Reads each file once, and puts what it includes in place.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::Buffers;
use super::search::candidates;
use crate::diagnostics::Diagnostic;
use crate::diagnostics::codes::source as codes;
use crate::diagnostics::codes::syntax::SYNTAX_LIMIT;
use crate::driver::reading::{STANDARD_INPUT, add_decoded, read_within_limit};
use crate::driver::{Program, identity, reason};
use crate::source::Span;
use crate::syntax::limits::SECTION_NESTING;
use crate::syntax::{self, Expr, ExprKind, Keyword, Node, Section, Statement};

/// Files that are being read at one time, beside the first.
const INCLUDE_NESTING: usize = 100;

pub struct Loader<'a> {
    pub program: Program,
    folders: &'a [PathBuf],
    buffers: &'a Buffers<'a>,
    /// By `identity`.
    seen: FxHashSet<PathBuf>,
    open_includes: usize,
    open_modules: usize,
}

impl<'a> Loader<'a> {
    pub fn new(program: Program, folders: &'a [PathBuf], buffers: &'a Buffers<'a>) -> Self {
        let seen = FxHashSet::default();
        Loader { program, folders, buffers, seen, open_includes: 0, open_modules: 0 }
    }

    /// The nodes of a file with its includes in place, or none if it has been read before.
    pub fn read(&mut self, path: &Path, name: String) -> io::Result<Vec<Node>> {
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

    pub fn read_standard_input(&mut self) -> io::Result<Vec<Node>> {
        // If it is a file, another may include it.
        self.seen.extend(fs::canonicalize("/dev/stdin"));
        let bytes = self.read_within_limit(io::stdin())?;
        Ok(self.add(&bytes, Path::new(""), STANDARD_INPUT.into(), STANDARD_INPUT.into()))
    }

    fn add(&mut self, bytes: &[u8], path: &Path, shown: String, name: String) -> Vec<Node> {
        let Program { sources, paths, diagnostics, is_script, .. } = &mut self.program;
        paths.push(path.into());
        let (file, remark) = add_decoded(sources, shown, name, bytes);
        if let Some(diagnostic) = remark {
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

    pub fn source_files(&mut self, configuration: &Section) -> Vec<Node> {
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
        let candidates = candidates(&self.program, self.folders, written, span);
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

    fn refuse(&mut self, fault: Diagnostic) -> Vec<Node> {
        self.program.diagnostics.push(fault);
        self.program.lacks_a_file = true;
        Vec::new()
    }
}

fn too_deep(what: &str, span: Span, limit: usize) -> Diagnostic {
    Diagnostic::new(SYNTAX_LIMIT, span, format!("this {what} is nested too deeply"))
        .label(format!("inside {limit} others"))
        .help("include the file from one that is nearer to the first")
}
