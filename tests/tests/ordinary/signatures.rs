use std::cmp::Ordering;

use predgen_runtime::{Point, Point as Position, Sign, Stage, construction, predicate};

/// Floats give this turn as zero.
const TURN: [[f64; 2]; 3] = [[0.0, 0.0], [1e-200, 0.0], [0.0, 1e-200]];

type Real = f64;
type Pt = [Real; 2];

struct Site {
    east: f64,
    north: f64,
}

impl Point<2> for Site {
    fn coords(&self) -> [f64; 2] {
        [self.east, self.north]
    }
}

#[predicate]
fn generic<'a, P: Point<2> + Copy, Q>(a: P, b: &'a Q, c: impl Position<2> + Send) -> Ordering
where
    Q: Point<2> + ?Sized,
{
    cross(b - a, c - a)
}

#[predicate(types(Real = f64, Pt = [Real; 2], Site = Point<2>))]
fn named(a: Pt, b: &Site, c: Site, scale: Real) -> Sign {
    cross(b - a, c - a) * scale
}

#[test]
fn generics_and_the_users_own_types() {
    let [a, b, c] = TURN;
    let site = |[east, north]: [f64; 2]| Site { east, north };
    assert_eq!(generic(a, &site(b) as &dyn Point<2>, (c[0], c[1])), Ordering::Greater);
    assert_eq!(generic::try_call(b, &a, c), Ok(Ordering::Less));
    assert_eq!(named(a, &site(b), site(c), -1.0), Sign::Negative);
}

/// It cannot be copied.
struct Metres(f32);

impl From<Metres> for f64 {
    fn from(Metres(value): Metres) -> Self {
        value.into()
    }
}

#[construction]
fn scaled<T: Into<f64>>(
    v: [T; 2],
    (by, plus): (T, f64),
    over: &(impl Into<f64> + Copy),
) -> [f64; 2] {
    (v * by.into() + [plus, 0]) / over
}

#[test]
fn whatever_converts_to_a_float() {
    assert_eq!(scaled([Metres(1.0), Metres(2.0)], (Metres(0.5), 0.5), &3_u8), [1.0 / 3.0; 2]);
    assert_eq!(scaled::try_call([1, 2], (2_u8, 1.0), &2.0), Ok([1.5, 2.0]));
}

#[predicate]
fn triangle(t: [[f64; 2]; 3]) -> Sign {
    det![t[0], 1; t[1], 1; t[2], 1]
}

#[predicate]
fn corners([a, b, c]: &[impl Point<2>; 3]) -> Sign {
    cross(b - a, c - a)
}

#[predicate(perturb(disc))]
fn outside((x, y): (f64, f64), disc: ([f32; 2], i8), _: u8) -> Sign {
    let (centre, radius) = disc;
    norm2([x, y] - centre) - radius ^ 2 + disc.0.1 * 0
}

#[test]
fn tuples_arrays_of_points_and_patterns() {
    assert_eq!([triangle(TURN), corners(&TURN)], [Sign::Positive; 2]);
    assert_eq!(outside((4.0, 5.0), ([1.0, 1.0], -5), 0), Sign::Zero);
    assert_eq!(outside::perturbed([0, 1], (4.0, 5.0), ([1.0, 1.0], -5), 0), Sign::Negative);
    for ids in [[0, 1, 2], [1, 0, 2], [2, 0, 1]] {
        let p = [1.0, 1.0];
        assert_eq!(
            triangle::perturbed(ids, [p; 3]),
            predgen_runtime::predicates::orient2d::perturbed(ids, p, p, p)
        );
    }
    let error = triangle::try_call([[0.0; 2], [f64::NAN; 2], [0.0; 2]]).unwrap_err();
    assert!(error.to_string().contains("`t_1`"), "{error}");

    let bounded = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]]
        .map(|p| predgen_runtime::Bounded::<2, 1>::new(p).unwrap());
    assert_eq!(corners::traced(&bounded).1, Stage::Conservative);
}

#[test]
fn every_integer_is_exact_at_its_ends() {
    macro_rules! check {
        ($($integer:ident),+) => {$({
            #[predicate]
            fn minor(a: $integer, b: $integer, c: $integer) -> Sign {
                b * b - a * c
            }
            #[predicate]
            fn above(a: $integer, x: f64) -> Sign {
                a - x
            }
            for low in [$integer::MIN, $integer::MAX - 2] {
                assert_eq!(minor(low, low + 1, low + 2), Sign::Positive);
                assert_eq!(minor::exact(low + 1, low + 1, low + 1), Sign::Zero);
            }
            let (top, is_rounded) = ($integer::MAX as f64, $integer::BITS > 53);
            assert_eq!(above($integer::MAX, top), if is_rounded { Sign::Negative } else { Sign::Zero });
            assert_eq!(above($integer::MAX, top.next_down()), Sign::Positive);
        })+};
    }
    check!(i8, u8, i16, u16, i32, u32, i64, u64, isize, usize, i128, u128);
}

#[predicate(dimensions(2, 3, 5))]
fn closer<const N: usize>(p: [f64; N], a: &impl Point<N>, b: [f64; N]) -> bool {
    norm2(a - p) < norm2(b - p)
}

#[predicate(dimensions(1, 2, 3))]
mod any_dimension {
    #[formula]
    fn middle<const D: usize>([a, b]: [[f64; D]; 2]) -> [f64; D] {
        (a + b) / 2
    }

    #[construction]
    pub fn shrunk<const D: usize>(ends: [[f64; D]; 2]) -> [f32; D] {
        middle(ends) / D
    }
}

#[test]
fn one_definition_serves_several_dimensions() {
    assert!(closer([0.0; 2], &[1e-200, 0.0], [0.0, 2e-200]));
    assert!(!closer([0.0; 5], &[1e200; 5], [1e200; 5]));
    assert_eq!(closer::try_sign([0.0; 3], &[1.0; 3], [-1.0; 3]), Ok(Sign::Zero));
    assert_eq!(closer::d2::perturbed([0, 1, 2], [0.0; 2], &[1.0; 2], [1.0; 2]), Sign::Positive);
    assert_eq!(any_dimension::shrunk([[1.0, 0.0, 3.0], [1.0, 0.0, 3.0]]), [1.0 / 3.0, 0.0, 1.0]);
    assert_eq!(any_dimension::shrunk::bounds([[1.0], [2.0]]), ([1.5], [1.5]));
}
