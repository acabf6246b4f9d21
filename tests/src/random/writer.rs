//! Writes random arithmetic: its text, and its terms for the oracle.

use predgen_workloads::Random;
use rand::RngExt;

use super::terms::Term;
use crate::oracle::Exact;

const MODERATE: [&str; 9] = ["1", "2", "3", "7", "0.5", "0.1", "2.75", "1e-3", "1000"];
const EXTREME: [&str; 6] =
    ["1e-200", "1e200", "5e-324", "9007199254740993", "1e-30", "18446744073709551617"];

/// Text that binds as an atom does, and the term of each component.
#[derive(Clone)]
pub struct Value(pub String, pub Vec<usize>);

impl Value {
    pub fn array(entries: &[Self]) -> Self {
        let texts: Vec<&str> = entries.iter().map(|entry| entry.0.as_str()).collect();
        Self(format!("[{}]", texts.join(", ")), entries.iter().map(|entry| entry.1[0]).collect())
    }
}

pub struct Writer {
    pub random: Random,
    pub terms: Vec<Term>,
    pub points: Vec<Value>,
    /// Scalar parameters and bindings, with their degrees.
    pub scalars: Vec<(Value, u32)>,
    pub formulas: String,
    /// The `const` items that the text names.
    pub constants: String,
    /// The chance that a number is written as such a name.
    pub names_constants: f64,
    /// The chance that a sum mixes degrees, that a point is used bare, that a term divides, and
    /// that it branches.
    pub mixes: f64,
    pub is_bare: f64,
    pub divides: f64,
    pub branches: f64,
    pub roots_left: usize,
}

impl Writer {
    pub fn chance(&mut self, probability: f64) -> bool {
        self.random.random_bool(probability)
    }

    pub fn below(&mut self, limit: usize) -> usize {
        self.random.random_range(0..limit)
    }

    pub fn term(&mut self, term: Term) -> usize {
        self.terms.push(term);
        self.terms.len() - 1
    }

    pub fn constant(&mut self, value: f64) -> usize {
        self.term(Term::Number(value.into()))
    }

    pub fn negation(&mut self, term: usize) -> usize {
        let minus_one = self.constant(-1.0);
        self.term(Term::Mul(term, minus_one))
    }

    pub fn dimension(&self) -> usize {
        self.points[0].1.len()
    }

    /// Component by component; a scalar meets every component.
    pub fn binary(&mut self, a: &Value, symbol: char, b: &Value) -> Value {
        let operation = match symbol {
            '+' => Term::Add,
            '-' => Term::Sub,
            '*' => Term::Mul,
            _ => Term::Div,
        };
        let terms = (0..a.1.len().max(b.1.len()))
            .map(|at| self.term(operation(a.1[at % a.1.len()], b.1[at % b.1.len()])));
        Value(format!("({} {symbol} {})", a.0, b.0), terms.collect())
    }

    pub fn number(&mut self) -> Value {
        let texts: &[&str] = if self.chance(0.06) { &EXTREME } else { &MODERATE };
        let text = texts[self.below(texts.len())];
        if self.chance(self.names_constants) {
            let (name, value) = (format!("K{}", self.terms.len()), text.parse().expect("a number"));
            self.constants += &format!("const {name}: f64 = {value:?};\n");
            return Value(name, vec![self.constant(value)]);
        }
        let value = text
            .parse::<i128>()
            .map_or_else(|_| Exact::from(text.parse::<f64>().expect("a number")), Exact::from);
        Value(text.into(), vec![self.term(Term::Number(value))])
    }

    pub fn dot(&mut self, a: &Value, b: &Value) -> Value {
        let products = self.binary(a, '*', b).1;
        let sum = products
            .into_iter()
            .reduce(|sum, term| self.term(Term::Add(sum, term)))
            .expect("a component");
        Value(
            if a.0 == b.0 { format!("norm2({})", a.0) } else { format!("dot({}, {})", a.0, b.0) },
            vec![sum],
        )
    }

    fn cross(&mut self, a: &Value, b: &Value) -> Value {
        let pairs: &[_] = if self.dimension() == 2 { &[(0, 1)] } else { &[(1, 2), (2, 0), (0, 1)] };
        let terms = pairs
            .iter()
            .map(|&(i, j)| self.term(Term::Det(vec![vec![a.1[i], a.1[j]], vec![b.1[i], b.1[j]]])));
        Value(format!("cross({}, {})", a.0, b.0), terms.collect())
    }

    pub fn vector(&mut self, degree: u32, depth: u32) -> Value {
        let (count, first) = (self.points.len(), self.random.random_range(0..self.points.len()));
        let point = self.points[first].clone();
        if depth > 0 && self.chance(self.branches / 2.0) {
            return self.choice(depth - 1, |writer| writer.vector(degree, depth - 1));
        }
        match self.below(if depth == 0 { 1 } else { 8 }) {
            1 => {
                let entries: Vec<Value> =
                    (0..self.dimension()).map(|_| self.scalar(degree, 0)).collect();
                Value::array(&entries)
            }
            2 => {
                let (a, b) = (self.vector(degree, depth - 1), self.vector(degree, depth - 1));
                self.binary(&a, '+', &b)
            }
            _ if degree > 1 => {
                let (a, b) = (self.vector(1, depth.saturating_sub(1)), self.scalar(degree - 1, 0));
                if self.dimension() == 3 && self.chance(0.5) {
                    let b = self.vector(degree - 1, 0);
                    return self.cross(&a, &b);
                }
                if self.chance(0.5) { self.binary(&a, '*', &b) } else { self.binary(&b, '*', &a) }
            }
            _ if count == 1 || self.chance(self.is_bare) => point,
            _ => {
                let other = (first + 1 + self.below(count - 1)) % count;
                self.binary(&point, '-', &self.points[other].clone())
            }
        }
    }

    pub fn sum(&mut self, degree: u32, depth: u32) -> Value {
        let other =
            if self.chance(self.mixes) { self.random.random_range(0..=degree) } else { degree };
        let (a, b) = (self.scalar(degree, depth), self.scalar(other, depth));
        let symbol = if self.chance(0.3) { '+' } else { '-' };
        self.binary(&a, symbol, &b)
    }

    pub fn scalar(&mut self, degree: u32, depth: u32) -> Value {
        let named: Vec<Value> = self
            .scalars
            .iter()
            .filter(|(_, own)| *own == degree)
            .map(|(value, _)| value.clone())
            .collect();
        if degree == 0 {
            return self.number();
        } else if !named.is_empty() && self.chance(0.3) {
            return named[self.below(named.len())].clone();
        }
        let (lower, part) = (depth.saturating_sub(1), self.random.random_range(1..degree.max(2)));
        if depth > 0 && degree <= 2 && self.roots_left > 0 && self.chance(0.5) {
            self.roots_left -= 1;
            return self.root(degree, lower);
        }
        if depth > 0 && self.chance(self.branches) {
            return self.piecewise(degree, lower);
        }
        if depth > 0 && self.chance(self.divides) {
            let extra = self.below(3) as u32;
            let (a, b) = (self.scalar(degree + extra, lower), self.scalar(extra, lower));
            return self.binary(&a, '/', &b);
        }
        match (self.below(if depth == 0 { 4 } else { 10 }), degree) {
            (4 | 5, _) => self.sum(degree, lower),
            (6, _) => {
                let (a, b) = (self.number(), self.scalar(degree, lower));
                self.binary(&a, '*', &b)
            }
            (7, _) => {
                let Value(text, terms) = self.scalar(degree, lower);
                Value(format!("(-{text})"), vec![self.negation(terms[0])])
            }
            (8, _) => self.formula(degree, lower),
            (9, 2..=4) => {
                let rows: Vec<Vec<Value>> =
                    (0..degree).map(|_| (0..degree).map(|_| self.scalar(1, 0)).collect()).collect();
                self.det(&rows)
            }
            (_, 1) => {
                let (Value(text, terms), axis) =
                    (self.vector(1, lower), self.random.random_range(0..self.dimension()));
                let suffix = if self.chance(0.5) {
                    format!("[{axis}]")
                } else {
                    format!(".{}", &"xyzw"[axis..=axis])
                };
                Value(text + &suffix, vec![terms[axis]])
            }
            (0 | 1, _) => {
                let a = self.vector(part, lower);
                let b = if degree == 2 * part && self.chance(0.6) {
                    a.clone()
                } else {
                    self.vector(degree - part, lower)
                };
                if self.dimension() == 2 && a.0 != b.0 && self.chance(0.5) {
                    self.cross(&a, &b)
                } else {
                    self.dot(&a, &b)
                }
            }
            (2, _) if degree.is_multiple_of(part) => {
                let (Value(text, terms), exponent) = (self.scalar(part, lower), degree / part);
                let power =
                    (1..exponent).fold(terms[0], |power, _| self.term(Term::Mul(power, terms[0])));
                Value(
                    if self.chance(0.5) {
                        format!("({text}^{exponent})")
                    } else {
                        format!("{text}.powi({exponent})")
                    },
                    vec![power],
                )
            }
            _ => {
                let (a, b) = (self.scalar(part, lower), self.scalar(degree - part, lower));
                self.binary(&a, '*', &b)
            }
        }
    }

    /// Writes a formula of two vectors, and calls it.
    fn formula(&mut self, degree: u32, depth: u32) -> Value {
        let arguments = [self.vector(1, 0), self.vector(1, 0)];
        let own = ["u", "v"]
            .iter()
            .zip(&arguments)
            .map(|(name, argument)| Value((*name).into(), argument.1.clone()));
        let outer =
            (std::mem::replace(&mut self.points, own.collect()), std::mem::take(&mut self.scalars));
        let Value(body, terms) = self.scalar(degree, depth);
        (self.points, self.scalars) = outer;
        let (name, n) = (format!("g{}", self.formulas.len()), self.dimension());
        self.formulas +=
            &format!("#[formula] fn {name}(u: [f64; {n}], v: [f64; {n}]) -> f64 {{ {body} }}\n");
        Value(format!("{name}({}, {})", arguments[0].0, arguments[1].0), terms)
    }

    fn det(&mut self, rows: &[Vec<Value>]) -> Value {
        let text = |row: &Vec<Value>| {
            row.iter().map(|entry| entry.0.as_str()).collect::<Vec<_>>().join(", ")
        };
        let terms =
            rows.iter().map(|row| row.iter().flat_map(|entry| entry.1.clone()).collect()).collect();
        Value(
            format!("det![{}]", rows.iter().map(text).collect::<Vec<_>>().join("; ")),
            vec![self.term(Term::Det(terms))],
        )
    }

    /// Points, perhaps lifted, weighted or constructed, beside a constant column.
    pub fn determinant_of_points(&mut self) -> Value {
        let (is_lifted, constant) = (self.dimension() < 4 && self.chance(0.5), self.number());
        let order = self.dimension() + 1 + usize::from(is_lifted);
        let row = |index: usize| {
            let mut point = self.points[index % self.points.len()].clone();
            if index >= self.points.len() || self.chance(0.1) {
                let (direction, length) = (self.vector(1, 0), self.number());
                let step = self.binary(
                    &direction,
                    if index.is_multiple_of(2) { '*' } else { '/' },
                    &length,
                );
                point = self.binary(&point, '+', &step);
            }
            let mut lift = self.dot(&point, &point);
            if self.chance(0.3) {
                let weight = self.scalar(2, 0);
                lift = self.binary(&lift, '-', &weight);
            }
            [Some(point), is_lifted.then_some(lift), Some(constant.clone())]
                .into_iter()
                .flatten()
                .collect()
        };
        let rows: Vec<Vec<Value>> = (0..order).map(row).collect();
        self.det(&rows)
    }
}
