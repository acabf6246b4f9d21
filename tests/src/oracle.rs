//! Exact rationals from `dashu`, a library that neither the compiler nor the runtime uses.

use std::ops::{Add, Div, Mul, Neg, Sub};

use dashu_ratio::Relaxed;
use predgen_runtime::Sign;

/// An exact number, or the undefined result of a division by zero.
#[derive(Clone, Debug)]
pub struct Exact(Option<Relaxed>);

impl Exact {
    /// Its sign, unless it is undefined.
    pub fn sign(&self) -> Option<Sign> {
        self.0.as_ref().map(|value| value.cmp(&Relaxed::ZERO).into())
    }

    /// The nearest float, roughly.
    pub fn to_f64(&self) -> f64 {
        self.0.as_ref().map_or(f64::NAN, Relaxed::to_f64_fast)
    }

    /// This to a power.
    pub fn pow(&self, exponent: u32) -> Self {
        let defined_one = self * 0.0 + 1.0;
        (0..exponent).fold(defined_one, |product, _| product * self)
    }

    /// 2^exponent.
    pub fn power_of_two(exponent: isize) -> Self {
        let one = dashu_int::UBig::ONE;
        let (numerator, denominator) =
            (&one << exponent.max(0) as usize, &one << (-exponent).max(0) as usize);
        Self(Some(Relaxed::from_parts(numerator.into(), denominator)))
    }
}

impl From<f64> for Exact {
    fn from(value: f64) -> Self {
        Self(Relaxed::try_from(value).ok())
    }
}

impl From<i128> for Exact {
    fn from(value: i128) -> Self {
        Self(Some(value.into()))
    }
}

impl From<&Exact> for Exact {
    fn from(value: &Exact) -> Self {
        value.clone()
    }
}

macro_rules! operator {
    ($name:ident, $method:ident, $rule:expr) => {
        impl<T: Into<Exact>> $name<T> for Exact {
            type Output = Exact;

            fn $method(self, other: T) -> Exact {
                Exact(self.0.zip(other.into().0).and_then($rule))
            }
        }

        impl<T: Into<Exact>> $name<T> for &Exact {
            type Output = Exact;

            fn $method(self, other: T) -> Exact {
                self.clone().$method(other)
            }
        }
    };
}

operator!(Add, add, |(a, b)| Some(a + b));
operator!(Sub, sub, |(a, b)| Some(a - b));
operator!(Mul, mul, |(a, b)| Some(a * b));
operator!(Div, div, |(a, b): (Relaxed, Relaxed)| (!b.is_zero()).then(|| a / b));

impl Neg for Exact {
    type Output = Self;

    fn neg(self) -> Self {
        self * -1.0
    }
}

/// Each float, exactly.
pub fn exact(values: &[f64]) -> Vec<Exact> {
    values.iter().map(|&value| value.into()).collect()
}

/// The dot product.
pub fn dot(a: &[Exact], b: &[Exact]) -> Exact {
    a.iter().zip(b).fold(0.0.into(), |sum: Exact, (x, y)| sum + x * y)
}

/// a - b.
pub fn minus(a: &[Exact], b: &[Exact]) -> Vec<Exact> {
    a.iter().zip(b).map(|(x, y)| x - y).collect()
}

/// The squared distance.
pub fn distance2(a: &[Exact], b: &[Exact]) -> Exact {
    dot(&minus(a, b), &minus(a, b))
}

/// A determinant, by Bird's algorithm, which needs neither minors nor division.
pub fn det(matrix: &[Vec<Exact>]) -> Exact {
    let order = matrix.len();
    let mut current = matrix.to_vec();
    for _ in 1..order {
        let mut trace = Exact::from(0.0);
        for row in (0..order).rev() {
            let diagonal = std::mem::replace(&mut current[row][row], -trace.clone());
            trace = trace + diagonal;
            let entry = |column: usize| {
                (row..order)
                    .fold(0.0.into(), |sum: Exact, k| sum + &current[row][k] * &matrix[k][column])
            };
            current[row] = (0..order).map(entry).collect();
        }
    }
    &current[0][0] * if order.is_multiple_of(2) { -1.0 } else { 1.0 }
}

/// The determinant of each point minus the last.
pub fn orientation(points: &[&[Exact]]) -> Exact {
    let (last, others) = points.split_last().expect("at least one point");
    det(&others.iter().map(|point| minus(point, last)).collect::<Vec<_>>())
}

/// The determinant of each point minus the last, with the power of the last appended.
pub fn power_test(points: &[&[Exact]], weights: &[&Exact]) -> Exact {
    let last = points.len() - 1;
    let row = |index: usize| {
        let power = distance2(points[index], points[last]) - weights[index] + weights[last];
        [minus(points[index], points[last]), vec![power]].concat()
    };
    det(&(0..last).map(row).collect::<Vec<_>>())
}

/// The power test without weights.
pub fn in_sphere(points: &[&[Exact]]) -> Exact {
    power_test(points, &vec![&Exact::from(0.0); points.len()])
}

/// The one x with `normal`·x = `offset` for each plane, by Cramer's rule; undefined if there is none.
pub fn solve(planes: &[(Vec<Exact>, Exact)]) -> Vec<Exact> {
    let replaced = |column: Option<usize>| {
        let row = |(normal, offset): &(Vec<Exact>, Exact)| {
            let mut row = normal.clone();
            column.into_iter().for_each(|column| row[column] = offset.clone());
            row
        };
        det(&planes.iter().map(row).collect::<Vec<_>>())
    };
    let denominator = replaced(None);
    (0..planes.len()).map(|column| replaced(Some(column)) / &denominator).collect()
}

/// The hyperplane through as many points as there are dimensions, as a normal and an offset.
pub fn plane_through(points: &[&[Exact]]) -> (Vec<Exact>, Exact) {
    let edges: Vec<_> = points[1..].iter().map(|point| minus(point, points[0])).collect();
    let unit = |axis| (0..points.len()).map(|index| f64::from(index == axis).into()).collect();
    let normal: Vec<Exact> =
        (0..points.len()).map(|axis| det(&[edges.clone(), vec![unit(axis)]].concat())).collect();
    let offset = dot(&normal, points[0]);
    (normal, offset)
}

/// The points that are as far from `a` as from `b`, as a normal and an offset.
pub fn bisector(a: &[Exact], b: &[Exact]) -> (Vec<Exact>, Exact) {
    (minus(a, b), (dot(a, a) - dot(b, b)) * 0.5)
}

/// Where the line through `p` and `q` meets a hyperplane.
pub fn line_meets(p: &[Exact], q: &[Exact], (normal, offset): &(Vec<Exact>, Exact)) -> Vec<Exact> {
    let [at_p, at_q] = [p, q].map(|point| dot(normal, point) - offset);
    p.iter().zip(q).map(|(p, q)| (q * &at_p - p * &at_q) / (&at_p - &at_q)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn determinants_have_their_known_values() {
        let of =
            |rows: &[&[f64]]| det(&rows.iter().map(|row| exact(row)).collect::<Vec<_>>()).to_f64();
        assert_eq!(of(&[&[7.0]]), 7.0);
        assert_eq!(of(&[&[1.0, 2.0], &[3.0, 4.0]]), -2.0);
        assert_eq!(of(&[&[2.0, 0.0, 1.0], &[1.0, 3.0, 2.0], &[1.0, 1.0, 4.0]]), 18.0);
        let vandermonde = [1.0, 2.0, 4.0, 7.0].map(|x| [1.0, x, x * x, x * x * x]);
        assert_eq!(of(&vandermonde.each_ref().map(|row| row.as_slice())), 540.0);
    }
}
