//! Prints the cascade of one expression.

use super::emitter::{Conversion, Emitter};
use super::integers;
use super::spelling::{float, stage_path};
use super::template::{code, when};
use crate::plan::Approximation;
use crate::plan::cascade::{Cascade, Step};
use crate::plan::filters::check::{Check, Kind};
use crate::plan::filters::program::{Instruction, Program};
use crate::syntax::options::Stage;

const KERNEL: &str = "
    struct $name;

    $head {
        #[inline(always)]
        fn value($inputs) -> f64 { $value }

        $inline_stages

        $placement
        fn settle<R: rt::Outcome>($inputs, $float: f64) -> Option<(R, rt::Stage)> {
            $attempts
            Some(($big?, rt::Stage::Exact))
        }

        #[inline]
        fn measure<R: rt::Measure>($inputs) -> Option<R> { $tiers $big }

        $exact_is_inline
        const STEPS: &'static [rt::Step] = $steps;
    }

    impl$lifetime $name { $functions }
";

const INLINE_ZERO: &str = "
    #[inline(always)]
    fn is_plainly_zero($inputs, float: f64) -> bool {
        Self::vanishes::<rt::Sign>($floats, float).is_some()
    }
";

pub fn kernel(emitter: Emitter<'_>, name: &str, kernel: &Cascade) -> String {
    let (inputs, floats) = (emitter.inputs(), emitter.handed_on());
    let (mut inline_stages, mut attempts, mut tiers, mut functions): (
        String,
        String,
        String,
        String,
    ) = Default::default();
    for check in kernel.conservative.iter().chain(&kernel.semi_static) {
        inline_stages += &inline_stage(emitter, check.kind.name(), check);
    }
    let mut uses_float = false;
    for step in &kernel.rest {
        functions += &function(emitter.concrete(), step);
        match step {
            Step::Check(check) if check.is_short_zero_test() && attempts.is_empty() => {
                inline_stages += &code!(INLINE_ZERO, inputs, floats);
            }
            _ => {
                uses_float |= Convention::of(step) == Convention::WithFloat;
                attempts += &attempt(step, floats);
            }
        }
    }
    for tier in kernel.tiers() {
        tiers += &format!(
            "if let Some(found) = Self::{}({floats}) {{ return Some(found); }}",
            tier.name
        );
    }
    let mut program = Program::default();
    let outputs = vec![program.evaluate(&kernel.expression)[kernel.expression.root()]];
    // Integers that replace the filter are the hot path.
    let is_hot = kernel.semi_static.is_none() && kernel.tiers().any(|tier| tier.scaling.is_none());
    code!(
        KERNEL,
        name,
        inputs,
        inline_stages,
        attempts,
        tiers,
        functions,
        head = emitter.implement("Cascade", "", name),
        value = emitter.approximation(&Approximation { program, outputs }, false),
        placement = if is_hot { "#[inline(always)]" } else { "#[cold] #[inline(never)]" },
        float = if uses_float { "float" } else { "_" },
        big =
            format!("rt::run_table(<Self as rt::Cascade<{}>>::STEPS, inputs)", emitter.arguments()),
        exact_is_inline = when(is_hot, "const EXACT_IS_INLINE: bool = true;"),
        steps = integers::steps(&kernel.table),
        lifetime = emitter.concrete().generics(),
    )
}

const VERDICT: &str = "
    /// Decides when $rule.
    #[inline(always)]
    fn $name($inputs $bound) -> rt::Verdict { $body }
";

const RAISED: &str = "
    /// Decides when $rule.
    #[inline(always)]
    fn conservative($inputs, raised_bound: f64) -> rt::Verdict {
        let value = Self::value(inputs);
        rt::Verdict { value, certain: f64::abs(value) > raised_bound * $epsilon }
    }
";

const BALL: &str = "
    /// Decides when $rule.
    #[inline(always)]
    fn ball($inputs) -> rt::Ball { $body }

    #[inline(always)]
    fn semi_static($inputs) -> rt::Verdict { Self::ball(inputs).verdict }
";

pub fn inline_stage(emitter: Emitter<'_>, name: &str, check: &Check) -> String {
    let is_raised = check.kind == Kind::Conservative && emitter.is_bound_raised;
    if let Some(epsilon) = check.epsilon.filter(|_| is_raised) {
        return code!(
            RAISED,
            rule = check.rule,
            inputs = emitter.inputs(),
            epsilon = float(epsilon)
        );
    }
    let radius = check.radius.filter(|_| name == Stage::SemiStatic.name());
    let mut outputs = check.outputs();
    outputs.extend(radius);
    let mut printer = emitter.printer(&check.program, &outputs, Conversion::ForSigns);
    let (value, certain) =
        (printer.expression(check.value), printer.expression(check.conditions[0]));
    let value = if value == "value" { value } else { format!("value: {value}") };
    let mut result = format!("rt::Verdict {{ {value}, certain: {certain} }}");
    if let Some(radius) = radius {
        result =
            format!("rt::Ball {{ verdict: {result}, radius: {} }}", printer.expression(radius));
    }
    code!(
        if radius.is_some() { BALL } else { VERDICT },
        name,
        rule = check.rule,
        inputs = emitter.inputs(),
        bound = when(check.kind == Kind::Conservative, ", bound: f64"),
        body = printer.block.finish(result),
    )
}

const STEP: &str = "
    /// $rule.
    #[inline($inline)]
    fn $name<R: rt::$bound>($inputs $extra) -> Option<R> { $body }
";

fn function(emitter: Emitter<'_>, step: &Step) -> String {
    let (name, bound, rule, body) = match step {
        Step::Check(check) => {
            let mut printer =
                emitter.printer(&check.program, &check.outputs(), Conversion::ForSigns);
            for &condition in &check.conditions {
                let condition = printer.expression(condition);
                printer.block.push(format!("rt::require({condition})?;"));
            }
            let exact = when(matches!(check.kind, Kind::Grid | Kind::Zero), "exact_");
            let value = format!("Some(R::of_{exact}float({}))", printer.expression(check.value));
            let rule = format!("Decides when {}", check.rule);
            (check.kind.name(), "Outcome", rule, printer.block.finish(value))
        }
        Step::Tier(tier) => {
            let body = integers::tier(tier, emitter.variables, &|outputs| {
                let (int, exponent) = &outputs[0];
                match tier.is_sign_only {
                    true => format!("R::of_sign({int}.sign())"),
                    false => format!("Some(R::of_int({int}, {exponent}))"),
                }
            });
            (tier.name, "Measure", format!("Evaluates in {}", tier.rule()), body)
        }
    };
    let (inline, extra) = match Convention::of(step) {
        Convention::WithFloat => ("always", ", float: f64"),
        Convention::WithProducts => ("always", ", products: impl rt::Products"),
        Convention::Inline => ("always", ""),
        Convention::Called => ("never", ""),
    };
    code!(STEP, rule, inline, name, bound, extra, body, inputs = emitter.inputs())
}

/// How the function of a step is declared and called.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Convention {
    /// A short test of the float value.
    WithFloat,
    /// Compiled twice, with and without the fused multiply-add.
    WithProducts,
    Inline,
    /// A large step keeps its own stack frame, so that the small ones before it need none.
    Called,
}

impl Convention {
    fn of(step: &Step) -> Self {
        match step {
            Step::Check(check) if check.uses(|instruction| instruction == Instruction::Value) => {
                Self::WithFloat
            }
            Step::Check(check) if check.uses(Instruction::takes_products) => Self::WithProducts,
            Step::Tier(tier) if tier.scaling.is_none() => Self::Inline,
            Step::Check(_) | Step::Tier(_) => Self::Called,
        }
    }
}

fn attempt(step: &Step, inputs: &str) -> String {
    let (name, stage) = match step {
        Step::Check(check) => (check.kind.name(), check.kind.stage()),
        Step::Tier(tier) => (tier.name, Stage::Exact),
    };
    let call = match Convention::of(step) {
        Convention::WithFloat => format!("Self::{name}({inputs}, float)"),
        Convention::WithProducts => {
            format!("rt::on_coordinates({inputs}, Self::{name}, Self::{name})")
        }
        Convention::Inline | Convention::Called => format!("Self::{name}({inputs})"),
    };
    format!("if let Some(found) = {call} {{ return Some((found, {})); }}", stage_path(stage))
}
