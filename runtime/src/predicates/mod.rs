//! Ready-made predicates, compiled exactly as yours are.
//!
//! | Feature | Gives |
//! |---|---|
//! | `orient2d`, `orient3d`, `incircle`, `insphere` (default) | The predicate of that name |
//! | `higher-dimensions` | Orientation and in-sphere in 4D and 5D |
//! | `spheres` | Power tests, the circle test in space, diametral circles and spheres |
//! | `distances` | Distance comparison, dot products, collinearity in space; distances to segments and triangles against a radius |
//! | `directions` | Distances, circumcentres and the circle test on the unit sphere |
//! | `circles` | Discs and their tangents, crossings of circles, circles that touch lines |
//! | `triangles` | Whether two triangles meet, dihedral angles, orientation within a plane |
//! | `constructions` | Orientation of an intersection point; sides of bisectors; the module `constructions` |
//! | `intersections` | Segments and triangles, with each degenerate outcome named; a point's y against a segment |
//! | `catalogue` | All of these |
//!
//! The signs follow Shewchuk's convention, as the `robust` crate does.

#[cfg(feature = "circles")]
mod circles;
#[cfg(feature = "macros")]
mod classic;
#[cfg(feature = "constructions")]
mod constructions;
#[cfg(feature = "directions")]
mod directions;
#[cfg(feature = "distances")]
mod distances;
#[cfg(feature = "higher-dimensions")]
mod higher_dimensions;
#[cfg(feature = "intersections")]
mod intersections;
#[cfg(feature = "distances")]
mod nearness;
#[cfg(feature = "triangles")]
mod overlaps;
#[cfg(feature = "spheres")]
mod spheres;
#[cfg(feature = "intersections")]
mod sweeps;
#[cfg(feature = "triangles")]
mod triangle_pairs;
#[cfg(feature = "triangles")]
mod triangles;

#[cfg(feature = "circles")]
pub use circles::definitions::*;
#[cfg(feature = "macros")]
#[allow(unused_imports, reason = "every predicate's feature may be off")]
pub use classic::*;
#[cfg(feature = "constructions")]
pub use constructions::definitions::*;
#[cfg(feature = "directions")]
pub use directions::*;
#[cfg(feature = "distances")]
pub use distances::*;
#[cfg(feature = "higher-dimensions")]
pub use higher_dimensions::*;
#[cfg(feature = "intersections")]
pub use intersections::*;
#[cfg(feature = "distances")]
pub use nearness::definitions::*;
#[cfg(feature = "triangles")]
pub use overlaps::definitions::*;
#[cfg(feature = "spheres")]
pub use spheres::*;
#[cfg(feature = "intersections")]
pub use sweeps::*;
#[cfg(feature = "triangles")]
pub use triangle_pairs::*;
#[cfg(feature = "triangles")]
pub use triangles::definitions::*;
