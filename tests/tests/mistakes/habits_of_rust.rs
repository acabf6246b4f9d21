use predgen_runtime::{construction, predicate};

#[predicate]
fn variant(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> bool {
    predicates::orient2d(a, b, c) == Sign::Positive
}

#[construction]
fn sentinel(x: f64) -> f64 {
    if x < 0.0 { f64::INFINITY } else { x.sqrt() }
}

#[construction]
fn optional(x: f64) -> Option<f64> {
    Some(x)
}

#[construction]
fn literal(x: f64) -> [f64; 2] {
    Point { x: x, y: x }
}

#[predicate]
fn range(p: [f64; 3]) -> bool {
    (0..3).all(|i| p[i] > 0.0)
}

#[predicate]
fn closure(p: [f64; 3]) -> bool {
    p.iter().all(|x| x > 0.0)
}

fn main() {}
