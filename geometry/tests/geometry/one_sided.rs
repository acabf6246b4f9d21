//! Kettner and Welzl's invariants, with a test that is turned from true to false at random.

use std::cell::RefCell;

use predgen_geometry::check::{self, Site};
use predgen_geometry::hull::{Algorithm, convex_hull, history, local_repair};
use predgen_geometry::kernel::{Kernel, Predgen};
use predgen_geometry::point_sets;
use predgen_runtime::Point;
use predgen_workloads::{Random, seeded};
use rand::RngExt;

use crate::hulls::checked_hull;
use crate::inputs::awkward;

struct Distorted {
    share: f64,
    random: RefCell<Random>,
}

impl Kernel for Distorted {
    fn surely_left<P: Point<2>>(&self, a: P, b: P, c: P) -> bool {
        Predgen.surely_left(a, b, c) && !self.random.borrow_mut().random_bool(self.share)
    }
}

fn for_each_case(mut test: impl FnMut(&[[f64; 2]], &Distorted)) {
    let random = &mut seeded(1);
    let usual = [
        point_sets::disc(200, random),
        point_sets::circle(60, random),
        point_sets::grid(9, random),
    ];
    for (seed, points) in awkward(60, 30).chain(usual).enumerate() {
        for share in [0.2, 0.3, 0.5, 0.7] {
            test(&points, &Distorted { share, random: RefCell::new(seeded(seed as u64)) });
        }
    }
}

/// Asserts that `chain` increases and holds the lower hull. Returns how many other points it has.
fn assert_conserves_hull(points: &[[f64; 2]], chain: &[[f64; 2]]) -> usize {
    assert!(chain.is_sorted_by(|a, b| a < b));
    let hull: Vec<_> = checked_hull(points).into_iter().map(|corner| points[corner]).collect();
    let lower = hull.chunk_by(|a, b| a < b).next().unwrap();
    assert_eq!((chain.first(), chain.last()), (lower.first(), lower.last()));
    assert!(lower.iter().all(|corner| chain.contains(corner)));
    chain.len() - lower.len()
}

#[test]
fn local_repair_keeps_the_hull_and_has_no_point_below_it() {
    let mut needless = 0;
    for_each_case(|points, kernel| {
        let sorted = local_repair::sorted_distinct(points).into_iter().map(|index| points[index]);
        let chain = local_repair::repair(sorted, |a, b, c| kernel.surely_left(a, c, b));
        needless += assert_conserves_hull(points, &chain);
        for &[a, b] in chain.array_windows() {
            let mut above = points.iter().filter(|&&p| a <= p && p <= b);
            assert!(above.all(|&p| Site::sign(&[a, b, p]).is_ge()));
        }
    });
    assert!(needless > 1000);
}

#[test]
fn the_history_graph_keeps_the_hull() {
    let mut needless = 0;
    for_each_case(|points, kernel| {
        let chain = history::chain(points, Site::order, |a, b, c| kernel.surely_left(a, b, c));
        needless += assert_conserves_hull(points, &chain);
    });
    assert!(needless > 1000);
}

#[test]
fn the_exact_pass_repairs_both_hulls() {
    for_each_case(|points, kernel| {
        for algorithm in [Algorithm::LocalRepair, Algorithm::History] {
            let hull = convex_hull(points, algorithm, kernel, 1).unwrap();
            assert_eq!(check::hull(points, &hull), Ok(()));
        }
    });
}

/// The exact pass only adds triangles, so those of the first are positive and disjoint too.
#[test]
fn the_exact_pass_completes_the_triangulation() {
    for_each_case(|points, kernel| match local_repair::triangulate(points, kernel) {
        Ok(cells) => assert_eq!(check::triangulation(points, &cells), Ok(())),
        Err(_) => assert!(checked_hull(points).len() < 3),
    });
}
