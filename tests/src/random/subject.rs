//! The compiled forms of one random definition, and what they must answer to one call.

use predgen_runtime::{Error, Sign, Stage};

use crate::expected::{Constructed, check_estimates};
use crate::forms::{Batch, Flat, Signs, Values, cause};
use crate::oracle::{Digits, Exact, Rounded, Undefined};

/// The compiled forms of the definition with this seed.
pub struct Subject {
    /// The seed.
    pub seed: u64,
    /// The coordinates that its parameters get from a list of floats.
    pub arguments: Flat<Vec<Exact>>,
    /// The forms.
    pub forms: Forms,
}

/// Those of a predicate or of a construction.
#[allow(missing_docs)]
pub enum Forms {
    Predicate(Predicate),
    Construction(Construction),
}

/// The answer for the sum over some calls.
pub type Sum<A> = fn(&[Vec<f64>]) -> Result<A, Error>;

/// The perturbed sign, with an id for each point.
pub type Perturbed = fn(&[usize], &[f64]) -> Sign;

/// The forms of a predicate.
pub struct Predicate {
    /// The default cascade, and one stage alone.
    pub variants: Vec<Signs>,
    /// The same in C: the result as an error code or a sign, and the estimate.
    pub in_c: Vec<(Flat<i32>, Flat<f64>)>,
    /// On points that carry a bound.
    pub bounded: Option<Flat<(Sign, Stage)>>,
    /// Over the last argument.
    pub batch: Batch<Sign>,
    /// For a polynomial.
    pub sum: Option<Sum<Sign>>,
    /// For a quotient of polynomials.
    pub perturbed: Option<Perturbed>,
}

/// The forms of a construction.
pub struct Construction {
    /// The default cascade, and the exact stage alone.
    pub variants: Vec<Values>,
    /// The same in C.
    pub in_c: Vec<Flat<Constructed>>,
    /// Over the last argument.
    pub batch: Batch<Vec<Rounded>>,
    /// For a polynomial.
    pub sum: Option<Sum<Vec<Rounded>>>,
}

/// The result of a C function that returned this code.
pub fn from_c<T>(code: i32, value: T) -> Result<T, Undefined> {
    match code {
        0 => Ok(value),
        2 => Err(Undefined::NotFinite),
        3 => Err(Undefined::ZeroDenominator),
        5 => Err(Undefined::NegativeRadicand),
        6 => Err(Undefined::OutOfRange),
        _ => panic!("C returned {code}"),
    }
}

impl Forms {
    /// Why the default cascade gives no answer.
    pub(super) fn failure(&self, x: &[f64]) -> Option<Undefined> {
        match self {
            Self::Predicate(forms) => (forms.variants[0].try_sign)(x).err().map(cause),
            Self::Construction(forms) => (forms.variants[0].try_call)(x).err().map(cause),
        }
    }
}

impl Predicate {
    /// Returns the stage of each traced form.
    pub(super) fn check(&self, x: &[f64], value: Result<Digits, Undefined>) -> Vec<Stage> {
        let (name, expected) = (self.variants[0].name, value.map(Digits::sign));
        let mut stages = Signs::check_all(&self.variants, x, value);
        for (index, (sign, estimate)) in self.in_c.iter().enumerate() {
            let code = sign(x);
            let found = from_c(if code > 1 { code } else { 0 }, code.cmp(&0).into());
            assert_eq!(found, expected, "form {index} of {name} in C at {x:?}");
            match value {
                Ok(value) => check_estimates(&format!("{name} in C"), [estimate(x)], x, value),
                Err(_) => assert!(estimate(x).is_nan(), "estimate of {name} in C at {x:?}"),
            }
        }
        if let (Ok(expected), Some(bounded)) = (expected, self.bounded) {
            let (sign, stage) = bounded(x);
            assert_eq!(sign, expected, "{name} with a bound at {x:?}");
            stages.push(stage);
        }
        if let (Ok(sign @ (Sign::Negative | Sign::Positive)), Some(perturbed)) =
            (expected, self.perturbed)
        {
            assert_eq!(perturbed(&[4, 0, 3, 1, 2], x), sign, "perturbed {name} at {x:?}");
        }
        stages
    }
}

impl Construction {
    /// Returns the stage of each traced form.
    pub(super) fn check(&self, x: &[f64], expected: &Constructed) -> Vec<Stage> {
        for (construct, variant) in self.in_c.iter().zip(&self.variants) {
            assert_eq!(&construct(x), expected, "{} in C at {x:?}", variant.name);
        }
        Values::check_all(&self.variants, x, expected)
    }
}
