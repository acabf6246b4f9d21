use predgen_runtime::{Sign, predicate};

#[predicate]
fn f(a: [f64; 2]) -> Sign {
    let mut sum = 0.0;
    for x in a {
        sum += x;
    }
    sum
}

#[predicate]
fn g(a: [f64; 2]) -> Sign {
    let mut sum = a.x;
    sum += a.y;
    sum
}

fn main() {}
