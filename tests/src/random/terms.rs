//! A definition as the oracle reads it: exactly as written, with no rewrites.

use crate::oracle::{Exact, Undefined, det};

/// Operands are the indices of earlier terms.
pub enum Term {
    Input(usize),
    Number(Exact),
    Add(usize, usize),
    Sub(usize, usize),
    Mul(usize, usize),
    Div(usize, usize),
    Det(Vec<Vec<usize>>),
    Sqrt(usize),
    /// The arms are for a negative, a zero and a positive test.
    Choice(usize, [usize; 3]),
}

/// Evaluates only the terms that a result reaches.
pub struct Evaluator<'a> {
    terms: &'a [Term],
    inputs: &'a [Exact],
    known: Vec<Option<Exact>>,
    /// The cause of each failure that was reached. Their order is not promised.
    pub failures: Vec<Undefined>,
}

impl<'a> Evaluator<'a> {
    pub fn new(terms: &'a [Term], inputs: &'a [Exact]) -> Self {
        Self { terms, inputs, known: vec![None; terms.len()], failures: Vec::new() }
    }

    pub fn value(&mut self, term: usize) -> Exact {
        if let Some(value) = &self.known[term] {
            return value.clone();
        }
        let value = match self.terms[term] {
            Term::Input(index) => self.inputs[index].clone(),
            Term::Number(ref number) => number.clone(),
            Term::Add(a, b) => self.value(a) + self.value(b),
            Term::Sub(a, b) => self.value(a) - self.value(b),
            Term::Mul(a, b) => self.value(a) * self.value(b),
            Term::Div(a, b) => {
                let (above, inverse) = (self.value(a), Exact::from(1.0) / self.value(b));
                above * self.noted(inverse)
            }
            Term::Det(ref rows) => det(&gather(rows, |entry| self.value(entry))),
            Term::Sqrt(a) => {
                let root = self.value(a).sqrt();
                self.noted(root)
            }
            Term::Choice(test, arms) => {
                self.value(test).branch(|sign| self.value(arms[(sign as i8 + 1) as usize]))
            }
        };
        self.known[term].insert(value).clone()
    }

    fn noted(&mut self, value: Exact) -> Exact {
        self.failures.extend(value.try_sign().err());
        value
    }
}

pub fn gather<T>(rows: &[Vec<usize>], mut value: impl FnMut(usize) -> T) -> Vec<Vec<T>> {
    rows.iter().map(|row| row.iter().map(|&index| value(index)).collect()).collect()
}

/// The degree of each term that is homogeneous when the inputs have these weights, as far as its
/// form shows, and whose tests are so too.
pub fn degrees(terms: &[Term], weights: &[i32]) -> Vec<Option<i32>> {
    let mut all: Vec<Option<i32>> = Vec::new();
    for term in terms {
        let common = |operands: &[usize]| {
            all[operands[0]]
                .filter(|&first| operands.iter().all(|&other| all[other] == Some(first)))
        };
        all.push(match *term {
            Term::Input(index) => Some(weights[index]),
            Term::Number(_) => Some(0),
            Term::Add(a, b) | Term::Sub(a, b) => common(&[a, b]),
            Term::Mul(a, b) => all[a].zip(all[b]).map(|(a, b)| a + b),
            Term::Div(a, b) => all[a].zip(all[b]).map(|(a, b)| a - b),
            Term::Det(ref rows) => degree_of_determinant(&gather(rows, |entry| all[entry])),
            Term::Sqrt(a) => all[a].filter(|degree| degree % 2 == 0).map(|degree| degree / 2),
            Term::Choice(test, arms) => all[test].and(common(&arms)),
        });
    }
    all
}

/// Each entry's degree must be the sum of one for its row and one for its column.
fn degree_of_determinant(rows: &[Vec<Option<i32>>]) -> Option<i32> {
    for row in rows {
        for (&entry, &top) in row.iter().zip(&rows[0]) {
            (entry? - top? == row[0]? - rows[0][0]?).then_some(())?;
        }
    }
    (0..rows.len()).map(|at| rows[at][at]).sum()
}
