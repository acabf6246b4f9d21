use predgen_runtime::{Sign, predicate};

#[predicate]
fn f(a: i32, b: f64) -> Sign {
    a as f32 - b
}

fn main() {}
