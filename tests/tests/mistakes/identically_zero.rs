use predgen_runtime::{Sign, predicate};

#[predicate]
fn f(a: f64, b: f64) -> Sign {
    (a + b)^2 - a^2 - 2 * a * b - b^2
}

#[predicate]
fn g(a: f64, b: f64) -> Sign {
    a / ((a + b) - b - a)
}

fn main() {}
