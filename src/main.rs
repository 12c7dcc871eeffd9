/// The trees are millions of small blocks, which this handles far faster than C's allocator.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    haxial::main()
}
