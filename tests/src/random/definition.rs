//! Draws a definition: its text, and its terms for the oracle.

use predgen_workloads::seeded;
use rand::RngExt;
use rand::seq::IndexedRandom;

use super::terms::Term;
use super::writer::{Value, Writer};
use crate::cases::Output;
use crate::oracle::Format;

#[derive(Clone, Copy)]
pub struct Parameter {
    /// `None` for a scalar.
    pub dimension: Option<usize>,
    /// A primitive type, or `Point`.
    pub number: &'static str,
}

pub struct Definition {
    pub parameters: Vec<Parameter>,
    /// The `#[formula]`s that the body calls.
    pub formulas: String,
    pub body: String,
    pub output: Output,
    pub terms: Vec<Term>,
    /// The term of each component.
    pub results: Vec<usize>,
}

impl Definition {
    pub fn draw(seed: u64) -> Self {
        let mut random = seeded(seed);
        let (dimension, points) =
            ([1, 2, 2, 2, 3, 3, 4][random.random_range(0..7)], random.random_range(1..=5));
        let types: &[&str] = match random.random_range(0..10) {
            0..4 => &["Point"],
            4..7 => &["f64"],
            7 => &["f64", "Point", "f32", "i32", "u32"],
            8 => &["i32", "u32", "i64", "i64", "i128"],
            _ => &["f64", "i64", "i128"],
        };
        let mut parameters = Vec::new();
        for index in 0..points + random.random_range(0..5_usize).saturating_sub(2) {
            let (number, is_point) = (*types.choose(&mut random).expect("a type"), index < points);
            let number = if number == "Point" && !is_point { "f64" } else { number };
            parameters.push(Parameter { dimension: is_point.then_some(dimension), number });
        }

        let mut chance = |choices: &[f64]| *choices.choose(&mut random).expect("a chance");
        let (mixes, is_bare, divides) = (
            chance(&[0.0, 0.0, 0.3]),
            chance(&[0.0, 0.0, 0.3, 1.0]),
            chance(&[0.0, 0.0, 0.0, 0.15]),
        );
        let (is_construction, is_plain) = (random.random_bool(0.4), random.random_bool(0.4));
        let (branches, roots_left) = match is_plain {
            true => (0.0, 0),
            false => [(0.3, 0), (0.0, 2), (0.2, 1), (0.2, 3), (0.0, 6)][random.random_range(0..5)],
        };
        let divides = if is_construction || !is_plain { 2.0 * divides } else { divides };
        let mut writer = Writer {
            random,
            terms: vec![],
            points: vec![],
            scalars: vec![],
            formulas: String::new(),
            mixes,
            is_bare,
            divides,
            branches,
            roots_left,
        };
        for (index, parameter) in parameters.iter().enumerate() {
            let terms = (0..parameter.dimension.unwrap_or(1))
                .map(|_| writer.term(Term::Input(writer.terms.len())));
            let value = Value(format!("p{index}"), terms.collect());
            match parameter.dimension {
                Some(_) => writer.points.push(value),
                None => writer.scalars.push((value, 1 + seed as u32 % 2)),
            }
        }
        let mut body = String::new();
        for index in 0..writer.below(3) {
            let degree = 1 + writer.below(2) as u32;
            let Value(text, terms) = writer.scalar(degree, 1);
            body += &format!("let v{index} = {text}; ");
            writer.scalars.push((Value(format!("v{index}"), terms), degree));
        }
        let (Value(text, results), output) = match (is_construction, is_plain) {
            (true, _) => construction(&mut writer),
            (false, true) => (plain_sign(&mut writer), Output::Sign),
            _ if writer.chance(0.25) => (writer.connected(2), Output::Bool),
            _ => (sign(&mut writer), Output::Sign),
        };
        let Writer { formulas, terms, .. } = writer;
        Self { parameters, formulas, body: body + &text, output, terms, results }
    }

    /// Whether it has no root and no choice.
    pub fn is_quotient(&self) -> bool {
        !self.terms.iter().any(|term| matches!(term, Term::Sqrt(_) | Term::Choice(..)))
    }

    /// Whether it divides by constants at most, too.
    pub fn is_polynomial(&self) -> bool {
        let is_constant = |term: usize| matches!(self.terms[term], Term::Number(_));
        self.is_quotient()
            && !self.terms.iter().any(|term| matches!(*term, Term::Div(_, by) if !is_constant(by)))
    }

    /// The number of coordinates of each parameter.
    pub fn shape(&self) -> Vec<usize> {
        self.parameters.iter().map(|parameter| parameter.dimension.unwrap_or(1)).collect()
    }
}

fn plain_sign(writer: &mut Writer) -> Value {
    let degree = 1 + writer.below(5) as u32;
    if writer.chance(0.25) { writer.determinant_of_points() } else { writer.sum(degree, 2) }
}

/// Roots raise the degree of the exact stage, so these start lower.
fn sign(writer: &mut Writer) -> Value {
    let degree = 1 + writer.below(3) as u32;
    match writer.chance(writer.branches) {
        true => writer.choice(1, |writer| writer.sum(degree, 1)),
        false => writer.sum_with_roots(degree),
    }
}

fn construction(writer: &mut Writer) -> (Value, Output) {
    let degree = 1 + writer.below(3) as u32;
    let (value, is_array) = match writer.below(4) {
        0 => (writer.sum_with_roots(degree), false),
        1 => {
            let entries: Vec<Value> =
                (0..=writer.below(3)).map(|_| writer.scalar(degree, 2)).collect();
            (Value::array(&entries), true)
        }
        2 => (writer.vector(degree, 2), true),
        // A point plus a quotient, as most constructed points are.
        _ => {
            let (step, divisor) = (writer.vector(degree + 1, 2), writer.scalar(degree, 1));
            let (point, step) = (writer.points[0].clone(), writer.binary(&step, '/', &divisor));
            (writer.binary(&point, '+', &step), true)
        }
    };
    let format = [Format::F64, Format::F64, Format::F32, Format::I32, Format::I64][writer.below(5)];
    let length = is_array.then_some(value.1.len());
    (value, Output::Rounded(format, length))
}
