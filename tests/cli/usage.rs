//! Arguments that make no sense.

use super::*;

#[test]
fn bad_usage_is_status_2() {
    let project = Project::of(HELLO);
    for arguments in ["", "run", "fly main.hax", "check main.hax --message-format xml"] {
        assert!(project.stderr(arguments, 2).contains("--help"), "{arguments}");
    }
}

#[test]
fn an_unknown_configuration_lists_the_known_ones() {
    let project = Project::of("Configuration Small; EndConfiguration;");
    assert_eq!(
        project.stderr("check main.hax --config Big", 2),
        "haxc: error: there is no configuration named `Big`; the source has `Small`\n"
    );
}

#[test]
fn an_unreadable_file_is_one_line() {
    let project = Project::of(HELLO);
    project.assert_one_line("run absent.hax", "cannot read `absent.hax`");
    project.assert_one_line("check .", "cannot read `.`");
}
