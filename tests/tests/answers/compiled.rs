//! Compiles each case under every cascade that differs for it.

use predgen_runtime::{Error, Sign, Stage};
use predgen_tests::cases::Case;
use predgen_tests::forms::{Batch, Flat, Signs, Values};
use predgen_tests::oracle::Rounded;

pub type Sum<A> = fn(&[Vec<f64>]) -> Result<A, Error>;

/// A case, and what the macro made of it. `A` is the answer to one call.
pub struct Compiled<Forms, A> {
    pub case: Case,
    /// The default cascade comes first, and the other fields are its own.
    pub variants: Vec<Forms>,
    pub try_call: Flat<Result<A, Error>>,
    /// On points that carry a bound.
    pub bounded: Flat<(A, Stage)>,
    /// Calls `exact`, and drops its result.
    pub run_exact: Flat<()>,
    pub batch: Batch<A>,
    pub batch_indexed: Option<Batch<A>>,
    pub sum: Option<Sum<A>>,
}

pub type Predicate = Compiled<Signs, Sign>;
pub type Construction = Compiled<Values, Vec<Rounded>>;

/// A sign as it is, and a condition as its sign.
trait IntoSign {
    fn into_sign(self) -> Sign;
}

impl IntoSign for Sign {
    fn into_sign(self) -> Sign {
        self
    }
}

impl IntoSign for bool {
    fn into_sign(self) -> Sign {
        if self { Sign::Positive } else { Sign::Negative }
    }
}

macro_rules! definition {
    ($attribute:ident $name:ident ($($option:tt)*) ($($point:ident: $n:literal),* ; $($scalar:ident),*) $output:tt {$($body:tt)*}) => {
        #[predgen_runtime::$attribute($($option)*)]
        pub fn $name($($point: impl predgen_runtime::Point<$n>,)* $($scalar: f64,)*) -> $output { $($body)* }
    };
}

/// Calls `$macro!` with the types of the parameters after its other arguments.
macro_rules! with_types {
    ($macro:ident($($first:tt)*), ($($point:ident: $n:literal),* ; $($scalar:ident),*)) => {
        with_types!(@ $macro($($first)*) $([f64; $n])* $(f64 $scalar)*)
    };
    (@ $macro:ident($($first:tt)*) $([f64; $n:literal])+ $(f64 $scalar:ident)*) => {
        $macro!($($first)*, [$([f64; $n]),+ $(, scalar_type!($scalar))*])
    };
    (@ $macro:ident($($first:tt)*) $(f64 $scalar:ident)+) => {
        $macro!($($first)*, [$(scalar_type!($scalar)),+])
    };
}

macro_rules! scalar_type {
    ($scalar:ident) => {
        f64
    };
}

macro_rules! indexed {
    ($arguments:tt, ($($point:ident: $n:literal),+ ; $($scalar:ident),+)) => {
        None
    };
    ($arguments:tt, $parameters:tt) => {
        Some(with_types!(batch_indexed $arguments, $parameters))
    };
}

macro_rules! sum {
    ([], $convert:expr, $parameters:tt) => {
        None
    };
    ([sum], $convert:expr, ($($point:ident: $n:literal),* ; $($scalar:ident),*)) => {
        Some(|calls| {
            let tuple = |$($point: [f64; $n],)* $($scalar: f64,)*| ($($point,)* $($scalar,)*);
            let call = |x: &Vec<f64>| with_types!(call(tuple, x), ($($point: $n),* ; $($scalar),*));
            default::try_sum(calls.iter().map(call)).map($convert)
        })
    };
}

macro_rules! bounded {
    ($convert:expr, ($($point:ident: $n:literal),* ; $($scalar:ident),*)) => {
        |mut x| {
            $(let mut $point = predgen_runtime::PointSet::new();
            $point.push(predgen_tests::take::<$n>(&mut x)).unwrap();)*
            $(let [$scalar] = predgen_tests::take(&mut x);)*
            let (answer, stage) = default::traced($($point.point(0),)* $($scalar,)*);
            ($convert(answer), stage)
        }
    };
}

macro_rules! module {
    ($attribute:ident $name:ident $parameters:tt $output:tt $sum:tt $body:tt, $compiled:ident, $forms:ident, $blank:expr, $convert:expr, $($variant:ident $options:tt),+) => {
        pub mod $name {
            use super::*;

            $(definition!($attribute $variant $options $parameters $output $body);)+

            pub fn compiled() -> $compiled {
                Compiled {
                    case: predgen_tests::cases::named(stringify!($name)),
                    variants: vec![$(with_types!($forms($variant), $parameters)),+],
                    try_call: |x| with_types!(call(default::try_call, x), $parameters).map($convert),
                    bounded: bounded!($convert, $parameters),
                    run_exact: |x| _ = std::hint::black_box(with_types!(call(default::exact, x), $parameters)),
                    batch: with_types!(batch(default, $blank, $convert), $parameters),
                    batch_indexed: indexed!((default, $blank, $convert), $parameters),
                    sum: sum!($sum, $convert, $parameters),
                }
            }
        }
    };
}

macro_rules! predicates {
    ($($name:ident $parameters:tt -> $output:tt $sum:tt $body:tt)*) => {
        $(module!(
            predicate $name $parameters $output $sum $body, Predicate, signs, Sign::Zero, IntoSign::into_sign,
            default(),
            paper(cascade(semi_static(paper))),
            translation(cascade(translation)),
            interval(cascade(interval))
        );)*

        pub fn predicates() -> Vec<Predicate> {
            vec![$($name::compiled()),*]
        }
    };
}

macro_rules! constructions {
    ($($name:ident $parameters:tt -> $output:tt $sum:tt $body:tt)*) => {
        $(module!(
            construction $name $parameters $output $sum $body, Construction, values, <$output>::default(),
            predgen_tests::forms::Components::components,
            default(),
            interval(cascade(interval)),
            exact(cascade(exact))
        );)*

        pub fn constructions() -> Vec<Construction> {
            vec![$($name::compiled()),*]
        }
    };
}

with_predicates!(predicates);
with_constructions!(constructions);
