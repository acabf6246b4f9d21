//! Exact signs and correctly rounded values, at close to the cost of plain floats.
//!
//! Write a formula under [`#[predicate]`](predicate) or [`#[construction]`](construction), or take
//! one from [`predicates`]. The result is right for every finite input, from subnormals to
//! `f64::MAX`.
//!
//! ```
//! use predgen_runtime::{Sign, predicate};
//!
//! /// Positive when `d` is inside the circle through the counterclockwise `a`, `b`, `c`.
//! #[predicate]
//! pub fn incircle(a: [f64; 2], b: [f64; 2], c: [f64; 2], d: [f64; 2]) -> Sign {
//!     det![
//!         a, norm2(a), 1;
//!         b, norm2(b), 1;
//!         c, norm2(c), 1;
//!         d, norm2(d), 1;
//!     ]
//! }
//!
//! let s = 1e-100;
//! let inside = [s / 2.0, s / 4.0];
//! assert_eq!(incircle([0.0, 0.0], [s, 0.0], [0.0, s], inside), Sign::Positive);
//! assert_eq!(incircle::approx([0.0, 0.0], [s, 0.0], [0.0, s], inside), 0.0);
//! ```

#![no_std]

#[cfg(all(target_arch = "x86", not(target_feature = "sse2")))]
compile_error!(
    "predgen needs SSE2 on x86: the x87 unit rounds twice, which breaks the error bounds; \
     build with `-C target-feature=+sse2`"
);

extern crate alloc;
// Generated code names this crate by its absolute path, in `predicates` too.
extern crate self as predgen_runtime;

mod any_point;
mod badge;
mod bound;
mod bounded;
#[cfg(feature = "constructions")]
pub mod constructions;
mod error;
mod interop;
mod kernel;
mod point;
mod point_set;
pub mod predicates;
mod report;
#[cfg(any(
    feature = "classic",
    all(feature = "orient2d", feature = "orient3d", feature = "incircle", feature = "insphere")
))]
pub mod robust;
mod scalar;
mod sign;

pub use any_point::{AnyPoint, IntegerPoint};
pub use bounded::{Bounded, OutOfBounds};
pub use error::{Error, ErrorKind};
pub use kernel::instruction_set::InstructionSet;
pub use point::Point;
pub use point_set::{PointRef, PointSet};
#[cfg(feature = "macros")]
#[doc = crate::badge::needs!("macros")]
#[doc = include_str!("construction.md")]
pub use predgen_macros::construction;
#[cfg(feature = "macros")]
#[doc = crate::badge::needs!("macros")]
#[doc = include_str!("predicate.md")]
pub use predgen_macros::predicate;
pub use report::{Report, Stage, StageReport};
pub use scalar::Scalar;
pub use sign::Sign;

/// What generated code calls; not for use by hand.
///
/// Emitted kernels are stored in users' trees, so an item here is never changed or removed.
#[doc(hidden)]
pub mod __v1 {
    pub use predgen_exact::{Rounded, Step};

    pub use crate::any_point::Coords;
    pub use crate::kernel::arithmetic::float::{
        apart, difference_error, flip_sign, is_finite, is_short, max, merge_bits, require, select,
        sqrt, sum_error,
    };
    pub use crate::kernel::arithmetic::float_sum::FloatSum;
    pub use crate::kernel::arithmetic::int::Int;
    pub use crate::kernel::arithmetic::scaling::{to_ints, top_exponent};
    pub use crate::kernel::arithmetic::two_product::{
        TwoProduct as Products, on_coordinates, with_best_products,
    };
    pub use crate::kernel::assembly::{assemble_each, narrowed, part};
    pub use crate::kernel::batches::jobs::{Job, Signs, Values};
    pub use crate::kernel::batches::passes::cell_items;
    pub use crate::kernel::batches::slices::{
        for_each_cell, for_each_cell_of_points, for_each_item, for_each_point,
    };
    pub use crate::kernel::batches::streams::{for_each_call, for_each_row, one_at_a_time};
    pub use crate::kernel::coordinates::number::Number;
    pub use crate::kernel::coordinates::{Carrier, Coordinate, approximate, exactly, resized};
    pub use crate::kernel::rounding::component::Enclosure;
    pub use crate::kernel::rounding::construction::{Construction, or_fail, or_fail as or_panic};
    pub use crate::kernel::rounding::exact_stage::{
        Fraction, compare_and_round, fractions_of_table,
    };
    pub use crate::kernel::signs::branches::{Branched, Branches, Stop, Walker};
    pub use crate::kernel::signs::cascade::{Ball, Cascade, Unconditional, Verdict};
    pub use crate::kernel::signs::outcome::{Measure, Outcome, run_table};
    pub use crate::kernel::signs::predicate::{Call, Perturbation, Predicate};
    pub use crate::kernel::signs::quotient::Quotient;
    pub use crate::kernel::signs::rearranged::{Order, Rearranged};
    pub use crate::kernel::stored::{batch, batch_indexed, evaluate, sign_of};
    pub use crate::kernel::sums::{EnclosedSum, ExactSum, Single};
    pub use crate::kernel::ties::{Degrees, Tie};
    pub use crate::point::{Reading, common_bound};
    pub use crate::report::{report, stage_report};
    pub use crate::{AnyPoint, Error, Point, Report, Scalar, Sign, Stage};
    #[cfg(feature = "gmp")]
    pub use rug::{Integer, Rational};
}

// Only the macro's output calls this. Nobody stores that, so it is not frozen with `__v1`.
#[doc(hidden)]
pub use kernel::ready_made::ready_made as __ready_made;
