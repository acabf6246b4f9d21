//! Prints one cascade, as a type that implements the runtime's trait `Cascade`.

use super::carrier::Carrying;
use super::operations::steps;
use super::spelling::stage_path;
use super::stage::{self, field};
use super::template::{code, when};
use crate::emit::infix::Speller;
use crate::ir::{Attempts, Cascade, Function, Output};
use crate::syntax::options::Stage;

const CASCADE: &str = "
    struct $name;

    $head {
        $value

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

const TWIN: &str = "
    /// The same as `$original`, on other coordinates.
    type $name = rt::Rearranged<$original, Order$name>;

    struct Order$name;

    impl rt::Order<$count> for Order$name { const FROM: [usize; $count] = $inputs; }
";

pub fn twin(name: &str, original: &str, inputs: &[usize]) -> String {
    code!(TWIN, name, original, count = inputs.len(), inputs = format!("{inputs:?}"))
}

const ZERO_TEST: &str = "
    #[inline(always)]
    fn is_plainly_zero($inputs, value: f64) -> bool {
        Self::$name::<rt::Sign>($floats, value).is_some()
    }
";

pub fn cascade(carrying: Carrying, name: &str, cascade: &Cascade) -> String {
    let Cascade { value, conservative, filter, zero_test, rest, .. } = cascade;
    let (inputs, floats) = (carrying.inputs(), carrying.handed_on());
    let mut inline_stages: String =
        conservative.iter().chain(filter).map(|one| verdict(carrying, one)).collect();
    if let Some(test) = zero_test {
        inline_stages += &code!(ZERO_TEST, inputs, floats, name = test.name);
    }
    let (mut attempts, mut functions) = (String::new(), String::new());
    for one in zero_test.iter().chain(&rest.functions) {
        functions += &attempt(carrying.concrete(), one);
    }
    for one in &rest.functions {
        let (call, stage) = (call(one, floats), stage_path(one.stage));
        attempts += &format!("if let Some(found) = {call} {{ return Some((found, {stage})); }}");
    }
    let is_hot = cascade.exact_is_inline();
    code!(
        CASCADE,
        name,
        inputs,
        inline_stages,
        attempts,
        functions,
        tiers = tiers(rest, floats),
        head = carrying.implement("Cascade", "", name),
        value = stage::approximation(carrying, value, &format!("value({inputs}) -> f64"), false),
        placement = if is_hot { "#[inline(always)]" } else { "#[cold] #[inline(never)]" },
        float = if rest.takes_float_value() { "value" } else { "_" },
        big = format!(
            "rt::run_table(<Self as rt::Cascade<{}>>::STEPS, inputs)",
            carrying.arguments()
        ),
        exact_is_inline = when(is_hot, "const EXACT_IS_INLINE: bool = true;"),
        steps = steps(&rest.table),
        lifetime = carrying.concrete().generics(),
    )
}

/// Prints statements that try each tier of the exact stage in turn, and return the first answer.
pub fn tiers(attempts: &Attempts, inputs: &str) -> String {
    let attempt =
        |tier| format!("if let Some(found) = {} {{ return Some(found); }}", call(tier, inputs));
    attempts.tiers().map(attempt).collect()
}

const FROM_BALL: &str = "
    #[inline(always)]
    fn semi_static($inputs) -> rt::Verdict { Self::ball(inputs).verdict }
";

/// Prints the method of a filter. A filter that also gives an error radius becomes the method
/// `ball`, with a `semi_static` that calls it.
pub fn verdict(carrying: Carrying, filter: &Function) -> String {
    let Output::Verdict { value, is_certain, radius } = filter.output else { return String::new() };
    let inputs = carrying.inputs();
    let verdict = |speller: Speller<'_>| {
        let (value, certain) =
            (field(speller, "value", value), field(speller, "certain", is_certain));
        format!("rt::Verdict {{ {value}, {certain} }}")
    };
    let Some(radius) = radius else {
        let bound = when(filter.stage == Stage::Conservative, ", bound: f64");
        let head = format!("{}({inputs} {bound}) -> rt::Verdict", filter.name);
        return stage::function(carrying, filter, &head, &verdict);
    };
    let ball =
        stage::function(carrying, filter, &format!("ball({inputs}) -> rt::Ball"), &|speller| {
            format!(
                "rt::Ball {{ verdict: {}, {} }}",
                verdict(speller),
                field(speller, "radius", radius)
            )
        });
    ball + &code!(FROM_BALL, inputs)
}

/// Prints a stage that runs after the filters. Its caller chooses, through the type `R`, how much
/// of the value it returns.
fn attempt(carrying: Carrying, attempt: &Function) -> String {
    let extra = match attempt.float_value {
        Some(value) => format!(", {}: f64", attempt.name_of(value)),
        None => when(attempt.takes_products(), ", products: impl rt::Products").into(),
    };
    let wanted = if attempt.stage == Stage::Exact { "Measure" } else { "Outcome" };
    let head =
        format!("{}<R: rt::{wanted}>({} {extra}) -> Option<R>", attempt.name, carrying.inputs());
    stage::function(carrying, attempt, &head, &|speller| match &attempt.output {
        Output::Integers { values, is_sign_only: true } => {
            format!("R::of_sign({}.sign())", speller.value(values[0].0))
        }
        Output::Integers { values, .. } => {
            let (integer, exponent) = &values[0];
            format!("Some(R::of_int({}, {}))", speller.value(*integer), speller.exponent(exponent))
        }
        Output::Decided { value, is_exact } => {
            format!("Some(R::of_{}float({}))", when(*is_exact, "exact_"), speller.value(*value))
        }
        _ => "None".into(),
    })
}

fn call(attempt: &Function, inputs: &str) -> String {
    let name = attempt.name;
    match attempt.float_value {
        Some(_) => format!("Self::{name}({inputs}, value)"),
        None if attempt.has_fused_copy() => {
            format!("rt::on_coordinates({inputs}, Self::{name}, Self::{name})")
        }
        None => format!("Self::{name}({inputs})"),
    }
}
