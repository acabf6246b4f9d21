use predgen_runtime::{Sign, predicate};

#[predicate]
fn unbounded(mut x: f64) -> Sign {
    while x > 1.0 {
        x /= 2.0;
    }
    x
}

#[predicate]
fn counted_by_an_argument(x: f64, count: usize) -> Sign {
    let mut sum = 0.0;
    for _ in 0..count {
        sum += x;
    }
    sum
}

#[predicate]
fn too_long(x: f64) -> Sign {
    let mut sum = 0.0;
    for _ in 0..1_000_000_000 {
        sum += x;
    }
    sum
}

fn main() {}
