//! Prints the function of one stage. Each takes the array `inputs`.

use std::fmt::Write;

use super::carrier::Carrying;
use super::operations::RUST;
use super::spelling::inline_attribute;
use super::template::{list, when};
use crate::emit::infix::Speller;
use crate::graph::Id;
use crate::ir::{Class, Function, Group, Member, Piece, Statement};
use crate::syntax::options::Stage;

/// Prints a stage as a function with the signature `head`. `result` spells what it returns.
pub fn function(
    carrying: Carrying,
    stage: &Function,
    head: &str,
    result: &dyn Fn(Speller<'_>) -> String,
) -> String {
    let mut code = String::new();
    if !stage.summary.is_empty() {
        let _ = writeln!(code, "/// {}", stage.summary);
    }
    let _ = write!(code, "{} fn {head} {{", inline_attribute(stage.placement));
    let speller = Speller::new(stage, RUST);
    for statement in &stage.body {
        code += &match statement {
            Statement::Read => read(carrying, stage),
            Statement::Scale(class) => scale(stage, class),
            Statement::Let(id) => binding(speller, *id),
            Statement::Require(test) => format!("rt::require({})?;", speller.value(*test)),
            Statement::Piece(piece) => apart(speller, piece),
        };
    }
    let ignores_inputs = stage.stage == Stage::Exact && stage.used_inputs().next().is_none();
    format!("{code} {} {} }}", when(ignores_inputs, "let _ = inputs;"), result(speller))
}

/// Prints a stage that returns plain floats, in an array if `is_array`. `head` is its signature.
pub fn approximation(carrying: Carrying, stage: &Function, head: &str, is_array: bool) -> String {
    function(carrying, stage, head, &|speller| {
        let values: Vec<String> =
            stage.output.values().into_iter().map(|id| speller.value(id)).collect();
        if is_array { format!("[{}]", values.join(", ")) } else { values.concat() }
    })
}

/// A field of a structure, in its short form where the variable has the field's name.
pub fn field(speller: Speller<'_>, name: &str, id: Id) -> String {
    let value = speller.value(id);
    let is_own = speller.function.values[id]
        .variable
        .as_ref()
        .is_some_and(|one| one.home == 0 && one.name == name);
    if is_own { value } else { format!("{name}: {value}") }
}

fn binding(speller: Speller<'_>, id: Id) -> String {
    format!("let {} = {};", speller.function.name_of(id), speller.definition(id))
}

fn read(carrying: Carrying, stage: &Function) -> String {
    if stage.is_integral() {
        let integer = |(at, id): (usize, Id)| {
            let (name, limbs) = (stage.name_of(id), stage.operation(id).limbs());
            format!("let {name} = rt::Int::<{limbs}>::new(inputs[{at}]);")
        };
        return stage.used_inputs().map(integer).collect();
    }
    // A conservative stage runs first, so it computes the float value that later stages are handed.
    match stage.float_value {
        Some(value) if stage.stage == Stage::Conservative => {
            format!("let {} = Self::value(inputs);", stage.name_of(value))
        }
        _ => format!(
            "let {} = {};",
            pattern(stage, &stage.inputs),
            carrying.floats(stage.conversion)
        ),
    }
}

fn pattern(stage: &Function, values: &[Option<Id>]) -> String {
    let names: Vec<&str> = values.iter().map(|id| id.map_or("_", |id| stage.name_of(id))).collect();
    format!("[{}]", names.join(", "))
}

fn scale(stage: &Function, Class { unit, bits, groups }: &Class) -> String {
    let floats = |group: &Group| {
        let float =
            |one: &Member| one.coordinate.map_or("1.0".into(), |at| format!("inputs[{at}]"));
        group.members.iter().map(float).collect::<Vec<_>>().join(", ")
    };
    let tops =
        groups.iter().map(|one| format!("rt::top_exponent([{}], {})", floats(one), one.weight));
    let top = tops.reduce(|highest, top| format!("{highest}.max({top})")).unwrap_or_default();
    let unit = stage.name_of(*unit);
    let mut code = format!("let {unit} = {top} - {bits};");
    for group in groups {
        let Group { weight, limbs, members } = group;
        let unit = if *weight == 1 { unit.into() } else { format!("{weight} * {unit}") };
        let values: Vec<Option<Id>> = members.iter().map(|member| member.value).collect();
        let (pattern, length, floats) = (pattern(stage, &values), members.len(), floats(group));
        let _ =
            write!(code, "let {pattern} = rt::to_ints::<{limbs}, {length}>([{floats}], {unit})?;");
    }
    code
}

/// Prints one piece of a long function as a closure. The values that are needed later stay in the
/// tuple that it returns, so the function itself has few variables.
fn apart(speller: Speller<'_>, Piece { number, lets }: &Piece) -> String {
    let speller = Speller { piece: *number, ..speller };
    let bindings: String = lets.iter().map(|&id| binding(speller, id)).collect();
    let variables = lets.iter().filter_map(|&id| speller.function.values[id].variable.as_ref());
    let kept = list(variables.filter(|one| one.field.is_some()).map(|one| &one.name));
    format!("let Piece{number} = &rt::apart(move || {{ {bindings} ({kept}) }});")
}
