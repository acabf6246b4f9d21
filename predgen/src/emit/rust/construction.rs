//! Prints the stages of a construction, as an implementation of the runtime's trait `Construction`.

use super::carrier::Carrying;
use super::cascade::{cascade, tiers};
use super::operations::steps;
use super::spelling::output_type;
use super::stage::{self, field};
use super::template::{code, list};
use crate::graph::Id;
use crate::ir::{
    Attempts, Cascade, Comparison, Exactly, Exponent, Function, Output, Rounding, Unit,
};
use crate::plan::Plan;

const CONSTRUCTION: &str = "
    use self::rt::Construction as _;

    $head {
        type Value = $value;
        $approximate
        $enclose
        $exact
    }

    $items
";

pub fn stages(plan: &Plan, unit: &Unit, rounding: &Rounding) -> String {
    let (carrying, length) = (Carrying::of(plan), rounding.components);
    let (exact, items) = match &rounding.exact {
        Exactly::Fractions(attempts) => fractions(carrying, attempts, length),
        Exactly::Comparisons { cascades, components } => {
            comparisons(carrying, cascades, components)
        }
    };
    let head = format!("approximate({}) -> [f64; {length}]", carrying.inputs());
    let approximate =
        unit.approximation.as_ref().map(|one| stage::approximation(carrying, one, &head, true));
    code!(
        CONSTRUCTION,
        exact,
        items,
        head = carrying.implement("Construction", &format!(", {length}"), "Compiled"),
        value = output_type(plan, "rt"),
        approximate = approximate.unwrap_or_default(),
        enclose = rounding.enclosure.as_ref().map(|one| enclose(carrying, one)).unwrap_or_default(),
    )
}

fn enclose(carrying: Carrying, enclosure: &Function) -> String {
    let Output::Enclosures(components) = &enclosure.output else { return String::new() };
    let (inputs, length) = (carrying.inputs(), components.len());
    let products = if enclosure.takes_products() { "products" } else { "_" };
    let head =
        format!("enclose({inputs}, {products}: impl rt::Products) -> [rt::Enclosure; {length}]");
    stage::function(carrying, enclosure, &head, &|speller| {
        let component = |&[high, low, radius]: &[Id; 3]| {
            let (high, low) = (field(speller, "high", high), field(speller, "low", low));
            format!("rt::Enclosure {{ {high}, {low}, {} }}", field(speller, "radius", radius))
        };
        format!("[{}]", list(components.iter().map(component)))
    })
}

const FRACTIONS: &str = "
    #[inline]
    fn fractions<F: rt::Fraction>($inputs) -> Option<[F; $length]> {
        $tiers
        rt::fractions_of_table(Self::TABLE, &$outputs, inputs)
    }
";

/// Prints the exact stage of a construction whose components are fractions. Returns the method,
/// and the items that it needs.
fn fractions(carrying: Carrying, attempts: &Attempts, length: usize) -> (String, String) {
    let (concrete, mut functions) = (carrying.concrete(), String::new());
    for tier in &attempts.functions {
        let Output::Integers { values, .. } = &tier.output else { continue };
        let head = format!(
            "{}<F: rt::Fraction>({}) -> Option<[F; {length}]>",
            tier.name,
            concrete.inputs()
        );
        functions += &stage::function(concrete, tier, &head, &|speller| {
            let scaled = |(integer, exponent): &(Id, Exponent)| {
                format!("({}, {})", speller.value(*integer), speller.exponent(exponent))
            };
            let fraction =
                |pair: &[_]| format!("F::of_ints({}, {})", scaled(&pair[0]), scaled(&pair[1]));
            format!("Some([{}])", list(values.chunks(2).map(fraction)))
        });
    }
    let items = format!(
        "impl{} Compiled {{ {functions} const TABLE: &'static [rt::Step] = {}; }}",
        concrete.generics(),
        steps(&attempts.table)
    );
    let tiers = tiers(attempts, carrying.handed_on());
    let outputs = format!("{:?}", attempts.table.circuit.outputs);
    (code!(FRACTIONS, length, tiers, outputs, inputs = carrying.inputs()), items)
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

fn comparisons(
    carrying: Carrying,
    cascades: &[Cascade],
    components: &[Comparison],
) -> (String, String) {
    let wider = Carrying { count: carrying.count + 2, ..carrying };
    let name = |index: usize| {
        let is_excess = components.iter().any(|one| one.excess == index);
        format!("{}{}", if is_excess { "Excess" } else { "Denominator" }, index + 1)
    };
    let (mut calls, mut items) = (String::new(), String::new());
    for (index, one) in cascades.iter().enumerate() {
        items += &cascade(wider, &name(index), one);
    }
    for (at, one) in components.iter().enumerate() {
        let (excess, denominator, count) = (name(one.excess), name(one.denominator), wider.count);
        calls += &format!(
            "rt::compare_and_round::<{excess}, {denominator}, _, {count}>(inputs, format, enclosures[{at}], floats[{at}])?,"
        );
    }
    let (inputs, arguments) = (carrying.inputs(), carrying.arguments());
    (code!(ROUND, inputs, arguments, calls, length = components.len()), items)
}
