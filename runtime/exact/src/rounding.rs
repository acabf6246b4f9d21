//! Rounds to nearest, ties to even.
//!
//! The values of a format are known by their *ranks*: an integer is its own rank, and that of a
//! float is its bits without the sign, negated if it is negative. Neighbours have neighbouring
//! ranks, infinity included, and an even rank is an even significand.

use core::cmp::Ordering;

use crate::quotient::Truncated;

/// What a value is rounded to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// `f64`.
    Double,
    /// `f32`.
    Single,
    /// The integers. A rank beyond 2⁶⁴ in magnitude stands for all those beyond it.
    Integer,
}

/// The value of a format that is nearest to an exact value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rounded {
    /// The value's place among those of its format: an integer itself, or the bits of a float's
    /// magnitude with the float's sign.
    pub rank: i128,
    /// How the exact value compares with the rounded one.
    pub side: Ordering,
}

impl Rounded {
    /// Whether the exact value is negative. A float that rounds to zero takes its sign from this.
    #[inline]
    pub fn is_negative(self) -> bool {
        self.rank.cmp(&0).then(self.side).is_lt()
    }

    /// The ranks of the exact value rounded down and rounded up.
    #[inline]
    pub fn bounds(self) -> [i128; 2] {
        [self.rank - i128::from(self.side.is_lt()), self.rank + i128::from(self.side.is_gt())]
    }
}

impl Format {
    /// For floats, the bits after the leading one, and the exponent of the least positive value.
    #[inline]
    fn layout(self) -> Option<(i64, i64)> {
        match self {
            Self::Double => Some((52, -1074)),
            Self::Single => Some((23, -149)),
            Self::Integer => None,
        }
    }

    /// The rank of infinity.
    #[inline]
    pub(crate) fn infinity(self) -> i128 {
        match self {
            Self::Double => f64::INFINITY.to_bits().into(),
            Self::Single => f32::INFINITY.to_bits().into(),
            Self::Integer => 1 << 65,
        }
    }

    /// Rounds `value` to this format.
    #[inline]
    pub fn round(self, value: Truncated) -> Rounded {
        let Truncated { is_negative, significand, exponent, is_cut } = value;
        if significand == 0 {
            return Rounded { rank: 0, side: Ordering::Equal };
        }
        let top = exponent + i64::from(significand.ilog2());
        // `unit` is the exponent of the result's last place. The rank is `base` plus the number of
        // such units in the result.
        let (unit, base) = self.layout().map_or((0, 0), |(fraction, least)| {
            let unit = (top - fraction).max(least);
            (unit, i128::from(unit - least) << fraction)
        });
        let (rank, side) = match unit - exponent {
            // More than 2⁶⁵ units are left, which only an integer out of range can have.
            ..=59 => (self.infinity(), Ordering::Less),
            128.. => (0, Ordering::Greater),
            dropped => {
                let (whole, rest) = (significand >> dropped, significand & ((1 << dropped) - 1));
                let against_half = rest.cmp(&(1 << (dropped - 1))).then(is_cut.cmp(&false));
                let goes_up = against_half.then((whole & 1).cmp(&0)).is_gt();
                let side = if goes_up { Ordering::Less } else { (rest != 0 || is_cut).cmp(&false) };
                (base + whole as i128 + i128::from(goes_up), side)
            }
        };
        let (rank, side) =
            if rank >= self.infinity() { (self.infinity(), Ordering::Less) } else { (rank, side) };
        if is_negative {
            Rounded { rank: -rank, side: side.reverse() }
        } else {
            Rounded { rank, side }
        }
    }

    /// Returns floats `near` and `step` such that near + step/2 is the finite value of rank
    /// halves/2. For an odd `halves` it is the midpoint of the two neighbouring values. The
    /// midpoint below infinity is where rounding overflows.
    pub(crate) fn point(self, halves: i128) -> [f64; 2] {
        let magnitude = halves.unsigned_abs();
        let value = |rank: u128| match self {
            Self::Single => f32::from_bits(rank as u32).into(),
            _ => f64::from_bits(rank as u64),
        };
        let parts = if self == Self::Integer {
            [(magnitude >> 33 << 32) as f64, (magnitude % (1 << 33)) as f64]
        } else {
            // The largest finite value has the same gap above it as below.
            let (rank, lower) = (magnitude / 2, (magnitude / 2).min(self.infinity() as u128 - 2));
            [value(rank), (value(lower + 1) - value(lower)) * (magnitude % 2) as f64]
        };
        parts.map(|part| if halves < 0 { -part } else { part })
    }
}
