//! Geometric algorithms on generated predicates.
//!
//! Each algorithm is written once, and takes its predicates as a [`kernel::Kernel`].
//!
//! ```
//! use predgen_geometry::{check, hull, kernel::Predgen};
//!
//! let points = [[0.0, 0.0], [1.0, 0.0], [2.0, 0.0], [1.0, 1e-300]];
//! let corners = hull::convex_hull(&points, hull::Algorithm::LocalRepair, &Predgen, 1)?;
//! assert_eq!(corners, [0, 2, 3]);
//! assert!(check::hull(&points, &corners).is_ok());
//! # Ok::<(), predgen_geometry::Error>(())
//! ```

pub mod check;
pub mod delaunay;
mod error;
pub mod hull;
pub mod kernel;
pub mod point_sets;
pub mod sign_pictures;
pub mod sorting;

pub use error::{Error, Span};

/// Compiles and runs the Rust snippets of the manual's page.
#[cfg(doctest)]
#[doc = include_str!("../../docs/geometry.md")]
struct Manual;
