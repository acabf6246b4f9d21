use predgen_runtime::{Sign, predicate};

#[predicate]
mod geometry {
    use super::Sign;

    #[cfg(all())]
    #[formula]
    fn up(x: f64) -> f64 {
        x
    }

    #[cfg(any())]
    #[formula]
    fn up(x: f64) -> f64 {
        -x
    }

    #[predicate]
    pub fn f(a: [f64; 2]) -> Sign {
        let height = up(a.y);
        height * a.x
    }
}

fn main() {}
