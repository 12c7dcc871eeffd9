//! The form of statements: their arguments, their place, and a `;` that the parser could not miss.

use crate::check::prelude::*;
use crate::diagnostics::codes::syntax::MISSING_SEMICOLON;

impl<'a> Checker<'a> {
    /// The arguments of a keyword's statement, once their number is known to be right.
    pub fn arguments_of(&self, statement: &'a syntax::Statement) -> Outcome<&'a [syntax::Expr]> {
        let syntax::StatementKind::Command { name, arguments } = &statement.kind else {
            return Err(Reported);
        };
        let row = statement.keyword().ok_or(Reported)?.row();
        self.check_semicolons(statement)?;
        let synopsis = Synopsis {
            name: self.report.quote(name.span),
            arity: row.arity.clone(),
            is_function: false,
            parameters: &|| row.parameters.into(),
        };
        self.report.count(synopsis, arguments, statement.span)?;
        Ok(arguments)
    }

    pub fn check_end(&self, section: &'a Section) {
        if let Some(end) = &section.end {
            let _ = self.arguments_of(end);
        }
    }

    /// A name at the end of a line takes the command on the next line as its operand.
    pub fn check_semicolons(&self, statement: &'a syntax::Statement) -> Outcome<()> {
        if !self.report.sources.text(statement.span).contains('\n') {
            return Ok(());
        }
        let found = match &statement.kind {
            syntax::StatementKind::Command { name, arguments } => self.run_on(name, arguments),
            syntax::StatementKind::Assign { value: Some(value), .. } => self.run_on_in(value),
            _ => None,
        };
        let Some(last) = found else { return Ok(()) };
        self.report
            .at(MISSING_SEMICOLON, last, "this statement has no `;`")
            .label("expected `;` after this")
            .help("add `;`")
            .fail()
    }

    fn run_on(&self, name: &'a syntax::Expr, arguments: &'a [syntax::Expr]) -> Option<Span> {
        let first = arguments.first()?;
        let gap = self.report.sources.text(Span { start: name.span.end, end: first.span.start });
        let mut head = first;
        while let Syntax::Apply(left, _) | Syntax::Infix(left, ..) = &head.kind {
            head = left;
        }
        let is = |wanted| self.peek(head, wanted).is_some();
        let is_command = is(Wanted::Command) && !is(Wanted::Value) && !is(Wanted::Type);
        if is_command && gap.contains('\n') && !gap.starts_with('[') {
            return Some(name.span);
        }
        arguments.iter().find_map(|argument| self.run_on_in(argument))
    }

    fn run_on_in(&self, expr: &'a syntax::Expr) -> Option<Span> {
        match &expr.kind {
            Syntax::Apply(function, operands) => self.run_on(function, operands),
            Syntax::Infix(left, _, right) => self.run_on_in(left).or_else(|| self.run_on_in(right)),
            _ => None,
        }
    }

    /// The statements of a section that holds only one kind. Anything else is reported.
    pub fn members(&self, section: &'a Section, keyword: Keyword) -> Vec<&'a syntax::Statement> {
        let place = format!("`{}`", section.keyword.row().short);
        let members = section.parts[0].body.iter().filter_map(|node| match node {
            Node::Statement(statement) if statement.keyword() == Some(keyword) => Some(statement),
            _ => self.misplaced(node.head(), &format!("in {place}")).ok(),
        });
        members.collect()
    }

    /// `place` completes "cannot stand ...".
    pub fn misplaced<T>(&self, statement: &'a syntax::Statement, place: &str) -> Outcome<T> {
        use Keyword::*;
        let (subject, span) = match &statement.kind {
            syntax::StatementKind::Invalid => return Err(Reported),
            syntax::StatementKind::Assign { .. } => ("an assignment".into(), statement.span),
            syntax::StatementKind::Command { name, .. } => {
                self.resolve_path(name, Wanted::Command)?;
                (format!("`{}`", self.report.quote(name.span)), name.span)
            }
        };
        let home = match statement.keyword() {
            Some(Module | Include) => "at file level or in a module",
            Some(Configuration) => "at file level",
            Some(Command | Function | Type | Tuple | Record | Enumeration) => "in a module",
            Some(Variable | Constant) => "in a module or a command",
            Some(Parameter | Export | External | Test) => "directly in a command or function",
            Some(Attribute) => "in a `tuple` or `rec`",
            Some(Item) => "in an `enum`",
            Some(Info) => "in a `Configuration`",
            _ => "in a command",
        };
        self.report
            .at(codes::MISPLACED_STATEMENT, span, format!("{subject} cannot stand {place}"))
            .label("misplaced")
            .help(format!("put it {home}"))
            .fail()
    }

    pub fn literal_text(&self, expr: &'a syntax::Expr) -> Outcome<&'a str> {
        if let Syntax::Text(text) = &expr.kind {
            return Ok(text);
        }
        self.report
            .at(codes::TYPE_MISMATCH, expr.span, "expected a text literal")
            .label("not in double quotes")
            .help(format!("write `\"{}\"`", self.report.quote(expr.span)))
            .fail()
    }

    pub fn opening_comments(&self, nodes: &[Node]) -> Vec<String> {
        let first = nodes.first().map(Node::head);
        let first = first.filter(|head| self.report.sources.file_of(head.span) == 0);
        first.iter().flat_map(|head| &head.comments).map(|comment| comment.text.clone()).collect()
    }
}

pub fn comments_of(statement: &syntax::Statement) -> Vec<String> {
    let comments = statement.comments.iter().chain(&statement.trailing_comments);
    comments.map(|comment| comment.text.clone()).collect()
}

/// Visits the plain statements of a command, through its control flow.
pub fn walk_statements<'a>(section: &'a Section, visit: &mut impl FnMut(&'a syntax::Statement)) {
    use Keyword::*;
    for node in section.parts.iter().flat_map(|part| &part.body) {
        match node {
            Node::Statement(statement) => visit(statement),
            Node::Section(inner) => {
                if matches!(inner.keyword, If | Switch | Loop | While | For | Try) {
                    walk_statements(inner, visit);
                }
            }
        }
    }
}
