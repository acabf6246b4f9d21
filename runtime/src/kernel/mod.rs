//! What generated code is built from. A *kernel* is the code that is generated for one definition.
//!
//! A kernel holds only its own arithmetic, and hands it to the drivers here by implementing their
//! traits. The drivers run the stages in order, report errors, and loop over batches.
//!
//! Throughout, `x` holds the `K` coordinates of one call, and `T` is their type. In the proofs, u
//! is the unit roundoff 2⁻⁵³, and fl(a) is the float nearest to a.

pub mod arithmetic;
pub mod assembly;
pub mod batches;
mod compat;
pub mod coordinates;
pub mod instruction_set;
pub mod ready_made;
pub mod rounding;
pub mod signs;
pub mod stored;
pub mod sums;
pub mod ties;
