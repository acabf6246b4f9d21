//! The coordinate type for points of `i64`.

use core::mem::ManuallyDrop;
use core::ops::Deref;

use predgen_exact::Exact;

use super::number::Number;
use super::{Carrier, Coordinate, FLOAT_LIMIT, approximate};

/// A float, or an `i64` that no float may equal. Unlike a [`Number`] it stays in registers.
#[derive(Clone, Copy, Debug)]
pub struct FloatOrI64 {
    /// The nearest float.
    float: f64,
    /// The integer itself if it exceeds [`FLOAT_LIMIT`] in magnitude, and otherwise zero.
    large: i64,
}

impl FloatOrI64 {
    #[inline(always)]
    pub(crate) fn of(value: i64) -> Self {
        Self {
            float: value as f64,
            large: if value.unsigned_abs() > FLOAT_LIMIT { value } else { 0 },
        }
    }

    #[inline(always)]
    fn number(self) -> Number<'static> {
        if self.large == 0 { Number::Float(self.float) } else { Number::Int(self.large.into()) }
    }
}

impl From<f64> for FloatOrI64 {
    #[inline(always)]
    fn from(float: f64) -> Self {
        Self { float, large: 0 }
    }
}

impl Coordinate for FloatOrI64 {
    #[inline(always)]
    fn approximate(self) -> f64 {
        self.float
    }

    #[inline(always)]
    fn as_float(self) -> f64 {
        if self.large == 0 { self.float } else { f64::NAN }
    }

    #[inline(always)]
    fn is_finite(self) -> bool {
        Coordinate::is_finite(self.float)
    }

    fn exact(self) -> Exact {
        self.number().exact()
    }

    #[inline]
    fn step(self, scale: f64, count: u8) -> Option<f64> {
        self.number().step(scale, count)
    }

    #[inline]
    fn plus(self, step: f64) -> Option<Self> {
        match self.large {
            0 => self.float.plus(step).map(Self::from),
            large => large.plus(step).map(Self::of),
        }
    }
}

impl Carrier for FloatOrI64 {
    #[inline(always)]
    fn floats<const K: usize>(x: &[Self; K]) -> impl Deref<Target = [f64; K]> {
        let mut large = 0;
        for coordinate in x {
            large |= coordinate.large;
        }
        // The wrapper only lends the array a `Deref`. Floats have nothing to drop.
        ManuallyDrop::new(if large == 0 { approximate(x) } else { [f64::NAN; K] })
    }
}
