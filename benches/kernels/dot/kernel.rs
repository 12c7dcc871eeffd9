const COUNT: usize = 4096;

fn product(a: &[i16], b: &[i16]) -> i64 {
    a.iter().zip(b).map(|(&a, &b)| i64::from(a) * i64::from(b)).sum()
}

fn next(seed: &mut u32) -> u32 {
    *seed = seed.wrapping_mul(1664525).wrapping_add(1013904223);
    *seed
}

fn main() {
    let (mut a, mut b) = ([0; COUNT], [0; COUNT]);
    let mut seed = 1;
    for i in 0..COUNT {
        let random = next(&mut seed);
        a[i] = ((random >> 16) as i32 - 32768) as i16;
        b[i] = ((random & 0xFFFF) as i32 - 32768) as i16;
    }
    let mut total = 0;
    for round in 0..100_000 {
        a[round % COUNT] = (round & 255) as i16;
        total += product(&a, &b);
    }
    println!("{total}");
}
