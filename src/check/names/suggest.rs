//! The error for an unknown name, with what was probably meant.

use super::NamespaceId;
use crate::check::declarations::walk_statements;
use crate::check::prelude::*;

/// The candidate that is most likely meant, if any is close.
pub fn nearest<'n>(name: &str, candidates: impl Iterator<Item = &'n str>) -> Option<&'n str> {
    let lower = name.to_lowercase();
    let tolerance = (name.len() / 3).min(3);
    let close = candidates.filter(|other| other.len().abs_diff(name.len()) <= tolerance);
    let likely = close.filter_map(|other| {
        let distance = strsim::osa_distance(&lower, &other.to_lowercase());
        (distance <= tolerance).then(|| (distance, strsim::osa_distance(name, other), other))
    });
    likely.min().map(|(.., other)| other)
}

/// Names from other languages, and what Haxial has instead.
pub const HABITS: &[(&str, &str)] = &[
    ("int", "sint"),
    ("unsigned", "uint"),
    ("byte", "uint8"),
    ("float", "float32"),
    ("double", "float64"),
    ("string", "TText"),
    ("Abs", "ForcePos"),
    ("Floor", "RoundDownToIntegral"),
    ("Ceil", "RoundUpToIntegral"),
    ("Round", "RoundToIntegral"),
    ("Length", "GetCount"),
    ("print", "MCLI.OutputLine"),
    ("printf", "MCLI.Output"),
];

impl<'a> Checker<'a> {
    pub(super) fn unknown_name<T>(
        &self,
        name: Named<'a>,
        owner: Option<NamespaceId>,
        wanted: Wanted,
    ) -> Outcome<T> {
        let scope = owner.unwrap_or(self.context.scope);
        if !self.symbols.missed.borrow_mut().insert((scope, name.text)) {
            return Err(Reported);
        }
        let noun = if wanted == Wanted::Value { "name" } else { wanted.noun() };
        let message = match owner {
            Some(owner) => {
                format!("`{}` has no {noun} `{}`", self.symbols.path(owner).join("."), name.text)
            }
            None => format!("unknown {noun} `{}`", name.text),
        };
        let report = self.report.at(codes::UNKNOWN_NAME, name.span, message).label("not declared");
        if !self.may_suggest() {
            return report.fail();
        }
        if let Some(later) = self.later_variable(name).filter(|_| owner.is_none()) {
            return report
                .label("not declared yet")
                .related(later, "declared here")
                .help("move the `var` above its first use")
                .fail();
        }
        report.help_if_any(self.advice(name.text, owner, wanted)).fail()
    }

    pub fn may_suggest(&self) -> bool {
        let made = &self.symbols.suggestions_made;
        made.replace(made.get() + 1) < limits::SUGGESTIONS
    }

    fn advice(&self, name: &str, owner: Option<NamespaceId>, wanted: Wanted) -> Option<String> {
        if wanted == Wanted::Format {
            return Some("the formats are `UTF8`, `UTF16BE`, `UTF16LE` and `UTF16HE`".into());
        }
        let elsewhere = || {
            let habit = HABITS.iter().find(|(foreign, _)| *foreign == name);
            habit.map(|(_, own)| own.to_string()).or_else(|| self.path_elsewhere(name, wanted))
        };
        if let Some(meant) = owner.is_none().then(elsewhere).flatten() {
            return Some(format!("did you mean `{meant}`?"));
        }
        if let Some(meant) =
            owner.is_none().then(|| self.path_in_other_case(name, wanted)).flatten()
        {
            return Some(format!("letter case matters: write `{meant}`"));
        }
        let scopes = self.symbols.outward(owner.unwrap_or(self.context.scope));
        let scopes = scopes.take(if owner.is_some() { 1 } else { usize::MAX });
        let members = scopes.flat_map(|scope| &self.symbols.namespaces[scope.0].members);
        let suitable = members.filter(|(_, binding)| self.suits(binding.symbol, wanted));
        match nearest(name, suitable.map(|(&other, _)| other)) {
            Some(meant) if meant.eq_ignore_ascii_case(name) => {
                Some(format!("letter case matters: write `{meant}`"))
            }
            Some(meant) => Some(format!("did you mean `{meant}`?")),
            None => {
                let is_variable = wanted == Wanted::Value
                    && owner.is_none()
                    && !name.starts_with(char::is_uppercase);
                is_variable.then(|| match self.context.needs_constant {
                    true => format!("declare it, as in `const {name}, 1;`"),
                    false => format!("declare it first, as in `var {name}, uint;`"),
                })
            }
        }
    }

    /// `MCLI.Output` for `mcli.output`, where neither name is right.
    fn path_in_other_case(&self, name: &str, wanted: Wanted) -> Option<String> {
        let Wanted::OwnerOf(inner) = wanted else { return None };
        let scopes = self.symbols.outward(self.context.scope);
        let members = scopes.flat_map(|scope| &self.symbols.namespaces[scope.0].members);
        members.filter(|(other, _)| other.eq_ignore_ascii_case(name)).find_map(
            |(owner, binding)| {
                let mut names =
                    self.symbols.namespaces[self.namespace_of(binding.symbol)?.0].members.keys();
                let meant = names.find(|other| other.eq_ignore_ascii_case(inner))?;
                (*meant != inner).then(|| format!("{owner}.{meant}"))
            },
        )
    }

    /// The path to this very name in a module or enumeration that is not in scope.
    fn path_elsewhere(&self, name: &str, wanted: Wanted) -> Option<String> {
        let bindings = self.symbols.namespaces.iter().flat_map(|space| space.members.values());
        let scopes = bindings.filter_map(|binding| match binding.symbol {
            Symbol::Module(scope) | Symbol::Enumeration(scope) => Some(scope),
            _ => None,
        });
        let holds = |&scope: &NamespaceId| {
            self.symbols.member(scope, name).is_some_and(|it| self.suits(it.symbol, wanted))
        };
        // The program's own come last, and are the likelier.
        let scope = scopes.filter(holds).max_by_key(|scope| scope.0)?;
        Some(self.symbols.path_to(scope, name).join("."))
    }

    fn later_variable(&self, name: Named) -> Option<Span> {
        let mut found = None;
        let section = self.signatures[self.context.command?.0].section;
        walk_statements(section, &mut |statement| {
            if let (Some(Keyword::Variable), [first, ..]) =
                (statement.keyword(), statement.arguments())
                && first.as_name() == Some(name.text)
                && first.span > name.span
            {
                found = found.or(Some(first.span));
            }
        });
        found
    }
}
