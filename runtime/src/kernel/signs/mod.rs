//! Finds exact signs. A `Cascade` holds the stages of one polynomial, an `Expression` combines
//! cascades by division or by branches, and a `Predicate` adds the entry points and their errors.

pub mod branches;
pub mod cascade;
pub mod expression;
pub mod outcome;
pub mod predicate;
pub mod quotient;
pub mod rearranged;
