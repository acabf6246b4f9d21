//! Draws the Voronoi diagram of a tilted grid twice: from float centres, and from correctly rounded
//! ones. The triangulation is the same, and exact.
//!
//! `cargo run --release -p predgen-geometry --example voronoi -- voronoi.png`

use std::collections::BTreeMap;

use anyhow::{Context, Result};
use predgen_geometry::delaunay::plane::{Variant, triangulate};
use predgen_geometry::kernel::Predgen;
use predgen_runtime::{construction, predicate};

type Point = [f64; 2];

/// The side of one picture, and the gap between the two, in pixels.
const SIDE: usize = 400;
const GAP: usize = 8;
/// The gap, the background, an edge, an edge that is out of place, and a site.
const PALETTE: [[u8; 3]; 5] =
    [[255, 255, 255], [240, 240, 240], [48, 98, 190], [214, 62, 52], [20, 20, 20]];

#[construction]
fn circumcentre(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> [f64; 2] {
    let m = norm2(b - a) * (c - a) - norm2(c - a) * (b - a);
    a + [m.y, -m.x] / (2 * cross(b - a, c - a))
}

/// The pen. It is exact, because some centres are 10¹⁸ pixels away.
#[predicate]
fn is_near(p: [f64; 2], a: [f64; 2], b: [f64; 2], radius: f64) -> bool {
    if dot(p - a, b - a) <= 0 {
        norm(p - a) <= radius
    } else if dot(p - b, b - a) >= 0 {
        norm(p - b) <= radius
    } else {
        abs(cross(p - a, b - a)) / norm(b - a) <= radius
    }
}

/// Rounding bends the rows a little, so the triangles along the hull are slivers.
fn tilted_grid() -> Vec<Point> {
    let site = |i: f64, j: f64| [30.6 * i - 10.3 * j, 10.3 * i + 30.6 * j];
    (-4..=4).flat_map(|i| (-4..=4).map(move |j| site(i.into(), j.into()))).collect()
}

/// One edge for each of the triangulation's: between two centres, or outwards from one at the hull.
fn voronoi_edges(
    sites: &[Point],
    triangles: &[[u32; 3]],
    centre: fn(Point, Point, Point) -> Point,
) -> Vec<[Point; 2]> {
    let site = |index: u32| sites[index as usize];
    let mut on_left = BTreeMap::new();
    for &[a, b, c] in triangles {
        on_left.extend([(a, b), (b, c), (c, a)].map(|e| (e, centre(site(a), site(b), site(c)))));
    }
    let dual = |(&(from, to), &start): (&(u32, u32), &Point)| match on_left.get(&(to, from)) {
        Some(&end) => (from < to).then_some([start, end]),
        None => {
            let ([px, py], [qx, qy]) = (site(from), site(to));
            Some([start, [start[0] + (qy - py) * 1e30, start[1] - (qx - px) * 1e30]])
        }
    };
    on_left.iter().filter_map(dual).collect()
}

/// An edge with an infinite end, where floats divided by zero, covers nothing.
fn covers(edges: &[[Point; 2]], pixel: Point, radius: f64) -> bool {
    edges.iter().any(|&[a, b]| is_near::try_call(pixel, a, b, radius) == Ok(true))
}

fn main() -> Result<()> {
    let path = std::env::args().nth(1).context("name the PNG file to write")?;
    let sites = tilted_grid();
    let triangles = triangulate(&sites, Variant::Exact, (&Predgen, &Predgen), 1, |_| {})?;
    let floats = voronoi_edges(&sites, &triangles, circumcentre::approx);
    let rounded = voronoi_edges(&sites, &triangles, circumcentre);
    let dots: Vec<_> = sites.iter().map(|&site| [site; 2]).collect();

    let colour = |edges: &[[Point; 2]], pixel| {
        if covers(&dots, pixel, 2.2) {
            4
        } else if !covers(edges, pixel, 0.8) {
            1
        } else if covers(&rounded, pixel, 0.81) {
            2
        } else {
            3
        }
    };
    let place = |pixel: usize| pixel as f64 - SIDE as f64 / 2.0;
    let mut pixels = Vec::new();
    for y in (0..SIDE).rev() {
        let row = |edges| (0..SIDE).map(move |x| colour(edges, [place(x), place(y)]));
        pixels.extend(row(&floats).chain([0; GAP]).chain(row(&rounded)));
    }

    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, (2 * SIDE + GAP) as u32, SIDE as u32);
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_palette(PALETTE.as_flattened());
    encoder.set_compression(png::Compression::High);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&pixels)?;
    writer.finish()?;
    std::fs::write(&path, bytes).with_context(|| format!("cannot write {path}"))
}
