//! What can be known about a polynomial before it runs. Each analysis is one walk of it.
//!
//! The proofs share a model of `f64`, with u = 2⁻⁵³ and η = 2⁻¹⁰⁷⁵. Barring overflow:
//!
//! - (R) rounding z gives fl(z) with |fl(z) - z| ≤ u·min(|z|, |fl(z)|), plus η if z is a product.
//!   So may a quotient. A sum never needs η, as a subnormal sum is exact, and a root is normal.
//! - (M) rounding is monotonic, so it never takes a value across a float or across zero.
//! - (N) a sum or a product with a NaN or an infinity is not finite. So if the value of a
//!   polynomial is finite, so was every input that it uses and every step on the way.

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
