//! What a definition may take and give: structs, options, tuples, flags and axes.

use std::cmp::Ordering;

use predgen_runtime::{ErrorKind, Point, Sign, Stage, construction, predicate};

#[derive(Clone, Copy, Debug, PartialEq)]
struct Circle {
    centre: [f64; 2],
    radius: f64,
}

#[construction(types(Circle = { centre: [f64; 2], radius: f64 }))]
fn grown(Circle { centre, radius }: &Circle, towards: [f64; 2]) -> Circle {
    Circle { centre: centre.lerp(towards, 0.5), radius: radius + centre.distance(towards) / 2.0 }
}

#[test]
fn a_struct_goes_in_and_comes_out() {
    let small = Circle { centre: [0.0, 0.0], radius: 1e-300 };
    assert_eq!(grown(&small, [6e300, 8e300]).centre, [3e300, 4e300]);
    assert_eq!(grown(&small, [6.0, 8.0]), Circle { centre: [3.0, 4.0], radius: 5.0 });
    let error = grown::try_call(&Circle { radius: f64::NAN, ..small }, [0.0; 2]).unwrap_err();
    assert!(error.to_string().starts_with("grown: argument `radius` is not finite"), "{error}");
}

#[predicate]
mod boxes {
    #[derive(Clone, Copy, Debug, PartialEq)]
    pub struct Corner {
        pub x: f64,
        pub y: f64,
    }

    #[derive(Clone, Debug, PartialEq)]
    pub struct Bounds {
        pub min: Corner,
        pub max: Corner,
    }

    /// A definition reads only the fields that hold numbers.
    pub struct Labelled {
        pub label: String,
        pub bounds: Bounds,
    }

    #[construction]
    pub fn overlap(a: &Bounds, b: &Bounds) -> Option<Bounds> {
        let mut both = a.clone();
        both.min = a.min.max(b.min);
        both.max.x = a.max.x.min(b.max.x);
        both.max.y = a.max.y.min(b.max.y);
        (both.min.x <= both.max.x && both.min.y <= both.max.y).then_some(both)
    }

    #[construction]
    pub fn shared_area(a: &Labelled, b: &Bounds) -> Option<f64> {
        let Bounds { min, max } = overlap(&a.bounds, b)?;
        Some((max.x - min.x) * (max.y - min.y))
    }
}

#[test]
fn a_module_knows_its_own_structs() {
    use boxes::{Bounds, Corner, Labelled};
    let square =
        |low, high| Bounds { min: Corner { x: low, y: low }, max: Corner { x: high, y: high } };
    assert_eq!(boxes::overlap(&square(0.0, 2.0), &square(1.0, 3.0)), Some(square(1.0, 2.0)));
    assert_eq!(boxes::overlap(&square(0.0, 1.0), &square(1_f64.next_up(), 3.0)), None);
    let plot = Labelled { label: "plot".into(), bounds: square(0.0, 4.0) };
    assert_eq!(boxes::shared_area(&plot, &square(1.0, 9.0)), Some(9.0), "{}", plot.label);
    assert_eq!(boxes::shared_area(&plot, &square(5.0, 9.0)), None);
}

mod outer {
    pub mod inner {
        use predgen_runtime::predicate;

        pub(crate) struct Wide(pub f64);
        pub(super) struct Narrow(pub f64);

        #[predicate(types(Wide = { 0: f64 }))]
        pub(crate) fn is_wide(gap: Wide) -> bool {
            gap.0 > 1.0
        }

        #[predicate(types(Narrow = { 0: f64 }))]
        pub(super) fn is_narrow(gap: Narrow) -> bool {
            gap.0 < 1.0
        }
    }

    pub fn half_is_narrow() -> bool {
        inner::is_narrow::try_call(inner::Narrow(0.5)).unwrap()
    }
}

#[test]
fn the_variants_reach_as_far_as_the_function() {
    assert_eq!(outer::inner::is_wide::try_call(outer::inner::Wide(0.5)), Ok(false));
    assert!(outer::half_is_narrow());
    let at = boxes::Corner { x: 0.0, y: 0.0 };
    let point = boxes::Bounds { min: at, max: at };
    assert_eq!(boxes::overlap::try_call(&point, &point), Ok(Some(point)));
}

#[test]
fn a_struct_may_be_local_to_a_function() {
    #[derive(Debug, PartialEq)]
    struct Pair(f64, bool);

    #[construction(types(Pair = { 0: f64, 1: bool }))]
    fn third(Pair(x, flips): Pair) -> Pair {
        Pair(if flips { -x / 3.0 } else { x / 3.0 }, !flips)
    }
    assert_eq!(third(Pair(1.0, true)), Pair(-1.0 / 3.0, false));
}

#[construction]
fn roots(a: f64, b: f64, c: f64) -> Option<(f64, Option<f64>)> {
    let discriminant = b * b - 4.0 * a * c;
    match discriminant.partial_cmp(&0.0)? {
        Ordering::Less => None,
        Ordering::Equal => Some((-b / (2.0 * a), None)),
        Ordering::Greater => {
            let [low, high] = [-1.0, 1.0].map(|side| (side * discriminant.sqrt() - b) / (2.0 * a));
            Some((low, Some(high)))
        }
    }
}

#[test]
fn none_is_an_answer_and_no_error() {
    assert_eq!(roots(1.0, 0.0, -2.0), Some((-2_f64.sqrt(), Some(2_f64.sqrt()))));
    assert_eq!(roots(1.0, -2.0, 1.0), Some((1.0, None)));
    assert_eq!(roots::try_call(1.0, -2.0, 1_f64.next_up()), Ok(None));
    assert_eq!(roots::try_call(0.0, 1.0, 1.0).unwrap_err().kind(), ErrorKind::ZeroDenominator);
    // Floats lose the small root altogether.
    assert_eq!(roots(1.0, -1e100, 1.0), Some((1.0 / 1e100, Some(1e100))));
    assert_eq!(roots::traced(1.0, 0.0, 1.0), (None, Stage::SemiStatic));
}

#[test]
fn batches_give_what_calls_give() {
    let last = [-2.0, 0.0, 1.0];
    let expected = last.map(|c| roots(1.0, 0.0, c));
    let mut found = [[Some((9.0, None)); 3]; 3];
    roots::batch(1.0, 0.0, &last, &mut found[0]);
    roots::batch_calls(last.map(|c| (1.0, 0.0, c)), &mut found[1]);
    roots::batch_indexed(&last, &[[2, 1, 0], [2, 1, 1], [2, 1, 2]], &mut found[2]);
    assert_eq!(found, [expected; 3]);
    let error = roots::try_batch(1.0, 0.0, &[1.0, f64::NAN, 1.0], &mut found[0]).unwrap_err();
    assert!(error.to_string().starts_with("roots: at position 1 of the batch"), "{error}");
}

#[predicate]
fn turn_along(a: impl Point<3>, b: impl Point<3>, c: impl Point<3>, axis: usize) -> Sign {
    let (u, v) = ((axis + 1) % 3, (axis + 2) % 3);
    predicates::orient2d([a[u], a[v]], [b[u], b[v]], [c[u], c[v]])
}

#[predicate]
fn is_beyond(p: [f64; 3], limit: f64, axis: u8, side: Sign, is_strict: bool) -> bool {
    let found = (p[axis as usize] - limit).sign();
    found == side || !is_strict && found == Sign::Zero
}

#[test]
fn flags_and_axes_are_given_at_run_time() {
    let (a, b, c) = ([0.0; 3], [1e-200, 0.0, 0.0], [0.0, 1e-200, 1e-200]);
    let signs = [0, 1, 2].map(|axis| turn_along(a, b, c, axis));
    assert_eq!(signs, [Sign::Zero, Sign::Negative, Sign::Positive]);
    let p = [1.0, 2.0, 3.0];
    let found = |side, is_strict| [0, 1, 2].map(|axis| is_beyond(p, 2.0, axis, side, is_strict));
    assert_eq!(found(Sign::Positive, true), [false, false, true]);
    assert_eq!(found(Sign::Negative, false), [true, true, false]);
    let error = is_beyond::try_call(p, 2.0, 3, Sign::Zero, true).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::IndexOutOfBounds);
}

#[construction]
fn whole(n: f64, d: f64) -> (f64, f64, f64, f64, i64, u8) {
    let x = n / d;
    (x.floor(), x.ceil(), x.round(), x.trunc(), x as i64, x.abs().round() as u8)
}

#[test]
fn the_last_step_rounds_the_exact_number() {
    assert_eq!(whole(-5.0, 2.0), (-3.0, -2.0, -3.0, -2.0, -2, 3));
    assert_eq!(whole(5.0, 2.0), (2.0, 3.0, 3.0, 2.0, 2, 3));
    // The float 0.1 is a little more than a tenth, which float division rounds away.
    assert_eq!(whole(1.0, 0.1), (9.0, 10.0, 10.0, 9.0, 9, 10));
    assert_eq!(whole(256.5, 1.0), (256.0, 257.0, 257.0, 256.0, 256, u8::MAX));
    assert_eq!(whole::try_call(1e300, 1.0).unwrap_err().kind(), ErrorKind::IntegerOutOfRange);
}

#[construction(dimensions(2, 3))]
fn extent<const N: usize>(points: [[f64; N]; 3]) -> ([f64; N], Ordering) {
    let (mut low, mut high) = (points[0], points[0]);
    for point in &points[1..] {
        (low, high) = (low.min(*point), high.max(*point));
    }
    let size = high - low;
    (size, size[0].total_cmp(&size[N - 1]))
}

#[test]
fn a_tuple_in_each_dimension() {
    assert_eq!(extent([[0.0, 1.0], [2.0, 0.0], [-1.0, 3.0]]), ([3.0, 3.0], Ordering::Equal));
    let found = extent([[0.0, 0.0, -1e-30], [1.0, 0.0, 1.0], [0.0, 2.0, 0.0]]);
    assert_eq!(found, ([1.0, 2.0, 1.0], Ordering::Less));
}

mod imported {
    use predgen_runtime::predicate;
    use predgen_runtime::predicates::orient2d;

    #[predicate]
    pub fn is_convex(ring: [[f64; 2]; 4]) -> bool {
        (0..4).all(|i| orient2d(ring[i], ring[(i + 1) % 4], ring[(i + 2) % 4]) == Sign::Positive)
    }
}

#[test]
fn a_ready_made_predicate_is_called_by_its_imported_name() {
    assert!(imported::is_convex([[0.0, 0.0], [1.0, -1e-300], [2.0, 0.0], [1.0, 1.0]]));
    assert!(!imported::is_convex([[0.0, 0.0], [1.0, 0.0], [2.0, 0.0], [1.0, 1.0]]));
}
