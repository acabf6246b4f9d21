//! The types that a construction returns, and how an enclosure is rounded to each.

use predgen_exact::{Format, Rounded};

use super::float::{is_finite, sum_error};

/// If all three are finite, the exact value lies from high + fl(low - radius) to
/// high + fl(low + radius), and within radius of high + low. The radius is then a normal number,
/// unless all three are zero.
#[derive(Clone, Copy, Debug)]
pub struct Enclosure {
    /// The larger part.
    pub high: f64,
    /// The rest, which need not be below the last place of `high`.
    pub low: f64,
    /// See above.
    pub radius: f64,
}

impl Enclosure {
    /// One that decides nothing.
    pub const UNKNOWN: Self = Self { high: 0.0, low: 0.0, radius: f64::INFINITY };

    /// high + low - `near`, for a `near` that is the value rounded to some format. With
    /// h = fl(high + low), h - near is exact: the two are within a factor of two, or near is zero.
    /// So this is rounded once.
    #[inline(always)]
    fn minus(self, near: f64) -> f64 {
        ((self.high + self.low) - near) + sum_error(self.high, self.low)
    }
}

/// One component of a construction.
pub trait Component: Copy + Send + Sync {
    /// How it is rounded.
    const FORMAT: Format;
    /// Marks a call of a batch that is still to be settled. It may be a true result too.
    const PENDING: Self;

    /// Whether this is [`Self::PENDING`].
    fn is_pending(self) -> bool;

    /// The nearest value, and whether that is certain.
    fn nearest(enclosure: Enclosure) -> (Self, bool);

    /// The same number, given that the float stage gave it, and its rank.
    fn position(self) -> (f64, i128);

    /// The value of this rank, if there is one. A zero takes the sign of the exact value.
    fn of_rank(rank: i128, is_negative: bool) -> Option<Self>;

    /// The nearest value with the side that the exact one is on, if both are certain.
    #[inline(always)]
    fn rounded(enclosure: Enclosure) -> Option<Rounded> {
        let (nearest, is_certain) = Self::nearest(enclosure);
        let (near, rank) = nearest.position();
        let gap = enclosure.minus(near);
        (is_certain && gap.abs() > 2.0 * enclosure.radius)
            .then(|| Rounded { rank, side: gap.total_cmp(&0.0) })
    }
}

macro_rules! float {
    ($float:ty, $bits:ty, $format:ident) => {
        const FORMAT: Format = Format::$format;
        const PENDING: Self = Self::NAN;

        #[inline(always)]
        fn is_pending(self) -> bool {
            self.is_nan()
        }

        #[inline(always)]
        fn position(self) -> (f64, i128) {
            let magnitude = i128::from(self.abs().to_bits());
            (self.into(), if self < 0.0 { -magnitude } else { magnitude })
        }

        #[inline]
        fn of_rank(rank: i128, is_negative: bool) -> Option<Self> {
            let magnitude = <$float>::from_bits(rank.unsigned_abs() as $bits);
            Some(if is_negative { -magnitude } else { magnitude })
        }
    };
}

impl Component for f64 {
    float!(f64, u64, Double);

    /// Rounding is monotonic, so if both ends round to one finite float, all between them does. A
    /// tie or a zero never passes where the radius is positive.
    #[inline(always)]
    fn nearest(Enclosure { high, low, radius }: Enclosure) -> (Self, bool) {
        let (above, below) = (high + (low + radius), high + (low - radius));
        (above, above - below == 0.0)
    }
}

impl Component for f32 {
    float!(f32, u32, Single);

    /// The exact value is within radius + u·|h| of h = fl(high + low). Twice that still covers it
    /// after the ends are rounded to `f64`, so they enclose it, and it is rounded only once.
    #[inline(always)]
    fn nearest(Enclosure { high, low, radius }: Enclosure) -> (Self, bool) {
        let middle = high + low;
        let reach = 2.0 * radius + middle.abs() * (2.0 * f64::EPSILON);
        let (above, below) = ((middle + reach) as f32, (middle - reach) as f32);
        (above, (above.to_bits() == below.to_bits()) & is_finite(reach))
    }
}

macro_rules! integer {
    ($($integer:ty, $largest:expr);+) => {$(
        impl Component for $integer {
            const FORMAT: Format = Format::Integer;
            const PENDING: Self = Self::MIN;

            #[inline(always)]
            fn is_pending(self) -> bool {
                self == Self::MIN
            }

            /// Adding 1.5·2⁵² to a float below 2⁵¹ leaves an integer near it in the last bits. The
            /// margin under 1/2 covers the roundings of the gap and of its sum with the radius.
            #[inline(always)]
            fn nearest(enclosure: Enclosure) -> (Self, bool) {
                const ROUNDER: f64 = (3_u64 << 51) as f64;
                let shifted = (enclosure.high + enclosure.low) + ROUNDER;
                let near = shifted - ROUNDER;
                let is_nearest = enclosure.minus(near).abs() + enclosure.radius < 0.5 - 4.0 * f64::EPSILON;
                let integer = shifted.to_bits().wrapping_sub(ROUNDER.to_bits());
                (integer as Self, is_nearest & (near.abs() <= $largest as f64))
            }

            #[inline(always)]
            fn position(self) -> (f64, i128) {
                (self as f64, self.into())
            }

            #[inline]
            fn of_rank(rank: i128, _: bool) -> Option<Self> {
                rank.try_into().ok()
            }
        }
    )+};
}

integer!(i32, i32::MAX; i64, (1_u64 << 51) - 1);

/// A component, or an array of `M`.
pub trait Value<const M: usize>: Copy + Send + Sync {
    /// Its components.
    type Component: Component;

    /// The value with these components.
    fn of(components: [Self::Component; M]) -> Self;

    /// Its first component.
    fn first(&self) -> Self::Component;

    /// This, with its first component pending unless `is_certain`.
    fn pending_unless(self, is_certain: bool) -> Self;

    /// The value whose components `pick` gives for `rounded`, unless one is out of range.
    #[inline]
    fn of_ranks(rounded: [Rounded; M], pick: impl Fn(Rounded) -> i128) -> Option<Self> {
        let mut components = [Self::Component::PENDING; M];
        for (component, rounded) in components.iter_mut().zip(rounded) {
            *component = Component::of_rank(pick(rounded), rounded.is_negative())?;
        }
        Some(Self::of(components))
    }

    /// The nearest value, and whether that is certain.
    #[inline(always)]
    fn nearest(enclosures: [Enclosure; M]) -> (Self, bool) {
        let (mut components, mut all) = ([Self::Component::PENDING; M], true);
        for index in 0..M {
            let (component, is_certain) = Component::nearest(enclosures[index]);
            (components[index], all) = (component, all & is_certain);
        }
        (Self::of(components), all)
    }
}

impl<C: Component> Value<1> for C {
    type Component = C;

    #[inline(always)]
    fn of([only]: [C; 1]) -> Self {
        only
    }

    #[inline(always)]
    fn first(&self) -> C {
        *self
    }

    #[inline(always)]
    fn pending_unless(self, is_certain: bool) -> Self {
        if is_certain { self } else { C::PENDING }
    }
}

impl<C: Component, const M: usize> Value<M> for [C; M] {
    type Component = C;

    #[inline(always)]
    fn of(components: Self) -> Self {
        components
    }

    #[inline(always)]
    fn first(&self) -> C {
        self[0]
    }

    #[inline(always)]
    fn pending_unless(mut self, is_certain: bool) -> Self {
        self[0] = self[0].pending_unless(is_certain);
        self
    }
}
