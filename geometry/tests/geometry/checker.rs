//! The checker refuses each kind of wrong result.

use std::cmp::Ordering;

use predgen_geometry::check::{self, Flaw, Site};
use predgen_geometry::delaunay::space;
use predgen_geometry::kernel::{Kernel, Predgen};
use predgen_geometry::point_sets;
use predgen_workloads::seeded;

use crate::inputs::awkward;

#[track_caller]
fn assert_flaw(result: Result<(), Flaw>, words: &str) {
    let flaw = result.expect_err(words).to_string();
    assert!(flaw.contains(words), "{flaw}");
}

#[test]
fn its_signs_agree_with_the_generated_ones() {
    for points in awkward::<3>(100, 20) {
        for &five @ [a, b, c, d, _] in points.array_windows::<5>() {
            assert_eq!(Site::sign(&five), Ordering::from(Predgen.insphere(five)));
            assert_eq!(Site::sign(&five[..4]), Ordering::from(Predgen.orient3d([a, b, c, d])));
        }
    }
}

#[test]
fn wrong_hulls_are_refused() {
    let points = [[0., 0.], [4., 0.], [5., 3.], [2., 5.], [-1., 3.], [2., 0.], [2., 2.], [0., 0.]];
    assert_eq!(check::hull(&points, &[2, 3, 4, 7, 1]), Ok(()));
    assert_flaw(check::hull(&points, &[]), "empty");
    assert_flaw(check::hull(&points, &[0, 1, 9]), "no point 9");
    assert_flaw(check::hull(&points, &[4, 3, 2, 1, 0]), "no left turn");
    assert_flaw(check::hull(&points, &[0, 5, 1, 2, 3, 4]), "point 5 is no left turn");
    assert_flaw(check::hull(&points, &[0, 2, 4, 1, 3]), "winds");
    assert_flaw(check::hull(&points[..1], &[0, 0]), "repeats");
    assert_flaw(check::hull(&points, &[0]), "outside");
    assert_flaw(check::hull(&points, &[4, 2]), "outside");
    for missing in 0..5 {
        let corners: Vec<usize> = (0..5).filter(|&corner| corner != missing).collect();
        assert_flaw(check::hull(&points, &corners), &format!("point {missing} is outside"));
    }
}

#[test]
fn wrong_triangles_are_refused() {
    let kite = [[0., 0.], [2., -1.], [4., 0.], [2., 1.]];
    assert_eq!(check::delaunay(&kite, &[[0, 1, 3], [1, 2, 3]]), Ok(()));
    assert_eq!(check::triangulation(&kite, &[[0, 1, 2], [0, 2, 3]]), Ok(()));
    assert_flaw(check::delaunay(&kite, &[[0, 1, 2], [0, 2, 3]]), "circumscribed");
    assert_flaw(check::delaunay(&kite, &[[0, 3, 1], [1, 2, 3]]), "not positively");
    assert_flaw(check::delaunay(&kite, &[[0, 1, 3]]), "point 2 is in no cell");
    assert_flaw(check::delaunay(&kite, &[[0, 1, 3], [0, 1, 2]]), "overlap");
    assert_flaw(check::delaunay(&kite, &[[0, 1, 4]]), "no point 4");

    let dart = [[0., 0.], [2., 1.], [4., 0.], [2., 3.]];
    assert_flaw(check::triangulation(&dart, &[[0, 1, 3], [1, 2, 3]]), "not convex");
    let apart = [[0., 0.], [1., 0.], [0., 1.], [5., 0.], [6., 0.], [5., 1.]];
    assert_flaw(check::triangulation(&apart, &[[0, 1, 2], [3, 4, 5]]), "not convex");
    let nested = [[1., 1.], [2., 1.], [1., 2.], [0., 0.], [9., 0.], [0., 9.]];
    assert_flaw(check::triangulation(&nested, &[[0, 1, 2], [3, 4, 5]]), "overlap");
}

#[test]
fn every_missing_or_repeated_tetrahedron_is_noticed() {
    let points = point_sets::grid::<3>(3, &mut seeded(1));
    let cells: Vec<_> = space::triangulate(&points, &Predgen, 1, |_| ()).unwrap().cells().collect();
    assert_eq!(check::delaunay(&points, &cells), Ok(()));
    for index in 0..cells.len() {
        let (mut fewer, mut more) = (cells.clone(), cells.clone());
        more.push(fewer.remove(index));
        assert!(check::triangulation(&points, &fewer).is_err());
        assert!(check::triangulation(&points, &more).is_err());
    }
}
