const COUNT: usize = 16386;

fn smooth(front: &mut [u8], back: &mut [u8]) {
    for i in 1..front.len() - 1 {
        let sum = u32::from(front[i - 1]) + 2 * u32::from(front[i]) + u32::from(front[i + 1]);
        back[i] = ((sum + 2) / 4) as u8;
    }
    for i in 1..front.len() - 1 {
        front[i] = back[i] ^ (i & 15) as u8;
    }
}

fn next(seed: &mut u32) -> u32 {
    *seed = seed.wrapping_mul(1664525).wrapping_add(1013904223);
    *seed
}

fn main() {
    let mut seed = 1;
    let mut front: Vec<u8> = (0..COUNT).map(|_| (next(&mut seed) >> 24) as u8).collect();
    let mut back = vec![0; COUNT];
    let mut total = 0;
    for round in 0..8000 {
        smooth(&mut front, &mut back);
        total += u64::from(front[round]);
    }
    println!("{total}");
}
