//! What can be known about a polynomial before it runs. Each analysis is one walk of it.
//!
//! A *leaf* is a difference of two inputs, or an input that is used directly.
//!
//! The proofs here and in `plan::filters` share a model of `f64`. fl(z) is z rounded to nearest,
//! u = 2⁻⁵³ is the unit roundoff, and η = 2⁻¹⁰⁷⁵ is the most that an underflow loses. They cite
//! three facts by letter:
//!
//! - (R) *Rounding.* Barring overflow, |fl(z) - z| ≤ u·min(|z|, |fl(z)|), plus η if z is a product
//!   or a quotient. A sum never needs η, as a subnormal sum is exact. Nor does a square root, which
//!   is never subnormal.
//! - (M) *Monotonicity.* Rounding is monotonic, so it never takes a value across a float or across
//!   zero.
//! - (N) *Non-finite values.* A sum or a product with a NaN or an infinity is not finite. So if the
//!   value of a polynomial is finite, so was every input that it uses and every step on the way.

pub mod compensated;
pub mod degree;
pub mod homogeneity;
pub mod permanent;
pub mod powers;
pub mod scaled;
pub mod sizes;
pub mod textbook;
pub mod upper;
pub mod vanishing;
pub mod width;
