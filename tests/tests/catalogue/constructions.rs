//! Every construction, bit for bit, against the linear system that defines it.

use predgen_runtime::{ErrorKind, Stage, constructions};
use predgen_tests::flat;
use predgen_tests::inputs::Generator;
use predgen_tests::oracle::*;
use predgen_workloads::{Workload, seeded};

use crate::calls::{Law, moved, reordered, small_integers};

const ROUNDS: usize = if cfg!(debug_assertions) { 2 } else { 12 };

trait Components {
    fn components(self) -> Vec<f64>;
}

impl Components for f64 {
    fn components(self) -> Vec<f64> {
        vec![self]
    }
}

impl<const N: usize> Components for [f64; N] {
    fn components(self) -> Vec<f64> {
        self.into()
    }
}

fn check(
    shape: &[usize],
    laws: &[Law],
    oracle: impl Fn(&[Exact]) -> Vec<Exact>,
    own: impl Fn(&[f64]) -> Result<Vec<f64>, ErrorKind>,
    stage: impl Fn(&[f64]) -> Stage,
) {
    let (generator, mut random) = (Generator { shape, figure: None, oracle: &|_| None }, seeded(1));
    let mut calls = Vec::new();
    for _ in 0..ROUNDS {
        for workload in [Workload::Uniform, Workload::Offset] {
            let call = generator.call(workload, &mut random);
            assert_eq!(stage(&call), Stage::Interval, "at {call:?}");
            calls.extend(generator.variations(&call, &mut random));
        }
        for round in 0..24 {
            let call = small_integers(shape.iter().sum(), &mut random);
            calls.push(call.iter().map(|x| x * 0.1 + 0.7).collect());
            calls.extend(if round == 0 {
                generator.variations(&call, &mut random)
            } else {
                vec![call]
            });
        }
    }
    calls.push(vec![1.0; shape.iter().sum()]);

    for call in calls {
        let values = oracle(&exact(&call));
        let identity: Vec<usize> = (0..shape.len()).collect();
        for (order, factor) in [(&identity[..], 1.0)].iter().chain(laws) {
            let rounded =
                |value: &Exact| value.sign().map(|_| (value * *factor).to_f64().to_bits());
            let expected: Option<Vec<u64>> = values.iter().map(rounded).collect();
            let found = own(&reordered(shape, &call, order));
            let found = found.map(|values| values.into_iter().map(f64::to_bits).collect());
            assert_eq!(found, expected.ok_or(ErrorKind::ZeroDenominator), "{order:?} of {call:?}");
        }
    }
}

macro_rules! agree {
    ($($name:ident ($($point:ident: $n:literal),* ; $($scalar:ident),*) [$($order:tt => $factor:literal),*] $oracle:expr;)*) => {$(
        #[test]
        fn $name() {
            let try_call = flat!(constructions::$name::try_call, ($($point: $n),* ; $($scalar),*));
            let traced = flat!(constructions::$name::traced, ($($point: $n),* ; $($scalar),*));
            check(
                &[$($n,)* $([stringify!($scalar)].len(),)*],
                &[$((&$order, f64::from($factor))),*],
                |mut rest| {
                    $(let $point = predgen_tests::first(&mut rest, $n);)*
                    $(let $scalar = &predgen_tests::first(&mut rest, 1)[0];)*
                    $oracle
                },
                |x| try_call(x).map(Components::components).map_err(|error| error.kind()),
                |x| traced(x).1,
            );
        }
    )*};
}

fn meeting(flats: &[&[&[Exact]]]) -> Vec<Exact> {
    solve(&flats.iter().map(|points| plane_through(points)).collect::<Vec<_>>())
}

fn equidistant(points: &[&[Exact]]) -> Vec<Exact> {
    solve(&points.windows(2).map(|pair| bisector(pair[0], pair[1])).collect::<Vec<_>>())
}

fn of_equal_power(points: &[&[Exact]], weights: &[&Exact]) -> Vec<Exact> {
    let radical_plane = |index: usize| {
        let (normal, offset) = bisector(points[index - 1], points[index]);
        (normal, offset + (weights[index] - weights[index - 1]) * 0.5)
    };
    solve(&(1..points.len()).map(radical_plane).collect::<Vec<_>>())
}

/// The point of the span of `origin` and `others` that is nearest to `p`, by least squares.
fn projection(p: &[Exact], origin: &[Exact], others: &[&[Exact]]) -> Vec<Exact> {
    let edges: Vec<_> = others.iter().map(|other| minus(other, origin)).collect();
    let equation =
        |u: &Vec<Exact>| (edges.iter().map(|v| dot(u, v)).collect(), dot(u, &minus(p, origin)));
    let weights = solve(&edges.iter().map(equation).collect::<Vec<_>>());
    edges.iter().zip(&weights).fold(origin.to_vec(), |at, (edge, weight)| moved(&at, edge, weight))
}

/// The weights that add up to 1, and whose mean of the corners is `p`.
fn weights(p: &[Exact], corners: &[&[Exact]]) -> Vec<Exact> {
    let along = |axis: usize| {
        (corners.iter().map(|corner| corner[axis].clone()).collect(), p[axis].clone())
    };
    let total = (exact(&vec![1.0; corners.len()]), 1.0.into());
    solve(&(0..p.len()).map(along).chain([total]).collect::<Vec<_>>())
}

/// Twice the area of the shadow on two axes, as a sum of trapezoids.
fn shadow(corners: [&[Exact]; 3], [x, y]: [usize; 2]) -> Exact {
    let trapezoid = |p: &[Exact], q: &[Exact]| (&p[x] - &q[x]) * (&p[y] + &q[y]);
    let [a, b, c] = corners;
    trapezoid(a, b) + trapezoid(b, c) + trapezoid(c, a)
}

fn shadows(corners: [&[Exact]; 3]) -> Vec<Exact> {
    [[1, 2], [2, 0], [0, 1]].map(|axes| shadow(corners, axes)).into()
}

/// Each is the root of its share of the squared length.
fn direction_cosines(v: &[Exact]) -> Vec<Exact> {
    v.iter().map(|x| (x * x / dot(v, v)).sqrt() * x.signum()).collect()
}

agree! {
    line_line(p: 2, q: 2, r: 2, s: 2;) [[1, 0, 2, 3] => 1, [3, 2, 0, 1] => 1]
        meeting(&[&[p, q], &[r, s]]);
    line_plane(p: 3, q: 3, r: 3, s: 3, t: 3;) [[1, 0, 3, 4, 2] => 1, [0, 1, 3, 2, 4] => 1]
        line_meets(p, q, &plane_through(&[r, s, t]));
    three_planes(p0: 3, p1: 3, p2: 3, q0: 3, q1: 3, q2: 3, r0: 3, r1: 3, r2: 3;)
        [[4, 3, 5, 7, 8, 6, 0, 1, 2] => 1, [3, 4, 5, 0, 1, 2, 6, 7, 8] => 1]
        meeting(&[&[p0, p1, p2], &[q0, q1, q2], &[r0, r1, r2]]);
    circumcentre2d(a: 2, b: 2, c: 2;) [[1, 0, 2] => 1, [1, 2, 0] => 1] equidistant(&[a, b, c]);
    circumcentre3d(a: 3, b: 3, c: 3, d: 3;) [[1, 0, 2, 3] => 1, [1, 2, 3, 0] => 1]
        equidistant(&[a, b, c, d]);
    power_centre2d(a: 2, b: 2, c: 2; wa, wb, wc) [[1, 0, 2, 4, 3, 5] => 1, [1, 2, 0, 4, 5, 3] => 1]
        of_equal_power(&[a, b, c], &[wa, wb, wc]);
    power_centre3d(a: 3, b: 3, c: 3, d: 3; wa, wb, wc, wd)
        [[1, 0, 2, 3, 5, 4, 6, 7] => 1, [1, 2, 3, 0, 5, 6, 7, 4] => 1]
        of_equal_power(&[a, b, c, d], &[wa, wb, wc, wd]);
    project_on_line2d(p: 2, a: 2, b: 2;) [[0, 2, 1] => 1]
        solve(&[plane_through(&[a, b]), (minus(a, b), dot(&minus(a, b), p))]);
    project_on_line3d(p: 3, a: 3, b: 3;) [[0, 2, 1] => 1]
        line_meets(a, b, &(minus(a, b), dot(&minus(a, b), p)));
    project_on_plane(p: 3, a: 3, b: 3, c: 3;) [[0, 2, 1, 3] => 1, [0, 2, 3, 1] => 1]
        projection(p, a, &[b, c]);
    barycentric2d(p: 2, a: 2, b: 2, c: 2;) [] weights(p, &[a, b, c]);
    barycentric3d(p: 3, a: 3, b: 3, c: 3, d: 3;) [] weights(p, &[a, b, c, d]);
    triangle_area(a: 2, b: 2, c: 2;) [[1, 0, 2] => -1, [1, 2, 0] => 1]
        vec![shadow([a, b, c], [0, 1]) * 0.5];
    triangle_normal(a: 3, b: 3, c: 3;) [[1, 0, 2] => -1, [1, 2, 0] => 1] shadows([a, b, c]);
    triangle_unit_normal(a: 3, b: 3, c: 3;) [[1, 0, 2] => -1, [1, 2, 0] => 1]
        direction_cosines(&shadows([a, b, c]));
    tetrahedron_volume(a: 3, b: 3, c: 3, d: 3;) [[1, 0, 2, 3] => -1, [1, 2, 3, 0] => -1]
        vec![dot(&shadows([a, b, c]), &minus(a, d)) / 6.0];
}

#[test]
fn every_triangle_of_one_circle_has_the_same_centre() {
    // (3x - 1)² + (3y - 1)² = 2210, far from the origin.
    let on_circle = |&[x, y]: &[i32; 2]| (3 * x - 1).pow(2) + (3 * y - 1).pow(2) == 2210;
    let lattice = (-20..20).flat_map(|x| (-20..20).map(move |y| [x, y]));
    let points: Vec<_> = lattice.filter(on_circle).map(|p| p.map(|x| x + 5_400_000)).collect();
    assert_eq!(points.len(), 8);
    for corners in points.windows(3) {
        let centre = constructions::circumcentre2d(corners[0], corners[1], corners[2]);
        assert_eq!(centre, [16_200_001.0 / 3.0; 2]);
    }
}
