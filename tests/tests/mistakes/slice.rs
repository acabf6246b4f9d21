use predgen_runtime::{Sign, predicate};

#[predicate]
fn f(ring: &[[f64; 2]]) -> Sign {
    ring[0].x
}

fn main() {}
