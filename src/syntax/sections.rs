//! A flat list of statements to nested sections.

use super::roles::{Role, end_of, final_part, owners, role, role_of, short};
use super::{
    Expr, ExprKind, Keyword, Node, Part, Section, Statement, StatementKind, limits, mistakes,
};
use crate::diagnostics::{Diagnostic, codes::syntax as codes};
use crate::source::Span;

/// With `cut_short` the file's end was lost in a comment, so sections left open are not reported.
pub fn nest(
    statements: Vec<Statement>,
    cut_short: bool,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Node> {
    let statements = split_run_ons(statements, diagnostics);
    let last = statements.last().map(|statement| statement.span).unwrap_or_default();
    let mut nester = Nester {
        surplus: count_surplus(&statements),
        open: Vec::new(),
        top_level: Vec::new(),
        diagnostics,
    };
    let mut statements = statements.into_iter();
    while let Some(statement) = statements.next() {
        match role(&statement) {
            Role::Opens(_) if nester.open.len() == limits::SECTION_NESTING => {
                nester.refuse_too_deep(statement, &mut statements);
            }
            Role::Opens(keyword) => nester.open(keyword, statement),
            Role::Divides(keyword) => nester.divide(keyword, statement),
            Role::Closes(keyword) => nester.close(keyword, statement),
            Role::Plain => nester.push(Node::Statement(statement)),
        }
    }
    while cut_short && !nester.open.is_empty() {
        nester.finish(None);
    }
    nester.abandon_from(0, last, "the file ends after this");
    nester.top_level
}

/// `eif ecmd;` parses as one command, but an end is never an argument of `eif`: a `;` is missing.
fn split_run_ons(
    mut statements: Vec<Statement>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Statement> {
    let mut seconds = Vec::new();
    for statement in &mut statements {
        if let Some(second) = take_run_on(statement) {
            diagnostics.push(mistakes::missing_semicolon(statement.span));
            seconds.push(second);
        }
    }
    if !seconds.is_empty() {
        statements.append(&mut seconds);
        statements.sort_by_key(|statement| statement.span.start);
    }
    statements
}

fn take_run_on(statement: &mut Statement) -> Option<Statement> {
    let second = Keyword::named(statement.subject()?)?;
    let first = statement.keyword()?;
    let is_named_in_capitals = matches!(
        role_of(first),
        Role::Closes(opener) if opener != Keyword::Enumeration && opener != Keyword::Configuration
    ) && statement.subject() == Some(short(second));
    let takes_no_such_argument = *first.row().arity.end() == 0 || is_named_in_capitals;
    if !takes_no_such_argument || matches!(role_of(second), Role::Plain) {
        return None;
    }
    let StatementKind::Command { name, arguments } = &mut statement.kind else { return None };
    if arguments.len() != 1 {
        return None;
    }
    statement.span = name.span;
    let name = arguments.pop()?;
    Some(Statement {
        span: name.span,
        kind: StatementKind::Command { name, arguments: Vec::new() },
        comments: Box::default(),
        trailing_comments: std::mem::take(&mut statement.trailing_comments),
        starts_paragraph: false,
    })
}

fn count_surplus(statements: &[Statement]) -> Vec<isize> {
    let mut surplus = vec![0; Keyword::ROWS.len()];
    for statement in statements {
        match role(statement) {
            Role::Opens(keyword) => surplus[keyword as usize] += 1,
            Role::Closes(keyword) => surplus[keyword as usize] -= 1,
            _ => {}
        }
    }
    surplus
}

struct Nester<'a> {
    /// By opening keyword, the file's openings less its ends, not counting those already
    /// reported. It tells a missing end from a stray or a mistyped one.
    surplus: Vec<isize>,
    open: Vec<Section>,
    top_level: Vec<Node>,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl Nester<'_> {
    fn push(&mut self, node: Node) {
        match self.open.last_mut().and_then(|section| section.parts.last_mut()) {
            Some(part) => part.body.push(node),
            None => self.top_level.push(node),
        }
    }

    fn refuse(&mut self, statement: Statement, error: Diagnostic) {
        self.diagnostics.push(error);
        self.push(Node::Statement(Statement { kind: StatementKind::Invalid, ..statement }));
    }

    fn lacks_end(&self, section: &Section) -> bool {
        self.surplus[section.keyword as usize] > 0
    }

    fn open(&mut self, keyword: Keyword, head: Statement) {
        use Keyword::*;
        let is_declaration = !matches!(keyword, If | Switch | Loop | While | For | Try);
        let cannot_hold = |section: &Section| section.keyword != Module && self.lacks_end(section);
        if is_declaration && let Some(depth) = self.open.iter().position(cannot_hold) {
            self.abandon_from(depth, head.span, "expected its end before this");
        }
        self.open.push(Section {
            keyword,
            parts: vec![Part { head, body: Vec::new() }],
            end: None,
        });
    }

    /// Drops the whole section, with one error.
    fn refuse_too_deep(&mut self, head: Statement, rest: &mut impl Iterator<Item = Statement>) {
        let error = Diagnostic::new(codes::SYNTAX_LIMIT, head.span, "sections nest too deeply")
            .label(format!("inside {} others", limits::SECTION_NESTING))
            .help("move the inner sections to a command of their own");
        self.refuse(head, error);
        let mut depth = 1_usize;
        for statement in rest {
            match role(&statement) {
                Role::Opens(_) => depth += 1,
                Role::Closes(_) if depth == 1 => return,
                Role::Closes(_) => depth -= 1,
                _ => {}
            }
        }
        while !self.open.is_empty() {
            self.finish(None);
        }
    }

    fn divide(&mut self, keyword: Keyword, head: Statement) {
        let accepts = |section: &Section| {
            owners(keyword).contains(&section.keyword) && final_part(section).is_none()
        };
        let owner = self.open.iter().rposition(accepts);
        let Some(depth) =
            owner.filter(|depth| self.open[depth + 1..].iter().all(|inner| self.lacks_end(inner)))
        else {
            let error = misplaced_part(keyword, head.span, self.open.last());
            return self.refuse(head, error);
        };
        self.abandon_from(depth + 1, head.span, "expected its end before this");
        self.open[depth].parts.push(Part { head, body: Vec::new() });
    }

    fn close(&mut self, keyword: Keyword, end: Statement) {
        let is_spare = self.surplus[keyword as usize] < 0;
        let owner = self.owner_of_end(keyword, &end);
        if let Some(depth) = owner.filter(|depth| depth + 1 == self.open.len() || !is_spare) {
            self.abandon_from(depth + 1, end.span, "expected its end before this");
            self.diagnostics.extend(differing_name(&self.open[depth], &end));
            self.diagnostics.extend(missing_part(&self.open[depth]));
            return self.finish(Some(end));
        }
        self.surplus[keyword as usize] += 1;
        let message = format!("`{}` has no `{}` to close", short(end_of(keyword)), short(keyword));
        let error = Diagnostic::new(codes::STRAY_END, end.span, message).label("unmatched end");
        let Some(section) = self.open.last().filter(|section| self.lacks_end(section)) else {
            return self.refuse(end, error.help("remove it, or open the section above"));
        };
        self.diagnostics.push(
            error
                .related(section.head().span, "the open section began here")
                .help(format!("write `{};`", short(end_of(section.keyword)))),
        );
        self.surplus[section.keyword as usize] -= 1;
        self.finish(None);
    }

    /// The innermost section of its kind, unless an end is missing and this names an outer one.
    fn owner_of_end(&self, keyword: Keyword, end: &Statement) -> Option<usize> {
        let by_name = end.subject().and_then(|name| {
            self.open.iter().rposition(|section| {
                section.keyword == keyword
                    && self.lacks_end(section)
                    && section.name() == Some(name)
            })
        });
        by_name.or_else(|| self.open.iter().rposition(|section| section.keyword == keyword))
    }

    /// Reports and closes every section at `depth` or deeper.
    fn abandon_from(&mut self, depth: usize, noticed_at: Span, label: &str) {
        while let Some(section) = self.open[depth..].last() {
            let (opener, end) = (short(section.keyword), short(end_of(section.keyword)));
            let message = format!("`{opener}` has no `{end}`");
            self.diagnostics.push(
                Diagnostic::new(codes::UNCLOSED_SECTION, noticed_at, message)
                    .label(label)
                    .related(section.head().span, "the section began here")
                    .help(format!("add `{end};`")),
            );
            self.surplus[section.keyword as usize] -= 1;
            self.finish(None);
        }
    }

    fn finish(&mut self, end: Option<Statement>) {
        if let Some(mut section) = self.open.pop() {
            section.parts.iter_mut().for_each(|part| part.body.shrink_to_fit());
            self.push(Node::Section(Section { end, ..section }));
        }
    }
}

fn misplaced_part(keyword: Keyword, span: Span, innermost: Option<&Section>) -> Diagnostic {
    let word = short(keyword);
    let owner = innermost.filter(|section| owners(keyword).contains(&section.keyword));
    if let Some(last) = owner.and_then(final_part) {
        let last_word = last.keyword().map_or("", short);
        let help = match word == last_word {
            true => "join the two parts into one".to_owned(),
            false => format!("move this part above the `{last_word}`"),
        };
        return Diagnostic::new(
            codes::MISPLACED_PART,
            span,
            format!("`{word}` cannot follow `{last_word}`"),
        )
        .label("one part too many")
        .related(last.span, "this must be the last part")
        .help(help);
    }
    let owners: Vec<_> =
        owners(keyword).iter().map(|&owner| format!("`{}`", short(owner))).collect();
    let owners = owners.join(" or ");
    Diagnostic::new(codes::MISPLACED_PART, span, format!("`{word}` is outside {owners}"))
        .label("no section here takes this part")
        .help(format!("put it directly inside {owners}"))
}

fn differing_name(section: &Section, end: &Statement) -> Option<Diagnostic> {
    let head = section.head();
    let given = end.arguments().first()?;
    let end_keyword = end_of(section.keyword);
    let is_faulty = |expr: &Expr| matches!(expr.kind, ExprKind::Invalid);
    let name = head.subject();
    if *end_keyword.row().arity.end() == 0
        || is_faulty(given)
        || name.is_none() && !head.arguments().is_empty()
        || name.is_some() && name == end.subject()
    {
        return None;
    }
    let (label, repeated) = match name {
        Some(name) => (format!("expected `{name}`"), format!(" {name}")),
        None => ("the section has no name".to_owned(), String::new()),
    };
    let error = Diagnostic::new(
        codes::END_NAME_DIFFERS,
        given.span,
        "this is not the name of the section it ends",
    )
    .label(label)
    .related(head.span, "the section began here");
    Some(error.help(format!("write `{}{repeated};`", short(end_keyword))))
}

fn missing_part(section: &Section) -> Option<Diagnostic> {
    let first = &section.parts[0];
    if section.keyword == Keyword::Try && section.parts.len() == 1 {
        let error =
            Diagnostic::new(codes::TRY_WITHOUT_CATCH, first.head.span, "this `try` has no `catch`");
        return Some(
            error.label("its errors have nowhere to go").help("add `catch;` before `etry;`"),
        );
    }
    if section.keyword != Keyword::Switch {
        return None;
    }
    let span = match first.body.first()? {
        Node::Statement(Statement { kind: StatementKind::Invalid, .. }) => return None,
        node => node.head().span,
    };
    let error =
        Diagnostic::new(codes::STATEMENT_BEFORE_CASE, span, "this statement is in no `case`");
    Some(error.label("it could never run").help("move it above the `switch` or below a `case`"))
}
