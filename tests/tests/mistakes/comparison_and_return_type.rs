use predgen_runtime::{Sign, predicate};

#[predicate]
fn f(a: f64, b: f64) -> Sign {
    a < b
}

#[predicate]
fn g(a: f64, b: f64) -> bool {
    a - b
}

fn main() {}
