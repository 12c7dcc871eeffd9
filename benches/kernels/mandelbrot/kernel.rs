fn steps_at(cx: f64, cy: f64) -> u32 {
    let (mut x, mut y, mut steps) = (0.0, 0.0, 0);
    while steps < 200 && x * x + y * y <= 4.0 {
        (x, y) = (x * x - y * y + cx, 2.0 * x * y + cy);
        steps += 1;
    }
    steps
}

fn main() {
    let mut total = 0;
    for row in 0..1000 {
        for column in 0..1000 {
            total += steps_at(f64::from(column) / 400.0 - 2.0, f64::from(row) / 400.0 - 1.25);
        }
    }
    println!("{total}");
}
