use predgen_runtime::{Sign, predicate};

#[predicate]
fn f(a: [f64; 2], b: [f64; 2]) -> Sign {
    a - b
}

#[predicate]
fn g(a: [f64; 2], b: [f64; 2]) -> Sign {
    a * b
}

#[predicate]
fn h(a: [f64; 2], b: [f64; 3]) -> Sign {
    norm2(a - b)
}

fn main() {}
