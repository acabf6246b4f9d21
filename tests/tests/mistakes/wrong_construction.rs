use predgen_runtime::construction;

#[construction]
fn f(a: [f64; 2], b: [f64; 2]) -> [f64; 3] {
    (a + b) / 2
}

#[construction]
fn g(a: f64) -> char {
    a / 2
}

#[construction]
fn h(a: f64) -> f64 {
    a < 2
}

fn main() {}
