//! The forms of a predicate.

use std::fmt::Debug;

use predgen_runtime::{Error, Sign, Stage};

use super::argument::{Flat, cause};
use crate::expected::check_estimates;
use crate::oracle::{Digits, Undefined};

/// One predicate under one cascade. Each field calls the function of its name.
#[allow(missing_docs)]
pub struct Signs<X = f64> {
    pub name: &'static str,
    pub try_sign: Flat<Result<Sign, Error>, X>,
    pub traced: Flat<(Sign, Stage), X>,
    pub filter: Flat<Option<Sign>, X>,
    pub estimate: Flat<f64, X>,
    pub exact: Flat<Sign, X>,
}

impl<X: Debug> Signs<X> {
    /// Checks the sign from every form but `exact`, and returns the stage that decided.
    pub fn check(&self, x: &[X], expected: Result<Sign, Undefined>) -> Option<Stage> {
        let name = self.name;
        assert_eq!((self.try_sign)(x).map_err(cause), expected, "{name} at {x:?}");
        let filtered = (self.filter)(x);
        assert!(filtered.is_none() || filtered == expected.ok(), "filter of {name} at {x:?}");
        let (expected, (sign, stage)) = (expected.ok()?, (self.traced)(x));
        assert_eq!(sign, expected, "the {stage} stage of {name} at {x:?}");
        Some(stage)
    }

    /// Checks every form of one definition under several cascades, for a call with this exact value.
    pub fn check_all(variants: &[Self], x: &[X], value: Result<Digits, Undefined>) -> Vec<Stage> {
        let expected = value.map(Digits::sign);
        let stages = variants.iter().filter_map(|one| one.check(x, expected)).collect();
        if let Ok(value) = value {
            assert_eq!(
                (variants[0].exact)(x),
                value.sign(),
                "exact of {} at {x:?}",
                variants[0].name
            );
            check_estimates(
                variants[0].name,
                variants.iter().map(|one| (one.estimate)(x)),
                x,
                value,
            );
        }
        stages
    }
}

/// The [`Signs`] of a generated module, whose parameters have these types.
#[macro_export]
macro_rules! signs {
    ($module:ident, $types:tt) => {
        $crate::forms::Signs {
            name: concat!(module_path!(), "::", stringify!($module)),
            try_sign: |x| $crate::call!($module::try_sign, x, $types),
            traced: |x| $crate::call!($module::traced, x, $types),
            filter: |x| $crate::call!($module::filter, x, $types),
            estimate: |x| $crate::call!($module::estimate, x, $types),
            exact: |x| $crate::call!($module::exact, x, $types),
        }
    };
}
