//! No cascade, stage or filter ever contradicts the oracle.

use std::panic::catch_unwind;

use predgen_runtime::{ErrorKind, Sign};
use predgen_tests::expected::check_estimates;
use predgen_tests::inputs::EXTREMES;
use predgen_workloads::{Workload, seeded};

use crate::compiled::{self, Compiled};

/// The calls drawn from each workload. An optimised build has time for more.
const CALLS: usize = if cfg!(debug_assertions) { 12 } else { 150 };

macro_rules! a_test_for_each {
    ($($name:ident $parameters:tt $forms:tt $body:tt)*) => {$(
        #[test]
        fn $name() {
            let case = compiled::$name::case();
            case.hard_inputs(CALLS, 1).iter().for_each(|x| check(&case, x));
        }
    )*};
}

with_cases!(a_test_for_each);

pub fn check(case: &Compiled, x: &[f64]) {
    let Ok(value) = case.value(x).digits() else {
        for variant in &case.variants {
            let kind = (variant.try_sign)(x).map_err(|error| error.kind());
            assert_eq!(
                kind,
                Err(ErrorKind::ZeroDenominator),
                "{} {} at {x:?}",
                case.name,
                variant.name
            );
            assert_eq!((variant.filter)(x), None, "{} {} at {x:?}", case.name, variant.name);
        }
        return;
    };
    let expected = value.sign();
    for variant in &case.variants {
        let (sign, stage) = (variant.traced)(x);
        assert_eq!(sign, expected, "{} {}: the {stage} stage at {x:?}", case.name, variant.name);
        let filtered = (variant.filter)(x);
        assert!(
            filtered.is_none_or(|sign| sign == expected),
            "{} {} filter at {x:?}",
            case.name,
            variant.name
        );
    }
    check_estimates(case.name, case.variants.iter().map(|variant| (variant.estimate)(x)), x, value);
    assert_eq!((case.exact)(x), expected, "{} exact at {x:?}", case.name);
    assert_eq!((case.bounded)(x).0, expected, "{} with a bound at {x:?}", case.name);
    let filtered = (case.variants[0].filter)(x);
    let one_sided = (filtered == Some(Sign::Positive), filtered == Some(Sign::Negative));
    assert_eq!((case.surely)(x), one_sided, "{} one-sided at {x:?}", case.name);
}

#[test]
fn nan_and_infinity_never_yield_a_sign() {
    let mut random = seeded(2);
    for case in compiled::all() {
        let length: usize = case.shape.iter().sum();
        let mut calls =
            Workload::ALL.map(|workload| case.generator().call(workload, &mut random)).to_vec();
        calls.extend(EXTREMES.map(|value| vec![value; length]));
        for bad in [f64::NAN, -f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
            // A stride of 2 or 3 fills an axis, which then looks flat.
            for (start, stride) in
                (0..length).flat_map(|start| [1, 2, 3, length].map(|stride| (start, stride)))
            {
                for mut x in calls.clone() {
                    x.iter_mut().skip(start).step_by(stride).for_each(|value| *value = bad);
                    for variant in &case.variants {
                        let kind = (variant.try_sign)(&x).map_err(|error| error.kind());
                        assert!(
                            matches!(kind, Err(ErrorKind::NonFinite { .. })),
                            "{} {} at {x:?}",
                            case.name,
                            variant.name
                        );
                        assert_eq!(
                            (variant.filter)(&x),
                            None,
                            "{} {} at {x:?}",
                            case.name,
                            variant.name
                        );
                    }
                    assert_eq!((case.surely)(&x), (false, false));
                }
            }
        }
        let mut x = calls.swap_remove(0);
        x[length - 1] = f64::INFINITY;
        assert!(catch_unwind(|| (case.exact)(&x)).is_err(), "{}", case.name);
    }
}
