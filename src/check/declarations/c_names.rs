//! The names that exports and externals have in C. The linker sees them, so they cannot be bent.

use rustc_hash::FxHashMap;

use crate::check::prelude::*;
use crate::ir::c_names::{reserved, standard_headers};

/// Why a name cannot be used, and what to do instead.
pub(super) struct Obstacle(&'static str, &'static str);

pub(super) fn obstacle_to_export(name: &str) -> Option<Obstacle> {
    let reason = if let Some(reason) = obstacle_to_any(name) {
        reason
    } else if reserved::has_runtime_prefix(name) {
        NEEDED
    } else if reserved::is_keyword(name) {
        "a keyword of C++, which the header also serves"
    } else if reserved::is_reserved(name) || standard_headers::declaring(name).is_some() {
        "reserved by C or its library"
    } else {
        return None;
    };
    Some(Obstacle(reason, "choose another name with `Export \"name\";`"))
}

pub(super) fn obstacle_to_external(name: &str, has_header: bool) -> Option<Obstacle> {
    let is_runtime = reserved::has_runtime_prefix(name) && !name.starts_with("hx_port_");
    if let Some(reason) = obstacle_to_any(name).or(is_runtime.then_some(NEEDED)) {
        return Some(Obstacle(reason, "name a function that C code defines"));
    }
    let is_declared = has_header || standard_headers::declaring(name).is_some();
    (!is_declared && reserved::is_macro_or_type(name)).then_some(Obstacle(
        "the C library has its own declaration",
        "if it is a function, name its header: `External \"name\", \"file.h\";`",
    ))
}

const NEEDED: &str = "the generated C needs it";

fn obstacle_to_any(name: &str) -> Option<&'static str> {
    let is_identifier = name.starts_with(|c: char| !c.is_ascii_digit())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    match name {
        _ if !is_identifier => Some("not a C identifier"),
        _ if reserved::is_c_keyword(name) => Some("a keyword of C"),
        "main" => Some(NEEDED),
        _ => None,
    }
}

fn is_declared_by_haxc(command: &Command) -> bool {
    matches!(&command.linkage, Linkage::External { name, header: None } if standard_headers::declaring(name).is_none())
}

impl Checker<'_> {
    pub(super) fn check_c_name(
        &self,
        name: &str,
        span: Span,
        obstacle: Option<Obstacle>,
    ) -> Outcome<()> {
        let Some(Obstacle(reason, help)) = obstacle else { return Ok(()) };
        let message = format!("`{}` cannot be the name of a C function", name.escape_debug());
        self.report.at(codes::BAD_LINKAGE, span, message).label(reason).help(help).fail()
    }

    /// Several externals may name one C function, but an export's name is its own.
    pub fn check_c_names(&self) {
        let mut owners: FxHashMap<&str, &Command> = FxHashMap::default();
        for command in &self.program.commands {
            let (Linkage::Export(name) | Linkage::External { name, .. }) = &command.linkage else {
                continue;
            };
            if name.is_empty() {
                // It has been refused.
                continue;
            }
            let Some(other) = owners.insert(name, command) else { continue };
            if [command, other].iter().any(|it| matches!(it.linkage, Linkage::Export(_))) {
                self.report
                    .at(codes::BAD_LINKAGE, command.span, format!("the C name `{name}` is taken"))
                    .label("named so in C")
                    .related(other.span, "and so is this")
                    .help("give one another name with `Export \"name\";`")
                    .emit();
            } else if [command, other].into_iter().any(is_declared_by_haxc)
                && !CSignature::of(command).agrees_with(&CSignature::of(other))
            {
                let message = format!("the C function `{name}` is declared in two ways");
                self.report
                    .at(codes::BAD_LINKAGE, command.span, message)
                    .label("with these parameters and result")
                    .related(other.span, "and with these")
                    .help("make them agree, or name the function's header in both")
                    .emit();
            }
        }
    }
}
