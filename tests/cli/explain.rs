//! `haxc explain`. That every row can be found is tested beside the command.

use crate::Project;

#[test]
fn a_word_shows_all_that_it_names() {
    let cases: &[(&str, &[&str])] = &[
        ("E0102", &["E0102: unclosed comment"]),
        ("e0102", &["E0102: unclosed comment"]),
        ("MulDiv", &["MulDiv[a, n, d]"]),
        ("muldiv", &["MulDiv[a, n, d]"]),
        ("%", &["DivRem[a, b]"]),
        ("-", &["Sub[a, b, ...]"]),
        ("-=", &["Sub[a, b, ...]"]),
        ("++", &["Increment destination;"]),
        ("-- --", &["Decrement destination;"]),
        ("=#", &["SetRef reference, target;", "SetPtr pointer, target;"]),
        ("efor", &["EndFor;"]),
        ("uint8", &["TUInt8"]),
        ("if", &["If condition;"]),
        ("If", &["If condition;", "If[condition, if true, if false]"]),
        ("MText.Find", &["MText.Find text, start, other, [options], out offset;"]),
        ("kNotFound", &["MArray.kNotFound = 4294967295", "MText.kNotFound = 4294967295"]),
        ("MText.kCase", &["MText.kCase.Upper = 0", "MText.kCase.Lower = 1"]),
        ("Overflow", &["MError.kType.Overflow = 1"]),
        ("HX_OVERFLOW", &["MError.kType.Overflow = 1"]),
        ("UTF16BE", &["TText[format]"]),
    ];
    let project = Project::new(&[]);
    for (word, wanted) in cases {
        let text = project.stdout(&format!("explain {word}"));
        let headings: Vec<_> =
            text.lines().filter(|it| it.starts_with(char::is_alphabetic)).collect();
        assert_eq!(&headings, wanted, "{word}");
    }
}

#[test]
fn a_standard_command_shows_its_parameters_and_options() {
    let text = Project::new(&[]).stdout("explain MText.Find");
    for part in ["start    A `uint` that is a position", "receives a result", "kOption.IgnoreCase"]
    {
        assert!(text.contains(part), "{text}");
    }
    assert!(!text.contains("kOption.Hex"), "{text}");
}

#[test]
fn each_topic_lists_the_rows_of_its_page() {
    let project = Project::new(&[]);
    let topics = project.stdout("explain");
    for page in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/reference")).unwrap() {
        let path = page.unwrap().path();
        let topic = path.file_stem().unwrap().to_str().unwrap();
        assert!(topics.contains(&format!("\n    {topic} ")), "{topics}");
        let text = project.stdout(&format!("explain {topic}"));
        let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
        let page = std::fs::read_to_string(&path).unwrap();
        for row in page.lines().filter_map(|line| line.strip_prefix("| `")) {
            assert!(text.contains(row.split("` |").next().unwrap()), "{row}");
        }
    }
}

#[test]
fn an_unknown_word_gets_suggestions() {
    let project = Project::new(&[]);
    for (word, advice) in [
        ("MulDvi", "did you mean `MulDiv`?"),
        ("MText.Fnid", "did you mean `MText.Find`"),
        ("printf", "did you mean `MCLI.Output`"),
        ("Endian", "`BigEndian` or `LittleEndian`?"),
        ("MArray.Sort", "did you mean `MArray.Sort"),
        ("zzzzzz", "`haxc explain` lists the topics"),
        ("''", "`haxc explain` lists the topics"),
    ] {
        let error = project.stderr(&format!("explain {word}"), 2);
        assert!(error.contains(advice) && error.lines().count() == 1, "{error}");
    }
}

#[test]
fn errors_for_people_end_with_a_command_that_works() {
    let project = Project::of("module M; cmd Main; a = 1; b = 2; ecmd; emodule;");
    let errors = project.stderr("check main.hax", 1);
    assert_eq!(errors.matches("haxc explain").count(), 1, "{errors}");
    let (_, command) = errors.lines().last().unwrap().split_once("`haxc ").unwrap();
    let explained = project.stdout(command.trim_end_matches("`."));
    assert!(errors.contains(&format!("error[{}]", &explained[..5])), "{explained}");
    for format in ["short", "json"] {
        let errors = project.stderr(&format!("check main.hax --message-format {format}"), 1);
        assert!(!errors.contains("haxc explain"), "{errors}");
    }
}
