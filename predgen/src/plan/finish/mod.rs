//! How a result is made from signs and values: as a quotient, by branches, or by rounding.

pub mod branches;
pub(super) mod branching;
pub mod rounding;
mod threading;
pub(super) mod wanted;

use self::branches::Branches;
use self::rounding::Rounding;
use self::wanted::Quotient;
use super::filters::check::Check;
use super::{Approximation, Plan};
use crate::body::Section;

/// How the result is found.
#[derive(Clone)]
pub enum Finish {
    /// The sign of one quotient.
    Quotient {
        quotient: Quotient,
        /// The filter of a batch, arranged so that little of it depends on the last parameter. It
        /// covers the divisors too.
        lanes: Option<Check>,
    },
    /// The sign at the end of a path through branches.
    Branches { branches: Branches, approximation: Approximation },
    /// Rounded values. A call has no result if the `guard` fails, or if a denominator is zero.
    Rounded { guard: Option<Branches>, rounding: Box<Rounding> },
    /// An option, a tuple or a struct, which `section` puts together from the results of `parts`.
    Assembled { parts: Vec<Plan>, section: Section },
}
