//! Prints the fixed-width tiers. A number is an array of limbs.

use std::collections::BTreeSet;

use super::block::{Block, Type};
use super::inlining::prefix;
use super::names::local_names;
use super::scope::Scope;
use crate::emit::listing::input_names;
use crate::graph::{Id, Op};
use crate::plan::exact::tier::{Exponent, Group, Scaling, Tier};

/// The body of a function of `inputs` and `sink`, which may return `PREDGEN3_UNDECIDED`.
pub fn statements(tier: &Tier, scope: Scope<'_>) -> Block {
    let (inputs, prefix) = (scope.variables, prefix(scope.inlining.limbs));
    let (polynomial, used) = (&tier.polynomial, tier.polynomial.used_inputs());
    let mut names = local_names("inputs sink");
    let mut variables = input_names(inputs, &mut names);
    variables.push(names.fresh("one"));
    let mut code = Block::default();
    if used.range(..inputs.len()).next().is_none() {
        code.push("(void)inputs;".into());
    }
    let mut units = Vec::new();
    if let Some(scaling) = &tier.scaling {
        units = scale(scaling, &variables, &used, prefix, &mut code);
    } else {
        for (id, at) in (0..tier.limbs.len()).filter_map(|id| Some((id, polynomial.input(id)?))) {
            let (name, limbs) = (&variables[at], tier.limbs[id]);
            let text = format!("const uint64_t {name}[{limbs}] = {{(uint64_t)inputs[{at}]}};");
            code.pin(name, Type::Limbs(limbs), text);
        }
    }
    let nodes = polynomial.walk(|id, op, nodes: &[String]| {
        let limbs = tier.limbs[id];
        let (function, weight) = match op {
            Op::Input(input) => return variables[input].clone(),
            Op::Const(_) => (String::new(), 1),
            Op::Add(..) => (format!("{prefix}sum"), limbs),
            Op::Sub(..) => (format!("{prefix}difference"), limbs),
            Op::Mul(a, b) => match tier.limbs[a] * tier.limbs[b] {
                1 if scope.inlining.limbs => ("predgen3_short_product".into(), 1),
                size @ ..=8 if scope.inlining.limbs => ("predgen3_schoolbook".into(), 2 * size),
                _ => ("predgen3_long_product".into(), 2),
            },
            Op::Neg(_) => (format!("{prefix}negation"), limbs),
            Op::Other(_) => (format!("{prefix}choice"), 3 * limbs),
        };
        let name = names.fresh(polynomial.names[id].as_deref().unwrap_or("part"));
        let with_length = |operand: Id| format!("{}, {}", nodes[operand], tier.limbs[operand]);
        let operands: Vec<String> = op.operands().map(with_length).collect();
        let text = if operands.is_empty() {
            let parts: Vec<String> =
                tier.constant_limbs(id).iter().map(|limb| format!("{limb:#x}u")).collect();
            format!("const uint64_t {name}[{limbs}] = {{{}}};", parts.join(", "))
        } else {
            let operands = operands.join(", ");
            format!("uint64_t {name}[{limbs}]; {function}({name}, {limbs}, {operands});")
        };
        code.bind(&name, Type::Limbs(limbs), text, weight);
        name
    });
    deliver(tier, &nodes, &units, prefix, &mut code);
    code
}

/// Returns the sign of the first output, or what the sink makes of all.
fn deliver(tier: &Tier, nodes: &[String], units: &[String], prefix: &str, code: &mut Block) {
    let outputs = &tier.polynomial.outputs;
    let sign = format!("predgen3_sign_of_limbs({}, {})", nodes[outputs[0]], tier.limbs[outputs[0]]);
    if tier.is_sign_only {
        code.push(format!("const int Sign = {sign};"));
        return code.push("return sink && Sign != 0 ? PREDGEN3_UNDECIDED : Sign;".into());
    }
    code.push(format!("if (!sink) return {sign};"));
    let all: usize = outputs.iter().map(|&id| tier.limbs[id]).sum();
    code.push(format!("uint64_t Magnitudes[{all}];"));
    code.push(format!("predgen3_big Values[{}];", outputs.len()));
    let mut start = 0;
    for (index, (&id, Exponent { constant, degrees })) in
        outputs.iter().zip(&tier.exponents).enumerate()
    {
        let terms = degrees.iter().zip(units).map(|(degree, unit)| format!("{degree} * {unit}"));
        let exponent = terms.fold(constant.to_string(), |sum, term| format!("{sum} + {term}"));
        let (name, limbs) = (&nodes[id], tier.limbs[id]);
        code.push(format!(
            "{prefix}big_of_limbs(Values + {index}, Magnitudes + {start}, {name}, {limbs}, {exponent});"
        ));
        start += limbs;
    }
    code.push("return sink->take(sink, Values);".into());
}

/// Binds the `used` inputs, and returns the unit of each class. The last of `variables` is the extra
/// input that stands for 1.
fn scale(
    scaling: &Scaling,
    variables: &[String],
    used: &BTreeSet<usize>,
    prefix: &str,
    code: &mut Block,
) -> Vec<String> {
    let float =
        |&at: &usize| if at + 1 < variables.len() { format!("inputs[{at}]") } else { "1.0".into() };
    let mut units = Vec::new();
    let mut names = 0..;
    for class in &scaling.classes {
        let arrays: Vec<(String, &Group)> = class
            .iter()
            .zip(&mut names)
            .map(|(group, index)| (format!("Group{index}"), group))
            .collect();
        let mut tops = Vec::new();
        for (array, Group { inputs, weight, .. }) in &arrays {
            let floats: Vec<String> = inputs.iter().map(float).collect();
            code.push(format!(
                "const double {array}[{}] = {{{}}};",
                inputs.len(),
                floats.join(", ")
            ));
            tops.push(format!("{prefix}top_exponent({array}, {}, {weight})", inputs.len()));
        }
        let higher = |a, b| format!("predgen3_higher({a}, {b})");
        let Some(top) = tops.into_iter().reduce(higher) else {
            units.push("0".into());
            continue;
        };
        let unit = format!("{}Unit", arrays[0].0);
        code.push(format!("const int {unit} = {top} - {};", scaling.bits));
        for (array, Group { inputs, weight, limbs }) in &arrays {
            let (count, integers) = (inputs.len(), format!("{array}Limbs"));
            code.push(format!("uint64_t {integers}[{}];", count * limbs));
            code.push(format!(
                "if (!{prefix}to_limbs({integers}, {limbs}, {array}, {count}, {weight} * {unit})) return PREDGEN3_UNDECIDED;"
            ));
            for (position, &input) in inputs.iter().enumerate().filter(|(_, at)| used.contains(at))
            {
                let parts: Vec<String> = (0..*limbs)
                    .map(|limb| format!("{integers}[{}]", position * limbs + limb))
                    .collect();
                let name = &variables[input];
                let text = format!("const uint64_t {name}[{limbs}] = {{{}}};", parts.join(", "));
                code.pin(name, Type::Limbs(*limbs), text);
            }
        }
        units.push(unit);
    }
    units
}
