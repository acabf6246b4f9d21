use predgen_runtime::{Sign, predicate};

struct Site;

#[predicate]
fn f(a: Site) -> Sign {
    a.x
}

#[predicate]
fn g<T: Copy>(a: T) -> Sign {
    a
}

#[predicate]
fn h<const N: usize>(a: [f64; N]) -> Sign {
    a.x
}

fn main() {}
