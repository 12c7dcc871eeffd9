//! Settles each check. It is kept if the text of the C has its `HX_FAIL`, and removed if not.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::c_text::CText;
use crate::c::trace::{Finding, Test, Trace};
use crate::ir::ErrorKind;
use crate::source::{Position, Sources, Span};

pub struct Check {
    pub span: Span,
    pub at: Position,
    pub test: Test,
    /// The lines of the C, from 0, that raise its error.
    pub c_lines: Vec<usize>,
    reason: Option<String>,
    callees: Vec<String>,
    /// Whether the second body of its loop has it too, if there is one.
    is_repeated: Option<bool>,
    is_written: bool,
}

pub fn gather(sources: &Sources, trace: &Trace, c: &CText) -> Vec<Check> {
    let key = |at: Position, error: &str| {
        (at.file, at.line, at.column, error.split_whitespace().collect::<String>())
    };
    let mut failures = FxHashMap::<_, Vec<_>>::default();
    for failure in &c.failures {
        failures.entry(key(failure.at, &failure.error)).or_default().push(failure.line);
    }
    let absent = trace.commands.iter().filter(|command| command.functions.is_empty());
    let absent: FxHashSet<_> = absent.map(|command| command.span).collect();

    let mut checks = BTreeMap::new();
    for site in trace.sites.iter().filter(|site| !absent.contains(&site.command)) {
        let check = checks.entry((site.span, site.test)).or_insert_with(|| Check {
            span: site.span,
            at: sources.position(site.span),
            test: site.test,
            c_lines: Vec::new(),
            reason: None,
            callees: Vec::new(),
            is_repeated: None,
            is_written: false,
        });
        if site.is_in_second_body {
            *check.is_repeated.get_or_insert(false) |=
                matches!(site.finding, Finding::Written { .. });
        }
        match &site.finding {
            Finding::Written { error, callee } => {
                check.is_written = true;
                check.c_lines.extend(failures.get(&key(check.at, error)).into_iter().flatten());
                check.c_lines.sort();
                check.c_lines.dedup();
                check.callees.extend(callee.clone().filter(|it| !check.callees.contains(it)));
            }
            // What holds in a second body may rest on the test ahead of it.
            Finding::Proved(_) if site.is_in_second_body => {}
            Finding::Proved(reason) => _ = check.reason.get_or_insert_with(|| reason.clone()),
            Finding::Open => {}
        }
    }
    checks.into_values().collect()
}

impl Check {
    pub fn is_kept(&self) -> bool {
        !self.c_lines.is_empty()
    }

    pub fn name(&self) -> &'static str {
        match self.test {
            Test::For(ErrorKind::Overflow) => "overflow",
            Test::For(ErrorKind::DivideByZero) => "division",
            Test::For(ErrorKind::OutOfRange) => "bounds",
            Test::For(ErrorKind::NullValue) => "null",
            Test::For(ErrorKind::BadArgument) => "sign",
            Test::For(ErrorKind::StackOverflow) => "depth",
            Test::For(ErrorKind::Assertion) => "assert",
            Test::For(ErrorKind::TypeMismatch) => "type",
            Test::For(ErrorKind::NotFound) => "attribute",
            Test::For(ErrorKind::Host) => "output",
            Test::For(other) => other.message(),
            Test::Status => "status",
            Test::Fail => "fail",
        }
    }

    /// Why it is removed, or what more there is to say of a kept one.
    pub fn remark(&self) -> Option<String> {
        if self.is_kept() {
            return match self.is_repeated == Some(false) {
                true => Some("the fast copy of the loop makes it once, ahead".into()),
                false if self.callees.is_empty() => None,
                false => Some(format!("{} may fail", self.callees.join(" or "))),
            };
        }
        Some(match &self.reason {
            _ if self.is_written => "it stands in code that never runs".into(),
            Some(reason) => reason.clone(),
            None => "its operands in the C cannot make it fail".into(),
        })
    }
}
