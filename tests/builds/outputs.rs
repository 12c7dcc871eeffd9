//! Commands that write several files, and wrappers around the C compiler.

use libtest_mimic::{Failed, Trial};

use crate::support::project::Project;
use crate::support::tools::{succeed, trial_needing};

const MAIN: &str = "module M; Include \"part\"; cmd Main; MCLI.OutputLine Twice 21; ecmd; emodule;";
const PART: &str = "func Twice, uint32; Export; prm n, uint32; return n * 2; efunc;";

/// The arguments, the status, and a part of the message.
const REFUSED: [(&str, i32, &str); 14] = [
    ("emit -o old.c --header absent/a.h", 1, "cannot write `absent/a.h`"),
    ("emit -o old.c --header a.h --runtime absent/r.h", 1, "cannot write `absent/r.h`"),
    ("emit -o old.c --header a.h --depfile .", 1, "cannot write `.`"),
    ("emit -o old.c --header absent/", 1, "cannot write `absent/`"),
    ("emit -o old.c --header part", 1, "it is a source file"),
    ("emit -o old.c --depfile main.hax", 1, "it is a source file"),
    ("emit -o old.c --header ./old.c", 2, "two outputs"),
    ("emit -o old.c --runtime a.h --depfile ./a.h", 2, "two outputs"),
    ("emit --header -", 2, "two outputs"),
    ("emit --depfile a.d", 2, "--depfile needs an output file"),
    ("emit -o old.c --runtime -", 2, "--runtime needs a file"),
    ("emit -o old.c --runtime 'a\"b.h'", 2, "C cannot include"),
    ("build -o old.c --header absent/a.h", 1, "cannot write `absent/a.h`"),
    ("build -o old.c --header a.h --depfile a.d --cc false", 1, "the C compiler"),
];

pub fn trials() -> Vec<Trial> {
    vec![
        Trial::test("outputs::all or none", all_or_none),
        Trial::test("outputs::the runtime is found from the C", the_runtime_is_found),
        trial_needing("outputs::a library has its header", &["ar"], a_library_has_its_header),
        trial_needing("wrappers::ccache", &["ccache", "gcc"], ccache_is_used),
        Trial::test("wrappers::any other", any_wrapper_runs),
    ]
}

fn project() -> Result<Project, Failed> {
    Project::new(&[("main.hax", MAIN), ("part", PART), ("old.c", "old")])
}

fn all_or_none() -> Result<(), Failed> {
    let project = project()?;
    for (arguments, status, message) in REFUSED {
        let error = project.refuse(&format!("haxc {arguments} main.hax"), status)?;
        assert!(error.contains(message), "{arguments}: {error}");
        assert_eq!(project.names()?, ["main.hax", "old.c", "part"], "{arguments}");
        assert_eq!([project.read("old.c")?, project.read("part")?], ["old", PART], "{arguments}");
    }
    Ok(())
}

fn the_runtime_is_found() -> Result<(), Failed> {
    let project = project()?;
    project.run("sh -c 'mkdir -p c/deep include && ln -s c/deep link'")?;
    for (c, runtime, included) in [
        ("a.c", "runtime.h", "runtime.h"),
        ("a.c", "include/run time.h", "include/run time.h"),
        ("c/a.c", "./c/deep/../runtime.h", "runtime.h"),
        ("link/a.c", "include/runtime.h", "../../include/runtime.h"),
    ] {
        project.run(&format!("haxc emit main.hax -o {c} --runtime '{runtime}'"))?;
        let text = project.read(c)?;
        assert!(text.contains(&format!("#include \"{included}\"\n")), "{text}");
        assert!(!text.contains("#define"), "{text}");
        project.run(&format!("cc -std=c99 -Wall -Wextra -Werror {c} -o program"))?;
        assert_eq!(project.run("./program")?, "42\n");
    }
    Ok(())
}

fn a_library_has_its_header() -> Result<(), Failed> {
    let project = project()?;
    project
        .write("out/user.c", "#include \"m.h\"\nint main(void) { return M_Twice(4, 0) != 8; }")?;
    project.run("haxc build main.hax --lib -o out/libm.a --depfile out/m.d")?;
    assert!(project.read("out/m.d")?.starts_with("out/libm.a: main.hax \\\n  part\nout/m.h: "));
    project.run("cc out/user.c out/libm.a -o user")?;
    project.run("./user")?;

    project.run("haxc build main.hax --lib -o out/libm.a")?;
    project.write("other.h", "by hand")?;
    assert!(project.refuse("haxc build main.hax --lib -o libother.a", 1)?.contains("--header"));
    project.run("haxc build main.hax --lib -o libother.a --header named.h")?;
    assert_eq!(project.read("named.h")?, project.read("out/m.h")?);
    assert_eq!(project.read("other.h")?, "by hand");
    Ok(())
}

fn ccache_is_used() -> Result<(), Failed> {
    let project = project()?;
    let cached = |line: &str| -> Result<String, Failed> {
        let mut command = project.command(line)?;
        command.env("CC", "ccache gcc").env("CCACHE_DIR", project.path("cache"));
        Ok(succeed(command.env("CCACHE_TEMPDIR", project.path("cache/tmp")))?.stdout)
    };
    assert_eq!([cached("haxc run main.hax")?, cached("haxc run main.hax")?], ["42\n"; 2]);
    let statistics = cached("ccache --print-stats")?;
    assert!(statistics.contains("\ncache_miss\t2\n"), "{statistics}");
    Ok(())
}

fn any_wrapper_runs() -> Result<(), Failed> {
    let project = project()?;
    project.write("my wrapper", "echo \"$1\" >>log; shift; exec \"$@\"")?;
    let mut haxc = project.command("haxc run main.hax")?;
    assert_eq!(succeed(haxc.env("CC", "sh 'my wrapper' --option cc"))?.stdout, "42\n");
    assert!(project.read("log")?.starts_with("--option\n"));
    Ok(())
}
