use predgen_runtime::{Sign, predicate};

#[predicate]
fn f(a: [f64; 2], b: [f64; 2]) -> Sign {
    norm(a) - norm(b)
}

fn main() {
    f::perturbed([0, 1], [3.0, 4.0], [5.0, 0.0]);
}
