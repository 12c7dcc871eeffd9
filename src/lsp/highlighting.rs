//! Semantic tokens. No word is reserved, so only the checker can tell a keyword from a name.

use lsp_types::{SemanticToken, SemanticTokens};
use serde_json::{Value, json};

use super::view::View;
use crate::check::index::Kind;
use crate::source::Span;
use crate::syntax::lexer::Kind as TokenKind;

const TYPES: [&str; 15] = [
    "namespace",
    "type",
    "enum",
    "enumMember",
    "struct",
    "function",
    "parameter",
    "variable",
    "property",
    "label",
    "keyword",
    "comment",
    "string",
    "number",
    "operator",
];
const MODIFIERS: [&str; 3] = ["declaration", "readonly", "defaultLibrary"];

pub fn legend() -> Value {
    json!({ "tokenTypes": TYPES, "tokenModifiers": MODIFIERS })
}

pub fn tokens(view: &View) -> SemanticTokens {
    let mut marked: Vec<_> = (0..view.tokens.len()).filter_map(|at| mark(view, at)).collect();
    marked.extend(view.comments.iter().map(|&span| (span, "comment", 0)));
    marked.sort();

    let mut data = Vec::new();
    // Where the last token started: each is placed from there.
    let mut previous = view.source().start;
    for (span, name, modifiers) in marked {
        let token_type = TYPES.iter().position(|&it| it == name).unwrap_or(0) as u32;
        let mut start = span.start;
        // Few editors take a token of several lines.
        for line in view.text(span).split('\n') {
            if !line.is_empty() {
                let gap = view.text(Span { start: previous, end: start });
                data.push(SemanticToken {
                    delta_line: gap.matches('\n').count() as u32,
                    delta_start: view.encoding.length(gap.rsplit('\n').next().unwrap_or("")),
                    length: view.encoding.length(line),
                    token_type,
                    token_modifiers_bitset: modifiers,
                });
                previous = start;
            }
            start += line.len() as u32 + 1;
        }
    }
    SemanticTokens { result_id: None, data }
}

fn mark(view: &View, at: usize) -> Option<(Span, &'static str, u32)> {
    let span = view.tokens[at].span;
    let entity = match view.tokens[at].kind {
        TokenKind::Number => return Some((span, "number", 0)),
        TokenKind::Text | TokenKind::Characters => return Some((span, "string", 0)),
        TokenKind::Symbol | TokenKind::At => return Some((span, "operator", 0)),
        _ => view.entity(at)?,
    };
    let name = match entity.kind {
        Kind::Module => "namespace",
        Kind::Enumeration => "enum",
        Kind::Item => "enumMember",
        Kind::Command | Kind::Function => "function",
        Kind::Constant | Kind::Variable | Kind::Local => "variable",
        Kind::Parameter => "parameter",
        Kind::Attribute => "property",
        Kind::Location => "label",
        Kind::Structure => "struct",
        Kind::Type => "type",
        Kind::Keyword => return Some((span, "keyword", 0)),
    };
    let modifiers = [
        entity.span == Some(span),
        matches!(entity.kind, Kind::Constant | Kind::Item),
        entity.span.is_none(),
    ];
    Some((span, name, modifiers.into_iter().rfold(0, |bits, is_set| bits << 1 | u32::from(is_set))))
}
