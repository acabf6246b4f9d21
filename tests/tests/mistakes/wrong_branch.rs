use predgen_runtime::{Sign, predicate};

#[predicate]
fn f(a: f64) -> Sign {
    if a > 0 { a }
}

#[predicate]
fn g(a: f64) -> Sign {
    if a { a } else { 1 }
}

#[predicate]
fn h(a: [f64; 2]) -> Sign {
    if a.x > 0 { a } else { a.y }
}

#[predicate]
fn i(a: [f64; 2]) -> Sign {
    sqrt(a) - 1
}

#[predicate]
fn j(a: f64) -> bool {
    0 < a < 1
}

fn main() {}
