//! A list of points that keeps a bound on their coordinates up to date, for the conservative stage.

use alloc::vec::Vec;
use core::ops::Deref;

use crate::OutOfBounds;
use crate::bound::Bound;
use crate::kernel::arithmetic::float::max;
use crate::point::{Point, Reading, plain};

/// A growing list of finite points that keeps a bound on their coordinates.
///
/// Its points carry that bound, so predicates on them start with the conservative stage. They
/// borrow the set, so the bound cannot go stale, and points of different sets may be mixed.
///
/// ```
/// use predgen_runtime::{PointSet, Sign, Stage, predicates::orient2d};
///
/// let mut set = PointSet::new();
/// for point in [[0.0, 0.0], [3.0, 0.0], [0.0, -8.0]] {
///     set.push(point)?;
/// }
/// assert_eq!(set.bound(), 8.0);
/// let traced = orient2d::traced(set.point(0), set.point(1), set.point(2));
/// assert_eq!(traced, (Sign::Negative, Stage::Conservative));
/// # Ok::<(), predgen_runtime::OutOfBounds>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct PointSet<const N: usize> {
    points: Vec<[f64; N]>,
    /// The length of `points`, which before Rust 1.87 a `const fn` cannot ask the vector for.
    length: usize,
    bound: Bound,
}

impl<const N: usize> PointSet<N> {
    /// An empty set.
    #[must_use]
    pub const fn new() -> Self {
        Self { points: Vec::new(), length: 0, bound: Bound::new(0.0) }
    }

    /// An empty set with room for `capacity` points.
    #[must_use]
    pub fn with_capacity(capacity: usize) -> Self {
        Self { points: Vec::with_capacity(capacity), length: 0, bound: Bound::new(0.0) }
    }

    /// Appends a point, raises the bound if it must, and returns the point's index.
    ///
    /// # Errors
    ///
    /// When a coordinate is not finite. The set is then unchanged.
    #[inline]
    pub fn push(&mut self, point: impl Point<N>) -> Result<usize, OutOfBounds> {
        let coords = OutOfBounds::check(point.coords(), f64::MAX)?;
        let largest = coords.iter().fold(0.0, |largest, value| max(largest, value.abs()));
        if largest > self.bound.value {
            self.bound = Bound::new(largest);
        }
        self.points.push(coords);
        self.length += 1;
        Ok(self.length - 1)
    }

    /// The point at `index`, if there is one.
    #[inline]
    #[must_use]
    pub fn get(&self, index: usize) -> Option<PointRef<'_, N>> {
        self.points.get(index).map(|coords| PointRef { coords, bound: &self.bound })
    }

    /// The point at `index`.
    ///
    /// # Panics
    ///
    /// When `index` is out of range.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn point(&self, index: usize) -> PointRef<'_, N> {
        PointRef { coords: &self.points[index], bound: &self.bound }
    }

    /// The points, in the order in which they were pushed.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = PointRef<'_, N>> {
        self.points.iter().map(|coords| PointRef { coords, bound: &self.bound })
    }

    /// The bare coordinates, which carry no bound.
    #[inline]
    #[must_use]
    pub fn as_slice(&self) -> &[[f64; N]] {
        &self.points
    }

    /// The largest magnitude of any coordinate so far.
    #[inline]
    #[must_use]
    pub const fn bound(&self) -> f64 {
        self.bound.value
    }

    /// The number of points.
    #[inline]
    #[must_use]
    pub const fn len(&self) -> usize {
        self.length
    }

    /// Whether there are no points.
    #[inline]
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.length == 0
    }
}

/// The bare coordinates, so that a set can be indexed, and passed to a batch as `&set`.
impl<const N: usize> Deref for PointSet<N> {
    type Target = [[f64; N]];

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.points
    }
}

/// Panics where [`PointSet::push`] fails.
impl<P: Point<N>, const N: usize> Extend<P> for PointSet<N> {
    #[track_caller]
    fn extend<I: IntoIterator<Item = P>>(&mut self, points: I) {
        for point in points {
            if let Err(error) = self.push(point) {
                panic!("point {} of the set: {error}", self.len());
            }
        }
    }
}

/// Panics where [`PointSet::push`] fails.
impl<P: Point<N>, const N: usize> FromIterator<P> for PointSet<N> {
    #[track_caller]
    fn from_iter<I: IntoIterator<Item = P>>(points: I) -> Self {
        let mut set = Self::new();
        set.extend(points);
        set
    }
}

/// A point of a [`PointSet`], with the set's bound.
#[derive(Clone, Copy, Debug)]
pub struct PointRef<'set, const N: usize> {
    coords: &'set [f64; N],
    bound: &'set Bound,
}

impl<const N: usize> Point<N> for PointRef<'_, N> {
    #[inline(always)]
    fn coords(&self) -> [f64; N] {
        *self.coords
    }

    plain!();

    #[inline(always)]
    fn __read(&self) -> Reading<N> {
        Reading::bounded(*self.coords, *self.bound)
    }
}
