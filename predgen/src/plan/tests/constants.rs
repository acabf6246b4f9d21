//! The constants of the stages. Some of their terms are so small, or guard so narrow a range, that
//! no search finds an input that needs them; these tests hold them to the proofs.

use std::fmt::Write;

use super::interpreter::{exact, rational};
use super::{ALL_STAGES, CLASSIC, CONSTRUCTIONS, PIECEWISE, construction, plan};
use crate::analysis::permanent::relative_errors;
use crate::analysis::scaled::Analysis;
use crate::analysis::sizes::{Leaves, ROOT_FLOOR, Sizes};
use crate::analysis::upper::Upper;
use crate::analysis::{compensated, textbook};
use crate::dyadic::{Dyadic, power_of_two};
use crate::graph::Id;
use crate::graph::Op;
use crate::ir::limbs_of;
use crate::plan::cascade::Step;
use crate::plan::filters::check::Check;
use crate::plan::filters::program::Program;
use crate::plan::{Finish, Plan};

/// Without this insta asks cargo for the folder, and an emulated target cannot run cargo.
const SNAPSHOTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src/plan/tests/snapshots");

/// Σ coefficient·2^exponent.
fn sum(terms: &[(i64, i64)]) -> Upper {
    Upper::exactly(terms.iter().fold(Dyadic::default(), |sum, &(coefficient, exponent)| {
        &sum + &Dyadic::new(coefficient, exponent)
    }))
}

/// Whether `bound` equals `expected`, allowing it to be rounded up by a relative 2⁻²⁰⁰.
fn matches(bound: &Upper, expected: &Upper) -> bool {
    bound >= expected && *bound <= expected + &expected.scaled(-200)
}

#[test]
fn the_rules_give_what_they_give_by_hand() {
    let polynomial = plan("", CLASSIC[0].1, CLASSIC[0].2).unwrap().cascades.remove(0).expression;
    // With magnitudes m and errors e over the inputs, a difference has m = 2(1 + u) and e = 2u. The
    // product of two has the error 2me + e² + u·m².
    let by_hand = sum(&[(24, -53), (40, -106), (8, -159), (2, -275)]);
    assert!(matches(&Analysis::over_inputs(&polynomial.shared().unwrap()).error, &by_hand));
    // Over the leaves, a difference has m = 1 and e = u.
    let by_hand = sum(&[(6, -53), (2, -106), (2, -275)]);
    assert!(matches(
        &Analysis::over_leaves(&polynomial.shared().unwrap(), &Upper::of(1.0), |_| false).error,
        &by_hand
    ));
    // Relative to the permanent: ((2u + u²)(1 + u) + u)(1 + u), plus two underflows divided by the
    // floor.
    let sizes = Sizes::new(&polynomial, Leaves::Rounded);
    let by_hand = sum(&[(3, -53), (6, -106), (4, -159), (1, -212), (2, -315)]);
    assert!(matches(&relative_errors(&polynomial, &sizes)[polynomial.root()], &by_hand));
    // In double-doubles, a product omits u² and rounds terms of 3u by a relative 4u. The sum rounds
    // 3u and then 4u by a relative u. That makes 20u².
    let radius =
        compensated::bounds(&polynomial, &sizes)[polynomial.root()].floored(Some(ROOT_FLOOR)).error;
    let first_order = sum(&[(20, -106), (2, -889 + 760)]);
    assert!(first_order < radius && radius < &first_order + &Upper::power_of_two(-150));
    assert_eq!(textbook::epsilon(&polynomial.shared().unwrap()), 16.0 * f64::EPSILON);
}

#[test]
fn an_underflow_is_multiplied_by_later_factors() {
    // The exact value is tiny, and all of the error is underflow.
    let polynomial = plan("", "x", "x * 1e-300 * 1e100").unwrap().cascades.remove(0).expression;
    assert!(
        Analysis::over_inputs(&polynomial.shared().unwrap()).error
            >= &Upper::power_of_two(-275) * &Upper::of(1e100)
    );
}

#[test]
fn underflows_add_up_under_the_permanent() {
    // Each doubling doubles the square's underflow error, until it dwarfs every relative error.
    let body = format!("let s = x * x; {} s", "let s = s + s;".repeat(300));
    let polynomial = plan("", "x", &body).unwrap().cascades.remove(0).expression;
    let error =
        &relative_errors(&polynomial, &Sizes::new(&polynomial, Leaves::Rounded))[polynomial.root()];
    assert_eq!(error.bits(), 300 - 1075 + 760 + 1);
}

#[test]
fn a_tier_evaluates_a_positive_multiple_of_the_polynomial() {
    let gap_too_wide = format!("x - {:e} * y", power_of_two(-1024));
    assert_eq!(plan("", "x y", &gap_too_wide).unwrap().cascades[0].tiers().count(), 0);
    for body in ["(0.5 * x) * (y * 0.125) - 12 * y * y", "x * 0.1 - y^3 * 1024 + 0.75"] {
        let cascade = plan("", "x y", body).unwrap().cascades.remove(0);
        let tier = &cascade.tiers().next().unwrap().polynomial.shared().unwrap();
        let [first, second] = [[3.0, 5.0, 1.0], [-7.0, 2.0, 1.0]]
            .map(|x| exact(tier, &x) / exact(&cascade.expression.shared().unwrap(), &x));
        assert!(first == second && first > rational(0.0), "{body}");
    }
}

/// A checksum of every instruction. When it changes, the snapshots of generated code show how.
fn checksum(program: &Program, outputs: &[Id]) -> u32 {
    let text = format!("{:?} {outputs:?}", program.instructions);
    text.bytes().fold(0, |sum, byte| sum.wrapping_mul(16_777_619) ^ u32::from(byte))
}

fn describe(check: &Check) -> String {
    let checksum = checksum(&check.program, &check.outputs());
    format!(
        "{:?} ε={:?} {:?} ops={} {checksum:08x}",
        check.kind,
        check.epsilon,
        check.range,
        check.operations()
    )
}

fn describe_plan(plan: &Plan, out: &mut String) {
    for cascade in &plan.cascades {
        for check in cascade.conservative.iter().chain(&cascade.semi_static) {
            writeln!(out, "  {}", describe(check)).unwrap();
        }
        for step in &cascade.rest {
            match step {
                Step::Check(check) => writeln!(out, "  {}", describe(check)),
                Step::Tier(tier) => {
                    let limbs: String =
                        tier.limbs.iter().map(|limbs| format!("{limbs:x}")).collect();
                    let constants = (0..tier.limbs.len())
                        .flat_map(|id| match tier.polynomial.ops[id] {
                            Op::Const(constant) => limbs_of(constant, tier.limbs[id]),
                            _ => vec![0; tier.limbs[id]],
                        })
                        .fold(0, |all: u64, limb| all.rotate_left(1) ^ limb);
                    let groups = tier.scaling.iter().flat_map(|scaling| &scaling.classes).flatten();
                    let groups: Vec<_> = groups
                        .map(|group| (group.inputs.len(), group.weight, group.limbs))
                        .collect();
                    writeln!(
                        out,
                        "  {}: {groups:?} {limbs} {constants:x} ops={}",
                        tier.rule(),
                        tier.operations()
                    )
                }
            }
            .unwrap();
        }
    }
    if let Finish::Quotient { lanes: Some(check), .. } = &plan.finish {
        writeln!(out, "  lanes: {}", describe(check)).unwrap();
    }
}

#[test]
fn every_constant_and_guard_is_pinned() {
    let others = [
        ("weighted", "a:2 b:2 w v", "norm2(a - b) - w - v"),
        ("cubic weight", "x y w", "x * x * y - w"),
        ("not homogeneous", "p:2", "p.y^2 - p.x^3 + 0.1 * p.x - 1e30"),
        ("integer constants", "p:2", "norm2(p) - 25"),
        ("product", "a:2 b:2", "-(a.x - b.x) * (norm2(a) + (a.y * b.y)^2) * (a.x * a.y - b.y)^2"),
        ("sum of products", "a:2 b:2 c:2", "dot(a - c, b - c)"),
        ("squares", "a:2 b:2 c:2", "norm2(a - c) - norm2(b - c)"),
        ("huge constant", "a:1 b:1", "1e150 * a.x - b.x"),
        ("quotient", "a:2 b:2", "(a.y - b.y) / (a.x - b.x) - 3"),
        ("integers", "a=i64 b=i64 c=u32 d=i128", "(a * b - 0.5 * c) * -d - a"),
    ];
    let mut out = String::new();
    for (name, parameters, body) in CLASSIC.into_iter().chain(others) {
        writeln!(out, "{name}").unwrap();
        describe_plan(&plan("", parameters, body).unwrap(), &mut out);
        let chosen = plan(&format!("cascade({ALL_STAGES})"), parameters, body).unwrap();
        let forms = ["paper", "permanent", "axes", "maximum", "lifts"]
            .map(|form| plan(&format!("cascade(semi_static({form}))"), parameters, body));
        let exact_differences = chosen.cascades[0]
            .checks()
            .filter(|check| check.rule.contains("differences are exact"));
        for check in forms
            .iter()
            .flatten()
            .flat_map(|plan| &plan.cascades[0].semi_static)
            .chain(exact_differences)
        {
            writeln!(out, "  on request: {}", describe(check)).unwrap();
        }
    }
    insta::with_settings!({ snapshot_path => SNAPSHOTS }, { insta::assert_snapshot!(out) });
}

#[test]
fn those_of_roots_and_constructions_are_pinned_too() {
    let mut out = String::new();
    for (name, parameters, body) in PIECEWISE {
        writeln!(out, "{name}").unwrap();
        for check in plan("", parameters, body).unwrap().cascades[0].checks() {
            writeln!(out, "  {}", describe(check)).unwrap();
        }
    }
    for (name, parameters, output, body) in CONSTRUCTIONS {
        let plan = construction(parameters, output, body).unwrap();
        let enclosure = plan.rounding().unwrap().enclosure.as_ref().unwrap();
        let (epsilon, operations) = (enclosure.epsilon, enclosure.operations());
        let checksum = checksum(&enclosure.program, &enclosure.outputs());
        writeln!(out, "{name}\n  Enclosure ε={epsilon:?} ops={operations} {checksum:08x}").unwrap();
    }
    insta::with_settings!({ snapshot_path => SNAPSHOTS }, { insta::assert_snapshot!(out) });
}
