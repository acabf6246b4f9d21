//! The published failures of floats.

use predgen_geometry::hull::{Algorithm, convex_hull};
use predgen_geometry::kernel::{Floats, Predgen};
use predgen_geometry::sign_pictures::{Pivot, SCENES, SIDE, Scene};
use predgen_geometry::{Error, check};
use predgen_runtime::Sign;
use predgen_workloads::classroom::FAILURE_SETS;

#[test]
fn floats_fail_on_each_set_and_predgen_does_not() {
    for (name, points) in FAILURE_SETS {
        match convex_hull(points, Algorithm::Incremental, &Floats, 0) {
            Ok(hull) => assert!(name != "B1" && check::hull(points, &hull).is_err(), "{name}"),
            Err(error) => assert_eq!((name, error), ("B1", Error::EndlessLoop)),
        }
        let hull = convex_hull(points, Algorithm::Incremental, &Predgen, 0).unwrap();
        assert_eq!(check::hull(points, &hull), Ok(()), "{name}");
    }
}

#[test]
fn the_pictures_have_the_known_pixel_counts() {
    let scores = SCENES.map(|(_, scene)| scene.score(Pivot::P));
    assert_eq!(scores, [[53_564, 11_300, 672], [45_760, 19_138, 638], [55_198, 9_418, 920]]);
}

#[test]
fn every_pivot_reverses_some_signs() {
    for pivot in [Pivot::P, Pivot::Q, Pivot::R] {
        assert!(SCENES[1].1.score(pivot)[2] > 0, "{pivot:?}");
    }
}

#[test]
fn the_exact_picture_of_the_diagonal_is_a_diagonal() {
    for (pixel, sign) in SCENES[0].1.exact_signs().into_iter().enumerate() {
        assert_eq!(sign, Sign::from((SIDE - 1 - pixel / SIDE).cmp(&(pixel % SIDE))));
    }
}

#[test]
fn a_tolerance_only_moves_the_ragged_edge() {
    for (axis, side) in [(0, Sign::Negative), (1, Sign::Positive)] {
        let scene = Scene::at_tolerance(axis);
        let (floats, exact) = (scene.tweaked_float_signs(), scene.tweaked_exact_signs());
        assert!(exact.contains(&side) && exact.contains(&Sign::Zero) && !exact.contains(&-side));
        assert!(floats.iter().zip(exact).filter(|&(&a, b)| a != b).count() > 1000);
    }
}
