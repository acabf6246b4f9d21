//! Sorted insertion, and the ties that it shares with the other algorithms.

use std::cell::{Cell, RefCell};

use predgen_geometry::delaunay::plane::Variant;
use predgen_geometry::delaunay::{normalise, sorted};
use predgen_geometry::kernel::{Floats, Kernel, Perturbed, Predgen, Robust, lexicographic};
use predgen_geometry::{Error, check, point_sets};
use predgen_runtime::predicates::{power2d, power3d};
use predgen_runtime::{Point, Sign};
use predgen_workloads::{Random, seeded};
use rand::RngExt;
use rand::seq::IndexedRandom;

use crate::delaunay::{self as papers, assert_names_first_copies, on_sphere};
use crate::inputs::{Liar, awkward};

type Cells<const K: usize> = Result<Vec<[u32; K]>, Error>;

pub fn triangles(points: &[[f64; 2]], kernel: &impl Kernel, seed: u64) -> Cells<3> {
    let mut cells = sorted::triangles(points, kernel, seed, |_| ())?;
    normalise(&mut cells);
    Ok(cells)
}

pub fn tetrahedra(points: &[[f64; 3]], kernel: &impl Kernel, seed: u64) -> Cells<4> {
    let mut cells = sorted::tetrahedra(points, kernel, seed, |_| ())?;
    normalise(&mut cells);
    Ok(cells)
}

/// The plain cells must pass the checker, and the perturbed ones equal the paper's algorithm's.
#[track_caller]
fn assert_right<const N: usize, const K: usize>(
    points: &[[f64; N]],
    [plain, perturbed, expected]: [Cells<K>; 3],
) {
    assert_eq!(perturbed, expected, "{points:?}");
    assert_eq!(plain.as_ref().err(), expected.as_ref().err(), "{points:?}");
    if let Ok(cells) = plain {
        assert_eq!(check::delaunay(points, &cells), Ok(()), "{points:?}");
        assert_names_first_copies(points, cells.as_flattened());
    }
}

#[test]
fn awkward_sets_get_the_right_triangles() {
    let bad = [vec![], vec![[0.0; 2], [1.0, f64::NAN]]];
    let ties = [point_sets::grid(12, &mut seeded(1)), on_sphere(65.0)];
    for (seed, points) in (0..).zip(awkward(100, 80).chain(bad).chain(ties)) {
        let unique = &Perturbed(&Predgen);
        let expected = papers::triangles(&points, Variant::Exact, (unique, &Floats), 0);
        let plain = triangles(&points, &Predgen, seed);
        assert_right(&points, [plain, triangles(&points, unique, seed), expected]);
    }
}

#[test]
fn awkward_sets_get_the_right_tetrahedra() {
    let bad = [vec![], vec![[0.0; 3], [f64::INFINITY; 3]]];
    let ties = [point_sets::grid(5, &mut seeded(1)), on_sphere(9.0)];
    for (seed, points) in (0..).zip(awkward(42, 50).chain(bad).chain(ties)) {
        let unique = &Perturbed(&Predgen);
        let expected = papers::tetrahedra(&points, unique, 0);
        let plain = tetrahedra(&points, &Predgen, seed);
        assert_right(&points, [plain, tetrahedra(&points, unique, seed), expected]);
    }
}

#[test]
fn a_cavity_may_have_hundreds_of_walls() {
    let mut points = point_sets::ellipsoid(300, &mut seeded(1));
    points.iter_mut().for_each(|point| *point = [point[0], point[1] / 0.8, point[2] / 0.6]);
    points.push([0.0; 3]);
    for seed in 0..2 {
        let cells = tetrahedra(&points, &Predgen, seed).unwrap();
        assert!(cells.len() == 596 && cells.iter().all(|cell| cell.contains(&300)));
    }
}

#[test]
fn the_seed_picks_among_the_triangulations_of_a_grid() {
    let points = point_sets::grid(8, &mut seeded(1));
    assert_eq!(triangles(&points, &Predgen, 1), triangles(&points, &Predgen, 1));
    assert_ne!(triangles(&points, &Predgen, 1), triangles(&points, &Predgen, 2));
}

#[test]
fn progress_counts_up_to_every_point() {
    let (points, told) = ([[0., 0.], [1., 0.], [0., 1.], [1., 0.], [2., 2.]], RefCell::new(vec![]));
    sorted::triangles(&points, &Predgen, 1, |done| told.borrow_mut().push(done)).unwrap();
    assert_eq!(told.into_inner(), [3, 4, 5]);
}

#[test]
fn wrong_signs_cause_no_panic_and_no_hang() {
    fn count_stopped(kernel: &impl Kernel) -> [usize; 2] {
        let is_stop = |error: &Error| matches!(error, Error::Contradiction | Error::EndlessLoop);
        let plane = awkward(70, 80).filter_map(|points| triangles(&points, kernel, 0).err());
        let space = awkward(35, 50).filter_map(|points| tetrahedra(&points, kernel, 0).err());
        [plane.filter(is_stop).count(), space.filter(is_stop).count()]
    }
    for liar in [Liar(2), Liar(10), Liar(100)] {
        assert!(!count_stopped(&liar).contains(&0));
    }
    assert_ne!(count_stopped(&Floats), [0, 0]);
    // Its products overflow and underflow on these sets.
    assert_ne!(count_stopped(&Robust), [0, 0]);
}

#[test]
fn underflow_does_not_pass_for_a_flat_set() {
    let plane = [[0.0, 0.0], [1e-200, 0.0], [0.0, 1e-200]];
    assert_eq!(triangles(&plane, &Floats, 0), Err(Error::Contradiction));
    let space = [[0.0; 3], [1e-200, 0.0, 0.0], [0.0, 1e-200, 0.0], [0.0, 0.0, 1e-200]];
    assert_eq!(tetrahedra(&space, &Floats, 0), Err(Error::Contradiction));
}

/// Counts the orientation tests, which are mostly the steps of the walks.
#[derive(Default)]
struct Steps(Cell<usize>);

impl Kernel for Steps {
    fn orient2d<P: Point<2>>(&self, a: P, b: P, c: P) -> Sign {
        self.0.update(|count| count + 1);
        Predgen.orient2d(a, b, c)
    }

    fn orient3d<P: Point<3>>(&self, points: [P; 4]) -> Sign {
        self.0.update(|count| count + 1);
        Predgen.orient3d(points)
    }
}

/// Sets that would defeat one grid over the bounding box.
fn uneven<const N: usize>(count: usize) -> [(&'static str, Vec<[f64; N]>); 6] {
    let cube = || point_sets::cube::<N>(count, &mut seeded(1)).into_iter().zip(0..);
    let set = |place: &dyn Fn(f64, usize, i32) -> f64| {
        cube().map(|(p, i)| std::array::from_fn(|axis| place(p[axis], axis, i))).collect()
    };
    [
        ("subnormal", set(&|x, _, _| x * 1e-315)),
        ("huge", set(&|x, _, _| (2.0 * x - 1.0) * f64::MAX)),
        ("flat", set(&|x, axis, _| if axis == 0 { x * 1e-4 } else { x })),
        ("clusters", set(&|x, axis, i| f64::from(i % 7).powi(axis as i32 + 1) + x * 1e-9)),
        ("outlier", set(&|x, _, i| if i == 0 { f64::MAX } else { x })),
        ("every scale", set(&|x, _, i| (x - 0.5) * 2_f64.powi(i % 200 * 10 - 1000))),
    ]
}

#[test]
fn walks_are_short_however_the_points_lie() {
    // Uniform points take about 8 tests each in the plane, and 15 in space.
    for (name, points) in uneven(2000) {
        let steps = Steps::default();
        sorted::triangles(&points, &steps, 1, |_| ()).unwrap();
        assert!(steps.0.get() < 13 * points.len(), "{name}: {:?}", steps.0);
    }
    for (name, points) in uneven(500).into_iter().skip(2).take(3) {
        let steps = Steps::default();
        sorted::tetrahedra(&points, &steps, 1, |_| ()).unwrap();
        assert!(steps.0.get() < 19 * points.len(), "{name}: {:?}", steps.0);
    }
}

/// Some of `points`, perhaps twice, with their lexicographic ranks.
fn draw<const N: usize, const K: usize>(
    points: &[[f64; N]],
    random: &mut Random,
) -> ([[f64; N]; K], [usize; K]) {
    let scale = [1.0, -1.0, 5e-324, 2_f64.powi(1000)][random.random_range(0..4)];
    let drawn = [(); K].map(|()| points.choose(random).unwrap().map(|x| x * scale));
    (drawn, drawn.map(|p| drawn.iter().filter(|&q| lexicographic(q, p).is_lt()).count()))
}

#[test]
fn ties_go_the_way_of_the_perturbed_power_tests() {
    let (random, circle, sphere) = (&mut seeded(1), on_sphere(25.0), on_sphere(2.0));
    for _ in 0..400 {
        let (points @ [a, b, c, d], ids) = draw(&circle, random);
        let expected = power2d::perturbed(ids, a, b, c, d, 0.0, 0.0, 0.0, 0.0);
        assert_eq!(Perturbed(&Predgen).incircle(points), expected, "{points:?}");
        let (points @ [a, b, c, d, e], ids) = draw(&sphere, random);
        let expected = power3d::perturbed(ids, a, b, c, d, e, 0.0, 0.0, 0.0, 0.0, 0.0);
        assert_eq!(Perturbed(&Predgen).insphere(points), expected, "{points:?}");
    }
}
