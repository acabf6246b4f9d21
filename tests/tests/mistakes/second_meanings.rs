#![deny(warnings)]

use predgen_runtime::predicate;

#[predicate]
fn straddles(a: [f64; 2], b: [f64; 2], c: [f64; 2], d: [f64; 2]) -> bool {
    predicates::orient2d(a, b, c) != predicates::orient2d(a, b, d)
}

#[predicate]
mod cells {
    #[formula]
    fn cell(n: i32) -> i32 {
        n / 16
    }

    #[predicate]
    fn same_cell(a: i32, b: i32) -> bool {
        cell(a) == cell(b)
    }

    #[predicate]
    #[allow(deprecated)]
    fn on_purpose(a: i32, b: i32) -> bool {
        a / 16 == b
    }
}

fn main() {}
