//! The hard inputs are as hard as they claim.

use predgen_workloads::seeded;

use super::{Case, Output, all, named};
use crate::oracle::{Digits, Format, Undefined};

fn digits(case: &Case, inputs: &[Vec<f64>]) -> Vec<Result<Digits, Undefined>> {
    inputs.iter().flat_map(|x| case.values(x)).map(|value| value.digits()).collect()
}

#[test]
fn every_sign_has_exact_zeros() {
    let mut random = seeded(1);
    for case in all().iter().filter(|case| !case.is_quotient() && case.output == Output::Sign) {
        let ties: Vec<_> = (0..60).filter_map(|_| case.tie(&mut random)).collect();
        let is_zero = |x: &&Vec<f64>| (case.oracle)(x).is_some_and(|sign| sign.is_zero());
        assert!(ties.iter().filter(is_zero).count() >= 3, "{}", case.name);
    }
}

#[test]
fn each_format_has_ties_zeros_and_values_beyond_both_ends() {
    let rational = ["fused", "fused_f32", "fused_i32", "fused_i64", "quotient", "huge_parts"];
    let crossings = ["meet", "meet_f32", "meet_i32", "circumcentre"];
    let with_roots = ["hypotenuse", "hypotenuse_f32", "hypotenuse_i32", "product_of_roots"];
    for case in rational.into_iter().chain(crossings).chain(with_roots).map(named) {
        let format: Format = case.format().unwrap();
        let (precision, least, beyond) = format.limits();
        let all: Vec<Digits> =
            digits(&case, &case.hard_inputs(3, 97)).into_iter().flatten().collect();
        let sizes: Vec<isize> = all.iter().filter_map(|one| one.leading_exponent()).collect();
        let found = [
            all.iter().any(|one| one.is_tie(format)),
            sizes.len() < all.len(),
            sizes.iter().any(|size| (least..least + precision - 1).contains(size)),
            sizes.iter().any(|&size| size >= beyond),
        ];
        assert_eq!(found, [true; 4], "{}", case.name);
    }
}
