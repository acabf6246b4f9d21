//! The table of sums: the area and the orientation of a long ring, beside plain floats.

use std::f64::consts::TAU;
use std::hint::black_box;

use predgen_workloads::{seeded, uniform};

use crate::timing::{Contender, print_heading, race, ratio, times};
use crate::{Selection, definitions};

type Point = [f64; 2];

const POINTS: usize = 1_000_000;

/// A closed, jagged ring around `[centre, centre]`, between 500 and 1,500 from it.
fn ring(centre: f64) -> Vec<Point> {
    let place = |(index, jitter): (usize, f64)| {
        let (sine, cosine) = (TAU * index as f64 / POINTS as f64).sin_cos();
        [cosine, sine].map(|direction| centre + direction * (1000.0 + 500.0 * jitter))
    };
    let mut ring: Vec<_> =
        uniform(POINTS, &mut seeded(1)).into_iter().enumerate().map(place).collect();
    ring.push(ring[0]);
    ring
}

fn edges(ring: &[Point]) -> impl Iterator<Item = (Point, Point)> + Clone {
    ring.iter().copied().zip(ring[1..].iter().copied())
}

fn float_area(ring: &[Point]) -> f64 {
    edges(ring).map(|(a, b)| a[0] * b[1] - a[1] * b[0]).sum::<f64>() / 2.0
}

fn once<'a>(ring: &'a [Point], measure: impl Fn(&[Point]) -> f64 + 'a) -> Contender<'a, f64> {
    vec![Box::new(move |results| results[0] = measure(black_box(ring)))]
}

pub fn rings(selection: &Selection) {
    print_heading(
        "Sums over a ring of a million points: nanoseconds an edge.",
        &["floats", "area", "orientation", "area / floats", "orientation / floats"],
    );
    for (label, centre) in [("around the origin", 0.0), ("offset", 5.4e6)] {
        if !selection.includes(label) {
            continue;
        }
        let ring = &ring(centre);
        let mut contenders = [
            once(ring, float_area),
            once(ring, |ring| definitions::area_term::sum(edges(ring))),
            once(ring, |ring| (definitions::orientation_term::sum(edges(ring)) as i8).into()),
        ];
        let records = race(&mut contenders, POINTS);
        let results: Vec<f64> = records.iter().flatten().map(|(_, results)| results[0]).collect();
        assert!((results[0] / results[1] - 1.0).abs() < 1e-3 && results[2] == 1.0, "{results:?}");
        let ratios = [1, 2].map(|index| ratio(&records[index], &records[0]));
        println!("| {label} | {} | {} |", times(&records), ratios.join(" | "));
    }
}
