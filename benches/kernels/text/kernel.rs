use std::fmt::Write;

fn next(seed: &mut u32) -> u32 {
    *seed = seed.wrapping_mul(1664525).wrapping_add(1013904223);
    *seed
}

fn main() {
    let mut text = String::new();
    let (mut seed, mut total) = (1, 0);
    for round in 0..1000 {
        text.clear();
        for line in 0..10_000 {
            text.push_str("item ");
            text.push(char::from(b'a' + (line % 26) as u8));
            text.push('=');
            write!(text, "{}", next(&mut seed) >> 12).unwrap();
            text.push('\n');
        }
        total += text.len() + usize::from(text.as_bytes()[round]);
    }
    println!("{total}");
}
