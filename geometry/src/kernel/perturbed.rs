//! Circle and sphere tests without ties.

use predgen_runtime::predicates::{power2d, power3d};
use predgen_runtime::{Point, Sign};

use super::{Kernel, lexicographic};

/// An exact kernel with the ties of its circle and sphere tests broken.
///
/// The Delaunay triangulation is then unique: it depends neither on the order of insertion nor
/// on the order of the input. A tie goes to the power test with zero weights, whose perturbation
/// moves the lifts but no point. So orientations are left alone, and no cell is flat.
#[derive(Clone, Copy, Debug)]
pub struct Perturbed<'k, K>(pub &'k K);

/// Only the order of the ids in a call matters, so ranks within the call serve as well as ranks
/// in the whole set.
fn ranks<const N: usize, const K: usize>(points: [[f64; N]; K]) -> [usize; K] {
    points.map(|point| points.iter().filter(|&other| lexicographic(other, point).is_lt()).count())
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
            Sign::Zero => {
                let points @ [a, b, c, d] = points.map(|point| point.coords());
                power2d::perturbed(ranks(points), a, b, c, d, 0.0, 0.0, 0.0, 0.0)
            }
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
                let points @ [a, b, c, d, e] = points.map(|point| point.coords());
                power3d::perturbed(ranks(points), a, b, c, d, e, 0.0, 0.0, 0.0, 0.0, 0.0)
            }
            sign => sign,
        }
    }
}
