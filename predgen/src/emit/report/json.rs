//! The report as JSON. Fields may be added; none is removed or changed while `format` is 1.

use serde_json::{Value, json};

use super::facts::Facts;
use super::{ReportOptions, formulas};
use crate::analysis::degree::highest_degree;
use crate::emit::located::Located;
use crate::plan::cascade::{Cascade, Step};
use crate::plan::exact::tier::Tier;
use crate::plan::filters::check::{Check, Kind};
use crate::plan::finish::rounding::Rounding;
use crate::plan::summary::Summary;
use crate::plan::{Finish, Plan};
use crate::syntax::ast::Relation;
use crate::syntax::options::Stage;
use crate::syntax::signature::{Output, Parameter};

pub fn report(predicates: &[Located], options: &ReportOptions) -> String {
    let predicates: Vec<Value> = predicates.iter().map(|one| predicate(one, options)).collect();
    format!("{:#}\n", json!({ "format": 1, "predicates": predicates }))
}

fn predicate(located: &Located, options: &ReportOptions) -> Value {
    let (plan, definition) = (&located.plan, &located.plan.definition);
    let parameter = |parameter: &Parameter| {
        let (number, dimension) = (parameter.number.name(), parameter.shape.dimension());
        json!({ "name": parameter.label(), "number": number, "dimension": dimension })
    };
    let perturbed = plan.perturbed.iter().map(|&index| definition.parameters[index].label());
    let head = json!({
        "name": located.name(),
        "path": located.path("::"),
        "file": located.file_name(),
        "line": definition.header.name.span().start().line,
        "doc": located.documentation().join("\n"),
        "parameters": definition.parameters.iter().map(parameter).collect::<Value>(),
        "perturbed": perturbed.collect::<Value>(),
    });
    merged(head, result(plan, options))
}

/// The fields that describe how a definition, or one part of it, finds its result.
fn result(plan: &Plan, options: &ReportOptions) -> Value {
    let describe =
        |cascade: usize| polynomial(&Facts::new(&plan.cascades[cascade], &plan.inputs), options);
    let floats = |floats| formulas::assignments(floats, &plan.inputs, plan.returns_array());
    let (body, divisors) = match &plan.finish {
        Finish::Quotient { quotient, .. } => {
            (describe(quotient.numerator), quotient.divisors.as_slice())
        }
        Finish::Branches { approximation, .. } => {
            (whole(plan, floats(approximation), options), [].as_slice())
        }
        Finish::Assembled { parts, section } => {
            let formula = formulas::assembly(&section.value, &plan.definition.returned.layout);
            let part = |part: &Plan| {
                merged(
                    json!({ "relation": part.relation.map(Relation::symbol) }),
                    result(part, options),
                )
            };
            let parts = json!({ "parts": parts.iter().map(part).collect::<Value>() });
            (
                merged(whole(plan, vec![format!("result = {formula}")], options), parts),
                [].as_slice(),
            )
        }
        Finish::Rounded { rounding, .. } => (
            merged(
                whole(plan, floats(&rounding.approximation), options),
                rounding_stages(rounding),
            ),
            [].as_slice(),
        ),
    };
    let divisor =
        |&(cascade, power): &(usize, u32)| merged(json!({ "power": power }), describe(cascade));
    let (kind, returns) = match plan.definition.output {
        Output::Rounded(shape, format) => (
            "construction",
            json!({ "number": format.number().name(), "dimension": shape.dimension() }),
        ),
        Output::Assembled => ("assembled", Value::Null),
        _ => ("predicate", Value::Null),
    };
    let mut tail = json!({ "denominators": divisors.iter().map(divisor).collect::<Value>(), "kind": kind, "returns": returns });
    if let Some(branches) = plan.branches() {
        tail["branches"] = formulas::branches(branches).into();
        tail["signs"] = (0..plan.cascades.len()).map(describe).collect();
    }
    merged(body, tail)
}

/// The fields of [`polynomial`], for a definition that is not one quotient.
fn whole(plan: &Plan, formulas: Vec<String>, options: &ReportOptions) -> Value {
    let Summary { degree, operations, stages, .. } = Summary::of(plan);
    let tables = plan.tables().into_iter();
    let stage = |(stage, operations, rule): &(Stage, usize, String)| json!({ "name": stage.name(), "operations": operations, "rule": rule, "steps": [] });
    let mut fields = json!({
        "degree": degree,
        "total_degree": null,
        "exact_degree": tables.map(|table| highest_degree(table, |_| 1)).max().unwrap_or(0),
        "homogeneous": null,
        "epsilon": null,
        "textbook_epsilon": null,
        "operations": operations,
        "polynomial": formulas,
        "groups": [],
        "stages": stages.iter().map(stage).collect::<Value>(),
        "order": [],
        "left_out": [],
    });
    if let Some(bound) = options.bound {
        let reason = "this is not one polynomial";
        fields["static"] = json!({ "bound": bound, "threshold": null, "textbook_threshold": null, "reason": reason });
    }
    if options.explain {
        fields["nodes"] = json!([]);
    }
    fields
}

fn rounding_stages(rounding: &Rounding) -> Value {
    let first = rounding.enclosure.iter().map(|enclosure| {
        json!({
            "name": "interval",
            "form": null,
            "operations": enclosure.operations(),
            "rule": enclosure.rule(),
            "epsilon": enclosure.epsilon,
            "exponent_range": [enclosure.range.0, enclosure.range.1],
        })
    });
    let (first, exact): (Vec<Value>, Vec<Value>) = (
        first.collect(),
        rounding.tiers().into_iter().map(tier).chain([json!({ "name": "big" })]).collect(),
    );
    let stage = |(stage, operations, rule): (Stage, usize, String)| {
        let steps = if stage == Stage::Exact { &exact } else { &first };
        json!({ "name": stage.name(), "operations": operations, "rule": rule, "steps": steps })
    };
    json!({
        "stages": rounding.stages().into_iter().map(stage).collect::<Value>(),
        "order": first.iter().chain(&exact).map(|step| step["name"].clone()).collect::<Value>(),
        "left_out": rounding.enclosure.as_ref().err().iter().map(|reason| json!({ "name": "interval", "reason": reason })).collect::<Value>(),
    })
}

fn merged(mut first: Value, second: Value) -> Value {
    if let (Value::Object(first), Value::Object(second)) = (&mut first, second) {
        first.extend(second);
    }
    first
}

fn polynomial(facts: &Facts<'_>, options: &ReportOptions) -> Value {
    let cascade = facts.cascade;
    let group = |(variables, degree): (Vec<(String, u32)>, u32)| {
        let (variables, weights): (Vec<String>, Vec<u32>) = variables.into_iter().unzip();
        json!({ "variables": variables, "weights": weights, "degree": degree })
    };
    let left_out = |(stage, reason): &(Stage, _)| json!({ "name": stage.name(), "reason": reason });
    let mut fields = json!({
        "degree": cascade.grading.degree,
        "total_degree": cascade.static_bound.as_ref().map(|bound| bound.degree),
        "exact_degree": facts.exact_degree(),
        "homogeneous": cascade.grading.is_homogeneous,
        "epsilon": cascade.static_bound.as_ref().map(|bound| bound.epsilon),
        "textbook_epsilon": cascade.static_bound.as_ref().map(|_| cascade.textbook_epsilon()),
        "operations": cascade.expression.operations(),
        "polynomial": facts.assignments(),
        "groups": facts.groups().into_iter().map(group).collect::<Value>(),
        "stages": stages(cascade),
        "order": order(cascade),
        "left_out": cascade.left_out.iter().map(left_out).collect::<Value>(),
    });
    if let Some(bound) = options.bound {
        let thresholds = facts.thresholds(bound);
        fields["static"] = json!({
            "bound": bound,
            "threshold": thresholds.as_ref().ok().map(|thresholds| thresholds.in_use),
            "textbook_threshold": thresholds.as_ref().ok().map(|thresholds| thresholds.textbook),
            "reason": thresholds.err(),
        });
    }
    if options.explain {
        let nodes = facts.nodes().into_iter().map(|node| {
            json!({
                "name": node.name,
                "operation": node.operation,
                "degree": node.degree,
                "magnitude": node.magnitude,
                "error": node.error,
            })
        });
        fields["nodes"] = nodes.collect();
    }
    fields
}

fn stages(cascade: &Cascade) -> Value {
    let describe = |(stage, operations, rule): (Stage, usize, String)| {
        let steps: Value = match stage {
            Stage::Exact => cascade.tiers().map(tier).chain([json!({ "name": "big" })]).collect(),
            _ => cascade.checks().filter(|one| one.kind.stage() == stage).map(check).collect(),
        };
        json!({ "name": stage.name(), "operations": operations, "rule": rule, "steps": steps })
    };
    cascade.stages().into_iter().map(describe).collect()
}

fn order(cascade: &Cascade) -> Value {
    let inline = cascade.conservative.iter().chain(&cascade.semi_static);
    let rest = cascade.rest.iter().map(|step| match step {
        Step::Check(check) => check.kind.name(),
        Step::Tier(tier) => tier.name,
    });
    inline.map(|check| check.kind.name()).chain(rest).chain(["big"]).collect()
}

fn check(check: &Check) -> Value {
    let form = if let Kind::SemiStatic(form) = check.kind { Some(form.name()) } else { None };
    json!({
        "name": check.kind.name(),
        "form": form,
        "operations": check.operations(),
        "rule": check.rule,
        "epsilon": check.epsilon,
        "exponent_range": [check.range.0, check.range.1],
    })
}

fn tier(tier: &Tier) -> Value {
    json!({
        "name": tier.name,
        "operations": tier.operations(),
        "rule": tier.rule(),
        "integer_bits": 64 * tier.widest(),
        "input_bits": tier.scaling.as_ref().map(|scaling| scaling.bits),
    })
}
