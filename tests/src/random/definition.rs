//! Draws a definition: its text, and its terms for the oracle.

use predgen_runtime::Sign;
use predgen_workloads::seeded;
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use super::series::perturbed_sign;
use super::signature::Signature;
use super::terms::{Evaluator, Term};
use super::writer::{Value, Writer};
use crate::cases::Output;
use crate::forms::Coordinate;
use crate::oracle::{Exact, Format, Undefined};

pub struct Definition {
    pub signature: Signature,
    /// The `const` items and the `#[formula]`s that the body uses.
    pub constants: String,
    pub formulas: String,
    pub body: String,
    pub output: Output,
    /// The type of the result, as it is written.
    pub result_type: String,
    /// What a predicate returns for a negative, a zero and a positive value, cast to an integer.
    answers: [i8; 3],
    /// The indices of the arguments in the option `perturb`, which is left out if there are none.
    pub perturbed_arguments: Vec<usize>,
    pub terms: Vec<Term>,
    /// The term of each component.
    pub results: Vec<usize>,
}

impl Definition {
    pub fn draw(seed: u64) -> Self {
        let mut random = seeded(seed);
        let signature = Signature::draw(seed, &mut random);
        let mut chance = |choices: &[f64]| *choices.choose(&mut random).expect("a chance");
        let (mixes, is_bare, divides, names_constants) = (
            chance(&[0.0, 0.0, 0.3]),
            chance(&[0.0, 0.0, 0.3, 1.0]),
            chance(&[0.0, 0.0, 0.0, 0.15]),
            chance(&[0.0, 0.0, 0.0, 0.7]),
        );
        let (is_construction, is_plain) = (random.random_bool(0.4), random.random_bool(0.5));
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
            constants: String::new(),
            names_constants,
            mixes,
            is_bare,
            divides,
            branches,
            roots_left,
        };
        let scalar_degree = 1 + writer.below(2) as u32;
        for (text, dimension) in &signature.operands {
            let terms =
                (0..dimension.unwrap_or(1)).map(|_| writer.term(Term::Input(writer.terms.len())));
            let value = Value(text.clone(), terms.collect());
            match dimension {
                Some(_) => writer.points.push(value),
                None => writer.scalars.push((value, scalar_degree)),
            }
        }
        let mut body = String::new();
        for index in 0..writer.below(3) {
            let degree = 1 + writer.below(2) as u32;
            let Value(text, terms) = writer.scalar(degree, 1);
            body += &format!("let v{index} = {text}; ");
            writer.scalars.push((Value(format!("v{index}"), terms), degree));
        }
        let mut answers = [-1, 0, 1];
        let (Value(text, results), output) = match (is_construction, is_plain) {
            (true, _) => construction(&mut writer),
            _ if writer.chance(0.15) => {
                let (difference, truths) = writer.comparison(2);
                answers = truths.map(|truth| i8::from(truth > 0.0));
                (difference, Output::Bool)
            }
            (false, true) => (plain_sign(&mut writer), Output::Sign),
            _ if writer.chance(0.25) => {
                answers = [0, 0, 1];
                (writer.connected(2), Output::Bool)
            }
            _ => (sign(&mut writer), Output::Sign),
        };
        let result_type = match output {
            Output::Sign => ["Sign", "Sign", "Ordering"][writer.below(3)].into(),
            Output::Bool => "bool".into(),
            Output::Rounded(format, None) => format.name(),
            Output::Rounded(format, Some(length)) => {
                format!("[{}; {}]", format.name(), signature.declarations.written_length(length))
            }
        };
        let Writer { constants, formulas, terms, mut random, .. } = writer;
        let mut definition = Self {
            signature,
            constants,
            formulas,
            body: body + &text,
            output,
            result_type,
            answers,
            perturbed_arguments: Vec::new(),
            terms,
            results,
        };
        if definition.has_perturbed() && random.random_bool(0.3) {
            let arguments = &definition.signature.arguments;
            let mut named: Vec<usize> =
                (0..arguments.len()).filter(|&at| arguments[at].is_named()).collect();
            named.shuffle(&mut random);
            named.truncate(3);
            definition.perturbed_arguments = named;
        }
        definition
    }

    /// The type of a construction's components.
    pub fn format(&self) -> Option<Format> {
        if let Output::Rounded(format, _) = self.output { Some(format) } else { None }
    }

    /// Whether it has no root and no choice.
    pub fn is_quotient(&self) -> bool {
        !self.terms.iter().any(|term| matches!(term, Term::Sqrt(_) | Term::Choice(..)))
    }

    pub fn has_perturbed(&self) -> bool {
        self.is_quotient() && self.format().is_none()
    }

    /// Whether it is a polynomial, perhaps over literals. The macro takes a `const` for a variable.
    pub fn has_sum(&self) -> bool {
        let is_literal =
            |term: usize| self.constants.is_empty() && matches!(self.terms[term], Term::Number(_));
        self.is_quotient()
            && !self.terms.iter().any(|term| matches!(*term, Term::Div(_, by) if !is_literal(by)))
    }

    /// What a predicate returns where its value has this sign, cast to an integer.
    pub fn answer(&self, sign: Sign) -> i8 {
        self.answers[(sign as i8 + 1) as usize]
    }

    /// The value of each component, and the causes of the failures that it reached.
    pub fn values(&self, x: &[Coordinate]) -> (Vec<Exact>, Vec<Undefined>) {
        let inputs: Vec<Exact> = x.iter().map(Coordinate::exact).collect();
        let mut evaluator = Evaluator::new(&self.terms, &inputs);
        (self.results.iter().map(|&term| evaluator.value(term)).collect(), evaluator.failures)
    }

    /// The sign of the first component.
    pub fn sign(&self, x: &[Coordinate]) -> Option<Sign> {
        self.values(x).0[0].sign()
    }

    /// A distinct id for each parameter that `perturbed` moves.
    pub fn draw_ids(&self, random: &mut impl RngExt) -> Vec<usize> {
        let mut ids: Vec<usize> =
            (0..self.signature.moved(&self.perturbed_arguments).len()).collect();
        ids.shuffle(random);
        ids
    }

    /// The sign with ties broken, unless that is too much work for the oracle.
    pub fn perturbed_sign(&self, ids: &[usize], x: &[Coordinate]) -> Option<Sign> {
        let mut moved: Vec<_> =
            ids.iter().zip(self.signature.moved(&self.perturbed_arguments)).collect();
        moved.sort_by_key(|&(id, _)| id);
        let mut ranks = vec![None; x.len()];
        for (rank, input) in moved.into_iter().flat_map(|(_, inputs)| inputs).enumerate() {
            ranks[input] = Some(rank);
        }
        let inputs: Vec<Exact> = x.iter().map(Coordinate::exact).collect();
        perturbed_sign(&self.terms[..=self.results[0]], &inputs, &ranks)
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
