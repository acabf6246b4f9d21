use predgen_runtime::{Sign, predicate};

struct Line;

impl Line {
    #[predicate]
    fn side(&self, p: [f64; 2]) -> Sign {
        p.x
    }
}

fn main() {}
