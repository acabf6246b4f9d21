//! Searches for the inputs on which each filter's real error comes closest to its threshold.
//!
//! `PREDGEN_SEARCH` sets the steps of each search; `--nocapture` shows the table.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

use super::interpreter::Products;
use super::{
    ALL_STAGES, CLASSIC, CONSTRUCTIONS, PIECEWISE, WITH_NORMS, construction, plan, shares,
    with_norms,
};
use crate::plan::Plan;

fn step(x: &mut [f64], random: &mut Random) {
    let (index, other) = (random.random_range(0..x.len()), random.random_range(0..x.len()));
    let wobble = 1.0 + random.random_range(-1.0..1.0) * 0.5_f64.powi(random.random_range(1..54));
    x[index] = match random.random_range(0..12) {
        0 => -x[index],
        1 => x[other] * wobble,
        // A tiny coordinate sets the rounding error of its differences, and little else.
        2 => random.random_range(-1.0..1.0) * f64::EPSILON,
        3 => random.random_range(-1.0..1.0),
        _ => x[index] * wobble,
    };
}

/// Hill-climbs from several random starts, and formats the largest share found as a table cell.
fn search(name: &str, plan: &Plan, share: impl Fn(&[f64]) -> f64) -> String {
    let steps = std::env::var("PREDGEN_SEARCH").map_or(1200, |steps| steps.parse().unwrap());
    let mut random = Random::seed_from_u64(1);
    let climb = |_| {
        // Differences of multiples of 2⁻⁵⁰ are exact, so even the stage that needs exact
        // differences applies at the start.
        let mut best: Vec<f64> = (0..plan.inputs.len())
            .map(|_| random.random_range(-1_i64 << 50..1 << 50) as f64 * 0.5_f64.powi(50))
            .collect();
        let mut height = share(&best);
        for _ in 0..steps / 4 {
            let mut x = best.clone();
            (0..random.random_range(1..=2)).for_each(|_| step(&mut x, &mut random));
            let reached = share(&x);
            if reached >= height {
                (best, height) = (x, reached);
            }
        }
        height
    };
    let share = (0..4).map(climb).fold(0.0, f64::max);
    assert!((0.001..1.0).contains(&share), "{name}: {share}");
    format!("{:.1}%", 100.0 * share)
}

/// A table row for the plan's first cascade: a cell for each threshold, and then one for the radius
/// of the semi-static stage.
fn row(name: &str, plan: &Plan) -> String {
    let cascade = &plan.cascades[0];
    let expression = &cascade.expression;
    let thresholds = cascade.checks().filter(|check| check.epsilon.is_some()).map(|check| {
        search(name, plan, |x| shares::of_threshold(check, expression, x, Products::Split))
    });
    let radius = cascade.semi_static.iter();
    let radius =
        radius.map(|check| search(name, plan, |x| shares::of_radius(check, expression, x)));
    format!("| {name} | {} |", thresholds.chain(radius).collect::<Vec<_>>().join(" | "))
}

#[test]
fn no_error_reaches_its_threshold_and_none_is_far_below() {
    let rows = CLASSIC.map(|(name, parameters, body)| {
        row(name, &plan(&format!("cascade({ALL_STAGES})"), parameters, body).unwrap())
    });
    let titles = "| | conservative | semi-static | exact differences | interval | radius |";
    println!("{titles}\n|---|{}\n{}", "---:|".repeat(5), rows.join("\n"));
}

#[test]
fn nor_where_the_default_filter_mirrors_a_determinant() {
    for (name, parameters, body) in &CLASSIC[1..3] {
        let plan = plan("", parameters, body).unwrap();
        let names = &plan.cascades[0].semi_static.as_ref().unwrap().program.names;
        assert!(names.contains(&Some("half_xy".into())));
        println!("{}", row(name, &plan));
    }
}

#[test]
fn nor_with_roots_maxima_and_choices() {
    let rows =
        PIECEWISE.map(|(name, parameters, body)| row(name, &plan("", parameters, body).unwrap()));
    let titles = "| | semi-static | interval | radius |";
    println!("{titles}\n|---|{}\n{}", "---:|".repeat(3), rows.join("\n"));
}

#[test]
fn nor_with_norms_as_scales() {
    let rows = WITH_NORMS.map(|(name, body)| row(name, &with_norms(body)));
    println!("| | semi-static | radius |\n|---|---:|---:|\n{}", rows.join("\n"));
}

#[test]
fn no_value_leaves_its_enclosure() {
    let rows = CONSTRUCTIONS.map(|(name, parameters, output, body)| {
        let plan = construction(parameters, output, body).unwrap();
        let cells = Products::BOTH.map(|products| {
            search(name, &plan, |x| shares::of_enclosure(plan.rounding().unwrap(), x, products))
        });
        format!("| {name} | {} |", cells.join(" | "))
    });
    println!("| | fused products | split products |\n|---|---:|---:|\n{}", rows.join("\n"));
}
