//! Each stage decides the inputs that it exists for. A filter that never fires is also "never
//! wrong", and only these tests would notice.

use predgen_runtime::predicates::{incircle, orient2d, orient3d};
use predgen_runtime::{Bounded, PointSet, Sign, Stage};
use predgen_tests::expected::is_within;
use predgen_workloads::{Workload, seeded};

use crate::compiled::{self, Compiled};

const CALLS: usize = 200;

fn classic() -> Vec<Compiled> {
    compiled::all().into_iter().take(4).collect()
}

/// The percentage of a workload's calls that `stage` decides.
fn share(
    case: &Compiled,
    traced: fn(&[f64]) -> (Sign, Stage),
    workload: Workload,
    stage: Stage,
) -> usize {
    let mut random = seeded(3);
    let calls = (0..CALLS).map(|_| case.generator().call(workload, &mut random));
    calls.filter(|x| traced(x).1 == stage).count() * 100 / CALLS
}

#[test]
fn conservative_decides_uniform_points_that_carry_a_bound() {
    for case in classic() {
        assert_eq!(
            share(&case, case.bounded, Workload::Uniform, Stage::Conservative),
            100,
            "{}",
            case.name
        );
    }
    let circle = compiled::unit_circle::case();
    assert_eq!(share(&circle, circle.bounded, Workload::Uniform, Stage::Conservative), 100);
}

#[test]
fn every_polynomial_gets_a_filter_that_decides_uniform_input() {
    for case in compiled::all().iter().filter(|case| case.name != "extreme_constants") {
        let least = if case.name == "degree_32" { 95 } else { 100 };
        for variant in case
            .variants
            .iter()
            .filter(|variant| !["translation", "interval"].contains(&variant.name))
        {
            let decided = share(case, variant.traced, Workload::Uniform, Stage::SemiStatic);
            assert!(decided >= least, "{} {}: {decided}%", case.name, variant.name);
        }
    }
}

/// The promise of `estimate` bounds it only from below.
#[test]
fn estimates_are_rarely_much_too_large() {
    let mut random = seeded(5);
    for case in compiled::all() {
        for (workload, error, least) in [(Workload::Uniform, 1e-6, 20), (Workload::Near, 0.5, 17)] {
            let calls = (0..20).map(|_| case.generator().call(workload, &mut random));
            let is_close =
                |x: &Vec<f64>| is_within(error, (case.variants[0].estimate)(x), &case.value(x));
            assert!(calls.filter(is_close).count() >= least, "{} {workload:?}", case.name);
        }
    }
}

#[test]
fn invariant_polynomials_are_filtered_far_from_the_origin() {
    let invariant = ["orient4d", "power2d", "closer_multiplied_out", "shoelace", "transposed"];
    for case in
        compiled::all().into_iter().filter(|case| invariant.contains(&case.name)).chain(classic())
    {
        // The differences are around 2⁻¹⁰, so nothing passes unless it is evaluated in them.
        let mut random = seeded(4);
        for _ in 0..CALLS {
            let x: Vec<f64> = case
                .generator()
                .call(Workload::Uniform, &mut random)
                .iter()
                .map(|x| 1e9 + x / 1024.0)
                .collect();
            let (sign, stage) = (case.variants[0].traced)(&x);
            assert!(stage == Stage::SemiStatic || sign.is_zero(), "{} at {x:?}", case.name);
        }
    }
}

#[test]
fn translation_decides_what_the_papers_form_cannot() {
    for case in &classic()[1..] {
        assert!(
            share(case, case.variant("paper").traced, Workload::Offset, Stage::SemiStatic) < 5,
            "{}",
            case.name
        );
        assert_eq!(
            share(case, case.variant("translation").traced, Workload::Offset, Stage::Translation),
            100
        );
    }
}

#[test]
fn translation_settles_zeros() {
    for case in classic() {
        assert_eq!(
            share(&case, case.variants[0].traced, Workload::Grid, Stage::Translation),
            100,
            "{}",
            case.name
        );
    }
    let zero = (Sign::Zero, Stage::Translation);
    assert_eq!(
        orient3d::traced([0.1, 0.2, 0.7], [0.9, 1e-30, 0.7], [0.3, 0.6, 0.7], [1e30, 0.8, 0.7]),
        zero
    );
    assert_eq!(incircle::traced([0.1, 0.2], [0.9, 0.4], [0.3, 0.6], [0.9, 0.4]), zero);
    assert_eq!(compiled::unit_circle::default::traced([0.0, -1.0]), zero);
}

#[test]
fn the_grid_certificate_stops_where_floats_stop_being_exact() {
    // The exact value is -1, and from 2²⁷ on the float value is 0.
    for bits in 2..50 {
        let n = 2_f64.powi(bits);
        let (sign, stage) =
            compiled::orient2d::translation::traced([n + 1.0, n], [n, n - 1.0], [0.0, 0.0]);
        assert_eq!(sign, Sign::Negative, "2^{bits}");
        assert!(bits > 24 || stage == Stage::Translation, "2^{bits}");
    }
}

#[test]
fn interval_decides_nearly_degenerate_input() {
    for case in classic() {
        assert!(
            share(&case, case.variant("interval").traced, Workload::Near, Stage::Interval) >= 97,
            "{}",
            case.name
        );
    }
    // These span too many bits for the fixed-width integers.
    let traced = incircle::traced([0.6, 0.8], [1e-60, 1.0], [-0.8, 0.6], [1.0, 1e-70]);
    assert_eq!(traced.1, Stage::Interval);
}

#[test]
fn exact_decides_the_rest() {
    assert_eq!(
        orient2d::traced([0.1, 0.1], [0.3, 0.3], [1e-300, 1e-300]),
        (Sign::Zero, Stage::Exact)
    );
    for case in classic() {
        assert!(
            share(&case, case.variant("permanent").traced, Workload::Near, Stage::Exact) > 50,
            "{}",
            case.name
        );
    }
}

#[test]
fn a_bound_that_is_too_large_falls_through() {
    let point = |x, y| Bounded::<2, 1_000_000_000_000>::new([x, y]).unwrap();
    let traced = orient2d::traced(point(0.0, 0.0), point(1.0, 0.0), point(0.0, 1.0));
    assert_eq!(traced, (Sign::Positive, Stage::SemiStatic));
}

#[test]
fn points_of_different_sets_use_the_larger_bound() {
    // Floats give these the wrong sign, by far more than the small set's threshold.
    let (mut small, mut large) = (PointSet::new(), PointSet::new());
    small.push([0.500_000_000_000_004_6, 0.500_000_000_000_005_3]).unwrap();
    large.push([12.0, 12.0]).unwrap();
    large.push([24.0, 24.0]).unwrap();
    let (p, q, r) = (small.point(0), large.point(0), large.point(1));
    assert!(orient2d::approx(q, r, p) < -1e-14);
    assert_eq!(orient2d(q, r, p), Sign::Positive);
    assert!(orient2d::traced(q, r, p).1 > Stage::SemiStatic);
}

#[test]
fn bounds_refuse_what_would_break_them() {
    assert_eq!(
        Bounded::<2, 10>::new([1.0, -10.5]).unwrap_err().to_string(),
        "coordinate 1 is -10.5, beyond the bound ±10.0"
    );
    assert!(
        Bounded::<2, 10>::new([f64::NAN, 0.0]).is_err()
            && Bounded::<2, 10>::new([10.0, -10.0]).is_ok()
    );
    let mut set = PointSet::new();
    assert_eq!(
        set.push([7.0, f64::INFINITY]).unwrap_err().to_string(),
        "coordinate 1 is inf, which is not finite"
    );
    assert_eq!((set.len(), set.bound()), (0, 0.0));
}
