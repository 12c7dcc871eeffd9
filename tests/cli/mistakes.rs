//! Slips of typing and pasting, and the places that messages give.

use unicode_width::UnicodeWidthStr;

use super::*;

fn in_main(statements: &str) -> Project {
    Project::of(&format!("module M; cmd Main; var n, uint8;\n{statements}\necmd; emodule;\n"))
}

/// The statements, then a part of the message and of the help.
const SLIPS: &[[&str; 3]] = &[
    ["Var a, uint8; a = 1;", "`Var`", "letter case matters: write `var`"],
    ["mcli.output n;", "`mcli`", "letter case matters: write `MCLI.Output`"],
    ["mcli.Output n;", "`mcli`", "letter case matters: write `MCLI`"],
    ["MCLI.output n;", "`output`", "letter case matters: write `Output`"],
    ["var a, Uint8;", "`Uint8`", "letter case matters: write `uint8`"],
    ["if n; EIF;", "`EIF`", "letter case matters: write `eif`"],
    ["IF n; n = 1; eif;", "`IF`", "letter case matters: write `if`"],
    ["If n; Else; Endif;", "`Endif`", "letter case matters: write `EndIf`"],
    ["ecmd; CMD Other;", "`CMD`", "letter case matters: write `cmd`"],
    ["n = not n;", "`n`", "letter case matters: write `Not`"],
    ["MCLI.Output “a; b”;", "curly quotes", "write `\"a; b\"`"],
    ["MCLI.Output «a»;", "curly quotes", "write `\"a\"`"],
    ["MCLI.Output \"a”;", "curly quote", "write `\"`"],
    ["n = ‘a’;", "curly quotes", "write `'a'`"],
    ["n = 'a’;", "curly quote", "write `'`"],
    ["n = n − 1;", "not the ASCII minus", "write `-`"],
    ["n = n – 1;", "not the ASCII minus", "write `-`"],
    ["if −1; eif;", "not the ASCII minus", "write `-`"],
    ["n −= 1;", "not the ASCII minus", "write `-`"],
    ["n—;", "not the ASCII minus", "write `-`"],
    ["var a, float64, 1.0e−5;", "not the ASCII minus", "write `-`"],
    ["n = n × 2;", "not the ASCII `*`", "write `*`"],
    ["if n ≤ 2; eif;", "not the ASCII `<=`", "write `<=`"],
    ["n = 1；", "not the ASCII `;`", "write `;`"],
    ["n = 1; // it's { one", "`//` does not start a comment", "write `{ it's  one }`"],
    ["/* a; */ n = 1;", "`/*` does not start a comment", "write `{ a; }`"],
    ["n = f(n);", "round brackets", "write `F[...]`"],
    ["n = Min(n, 1);", "round brackets", "write `Min[...]`"],
    ["MCLI.Output(n, n);", "no brackets", "write `Output a, b;`"],
];

#[test]
fn a_slip_is_one_error_with_its_cause_and_fix() {
    for [statements, cause, fix] in SLIPS {
        let errors = in_main(statements).stderr("check main.hax --message-format json", 1);
        assert_eq!(errors.lines().count(), 1, "{statements}\n{errors}");
        let error: serde_json::Value = serde_json::from_str(&errors).unwrap();
        let says = |field: &str, part| error[field].as_str().is_some_and(|it| it.contains(part));
        assert!(says("message", cause) && says("help", fix), "{statements}\n{errors}");
    }
}

#[test]
fn a_command_may_have_the_name_of_a_keyword_in_another_case() {
    let main = "module M; Include \"a.hax\"; cmd Main; EIF; ecmd; emodule;";
    Project::new(&[("main.hax", main), ("a.hax", "cmd EIF; ecmd;")]).stdout("check main.hax");
}

#[test]
fn columns_count_characters_and_marks_go_by_width() {
    for before in [
        "\t",
        " \t{\t}\t",
        "{日本語😀}",
        "{e\u{301}}\u{A0}",
        "{👨\u{200D}👩❤\u{FE0F}}",
        "{\u{202E}}",
    ] {
        let project = in_main(&format!("{before}n = zz;"));
        let place = format!("main.hax:2:{}", before.chars().count() + 5);
        assert!(project.short_errors().starts_with(&format!("{place}: ")), "{before:?}");

        let human = project.stderr("check main.hax", 1);
        let cell = |part| human.lines().find_map(|line| line.split_once(part)).unwrap().0.width();
        assert_eq!(cell("zz;"), cell("^"), "{human}");
        assert!(human.contains(&place) && !human.contains(['\t', '\u{202E}']), "{human}");
    }
}
