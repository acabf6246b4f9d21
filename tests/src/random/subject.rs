//! The compiled forms of one random definition.

use predgen_runtime::{Error, Sign, Stage};

pub use super::c_kernel::{Function, Request};
use crate::forms::{Batch, Coordinate, Flat, Signs, Values, cause};
use crate::oracle::{Rounded, Undefined};

/// The compiled forms of the definition with this seed.
pub struct Subject {
    /// The seed.
    pub seed: u64,
    /// The default cascade and one stage alone in C, if that has the types.
    pub in_c: Vec<Function>,
    /// Whether its batch in Rust also takes calls that differ before the last argument.
    pub batch_varies_every_argument: bool,
    /// The forms in Rust.
    pub forms: Forms,
}

/// Those of a predicate or of a construction.
#[allow(missing_docs)]
pub enum Forms {
    Predicate(Predicate),
    Construction(Construction),
}

/// The answer for the sum over some calls.
pub type Sum<A> = fn(&[Vec<Coordinate>]) -> Result<A, Error>;

/// The perturbed sign, with an id for each parameter that moves.
pub type Perturbed = fn(&[usize], &[Coordinate]) -> Sign;

/// The forms of a predicate.
pub struct Predicate {
    /// The default cascade, and one stage alone.
    pub variants: Vec<Signs<Coordinate>>,
    /// For each variant, what the function itself and `try_call` return, cast to an integer.
    pub functions: Vec<Flat<[i8; 2], Coordinate>>,
    /// `surely_negative` and `surely_positive`.
    pub one_sided: Flat<[bool; 2], Coordinate>,
    /// On points that carry a bound.
    pub bounded: Option<Flat<(Sign, Stage), Coordinate>>,
    /// One of its kinds of batch.
    pub batch: Batch<Sign, Coordinate>,
    /// For a polynomial.
    pub sum: Option<Sum<Sign>>,
    /// For a quotient of polynomials.
    pub perturbed: Option<Perturbed>,
}

/// The forms of a construction.
pub struct Construction {
    /// The default cascade, and the exact stage alone.
    pub variants: Vec<Values<Coordinate>>,
    /// For each variant, what the function itself and `try_call` return.
    pub functions: Vec<Flat<[Vec<Rounded>; 2], Coordinate>>,
    /// One of its kinds of batch.
    pub batch: Batch<Vec<Rounded>, Coordinate>,
    /// For a polynomial.
    pub sum: Option<Sum<Vec<Rounded>>>,
}

impl Forms {
    /// Why the default cascade gives no answer.
    pub(super) fn failure(&self, x: &[Coordinate]) -> Option<Undefined> {
        match self {
            Self::Predicate(forms) => (forms.variants[0].try_sign)(x).err().map(cause),
            Self::Construction(forms) => (forms.variants[0].try_call)(x).err().map(cause),
        }
    }
}
