use std::sync::Mutex;

const COUNT: usize = 16386;

// Safe Rust changes a global only behind a lock.
static FRONT: Mutex<[u8; COUNT]> = Mutex::new([0; COUNT]);
static BACK: Mutex<[u8; COUNT]> = Mutex::new([0; COUNT]);

fn smooth() {
    let (mut front, mut back) = (FRONT.lock().unwrap(), BACK.lock().unwrap());
    for i in 1..COUNT - 1 {
        let sum = u32::from(front[i - 1]) + 2 * u32::from(front[i]) + u32::from(front[i + 1]);
        back[i] = ((sum + 2) / 4) as u8;
    }
    for i in 1..COUNT - 1 {
        front[i] = back[i] ^ (i & 15) as u8;
    }
}

fn next(seed: &mut u32) -> u32 {
    *seed = seed.wrapping_mul(1664525).wrapping_add(1013904223);
    *seed
}

fn main() {
    let mut seed = 1;
    FRONT.lock().unwrap().fill_with(|| (next(&mut seed) >> 24) as u8);
    let mut total = 0;
    for round in 0..8000 {
        smooth();
        total += u64::from(FRONT.lock().unwrap()[round]);
    }
    println!("{total}");
}
