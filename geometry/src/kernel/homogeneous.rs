//! Points in homogeneous coordinates, as in the experiments on structural filtering.

use std::cmp::Ordering;

use predgen_runtime::Sign;

use super::{Floats, Plane, Predgen, float_sign};

/// The point (x/w, y/w), stored as `[x, y, w]` with w > 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Homogeneous<T>(pub [T; 3]);

/// The macro needs the coordinate type spelled out, so the definitions are repeated for each.
macro_rules! homogeneous {
    ($module:ident, $number:ident) => {
        mod $module {
            use predgen_runtime::{Sign, predicate};

            /// The sign of x/w − other_x/other_w.
            #[predicate]
            pub fn compare(x: $number, w: $number, other_x: $number, other_w: $number) -> Sign {
                x * other_w - other_x * w
            }

            #[predicate]
            pub fn orient(a: [$number; 3], b: [$number; 3], c: [$number; 3]) -> Sign {
                det![a; b; c]
            }

            /// Each row of the usual determinant, times w².
            #[predicate]
            pub fn in_circle(
                a: [$number; 3],
                b: [$number; 3],
                c: [$number; 3],
                d: [$number; 3],
            ) -> Sign {
                det![
                    a.x * a.z, a.y * a.z, a.x^2 + a.y^2, a.z^2;
                    b.x * b.z, b.y * b.z, b.x^2 + b.y^2, b.z^2;
                    c.x * c.z, c.y * c.z, c.x^2 + c.y^2, c.z^2;
                    d.x * d.z, d.y * d.z, d.x^2 + d.y^2, d.z^2;
                ]
            }
        }

        homogeneous!(@plane Predgen, $number, std::convert::identity,
            $module::compare, $module::orient, $module::in_circle);
        homogeneous!(@plane Floats, $number, float_sign,
            $module::compare::approx, $module::orient::approx, $module::in_circle::approx);
    };
    (@plane $kernel:ty, $number:ty, $sign:path, $compare:path, $orient:path, $in_circle:path) => {
        impl Plane<Homogeneous<$number>> for $kernel {
            fn is_point(&self, Homogeneous(p): Homogeneous<$number>) -> bool {
                p.iter().all(|&x| (x as f64).is_finite()) && p[2] > <$number>::default()
            }

            #[inline]
            fn compare(&self, a: Homogeneous<$number>, b: Homogeneous<$number>) -> Ordering {
                match $sign($compare(a.0[0], a.0[2], b.0[0], b.0[2])) {
                    Sign::Zero => $sign($compare(a.0[1], a.0[2], b.0[1], b.0[2])).into(),
                    sign => sign.into(),
                }
            }

            #[inline]
            fn orient(
                &self,
                a: Homogeneous<$number>,
                b: Homogeneous<$number>,
                c: Homogeneous<$number>,
            ) -> Sign {
                $sign($orient(a.0, b.0, c.0))
            }

            #[inline]
            fn in_circle(&self, [a, b, c, d]: [Homogeneous<$number>; 4]) -> Sign {
                $sign($in_circle(a.0, b.0, c.0, d.0))
            }
        }
    };
}

homogeneous!(of_f64, f64);
homogeneous!(of_i32, i32);
homogeneous!(of_i64, i64);
homogeneous!(of_i128, i128);
