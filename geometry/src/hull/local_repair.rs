//! Successive local repair, after Kettner and Welzl, "One sided error predicates in geometric
//! computing".
//!
//! A *chain* lists points in lexicographic order. An upper chain is listed backwards, so that in
//! both the hull is on the left, and one routine serves both.

use super::{order, smallest};
use crate::error::{Error, Span};
use crate::kernel::Kernel;

/// Drops the middle point of consecutive `a`, `b`, `c` wherever `is_dent(a, b, c)`.
///
/// If that is only ever true where `b` is left of the line from `a` to `c`, no point of the hull
/// is lost and every dropped point ends up left of the chain, however often it is wrongly false.
#[inline]
pub fn repair<T: Copy>(
    chain: impl IntoIterator<Item = T>,
    mut is_dent: impl FnMut(T, T, T) -> bool,
) -> Vec<T> {
    let mut kept = Vec::new();
    for c in chain {
        while let [.., a, b] = kept[..]
            && is_dent(a, b, c)
        {
            kept.pop();
        }
        kept.push(c);
    }
    kept
}

/// The first copy of each point, in lexicographic order.
pub fn sorted_distinct(points: &[[f64; 2]]) -> Vec<usize> {
    let mut chain: Vec<usize> = (0..points.len()).collect();
    chain.sort_by(|&a, &b| order(points, a, b));
    chain.dedup_by_key(|index| points[*index]);
    chain
}

/// The extreme points, counterclockwise.
pub fn hull(points: &[[f64; 2]], kernel: &impl Kernel) -> Vec<usize> {
    let chain = sorted_distinct(points);
    let is_dent =
        |a: usize, b: usize, c: usize| kernel.surely_left(points[a], points[c], points[b]);
    let (lower, upper) = (chain.iter().copied(), chain.iter().rev().copied());
    finish(points, [repair(lower, is_dent), repair(upper, is_dent)], kernel)
}

/// The exact pass: reduces two chains that hold the hull to its extreme points, and joins them.
pub fn finish(points: &[[f64; 2]], chains: [Vec<usize>; 2], kernel: &impl Kernel) -> Vec<usize> {
    let is_no_corner = |a: usize, b: usize, c: usize| {
        !kernel.orient2d(points[a], points[b], points[c]).is_positive()
    };
    let [mut hull, upper] = chains.map(|chain| repair(chain, is_no_corner));
    if let [_, between @ .., _] = &upper[..] {
        hull.extend(between);
    }
    hull
}

/// As [`repair`], and adds the counterclockwise triangle that each repair cuts off.
pub fn cut_triangles(
    chain: Vec<usize>,
    mut is_left: impl FnMut(usize, usize, usize) -> bool,
    triangles: &mut Vec<[u32; 3]>,
) -> Vec<usize> {
    repair(chain, |a, b, c| {
        let is_dent = is_left(a, c, b);
        triangles.extend(is_dent.then_some([a, c, b].map(|index| index as u32)));
        is_dent
    })
}

/// A triangulation. The conservative pass may leave gaps at the boundary; the exact one fills them.
///
/// # Errors
///
/// When a point is not finite, or all are collinear.
pub fn triangulate(points: &[[f64; 2]], kernel: &impl Kernel) -> Result<Vec<[u32; 3]>, Error> {
    smallest(points)?;
    u32::try_from(points.len()).map_err(|_| Error::TooLarge)?;
    let lower = sorted_distinct(points);
    let upper = lower.iter().rev().copied().collect();
    let span = if lower.len() == 1 { Span::Point } else { Span::Line };
    let surely = |a: usize, b: usize, c: usize| kernel.surely_left(points[a], points[b], points[c]);
    let exactly = |a: usize, b: usize, c: usize| {
        kernel.orient2d(points[a], points[b], points[c]).is_positive()
    };
    let mut triangles = Vec::new();
    for chain in [lower, upper] {
        let chain = cut_triangles(chain, surely, &mut triangles);
        cut_triangles(chain, exactly, &mut triangles);
    }
    if triangles.is_empty() { Err(Error::Flat(span)) } else { Ok(triangles) }
}
