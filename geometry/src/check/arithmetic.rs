//! The checker's own predicates.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Sub};

use dashu_int::IBig;

use crate::kernel::Homogeneous;

/// A point that the checker can judge exactly.
pub trait Site: Copy {
    /// The lexicographic order.
    fn order(self, other: Self) -> Ordering;

    /// How the determinant of the rows (p, 1) compares with zero, given one more point than
    /// dimensions; given two more, that of the rows (p, |p|², 1).
    fn sign(points: &[Self]) -> Ordering;
}

impl<const D: usize> Site for [f64; D] {
    fn order(self, other: Self) -> Ordering {
        self.partial_cmp(&other).expect("the checker takes finite points")
    }

    fn sign(points: &[Self]) -> Ordering {
        match translated_determinant(points, |x| Interval(x, x)) {
            Interval(low, _) if low > 0.0 => return Ordering::Greater,
            Interval(_, high) if high < 0.0 => return Ordering::Less,
            _ => {}
        }
        let coordinates = points.as_flattened().iter().filter(|&&x| x != 0.0);
        let unit = coordinates.map(|&x| decompose(x).1).min().unwrap_or(0);
        let integer = |x: f64| {
            let (significand, exponent) = decompose(x);
            IBig::from(significand) << exponent.saturating_sub(unit)
        };
        translated_determinant(points, integer).cmp(&IBig::ZERO)
    }
}

impl<T: Copy + Into<IBig>> Site for Homogeneous<T> {
    fn order(self, other: Self) -> Ordering {
        let ([x, y, w], [other_x, other_y, other_w]) = (self.0.map(T::into), other.0.map(T::into));
        (x * &other_w, y * &other_w).cmp(&(other_x * &w, other_y * &w))
    }

    fn sign(points: &[Self]) -> Ordering {
        let row = |point: &Self| match point.0.map(T::into) {
            plain if points.len() == 3 => plain.to_vec(),
            [x, y, w] => vec![&x * &w, &y * &w, &x * &x + &y * &y, &w * &w],
        };
        let entries: Vec<IBig> = points.iter().flat_map(row).collect();
        determinant(&entries, points.len(), 0, 0).cmp(&IBig::ZERO)
    }
}

/// `x` is the significand times 2^(exponent − 1075).
fn decompose(x: f64) -> (i64, usize) {
    let (field, fraction) =
        ((x.to_bits() >> 52 & 0x7ff) as usize, x.to_bits() as i64 & ((1 << 52) - 1));
    let significand = if field == 0 { fraction } else { fraction | 1 << 52 };
    (if x < 0.0 { -significand } else { significand }, field.max(1))
}

trait Ring: Clone + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> {}

impl Ring for Interval {}
impl Ring for IBig {}

fn translated_determinant<R: Ring, const D: usize>(
    points: &[[f64; D]],
    convert: impl Fn(f64) -> R,
) -> R {
    let size = points.len() - 1;
    let mut entries = Vec::with_capacity(size * size);
    for point in &points[..size] {
        entries.extend((0..D).map(|axis| convert(point[axis]) - convert(points[size][axis])));
        if size > D {
            let squares = entries[entries.len() - D..].iter().map(|x| x.clone() * x.clone());
            entries.extend(squares.reduce(R::add));
        }
    }
    determinant(&entries, size, 0, 0)
}

/// Laplace's expansion of the rows from `row` on, without the columns in the mask `used`.
fn determinant<R: Ring>(entries: &[R], size: usize, row: usize, used: u32) -> R {
    let mut sum: Option<R> = None;
    // Right to left, so that one subtraction at each step alternates the signs.
    for column in (0..size).rev().filter(|column| used >> column & 1 == 0) {
        let mut term = entries[row * size + column].clone();
        if row + 1 < size {
            term = term * determinant(entries, size, row + 1, used | 1 << column);
        }
        sum = Some(match sum {
            Some(later) => term - later,
            None => term,
        });
    }
    sum.expect("each row has a column left")
}

/// The lowest and highest value that a number may have.
#[derive(Clone, Copy)]
struct Interval(f64, f64);

impl Interval {
    /// Covers one rounding. After an overflow nothing is known, and NaN keeps it so.
    fn widened(low: f64, high: f64) -> Self {
        let (low, high) = (low.next_down(), high.next_up());
        if (high - low).is_finite() { Self(low, high) } else { Self(f64::NAN, f64::NAN) }
    }
}

impl Add for Interval {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::widened(self.0 + other.0, self.1 + other.1)
    }
}

impl Sub for Interval {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::widened(self.0 - other.1, self.1 - other.0)
    }
}

impl Mul for Interval {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        // The four products are NaN together or not at all, so `min` and `max` hide nothing.
        let (a, b, c, d) = (self.0 * other.0, self.0 * other.1, self.1 * other.0, self.1 * other.1);
        Self::widened(a.min(b).min(c).min(d), a.max(b).max(c).max(d))
    }
}
