//! A definition as the oracle reads it: exactly as written, with no rewrites.

use crate::oracle::{Exact, det};

/// Operands are the indices of earlier terms, and the last term is the value.
pub enum Term {
    Input(usize),
    Number(Exact),
    Add(usize, usize),
    Sub(usize, usize),
    Mul(usize, usize),
    Div(usize, usize),
    Det(Vec<Vec<usize>>),
}

pub fn evaluate(terms: &[Term], inputs: &[Exact]) -> Exact {
    let mut values: Vec<Exact> = Vec::with_capacity(terms.len());
    for term in terms {
        values.push(match *term {
            Term::Input(index) => inputs[index].clone(),
            Term::Number(ref number) => number.clone(),
            Term::Add(a, b) => &values[a] + &values[b],
            Term::Sub(a, b) => &values[a] - &values[b],
            Term::Mul(a, b) => &values[a] * &values[b],
            Term::Div(a, b) => &values[a] / &values[b],
            Term::Det(ref rows) => det(&gather(rows, &values)),
        });
    }
    values.pop().expect("at least one term")
}

pub fn gather<T: Clone>(rows: &[Vec<usize>], values: &[T]) -> Vec<Vec<T>> {
    rows.iter().map(|row| row.iter().map(|&index| values[index].clone()).collect()).collect()
}
