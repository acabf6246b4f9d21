//! Compiles each case under every cascade, and calls each through a flat list of floats.

use std::ops::Deref;

use predgen_runtime::{Error, PointSet, Sign, Stage};
use predgen_tests::cases::Case;

/// One definition under one cascade.
pub struct Variant {
    pub name: &'static str,
    pub traced: fn(&[f64]) -> (Sign, Stage),
    pub try_sign: fn(&[f64]) -> Result<Sign, Error>,
    pub filter: fn(&[f64]) -> Option<Sign>,
    pub estimate: fn(&[f64]) -> f64,
}

/// A case, and what the macro made of it.
pub struct Compiled {
    pub case: Case,
    /// The default cascade comes first.
    pub variants: Vec<Variant>,
    pub exact: fn(&[f64]) -> Sign,
    /// `surely_positive` and `surely_negative`.
    pub surely: fn(&[f64]) -> (bool, bool),
    /// The default cascade on points that carry a bound.
    pub bounded: fn(&[f64]) -> (Sign, Stage),
}

impl Deref for Compiled {
    type Target = Case;

    fn deref(&self) -> &Case {
        &self.case
    }
}

impl Compiled {
    pub fn variant(&self, name: &str) -> &Variant {
        self.variants.iter().find(|variant| variant.name == name).expect("a compiled variant")
    }
}

pub fn set_of<const N: usize>(point: [f64; N]) -> PointSet<N> {
    let mut set = PointSet::new();
    set.push(point).expect("a finite point");
    set
}

macro_rules! definition {
    ($name:ident, ($($option:tt)*), ($($point:ident: $n:literal),* ; $($scalar:ident),*), {$($body:tt)*}) => {
        #[predgen_runtime::predicate($($option)*)]
        pub fn $name($($point: impl predgen_runtime::Point<$n>,)* $($scalar: f64,)*) -> predgen_runtime::Sign { $($body)* }
    };
}

macro_rules! variants {
    ($parameters:tt, $body:tt, $($name:ident $options:tt),*) => {
        $(definition!($name, $options, $parameters, $body);)*

        fn variants() -> Vec<$crate::compiled::Variant> {
            vec![$($crate::compiled::Variant {
                name: stringify!($name),
                traced: flat!($name::traced, $parameters),
                try_sign: flat!($name::try_sign, $parameters),
                filter: flat!($name::filter, $parameters),
                estimate: flat!($name::estimate, $parameters),
            }),*]
        }
    };
}

macro_rules! compile {
    ($($name:ident ($($point:ident: $n:literal),* ; $($scalar:ident),*) [$($form:ident),*] $body:tt)*) => {
        $(pub mod $name {
            variants!(
                ($($point: $n),* ; $($scalar),*), $body,
                default(),
                paper(cascade(semi_static(paper))),
                permanent(cascade(semi_static(permanent))),
                translation(cascade(translation)),
                interval(cascade(interval, exact))
                $(, $form(cascade(semi_static($form))))*
            );

            pub fn case() -> $crate::compiled::Compiled {
                $crate::compiled::Compiled {
                    case: predgen_tests::cases::named(stringify!($name)),
                    variants: variants(),
                    exact: flat!(default::exact, ($($point: $n),* ; $($scalar),*)),
                    surely: |x| (
                        flat!(default::surely_positive, ($($point: $n),* ; $($scalar),*))(x),
                        flat!(default::surely_negative, ($($point: $n),* ; $($scalar),*))(x),
                    ),
                    bounded: |mut x| {
                        $(let $point = $crate::compiled::set_of(predgen_tests::take::<$n>(&mut x));)*
                        $(let [$scalar] = predgen_tests::take(&mut x);)*
                        default::traced($($point.point(0),)* $($scalar,)*)
                    },
                }
            }
        })*

        pub fn all() -> Vec<Compiled> {
            vec![$($name::case()),*]
        }
    };
}

with_cases!(compile);
