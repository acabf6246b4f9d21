//! The stand-in for `robust`, against that crate where it is right and the oracle elsewhere.

use predgen_runtime::{Sign, robust as ours};
use predgen_tests::inputs::Generator;
use predgen_tests::oracle::{exact, in_sphere, orientation};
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
            let oracle = &|x: &[f64]| $oracle(&exact(x).chunks($n).collect::<Vec<_>>()).sign();
            let mut random = seeded(1);
            for workload in Workload::ALL.repeat(10) {
                let mut x = workload.call($figure, $n, &mut random);
                let (own, theirs) = (call!(ours::$name $points, $n, x), call!(robust::$name $points, $n, x));
                assert_eq!(Sign::of(own), Sign::of(theirs));
                assert!((own - theirs).abs() <= 1e-9 * theirs.abs() + 1e-12, "{own} and {theirs}");
                let shape = &vec![$n; x.len() / $n];
                for x in (Generator { shape, figure: None, oracle }).variations(&x, &mut random) {
                    let own = call!(ours::$name $points, $n, x);
                    assert!(own.is_finite() && Sign::of(own) == oracle(&x), "{own} at {x:?}");
                }
                x[1] = f64::INFINITY;
                assert!(call!(ours::$name $points, $n, x).is_nan());
            }
        }
    };
}

compare!(orient2d(a, b, c), 2, Figure::Flat, orientation);
compare!(orient3d(a, b, c, d), 3, Figure::Flat, orientation);
compare!(incircle(a, b, c, d), 2, Figure::Round, in_sphere);
compare!(insphere(a, b, c, d, e), 3, Figure::Round, in_sphere);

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
