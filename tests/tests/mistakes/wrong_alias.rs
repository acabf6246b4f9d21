use predgen_runtime::{Sign, predicate};

type Real = f64;

#[predicate(types(Real = f32))]
fn f(a: Real) -> Sign {
    a
}

fn main() {}
