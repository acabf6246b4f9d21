//! Every hull algorithm, and the extremity test.

use clap::ValueEnum;
use predgen_geometry::check::{self, Site};
use predgen_geometry::hull::wrapping::{Extremity, extremity};
use predgen_geometry::hull::{Algorithm, convex_hull, local_repair, turns};
use predgen_geometry::kernel::Predgen;
use predgen_geometry::{Error, Span};

use crate::inputs::{Liar, awkward};

/// Checks one algorithm's hull, and that all others give the same list.
pub fn checked_hull(points: &[[f64; 2]]) -> Vec<usize> {
    let hull = convex_hull(points, Algorithm::LocalRepair, &Predgen, 0).unwrap();
    assert_eq!(check::hull(points, &hull), Ok(()), "{points:?}");
    for &algorithm in Algorithm::value_variants() {
        let other = convex_hull(points, algorithm, &Predgen, 1).unwrap();
        assert_eq!(other, hull, "{algorithm:?} on {points:?}");
    }
    hull
}

#[test]
fn all_algorithms_agree_on_awkward_sets() {
    for points in awkward(600, 30) {
        let hull = checked_hull(&points);
        assert!(hull.iter().all(|&corner| !points[..corner].contains(&points[corner])));
        match local_repair::triangulate(&points, &Predgen) {
            Ok(cells) => assert_eq!(check::triangulation(&points, &cells), Ok(()), "{points:?}"),
            Err(Error::Flat(Span::Point)) => assert_eq!(hull.len(), 1),
            Err(error) => assert_eq!((error, hull.len()), (Error::Flat(Span::Line), 2)),
        }
    }
}

#[test]
fn bad_input_is_an_error() {
    let hull = |points: &[[f64; 2]]| convex_hull(points, Algorithm::Graham, &Predgen, 0);
    assert_eq!(hull(&[]), Err(Error::Flat(Span::Nothing)));
    assert_eq!(hull(&[[0.0, 0.0], [1.0, f64::NAN]]), Err(Error::NotAPoint(1)));
}

#[test]
fn wrong_signs_cause_no_panic_and_no_hang() {
    for &algorithm in Algorithm::value_variants() {
        let is_right = |points: &Vec<_>| {
            let hull = convex_hull(points, algorithm, &Liar(30), 0);
            hull.is_ok_and(|hull| check::hull(points, &hull).is_ok())
        };
        assert!(awkward(100, 30).filter(is_right).count() < 100, "{algorithm:?}");
    }
}

#[test]
fn the_modified_turns_order_collinear_points() {
    let (origin, near, far, above) = ([0.0, 0.0], [1e-300, 0.0], [1e300, 0.0], [0.0, 1.0]);
    assert!(turns::between(&Predgen, origin, near, far));
    for [a, b, c] in [[near, origin, far], [origin, origin, far], [above, near, far]] {
        assert!(!turns::between(&Predgen, a, b, c));
    }
    let both =
        |a, b, c| (turns::left_turn(&Predgen, a, b, c), turns::right_turn(&Predgen, a, b, c));
    assert_eq!(both(origin, near, above), (true, false));
    assert_eq!(both(near, origin, above), (false, true));
    assert_eq!(both(near, origin, far), (true, true));
    assert_eq!(both(far, origin, near), (false, false));
}

#[test]
fn each_witness_proves_its_verdict() {
    let mut seen = [0; 4];
    for points in awkward(300, 20) {
        let hull: Vec<_> = checked_hull(&points).into_iter().map(|corner| points[corner]).collect();
        for (index, &p) in points.iter().enumerate() {
            let place = hull.iter().position(|&corner| corner == p);
            let side = |a: usize, b: usize| Site::sign(&[points[a], points[b], p]);
            let kind = match (extremity(&points, index, &Predgen), place) {
                (Extremity::Alone, Some(_)) if hull.len() == 1 => 0,
                (Extremity::Extreme { before, after }, Some(place)) => {
                    assert_eq!(points[before], hull[(place + hull.len() - 1) % hull.len()]);
                    assert_eq!(points[after], hull[(place + 1) % hull.len()]);
                    1
                }
                (Extremity::Between([a, b]), None) => {
                    assert!(side(a, b).is_eq() && points[a].order(p) == p.order(points[b]));
                    assert_ne!(points[a], p);
                    2
                }
                (Extremity::Inside(triangle @ [a, b, c]), None) => {
                    assert!(Site::sign(&triangle.map(|corner| points[corner])).is_gt());
                    assert!(side(a, b).is_ge() && side(b, c).is_ge() && side(c, a).is_ge());
                    3
                }
                wrong => panic!("{wrong:?} for point {index} of {points:?}"),
            };
            seen[kind] += 1;
        }
    }
    assert!(seen.iter().all(|&count| count > 0), "{seen:?}");
}
