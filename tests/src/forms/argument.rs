//! Arguments of any type, from a flat list of floats.

use predgen_runtime::{Error, ErrorKind};

use crate::oracle::{Exact, Undefined};

/// A function of the coordinates of all arguments.
pub type Flat<T> = fn(&[f64]) -> T;

/// A type of parameter, whose values the floats of a test stand for in the same order.
pub trait Argument: Sized {
    /// Takes its coordinates off a flat list.
    fn take(rest: &mut &[f64]) -> Self;

    /// Its coordinates.
    fn exact(&self) -> Vec<Exact>;
}

macro_rules! numbers {
    ($($t:ty as $wide:ty: |$float:ident| $value:expr;)+) => {$(
        impl Argument for $t {
            fn take(rest: &mut &[f64]) -> Self {
                let [$float] = crate::take(rest);
                $value
            }

            fn exact(&self) -> Vec<Exact> {
                vec![<$wide>::from(*self).into()]
            }
        }
    )+};
}

numbers! {
    f64 as f64: |float| float;
    f32 as f64: |float| if float.is_finite() { (float as f32).clamp(f32::MIN, f32::MAX) } else { float as f32 };
    i32 as i128: |float| float as i32;
    u32 as i128: |float| float as u32;
    i64 as i128: |float| wide_integer(float).clamp(i64::MIN.into(), i64::MAX.into()) as i64;
    i128 as i128: |float| wide_integer(float);
}

/// The odd bits that a float would lose come from its own last ones.
fn wide_integer(float: f64) -> i128 {
    (float as i128).saturating_add(if float.abs() < 1e17 {
        0
    } else {
        (float.to_bits() % 7) as i128
    })
}

impl<T: Argument, const N: usize> Argument for [T; N] {
    fn take(rest: &mut &[f64]) -> Self {
        std::array::from_fn(|_| T::take(rest))
    }

    fn exact(&self) -> Vec<Exact> {
        self.iter().flat_map(T::exact).collect()
    }
}

#[cfg(feature = "gmp")]
mod big {
    use rug::{Integer, Rational};

    use super::*;

    impl Argument for Integer {
        fn take(rest: &mut &[f64]) -> Self {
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
        fn take(rest: &mut &[f64]) -> Self {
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

/// Calls `$function` with arguments of these types, taken off the flat list `$x`.
#[macro_export]
macro_rules! call {
    ($function:expr, $x:expr, [$($t:ty),+]) => {{
        let mut rest: &[f64] = $x;
        $function($(<$t as $crate::forms::Argument>::take(&mut rest)),+)
    }};
}

/// The coordinates that [`call!`] passes, exactly.
#[macro_export]
macro_rules! exact_arguments {
    ($x:expr, [$($t:ty),+]) => {{
        let mut rest: &[f64] = $x;
        [$($crate::forms::Argument::exact(&<$t as $crate::forms::Argument>::take(&mut rest))),+].concat()
    }};
}
