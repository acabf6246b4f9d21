use predgen_runtime::{Sign, predicate};

#[predicate]
fn f(a: [f64; 2], b: [f64; 2]) -> Sign {
    det![a, 1; b, 1]
}

fn main() {}
