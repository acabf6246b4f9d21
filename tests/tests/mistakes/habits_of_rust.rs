use predgen_runtime::{construction, predicate};

#[construction]
fn borrowed(mut p: [f64; 2]) -> [f64; 2] {
    for x in &mut p {
        *x += 1.0;
    }
    p
}

#[construction]
fn fallible(x: f64) -> Result<f64, ()> {
    Ok(x)
}

#[construction]
fn growing(x: f64) -> f64 {
    let mut all = Vec::new();
    all.push(x);
    all[0]
}

#[predicate]
fn flag(x: Option<f64>) -> bool {
    x.is_some()
}

fn main() {}
