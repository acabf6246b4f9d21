use predgen_runtime::{Sign, predicate};

struct Disc {
    centre: [f64; 2],
    radius: f32,
}

#[predicate(types(Disc = { centre: [f64; 2], radius: f64 }))]
fn outside(disc: Disc) -> Sign {
    norm(disc.centre) - disc.radius
}

fn main() {}
