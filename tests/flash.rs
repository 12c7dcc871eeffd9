//! On an AVR, literals and constant tables take no RAM.

pub mod support;

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use support::Outcome;

#[test]
fn constants_stay_in_flash() {
    if env::var_os("CI").is_none() && Command::new("avr-gcc").arg("--version").output().is_err() {
        return eprintln!("skipped: avr-gcc is not installed");
    }
    let folder = tempfile::tempdir().unwrap();
    let c = support::emit(Path::new("tests/programs/core/flash-tables.hax"), &[]).unwrap();
    fs::write(folder.path().join("tables.c"), c).unwrap();
    let run = |tool, arguments: &[&str]| {
        let outcome = Outcome::of(Command::new(tool).args(arguments).current_dir(&folder));
        outcome.unwrap().require_status(0, tool).unwrap().stdout
    };
    // Only the linker moves constants into .data.
    let port = "int hx_main(void); int main(void) { return hx_main(); }
                void hx_port_putc(unsigned char byte) { *(volatile char *)0xC6 = byte; }";
    fs::write(folder.path().join("port.c"), port).unwrap();
    let flags = ["-mmcu=atmega328p", "-Os", "-std=c99", "-DHX_FREESTANDING"];
    run("avr-gcc", &[&flags[..], &["tables.c", "port.c", "-o", "tables.elf"]].concat());

    let table = run("avr-size", &["tables.elf"]);
    let sizes: Vec<u32> = table.split_whitespace().filter_map(|it| it.parse().ok()).collect();
    let [text, data, bss, ..] = sizes[..] else { panic!("no sizes in {table}") };
    assert!(text > 512 && data == 0 && bss <= 16, "{table}");
}
