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

    #[formula]
    fn dot(a: [f64; 2], b: [f64; 2]) -> f64 {
        a.x * b.x - a.y * b.y
    }

    #[predicate]
    pub fn f(a: [f64; 2]) -> Sign {
        let height = up(a.y);
        let length = dot(a, a);
        height * length
    }
}

fn main() {}
