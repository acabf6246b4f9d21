//! Arguments of any type, from a flat list of coordinates.

use dashu_int::IBig;
use predgen_runtime::{Error, ErrorKind, IntegerPoint, Point};

use super::coordinate::Coordinate;
use crate::oracle::{Exact, Undefined};

/// A function of the coordinates of all arguments, which are floats or [`Coordinate`]s.
pub type Flat<T, X = f64> = fn(&[X]) -> T;

/// A type of parameter. An integer is handed over as it is, and must fit. A float stands for a
/// value nearby, so that inputs which were made for `f64` serve every type.
pub trait Argument: Sized {
    /// Takes its coordinates off a flat list.
    fn take(rest: &mut &[impl Clone + Into<Coordinate>]) -> Self;

    /// Its coordinates.
    fn exact(&self) -> Vec<Exact>;
}

fn next(rest: &mut &[impl Clone + Into<Coordinate>]) -> Coordinate {
    crate::first(rest, 1)[0].clone().into()
}

impl Argument for f64 {
    fn take(rest: &mut &[impl Clone + Into<Coordinate>]) -> Self {
        next(rest).to_f64()
    }

    fn exact(&self) -> Vec<Exact> {
        vec![(*self).into()]
    }
}

impl Argument for f32 {
    fn take(rest: &mut &[impl Clone + Into<Coordinate>]) -> Self {
        let float = f64::take(rest);
        if float.is_finite() { (float as f32).clamp(f32::MIN, f32::MAX) } else { float as f32 }
    }

    fn exact(&self) -> Vec<Exact> {
        f64::from(*self).exact()
    }
}

macro_rules! integers {
    ($($t:ty),+) => {$(
        impl Argument for $t {
            fn take(rest: &mut &[impl Clone + Into<Coordinate>]) -> Self {
                match next(rest) {
                    Coordinate::Integer(integer) => integer.try_into().expect("an integer that fits"),
                    Coordinate::Float(float) if float.abs() < 1e17 => float as $t,
                    // So large a float is even, so its last bits are reused to make some odd.
                    Coordinate::Float(float) => (float as $t).saturating_add((float.to_bits() % 7) as $t),
                }
            }

            fn exact(&self) -> Vec<Exact> {
                vec![IBig::from(*self).into()]
            }
        }
    )+};
}

integers!(i8, u8, i16, u16, i32, u32, i64, u64, isize, usize, i128, u128);

impl<T: Argument, const N: usize> Argument for [T; N] {
    fn take(rest: &mut &[impl Clone + Into<Coordinate>]) -> Self {
        std::array::from_fn(|_| T::take(rest))
    }

    fn exact(&self) -> Vec<Exact> {
        self.iter().flat_map(T::exact).collect()
    }
}

macro_rules! tuple {
    ($($part:ident $at:tt),+) => {
        impl<$($part: Argument),+> Argument for ($($part,)+) {
            fn take(rest: &mut &[impl Clone + Into<Coordinate>]) -> Self {
                ($($part::take(rest),)+)
            }

            fn exact(&self) -> Vec<Exact> {
                [$(self.$at.exact()),+].concat()
            }
        }
    };
}

tuple!(A 0);
tuple!(A 0, B 1);
tuple!(A 0, B 1, C 2);
tuple!(A 0, B 1, C 2, D 3);

/// A user's own type of point, which a batch reads in another way than an array.
#[derive(Clone, Copy)]
pub struct OwnPoint<T, const N: usize>([T; N]);

impl<T: Copy + Into<f64>, const N: usize> Point<N> for OwnPoint<T, N> {
    fn coords(&self) -> [f64; N] {
        self.0.map(T::into)
    }
}

impl<const N: usize> IntegerPoint<N> for OwnPoint<i64, N> {
    fn integer_coords(&self) -> [i64; N] {
        self.0
    }
}

impl<T: Argument, const N: usize> Argument for OwnPoint<T, N> {
    fn take(rest: &mut &[impl Clone + Into<Coordinate>]) -> Self {
        Self(Argument::take(rest))
    }

    fn exact(&self) -> Vec<Exact> {
        self.0.exact()
    }
}

#[cfg(feature = "gmp")]
mod big {
    use rug::{Integer, Rational};

    use super::*;

    impl Argument for Integer {
        fn take(rest: &mut &[impl Clone + Into<Coordinate>]) -> Self {
            let float = f64::take(rest);
            let whole = Self::from_f64(float).expect("a finite float");
            // Beyond the range of floats, for the largest.
            if float.abs() > 1e250 { (whole << 300) + 1 } else { whole }
        }

        fn exact(&self) -> Vec<Exact> {
            let mut limbs = vec![0_u64; self.significant_digits::<u64>()];
            self.write_digits(&mut limbs, rug::integer::Order::Msf);
            let shifted = |sum, limb| sum * Exact::power_of_two(64) + i128::from(limb);
            vec![limbs.into_iter().fold(Exact::from(0.0), shifted) * f64::from(self.cmp0() as i8)]
        }
    }

    impl Argument for Rational {
        fn take(rest: &mut &[impl Clone + Into<Coordinate>]) -> Self {
            Self::from_f64(f64::take(rest)).expect("a finite float") / 3
        }

        fn exact(&self) -> Vec<Exact> {
            vec![&self.numer().exact()[0] / &self.denom().exact()[0]]
        }
    }
}

/// The oracle's name for an error.
pub fn cause(error: Error) -> Undefined {
    match error.kind() {
        ErrorKind::NonFinite { .. } => Undefined::NotFinite,
        ErrorKind::ZeroDenominator => Undefined::ZeroDenominator,
        ErrorKind::NegativeRadicand => Undefined::NegativeRadicand,
        ErrorKind::IntegerOutOfRange => Undefined::OutOfRange,
        _ => panic!("{error}"),
    }
}

/// Calls `$function` with arguments of these types, taken off the flat list `$x`. In the form with
/// braces each argument is an expression, in which `$name` is a reference to what was taken.
#[macro_export]
macro_rules! call {
    ($function:expr, $x:expr, {$($name:ident: $t:ty => $passed:expr),+}) => {{
        let mut rest: &[_] = $x;
        $(let $name = &<$t as $crate::forms::Argument>::take(&mut rest);)+
        $function($($passed),+)
    }};
    ($function:expr, $x:expr, [$($t:ty),+]) => {{
        let mut rest: &[_] = $x;
        $function($(<$t as $crate::forms::Argument>::take(&mut rest)),+)
    }};
}

/// The coordinates that [`call!`] passes, exactly.
#[macro_export]
macro_rules! exact_arguments {
    ($x:expr, [$($t:ty),+]) => {{
        let mut rest: &[_] = $x;
        [$($crate::forms::Argument::exact(&<$t as $crate::forms::Argument>::take(&mut rest))),+].concat()
    }};
}
