use predgen_runtime::{Sign, predicate};

#[predicate]
fn f(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> Sign {
    det![
        a, 1;
        b;
        c, 1;
    ]
}

fn main() {
    // The stand-in keeps these from giving errors of their own.
    let _ = f([0.0; 2], [0.0; 2], [0.0; 2]);
    let _ = f::filter([0.0; 2], [0.0; 2], [0.0; 2]);
}
