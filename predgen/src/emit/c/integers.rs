//! Prints the fixed-width tiers. A number is an array of limbs, whose length the macros see.

use super::names::local_names;
use crate::emit::listing::input_names;
use crate::graph::{Inputs, Op};
use crate::plan::tier::{Group, Scaling, Tier};

/// The body of a function of `inputs` that returns a sign or `PREDGEN2_UNDECIDED`.
pub fn statements(tier: &Tier, inputs: &Inputs) -> Vec<String> {
    let polynomial = &tier.polynomial;
    let mut names = local_names("inputs");
    let mut variables = input_names(inputs, &mut names);
    variables.push(names.fresh("one"));
    let mut code = match &tier.scaling {
        Some(scaling) => scale(scaling, &variables),
        None => Vec::new(),
    };
    if polynomial.used_inputs().range(..inputs.len()).next().is_none() {
        code.push("(void)inputs;".into());
    }
    let nodes = polynomial.walk(|id, op, nodes: &[String]| {
        let name = match op {
            Op::Input(input) => variables[input].clone(),
            _ => names.fresh(polynomial.names[id].as_deref().unwrap_or("part")),
        };
        let declaration = format!("uint64_t {name}[{}]", tier.limbs[id]);
        let operands: Vec<&str> = op.operands().map(|operand| nodes[operand].as_str()).collect();
        let call = |operation| {
            Some(format!("{declaration}; PREDGEN2_{operation}({name}, {});", operands.join(", ")))
        };
        code.extend(match op {
            Op::Input(_) if tier.scaling.is_some() => None,
            Op::Input(at) => Some(format!("const {declaration} = {{(uint64_t)inputs[{at}]}};")),
            Op::Const(_) => {
                let limbs: Vec<String> =
                    tier.constant_limbs(id).iter().map(|limb| format!("{limb:#x}u")).collect();
                Some(format!("const {declaration} = {{{}}};", limbs.join(", ")))
            }
            Op::Add(..) => call("SUM"),
            Op::Sub(..) => call("DIFFERENCE"),
            Op::Mul(..) => call("PRODUCT"),
            Op::Other(_) => None,
            Op::Neg(_) => call("NEGATION"),
        });
        name
    });
    let root = polynomial.root();
    code.push(format!("return predgen2_sign_of_limbs({}, {});", nodes[root], tier.limbs[root]));
    code
}

/// The last of `variables` is the extra input that stands for 1.
fn scale(scaling: &Scaling, variables: &[String]) -> Vec<String> {
    let float =
        |&at: &usize| if at + 1 < variables.len() { format!("inputs[{at}]") } else { "1.0".into() };
    let mut code = Vec::new();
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
            tops.push(format!("predgen2_top_exponent({array}, {}, {weight})", inputs.len()));
        }
        let higher = |a, b| format!("predgen2_higher({a}, {b})");
        let Some(top) = tops.into_iter().reduce(higher) else { continue };
        let unit = format!("{}Unit", arrays[0].0);
        code.push(format!("const int {unit} = {top} - {};", scaling.bits));
        for (array, Group { inputs, weight, limbs }) in &arrays {
            let (count, integers) = (inputs.len(), format!("{array}Limbs"));
            code.push(format!("uint64_t {integers}[{}];", count * limbs));
            code.push(format!(
                "if (!predgen2_to_limbs({integers}, {limbs}, {array}, {count}, {weight} * {unit})) return PREDGEN2_UNDECIDED;"
            ));
            for (position, &input) in inputs.iter().enumerate() {
                let parts: Vec<String> = (0..*limbs)
                    .map(|limb| format!("{integers}[{}]", position * limbs + limb))
                    .collect();
                code.push(format!(
                    "const uint64_t {}[{limbs}] = {{{}}};",
                    variables[input],
                    parts.join(", ")
                ));
            }
        }
    }
    code
}
