//! Circle and sphere tests without ties.

use std::hint::select_unpredictable;

use predgen_runtime::predicates::{orient2d, orient3d};
use predgen_runtime::{Point, Sign};

use super::Kernel;

/// An exact kernel with the ties of its circle and sphere tests broken.
///
/// The Delaunay triangulation is then unique: it depends neither on the order of insertion nor
/// on the order of the input. A tie gets the sign of `perturbed` of the power test, with zero
/// weights and lexicographic ranks as ids. That moves the lifts but no point. So orientations are
/// left alone, and no cell is flat.
#[derive(Clone, Copy, Debug)]
pub struct Perturbed<'k, K>(pub &'k K);

/// The power test is linear in each weight, and the factor is the orientation of the other points,
/// with alternating signs. So the first point in lexicographic order whose factor is not zero
/// decides. Calling `perturbed` instead would prove the tie a second time.
#[inline(never)]
fn break_tie<const N: usize, const K: usize, const REST: usize>(
    points: [[f64; N]; K],
    orient: impl Fn([&[f64; N]; REST]) -> Sign,
) -> Sign {
    let mut waiting = points;
    for _ in 0..K {
        let smallest = smallest(&waiting);
        if !smallest.is_power_of_two() {
            // Equal points have one rank, so they stay equal.
            break;
        }
        // With the last point in its place, one swap makes the moved point the last.
        let moved = smallest.trailing_zeros() as usize;
        let sign =
            orient(std::array::from_fn(|i| &points[select_unpredictable(i == moved, REST, i)]));
        if !sign.is_zero() {
            return select_unpredictable(moved == REST, sign, -sign);
        }
        waiting[moved][0] = f64::INFINITY;
    }
    Sign::Zero
}

/// A bit for each point that is the lexicographically smallest. No branch would be predictable
/// here, so there is none.
#[inline(always)]
#[expect(clippy::needless_range_loop, reason = "the axis indexes each point")]
fn smallest<const N: usize, const K: usize>(points: &[[f64; N]; K]) -> u32 {
    let mut is_smallest = [true; K];
    for axis in 0..N {
        let values: [f64; K] =
            std::array::from_fn(|i| if is_smallest[i] { points[i][axis] } else { f64::INFINITY });
        let least = values.into_iter().fold(f64::INFINITY, |a, b| if a < b { a } else { b });
        is_smallest = values.map(|value| value == least);
    }
    (0..K).map(|i| u32::from(is_smallest[i]) << i).sum()
}

impl<K: Kernel> Kernel for Perturbed<'_, K> {
    #[inline(always)]
    fn orient2d<P: Point<2>>(&self, a: P, b: P, c: P) -> Sign {
        self.0.orient2d(a, b, c)
    }

    #[inline(always)]
    fn surely_left<P: Point<2>>(&self, a: P, b: P, c: P) -> bool {
        self.0.surely_left(a, b, c)
    }

    #[inline(always)]
    fn angle2d<P: Point<2>>(&self, a: P, b: P, c: P) -> Sign {
        self.0.angle2d(a, b, c)
    }

    #[inline(always)]
    fn incircle<P: Point<2>>(&self, points: [P; 4]) -> Sign {
        match self.0.incircle(points.each_ref()) {
            Sign::Zero => break_tie(points.map(|p| p.coords()), |[a, b, c]| orient2d(a, b, c)),
            sign => sign,
        }
    }

    #[inline(always)]
    fn orient3d<P: Point<3>>(&self, points: [P; 4]) -> Sign {
        self.0.orient3d(points)
    }

    #[inline(always)]
    fn insphere<P: Point<3>>(&self, points: [P; 5]) -> Sign {
        match self.0.insphere(points.each_ref()) {
            Sign::Zero => {
                break_tie(points.map(|p| p.coords()), |[a, b, c, d]| orient3d(a, b, c, d))
            }
            sign => sign,
        }
    }
}
