//! Circle and sphere tests without ties.

use predgen_runtime::{Point, Sign, predicate};

use super::{Kernel, lexicographic};

/// With zero weights this is `incircle`. Perturbing the weights moves the lifts but no point.
#[predicate(cascade(semi_static, exact), perturb(wa, wb, wc, wd))]
#[allow(clippy::too_many_arguments)]
fn power2d(
    a: [f64; 2],
    b: [f64; 2],
    c: [f64; 2],
    d: [f64; 2],
    wa: f64,
    wb: f64,
    wc: f64,
    wd: f64,
) -> Sign {
    det![
        a, norm2(a) - wa, 1;
        b, norm2(b) - wb, 1;
        c, norm2(c) - wc, 1;
        d, norm2(d) - wd, 1;
    ]
}

/// With zero weights this is `insphere`.
#[predicate(cascade(semi_static, exact), perturb(wa, wb, wc, wd, we))]
#[allow(clippy::too_many_arguments)]
fn power3d(
    a: [f64; 3],
    b: [f64; 3],
    c: [f64; 3],
    d: [f64; 3],
    e: [f64; 3],
    wa: f64,
    wb: f64,
    wc: f64,
    wd: f64,
    we: f64,
) -> Sign {
    det![
        a, norm2(a) - wa, 1;
        b, norm2(b) - wb, 1;
        c, norm2(c) - wc, 1;
        d, norm2(d) - wd, 1;
        e, norm2(e) - we, 1;
    ]
}

/// An exact kernel with the ties of its circle and sphere tests broken.
///
/// The Delaunay triangulation is then unique: it depends neither on the order of insertion nor
/// on the order of the input. Orientations are left alone, so no cell is flat.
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
