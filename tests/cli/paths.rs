//! Paths and source text stay data, in the C and in the commands that haxc starts.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;

use super::*;

/// Each would break the build, or leave a file `made`, if it were taken for code.
const NAMES: [&[u8]; 4] = [
    "my café, 日本".as_bytes(),
    b"-o 'a' \"b\" $(touch made) `touch made`; %s%n",
    b"a\n#error b\\\n??) \\",
    b"@caf\xE9 \xFF",
];

const FAILING: &str = "module M; func One, uint8; Export; return 1; efunc;
    cmd Main; MCLI.OutputLine \"hello\"; Assert One == 2; ecmd; emodule;";

#[test]
fn any_name_serves_for_a_source_an_output_and_a_folder() {
    for name in NAMES.map(OsStr::from_bytes) {
        let project = Project::new(&[]);
        // With the `/` after it, the `*` would end a comment.
        let mut folder = project.folder.path().join(name).into_os_string();
        folder.push("*");
        let folder = PathBuf::from(folder);
        let temporary = folder.join("tmp");
        fs::create_dir_all(&temporary).unwrap();
        let source = folder.join(name).with_extension("hax");
        fs::write(&source, FAILING).unwrap();

        let mut build = project.haxc("build --line-directives --header a.h --cflag -Werror");
        build.arg(&source).env("TMPDIR", &temporary).assert().success().stderr("");
        let run = Command::new(project.folder.path().join(name)).assert().code(1).stdout("hello\n");
        let error = String::from_utf8_lossy(&run.get_output().stderr).into_owned();
        assert!(error.contains(&format!("{}.hax:2:", name.display())), "{error}");

        let mut compiler = Command::new("cc");
        compiler.args(["-std=c99", "-Wall", "-Werror", "-fsyntax-only"]).arg(project.path("a.h"));
        compiler.assert().success();
        assert_eq!(fs::read_dir(project.folder.path()).unwrap().count(), 3, "{name:?}");
        assert_eq!(fs::read_dir(temporary).unwrap().count(), 0);
    }
}

#[test]
fn any_temporary_folder_serves_a_cross_target() {
    for (target, simulator) in
        [("z80", "sz80"), ("6502", "sim65"), ("cortex-m0", "qemu-system-arm")]
    {
        if which::which(simulator).is_err() && std::env::var_os("CI").is_none() {
            continue;
        }
        for name in ["-é a+b".as_bytes(), b"a; touch made", &NAMES.concat()] {
            let project = Project::of(HELLO);
            let temporary = project.temporary.path().join(OsStr::from_bytes(name));
            fs::create_dir(&temporary).unwrap();
            let mut run = project.haxc(&format!("run main.hax --target {target}"));
            run.env("TMPDIR", &temporary).assert().success().stdout("hello\n");
            fs::remove_dir(temporary).unwrap();
            project.assert_holds_only(&["main.hax"]);
        }
    }
}

#[test]
fn comments_texts_and_included_names_stay_out_of_the_code() {
    let part = "{ */ #error a /* \\\n#error b ??/\n}
        cmd Show; MCLI.OutputLine \"*/ %n ??/<quot>\\<br>#error c\"; { // \\}
        Assert 0; ecmd;";
    let main = "module M; Include \"*/<quot>??/<br>#error d\"; cmd Main; Show; ecmd; emodule;";
    let project = Project::new(&[("main.hax", main), ("*/\"??/\n#error d", part)]);
    project.stdout("build main.hax --line-directives --cflag -Wall --cflag -Werror");
    let run = Command::new(project.path("main")).assert().stdout("*/ %n ??/\"\\\n#error c\n");
    assert!(String::from_utf8_lossy(&run.get_output().stderr).contains("*/\"??/\n#error d:5:"));
}

#[test]
fn a_name_is_neither_standard_output_nor_a_directive_of_make() {
    let project = Project::new(&[("-.hax", "Include \"define\";"), ("define", HELLO)]);
    assert_eq!(project.stdout("build --depfile a.d -- -.hax"), "");
    assert!(project.read("a.d").starts_with("./-: -.hax \\\n  ./define\n"));
    project.assert_holds_only(&["-", "-.hax", "a.d", "define"]);
}
