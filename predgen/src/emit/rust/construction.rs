//! Prints the stages of a construction.

use super::emitter::{Conversion, Emitter};
use super::integers;
use super::kernel::kernel;
use super::spelling::output_type;
use super::template::{code, list};
use crate::graph::{Input, Table};
use crate::plan::Plan;
use crate::plan::exact::tier::Tier;
use crate::plan::filters::enclosure::{Component, Enclosure};
use crate::plan::filters::program::Instruction;
use crate::plan::finish::rounding::{Comparison, Exactly, Rounding};

const CONSTRUCTION: &str = "
    use self::rt::Construction as _;

    $head {
        type Value = $value;

        #[inline(always)]
        fn approximate($inputs) -> [f64; $length] { $approximate }

        $enclose
        $exact
    }

    $items
";

pub fn stages(plan: &Plan, rounding: &Rounding) -> String {
    let (emitter, length) = (Emitter::new(plan, &plan.inputs), rounding.parts.len());
    let (exact, items) = match &rounding.exact {
        Exactly::Fractions { table, tiers, .. } => fractions(emitter, table, tiers),
        Exactly::Comparisons(all) => comparisons(plan, emitter, all),
    };
    code!(
        CONSTRUCTION,
        length,
        exact,
        items,
        head = emitter.implement("Construction", &format!(", {length}"), "Compiled"),
        value = output_type(plan, "rt"),
        inputs = emitter.inputs(),
        approximate = emitter.approximation(&rounding.approximation, true),
        enclose = rounding.enclosure.as_ref().map(|one| enclose(emitter, one)).unwrap_or_default(),
    )
}

const ENCLOSE: &str = "
    /// Decides when $rule.
    #[inline(always)]
    fn enclose($inputs, $products: impl rt::Products) -> [rt::Enclosure; $length] { $body }
";

fn enclose(emitter: Emitter<'_>, enclosure: &Enclosure) -> String {
    let (program, outputs) = (&enclosure.program, enclosure.outputs());
    let mut printer = emitter.printer(program, &outputs, Conversion::Exactly);
    let component = |&Component { high, low, radius }| {
        let mut field = |name: &str, id| match printer.expression(id) {
            value if value == name => value,
            value => format!("{name}: {value}"),
        };
        let (high, low) = (field("high", high), field("low", low));
        format!("rt::Enclosure {{ {high}, {low}, {} }}", field("radius", radius))
    };
    let components = list(enclosure.components.iter().map(component));
    code!(
        ENCLOSE,
        rule = enclosure.rule(),
        inputs = emitter.inputs(),
        products =
            if program.uses(&outputs, Instruction::takes_products) { "products" } else { "_" },
        length = enclosure.components.len(),
        body = printer.block.finish(format!("[{components}]")),
    )
}

const FRACTIONS: &str = "
    #[inline]
    fn fractions<F: rt::Fraction>($inputs) -> Option<[F; $length]> {
        $attempts
        rt::fractions_of_table(Self::TABLE, &$outputs, inputs)
    }
";

const TIER: &str = "
    /// Evaluates in $rule.
    #[inline(never)]
    fn $name<F: rt::Fraction>($inputs) -> Option<[F; $length]> { $body }
";

/// The method of the exact stage, and the items that it needs.
fn fractions(emitter: Emitter<'_>, table: &Table, tiers: &[Tier]) -> (String, String) {
    let (length, concrete) = (table.outputs.len() / 2, emitter.concrete());
    let (mut attempts, mut functions) = (String::new(), String::new());
    for tier in tiers {
        let (name, floats) = (tier.name, emitter.handed_on());
        attempts +=
            &format!("if let Some(found) = Self::{name}({floats}) {{ return Some(found); }}");
        let body = integers::tier(tier, emitter.variables, &|outputs| {
            let scaled = |(int, exponent): &(&str, String)| format!("({int}, {exponent})");
            let fraction =
                |pair: &[_]| format!("F::of_ints({}, {})", scaled(&pair[0]), scaled(&pair[1]));
            format!("Some([{}])", list(outputs.chunks(2).map(fraction)))
        });
        functions +=
            &code!(TIER, name, length, body, rule = tier.rule(), inputs = concrete.inputs());
    }
    let outputs = format!("{:?}", table.outputs);
    let items = format!(
        "impl{} Compiled {{ {functions} const TABLE: &'static [rt::Step] = {}; }}",
        concrete.generics(),
        integers::steps(table)
    );
    (code!(FRACTIONS, length, attempts, outputs, inputs = emitter.inputs()), items)
}

const ROUND: &str = "
    #[inline]
    fn round($inputs, enclose: impl FnOnce() -> [rt::Enclosure; $length]) -> Option<[rt::Rounded; $length]> {
        let format = <Self as rt::Construction<$arguments, $length>>::FORMAT;
        let enclosures = enclose();
        let floats = <Self as rt::Construction<$arguments, $length>>::approximate(inputs);
        Some([$calls])
    }
";

fn comparisons(plan: &Plan, emitter: Emitter<'_>, all: &[Comparison]) -> (String, String) {
    let variables = Input::with_candidate(&plan.inputs);
    let wider = Emitter::new(plan, &variables);
    let (mut calls, mut items) = (String::new(), String::new());
    for (at, comparison) in all.iter().enumerate() {
        let (excess, denominator) = (format!("Excess{}", at + 1), format!("Denominator{}", at + 1));
        items += &kernel(wider, &excess, &comparison.excess);
        items += &kernel(wider, &denominator, &comparison.denominator);
        calls += &format!(
            "rt::compare_and_round::<{excess}, {denominator}, _, {}>(inputs, format, enclosures[{at}], floats[{at}])?,",
            variables.len()
        );
    }
    let (inputs, arguments) = (emitter.inputs(), emitter.arguments());
    (code!(ROUND, inputs, arguments, calls, length = all.len()), items)
}
