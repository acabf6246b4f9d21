//! Every polynomial of the catalogue, on every workload and over the range of exponents.

use predgen_runtime::{Sign, Stage, predicates};
use predgen_tests::inputs::Generator;
use predgen_tests::oracle::*;
use predgen_tests::{flat, flat_oracle};
use predgen_workloads::Figure::{self, Flat, Round};
use predgen_workloads::{Workload, seeded};

const CALLS: usize = if cfg!(debug_assertions) { 4 } else { 30 };

fn check(
    shape: &[usize],
    figure: Option<Figure>,
    oracle: impl Fn(&[Exact]) -> Option<Sign>,
    own: impl Fn(&[f64]) -> Option<Sign>,
    traced: impl Fn(&[f64]) -> (Sign, Stage),
) {
    let oracle = &|x: &[f64]| oracle(&exact(x));
    let (generator, mut random) = (Generator { shape, figure, oracle }, seeded(1));
    for workload in Workload::ALL {
        for round in 0..CALLS {
            let call = generator.call(workload, &mut random);
            if matches!(workload, Workload::Uniform | Workload::Offset) {
                assert_eq!(traced(&call).1, Stage::SemiStatic, "at {call:?}");
            }
            let all =
                if round % 4 == 0 { generator.variations(&call, &mut random) } else { vec![call] };
            all.iter().for_each(|x| assert_eq!(own(x), oracle(x), "at {x:?}"));
        }
    }
}

macro_rules! agree {
    ($($name:ident ($($point:ident: $n:literal),* ; $($scalar:ident),*) $figure:expr => $oracle:expr;)*) => {$(
        #[test]
        fn $name() {
            let try_sign = flat!(predicates::$name::try_sign, ($($point: $n),* ; $($scalar),*));
            check(
                &[$($n,)* $([stringify!($scalar)].len(),)*],
                $figure,
                flat_oracle!($oracle, ($($point: $n),* ; $($scalar),*)),
                |x| try_sign(x).ok(),
                flat!(predicates::$name::traced, ($($point: $n),* ; $($scalar),*)),
            );
        }
    )*};
}

/// Positive when `x` is closer to `near` than to `far`.
fn prefers(x: &[Exact], near: &[Exact], far: &[Exact]) -> Exact {
    distance2(x, far) - distance2(x, near)
}

fn in_smallest_sphere(a: &[Exact], b: &[Exact], c: &[Exact], d: &[Exact]) -> Exact {
    let inside =
        prefers(&solve(&[bisector(a, b), bisector(a, c), plane_through(&[a, b, c])]), d, a);
    if inside.sign().is_some() { inside } else { 0.0.into() }
}

fn midpoint(a: &[Exact], b: &[Exact]) -> Vec<Exact> {
    a.iter().zip(b).map(|(a, b)| (a + b) * 0.5).collect()
}

/// The squared area of a parallelogram, by Lagrange's identity.
fn gram(u: &[Exact], v: &[Exact]) -> Exact {
    dot(u, u) * dot(v, v) - dot(u, v).pow(2)
}

agree! {
    orient2d(a: 2, b: 2, c: 2;) Some(Flat) => orientation(&[a, b, c]);
    orient3d(a: 3, b: 3, c: 3, d: 3;) Some(Flat) => orientation(&[a, b, c, d]);
    orient4d(a: 4, b: 4, c: 4, d: 4, e: 4;) Some(Flat) => orientation(&[a, b, c, d, e]);
    orient5d(a: 5, b: 5, c: 5, d: 5, e: 5, f: 5;) Some(Flat) => orientation(&[a, b, c, d, e, f]);
    incircle(a: 2, b: 2, c: 2, d: 2;) Some(Round) => in_sphere(&[a, b, c, d]);
    insphere(a: 3, b: 3, c: 3, d: 3, e: 3;) Some(Round) => in_sphere(&[a, b, c, d, e]);
    insphere4d(a: 4, b: 4, c: 4, d: 4, e: 4, f: 4;) Some(Round) => in_sphere(&[a, b, c, d, e, f]);
    insphere5d(a: 5, b: 5, c: 5, d: 5, e: 5, f: 5, g: 5;) Some(Round) => in_sphere(&[a, b, c, d, e, f, g]);
    power2d(a: 2, b: 2, c: 2, d: 2; wa, wb, wc, wd) None => power_test(&[a, b, c, d], &[wa, wb, wc, wd]);
    power3d(a: 3, b: 3, c: 3, d: 3, e: 3; wa, wb, wc, wd, we) None
        => power_test(&[a, b, c, d, e], &[wa, wb, wc, wd, we]);
    coplanar_incircle(a: 3, b: 3, c: 3, d: 3;) None => in_smallest_sphere(a, b, c, d);
    in_diametral_circle(a: 2, b: 2, p: 2;) None => prefers(&midpoint(a, b), p, a);
    in_diametral_sphere(a: 3, b: 3, p: 3;) None => prefers(&midpoint(a, b), p, a);
    compare_distance2d(p: 2, a: 2, b: 2;) None => prefers(p, b, a);
    compare_distance3d(p: 3, a: 3, b: 3;) None => prefers(p, b, a);
    dot2d(a: 2, b: 2, c: 2, d: 2;) None => dot(b, d) - dot(b, c) - dot(a, d) + dot(a, c);
    dot3d(a: 3, b: 3, c: 3, d: 3;) None => dot(b, d) - dot(b, c) - dot(a, d) + dot(a, c);
    collinear3d(a: 3, b: 3, c: 3;) None => gram(&minus(b, a), &minus(c, a));
    orient2d_line_line(a: 2, b: 2, p: 2, q: 2, r: 2, s: 2;) None
        => orientation(&[a, b, &solve(&[plane_through(&[p, q]), plane_through(&[r, s])])]);
    orient3d_line_plane(a: 3, b: 3, c: 3, p: 3, q: 3, r: 3, s: 3, t: 3;) None
        => orientation(&[a, b, c, &line_meets(p, q, &plane_through(&[r, s, t]))]);
    orient3d_three_planes(a: 3, b: 3, c: 3, p0: 3, p1: 3, p2: 3, q0: 3, q1: 3, q2: 3, r0: 3, r1: 3, r2: 3;) None
        => orientation(&[a, b, c, &solve(&[[p0, p1, p2], [q0, q1, q2], [r0, r1, r2]].map(|on| plane_through(&on)))]);
    bisector_side_on_segment(p0: 3, p1: 3, p2: 3, q0: 3, q1: 3;) None
        => prefers(&line_meets(q0, q1, &bisector(p0, p1)), p0, p2);
    bisector_side_on_triangle(p0: 3, p1: 3, p2: 3, p3: 3, q0: 3, q1: 3, q2: 3;) None
        => prefers(&solve(&[bisector(p0, p1), bisector(p0, p2), plane_through(&[q0, q1, q2])]), p0, p3);
}

#[test]
fn shared_denominators_keep_the_degree_low() {
    use predicates::*;
    let reports = [
        orient2d_line_line::REPORT,
        orient3d_line_plane::REPORT,
        orient3d_three_planes::REPORT,
        bisector_side_on_segment::REPORT,
        bisector_side_on_triangle::REPORT,
    ];
    assert_eq!(reports.map(|report| report.degree), [4, 6, 9, 4, 6]);
}

#[test]
#[should_panic(expected = "orient2d_line_line: a denominator is zero")]
fn parallel_lines_panic_clearly() {
    let _ = predicates::orient2d_line_line([0, 0], [1, 2], [0, 0], [1, 0], [0, 1], [1, 1]);
}
