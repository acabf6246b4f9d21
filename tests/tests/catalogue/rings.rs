//! Rings and meshes, against integrals over the columns below their edges and faces.

use std::collections::HashSet;

use predgen_runtime::Sign;
use predgen_runtime::constructions::*;
use predgen_tests::inputs::Generator;
use predgen_tests::oracle::*;
use predgen_workloads::{Random, seeded, uniform};

use crate::calls::small_integers;
use crate::intersections::is_on;

const ROUNDS: usize = if cfg!(debug_assertions) { 1 } else { 10 };

/// Lists of `count` points: ordinary, far off, degenerate, and over the whole range of `f64`.
fn point_lists<const N: usize>(count: usize, random: &mut Random) -> Vec<Vec<[f64; N]>> {
    if count == 0 {
        return vec![Vec::new()];
    }
    let generator = Generator { shape: &vec![N; count], figure: None, oracle: &|_| None };
    let mut lists = Vec::new();
    for _ in 0..ROUNDS {
        let easy = uniform(N * count, random);
        lists.push(easy.iter().map(|x| 5.4e6 + 10.0 * x).collect());
        lists.extend(generator.variations(&easy, random));
        for _ in 0..12 {
            let small = small_integers(N * count, random);
            lists.extend([small.iter().map(|x| x * 0.1 + 0.7).collect(), small]);
        }
    }
    lists.iter().map(|list| list.as_chunks().0.to_vec()).collect()
}

fn rings(seed: u64) -> Vec<Vec<[f64; 2]>> {
    let mut random = seeded(seed);
    [0, 1, 2, 3, 4, 5, 9].into_iter().flat_map(|count| point_lists(count, &mut random)).collect()
}

/// The ring itself, closed, begun elsewhere, and reversed, with what each does to the area.
fn spellings(ring: &[[f64; 2]]) -> [(Vec<[f64; 2]>, f64); 4] {
    let (start, rest) = ring.split_at(ring.len().min(1));
    let reversed = ring.iter().rev().copied().collect();
    [
        (ring.to_vec(), 1.0),
        ([ring, start].concat(), 1.0),
        ([rest, start].concat(), 1.0),
        (reversed, -1.0),
    ]
}

fn edges(ring: &[[f64; 2]]) -> impl Iterator<Item = [Vec<Exact>; 2]> {
    (0..ring.len()).map(|index| [index, (index + 1) % ring.len()].map(|end| exact(&ring[end])))
}

/// The integral of a quadratic `f` along the ring against dx, by Simpson's rule.
fn integral(ring: &[[f64; 2]], f: impl Fn(&Exact, &Exact) -> Exact) -> Exact {
    edges(ring).fold(0.0.into(), |sum: Exact, [p, q]| {
        let middle = f(&((&p[0] + &q[0]) * 0.5), &((&p[1] + &q[1]) * 0.5));
        sum + (&q[0] - &p[0]) * (f(&p[0], &p[1]) + middle * 4.0 + f(&q[0], &q[1]))
    }) / 6.0
}

fn area(ring: &[[f64; 2]]) -> Exact {
    -integral(ring, |_, y| y.clone())
}

#[test]
fn areas_and_orientations() {
    for ring in rings(1) {
        let area = area(&ring);
        for (spelling, factor) in spellings(&ring) {
            let expected = &area * factor;
            assert_eq!(
                ring_area(&spelling).map(f64::to_bits),
                Ok(expected.to_f64().to_bits()),
                "{spelling:?}"
            );
            assert_eq!(ring_orientation(&spelling).ok(), expected.sign(), "{spelling:?}");
        }
    }
}

fn check_centroid(ring: &[[f64; 2]]) {
    let (found, area) = (ring_centroid(ring), area(ring));
    let bits = |centroid: Result<[f64; 2], _>| centroid.map(|point| point.map(f64::to_bits));
    for (spelling, _) in &spellings(ring)[1..] {
        assert_eq!(bits(ring_centroid(spelling)), bits(found), "{spelling:?}");
    }
    if area.sign() == Some(Sign::Zero) {
        return assert_eq!(found, Err(ShapeError::ZeroArea), "{ring:?}");
    }
    let moments = [-integral(ring, |x, y| x * y), -integral(ring, |_, y| y * y * 0.5)];
    for (axis, found) in found.unwrap().into_iter().enumerate() {
        let expected = (&moments[axis] / &area).max(f64::MIN).min(f64::MAX);
        let lowest = ring.iter().map(|vertex| vertex[axis]).fold(f64::MAX, f64::min);
        let size = found.abs().min(f64::MAX.next_down());
        let bound = Exact::from(size.next_up() - size) * 0.5
            + (&expected - lowest).abs() * 3.01 * Exact::power_of_two(-53);
        assert!((bound - (expected - found).abs()).sign().unwrap() >= Sign::Zero, "{ring:?}");
    }
}

#[test]
fn centroids_are_within_their_bound() {
    rings(2).iter().for_each(|ring| check_centroid(ring));
    // The loops of this bow tie all but cancel, which throws its centroid out of range.
    let bow_tie = [[-1e300, 0.0], [1e300, 1.0], [1e300, 1e-300], [-1e300, 1.0]];
    check_centroid(&bow_tie);
    assert_eq!(ring_centroid(&bow_tie).unwrap()[0].abs(), f64::MAX);
}

/// By a ray that runs upwards, just to the left of `p`.
fn place(p: &[Exact], ring: &[[f64; 2]]) -> PointInRing {
    if edges(ring).any(|[a, b]| is_on(p, &a, &b)) {
        return PointInRing::Boundary;
    }
    let is_positive = |value: Exact| value.sign() == Some(Sign::Positive);
    let is_above = |[a, b]: &[Vec<Exact>; 2]| {
        is_positive(&p[0] - &a[0]) != is_positive(&p[0] - &b[0])
            && is_positive(&line_meets(a, b, &(exact(&[1.0, 0.0]), p[0].clone()))[1] - &p[1])
    };
    [PointInRing::Outside, PointInRing::Inside][edges(ring).filter(is_above).count() % 2]
}

#[test]
fn points_in_rings() {
    let mut seen = HashSet::new();
    for points in rings(3).iter().filter(|points| !points.is_empty()) {
        let (first, ring) = (points[0], &points[1..]);
        let midway =
            |index: usize| [0, 1].map(|axis| points[1][axis].midpoint(points[index][axis]));
        for p in [first].into_iter().chain((2..points.len().min(4)).map(midway)) {
            let expected = place(&exact(&p), ring);
            for (spelling, _) in spellings(ring) {
                assert_eq!(point_in_ring(p, &spelling), Ok(expected), "{p:?} in {spelling:?}");
            }
            seen.insert(expected);
        }
    }
    assert_eq!(seen.len(), 3);
}

const OCTAHEDRON: [[u32; 3]; 8] =
    [[0, 1, 2], [1, 3, 2], [3, 4, 2], [4, 0, 2], [1, 0, 5], [3, 1, 5], [4, 3, 5], [0, 4, 5]];

#[test]
fn volumes() {
    for vertices in point_lists::<3>(6, &mut seeded(4)) {
        let column = |sum: Exact, triangle: &[u32; 3]| {
            let [a, b, c] = triangle.map(|index| exact(&vertices[index as usize]));
            sum + orientation(&[&a[..2], &b[..2], &c[..2]]) * (&a[2] + &b[2] + &c[2])
        };
        let volume = OCTAHEDRON.iter().fold(0.0.into(), column) / 6.0;
        let mut turned_over = OCTAHEDRON.map(|[a, b, c]| [b, a, c]);
        turned_over.reverse();
        for (triangles, expected) in [(OCTAHEDRON, volume.clone()), (turned_over, -volume)] {
            let found = mesh_volume(&vertices, &triangles).map(f64::to_bits);
            assert_eq!(found, Ok(expected.to_f64().to_bits()), "{vertices:?}");
        }
    }
    assert_eq!(mesh_volume(&[[0.0; 3]; 0], &[[0; 3]; 0]), Ok(0.0));
    assert_eq!(mesh_volume(&[[0, 0, 0], [1, 2, 3]], &[[0, 0, 1]]), Ok(0.0));
}

#[test]
fn an_open_edge_is_one_around_the_hole() {
    for missing in 0..OCTAHEDRON.len() {
        let mut triangles = OCTAHEDRON.to_vec();
        let [a, b, c] = triangles.remove(missing).map(|index| index as usize);
        let Err(ShapeError::OpenEdge { from, to, .. }) = mesh_volume(&[[0.0; 3]; 6], &triangles)
        else {
            panic!("no error without triangle {missing}");
        };
        assert!([(b, a), (c, b), (a, c)].contains(&(from, to)));
    }
}

#[test]
fn each_error_names_its_cause_and_place() {
    let (nan, vertices) = (f64::NAN, [[0.0; 3]; 6]);
    for vertex in 0..4 {
        for (axis, bad) in [(0, nan), (1, nan), (0, f64::INFINITY), (1, f64::NEG_INFINITY)] {
            let mut ring = [[0.0; 2]; 4];
            ring[vertex][axis] = bad;
            let ring = &ring[..(vertex + 1).max(axis * 4)];
            let errors = [
                ring_area(ring).unwrap_err(),
                ring_orientation(ring).unwrap_err(),
                ring_centroid(ring).unwrap_err(),
                point_in_ring([0, 0], ring).unwrap_err(),
            ];
            let expected = format!("vertex {vertex} is not finite (it holds NaN or infinity)");
            assert_eq!(errors.map(|error| error.to_string()), [expected.as_str(); 4]);
        }
    }
    let messages = [
        point_in_ring([nan, 0.0], &[[0, 0]]).unwrap_err(),
        ring_centroid(&[[1, 1]]).unwrap_err(),
        mesh_volume(&[[0.0; 3], [0.0, nan, 0.0]], &[[0; 3]]).unwrap_err(),
        mesh_volume(&vertices[..5], &OCTAHEDRON).unwrap_err(),
        mesh_volume(&vertices, &[[0, 1, -1]]).unwrap_err(),
        mesh_volume(&vertices, &[[0, 1, 2], [0, 1, 2]]).unwrap_err(),
    ];
    let expected = [
        "argument `p` is not finite (it holds NaN or infinity)",
        "the ring's area is zero, so it has no centroid",
        "vertex 1 is not finite (it holds NaN or infinity)",
        "an index of triangle 4 is out of range for 5 vertices",
        "an index of triangle 0 is out of range for 6 vertices",
        "the mesh is not closed: a triangle runs from vertex 0 to vertex 1, and no other runs back \
         (it has a hole, or a triangle that faces the wrong way)",
    ];
    assert_eq!(messages.map(|error| error.to_string()), expected);
}
