//! Ready-made predicates, compiled exactly as yours are.
//!
//! | Feature | Gives |
//! |---|---|
//! | `orient2d`, `orient3d`, `incircle`, `insphere` (default) | The predicate of that name |
//! | `higher-dimensions` | Orientation and in-sphere in 4D and 5D |
//! | `spheres` | Power tests, the circle test in space, diametral circles and spheres |
//! | `distances` | Distance comparison, dot products, collinearity in space |
//! | `constructions` | Orientation of an intersection point; sides of bisectors |
//! | `intersections` | Segments and triangles, with each degenerate outcome named |
//! | `catalogue` | All of these |
//!
//! The signs follow Shewchuk's convention, as the `robust` crate does.

#[cfg(feature = "macros")]
mod classic;
#[cfg(feature = "constructions")]
mod constructions;
#[cfg(feature = "distances")]
mod distances;
#[cfg(feature = "higher-dimensions")]
mod higher_dimensions;
#[cfg(feature = "intersections")]
mod intersections;
#[cfg(feature = "spheres")]
mod spheres;

#[cfg(feature = "macros")]
#[allow(unused_imports, reason = "every predicate's feature may be off")]
pub use classic::*;
#[cfg(feature = "constructions")]
pub use constructions::definitions::*;
#[cfg(feature = "distances")]
pub use distances::*;
#[cfg(feature = "higher-dimensions")]
pub use higher_dimensions::*;
#[cfg(feature = "intersections")]
pub use intersections::*;
#[cfg(feature = "spheres")]
pub use spheres::*;
