//! Runs plans without printing them, which is quick enough to search and to mutate.

mod constants;
mod extremes;
mod interpreter;
mod shares;
mod worst_case;

use super::Plan;
use super::finish::rounding::has_roots;
use super::items::{Outcome, Surroundings, plan_items};
use crate::error::Mistakes;
use crate::syntax::item::split_items;
use crate::syntax::options::Options;

const ALL_STAGES: &str = "conservative, semi_static, translation, interval";

/// A name, parameters for [`plan`], and a body.
const CLASSIC: [(&str, &str, &str); 4] = [
    ("orient2d", "a:2 b:2 c:2", "det![a, 1; b, 1; c, 1]"),
    ("orient3d", "a:3 b:3 c:3 d:3", "det![a, 1; b, 1; c, 1; d, 1]"),
    (
        "incircle",
        "a:2 b:2 c:2 d:2",
        "det![a, norm2(a), 1; b, norm2(b), 1; c, norm2(c), 1; d, norm2(d), 1]",
    ),
    (
        "insphere",
        "a:3 b:3 c:3 d:3 e:3",
        "det![a, norm2(a), 1; b, norm2(b), 1; c, norm2(c), 1; d, norm2(d), 1; e, norm2(e), 1]",
    ),
];

/// Cases in the format of [`CLASSIC`] that have roots, maxima and choices.
const PIECEWISE: [(&str, &str, &str); 5] = [
    ("farther disc", "p:2 a:2 r b:2 s", "(norm(p - a) - r) - (norm(p - b) - s)"),
    ("root of a discriminant", "a b c x", "sqrt(b * b - 4 * a * c) - b - 2 * a * x"),
    ("nested root", "p:2 x", "sqrt(norm(p) + p.x) - x"),
    ("maximum", "a:2 b:2 c:2", "max(abs(cross(a - c, b - c)), dot(a - c, b - c)) - norm2(a - b)"),
    ("choice", "a:2 b:2 x", "(if cross(a, b) > 0 { dot(a, b) } else { norm2(a - b) }) - x * x"),
];

/// The names and bodies of cases that the filter of norms fits. Their parameters are [`SCALARS`].
const WITH_NORMS: [(&str, &str); 9] = [
    ("norm", "norm([a, b]) - c"),
    ("bisector", "(a * c + b * d) * norm([a, b]) - (a * a - b * b) * norm([c, d])"),
    ("two scales", "a * norm([c, d]) - c * norm([a, b])"),
    ("three scales", "(norm([a, b]) - a) * c * d"),
    ("differences", "norm([a - c, b - d]) - norm([a - d, b - c]) - (a - b)"),
    ("constants", "1e100 * a * norm([c, d]) - 0.1 * c * norm([a, b])"),
    ("early overflow", "1e110 * a * norm([a, b]) * c - 2e110 * d * b * norm([a, a - b])"),
    ("shared squares", "(a * a + b * b) * c - norm([a, b]) * norm([c, d]) * b"),
    ("high degree", "norm([a, b])^3 * c^2 - a^3 * norm([c, d]) * d"),
];
const SCALARS: &str = "a b c d";

/// A name, parameters, a return type and a body, for [`construction`].
const CONSTRUCTIONS: [(&str, &str, &str, &str); 6] = [
    ("area", "a:2 b:2 c:2", "f64", "cross(a - c, b - c) / 2"),
    ("length", "a:2 b:2", "f64", "norm(a - b)"),
    ("quotient", "a b", "f64", "a / b"),
    ("slope", "a:2 b:2", "f64", "(a.y - b.y) / (a.x - b.x)"),
    (
        "two lines meet",
        "p:2 q:2 r:2 s:2",
        "[f64; 2]",
        "p + (q - p) * cross(r - p, s - r) / cross(q - p, s - r)",
    ),
    ("unit vector", "a:2 b:2", "[f64; 2]", "(a - b) / norm(a - b)"),
];

/// The plan for `body`. In `parameters`, `a:2` is a planar point, `w` an `f64`, and `n=i64` a
/// parameter of that type.
fn plan(options: &str, parameters: &str, body: &str) -> Option<Plan> {
    planned(&format!("predicate({options})"), parameters, "Sign", body)
}

/// The plan of one of [`WITH_NORMS`].
fn with_norms(body: &str) -> Plan {
    let plan = plan("cascade(semi_static(lifts))", SCALARS, body).unwrap();
    assert!(has_roots(&plan.cascades[0].expression) && plan.cascades[0].semi_static.is_some());
    plan
}

fn construction(parameters: &str, output: &str, body: &str) -> Option<Plan> {
    planned("construction", parameters, output, body)
}

fn planned(attribute: &str, parameters: &str, output: &str, body: &str) -> Option<Plan> {
    let declare = |word: &str| match (word.split_once(':'), word.split_once('=')) {
        (Some((name, dimension)), _) => format!("{name}: impl Point<{dimension}>,"),
        (_, Some((name, written))) => format!("{name}: {written},"),
        _ => format!("{word}: f64,"),
    };
    let parameters: String = parameters.split(' ').map(declare).collect();
    let source = format!("#[{attribute}] fn f({parameters}) -> {output} {{ {body} }}");
    let items = split_items(source.parse().unwrap());
    let around = &mut Surroundings {
        root: "".as_ref(),
        files: &mut Default::default(),
        is_macro: false,
        outer_names: Vec::new(),
    };
    match plan_items(&items, &Options::default(), around, &mut Mistakes::default()).pop() {
        Some((Outcome::Planned(mut plans), _)) => plans.pop(),
        _ => None,
    }
}
