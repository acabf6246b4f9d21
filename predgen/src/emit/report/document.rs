//! The report for people, as blocks that text and Markdown both print.

use super::facts::{Facts, Node};
use super::{ReportOptions, formulas};
use crate::emit::located::Located;
use crate::plan::cascade::{Cascade, Step};
use crate::plan::exact::tier::Tier;
use crate::plan::filters::check::Check;
use crate::plan::filters::scale::StaticBound;
use crate::plan::finish::rounding::Rounding;
use crate::plan::summary::Summary;
use crate::plan::{Approximation, Finish, Plan};
use crate::syntax::options::Stage;

const HEADER: [&str; 4] = ["Stage", "Operations", "Magnitudes", "Decides by"];

pub enum Block {
    Title(String),
    Heading(String),
    Paragraph(String),
    /// Lines from the user's doc comment.
    Quote(Vec<String>),
    List(Vec<String>),
    Code(Vec<String>),
    /// Rows of equal length, of which the first is the header.
    Table(Vec<Vec<String>>),
}

pub fn blocks(located: &Located, options: &ReportOptions) -> Vec<Block> {
    let (plan, definition) = (&located.plan, &located.plan.definition);
    let mut blocks = vec![Block::Title(located.path("::"))];
    blocks.extend(Some(located.documentation()).filter(|doc| !doc.is_empty()).map(Block::Quote));
    let moved: Vec<String> =
        plan.perturbed.iter().map(|&index| definition.parameters[index].label()).collect();
    let meaning = match (&plan.finish, plan.relation) {
        (Finish::Rounded { rounding, .. }, _) => format!(
            " The value is rounded once, to the nearest {}.",
            rounding.format.number().name()
        ),
        (Finish::Quotient { .. }, Some(_)) => " The value is the left side minus the right.".into(),
        _ => String::new(),
    };
    let ties = if moved.is_empty() {
        String::new()
    } else {
        format!(" Ties are broken by moving {}.", moved.join(", "))
    };
    let line = definition.header.name.span().start().line;
    blocks.push(Block::Paragraph(format!(
        "From {}, line {line}.{meaning}{ties}",
        located.file_name()
    )));
    blocks.extend(stages(plan, options));
    blocks
}

fn stages(plan: &Plan, options: &ReportOptions) -> Vec<Block> {
    let mut blocks = Vec::new();
    let describe =
        |cascade: usize| polynomial(&Facts::new(&plan.cascades[cascade], &plan.inputs), options);
    match &plan.finish {
        Finish::Quotient { quotient, .. } => {
            blocks.extend(
                (!quotient.divisors.is_empty()).then(|| Block::Heading("Numerator".into())),
            );
            blocks.extend(describe(quotient.numerator));
            for (index, &(cascade, power)) in quotient.divisors.iter().enumerate() {
                blocks.push(Block::Heading(format!("Divisor {}, to the power {power}", index + 1)));
                blocks.extend(describe(cascade));
            }
        }
        Finish::Branches { approximation, .. } => blocks.extend(whole(plan, approximation)),
        Finish::Assembled { parts, section } => {
            let result = formulas::assembly(&section.value, &plan.definition.returned.layout);
            blocks.push(Block::Code(vec![format!("result = {result}")]));
            for (index, part) in parts.iter().enumerate() {
                blocks.push(Block::Heading(format!("Part {}", index + 1)));
                blocks.extend(part.relation.map(|one| {
                    Block::Paragraph(format!("It holds where value {} 0.", one.symbol()))
                }));
                blocks.extend(stages(part, options));
            }
        }
        Finish::Rounded { rounding, .. } => {
            blocks.extend(whole(plan, &rounding.approximation));
            blocks.extend(rounding_steps(rounding));
        }
    }
    if let Some(branches) = plan.branches() {
        let heading = if plan.rounding().is_some() { "Conditions" } else { "Branches" };
        blocks.extend([Block::Heading(heading.into()), Block::Code(formulas::branches(branches))]);
        for cascade in 0..plan.cascades.len() {
            blocks.push(Block::Heading(format!("Sign {}", cascade + 1)));
            match &plan.cascades[cascade].twin {
                Some(twin) => blocks.extend([
                    Block::Code(Facts::new(&plan.cascades[cascade], &plan.inputs).assignments()),
                    Block::Paragraph(format!(
                        "It runs the stages of sign {} on these coordinates.",
                        twin.of + 1
                    )),
                ]),
                None => blocks.extend(describe(cascade)),
            }
        }
    }
    blocks
}

/// The value in plain floats, of a definition that is not one quotient.
fn whole(plan: &Plan, floats: &Approximation) -> [Block; 2] {
    let Summary { degree, operations, .. } = Summary::of(plan);
    [
        Block::Code(formulas::assignments(floats, &plan.inputs, plan.returns_array())),
        Block::List(vec![format!(
            "The exact stage reaches degree {degree}; {operations} operations"
        )]),
    ]
}

fn rounding_steps(rounding: &Rounding) -> Vec<Block> {
    let row = |(stage, operations, rule): (Stage, usize, String)| {
        let range =
            rounding.enclosure.as_ref().ok().filter(|_| stage != Stage::Exact).map(|one| one.range);
        let range = range.map_or("any".into(), |(low, high)| format!("2^{low} to 2^{high}"));
        vec![stage.name().into(), operations.to_string(), range, rule]
    };
    let rows =
        [HEADER.map(String::from).into()].into_iter().chain(rounding.stages().into_iter().map(row));
    let left_out = rounding
        .enclosure
        .as_ref()
        .err()
        .map(|why| Block::List(vec![format!("Left out: interval, as {why}.")]));
    [Block::Table(rows.collect())].into_iter().chain(left_out).collect()
}

fn polynomial(facts: &Facts<'_>, options: &ReportOptions) -> Vec<Block> {
    let mut blocks =
        vec![Block::Code(facts.assignments()), summary(facts, options), steps(facts.cascade)];
    let left_out = facts.cascade.left_out.iter();
    let left_out: Vec<String> =
        left_out.map(|(stage, why)| format!("Left out: {}, as {why}.", stage.name())).collect();
    blocks.extend((!left_out.is_empty()).then_some(Block::List(left_out)));
    if let (true, Some(bound)) = (options.explain, &facts.cascade.static_bound) {
        blocks.extend(explanation(facts, bound));
    }
    blocks
}

fn summary(facts: &Facts<'_>, options: &ReportOptions) -> Block {
    let cascade = facts.cascade;
    let kind = if cascade.grading.is_homogeneous { "homogeneous" } else { "not homogeneous" };
    let operations = cascade.expression.operations();
    let degree =
        if cascade.static_bound.is_some() { "Degree" } else { "The exact stage reaches degree" };
    let mut lines =
        vec![format!("{degree} {}, {kind}; {operations} operations", cascade.grading.degree)];
    lines.extend(facts.groups().into_iter().map(|(variables, degree)| {
        let weighted = |(name, weight)| match weight {
            1 => name,
            _ => format!("{name} (weight {weight})"),
        };
        let variables: Vec<String> = variables.into_iter().map(weighted).collect();
        format!("Group of degree {degree}: {}", variables.join(", "))
    }));
    let in_units = |epsilon| format!("{epsilon:.3e} ({}u)", roundoffs(epsilon));
    if cascade.static_bound.is_some() {
        lines.push(format!("ε(1) in use: {}", in_units(cascade.epsilon())));
        lines.push(format!("Textbook ε(1): {}", in_units(cascade.textbook_epsilon())));
    }
    // The threshold in use is printed in full, so that a copy of it is not rounded down.
    lines.extend(options.bound.map(|bound| match facts.thresholds(bound) {
        Ok(found) => format!(
            "Static threshold for |coordinate| ≤ {bound:?}: {:e} (textbook {:.3e})",
            found.in_use, found.textbook
        ),
        Err(why) => format!("No static threshold for |coordinate| ≤ {bound:?}, as {why}"),
    }));
    Block::List(lines)
}

/// `error` in units of u = 2⁻⁵³.
fn roundoffs(error: f64) -> String {
    figure(error / (f64::EPSILON / 2.0))
}

/// Six significant digits, without trailing zeros.
fn figure(value: f64) -> String {
    let rounded: f64 = format!("{value:.5e}").parse().unwrap_or(value);
    format!("{rounded:?}").trim_end_matches(".0").into()
}

/// The table of the stages, in the order in which they run.
fn steps(cascade: &Cascade) -> Block {
    let check = |check: &Check| {
        let (stage, range) =
            (check.kind.stage(), format!("2^{} to 2^{}", check.range.0, check.range.1));
        [stage.name().into(), check.operations().to_string(), range, check.rule.clone()]
    };
    let tier =
        |tier: &Tier| ["exact".into(), tier.operations().to_string(), "any".into(), tier.rule()];
    let mut rows = vec![HEADER.map(String::from)];
    rows.extend(cascade.conservative.iter().chain(&cascade.semi_static).map(check));
    rows.extend(cascade.rest.iter().map(|step| match step {
        Step::Check(step) => check(step),
        Step::Tier(step) => tier(step),
    }));
    let operations = cascade.table.operations().to_string();
    rows.push(["exact", &operations, "any", "big integers"].map(String::from));
    Block::Table(rows.into_iter().map(Vec::from).collect())
}

fn explanation(facts: &Facts<'_>, bound: &StaticBound) -> [Block; 3] {
    let row = |Node { name, operation, degree, magnitude, error }| {
        vec![name, operation, degree.to_string(), figure(magnitude), roundoffs(error)]
    };
    let header = ["Node", "Operation", "Degree", "Magnitude m", "Error e/u"].map(String::from);
    let rules = [
        "With u = 2^-53, to first order: an input has m = 1 and e = 0, and a constant c has m = |c|",
        "x ± y has m = m(x) + m(y) and e = e(x) + e(y) + u·m",
        "x·y has m = m(x)·m(y) and e = m(x)·e(y) + m(y)·e(x) + u·m",
    ];
    let last = format!(
        "A last addition cannot change the sign, so its u·m does not count. That leaves {}u, which \
         is rounded up to ε(1).",
        roundoffs(bound.analysis.error.to_f64())
    );
    [
        Block::List(rules.map(String::from).into()),
        Block::Table(
            [header.into()].into_iter().chain(facts.nodes().into_iter().map(row)).collect(),
        ),
        Block::Paragraph(last),
    ]
}
