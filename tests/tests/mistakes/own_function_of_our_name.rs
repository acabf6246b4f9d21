use predgen_runtime::{Sign, predicate};

/// It has the opposite convention, so it must not be taken for the ready-made one.
fn orient2d(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> Sign {
    predgen_runtime::predicates::orient2d(b, a, c)
}

#[predicate]
fn is_left(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> bool {
    orient2d(a, b, c) == Sign::Positive
}

fn main() {}
