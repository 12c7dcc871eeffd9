//! Large programs in which every command is reached.

/// Each is part of a module. `$A` and `$B` are numbers that differ from one module to the next.
/// A part's command `Run$N` takes a seed and updates a total.
const PARTS: [&str; 7] = [
    include_str!("parts/checksum.in"),
    include_str!("parts/control.in"),
    include_str!("parts/filter.in"),
    include_str!("parts/frame.in"),
    include_str!("parts/list.in"),
    include_str!("parts/sort.in"),
    include_str!("parts/words.in"),
];

const PARTS_IN_A_MODULE: usize = 4;

/// At least `lines` lines. Each module calls the one before it, so one call chain spans them all.
pub fn program(lines: usize) -> String {
    let mut text = String::new();
    let (mut written, mut modules) = (0, 0);
    while written < lines {
        let next = module(modules);
        written += next.lines().count();
        text += &next;
        modules += 1;
    }
    text + &format!(
        "module App;
    cmd Main;
        var total, uint32;
        MCLI.GetArgCount @seed;
        Unit{}.Run seed, total;
        MCLI.OutputLine total;
    ecmd;
emodule;
",
        modules - 1
    )
}

fn module(index: usize) -> String {
    let mut text = format!("module Unit{index};\n");
    let mut calls = String::new();
    for place in 0..PARTS_IN_A_MODULE {
        let serial = index * PARTS_IN_A_MODULE + place;
        text += &PARTS[serial % PARTS.len()]
            .replace("$N", &place.to_string())
            .replace("$A", &(8 + serial * 5 % 41).to_string())
            .replace("$B", &(3 + serial * 7 % 97).to_string());
        calls += &format!("        Run{place} inSeed, ioTotal;\n");
    }
    if let Some(previous) = index.checked_sub(1) {
        calls += &format!("        Unit{previous}.Run ioTotal % 1000, ioTotal;\n");
    }
    text + "    cmd Run;
        prm inSeed, uint32;
        prm ioTotal, InOut[uint32];
" + &calls
        + "    ecmd;\nemodule;\n"
}
