const COUNT: usize = 200_000;

fn quicksort(items: &mut [u32], low: isize, high: isize) {
    if low >= high {
        return;
    }
    let pivot = items[((low + high) / 2) as usize];
    let (mut left, mut right) = (low, high);
    while left <= right {
        while items[left as usize] < pivot {
            left += 1;
        }
        while items[right as usize] > pivot {
            right -= 1;
        }
        if left <= right {
            items.swap(left as usize, right as usize);
            left += 1;
            right -= 1;
        }
    }
    quicksort(items, low, right);
    quicksort(items, left, high);
}

fn next(seed: &mut u32) -> u32 {
    *seed = seed.wrapping_mul(1664525).wrapping_add(1013904223);
    *seed
}

fn main() {
    let mut items = vec![0; COUNT];
    let (mut seed, mut total) = (1, 0);
    for round in 0..8 {
        items.fill_with(|| next(&mut seed) >> 8);
        quicksort(&mut items, 0, COUNT as isize - 1);
        total += u64::from(items[round * 1000]);
    }
    println!("{total}");
}
