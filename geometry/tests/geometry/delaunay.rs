//! The Delaunay triangulations.

use std::collections::BTreeSet;

use predgen_geometry::check::{self, Site};
use predgen_geometry::delaunay::plane::{self, Variant};
use predgen_geometry::delaunay::{normalise, relay, space};
use predgen_geometry::kernel::cascades::{
    AllStages, AlmostStatic, Exact, Interval, SemiStatic, Translation,
};
use predgen_geometry::kernel::{Counted, Floats, Homogeneous, Kernel, Perturbed, Plane, Predgen};
use predgen_geometry::point_sets::{self, homogeneous};
use predgen_geometry::{Error, Span};
use predgen_runtime::Stage;
use predgen_workloads::seeded;
use rand::seq::SliceRandom;

use crate::hulls::checked_hull;
use crate::inputs::{Liar, awkward};

pub const VARIANTS: [Variant; 3] = [Variant::Exact, Variant::Search, Variant::Flip];

pub fn triangles<P: Copy>(
    points: &[P],
    variant: Variant,
    kernels: (&impl Plane<P>, &impl Plane<P>),
    seed: u64,
) -> Result<Vec<[u32; 3]>, Error> {
    let mut cells = plane::triangulate(points, variant, kernels, seed, |_| ())?;
    normalise(&mut cells);
    Ok(cells)
}

pub fn tetrahedra(
    points: &[[f64; 3]],
    kernel: &impl Kernel,
    seed: u64,
) -> Result<Vec<[u32; 4]>, Error> {
    let mut cells: Vec<_> = space::triangulate(points, kernel, seed, |_| ())?.cells().collect();
    normalise(&mut cells);
    Ok(cells)
}

pub fn assert_names_first_copies<P: PartialEq>(points: &[P], vertices: &[u32]) {
    assert!(vertices.iter().all(|&v| !points[..v as usize].contains(&points[v as usize])));
}

#[test]
fn each_variant_is_right_on_awkward_sets_whatever_the_cheap_tests_say() {
    for (seed, points) in (0..).zip(awkward(300, 40)) {
        for variant in VARIANTS {
            let honest = triangles(&points, variant, (&Predgen, &Floats), seed);
            for result in [honest, triangles(&points, variant, (&Predgen, &Liar(100)), seed)] {
                match result {
                    Ok(cells) => {
                        assert_eq!(check::delaunay(&points, &cells), Ok(()), "{points:?}");
                        assert_names_first_copies(&points, cells.as_flattened());
                    }
                    Err(Error::Flat(Span::Point)) => assert_eq!(checked_hull(&points).len(), 1),
                    Err(Error::Flat(Span::Line)) => assert_eq!(checked_hull(&points).len(), 2),
                    Err(error) => panic!("{error} on {points:?}"),
                }
            }
        }
    }
}

#[test]
fn tetrahedra_are_right_on_awkward_sets() {
    for (seed, points) in (0..).zip(awkward(250, 30)) {
        match tetrahedra(&points, &Predgen, seed) {
            Ok(cells) => {
                assert_eq!(check::delaunay(&points, &cells), Ok(()), "{points:?}");
                assert_names_first_copies(&points, cells.as_flattened());
            }
            Err(Error::Flat(_)) => {
                let mut fours = points
                    .array_windows()
                    .flat_map(|&[a, b, c]| points.iter().map(move |&d| [a, b, c, d]));
                assert!(fours.all(|four| Site::sign(&four).is_eq()), "{points:?}");
            }
            Err(error) => panic!("{error} on {points:?}"),
        }
    }
}

#[test]
fn flat_and_bad_input_is_named() {
    let points =
        [[1., 2., 3.], [1., 2., 3.], [2., 4., 6.], [0., 0., 0.], [5., 0., 0.], [7., 2., 3.]];
    for (count, span) in [(0, Span::Nothing), (2, Span::Point), (4, Span::Line), (6, Span::Plane)] {
        assert_eq!(tetrahedra(&points[..count], &Predgen, 0), Err(Error::Flat(span)));
    }
    assert_eq!(tetrahedra(&[[0.0; 3], [f64::INFINITY; 3]], &Predgen, 0), Err(Error::NotAPoint(1)));
    let kernels = (&Predgen, &Floats);
    assert_eq!(triangles(&[[f64::NAN; 2]], Variant::Flip, kernels, 0), Err(Error::NotAPoint(0)));
    assert_eq!(
        triangles(&[Homogeneous([1, 1, 0])], Variant::Flip, kernels, 0),
        Err(Error::NotAPoint(0))
    );
}

#[test]
fn every_cascade_gives_the_same_tetrahedra() {
    let points = point_sets::tilted_grid(6, &mut seeded(1));
    let expected = tetrahedra(&points, &Predgen, 1);
    assert_eq!(check::delaunay(&points, expected.as_ref().unwrap()), Ok(()));
    assert_eq!(tetrahedra(&points, &Exact, 1), expected);
    assert_eq!(tetrahedra(&points, &Interval, 1), expected);
    assert_eq!(tetrahedra(&points, &SemiStatic, 1), expected);
    assert_eq!(tetrahedra(&points, &AlmostStatic, 1), expected);
    assert_eq!(tetrahedra(&points, &Translation, 1), expected);
    assert_eq!(tetrahedra(&points, &AllStages, 1), expected);
    assert_ne!(tetrahedra(&points, &Floats, 1), expected);
}

#[test]
fn a_relay_times_every_runner_unless_one_goes_wrong() {
    let points = point_sets::tilted_grid(7, &mut seeded(1));
    let expected = relay::digest(&space::triangulate(&points, &Predgen, 1, |_| ()).unwrap());
    let times = relay::race(&points, 1, &[&Predgen, &Exact, &AllStages], 3, expected).unwrap();
    assert!(times.len() == 3 && times.iter().all(|time| time.is_finite()));
    assert_eq!(relay::race(&points, 1, &[&Predgen, &Floats], 2, expected), None);
    assert_eq!(relay::race(&points, 1, &[&Predgen], 1, expected ^ 1), None);
}

#[test]
fn the_almost_static_bound_grows_only_when_a_far_point_arrives() {
    let mut points = point_sets::cube(1000, &mut seeded(1));
    let order = predgen_geometry::delaunay::insertion_order(points.len(), 1).unwrap();
    points[order[500] as usize] = [1e9; 3];
    let counted = Counted::default();
    assert_eq!(check::delaunay(&points, &tetrahedra(&points, &counted, 1).unwrap()), Ok(()));
    let tally = &counted.tallies()["insphere"];
    let share = tally[&Some(Stage::Conservative)] as f64 / tally.values().sum::<u64>() as f64;
    assert!((0.4..0.6).contains(&share), "{share}");
}

#[test]
fn wrong_signs_cause_no_panic_and_no_hang() {
    let (mut stopped2d, mut stopped3d) = (0, 0);
    for liar in [Liar(1), Liar(10), Liar(100)] {
        for (points, variant) in awkward(150, 40).zip(VARIANTS.into_iter().cycle()) {
            let result = triangles(&points, variant, (&liar, &liar), 0);
            stopped2d +=
                usize::from(matches!(result, Err(Error::Contradiction | Error::EndlessLoop)));
        }
        for points in awkward(100, 40) {
            let result = tetrahedra(&points, &liar, 0);
            stopped3d +=
                usize::from(matches!(result, Err(Error::Contradiction | Error::EndlessLoop)));
        }
    }
    assert!(stopped2d > 0 && stopped3d > 0);
}

/// How many different triangulations 6 orders of input and of insertion give. Each is checked.
fn count_results<const N: usize, const K: usize>(
    points: &[[f64; N]],
    triangulate: impl Fn(&[[f64; N]], u64) -> Result<Vec<[u32; K]>, Error>,
) -> usize {
    let result = |seed| {
        let mut points = points.to_vec();
        points.shuffle(&mut seeded(seed + 100));
        let cells = triangulate(&points, seed).ok()?;
        assert_eq!(check::delaunay(&points, &cells), Ok(()));
        // Adding zero gives −0 and 0 the same bits.
        let corner = |vertex: u32| points[vertex as usize].map(|x| (x + 0.0).to_bits());
        Some(cells.iter().map(|cell| BTreeSet::from(cell.map(corner))).collect::<BTreeSet<_>>())
    };
    (0..6).map(result).collect::<BTreeSet<_>>().len()
}

/// The integer points at the squared distance `square` from the origin.
pub fn on_sphere<const N: usize>(square: f64) -> Vec<[f64; N]> {
    let grid = point_sets::grid(17, &mut seeded(1)).into_iter().map(|point| point.map(|x| x - 8.0));
    grid.filter(|point| point.iter().map(|x| x * x).sum::<f64>() == square).collect()
}

#[test]
fn perturbation_gives_one_result_in_the_plane() {
    let variant = |seed| VARIANTS[seed as usize % 3];
    let plain = |points: &[_], seed| triangles(points, variant(seed), (&Predgen, &Floats), seed);
    let perturbed = |points: &[_], seed| {
        triangles(points, variant(seed), (&Perturbed(&Predgen), &Floats), seed)
    };
    for points in [point_sets::grid(7, &mut seeded(1)), on_sphere(65.0)] {
        assert!(count_results(&points, plain) > 1);
        assert_eq!(count_results(&points, perturbed), 1);
    }
    assert!(awkward(40, 25).all(|points| count_results::<2, 3>(&points, perturbed) == 1));
}

#[test]
fn perturbation_gives_one_result_in_space() {
    let plain = |points: &[_], seed| tetrahedra(points, &Predgen, seed);
    let perturbed = |points: &[_], seed| tetrahedra(points, &Perturbed(&Predgen), seed);
    for points in [point_sets::grid(4, &mut seeded(1)), on_sphere(9.0)] {
        assert!(count_results(&points, plain) > 1);
        assert_eq!(count_results(&points, perturbed), 1);
    }
    assert!(awkward(25, 20).all(|points| count_results(&points, perturbed) == 1));
}

fn check_homogeneous<T: Copy + TryFrom<i128>>(bits: u32)
where
    Homogeneous<T>: Site,
    Predgen: Plane<Homogeneous<T>>,
    Floats: Plane<Homogeneous<T>>,
{
    let random = &mut seeded(bits.into());
    let (low, high) = (i128::MIN >> (128 - bits), i128::MAX >> (128 - bits));
    let extremes = [low, -1, 0, high - 1, high];
    let corners = extremes
        .iter()
        .flat_map(|&x| extremes.iter().flat_map(move |&y| [[x, y, 1], [x, y, high]]));
    let sets = [
        homogeneous::square(60, bits, random),
        [homogeneous::grid(6, bits, random), homogeneous::grid(6, bits, random)].concat(),
        homogeneous::near_circle(60, bits, random),
        corners.collect(),
    ];
    for set in sets {
        let narrow = |x| T::try_from(x).ok().expect("the coordinates fit their bits");
        let points: Vec<_> = set.into_iter().map(|point| Homogeneous(point.map(narrow))).collect();
        for variant in VARIANTS {
            let cells = triangles(&points, variant, (&Predgen, &Floats), 1).unwrap();
            assert_eq!(check::delaunay(&points, &cells), Ok(()), "{variant:?} at {bits} bits");
        }
    }
}

#[test]
fn homogeneous_integers_work_at_every_length() {
    check_homogeneous::<i32>(32);
    [40, 52, 64].into_iter().for_each(check_homogeneous::<i64>);
    [80, 100, 128].into_iter().for_each(check_homogeneous::<i128>);
}
