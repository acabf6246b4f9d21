//! The float operations of the filters, which compiled code and the interpreter must do alike.

/// The larger of two floats, in one instruction. When either is NaN it returns `b`, so it may
/// drop a NaN; every filter also looks at the value, which keeps it.
#[inline(always)]
pub fn max(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// Whether `value` is neither NaN nor infinite, in one float comparison.
#[inline(always)]
pub fn is_finite(value: f64) -> bool {
    value.abs() <= f64::MAX
}

/// `value`, negated if `other` is negative.
#[inline(always)]
pub fn flip_sign(value: f64, other: f64) -> f64 {
    f64::from_bits(value.to_bits() ^ (other.to_bits() & 1 << 63))
}

/// The bitwise or of two floats, for [`is_short`].
#[inline(always)]
pub fn merge_bits(a: f64, b: f64) -> f64 {
    f64::from_bits(a.to_bits() | b.to_bits())
}

/// Whether the last 16 bits of the significand are zero. It only predicts whether a test for grid
/// points is worth running, and no sign depends on it.
#[inline(always)]
pub fn is_short(value: f64) -> bool {
    value.to_bits() as u16 == 0
}

/// `a + b - fl(a + b)`, exactly (Knuth's two-sum). After an overflow it is not finite.
#[inline(always)]
pub fn sum_error(a: f64, b: f64) -> f64 {
    let sum = a + b;
    let b_part = sum - a;
    let a_part = sum - b_part;
    (a - a_part) + (b - b_part)
}

/// `a - b - fl(a - b)`, exactly: [`sum_error`] with the negation folded in.
#[inline(always)]
pub fn difference_error(a: f64, b: f64) -> f64 {
    let difference = a - b;
    let b_part = a - difference;
    let a_part = difference + b_part;
    (a - a_part) + (b_part - b)
}

/// `a·b - fl(a·b)` to within 2⁻⁸⁹⁰ (Dekker's product). After an overflow it is not finite.
///
/// If |a·b| ≥ 2⁻⁹⁰⁰, every partial product is a multiple of 2⁻¹⁰⁰⁸, nothing underflows, and the
/// result is exact. Otherwise each of the five terms is below 2⁻⁸⁹⁷, and so is the true error.
#[inline(always)]
pub fn product_error(a: f64, b: f64) -> f64 {
    let (a_high, a_low) = split(a);
    let (b_high, b_low) = split(b);
    (((a_high * b_high - a * b) + a_high * b_low) + a_low * b_high) + a_low * b_low
}

/// Two halves of at most 26 bits whose sum is `value` (Veltkamp's split).
#[inline(always)]
fn split(value: f64) -> (f64, f64) {
    let shifted = value * 134_217_729.0;
    let high = shifted - (shifted - value);
    (high, value - high)
}

/// An exponent `top` with |value| < 2^(weight·top) for each value, if all are finite. There must be
/// at least one value.
#[inline(always)]
pub fn top_exponent(values: &[f64], weight: i32) -> i32 {
    let mut largest = values[0].abs();
    for value in &values[1..] {
        largest = max(largest, value.abs());
    }
    // A float whose exponent field is f, subnormal or not, is below 2^(f - 1022).
    let exponent = (largest.to_bits() >> 52) as i32 - 1022;
    (exponent + weight - 1).div_euclid(weight)
}
