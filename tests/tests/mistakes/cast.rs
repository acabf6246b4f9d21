use predgen_runtime::{Sign, predicate};

#[predicate]
fn f(a: f64, b: f64) -> Sign {
    a as f32 - b
}

#[predicate]
fn g(a: f64, b: f64) -> bool {
    (a / b).floor() == 2.0
}

fn main() {}
