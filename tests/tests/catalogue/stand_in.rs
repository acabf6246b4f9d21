//! The stand-in for `robust`, against that crate where it is right and the oracle elsewhere.

use predgen_runtime::{Sign, robust as ours};
use predgen_tests::expected::{check_estimates, is_within};
use predgen_tests::inputs::Generator;
use predgen_tests::oracle::{distance2, exact, in_sphere, minus, orientation};
use predgen_workloads::{Figure, Workload, seeded};

macro_rules! call {
    ($library:ident::$name:ident($($point:ident),+), 2, $x:expr) => {{
        let &[$($point),+] = $x.as_chunks::<2>().0 else { unreachable!() };
        $library::$name($($library::Coord { x: $point[0], y: $point[1] }),+)
    }};
    ($library:ident::$name:ident($($point:ident),+), 3, $x:expr) => {{
        let &[$($point),+] = $x.as_chunks::<3>().0 else { unreachable!() };
        $library::$name($($library::Coord3D { x: $point[0], y: $point[1], z: $point[2] }),+)
    }};
}

macro_rules! compare {
    ($name:ident $points:tt, $n:tt, $figure:expr, $oracle:ident) => {
        #[test]
        fn $name() {
            let value = |x: &[f64]| $oracle(&exact(x).chunks($n).collect::<Vec<_>>());
            let (oracle, mut close) = (&|x: &[f64]| value(x).sign(), 0);
            let mut random = seeded(1);
            for workload in Workload::ALL.repeat(10) {
                let mut x = workload.call($figure, $n, &mut random);
                let (own, theirs) = (call!(ours::$name $points, $n, x), call!(robust::$name $points, $n, x));
                assert_eq!(Sign::of(own), Sign::of(theirs));
                assert!((own - theirs).abs() <= 1e-9 * theirs.abs() + 1e-12, "{own} and {theirs}");
                close += usize::from(is_within(0.5, own, &value(&x)));
                let shape = &vec![$n; x.len() / $n];
                for x in (Generator { shape, figure: None, oracle }).variations(&x, &mut random) {
                    check_estimates(stringify!($name), [call!(ours::$name $points, $n, x)], &x, value(&x).digits().unwrap());
                }
                x[1] = f64::INFINITY;
                assert!(call!(ours::$name $points, $n, x).is_nan());
            }
            assert!(close >= 58, "only {close} of 60 are within a factor of two");
        }
    };
}

compare!(orient2d(a, b, c), 2, Figure::Flat, orientation);
compare!(orient3d(a, b, c, d), 3, Figure::Flat, orientation);
compare!(incircle(a, b, c, d), 2, Figure::Round, in_sphere);
compare!(insphere(a, b, c, d, e), 3, Figure::Round, in_sphere);

/// As Delaunay libraries compute it, relative to `c`.
#[test]
fn a_circumcentre_that_divides_by_it_stays_in_reach() {
    let (mut random, mut float_zeros) = (seeded(2), 0);
    for _ in 0..3000 {
        let x = Workload::Near.call(Figure::Flat, 2, &mut random);
        let (area, e) = (call!(ours::orient2d(a, b, c), 2, x), exact(&x));
        let (a, b, c) = (&e[..2], &e[2..4], &e[4..]);
        let above = distance2(a, c) * &minus(b, c)[1] - distance2(b, c) * &minus(a, c)[1];
        let expected = (&above / orientation(&[a, b, c]) * 0.5).to_f64();
        if expected.is_nan() {
            assert_eq!(area, 0.0);
            continue;
        }
        let share = above.to_f64() / (2.0 * area) / expected;
        assert!(share > 0.0 && share < 2.0 + 1e-12, "{share} times too far at {x:?}");
        float_zeros += usize::from((x[0] - x[4]) * (x[3] - x[5]) == (x[1] - x[5]) * (x[2] - x[4]));
    }
    assert!(float_zeros > 100, "floats see the area of too many of these triangles");
}

#[test]
fn coordinates_need_not_be_copy() {
    struct Metres(f32);

    impl From<Metres> for f64 {
        fn from(length: Metres) -> Self {
            length.0.into()
        }
    }

    let [a, b, c] = [[0.0, 0.0], [2.0, 0.0], [0.0, 3.0]]
        .map(|[x, y]| ours::Coord { x: Metres(x), y: Metres(y) });
    assert_eq!(ours::orient2d(a, b, c), 6.0);
}
