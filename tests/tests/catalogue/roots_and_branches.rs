//! The predicates with roots or branches, against the points and lengths that they speak of.

use std::collections::HashSet;

use predgen_runtime::predicates;
use predgen_runtime::{Sign, Stage};
use predgen_tests::inputs::Generator;
use predgen_tests::oracle::*;
use predgen_tests::{flat, flat_oracle};
use predgen_workloads::{Workload, seeded};

use crate::calls::{Law, moved, reordered, small_integers};
use crate::intersections::barycentric;

const ROUNDS: usize = if cfg!(debug_assertions) { 1 } else { 8 };

/// `tie` is a call whose sign is zero.
fn check(
    shape: &[usize],
    laws: &[Law],
    tie: &[f64],
    oracle: impl Fn(&[Exact]) -> Option<Sign>,
    own: impl Fn(&[f64]) -> Option<Sign>,
    traced: impl Fn(&[f64]) -> (Sign, Stage),
) {
    let oracle = &|x: &[f64]| oracle(&exact(x));
    // The product only steers the search for hard calls; the oracle judges them.
    let (generator, mut random) = (Generator { shape, figure: None, oracle: &own }, seeded(1));
    assert_eq!(oracle(tie), Some(Sign::Zero));

    let mut calls = vec![vec![0.0; tie.len()], vec![1.0; tie.len()]];
    for index in 0..tie.len() {
        for step in [f64::next_up, f64::next_down] {
            calls.push(tie.to_vec());
            calls.last_mut().unwrap()[index] = step(tie[index]);
        }
    }
    for _ in 0..ROUNDS {
        calls.extend(generator.variations(tie, &mut random));
        for workload in Workload::ALL {
            let mut draw = || generator.call(workload, &mut random);
            let defined = (0..40).map(|_| draw()).filter(|call| own(call).is_some());
            for call in defined.take(6) {
                if workload == Workload::Uniform {
                    assert_eq!(traced(&call).1, Stage::SemiStatic, "at {call:?}");
                }
                calls.push(call);
            }
        }
        calls.extend((0..60).map(|_| small_integers(tie.len(), &mut random)));
    }

    let mut seen = HashSet::new();
    for call in calls {
        let expected = oracle(&call);
        assert_eq!(own(&call), expected, "at {call:?}");
        for &(order, factor) in laws {
            let expected = expected.map(|sign| sign * Sign::of(factor).unwrap());
            assert_eq!(own(&reordered(shape, &call, order)), expected, "{order:?} of {call:?}");
        }
        seen.extend(expected);
    }
    assert_eq!(seen.len(), 3);
}

macro_rules! agree {
    ($(
        $name:ident ($($point:ident: $n:literal),* ; $($scalar:ident),*)
        [$($order:tt => $factor:literal),*] $tie:tt $oracle:expr;
    )*) => {$(
        #[test]
        fn $name() {
            let try_sign = flat!(predicates::$name::try_sign, ($($point: $n),* ; $($scalar),*));
            check(
                &[$($n,)* $([stringify!($scalar)].len(),)*],
                &[$((&$order, f64::from($factor))),*],
                &$tie.map(f64::from),
                flat_oracle!($oracle, ($($point: $n),* ; $($scalar),*)),
                |x| try_sign(x).ok(),
                flat!(predicates::$name::traced, ($($point: $n),* ; $($scalar),*)),
            );
        }
    )*};
}

fn is(value: &Exact, sign: Sign) -> bool {
    value.sign() == Some(sign)
}

fn or_zero(value: Exact) -> Exact {
    if value.sign().is_some() { value } else { 0.0.into() }
}

fn unit(v: &[Exact]) -> Vec<Exact> {
    let length = length(v);
    v.iter().map(|x| x / &length).collect()
}

fn left_of(v: &[Exact]) -> Vec<Exact> {
    vec![-v[1].clone(), v[0].clone()]
}

/// The point whose dot product with each unit vector is 1.
fn pole(corners: [&[Exact]; 3]) -> Vec<Exact> {
    solve(&corners.map(|corner| (corner.to_vec(), length(corner))))
}

/// Has the sign of √a - √b - gap, and takes no root.
fn squared_out(a: Exact, b: Exact, gap: Exact) -> Exact {
    if is(&gap, Sign::Negative) {
        return -squared_out(b, a, -gap);
    }
    let excess = a - &b - gap.pow(2);
    if is(&excess, Sign::Negative) { excess } else { excess.pow(2) - b * gap.pow(2) * 4.0 }
}

/// The tangent runs along the line of the centres, turned right by the angle at which they rise.
fn clearance([a, b, c]: [&[Exact]; 3], [ra, rb, rc]: [&Exact; 3]) -> Exact {
    let (d, sine) = (minus(b, a), (rb - ra) / distance(a, b));
    let cosine = (-(rb - ra).pow(2) / distance2(a, b) + 1.0).sqrt();
    let along = [&d[0] * &cosine + &d[1] * &sine, &d[1] * &cosine - &d[0] * &sine];
    det(&[along.to_vec(), minus(c, b)]) / distance(a, b) + rb - rc
}

/// From the foot of the common chord, by Pythagoras.
fn crossing(a: &[Exact], b: &[Exact], ra: &Exact, rb: &Exact) -> Vec<Exact> {
    let (normal, offset) = bisector(a, b);
    let foot = line_meets(a, b, &(normal, offset + (rb.pow(2) - ra.pow(2)) * 0.5));
    let half_chord = ((rb.pow(2) - distance2(&foot, b)) / distance2(a, b)).sqrt();
    moved(&foot, &left_of(&minus(b, a)), &half_chord)
}

fn lexicographic(gap: Vec<Exact>) -> Exact {
    gap[0].or_else(|| &gap[1])
}

/// The centre is where two bisectors of angles meet.
fn beyond_tangent_circle(lines: [[&[Exact]; 2]; 3], q: &[Exact]) -> Exact {
    let [a, b, c] = lines.map(|[from, to]| {
        let normal = unit(&left_of(&minus(to, from)));
        (dot(&normal, from), normal)
    });
    let centre = solve(&[&b, &c].map(|other| (minus(&a.1, &other.1), &a.0 - &other.0)));
    distance2(q, &centre) - (dot(&a.1, &centre) - a.0).pow(2)
}

/// Falls as the angle between the wings, at right angles to the edge, grows: cos·|cos|.
fn closure(a: &[Exact], b: &[Exact], c: &[Exact], d: &[Exact]) -> Exact {
    let edge = minus(b, a);
    let [u, v] = [c, d].map(|tip| minus(tip, &line_meets(a, b, &(edge.clone(), dot(&edge, tip)))));
    dot(&u, &v) * dot(&u, &v).abs() / (dot(&u, &u) * dot(&v, &v))
}

fn height_above(p: &[Exact], a: &[Exact], b: &[Exact]) -> Exact {
    let below = line_meets(a, b, &(exact(&[1.0, 0.0]), p[0].clone())).remove(1);
    let clamped = p[1].max(a[1].min(&b[1])).min(a[1].max(&b[1]));
    &p[1] - if below.sign().is_some() { below } else { clamped }
}

fn first_shadow(corners: [&[Exact]; 3]) -> Exact {
    let on = |axes: [usize; 2]| {
        let shadow = corners.map(|corner| axes.map(|axis| corner[axis].clone()));
        orientation(&shadow.each_ref().map(|corner| &corner[..]))
    };
    on([0, 1]).or_else(|| on([1, 2])).or_else(|| on([0, 2]))
}

fn root_sum(a: &[Exact], b: &[Exact]) -> Exact {
    let nested = (&b[2] * &b[3] + &b[3] * (&b[0] * &b[1]).sqrt()).sqrt();
    dot(a, &[b[0].sqrt(), b[1].sqrt(), nested, 1.0.into()])
}

fn to_segment(p: &[Exact], a: &[Exact], b: &[Exact]) -> Exact {
    let along = or_zero(dot(&minus(p, a), &minus(b, a)) / distance2(a, b));
    distance2(p, &moved(a, &minus(b, a), &along.max(0.0).min(1.0)))
}

fn to_triangle(p: &[Exact], corners @ [a, b, c]: [&[Exact]; 3]) -> Exact {
    match barycentric(p, corners) {
        Some(([r, s, t], _)) if ![&r, &s, &t].iter().any(|weight| is(weight, Sign::Negative)) => {
            distance2(p, &moved(&moved(a, &minus(b, a), &s), &minus(c, a), &t))
        }
        _ => to_segment(p, a, b).min(to_segment(p, b, c)).min(to_segment(p, c, a)),
    }
}

agree! {
    compare_distance_on_sphere(x: 3, a: 3, b: 3;) [[0, 2, 1] => -1]
        [1, 1, 1, 1, 2, 4, 12, 3, 6]
        distance2(x, &unit(a)) - distance2(x, &unit(b));
    circumcentre_side_on_sphere(p: 3, q: 3, a: 3, b: 3, c: 3;)
        [[1, 0, 2, 3, 4] => -1, [0, 1, 3, 2, 4] => 1, [0, 1, 3, 4, 2] => 1]
        [3, 1, 2, 1, 3, 2, 1, 2, 4, 12, 3, 6, 10, 20, 5]
        or_zero(det(&[p.to_vec(), q.to_vec(), pole([a, b, c])]));
    incircle_on_sphere(a: 3, b: 3, c: 3, d: 3;) [[1, 0, 2, 3] => -1, [1, 2, 3, 0] => -1]
        [1, 2, 4, 12, 3, 6, 10, 20, 5, 14, 7, 28]
        or_zero(-orientation(&[&unit(a), &unit(b), &unit(c), &unit(d)]));
    compare_distance_to_discs(p: 2, a: 2, b: 2; ra, rb) [[0, 2, 1, 4, 3] => -1]
        [1, 2, 4, 6, 13, 7, 3, 11]
        squared_out(distance2(p, a), distance2(p, b), ra - rb);
    disc_side_of_tangent(a: 2, b: 2, c: 2; ra, rb, rc) []
        [1, 7, 2, 14, 9, 38, 5, 10, 25]
        clearance([a, b, c], [ra, rb, rc]);
    compare_circle_crossings(a: 2, b: 2, c: 2, d: 2; ra, rb, rc, rd) [[2, 3, 0, 1, 6, 7, 4, 5] => -1]
        [1, 1, 3, 1, -5, 1, 9, 1, 4, 4, 8, 8]
        lexicographic(minus(&crossing(a, b, ra, rb), &crossing(c, d, rc, rd)));
    outside_tangent_circle(a0: 2, a1: 2, b0: 2, b1: 2, c0: 2, c1: 2, q: 2;)
        [[2, 3, 0, 1, 4, 5, 6] => 1, [2, 3, 4, 5, 0, 1, 6] => 1, [1, 0, 3, 2, 5, 4, 6] => 1]
        [1, 1, 9, 9, 9, 9, -5, 7, -5, 7, 1, 1, 3, 7]
        beyond_tangent_circle([[a0, a1], [b0, b1], [c0, c1]], q);
    compare_dihedral_angles(a: 3, b: 3, c: 3, d: 3, p: 3, q: 3, r: 3, s: 3;)
        [[4, 5, 6, 7, 0, 1, 2, 3] => -1, [1, 0, 2, 3, 4, 5, 7, 6] => 1]
        [1, 2, 3, 5, 3, 2, 7, 1, 8, 2, 9, 4, 6, 3, 9, 9, 15, 6, 3, 21, 24, 27, 6, 12]
        closure(p, q, r, s) - closure(a, b, c, d);
    compare_y_at_x(p: 2, a: 2, b: 2;) [[0, 2, 1] => 1] [4, 3, 1, 2, 10, 5] height_above(p, a, b);
    coplanar_orientation(a: 3, b: 3, c: 3;) [[1, 0, 2] => -1, [1, 2, 0] => 1]
        [1, 2, 3, 2, 5, 8, 4, 11, 18]
        first_shadow([a, b, c]);
    nested_root_sum(a: 4, b: 4;) [] [3, 3, -3, 0, 3, 7, 5, 2] root_sum(a, b);
    compare_segment_distance2d(p: 2, a: 2, b: 2; radius) [[0, 2, 1, 3] => 1]
        [2, 8, 1, 1, 9, 7, 5]
        to_segment(p, a, b).sqrt() - radius;
    compare_segment_distance3d(p: 3, a: 3, b: 3; radius) [[0, 2, 1, 3] => 1]
        [4, 4, 1, 1, 1, 1, 4, 7, 7, 3]
        to_segment(p, a, b).sqrt() - radius;
    compare_triangle_distance(p: 3, a: 3, b: 3, c: 3; radius) [[0, 2, 1, 3, 4] => 1, [0, 2, 3, 1, 4] => 1]
        [3, 3, 3, 6, 1, -1, 0, 4, -1, 0, -2, 5, 3]
        to_triangle(p, [a, b, c]).sqrt() - radius;
}

/// The laws that change values, or that tie one predicate to another.
#[test]
fn laws_beyond_the_order_of_arguments() {
    use predicates::*;
    let mut random = seeded(2);
    for _ in 0..500 {
        let [a, b, c, d] =
            [(); 4].map(|()| <[f64; 3]>::try_from(small_integers(3, &mut random)).unwrap());
        let times = |v: [f64; 3], factor: f64| v.map(|x| x * factor);
        let [long_a, long_b, short_c] =
            [times(a, 3.0), times(b, 7.0 * 2_f64.powi(700)), times(c, 5e-324)];
        assert_eq!(
            compare_distance_on_sphere::try_sign(times(d, -5.0), long_a, short_c).map(|sign| -sign),
            compare_distance_on_sphere::try_sign(d, a, c)
        );
        assert_eq!(incircle_on_sphere(long_a, long_b, short_c, d), incircle_on_sphere(a, b, c, d));
        assert_eq!(
            circumcentre_side_on_sphere(times(d, 9.0), [1, 1, 1], long_a, long_b, short_c),
            circumcentre_side_on_sphere(d, [2, 2, 2], a, b, c)
        );

        let ([p, q, r], [rp, rq, rr]) = ([a, b, c].map(|[x, y, _]| [x, y]), d);
        assert_eq!(compare_distance_to_discs(p, q, r, 0.1, 0.1), compare_distance2d(p, q, r));
        let of_points = disc_side_of_tangent::try_sign(p, q, r, 0.1, 0.1, 0.1).ok();
        assert_eq!(of_points, (p != q).then(|| orient2d(p, q, r)));
        assert_eq!(
            disc_side_of_tangent::try_sign(p, q, r, rp + 9.0, rq + 9.0, rr + 9.0),
            disc_side_of_tangent::try_sign(p, q, r, rp, rq, rr)
        );
        assert_eq!(
            compare_circle_crossings::try_sign(p, q, q, r, -rp, rq, -rq, rr),
            compare_circle_crossings::try_sign(p, q, q, r, rp, rq, rq, rr)
        );
        assert_eq!(
            nested_root_sum::try_sign([-a[1], -a[0], -a[2], -rp], [b[1], b[0], b[2], rq]),
            nested_root_sum::try_sign([a[0], a[1], a[2], rp], [b[0], b[1], b[2], rq])
                .map(|sign| -sign)
        );
    }
}
