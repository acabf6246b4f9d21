//! Ready-made predicates, compiled exactly as yours are.
//!
//! | Feature | Gives |
//! |---|---|
//! | `orient2d`, `orient3d`, `incircle`, `insphere` (default) | The predicate of that name |
//! | `classic` | Those four, from code that was emitted beforehand, without the macro |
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
#[cfg(all(feature = "macros", not(feature = "classic")))]
mod classic;
#[cfg(feature = "classic")]
#[path = "../emitted/classic.rs"]
mod classic;
#[cfg(feature = "constructions")]
mod constructions;
#[cfg(feature = "intersections")]
mod contacts;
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
mod triangle_contact;
#[cfg(feature = "triangles")]
mod triangle_pairs;
#[cfg(feature = "triangles")]
mod triangles;

// Each is named, so that rustc can tell which feature a missing one needs.
#[cfg(feature = "circles")]
#[doc = crate::badge::needs!("circles")]
pub use circles::definitions::{
    compare_circle_crossings, compare_distance_to_discs, disc_side_of_tangent, nested_root_sum,
    outside_tangent_circle,
};
#[cfg(any(feature = "classic", feature = "incircle"))]
#[doc = crate::badge::needs!("incircle", "classic")]
pub use classic::incircle;
#[cfg(any(feature = "classic", feature = "insphere"))]
#[doc = crate::badge::needs!("insphere", "classic")]
pub use classic::insphere;
#[cfg(any(feature = "classic", feature = "orient2d"))]
#[doc = crate::badge::needs!("orient2d", "classic")]
pub use classic::orient2d;
#[cfg(any(feature = "classic", feature = "orient3d"))]
#[doc = crate::badge::needs!("orient3d", "classic")]
pub use classic::orient3d;
#[cfg(feature = "constructions")]
#[doc = crate::badge::needs!("constructions")]
pub use constructions::definitions::{
    bisector_side_on_segment, bisector_side_on_triangle, orient2d_line_line, orient3d_line_plane,
    orient3d_three_planes,
};
#[cfg(feature = "directions")]
#[doc = crate::badge::needs!("directions")]
pub use directions::{circumcentre_side_on_sphere, compare_distance_on_sphere, incircle_on_sphere};
#[cfg(feature = "distances")]
#[doc = crate::badge::needs!("distances")]
pub use distances::{collinear3d, compare_distance2d, compare_distance3d, dot2d, dot3d};
#[cfg(feature = "higher-dimensions")]
#[doc = crate::badge::needs!("higher-dimensions")]
pub use higher_dimensions::{insphere4d, insphere5d, orient4d, orient5d};
#[cfg(feature = "intersections")]
#[doc = crate::badge::needs!("intersections")]
pub use intersections::{
    PointInTriangle, SegmentSegment, SegmentTriangle, TrianglePart, point_in_triangle,
    segment_segment, segment_triangle,
};
#[cfg(feature = "distances")]
#[doc = crate::badge::needs!("distances")]
pub use nearness::definitions::{
    compare_segment_distance2d, compare_segment_distance3d, compare_triangle_distance,
};
#[cfg(feature = "triangles")]
#[doc = crate::badge::needs!("triangles")]
pub use overlaps::definitions::triangles_meet2d;
#[cfg(feature = "spheres")]
#[doc = crate::badge::needs!("spheres")]
pub use spheres::{coplanar_incircle, in_diametral_circle, in_diametral_sphere, power2d, power3d};
#[cfg(feature = "intersections")]
#[doc = crate::badge::needs!("intersections")]
pub use sweeps::compare_y_at_x;
#[cfg(feature = "triangles")]
#[doc = crate::badge::needs!("triangles")]
pub use triangle_pairs::{TriangleTriangle, triangle_triangle};
#[cfg(feature = "triangles")]
#[doc = crate::badge::needs!("triangles")]
pub use triangles::definitions::{compare_dihedral_angles, coplanar_orientation};
