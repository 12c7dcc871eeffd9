const SIZE: usize = 128;

fn multiply(a: &[i32], b: &[i32], product: &mut [i32], size: usize) {
    for row in 0..size {
        for column in 0..size {
            product[row * size + column] =
                (0..size).map(|k| a[row * size + k] * b[k * size + column]).sum();
        }
    }
}

fn next(seed: &mut u32) -> u32 {
    *seed = seed.wrapping_mul(1664525).wrapping_add(1013904223);
    *seed
}

fn main() {
    let [mut a, mut b, mut product] = [(); 3].map(|()| vec![0; SIZE * SIZE]);
    let mut seed = 1;
    for i in 0..SIZE * SIZE {
        let random = next(&mut seed);
        a[i] = (random >> 24) as i32 - 128;
        b[i] = ((random >> 16) & 255) as i32 - 128;
    }
    let mut total = 0;
    for round in 0..150 {
        a[round] = round as i32;
        multiply(&a, &b, &mut product, SIZE);
        total += product.iter().map(|&item| i64::from(item)).sum::<i64>();
    }
    println!("{total}");
}
