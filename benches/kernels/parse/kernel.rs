fn tally(bytes: &[u8]) -> u64 {
    let (mut at, mut sum) = (0, 0);
    while let Some(p) = bytes.get(at..at + 8) {
        let kind = u16::from_be_bytes([p[0], p[1]]);
        let length = u16::from_be_bytes([p[2], p[3]]) & 15;
        let stamp = u32::from_be_bytes([p[4], p[5], p[6], p[7]]);
        sum += if kind & 1 != 0 { u64::from(stamp) } else { u64::from(kind) };
        at += 8 + usize::from(length);
    }
    sum
}

fn next(seed: &mut u32) -> u32 {
    *seed = seed.wrapping_mul(1664525).wrapping_add(1013904223);
    *seed
}

fn main() {
    let mut seed = 1;
    let mut bytes: Vec<u8> = (0..65536).map(|_| (next(&mut seed) >> 24) as u8).collect();
    let mut total = 0;
    for round in 0..12_000 {
        bytes[round] ^= 1;
        total += tally(&bytes);
    }
    println!("{total}");
}
