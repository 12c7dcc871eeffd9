fn checksum(table: &[u32; 256], bytes: &[u8]) -> u32 {
    !bytes.iter().fold(u32::MAX, |crc, &byte| table[(crc as u8 ^ byte) as usize] ^ (crc >> 8))
}

fn next(seed: &mut u32) -> u32 {
    *seed = seed.wrapping_mul(1664525).wrapping_add(1013904223);
    *seed
}

fn main() {
    let table = std::array::from_fn(|n| {
        (0..8).fold(n as u32, |entry, _| (entry >> 1) ^ if entry & 1 != 0 { 0xEDB8_8320 } else { 0 })
    });
    let mut seed = 1;
    let mut bytes: Vec<u8> = (0..65536).map(|_| (next(&mut seed) >> 24) as u8).collect();
    let mut total = 0;
    for round in 0..800 {
        bytes[round] ^= 1;
        total += u64::from(checksum(&table, &bytes));
    }
    println!("{total}");
}
