use predgen_runtime::{Sign, predicate};

#[predicate]
fn f(a: [f64; 2]) -> Sign {
    a.x * a.z
}

fn main() {}
