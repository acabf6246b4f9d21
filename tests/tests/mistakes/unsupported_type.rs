use predgen_runtime::{Sign, predicate};

#[predicate]
fn f(a: &mut f64, b: fn(), c: f64) -> Sign {
    c
}

#[predicate]
fn g(x: f64) -> f64 {
    x
}

fn main() {}
