use predgen_runtime::{Sign, predicate};

#[predicate]
mod geometry {
    use super::Sign;

    #[formula]
    fn twice(x: f64) -> f64 {
        2 * twice(x)
    }

    #[predicate]
    pub fn f(x: f64) -> Sign {
        twice(x)
    }
}

fn main() {}
