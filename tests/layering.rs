//! Which part of the crate may use which, read from the source.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use walkdir::WalkDir;

/// Each top-level module with those that it may import, which must be above it.
const LAYERS: &[(&str, &str)] = &[
    ("parallel", ""),
    ("source", ""),
    ("diagnostics", "source"),
    ("syntax", "source diagnostics"),
    ("format", "source diagnostics syntax"),
    ("ir", "source"),
    ("check", "source diagnostics syntax ir"),
    ("optimize", "parallel source diagnostics ir"),
    ("cruntime", "ir"),
    ("c", "parallel source ir cruntime"),
    ("hyperscript", "source diagnostics syntax ir cruntime c"),
    ("pipeline", "source diagnostics syntax ir check optimize c hyperscript"),
    ("toolchain", "ir c"),
    ("reference", "diagnostics syntax ir check"),
    ("inspect", "source syntax ir c"),
    ("driver", "source diagnostics syntax ir check c hyperscript pipeline toolchain"),
    ("lsp", "source diagnostics syntax format check pipeline reference driver"),
    ("build_script", "diagnostics pipeline driver"),
    (
        "cli",
        "source diagnostics format hyperscript pipeline toolchain reference inspect driver lsp",
    ),
];

const HAXIAL_STAGES: [&str; 5] = ["syntax", "ir", "check", "optimize", "c"];

/// The text of each file by the steps of its module's path. Files of tests may use any stage.
fn modules() -> BTreeMap<Vec<String>, String> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let paths = WalkDir::new(&root).into_iter().map(|entry| entry.unwrap().into_path());
    let modules = paths.filter(|path| path.extension().is_some_and(|it| it == "rs")).map(|path| {
        let stem = path.strip_prefix(&root).unwrap().with_extension("");
        let steps = stem.iter().map(|step| step.to_str().unwrap().to_owned());
        (steps.filter(|step| step != "mod").collect(), fs::read_to_string(path).unwrap())
    });
    let is_test = |step: &String| step == "tests";
    let is_root = |steps: &[String]| steps == ["lib"] || steps == ["main"];
    modules
        .filter(|(steps, _): &(Vec<_>, _)| !is_root(steps) && !steps.iter().any(is_test))
        .collect()
}

/// The first step of each path that begins with `root`, also within braces.
fn steps_after<'a>(root: &str, text: &'a str) -> BTreeSet<&'a str> {
    let word = |text: &'a str| {
        text.trim_start().split(|it: char| !it.is_alphanumeric() && it != '_').next().unwrap()
    };
    let mut steps = BTreeSet::new();
    for rest in text.match_indices(root).map(|(at, _)| &text[at + root.len()..]) {
        steps.insert(word(rest));
        let mut depth = 0;
        for (at, character) in rest.char_indices() {
            depth += i32::from(character == '{') - i32::from(character == '}');
            match (depth, character) {
                (..=0, _) => break,
                (1, '{' | ',') => drop(steps.insert(word(&rest[at + 1..]))),
                _ => {}
            }
        }
    }
    steps.remove("");
    steps
}

fn is_layer(name: &str) -> bool {
    LAYERS.iter().any(|layer| layer.0 == name)
}

#[test]
fn the_layers_have_no_cycle() {
    for (at, (name, imports)) in LAYERS.iter().enumerate() {
        for import in imports.split_whitespace() {
            assert!(
                LAYERS[..at].iter().any(|it| it.0 == import),
                "`{import}` is not above `{name}`"
            );
        }
    }
}

#[test]
fn each_module_imports_only_what_its_layer_may() {
    let mut faults = Vec::new();
    for (steps, text) in modules() {
        let own = steps[0].as_str();
        let layer = LAYERS.iter().find(|layer| layer.0 == own);
        let (_, allowed) = layer.unwrap_or_else(|| panic!("`{own}` has no row in LAYERS"));
        let mut used = steps_after("crate::", &text);
        used.extend(steps_after(&"super::".repeat(steps.len()), &text));
        used.retain(|&it| is_layer(it) && it != own && !allowed.split(' ').any(|name| name == it));
        faults.extend(used.iter().map(|name| format!("{} uses {name}", steps.join("::"))));
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn no_stage_of_haxial_mentions_the_second_language() {
    for (steps, text) in modules() {
        if HAXIAL_STAGES.contains(&steps[0].as_str()) {
            assert!(!text.to_lowercase().contains("hyperscript"), "{}", steps.join("::"));
        }
    }
}

#[test]
fn every_form_of_path_is_read() {
    let text = "use crate::a::x; use crate::{b::{y, z},\n c,\n}; fn f() { crate::d::g(e, h) }";
    assert_eq!(steps_after("crate::", text), ["a", "b", "c", "d"].into());
}
