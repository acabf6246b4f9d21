//! Runs plans without printing them, which is quick enough to search and to mutate.

mod constants;
mod interpreter;
mod worst_case;

use super::Plan;
use super::unit::{Outcome, plan_items};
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

/// The plan for `body`. In `parameters`, `a:2` is a planar point, `w` an `f64`, and `n=i64` a
/// parameter of that type.
fn plan(options: &str, parameters: &str, body: &str) -> Option<Plan> {
    let declare = |word: &str| match (word.split_once(':'), word.split_once('=')) {
        (Some((name, dimension)), _) => format!("{name}: impl Point<{dimension}>,"),
        (_, Some((name, written))) => format!("{name}: {written},"),
        _ => format!("{word}: f64,"),
    };
    let parameters: String = parameters.split(' ').map(declare).collect();
    let source = format!("#[predicate({options})] fn f({parameters}) -> Sign {{ {body} }}");
    let items = split_items(source.parse().unwrap());
    match plan_items(&items, &Options::default(), &mut Mistakes::default()).pop() {
        Some(Outcome::Predicate(plan)) => Some(*plan),
        _ => None,
    }
}
