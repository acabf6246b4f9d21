//! The types that a construction returns, and how an enclosure is rounded to each.

pub use predgen_exact::Enclosure;
use predgen_exact::{Format, Rounded};

/// One component of a construction.
pub trait Component: Copy + Send + Sync {
    /// The format that the exact stage rounds to.
    const FORMAT: Format;
    /// Marks a call of a batch that is still to be settled. A true result may equal it too.
    const PENDING: Self;

    /// Whether this is [`Self::PENDING`].
    fn is_pending(self) -> bool;

    /// The nearest value, and whether that is certain.
    fn nearest(enclosure: Enclosure) -> (Self, bool);

    /// A value that [`Self::nearest`] gave, as an `f64` and as its rank (see [`Rounded`]).
    fn position(self) -> (f64, i128);

    /// The value of this rank, if there is one. A zero takes the sign of the exact value.
    fn of_rank(rank: i128, is_negative: bool) -> Option<Self>;

    /// The nearest value and the side of it on which the exact value lies, if both are certain.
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

    #[inline(always)]
    fn nearest(enclosure: Enclosure) -> (Self, bool) {
        enclosure.nearest_f64()
    }
}

impl Component for f32 {
    float!(f32, u32, Single);

    #[inline(always)]
    fn nearest(enclosure: Enclosure) -> (Self, bool) {
        enclosure.nearest_f32()
    }
}

macro_rules! integer {
    ($($integer:ty),+) => {$(
        impl Component for $integer {
            const FORMAT: Format = Format::Integer;
            const PENDING: Self = Self::MIN;

            #[inline(always)]
            fn is_pending(self) -> bool {
                self == Self::MIN
            }

            #[inline(always)]
            fn nearest(enclosure: Enclosure) -> (Self, bool) {
                let (integer, is_certain) = enclosure.nearest_integer(Self::MAX.into());
                (integer as Self, is_certain)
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

integer!(i32, i64);

/// What a construction returns: one component, or an array of `M`.
pub trait Value<const M: usize>: Copy + Send + Sync {
    /// The type of each component.
    type Component: Component;

    /// The value with these components.
    fn of(components: [Self::Component; M]) -> Self;

    /// The first component, which in a batch tells whether the call is pending.
    fn first(&self) -> Self::Component;

    /// Marks the value as pending unless `is_certain`.
    fn pending_unless(self, is_certain: bool) -> Self;

    /// Builds the value from the rank that `pick` chooses for each component, if all are in range.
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
