//! The ready-made predicates against oracles that follow their documentation, not their formulas.

mod calls;
mod cgal;
mod constructions;
mod intersections;
mod perturbation;
mod rays;
mod rings;
mod roots_and_branches;
mod signs;
mod stand_in;
mod ties;
mod triangle_pairs;
