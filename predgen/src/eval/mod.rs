//! Interprets a plan on rows of numbers.

mod coordinate;
pub mod rows;
mod series;

use std::cmp::Ordering;

use self::coordinate::Coordinate;
use self::series::Point;
use crate::graph::{Op, Polynomial};
use crate::plan::Plan;
use crate::syntax::ast::Relation;

/// A predicate's answer for one row.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Evaluation {
    /// How the exact value compares with zero; `None` if a divisor is zero.
    pub sign: Option<Ordering>,
    /// The value in plain floats, as `approx` gives it.
    pub value: f64,
    /// The answer of a predicate that is a comparison, if it has a sign.
    pub holds: Option<bool>,
}

/// `ids` holds one id for each perturbed parameter, or is empty.
pub fn evaluate(plan: &Plan, coordinates: &[Coordinate], ids: &[usize]) -> Evaluation {
    let point = Point::new(coordinates);
    let mut value = in_floats(&plan.numerator.polynomial, coordinates);
    let mut sign = Some(point.sign(&plan.numerator.polynomial, &moves(plan, ids)));
    for (kernel, power) in &plan.denominators {
        let divisor = in_floats(&kernel.polynomial, coordinates);
        value = (0..*power).fold(value, |value, _| value / divisor);
        sign = match point.sign(&kernel.polynomial, &[]) {
            Ordering::Equal => None,
            Ordering::Less if power % 2 == 1 => sign.map(Ordering::reverse),
            _ => sign,
        };
    }
    let relation = plan.definition.body.comparison.as_ref().map(|(relation, ..)| relation);
    let holds = sign.zip(relation).map(|(sign, relation)| match relation {
        Relation::Less => sign.is_lt(),
        Relation::LessOrEqual => sign.is_le(),
        Relation::Greater => sign.is_gt(),
        Relation::GreaterOrEqual => sign.is_ge(),
        Relation::Equal => sign.is_eq(),
        Relation::NotEqual => sign.is_ne(),
    });
    Evaluation { sign, value, holds }
}

/// The inputs that each infinitesimal moves, the largest first: by id, then by axis.
fn moves(plan: &Plan, ids: &[usize]) -> Vec<Vec<usize>> {
    let mut moves = std::collections::BTreeMap::<_, Vec<usize>>::new();
    for (&parameter, &id) in plan.perturbed.iter().zip(ids) {
        let inputs = (0..plan.inputs.len()).filter(|&at| plan.inputs[at].parameter == parameter);
        inputs
            .enumerate()
            .for_each(|(axis, input)| moves.entry((id, axis)).or_default().push(input));
    }
    moves.into_values().collect()
}

fn in_floats(polynomial: &Polynomial, coordinates: &[Coordinate]) -> f64 {
    let values = polynomial.walk(|_, op, values: &[f64]| match op {
        Op::Input(input) => coordinates[input].float,
        Op::Const(constant) => constant.value(),
        Op::Add(a, b) => values[a] + values[b],
        Op::Sub(a, b) => values[a] - values[b],
        Op::Mul(a, b) => values[a] * values[b],
        Op::Neg(a) => -values[a],
    });
    values[polynomial.root()]
}
