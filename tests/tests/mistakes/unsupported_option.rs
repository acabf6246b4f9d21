use predgen_runtime::{Sign, predicate};

#[predicate(fast)]
fn f(x: f64) -> Sign {
    x
}

#[predicate(cascade(interval, semi_static))]
fn g(x: f64) -> Sign {
    x
}

#[predicate(cascade(semi_static(lifts)))]
fn h(x: f64) -> Sign {
    x - 1
}

fn main() {}
