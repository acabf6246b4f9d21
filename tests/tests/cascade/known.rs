//! The ready-made predicates on published cases and figures.

use std::fs::read_to_string;

use predgen_runtime::Sign;
use predgen_runtime::predicates::{incircle, insphere, orient2d, orient3d};
use predgen_tests::inputs::EXTREMES;
use predgen_tests::public_data;
use predgen_workloads::classroom::FAILURE_SETS;
use predgen_workloads::seeded;
use rand::RngExt;

use crate::{agreement, compiled};

fn ready_made(name: &str, x: &[f64]) -> Sign {
    match name {
        "orient2d" => flat!(orient2d, (a: 2, b: 2, c: 2;))(x),
        "orient3d" => flat!(orient3d, (a: 3, b: 3, c: 3, d: 3;))(x),
        "incircle" => flat!(incircle, (a: 2, b: 2, c: 2, d: 2;))(x),
        _ => flat!(insphere, (a: 3, b: 3, c: 3, d: 3, e: 3;))(x),
    }
}

#[test]
fn cases_that_robust_gets_wrong() {
    let coord = |[x, y]: [f64; 2]| robust::Coord { x, y };
    let corners = |s: f64| [[0.0, 0.0], [s, 0.0], [0.0, s], [s / 2.0, s / 4.0]];
    let [a, b, c, _] = corners(1e-170);
    assert_eq!(robust::orient2d(coord(a), coord(b), coord(c)), 0.0);
    assert_eq!(orient2d(a, b, c), Sign::Positive);
    for s in [1e-100, 1e100] {
        let [a, b, c, d] = corners(s);
        assert_ne!(
            Sign::of(robust::incircle(coord(a), coord(b), coord(c), coord(d))),
            Some(Sign::Positive)
        );
        assert_eq!(incircle(a, b, c, d), Sign::Positive);
    }
}

#[test]
fn an_underflow_that_a_later_factor_multiplies() {
    agreement::check(&compiled::product_of_three::case(), &[1e-200, 1e-200, 1e300, 1e-101]);
}

#[test]
fn the_bounds_match_the_papers() {
    let (plane, space) = (orient2d::REPORT, orient3d::REPORT);
    assert_eq!(format!("{:.3e}", space.textbook_epsilon), "3.908e-14");
    let u = f64::EPSILON / 2.0;
    assert!((320.0 * u..=space.textbook_epsilon).contains(&space.epsilon));
    assert!((24.0 * u..=2.67e-15).contains(&plane.epsilon));
    assert_eq!(
        [plane.degree, space.degree, incircle::REPORT.degree, insphere::REPORT.degree],
        [2, 3, 4, 5]
    );
    assert_eq!(
        [
            plane.operations,
            space.operations,
            incircle::REPORT.operations,
            insphere::REPORT.operations
        ],
        [7, 23, 29, 77]
    );
}

#[test]
fn a_weight_counts_as_a_squared_length() {
    assert_eq!(compiled::power2d::default::REPORT.degree, 4);
    assert_eq!(compiled::product_of_three::default::REPORT.degree, 3);
}

#[test]
#[should_panic(expected = "orient2d: argument `b` is not finite")]
fn the_panic_names_the_predicate_and_the_argument() {
    let _ = orient2d([0.0, 0.0], [f64::NAN, 0.0], [1.0, 1.0]);
}

#[test]
fn the_worst_input_fits_a_small_stack() {
    let run = || {
        let mut random = seeded(5);
        for (name, length, dimension) in
            [("orient2d", 6, 2), ("orient3d", 12, 3), ("incircle", 8, 2), ("insphere", 15, 3)]
        {
            for _ in 0..50 {
                // Two equal points and the whole range of exponents defeat every stage but the last.
                let mut x: Vec<f64> =
                    (0..length).map(|_| EXTREMES[random.random_range(2..EXTREMES.len())]).collect();
                x.copy_within(..dimension, dimension);
                assert_eq!(ready_made(name, &x), Sign::Zero);
            }
        }
    };
    std::thread::Builder::new().stack_size(128 * 1024).spawn(run).unwrap().join().unwrap();
}

#[test]
#[ignore = "reads the public test data"]
fn public_signs() {
    let mut checked = 0;
    for file in std::fs::read_dir(public_data("signs")).unwrap() {
        let path = file.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap().rsplit('_').next().unwrap();
        let case = compiled::all().into_iter().find(|case| case.name == name).unwrap();
        for line in read_to_string(&path).unwrap().lines() {
            let numbers: Vec<f64> =
                line.split_whitespace().map(|word| word.parse().unwrap()).collect();
            let [_, x @ .., sign] = numbers.as_slice() else { continue };
            assert_eq!(Some(ready_made(name, x)), Sign::of(*sign), "{}: {line}", path.display());
            agreement::check(&case, x);
            checked += 1;
        }
    }
    assert_eq!(checked, 4013);
}

#[test]
#[ignore = "reads the public test data"]
fn public_classroom_signs() {
    for (name, points) in FAILURE_SETS {
        let text = read_to_string(public_data(&format!("classroom/{name}.xy"))).unwrap();
        let numbers: Vec<f64> = text.split_whitespace().map(|word| word.parse().unwrap()).collect();
        assert_eq!(points.as_flattened(), numbers);
    }
    let text = read_to_string(public_data("classroom/signs.txt")).unwrap();
    let rows: Vec<Vec<&str>> =
        text.lines().skip(1).map(|line| line.split_whitespace().collect()).collect();
    assert_eq!(rows.len(), 16);
    for row in rows {
        let (_, points) = FAILURE_SETS.iter().find(|(name, _)| *name == row[0]).unwrap();
        let [a, b, c] = [1, 2, 3].map(|column| points[row[column].parse::<usize>().unwrap() - 1]);
        assert_eq!((orient2d(a, b, c) as i8).to_string(), row[7], "{row:?}");
    }
}
