//! Lowers the float stages. A value is computed just before the first statement that needs it.

use crate::graph::{Id, Inputs};
use crate::ir::{Conversion, Function, Operation, Output, Placement, Statement, Value};
use crate::plan::Approximation;
use crate::plan::filters::check::{Check, Kind};
use crate::plan::filters::enclosure::{Component, Enclosure};
use crate::plan::filters::program::{Binary, Instruction, Program, Unary};
use crate::syntax::options::Stage;

/// A function that evaluates plain floats. If there is one output, its values correspond one to one
/// to [`Program::needed`], which the reports rely on.
pub fn approximation(
    Approximation { program, outputs }: &Approximation,
    inputs: &Inputs,
) -> Function {
    let mut builder = Builder::new(program, inputs, Conversion::Freely);
    let output = Output::Floats(outputs.iter().map(|&id| builder.value(id)).collect());
    builder.finish("value", Stage::SemiStatic, None, output)
}

/// A stage that runs in the caller, and has one condition.
pub fn filter(name: &'static str, check: &Check, inputs: &Inputs) -> Function {
    let mut builder = Builder::new(&check.program, inputs, Conversion::ForSigns);
    let (value, is_certain) = (builder.value(check.value), builder.value(check.conditions[0]));
    let radius = check.radius.filter(|_| check.kind != Kind::Conservative);
    let output = Output::Verdict { value, is_certain, radius: radius.map(|id| builder.value(id)) };
    builder.finish(name, check.kind.stage(), Some(&check.rule), output)
}

/// The conservative stage for a bound that is already raised to the polynomial's degree.
/// [`carried_degree`](crate::plan::filters::scale::StaticBound::carried_degree) shows that ε times
/// that power is a sound threshold.
pub fn raised(check: &Check, epsilon: f64, inputs: &Inputs) -> Function {
    let mut program = Program::default();
    let (value, bound) = (program.push(Instruction::Value), program.push(Instruction::Bound));
    let magnitude = program.unary(Unary::Abs, value);
    let threshold = program.with_constant(Binary::Mul, bound, epsilon);
    let conditions = vec![program.binary(Binary::Greater, magnitude, threshold)];
    let check = Check { program, value, conditions, rule: check.rule.clone(), ..*check };
    filter(check.kind.name(), &check, inputs)
}

/// A stage after the filter, which gives up at the first condition that fails.
pub fn attempt(check: &Check, inputs: &Inputs) -> Function {
    let mut builder = Builder::new(&check.program, inputs, Conversion::ForSigns);
    for &condition in &check.conditions {
        let test = builder.value(condition);
        builder.function.body.push(Statement::Require(test));
    }
    let is_exact = matches!(check.kind, Kind::Grid | Kind::Zero);
    let output = Output::Decided { value: builder.value(check.value), is_exact };
    builder.function.is_short_zero_test = check.is_short_zero_test();
    builder.finish(check.kind.name(), check.kind.stage(), Some(&check.rule), output)
}

pub fn enclosure(enclosure: &Enclosure, inputs: &Inputs) -> Function {
    let mut builder = Builder::new(&enclosure.program, inputs, Conversion::Exactly);
    let component =
        |&Component { high, low, radius }| [high, low, radius].map(|id| builder.value(id));
    let output = Output::Enclosures(enclosure.components.iter().map(component).collect());
    builder.finish("enclose", Stage::Interval, Some(&enclosure.rule()), output)
}

struct Builder<'p> {
    program: &'p Program,
    inputs: &'p Inputs,
    /// The value of each instruction that has been lowered.
    lowered: Vec<Option<Id>>,
    function: Function,
}

impl<'p> Builder<'p> {
    fn new(program: &'p Program, inputs: &'p Inputs, conversion: Conversion) -> Self {
        let mut function = Function::empty(inputs.len(), conversion);
        function.body.push(Statement::Read);
        Self { program, inputs, lowered: vec![None; program.instructions.len()], function }
    }

    /// Lowers the instruction `output` and any operands that are not lowered yet, and returns its
    /// value.
    fn value(&mut self, output: Id) -> Id {
        let function = &mut self.function;
        for old in self.program.needed(&[output]) {
            if self.lowered[old].is_some() {
                continue;
            }
            let (id, mut label) = (function.values.len(), self.program.names[old].clone());
            let instruction =
                self.program.instructions[old].map(|operand| self.lowered[operand].unwrap_or(0));
            match instruction {
                Instruction::Input(coordinate) => {
                    function.inputs[coordinate] = Some(id);
                    label = Some(self.inputs[coordinate].name());
                }
                Instruction::Value => {
                    (function.float_value, label) = (Some(id), Some("value".into()))
                }
                Instruction::Bound | Instruction::Const(_) => {}
                _ => function.body.push(Statement::Let(id)),
            }
            let operation = Operation::Float(instruction);
            function.values.push(Value { operation, label, variable: None });
            self.lowered[old] = Some(id);
        }
        self.lowered[output].unwrap_or(0)
    }

    fn finish(
        self,
        name: &'static str,
        stage: Stage,
        rule: Option<&str>,
        output: Output,
    ) -> Function {
        let summary = rule.map(|rule| format!("Decides when {rule}.")).unwrap_or_default();
        Function { name, stage, summary, output, ..self.function }
    }
}

impl Function {
    /// A function without statements. The caller fills in its name, stage and output.
    pub(super) fn empty(coordinates: usize, conversion: Conversion) -> Self {
        Self {
            name: "",
            stage: Stage::Exact,
            summary: String::new(),
            values: Vec::new(),
            inputs: vec![None; coordinates],
            float_value: None,
            conversion,
            body: Vec::new(),
            output: Output::Floats(Vec::new()),
            is_short_zero_test: false,
            placement: Placement::Called,
            inlines_helpers: false,
        }
    }
}
