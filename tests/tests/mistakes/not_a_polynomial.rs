use predgen_runtime::{Sign, predicate};

#[predicate]
fn f(a: f64) -> Sign {
    a.sin()
}

#[predicate]
fn g(a: f64) -> Sign {
    a^0.5
}

#[predicate]
fn h(a: f64) -> Sign {
    a % 2.0
}

#[predicate]
fn i(a: f64) -> Sign {
    a**2
}

fn main() {}
