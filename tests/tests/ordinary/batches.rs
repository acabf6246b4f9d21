use predgen_runtime::predicates::orient2d;
use predgen_runtime::{ErrorKind, Point, PointSet, Sign, construction, predicate};
use predgen_workloads::seeded;
use rand::RngExt;

/// So many, on so small a grid, that blocks end and calls are degenerate.
fn points() -> Vec<[f64; 2]> {
    let mut random = seeded(1);
    (0..2100).map(|_| [0; 2].map(|_| 0.1 * f64::from(random.random_range(0..4)))).collect()
}

#[test]
fn columns_and_calls_give_the_scalar_signs() {
    let (points, a, b) = (points(), [0.0, 0.0], [0.1, 0.1]);
    let [xs, mut ys] =
        [0, 1].map(|axis| points.iter().map(|point| point[axis]).collect::<Vec<_>>());
    let mut signs = vec![Sign::Zero; points.len()];
    orient2d::batch_columns(a, b, [&xs, &ys], &mut signs);
    assert!(points.iter().map(|p| orient2d(a, b, p)).eq(signs.iter().copied()));

    let calls = || points.iter().zip(points.iter().rev()).map(|(p, q)| (p, b, q));
    orient2d::batch_calls(calls(), &mut signs);
    assert!(calls().map(|(p, b, q)| orient2d(p, b, q)).eq(signs.iter().copied()));

    ys[2000] = f64::NAN;
    let spoiled = xs.iter().zip(&ys).map(|(&x, &y)| ([x, y], a, b));
    assert_eq!(orient2d::try_batch_calls(spoiled, &mut signs).unwrap_err().position(), Some(2000));
    assert_eq!(
        orient2d::try_batch_columns(a, b, [&xs, &ys], &mut signs).unwrap_err().position(),
        Some(2000)
    );
    for result in [
        orient2d::try_batch_columns(a, b, [&xs, &ys[1..]], &mut signs),
        orient2d::try_batch_calls(calls().skip(1), &mut signs),
        orient2d::try_batch_calls(calls().cycle(), &mut signs),
    ] {
        assert!(matches!(result.unwrap_err().kind(), ErrorKind::LengthMismatch { .. }));
    }
}

#[construction]
fn centroid(t: &[impl Point<2>; 3]) -> [f64; 2] {
    (t[0] + t[1] + t[2]) / 3
}

#[predicate]
fn apart(ends: (&impl Point<2>, [f32; 2]), limit: i64) -> Sign {
    norm2(ends.0 - ends.1) - limit
}

#[test]
fn nested_arguments_have_batches_too() {
    let (points, mut values) = (points(), [[0.0; 2]; 700]);
    let triangles = points.as_chunks::<3>().0;
    centroid::batch(triangles, &mut values);
    assert!(triangles.iter().map(centroid).eq(values));

    let (ends, mut signs) = ((&[3.0, 4.0], [0.0; 2]), [Sign::Zero; 3]);
    apart::batch(ends, &[24, 25, 26], &mut signs);
    assert_eq!(signs, [Sign::Positive, Sign::Zero, Sign::Negative]);
    apart::batch_calls([26, 25, 24].map(|limit| (ends, limit)), &mut signs);
    assert_eq!(signs, [Sign::Negative, Sign::Zero, Sign::Positive]);
}

#[test]
fn a_set_is_collected_indexed_and_batched() {
    let set: PointSet<2> = [(0, 0), (3, 0), (0, -8)].into_iter().collect();
    assert_eq!((set[2], set.bound()), ([0.0, -8.0], 8.0));
    let mut signs = [Sign::Zero; 2];
    orient2d::batch_indexed(&set, &[[0, 1, 2], [1, 0, 2]], &mut signs);
    assert_eq!(signs, [Sign::Negative, Sign::Positive]);
}

#[test]
#[should_panic = "point 1 of the set"]
fn a_set_collects_only_finite_points() {
    let _ = PointSet::from_iter([[0.0], [f64::INFINITY]]);
}
