//! The types of a point's coordinates.

use crate::kernel::coordinates::Carrier;
use crate::kernel::coordinates::float_or_i64::FloatOrI64;
use crate::kernel::coordinates::number::Number;

/// The type that the coordinates of an [`AnyPoint`](crate::AnyPoint) are read as: `f64`, or `i64`
/// for integers that no float holds. All points of one call have the same type.
///
/// Integers of up to 2⁵³ take the stages of floats, and larger ones take big numbers.
pub trait Scalar: Copy + Default + PartialOrd + Send + Sync + Sealed + 'static {
    /// The type in which a kernel holds these coordinates, and any floats beside them.
    #[doc(hidden)]
    type Carrier: Carrier;

    #[doc(hidden)]
    fn __carried(self) -> Self::Carrier;

    #[doc(hidden)]
    fn __number<'a>(self) -> Number<'a>;
}

pub trait Sealed {}

impl Sealed for f64 {}
impl Sealed for i64 {}

impl Scalar for f64 {
    type Carrier = Self;

    #[inline(always)]
    fn __carried(self) -> Self {
        self
    }

    #[inline(always)]
    fn __number<'a>(self) -> Number<'a> {
        Number::Float(self)
    }
}

impl Scalar for i64 {
    type Carrier = FloatOrI64;

    #[inline(always)]
    fn __carried(self) -> FloatOrI64 {
        FloatOrI64::of(self)
    }

    #[inline(always)]
    fn __number<'a>(self) -> Number<'a> {
        Number::Int(self.into())
    }
}
