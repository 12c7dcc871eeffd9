//! Words such as `EIF`, which would leave a section open and so cause further errors.

use rustc_hash::FxHashSet;

use super::roles::{Role, role, role_of};
use super::{ExprKind, Keyword, Statement, StatementKind};
use crate::diagnostics::{Diagnostic, codes};

/// Reports each, and spells it as it was meant. No word is reserved, so `EIF` may be a command of
/// the program: a file is touched only if it cannot be right as it stands.
pub fn repair(statements: &mut [Statement], diagnostics: &mut Vec<Diagnostic>) {
    if !statements.iter().any(|statement| meant(statement).is_some()) || may_be_right(statements) {
        return;
    }
    let commands = statements.iter().filter(|it| it.keyword() == Some(Keyword::Command));
    let declared: FxHashSet<_> =
        commands.filter_map(Statement::subject).map(String::from).collect();
    for statement in statements {
        if let Some(meant) = meant(statement)
            && let StatementKind::Command { name, .. } = &mut statement.kind
            && let ExprKind::Name(written) = &mut name.kind
            && !declared.contains(written.as_str())
        {
            let message = format!("unknown command `{written}`");
            diagnostics.push(
                Diagnostic::new(codes::check::UNKNOWN_NAME, name.span, message)
                    .label("not declared")
                    .help(format!("letter case matters: write `{meant}`")),
            );
            *written = meant.into();
        }
    }
}

/// The word of a section that the statement starts with but for letter case.
fn meant(statement: &Statement) -> Option<&'static str> {
    let StatementKind::Command { name, .. } = &statement.kind else { return None };
    let ExprKind::Name(written) = &name.kind else { return None };
    if statement.keyword().is_some() {
        return None;
    }
    let rows = Keyword::ROWS.iter().filter(|row| !matches!(role_of(row.keyword), Role::Plain));
    rows.flat_map(|row| [row.short, row.long]).find(|word| word.eq_ignore_ascii_case(written))
}

/// Every section has an end, and the doubtful words stand where a command can be called.
fn may_be_right(statements: &[Statement]) -> bool {
    let mut open = vec![0_isize; Keyword::ROWS.len()];
    for statement in statements {
        let is_in_body = open[Keyword::Command as usize] + open[Keyword::Function as usize] > 0;
        match role(statement) {
            Role::Opens(keyword) => open[keyword as usize] += 1,
            Role::Closes(keyword) => open[keyword as usize] -= 1,
            Role::Plain if !is_in_body && meant(statement).is_some() => return false,
            _ => {}
        }
    }
    open.iter().all(|&count| count == 0)
}
