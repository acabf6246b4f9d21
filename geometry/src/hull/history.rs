//! The randomized incremental hull with a history graph, after Kettner and Welzl.

use std::cmp::Ordering;

use super::{local_repair, order};
use crate::kernel::Kernel;

#[derive(Clone, Copy)]
struct Edge<T> {
    from: T,
    to: T,
    links: Links,
}

#[derive(Clone, Copy)]
enum Links {
    /// The edge is on the chain, between these two.
    Current { previous: Option<usize>, next: Option<usize> },
    /// The edges `by` and `by + 1` now cover its range.
    Replaced { by: usize },
}

/// Every edge that the chain ever had. The first joins its two ends.
struct History<T>(Vec<Edge<T>>);

/// The extreme points, counterclockwise. `insertion` should be a random order of the indices.
pub fn hull(points: &[[f64; 2]], insertion: &[usize], kernel: &impl Kernel) -> Vec<usize> {
    let is_left =
        |a: usize, b: usize, c: usize| kernel.surely_left(points[a], points[b], points[c]);
    let lower = chain(insertion, |a, b| order(points, a, b), is_left);
    let upper = chain(insertion, |a, b| order(points, b, a), is_left);
    local_repair::finish(points, [lower, upper], kernel)
}

/// A chain, increasing under `compare`, that holds every point of that side of the hull.
///
/// `is_left(a, b, c)` may be wrongly false. The chain then keeps needless points, and dropped
/// points may lie on its wrong side.
#[inline]
pub fn chain<T: Copy>(
    points: &[T],
    compare: impl Fn(T, T) -> Ordering,
    mut is_left: impl FnMut(T, T, T) -> bool,
) -> Vec<T> {
    let first = points.iter().copied().min_by(|&a, &b| compare(a, b));
    let last = points.iter().copied().max_by(|&a, &b| compare(a, b));
    let (from, to) = match first.zip(last) {
        Some((from, to)) if compare(from, to).is_lt() => (from, to),
        _ => return first.into_iter().collect(),
    };
    let mut history =
        History(vec![Edge { from, to, links: Links::Current { previous: None, next: None } }]);
    for &point in points {
        // The point stays within the range of `edge`, so if it is left of it, it is off the hull.
        let mut index = 0;
        while let edge = history.0[index]
            && !is_left(edge.from, edge.to, point)
        {
            if let Links::Replaced { by } = edge.links {
                index = by + usize::from(compare(point, history.0[by].to).is_ge());
            } else {
                if compare(point, edge.from).is_ne() && compare(point, edge.to).is_ne() {
                    history.insert(index, point, &mut is_left);
                }
                break;
            }
        }
    }
    history.current_chain()
}

impl<T: Copy> History<T> {
    /// Splits the edge `index` at `point`, and repairs the chain on both sides.
    fn insert(&mut self, index: usize, point: T, is_left: &mut impl FnMut(T, T, T) -> bool) {
        let (left, right) = (self.0.len(), self.0.len() + 1);
        let Edge { mut from, mut to, .. } = self.0[index];
        let (mut previous, mut next) = self.retire(index, left);
        while let Some(edge) = previous
            && is_left(self.0[edge].from, point, from)
        {
            from = self.0[edge].from;
            previous = self.retire(edge, left).0;
        }
        while let Some(edge) = next
            && is_left(point, self.0[edge].to, to)
        {
            to = self.0[edge].to;
            next = self.retire(edge, left).1;
        }
        if let Some(Links::Current { next, .. }) = previous.map(|edge| &mut self.0[edge].links) {
            *next = Some(left);
        }
        if let Some(Links::Current { previous, .. }) = next.map(|edge| &mut self.0[edge].links) {
            *previous = Some(right);
        }
        self.0.push(Edge {
            from,
            to: point,
            links: Links::Current { previous, next: Some(right) },
        });
        self.0.push(Edge { from: point, to, links: Links::Current { previous: Some(left), next } });
    }

    /// Takes an edge off the chain, and returns its neighbours.
    fn retire(&mut self, edge: usize, by: usize) -> (Option<usize>, Option<usize>) {
        match std::mem::replace(&mut self.0[edge].links, Links::Replaced { by }) {
            Links::Current { previous, next } => (previous, next),
            Links::Replaced { .. } => unreachable!("the chain links only current edges"),
        }
    }

    fn current_chain(&self) -> Vec<T> {
        let mut chain = vec![self.0[0].from];
        let mut cursor = Some(0);
        while let Some(edge) = cursor.map(|index| self.0[index]) {
            cursor = match edge.links {
                Links::Replaced { by } => Some(by),
                Links::Current { next, .. } => {
                    chain.push(edge.to);
                    next
                }
            };
        }
        chain
    }
}
