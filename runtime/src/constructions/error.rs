//! Why a segment, a ring or a mesh has no result.

use core::fmt;

use crate::Point;

/// What is wrong with the input of a function on segments, rings or meshes. Positions count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ShapeError {
    /// A point that is an argument of its own holds NaN or an infinity.
    #[non_exhaustive]
    NonFiniteArgument {
        /// The name of the first such parameter.
        argument: &'static str,
    },
    /// A vertex of a ring or a mesh holds NaN or an infinity.
    #[non_exhaustive]
    NonFiniteVertex {
        /// The position of the first such vertex.
        vertex: usize,
    },
    /// A ring has no centroid, because its area is exactly zero.
    ZeroArea,
    /// A triangle of a mesh names a vertex that does not exist.
    #[non_exhaustive]
    IndexOutOfRange {
        /// The position of the first such triangle.
        triangle: usize,
        /// The number of vertices.
        vertices: usize,
    },
    /// More triangles of a mesh run along an edge one way than the other. So there is a hole, or a
    /// triangle that faces the wrong way.
    #[non_exhaustive]
    OpenEdge {
        /// The vertex from which more of them run.
        from: usize,
        /// The vertex to which they run.
        to: usize,
    },
}

impl fmt::Display for ShapeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const NOT_FINITE: &str = "is not finite (it holds NaN or infinity)";
        match self {
            Self::NonFiniteArgument { argument } => write!(f, "argument `{argument}` {NOT_FINITE}"),
            Self::NonFiniteVertex { vertex } => write!(f, "vertex {vertex} {NOT_FINITE}"),
            Self::ZeroArea => f.write_str("the ring's area is zero, so it has no centroid"),
            Self::IndexOutOfRange { triangle, vertices } => {
                write!(f, "an index of triangle {triangle} is out of range for {vertices} vertices")
            }
            Self::OpenEdge { from, to } => write!(
                f,
                "the mesh is not closed: a triangle runs from vertex {from} to vertex {to}, and no \
                 other runs back (it has a hole, or a triangle that faces the wrong way)"
            ),
        }
    }
}

impl core::error::Error for ShapeError {}

fn is_finite<const N: usize>(coords: [f64; N]) -> bool {
    coords.iter().all(|value| value.is_finite())
}

/// Reads an argument once, and checks that it is finite.
pub fn finite_argument<const N: usize>(
    argument: &'static str,
    point: impl Point<N>,
) -> Result<[f64; N], ShapeError> {
    let coords = point.coords();
    if is_finite(coords) { Ok(coords) } else { Err(ShapeError::NonFiniteArgument { argument }) }
}

pub fn check_vertices<const N: usize>(vertices: &[impl Point<N>]) -> Result<(), ShapeError> {
    let first = vertices.iter().position(|vertex| !is_finite(vertex.coords()));
    first.map_or(Ok(()), |vertex| Err(ShapeError::NonFiniteVertex { vertex }))
}

/// Finds the vertex that made a sum fail. A sum of polynomials fails only where one is not finite.
#[cold]
pub fn blame<const N: usize>(vertices: &[impl Point<N>]) -> ShapeError {
    check_vertices(vertices).expect_err("a vertex gave other coordinates when it was read again")
}
