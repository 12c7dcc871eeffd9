fn main() -> std::process::ExitCode {
    haxial::main()
}
