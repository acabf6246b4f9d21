//! Points of `i64`, against definitions on `[i64; N]`, whose stages are integers throughout.

use predgen_runtime::predicates::{self, SegmentSegment, incircle, orient2d};
use predgen_runtime::{
    AnyPoint, IntegerPoint, Point, Scalar, Sign, Stage, construction, constructions, predicate,
};
use predgen_workloads::seeded;
use rand::RngExt;

#[predicate]
fn turn(a: [i64; 2], b: [i64; 2], c: [i64; 2]) -> Sign {
    det![a, 1; b, 1; c, 1]
}

#[predicate]
fn circle(a: [i64; 2], b: [i64; 2], c: [i64; 2], d: [i64; 2]) -> Sign {
    predicates::incircle(a, b, c, d)
}

#[construction]
fn area(a: [i64; 2], b: [i64; 2], c: [i64; 2]) -> f64 {
    det![a, 1; b, 1; c, 1] / 2.0
}

#[predicate]
fn within<P>([a, b]: [P; 2], radius: f64) -> bool
where
    P: Point<2>,
{
    radius > 0 && norm(a - b) <= radius
}

#[construction]
fn distance(a: impl Point<2>, b: &impl predgen_runtime::Point<2>) -> f64 {
    norm(a - b)
}

#[predicate]
fn beyond(p: impl IntegerPoint<2>, limit: u64) -> Sign {
    p.x - limit
}

struct Cell(i64, i64);

impl IntegerPoint<2> for Cell {
    fn integer_coords(&self) -> [i64; 2] {
        [self.0, self.1]
    }
}

/// Points a few steps apart, about an origin that floats may or may not resolve.
fn clusters() -> Vec<[[i64; 2]; 4]> {
    let mut random = seeded(1);
    let origins = [0, (1 << 53) - 2, -(1 << 53) - 2, i64::MAX - 3, i64::MIN];
    let mut cluster = || {
        let origin = [0; 2].map(|_| origins[random.random_range(0..origins.len())]);
        [0; 4].map(|_| origin.map(|x| x + random.random_range(0..4)))
    };
    (0..400).map(|_| cluster()).collect()
}

#[test]
fn every_variant_is_exact() {
    for [a, b, c, d] in clusters() {
        let sign = turn(a, b, c);
        assert_eq!(orient2d(a, (b[0], b[1]), Cell(c[0], c[1])), sign);
        assert_eq!(orient2d::exact(a, b, c), sign);
        assert_eq!(Sign::of(orient2d::estimate(a, b, c)), Some(sign));
        assert!(orient2d::filter(a, b, c).is_none_or(|found| found == sign));
        assert_eq!(orient2d::sum([(a, b, c), (a, b, d)]), turn::sum([(a, b, c), (a, b, d)]));
        assert_eq!(incircle(a, b, c, d), circle(a, b, c, d));
        let ids = [2, 0, 3, 1];
        assert_eq!(orient2d::perturbed([2, 0, 1], a, b, c), turn::perturbed([2, 0, 1], a, b, c));
        assert_eq!(incircle::perturbed(ids, a, b, c, d), circle::perturbed(ids, a, b, c, d));
        assert_eq!(constructions::triangle_area(a, b, c), area(a, b, c));

        let mut signs = [[Sign::Zero; 2]; 4];
        orient2d::batch(a, b, &[c, d].map(|[x, y]| Cell(x, y)), &mut signs[0]);
        orient2d::batch_columns(a, b, [&[c[0], d[0]], &[c[1], d[1]]], &mut signs[1]);
        orient2d::batch_indexed(&[a, b, c, d], &[[0, 1, 2], [0, 1, 3]], &mut signs[2]);
        orient2d::batch_calls([(a, b, c), (a, b, d)], &mut signs[3]);
        assert_eq!(signs, [[sign, turn(a, b, d)]; 4]);

        let near = [a, b, c, d].map(|point| [point[0] - a[0], point[1] - a[1]].map(|x| x as f64));
        assert_eq!(distance(a, &b), distance(near[0], &near[1]));
        assert_eq!(within([a, b], 2.0), within([near[0], near[1]], 2.0));
        let meets = predicates::segment_segment(near[0], near[1], near[2], near[3]);
        assert_eq!(predicates::segment_segment(a, b, c, d), meets);
    }
}

#[test]
fn tuples_longer_than_random_definitions_draw_come_in_order() {
    assert_eq!((1, 2, 3, 4, 5).integer_coords(), [1, 2, 3, 4, 5]);
    assert_eq!((1, 2, 3, 4, 5, 6).integer_coords(), [1, 2, 3, 4, 5, 6]);
    assert_eq!((1.0, 2.0, 3.0, 4.0, 5.0).coords(), [1.0, 2.0, 3.0, 4.0, 5.0]);
    assert_eq!((1.0, 2.0, 3.0, 4.0, 5.0, 6.0).coords(), [1.0, 2.0, 3.0, 4.0, 5.0, 6.0]);
}

#[test]
fn small_integers_take_the_filter() {
    assert_eq!(orient2d::traced([0_i64, 0], [1 << 53, 0], [0, 1]).1, Stage::SemiStatic);
    assert_eq!(orient2d::traced([0_i64, 0], [(1 << 53) + 1, 0], [0, 1]).1, Stage::Exact);
    assert_eq!(orient2d::approx([0, 0], [i64::MAX, 0], [0, 1]), i64::MAX as f64);
}

#[test]
fn code_can_be_generic_over_both() {
    fn touch<T: Scalar>([a, b, c, d]: [impl AnyPoint<2, T>; 4]) -> bool {
        predicates::segment_segment(a, b, c, d) != SegmentSegment::Disjoint
    }
    let top = i64::MAX;
    assert!(!touch([[0, 0], [top, top], [top - 1, top], [0, 1]]));
    assert!(touch([[0.0, 0.0], [2.0, 2.0], [1.0, 1.0], [0.0, 1.0]]));
    assert_eq!(beyond([top, 0], 1 << 63), Sign::Negative);
    let error = within::try_call([[top, 0], [0, 0]], f64::NAN).unwrap_err();
    assert!(error.to_string().contains("`radius`"));
}

mod own_trait {
    pub trait Point<const N: usize>: predgen_runtime::Point<N> + Copy {}
    impl Point<2> for [f64; 2] {}

    #[predgen_runtime::predicate]
    pub fn is_left(a: impl Point<2>, b: impl ::predgen_runtime::Point<2> + Copy) -> bool {
        a.x < b.x
    }
}

#[test]
fn programs_on_floats_infer_what_they_did() {
    let [x, y] = [3, 4].coords();
    assert_eq!(x.hypot(y), 5.0);
    assert!(own_trait::is_left([0.0, 0.0], (1, 0)));
    let pointer: fn([f64; 2], [f64; 2], [f64; 2]) -> Sign = orient2d;
    let object: &dyn Point<2> = &[0, 1];
    assert_eq!(pointer([0.0; 2], [1.0, 0.0], object.coords()), orient2d([0, 0], [1, 0], object));
}
