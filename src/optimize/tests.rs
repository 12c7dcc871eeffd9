//! Holds the optimizer to what the files in `cases` say in their comments.
//!
//! Each line keeps exactly the tests that it lists, of `{keeps bounds guard null overflow}`, and
//! gives exactly the warnings that it lists, as in `{warns W0901}`. It may also state:
//!
//! - `{holder Size}`, `{holder uint8}` or `{holder none}`, of a variable that it declares;
//! - `{range 0 to 15}`, of the value that it stores;
//! - `{nests 9}` or `{nests any}`, of how deep a command that it declares can recurse;
//! - `{by Relation}` or another `Proof`, of a test that has gone.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use crate::ir::*;
use crate::source::{Sources, Span};
use crate::{check, syntax};

/// A line, and one thing that is said of it.
type Claim = (u32, String);

#[test]
fn cases_keep_the_checks_that_they_state() {
    let mut faults = Vec::new();
    for path in sources_in("src/optimize/cases") {
        let text = fs::read_to_string(&path).unwrap();
        let (stated, found) = (stated_in(&text), found_in(&text));
        let is_exact =
            |claim: &&Claim| claim.1.starts_with("keeps") || claim.1.starts_with("warns");
        let missing = stated.difference(&found).map(|claim| ("not so", claim));
        let extra = found.difference(&stated).filter(is_exact).map(|claim| ("not stated", claim));
        for (fault, (line, claim)) in missing.chain(extra) {
            let source = text.lines().nth(*line as usize - 1).unwrap().trim();
            faults.push(format!("{}:{line}: {fault}: {claim}: {source}", path.display()));
        }
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn examples_give_no_warning() {
    for path in sources_in("examples") {
        let found = found_in(&fs::read_to_string(&path).unwrap());
        assert_eq!(found.iter().find(|claim| claim.1.starts_with("warns")), None, "{path:?}");
    }
}

/// It would never end if each level of loops multiplied the work.
#[test]
fn the_deepest_nesting_is_analysed() {
    let opening: String = (0..90).map(|level| format!("for @i{level}, 0, 4; n = n & 3;")).collect();
    let sum = " + (n & 1)".repeat(900);
    let text = format!(
        "module M; cmd C; var t, TArrayCS[uint, 4]; var n, uint; {opening}
         n = t[i0] & t[i89]{sum};
         t[0] = t[n]; {{keeps bounds}}
         {} ecmd; emodule;",
        "efor;".repeat(90)
    );
    let found = stacker::grow(64 << 20, || found_in(&text));
    let kept = found.into_iter().filter(|claim| claim.1.starts_with("keeps"));
    assert_eq!(kept.collect::<BTreeSet<_>>(), stated_in(&text));
}

fn sources_in(folder: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(Path::new(folder)).unwrap().map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> =
        entries.filter(|path| path.extension() == Some("hax".as_ref())).collect();
    assert!(!paths.is_empty());
    paths.sort();
    paths
}

fn stated_in(text: &str) -> BTreeSet<Claim> {
    let mut claims = BTreeSet::new();
    for (line, source) in (1..).zip(text.lines()) {
        for (comment, _) in source.split('{').skip(1).filter_map(|rest| rest.split_once('}')) {
            match comment.split_once(' ') {
                Some((verb @ ("keeps" | "warns"), words)) => {
                    claims.extend(words.split(' ').map(|word| (line, format!("{verb} {word}"))));
                }
                Some(("holder" | "range" | "by" | "nests", _)) => {
                    _ = claims.insert((line, comment.into()))
                }
                _ => {}
            }
        }
    }
    claims
}

fn found_in(text: &str) -> BTreeSet<Claim> {
    let (mut sources, mut diagnostics) = (Sources::default(), Vec::new());
    let file = sources.add("case.hax".into(), "case.hax".into(), text.into());
    let nodes = syntax::parse(file, &mut diagnostics);
    let options = check::Options::default();
    let checked = check::check(&sources, &nodes, &options, &mut diagnostics);
    let line = |span: Span| sources.position(span).line;
    let errors: Vec<_> = diagnostics.iter().map(|own| (line(own.span), &own.message)).collect();
    let mut program = checked.unwrap_or_else(|| panic!("{errors:#?} in {text:.80}")).program;

    let mut warnings = Vec::new();
    origins::trace(&mut program);
    super::analyse(&mut program, &mut warnings);
    let mut claims = BTreeSet::new();
    let mut claim = |span: Span, claim: String| _ = claims.insert((line(span), claim));
    warnings.iter().for_each(|own| claim(own.span, format!("warns {}", own.code.id)));
    for command in &program.commands {
        let most = command.most_nested.map_or("any".into(), |most| most.to_string());
        claim(command.span, format!("nests {most}"));
        for local in &command.locals {
            let holder = match local.holder {
                Some(Holder::Int(ty)) => program.describe(&Type::Int(ty)),
                Some(Holder::Size) => "Size".into(),
                None => "none".into(),
            };
            claim(local.variable.span, format!("holder {holder}"));
        }
        walk(&command.body, &mut |statement| match statement.kind {
            StatementKind::Set => {
                claim(statement.span, format!("range {}", statement.operands[1].range))
            }
            StatementKind::Store { check: true, .. } => {
                claim(statement.span, "keeps bounds".into())
            }
            _ => {}
        });
        walk_expressions(&command.body, &mut |expr| {
            if expr.guard {
                claim(expr.span, "keeps guard".into());
            }
            match test_of(expr) {
                Some(test) if expr.check => claim(expr.span, format!("keeps {test}")),
                Some(_) => claim(expr.span, format!("by {:?}", expr.proof)),
                None => {}
            }
        });
    }
    claims
}

fn test_of(expr: &Expr) -> Option<&'static str> {
    match expr.kind {
        ExprKind::Item | ExprKind::Subset | ExprKind::Load(_) => Some("bounds"),
        ExprKind::Deref | ExprKind::Unwrap => Some("null"),
        ExprKind::Arithmetic { op, wraps: false, .. } if !op.always_wraps() => Some("overflow"),
        ExprKind::Narrow(Some(_)) => Some("overflow"),
        _ => None,
    }
}
