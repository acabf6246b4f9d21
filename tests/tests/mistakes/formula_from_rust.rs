#[predgen_runtime::predicate]
mod geometry {
    #[formula]
    pub fn middle(a: f64, b: f64) -> f64 {
        (a + b) / 2
    }

    pub fn inside() -> f64 {
        middle(0.0, 1.0)
    }
}

fn main() {
    geometry::middle(0.0, 1.0);
}
