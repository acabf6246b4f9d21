//! Kernels with the cascades that the papers measure.

use predgen_runtime::{Point, Sign, Stage, predicate};

use super::Kernel;

/// Kettner and Welzl's static threshold, then integers.
#[predicate(cascade(conservative, exact))]
fn static_orient2d(a: impl Point<2>, b: impl Point<2>, c: impl Point<2>) -> Sign {
    det![a, 1; b, 1; c, 1]
}

/// A static filter for `orient2d`, on points that carry a bound.
#[derive(Clone, Copy, Debug)]
pub struct Static;

impl Static {
    /// Whether the float value is beyond the threshold, on either side.
    pub fn decides<P: Point<2>>(a: P, b: P, c: P) -> bool {
        static_orient2d::filter(a, b, c).is_some()
    }
}

impl Kernel for Static {
    #[inline(always)]
    fn orient2d<P: Point<2>>(&self, a: P, b: P, c: P) -> Sign {
        static_orient2d(a, b, c)
    }

    #[inline(always)]
    fn surely_left<P: Point<2>>(&self, a: P, b: P, c: P) -> bool {
        static_orient2d::surely_positive(a, b, c)
    }
}

/// A kernel whose `orient3d` and `insphere` run the given stages.
macro_rules! cascade {
    ($(#[$doc:meta])* $kernel:ident in $module:ident: $($stages:tt)*) => {
        mod $module {
            use predgen_runtime::{Point, Sign, predicate};

            #[predicate(cascade($($stages)*))]
            pub fn orient3d(
                a: impl Point<3>,
                b: impl Point<3>,
                c: impl Point<3>,
                d: impl Point<3>,
            ) -> Sign {
                det![a, 1; b, 1; c, 1; d, 1]
            }

            #[predicate(cascade($($stages)*))]
            pub fn insphere(
                a: impl Point<3>,
                b: impl Point<3>,
                c: impl Point<3>,
                d: impl Point<3>,
                e: impl Point<3>,
            ) -> Sign {
                det![a, norm2(a), 1; b, norm2(b), 1; c, norm2(c), 1; d, norm2(d), 1; e, norm2(e), 1]
            }
        }

        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub struct $kernel;

        impl $kernel {
            /// The sign of `orient3d`, and the stage that decided it.
            #[inline]
            pub fn traced_orient3d<P: Point<3>>([a, b, c, d]: [P; 4]) -> (Sign, Stage) {
                $module::orient3d::traced(a, b, c, d)
            }

            /// The sign of `insphere`, and the stage that decided it.
            #[inline]
            pub fn traced_insphere<P: Point<3>>([a, b, c, d, e]: [P; 5]) -> (Sign, Stage) {
                $module::insphere::traced(a, b, c, d, e)
            }
        }

        impl Kernel for $kernel {
            #[inline(always)]
            fn orient3d<P: Point<3>>(&self, [a, b, c, d]: [P; 4]) -> Sign {
                $module::orient3d(a, b, c, d)
            }

            #[inline(always)]
            fn insphere<P: Point<3>>(&self, [a, b, c, d, e]: [P; 5]) -> Sign {
                $module::insphere(a, b, c, d, e)
            }
        }
    };
}

cascade! {
    /// Integers alone.
    Exact in exact: exact
}
cascade! {
    /// Intervals, then integers.
    Interval in interval: interval, exact
}
cascade! {
    /// Devillers and Pion's semi-static filter, then intervals and integers.
    SemiStatic in semi_static: semi_static(paper), interval, exact
}
cascade! {
    /// Their almost static and semi-static filters, then intervals and integers.
    AlmostStatic in almost_static: conservative, semi_static(paper), interval, exact
}
cascade! {
    /// Their almost static and translation filters, then intervals and integers.
    Translation in translation: conservative, translation, interval, exact
}
cascade! {
    /// All their filters.
    AllStages in all_stages: conservative, semi_static(paper), translation, interval, exact
}
