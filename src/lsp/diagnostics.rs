//! Errors and warnings for the editor, which keeps each list until it gets another.

use indexmap::IndexMap;
use lsp_types::{
    DiagnosticRelatedInformation, DiagnosticSeverity, NumberOrString, PublishDiagnosticsParams, Uri,
};

use super::workspace::{Analysis, Workspace};
use crate::diagnostics::{Diagnostic, render};

#[derive(Default)]
pub struct Publisher {
    published: Vec<PublishDiagnosticsParams>,
}

impl Publisher {
    /// The lists that differ from those that were last sent.
    pub fn changes(&mut self, workspace: &mut Workspace) -> Vec<PublishDiagnosticsParams> {
        let empty =
            |uri: &Uri, version| PublishDiagnosticsParams::new(uri.clone(), vec![], version);
        let open =
            workspace.documents().map(|it| (it.uri.clone(), empty(&it.uri, Some(it.version))));
        let mut lists: IndexMap<_, _> = open.collect();
        for (uri, diagnostic) in workspace.checked().into_iter().flat_map(of_program) {
            let list = &mut lists.entry(uri).or_insert_with_key(|uri| empty(uri, None)).diagnostics;
            // Several programs may share the file.
            if !list.contains(&diagnostic) {
                list.push(diagnostic);
            }
        }
        let gone = self.published.iter().filter(|it| !lists.contains_key(&it.uri));
        let mut changes: Vec<_> = gone.map(|it| empty(&it.uri, None)).collect();
        changes.extend(lists.values().filter(|it| !self.published.contains(it)).cloned());
        self.published = lists.into_values().collect();
        changes
    }

    /// An editor drops the list of a document that it closes.
    pub fn resend(&mut self, uri: &Uri) {
        for list in self.published.iter_mut().filter(|list| list.uri == *uri) {
            list.version = Some(i32::MIN);
        }
    }
}

fn of_program(
    (root, analysis): (&Uri, &Result<Analysis, String>),
) -> Vec<(Uri, lsp_types::Diagnostic)> {
    match analysis {
        Ok(analysis) => {
            let (shown, ..) = render::shown(&analysis.program.diagnostics);
            shown.into_iter().map(|it| convert(analysis, it)).collect()
        }
        Err(message) => vec![(root.clone(), plain(message.clone(), DiagnosticSeverity::ERROR))],
    }
}

fn plain(message: String, severity: DiagnosticSeverity) -> lsp_types::Diagnostic {
    let (severity, source) = (Some(severity), Some("haxc".into()));
    lsp_types::Diagnostic { message, severity, source, ..Default::default() }
}

fn convert(analysis: &Analysis, diagnostic: &Diagnostic) -> (Uri, lsp_types::Diagnostic) {
    let mut message = diagnostic.message.clone();
    message.extend(diagnostic.label.iter().map(|label| format!("\n{label}")));
    message.extend(diagnostic.help.iter().map(|help| format!("\nhelp: {help}")));
    let related = diagnostic.related.iter().map(|(span, label)| DiagnosticRelatedInformation {
        location: analysis.location(*span),
        message: label.clone(),
    });
    let severity = match diagnostic.is_error() {
        true => DiagnosticSeverity::ERROR,
        false => DiagnosticSeverity::WARNING,
    };
    let location = analysis.location(diagnostic.span);
    let converted = lsp_types::Diagnostic {
        range: location.range,
        code: Some(NumberOrString::String(diagnostic.code.id.into())),
        related_information: (!diagnostic.related.is_empty()).then(|| related.collect()),
        ..plain(message, severity)
    };
    (location.uri, converted)
}
