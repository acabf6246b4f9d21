use predgen_runtime::{Sign, predicate};

#[predicate]
fn f(a: [f64; 2]) -> Sign {
    let first = b.x;
    let second = size(a);
    first + second
}

fn main() {}
