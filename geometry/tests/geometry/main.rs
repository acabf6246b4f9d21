//! Tests of the algorithms and of the program `geometry`.

mod checker;
mod classroom;
mod delaunay;
mod files;
mod hulls;
mod inputs;
mod maps;
mod one_sided;
mod program;
mod public;
mod sorted;
mod sorting;
