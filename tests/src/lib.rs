//! What the tests that cross crates share: cases, an exact oracle, and inputs that are hard to get right.

pub mod cases;
pub mod expected;
pub mod forms;
pub mod imperative;
pub mod inputs;
pub mod oracle;
pub mod random;

use std::path::{Path, PathBuf};

/// Takes the next `N` coordinates off a flat list.
pub fn take<const N: usize>(rest: &mut &[f64]) -> [f64; N] {
    first(rest, N).try_into().expect("N coordinates")
}

/// A function of `&[f64]` that calls `$function` with points of the given sizes, then scalars.
#[macro_export]
macro_rules! flat {
    ($function:expr, ($($point:ident: $n:literal),* ; $($scalar:ident),*)) => {
        |mut x: &[f64]| $function($($crate::take::<$n>(&mut x),)* $({ let [$scalar] = $crate::take(&mut x); $scalar },)*)
    };
}

/// Takes the first `count` items off `rest`.
pub fn first<'a, T>(rest: &mut &'a [T], count: usize) -> &'a [T] {
    let taken;
    (taken, *rest) = rest.split_at(count);
    taken
}

/// A function of `&[Exact]` that evaluates `$oracle`, in which a point is a slice and a scalar is a
/// reference.
#[macro_export]
macro_rules! flat_oracle {
    ($oracle:expr, ($($point:ident: $n:literal),* ; $($scalar:ident),*)) => {
        |mut rest: &[$crate::oracle::Exact]| {
            $(let $point = $crate::first(&mut rest, $n);)*
            $(let $scalar = &$crate::first(&mut rest, 1)[0];)*
            $oracle.sign()
        }
    };
}

/// The root of the checkout.
pub fn workspace() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))
}

/// A file of the public test data, which lives in `PREDGEN_DATA` and is not part of the project.
pub fn public_data(name: &str) -> PathBuf {
    let folder = std::env::var_os("PREDGEN_DATA")
        .expect("set PREDGEN_DATA to the folder of public test data");
    Path::new(&folder).join(name)
}

/// Compiles and runs every Rust snippet of the manual.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../../README.md")]
    struct Readme;
    #[doc = include_str!("../../docs/language.md")]
    #[doc = include_str!("../../docs/statements.md")]
    struct Language;
    #[doc = include_str!("../../docs/constructions.md")]
    struct Constructions;
    #[doc = include_str!("../../docs/catalogue.md")]
    struct Catalogue;
    #[doc = include_str!("../../docs/cascade.md")]
    struct Cascade;
    #[doc = include_str!("../../docs/moving-from-robust.md")]
    struct MovingFromRobust;
    #[doc = include_str!("../../docs/command.md")]
    struct Command;
    #[doc = include_str!("../../docs/kernels.md")]
    struct Kernels;
}
