//! Why an algorithm has no result.

use std::fmt;

/// Why an algorithm has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Error {
    /// The point at this index has a coordinate that is not finite, or a weight that is not
    /// positive.
    NotAPoint(usize),
    /// The points span too few dimensions to hold a cell.
    Flat(Span),
    /// There are more points or cells than 32-bit indices can name.
    TooLarge,
    /// Wrong signs would keep the algorithm running for ever. Exact predicates never cause this.
    EndlessLoop,
    /// Wrong signs contradict one another. Exact predicates never cause this.
    Contradiction,
}

/// The smallest flat that holds all the points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Span {
    /// There are none.
    Nothing,
    /// They are equal.
    Point,
    /// They are collinear.
    Line,
    /// They are coplanar.
    Plane,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NotAPoint(index) => return write!(f, "point {index} is not a finite point"),
            Self::Flat(Span::Nothing) => "there are no points",
            Self::Flat(Span::Point) => "there is only one distinct point, so there is no cell",
            Self::Flat(Span::Line) => "all points are collinear, so there is no cell",
            Self::Flat(Span::Plane) => "all points are coplanar, so there is no tetrahedron",
            Self::TooLarge => "the result is too large for 32-bit indices",
            Self::EndlessLoop => "wrong signs sent the algorithm into an endless loop",
            Self::Contradiction => "wrong signs led the algorithm to a contradiction",
        })
    }
}

impl std::error::Error for Error {}
