//! Writes random roots, choices and conditions. A condition's term is 1 where it holds, else -1.

use super::terms::Term;
use super::writer::{Value, Writer};

/// Whether each holds for a negative, a zero and a positive difference.
const RELATIONS: [(&str, [f64; 3]); 6] = [
    ("<", [1.0, -1.0, -1.0]),
    ("<=", [1.0, 1.0, -1.0]),
    (">", [-1.0, -1.0, 1.0]),
    (">=", [-1.0, 1.0, 1.0]),
    ("==", [-1.0, 1.0, -1.0]),
    ("!=", [1.0, -1.0, 1.0]),
];

impl Writer {
    pub fn root(&mut self, degree: u32, depth: u32) -> Value {
        let Value(text, terms) = match self.below(6) {
            0 | 1 => {
                let vector = self.vector(degree, depth);
                let square = self.dot(&vector, &vector).1[0];
                return Value(format!("norm({})", vector.0), vec![self.term(Term::Sqrt(square))]);
            }
            2 => {
                let inner = self.scalar(2 * degree, depth);
                self.abs(&inner)
            }
            // A nested root, if there is one left.
            3 if degree == 1 && self.roots_left > 0 => {
                self.roots_left -= 1;
                let (a, b) = (self.root(2, 0), self.scalar(2, 0));
                self.binary(&a, '+', &b)
            }
            4 => self.sum(2 * degree, depth),
            _ => self.scalar(2 * degree, depth),
        };
        Value(format!("sqrt({text})"), vec![self.term(Term::Sqrt(terms[0]))])
    }

    /// A sum, to which the roots that are left are added if they are many.
    pub fn sum_with_roots(&mut self, degree: u32) -> Value {
        let (has_many, mut sum) = (self.roots_left > 2, self.sum(degree, 2));
        while has_many && degree <= 2 && self.roots_left > 0 {
            self.roots_left -= 1;
            let (root, symbol) = (self.root(degree, 0), ['+', '-'][self.roots_left % 2]);
            sum = self.binary(&sum, symbol, &root);
        }
        sum
    }

    fn abs(&mut self, Value(text, terms): &Value) -> Value {
        let arms = [self.negation(terms[0]), terms[0], terms[0]];
        Value(format!("abs({text})"), vec![self.term(Term::Choice(terms[0], arms))])
    }

    pub fn piecewise(&mut self, degree: u32, depth: u32) -> Value {
        match self.below(7) {
            0 => {
                let inner = self.scalar(degree, depth);
                self.abs(&inner)
            }
            1 => {
                let Value(text, terms) = self.sum(1, depth);
                let arms = [-1.0, 0.0, 1.0].map(|value| self.constant(value));
                let sign =
                    Value(format!("sign({text})"), vec![self.term(Term::Choice(terms[0], arms))]);
                let factor = self.scalar(degree, 0);
                self.binary(&sign, '*', &factor)
            }
            2 => self.fold("min", degree, depth),
            3 => self.fold("max", degree, depth),
            4 => self.fold("first_nonzero", degree, depth),
            _ => self.choice(depth, |writer| writer.scalar(degree, depth)),
        }
    }

    /// A function of two or three scalars, of which the last may be 0.
    fn fold(&mut self, name: &str, degree: u32, depth: u32) -> Value {
        let Value(mut text, terms) = self.scalar(degree, depth);
        let (mut so_far, more) = (terms[0], 1 + self.below(2));
        for index in 1..=more {
            let Value(next_text, next) = match index == more && self.chance(0.2) {
                true => Value("0".into(), vec![self.constant(0.0)]),
                false => self.scalar(degree, depth),
            };
            let choice = match name {
                "min" => {
                    Term::Choice(self.term(Term::Sub(so_far, next[0])), [so_far, so_far, next[0]])
                }
                "max" => {
                    Term::Choice(self.term(Term::Sub(so_far, next[0])), [next[0], so_far, so_far])
                }
                _ => Term::Choice(so_far, [so_far, next[0], so_far]),
            };
            (text, so_far) = (format!("{text}, {next_text}"), self.term(choice));
        }
        Value(format!("{name}({text})"), vec![so_far])
    }

    /// An `if`. Its first arm may have a binding.
    pub fn choice(&mut self, depth: u32, mut arm: impl FnMut(&mut Self) -> Value) -> Value {
        let (Value(condition, test), outer) = (self.condition(depth), self.scalars.len());
        let mut binding = String::new();
        if self.chance(0.3) {
            let Value(text, terms) = self.scalar(1, depth);
            binding = format!("let w{outer} = {text}; ");
            self.scalars.push((Value(format!("w{outer}"), terms), 1));
        }
        let then = arm(self);
        self.scalars.truncate(outer);
        let otherwise = arm(self);
        let terms = then
            .1
            .iter()
            .zip(&otherwise.1)
            .map(|(&a, &b)| self.term(Term::Choice(test[0], [b, b, a])));
        let text = format!("(if {condition} {{ {binding}{} }} else {{ {} }})", then.0, otherwise.0);
        Value(text, terms.collect())
    }

    fn condition(&mut self, depth: u32) -> Value {
        match self.below(8) {
            0 | 1 if depth > 0 => self.connected(depth),
            2 => {
                let Value(text, terms) = self.condition(depth);
                Value(format!("(!{text})"), vec![self.negation(terms[0])])
            }
            _ => {
                let (Value(text, difference), truths) = self.comparison(depth);
                let arms = truths.map(|one| self.constant(one));
                Value(text, vec![self.term(Term::Choice(difference[0], arms))])
            }
        }
    }

    /// A comparison whose term is its left side minus its right, and its row of [`RELATIONS`].
    pub fn comparison(&mut self, depth: u32) -> (Value, [f64; 3]) {
        let degree = 1 + self.below(2) as u32;
        let (a, b) = (self.scalar(degree, depth), self.scalar(degree, depth));
        let (relation, truths) = RELATIONS[self.below(RELATIONS.len())];
        (Value(format!("({} {relation} {})", a.0, b.0), self.binary(&a, '-', &b).1), truths)
    }

    /// `&&` or `||`.
    pub fn connected(&mut self, depth: u32) -> Value {
        let [Value(left, a), Value(right, b)] = [0; 2].map(|_| self.condition(depth - 1));
        let (a, b) = (a[0], b[0]);
        let (symbol, arms) = if self.chance(0.5) { ("&&", [a, a, b]) } else { ("||", [b, b, a]) };
        Value(format!("({left} {symbol} {right})"), vec![self.term(Term::Choice(a, arms))])
    }
}
