use predgen_runtime::{Sign, predicate};

const EPS: f64 = 5.0;

#[predicate(include("../../../../tests/tests/ordinary/shared.pred"))]
fn above(x: f64) -> Sign {
    x - EPS
}

fn main() {}
