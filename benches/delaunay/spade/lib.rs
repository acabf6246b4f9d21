//! spade's bulk load, with the signature that `peers.rs` expects.

use std::time::Instant;

use spade::{DelaunayTriangulation, Point2, Triangulation};

#[unsafe(no_mangle)]
unsafe extern "C" fn triangulate(
    points: *const [f64; 2],
    count: usize,
    seconds: &mut f64,
) -> usize {
    // SAFETY: the caller passes `count` points.
    let points = unsafe { std::slice::from_raw_parts(points, count) };
    let points = points.iter().map(|&[x, y]| Point2::new(x, y)).collect();
    let start = Instant::now();
    let mesh = DelaunayTriangulation::<Point2<f64>>::bulk_load(points);
    *seconds = start.elapsed().as_secs_f64();
    mesh.map_or(0, |mesh| mesh.num_inner_faces())
}
