use predgen_runtime::{Sign, predicate};

#[predicate]
fn f(a: Vec<f64>, b: [u8; 2], c: f64) -> Sign {
    c
}

#[predicate]
fn g(x: f64) -> f64 {
    x
}

fn main() {}
