//! The composed tests on small grids, against parameters along the segments and barycentric
//! coordinates, which involve no orientation.

use std::collections::HashSet;

use predgen_runtime::Sign;
use predgen_runtime::constructions::{SegmentIntersection, segment_intersection};
use predgen_runtime::predicates::*;
use predgen_tests::oracle::*;
use predgen_workloads::{Random, seeded};
use rand::RngExt;

fn grid<const N: usize, const K: usize>(random: &mut Random) -> [[f64; N]; K] {
    [[0; N]; K].map(|point| point.map(|_| f64::from(random.random_range(0..4)) * 0.25))
}

fn sign(value: &Exact) -> Sign {
    value.sign().expect("a defined value")
}

/// The barycentric coordinates of the projection of `p`, unless the corners are collinear, and
/// whether `p` is its own projection.
pub fn barycentric(p: &[Exact], [a, b, c]: [&[Exact]; 3]) -> Option<([Exact; 3], bool)> {
    let (u, v, w) = (minus(b, a), minus(c, a), minus(p, a));
    let [s, t] = <[Exact; 2]>::try_from(solve(
        &[&u, &v].map(|edge| (vec![dot(edge, &u), dot(edge, &v)], dot(edge, &w))),
    ))
    .ok()?;
    let in_plane = (dot(&w, &w) - &s * dot(&u, &w) - &t * dot(&v, &w)).sign()?.is_zero();
    Some(([-(&s + &t) + 1.0, s, t], in_plane))
}

fn part(weights: &[Exact; 3]) -> Option<TrianglePart> {
    use Sign::{Positive as P, Zero as Z};
    use TrianglePart::*;
    Some(match weights.each_ref().map(sign) {
        [P, P, P] => Interior,
        [Z, P, P] => Edge(0),
        [P, Z, P] => Edge(1),
        [P, P, Z] => Edge(2),
        [P, Z, Z] => Vertex(0),
        [Z, P, Z] => Vertex(1),
        [Z, Z, P] => Vertex(2),
        _ => return None,
    })
}

#[test]
fn points_in_triangles() {
    let (mut random, mut seen) = (seeded(1), HashSet::new());
    for _ in 0..3000 {
        let points @ [p, a, b, c] = grid::<2, 4>(&mut random);
        let [x, corners @ ..] = points.map(|point| exact(&point));
        let expected = match barycentric(&x, corners.each_ref().map(Vec::as_slice)) {
            None => PointInTriangle::DegenerateTriangle,
            Some((weights, _)) => {
                part(&weights).map_or(PointInTriangle::Outside, PointInTriangle::On)
            }
        };
        assert_eq!(point_in_triangle(p, a, b, c), expected, "{points:?}");
        seen.insert(expected);
    }
    assert_eq!(seen.len(), 9);
}

pub fn is_on(p: &[Exact], a: &[Exact], b: &[Exact]) -> bool {
    // Equality in the Cauchy-Schwarz inequality, with opposite directions.
    let along = dot(&minus(a, p), &minus(b, p));
    !sign(&along).is_positive()
        && sign(&(along.pow(2) - distance2(a, p) * distance2(b, p))).is_zero()
}

#[test]
fn segments() {
    let (mut random, mut seen) = (seeded(2), HashSet::new());
    for _ in 0..4000 {
        let points = grid::<2, 4>(&mut random);
        let [a, b, c, d] = &points.map(|point| exact(&point));
        let on_both = |p: &[Exact]| is_on(p, a, b) && is_on(p, c, d);
        let mut shared_ends: Vec<[f64; 2]> =
            points.into_iter().filter(|end| on_both(&exact(end))).collect();
        shared_ends.dedup();
        let meeting = solve(&[plane_through(&[a, b]), plane_through(&[c, d])]);
        let expected = match shared_ends[..] {
            [] if meeting[0].sign().is_some() && on_both(&meeting) => SegmentSegment::Crossing,
            [] => SegmentSegment::Disjoint,
            [end] if points[..2].contains(&end) && points[2..].contains(&end) => {
                SegmentSegment::SharedEnd
            }
            [_] => SegmentSegment::Touching,
            _ => SegmentSegment::Overlapping,
        };
        assert_eq!(
            segment_segment(points[0], points[1], points[2], points[3]),
            expected,
            "{points:?}"
        );
        seen.insert(expected);
    }
    assert_eq!(seen.len(), 5);
}

fn shared_by(points: [[f64; 2]; 4]) -> SegmentIntersection {
    let [a, b, c, d] = &points.map(|point| exact(&point));
    let on_both = |p: &[Exact]| p[0].sign().is_some() && is_on(p, a, b) && is_on(p, c, d);
    let meeting = solve(&[plane_through(&[a, b]), plane_through(&[c, d])]);
    let candidates = [a, b, c, d, &meeting].into_iter().filter(|point| on_both(point));
    let mut shared: Vec<_> = candidates.map(|p| [p[0].to_f64(), p[1].to_f64()]).collect();
    shared.sort_by(|p, q| p.partial_cmp(q).unwrap());
    shared.dedup();
    match shared[..] {
        [] => SegmentIntersection::Disjoint,
        [point] => SegmentIntersection::Point(point),
        [start, .., end] => SegmentIntersection::Overlap(start, end),
    }
}

#[test]
fn what_segments_share() {
    let (mut random, mut seen) = (seeded(4), HashSet::new());
    for round in 0..3000 {
        let unit = [1.0, -0.4, 1e-322, 1.7e308, 1e-170][round % 5];
        // Zeros of both signs.
        let place =
            |x: f64| (x - 0.25) * unit * if x == 0.25 && random.random() { -1.0 } else { 1.0 };
        let mut points = grid::<2, 4>(&mut seeded(round as u64));
        let placed: Vec<f64> = points.as_flattened().iter().copied().map(place).collect();
        points.as_flattened_mut().copy_from_slice(&placed);

        let (expected, [a, b, c, d]) = (shared_by(points), points);
        for [a, b, c, d] in [[a, b, c, d], [b, a, c, d], [d, c, a, b]] {
            let found = segment_intersection(a, b, c, d).unwrap();
            // The text tells -0.0 from 0.0.
            assert_eq!(format!("{found:?}"), format!("{expected:?}"), "{points:?}");
        }
        if let SegmentIntersection::Point(x) = expected {
            let is_between = |p: [f64; 2], q: [f64; 2], axis: usize| {
                (p[axis].min(q[axis])..=p[axis].max(q[axis])).contains(&x[axis])
            };
            assert!((0..2).all(|axis| is_between(a, b, axis) && is_between(c, d, axis)));
        }
        seen.insert(segment_segment(a, b, c, d));
    }
    assert_eq!(seen.len(), 5);

    let error = segment_intersection([0, 0], [1, 0], [0, 5], [f64::NAN, 5.0]).unwrap_err();
    assert_eq!(error.to_string(), "argument `d` is not finite (it holds NaN or infinity)");
}

fn segment_meets_triangle(p: &[Exact], q: &[Exact], corners: [&[Exact]; 3]) -> SegmentTriangle {
    let (Some((from, p_in_plane)), Some((to, q_in_plane))) =
        (barycentric(p, corners), barycentric(q, corners))
    else {
        return SegmentTriangle::DegenerateTriangle;
    };
    if p_in_plane && q_in_plane {
        // If they meet, they do so at an end, or where one coordinate vanishes.
        let roots = (0..3).map(|corner| &from[corner] / (&from[corner] - &to[corner]));
        let within = |t: &Exact| (t * (t - 1.0)).sign().is_some_and(|sign| !sign.is_positive());
        let inside = |t: Exact| {
            part(&[0, 1, 2].map(|corner| &from[corner] + (&to[corner] - &from[corner]) * &t))
                .is_some()
        };
        let meets = roots.chain([0.0.into(), 1.0.into()]).filter(within).any(inside);
        return if meets { SegmentTriangle::Coplanar } else { SegmentTriangle::Disjoint };
    }
    let x = line_meets(p, q, &plane_through(&corners));
    let hit = (x[0].sign().is_some() && is_on(&x, p, q))
        .then(|| part(&barycentric(&x, corners)?.0))
        .flatten();
    let outcome = if p_in_plane || q_in_plane {
        SegmentTriangle::Touching
    } else {
        SegmentTriangle::Crossing
    };
    hit.map_or(SegmentTriangle::Disjoint, outcome)
}

#[test]
fn segments_and_triangles() {
    let (mut random, mut seen) = (seeded(3), HashSet::new());
    for round in 0..5000 {
        let mut points = grid::<3, 5>(&mut random);
        let [p, _, a, b, c] = points;
        // A point of the triangle, on its boundary more often than not.
        let [s, t] =
            [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [0.5, 0.0], [0.0, 0.5], [0.5, 0.5], [0.25, 0.25]]
                [round % 7];
        let target = |axis: usize| a[axis] + s * (b[axis] - a[axis]) + t * (c[axis] - a[axis]);
        match round % 5 {
            0 => points[1] = std::array::from_fn(target),
            1 => points[1] = std::array::from_fn(|axis| 2.0 * target(axis) - p[axis]),
            2 => points.iter_mut().for_each(|point| point[round % 3] = 0.5),
            _ => {}
        }
        let [x, y, corners @ ..] = points.map(|point| exact(&point));
        let expected = segment_meets_triangle(&x, &y, corners.each_ref().map(Vec::as_slice));
        let [p, q, a, b, c] = points;
        assert_eq!(segment_triangle(p, q, a, b, c), expected, "{points:?}");
        seen.insert(expected);
    }
    assert_eq!(seen.len(), 17);
}

#[test]
#[should_panic(expected = "point_in_triangle: argument `p` is not finite")]
fn nan_is_refused_even_where_the_answer_does_not_need_it() {
    let _ = point_in_triangle([f64::NAN, 0.0], [0, 0], [0, 0], [0, 0]);
}
