//! The ready-made predicates against oracles that follow their documentation, not their formulas.

mod intersections;
mod perturbation;
mod signs;
mod stand_in;
