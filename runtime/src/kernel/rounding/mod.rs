//! Finds the correctly rounded values of constructions.

pub mod component;
pub mod construction;
pub mod exact_stage;
