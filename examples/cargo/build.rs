fn main() -> Result<(), haxial::Error> {
    haxial::Build::new("src/billing.hax").no_heap(true).compile("billing")
}
