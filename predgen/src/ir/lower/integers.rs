//! Lowers the tiers of the exact stage that work in integers of fixed width.

use crate::graph::{Id, Inputs, Op};
use crate::ir::{
    Class, Conversion, Exponent, Function, Group, Member, Operation, Output, Statement, Value,
};
use crate::plan::exact::tier::{self, Tier};

/// Lowers one tier. Each node of its polynomial becomes the value with the same index, and the
/// units of the classes follow those.
pub fn tier(tier: &Tier, inputs: &Inputs) -> Function {
    let (polynomial, mut function) =
        (&tier.polynomial, Function::empty(inputs.len(), Conversion::Exactly));
    let (mut one, mut lets) = (None, Vec::new());
    for (id, &op) in polynomial.ops.iter().enumerate() {
        let mut label = polynomial.names[id].clone();
        match op {
            Op::Input(at) if at < inputs.len() => {
                (function.inputs[at], label) = (Some(id), Some(inputs[at].name()));
            }
            Op::Input(_) => (one, label) = (Some(id), Some("one".into())),
            _ => lets.push(Statement::Let(id)),
        }
        let operation = Operation::Integer(op, tier.limbs[id]);
        function.values.push(Value { operation, label, variable: None });
    }

    let mut units = Vec::new();
    match &tier.scaling {
        None => function.body.push(Statement::Read),
        Some(scaling) => {
            for class in &scaling.classes {
                units.push(scale(&mut function, class, scaling.bits, one));
            }
        }
    }
    function.body.extend(lets);

    let output = |(&id, exponent): (&Id, &tier::Exponent)| {
        let multiple =
            |(&degree, &unit): (&u32, &Option<Id>)| Some((degree, unit?)).filter(|_| degree > 0);
        let multiples = exponent.degrees.iter().zip(&units).filter_map(multiple).collect();
        (id, Exponent { constant: exponent.constant, multiples })
    };
    let values = polynomial.outputs.iter().zip(&tier.exponents).map(output).collect();
    Function {
        name: tier.name,
        summary: format!("Evaluates in {}.", tier.rule()),
        output: Output::Integers { values, is_sign_only: tier.is_sign_only },
        ..function
    }
}

/// Adds the statement that scales one class, and returns its unit. An empty class needs neither.
fn scale(function: &mut Function, class: &[tier::Group], bits: u32, one: Option<Id>) -> Option<Id> {
    class.first()?;
    let member = |&at: &usize| match function.inputs.get(at) {
        Some(&value) => Member { coordinate: Some(at), value },
        None => Member { coordinate: None, value: one },
    };
    let group = |&tier::Group { ref inputs, weight, limbs }| Group {
        weight,
        limbs,
        members: inputs.iter().map(member).collect(),
    };
    let (groups, unit) = (class.iter().map(group).collect(), function.values.len());
    let label = Some("unit".into());
    function.values.push(Value { operation: Operation::Unit, label, variable: None });
    function.body.push(Statement::Scale(Class { unit, bits, groups }));
    Some(unit)
}
