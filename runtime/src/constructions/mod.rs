#![doc = crate::badge::needs!("constructions")]
//! Ready-made constructions, compiled exactly as yours are.
//!
//! Each component of a result is the float nearest to its exact value. So it has the same bits on
//! every platform, and for every order of the arguments that means the same thing. But a rounded
//! point is seldom on the line or the circle that defines it: decide with a
//! [predicate](crate::predicates) on the original points, and round last.
//!
//! | For | Functions |
//! |---|---|
//! | Where things meet | [`line_line`()], [`line_plane`()], [`three_planes`()], [`segment_intersection`] |
//! | Centres | [`circumcentre2d`()], [`circumcentre3d`()], [`power_centre2d`()], [`power_centre3d`()] |
//! | Projections | [`project_on_line2d`()], [`project_on_line3d`()], [`project_on_plane`()] |
//! | Closest points | [`closest_on_segment2d`()], [`closest_on_segment3d`()], [`closest_on_triangle`()] |
//! | Rays | [`ray_triangle`()], [`ray_box`()], [`ray_sphere`()] |
//! | Triangles | [`triangle_area`()], [`triangle_normal`()], [`triangle_unit_normal`()], [`barycentric2d`()] |
//! | Tetrahedra | [`tetrahedron_volume`()], [`barycentric3d`()] |
//! | Rings | [`ring_orientation`], [`ring_area`], [`ring_centroid`], [`point_in_ring`] |
//! | Meshes | [`mesh_volume`] |

mod centres;
mod closest;
mod error;
mod flats;
mod meshes;
mod rays;
mod ring_terms;
mod rings;
mod segments;
mod simplices;

pub use centres::definitions::*;
pub use closest::definitions::*;
pub use error::ShapeError;
pub use flats::*;
pub use meshes::mesh_volume;
pub use rays::definitions::*;
pub use rings::{PointInRing, point_in_ring, ring_area, ring_centroid, ring_orientation};
pub use segments::{SegmentIntersection, segment_intersection};
pub use simplices::definitions::*;
