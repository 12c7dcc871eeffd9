//! The forms in which errors and warnings are shown.

use super::*;

#[test]
fn a_missing_include_in_each_format() {
    let project = Project::of("\u{FEFF}module M;\r\n  Include \"é.hax\";\r\nemodule;\r\n");
    assert_eq!(project.short_errors(), "main.hax:2:11: error: cannot find the file `é.hax`\n");

    let human = project.stderr("check main.hax", 1);
    for part in ["error[E0001]", "[main.hax:2:11]", "2 |   Include \"é.hax\";", "help: tried"] {
        assert!(human.contains(part), "no {part:?} in\n{human}");
    }
    assert!(!human.contains('\x1B'));

    let json = project.stderr("check main.hax --message-format json", 1);
    let json: serde_json::Value = serde_json::from_str(&json).unwrap();
    assert_eq!(json["code"], "E0001");
    assert_eq!([&json["line"], &json["column"], &json["end_column"]], [2, 11, 18]);
}

#[test]
fn an_include_takes_one_text() {
    for statement in ["Include;", "Include 5;", "Include \"\";", "Include \"a\", \"b\";"] {
        let errors = Project::of(statement).short_errors();
        assert_eq!(errors, "main.hax:1:1: error: `Include` takes one path\n");
    }
}

#[test]
fn errors_past_a_hundred_are_counted() {
    let errors = Project::of(&"Include \"absent\";\n".repeat(130)).short_errors();
    assert_eq!(errors.lines().count(), 101);
    assert!(errors.ends_with("haxc: note: 30 more errors are not shown\n"), "{errors}");
}

#[test]
fn a_long_line_is_cut_around_the_label() {
    let comment = format!("{{{}}}", "é".repeat(100_000));
    let project = Project::of(&format!("{comment} Include \"absent\"; {comment}"));
    let human = project.stderr("check main.hax", 1);
    assert!(human.contains("[main.hax:1:100012]") && human.len() < 1000, "{human}");
    let column = |part| human.lines().find_map(|line| line.split_once(part)).unwrap().0;
    assert_eq!(column("\"absent\"").chars().count(), column("^").chars().count());
}

#[test]
fn grouping_warnings_are_on_request() {
    let project = Project::of("module M; cmd Main; var a, uint; a = a + a * 2; ecmd; emodule;");
    assert_eq!(project.stderr("check main.hax", 0), "");
    let warnings = project.stderr("check main.hax --warn-grouping --message-format short", 0);
    assert!(warnings.starts_with("main.hax:1:") && warnings.contains(": warning: "));
}
