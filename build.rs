//! Records the triple of the machine that haxc will run on, which cc needs to find its C compiler.

fn main() {
    let triple = std::env::var("TARGET").expect("cargo sets TARGET");
    println!("cargo::rustc-env=HAXC_HOST={triple}");
    println!("cargo::rerun-if-changed=build.rs");
}
