//! Compiles one definition under every cascade, and calls each through a flat list of floats.

use predgen_runtime::{Error, PointSet, Sign, Stage};
use predgen_tests::inputs::Generator;
use predgen_workloads::Figure;

/// One definition under one cascade.
pub struct Variant {
    pub name: &'static str,
    pub traced: fn(&[f64]) -> (Sign, Stage),
    pub try_sign: fn(&[f64]) -> Result<Sign, Error>,
    pub filter: fn(&[f64]) -> Option<Sign>,
}

pub struct Case {
    pub name: &'static str,
    pub shape: &'static [usize],
    pub figure: Option<Figure>,
    pub oracle: fn(&[f64]) -> Option<Sign>,
    /// The default cascade comes first.
    pub variants: Vec<Variant>,
    pub exact: fn(&[f64]) -> Sign,
    /// `surely_positive` and `surely_negative`.
    pub surely: fn(&[f64]) -> (bool, bool),
    /// The default cascade on points that carry a bound.
    pub bounded: fn(&[f64]) -> (Sign, Stage),
}

impl Case {
    pub fn generator(&self) -> Generator<'_> {
        Generator { shape: self.shape, figure: self.figure, oracle: &self.oracle }
    }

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

        fn variants() -> Vec<$crate::case::Variant> {
            vec![$($crate::case::Variant {
                name: stringify!($name),
                traced: flat!($name::traced, $parameters),
                try_sign: flat!($name::try_sign, $parameters),
                filter: flat!($name::filter, $parameters),
            }),*]
        }
    };
}

/// `name(points; scalars) [further semi-static forms that fit] figure { body } oracle`.
macro_rules! cases {
    ($($name:ident ($($point:ident: $n:literal),* ; $($scalar:ident),*) [$($form:ident),*] $figure:expr, $body:tt => $oracle:expr;)*) => {
        $(pub mod $name {
            use super::*;

            variants!(
                ($($point: $n),* ; $($scalar),*), $body,
                default(),
                paper(cascade(semi_static(paper))),
                permanent(cascade(semi_static(permanent))),
                translation(cascade(translation)),
                interval(cascade(interval, exact))
                $(, $form(cascade(semi_static($form))))*
            );

            #[allow(unused_variables)]
            pub fn case() -> $crate::case::Case {
                $crate::case::Case {
                    name: stringify!($name),
                    shape: const { &[$($n,)* $({ let $scalar = 1; $scalar },)*] },
                    figure: $figure,
                    oracle: |x| flat_oracle!($oracle, ($($point: $n),* ; $($scalar),*))(&exact(x)),
                    variants: variants(),
                    exact: flat!(default::exact, ($($point: $n),* ; $($scalar),*)),
                    surely: |x| (
                        flat!(default::surely_positive, ($($point: $n),* ; $($scalar),*))(x),
                        flat!(default::surely_negative, ($($point: $n),* ; $($scalar),*))(x),
                    ),
                    bounded: |mut x| {
                        $(let $point = $crate::case::set_of(predgen_tests::take::<$n>(&mut x));)*
                        $(let [$scalar] = predgen_tests::take(&mut x);)*
                        default::traced($($point.point(0),)* $($scalar,)*)
                    },
                }
            }

            #[test]
            fn agrees_with_the_oracle() {
                $crate::agreement::on_every_workload(&case());
            }
        })*

        pub fn all() -> Vec<$crate::case::Case> {
            vec![$($name::case()),*]
        }
    };
}
