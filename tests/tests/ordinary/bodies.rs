use predgen_runtime::{ErrorKind, Sign, construction, predicate};

const TOLERANCE: f64 = 1.0 / 3.0;
const BROKEN: f64 = f64::NAN;

mod units {
    pub const METRE: f64 = 0.1 * 3.0;
}

#[predicate]
fn near(p: &(f64, f64), q: [f64; 2]) -> bool {
    let mut gap: [f64; 2] = (p.0 - q.x(), (*p).1 - q.y).into();
    gap.dot(&gap).sqrt() <= TOLERANCE * units::METRE / crate::bodies::units::METRE
}

#[predicate]
fn spoiled(x: f64) -> Sign {
    x + BROKEN
}

#[test]
fn constants_are_taken_exactly() {
    let third: f64 = 1.0 / 3.0;
    assert!(near(&(third, 0.0), [0.0; 2]) && !near(&(third, 1e-300), [0.0; 2]));
    assert!(matches!(
        spoiled::try_call(1.0).unwrap_err().kind(),
        ErrorKind::NonFinite { argument: "BROKEN", .. }
    ));

    const LOCAL: f64 = 2.5;
    #[predicate]
    fn beyond(x: f64) -> Sign {
        x * f64::EPSILON * std::f64::consts::PI - LOCAL * f64::EPSILON * core::f64::consts::PI
    }
    assert_eq!([2.5, 2.5_f64.next_up()].map(beyond), [Sign::Zero, Sign::Positive]);
    assert_eq!(beyond::perturbed([0], 2.5), Sign::Positive);
    let mut signs = [Sign::Zero; 2];
    beyond::batch(&[2.0, 3.0], &mut signs);
    assert_eq!(signs, [Sign::Negative, Sign::Positive]);
}

#[construction]
fn measures(a: [f64; 2], b: [f64; 2]) -> [f64; 8] {
    let ([ax, _], Pt { y, .. }) = (a, b);
    let (low, high) = if ax < y { (a, b) } else { (b, a) };
    [
        a.length_squared(),
        b.norm_squared().max(1),
        a.length(),
        a.perp_dot(b),
        a.distance(b),
        a.normalize().x,
        f64::abs(-y).powi(2),
        (high - low).y,
    ]
}

#[test]
fn methods_and_patterns() {
    assert_eq!(measures([3.0, 4.0], [6.0, 8.0]), [25.0, 100.0, 5.0, 0.0, 5.0, 0.6, 64.0, 4.0]);
}

#[construction]
fn habits(a: [f64; 2], b: [f64; 2], t: f64) -> [f64; 6] {
    let mid = a.midpoint(b);
    [a.x.hypot(a.y), t.clamp(0.0, 1.0), a.lerp(b, t).y, mid.x, t.mul_add(3, 1), t.recip()]
}

#[predicate]
fn by_x_then_y(a: [f64; 2], b: [f64; 2]) -> std::cmp::Ordering {
    a.x.partial_cmp(&b.x).unwrap().then(a.y.cmp(&b.y))
}

#[test]
fn methods_of_rusts_floats() {
    assert_eq!(habits([3.0, 4.0], [6.0, 8.0], 2.0), [5.0, 1.0, 12.0, 4.5, 7.0, 0.5]);
    assert_eq!(habits([0.0; 2], [f64::MAX; 2], -0.5)[1..4], [0.0, f64::MAX / -2.0, f64::MAX / 2.0]);
    for (a, b) in [([1.0, 5.0], [2.0, 0.0]), ([1.0, 5.0], [1.0, 0.0]), ([1.0, 5.0], [1.0, 5.0])] {
        assert_eq!(Some(by_x_then_y(a, b)), a.partial_cmp(&b));
    }
}
