//! Carries the oracle's answer for a homogeneous definition of floats over to other scales.

use super::calls::Call;
use super::definition::Definition;
use super::number::Number;
use super::terms::degrees;
use crate::forms::Coordinate;
use crate::inputs::scaled;
use crate::oracle::Digits;

/// Weights of the inputs under which rescaling them only rescales each component, and the degrees
/// of those.
pub struct Rescaling {
    weights: Vec<i32>,
    degrees: Vec<i32>,
}

impl Rescaling {
    pub fn of(definition: &Definition) -> Option<Self> {
        let signature = &definition.signature;
        let are_floats = signature.held_numbers.iter().all(|&number| number == Number::F64);
        [1, 2].into_iter().filter(|_| are_floats).find_map(|scalar| {
            let weights =
                signature.operands.iter().map(|(_, n)| n.map_or(vec![scalar], |n| vec![1; n]));
            let weights: Vec<i32> = weights.flatten().collect();
            let all = degrees(&definition.terms, &weights);
            let degrees =
                definition.results.iter().map(|&term| all[term]).collect::<Option<_>>()?;
            Some(Self { weights, degrees })
        })
    }

    /// `x` with each coordinate times 2^(weight·exponent), if that is exact.
    pub fn call(&self, x: &[Coordinate], exponent: i32) -> Option<Call> {
        let one = |(value, weight): (f64, &i32)| {
            let new = scaled(value, weight * exponent);
            (new.abs() < f64::MAX && scaled(new, -weight * exponent) == value).then_some(new.into())
        };
        x.iter().map(Coordinate::to_f64).zip(&self.weights).map(one).collect()
    }

    /// The components at that call.
    pub fn components(&self, original: &[Digits], exponent: i32) -> Vec<Digits> {
        let one = |(digits, degree): (&Digits, &i32)| digits.scaled((degree * exponent) as isize);
        original.iter().zip(&self.degrees).map(one).collect()
    }
}
