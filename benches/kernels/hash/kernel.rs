const SLOTS: usize = 16384;

#[derive(Clone, Default)]
struct Slot {
    key: u32,
    count: u32,
}

fn hash_of(key: u32) -> u32 {
    let mix = |hash: u32, byte| (hash ^ u32::from(byte)).wrapping_mul(16777619);
    key.to_le_bytes().into_iter().fold(2166136261, mix)
}

fn count(slots: &mut [Slot], key: u32) {
    let mut at = hash_of(key) as usize % SLOTS;
    while slots[at].count != 0 && slots[at].key != key {
        at = (at + 1) % SLOTS;
    }
    slots[at].key = key;
    slots[at].count += 1;
}

fn next(seed: &mut u32) -> u32 {
    *seed = seed.wrapping_mul(1664525).wrapping_add(1013904223);
    *seed
}

fn main() {
    let mut slots = vec![Slot::default(); SLOTS];
    let mut seed = 1;
    for _ in 0..20_000_000 {
        count(&mut slots, (next(&mut seed) >> 19) * 40503);
    }
    println!("{}", slots.iter().zip(0..).map(|(slot, i)| u64::from(slot.count) * i).sum::<u64>());
}
