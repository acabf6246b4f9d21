//! The forms of a construction.

use std::fmt::Debug;

use predgen_runtime::{Error, Stage};

use super::argument::{Flat, cause};
use crate::expected::Constructed;
use crate::oracle::Rounded;

/// What a construction returns.
pub trait Components {
    /// Each component.
    fn components(self) -> Vec<Rounded>;
}

macro_rules! components {
    ($($t:ty),+) => {$(
        impl Components for $t {
            fn components(self) -> Vec<Rounded> {
                vec![self.into()]
            }
        }

        impl<const N: usize> Components for [$t; N] {
            fn components(self) -> Vec<Rounded> {
                self.map(Rounded::from).into()
            }
        }
    )+};
}

components!(f64, f32, i32, i64);

/// One construction under one cascade. Each field calls the function of its name.
#[allow(missing_docs)]
pub struct Values<X = f64> {
    pub name: &'static str,
    pub try_call: Flat<Result<Vec<Rounded>, Error>, X>,
    pub try_bounds: Flat<Result<[Vec<Rounded>; 2], Error>, X>,
    pub traced: Flat<(Vec<Rounded>, Stage), X>,
    pub exact: Flat<Vec<Rounded>, X>,
}

impl<X: Debug> Values<X> {
    /// Checks every form but `exact`, and returns the stage that decided.
    pub fn check(&self, x: &[X], expected: &Constructed) -> Option<Stage> {
        let name = self.name;
        assert_eq!((self.try_call)(x).map_err(cause), expected.value, "{name} at {x:?}");
        assert_eq!(
            (self.try_bounds)(x).map_err(cause),
            expected.bounds,
            "bounds of {name} at {x:?}"
        );
        let (expected, (value, stage)) = (expected.value.as_ref().ok()?, (self.traced)(x));
        assert_eq!(&value, expected, "the {stage} stage of {name} at {x:?}");
        Some(stage)
    }

    /// Checks every form of one definition under several cascades.
    pub fn check_all(variants: &[Self], x: &[X], expected: &Constructed) -> Vec<Stage> {
        let stages = variants.iter().filter_map(|one| one.check(x, expected)).collect();
        if let Ok(value) = &expected.value {
            assert_eq!(&(variants[0].exact)(x), value, "exact of {} at {x:?}", variants[0].name);
        }
        stages
    }
}

/// The [`Values`] of a generated module, whose parameters have these types.
#[macro_export]
macro_rules! values {
    ($module:ident, $types:tt) => {{
        use $crate::forms::Components;
        $crate::forms::Values {
            name: concat!(module_path!(), "::", stringify!($module)),
            try_call: |x| $crate::call!($module::try_call, x, $types).map(Components::components),
            try_bounds: |x| {
                let (below, above) = $crate::call!($module::try_bounds, x, $types)?;
                Ok([below.components(), above.components()])
            },
            traced: |x| {
                let (value, stage) = $crate::call!($module::traced, x, $types);
                (value.components(), stage)
            },
            exact: |x| $crate::call!($module::exact, x, $types).components(),
        }
    }};
}
