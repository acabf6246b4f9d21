//! The libraries `predgen-geometry` and `predgen-workloads`, for programs that know them by this name.
//!
//! ```
//! use predgen_examples::{Error, Span, check, classroom, delaunay, hull, kernel::Predgen};
//! use predgen_examples::{point_sets, sign_pictures, sorting, workloads::Workload};
//!
//! let points = [[0.0, 0.0], [1.0, 0.0], [2.0, 0.0], [1.0, 1e-300]];
//! let corners = hull::convex_hull(&points, hull::Algorithm::LocalRepair, &Predgen, 1)?;
//! assert_eq!(corners, [0, 2, 3]);
//! assert!(check::hull(&points, &corners).is_ok());
//! # Ok::<(), Error>(())
//! ```

pub use predgen_geometry::{
    Error, Span, check, delaunay, hull, kernel, point_sets, sign_pictures, sorting,
};
pub use predgen_workloads::{self as workloads, classroom};
