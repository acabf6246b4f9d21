use predgen_runtime::{Sign, predicate};

#[predicate]
fn f(a: [f64; 2], b: [f64; 2]) -> Sign {
    let first = a.lenght_squared();
    let second = orient_2d(a, b, b);
    let third = predicates::orient2D(a, b, b);
    let fourth = atan2(a.y, a.x);
    frist + geometry::area(a, b)
}

fn main() {}
