//! `haxc inspect`: a page with the source beside its C.

use std::path::PathBuf;

use super::arguments::SourceArguments;
use super::steps::{load, options, translate};
use crate::diagnostics::render::Format;
use crate::driver::{self, Destination, Failure, FileKind};
use crate::inspect;
use crate::pipeline::Options;

pub fn write_page(
    source: &SourceArguments,
    output: Option<PathBuf>,
    is_library: bool,
    format: Format,
) -> Result<(), Failure> {
    let mut program = load(source)?;
    let mut options = Options { is_library, ..options(source, false) };
    options.layout.traces = true;
    let translated = translate(&mut program, &options, format)?;
    let trace = translated.trace.as_ref().expect("the layout asks for a trace");
    let page = inspect::page(&program.sources, &program.nodes, &translated.c, trace);
    let name = driver::named_as(&source.file).with_extension("html");
    let output = output.unwrap_or_else(|| name.file_name().unwrap_or_default().into());
    Destination::new(output, &program.paths)?.write(page.as_bytes(), FileKind::Text)
}
