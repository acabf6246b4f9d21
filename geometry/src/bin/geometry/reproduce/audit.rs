//! A kernel that counts what Devillers and Pion's Tables 1 to 5 count.

use std::cell::RefCell;

use predgen_geometry::kernel::cascades::{AllStages, Interval};
use predgen_geometry::kernel::{Floats, Kernel};
use predgen_runtime::{Point, Sign, Stage};

/// The calls of one predicate, and how many of them each method fails on.
#[derive(Clone, Copy, Default)]
pub struct Failures {
    pub calls: u64,
    pub floats: u64,
    pub interval: u64,
    pub almost_static: u64,
    pub semi_static: u64,
    /// The semi-static failures in which a difference was rounded.
    pub inexact_differences: u64,
    pub translation: u64,
    /// The translation failures in which a difference was rounded.
    pub inexact_failures: u64,
}

/// Gives exact signs, so the algorithm takes its true path.
#[derive(Default)]
pub struct Audit {
    pub orient3d: RefCell<Failures>,
    pub insphere: RefCell<Failures>,
}

impl Failures {
    fn record(
        &mut self,
        points: &[impl Point<3>],
        (sign, stage): (Sign, Stage),
        float_sign: Sign,
        interval_stage: Stage,
    ) -> Sign {
        self.calls += 1;
        self.floats += u64::from(float_sign != sign);
        self.interval += u64::from(interval_stage > Stage::Interval);
        self.almost_static += u64::from(stage > Stage::Conservative);
        self.semi_static += u64::from(stage > Stage::SemiStatic);
        let is_inexact = stage > Stage::SemiStatic && is_rounded(points);
        self.inexact_differences += u64::from(is_inexact);
        self.translation += u64::from(stage > Stage::Translation);
        self.inexact_failures += u64::from(is_inexact && stage > Stage::Translation);
        sign
    }
}

/// Whether subtracting the last point from the others rounds, by the paper's test.
fn is_rounded(points: &[impl Point<3>]) -> bool {
    let origin = points[points.len() - 1].coords();
    let mut pairs = points.iter().flat_map(|point| point.coords().into_iter().zip(origin));
    pairs.any(|(a, b)| b + (a - b) != a || a - (a - b) != b)
}

impl Kernel for Audit {
    fn orient3d<P: Point<3>>(&self, points: [P; 4]) -> Sign {
        let points = points.each_ref();
        let (floats, (_, interval)) = (Floats.orient3d(points), Interval::traced_orient3d(points));
        self.orient3d.borrow_mut().record(
            &points,
            AllStages::traced_orient3d(points),
            floats,
            interval,
        )
    }

    fn insphere<P: Point<3>>(&self, points: [P; 5]) -> Sign {
        let points = points.each_ref();
        let (floats, (_, interval)) = (Floats.insphere(points), Interval::traced_insphere(points));
        self.insphere.borrow_mut().record(
            &points,
            AllStages::traced_insphere(points),
            floats,
            interval,
        )
    }
}
