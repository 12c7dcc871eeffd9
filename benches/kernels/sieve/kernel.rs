fn count_primes(limit: usize) -> u32 {
    let mut is_composite = vec![false; limit];
    let mut count = 0;
    for n in 2..limit {
        if is_composite[n] {
            continue;
        }
        count += 1;
        let mut multiple = n * 2;
        while multiple < limit {
            is_composite[multiple] = true;
            multiple += n;
        }
    }
    count
}

fn main() {
    println!("{}", (0..150).map(|round| count_primes(300_000 + round)).sum::<u32>());
}
