//! Prints the body of a function whose result is put together from parts. Each part is a function of
//! the same parameters.

use super::outputs::{Out, count};
use super::signature::{Signature, number_type};
use super::text::braced;
use crate::body::{Assembly, End, Flag, Section};
use crate::plan::Plan;
use crate::syntax::layout::Layout;
use crate::syntax::signature::Number;

/// The function of one part of the definition `name`.
pub fn part_name(name: &str, index: usize) -> String {
    format!("predgen3_part{index}_{name}")
}

pub fn body(plan: &Plan, name: &str, section: &Section) -> Vec<String> {
    let printer = Printer {
        plan,
        name,
        arguments: Signature::new(plan).arguments(),
        outputs: Out::all_of(plan),
    };
    let mut body: Vec<String> =
        printer.outputs.iter().map(|out| format!("(void){};", out.name)).collect();
    body.extend(printer.parts(section));
    match (&section.value, &plan.definition.returned.layout) {
        (Assembly::Optional(is_some, Some(payload)), Layout::Option(inner)) => {
            body.push(format!("if (!{}) return PREDGEN_NONE;", flag(*is_some)));
            body.extend(printer.parts(payload));
            body.extend(printer.stores(&payload.value, inner, 0));
        }
        (Assembly::Optional(..), _) => return [body, vec!["return PREDGEN_NONE;".into()]].concat(),
        (value, layout) => body.extend(printer.stores(value, layout, 0)),
    }
    body.push("return 0;".into());
    body
}

struct Printer<'p> {
    plan: &'p Plan,
    name: &'p str,
    arguments: String,
    outputs: Vec<Out>,
}

impl Printer<'_> {
    /// Statements that run the parts of `section`, and return the first error.
    fn parts(&self, section: &Section) -> Vec<String> {
        let mut body = Vec::new();
        for &(index, is_directed) in &section.parts {
            let (name, arguments) = (part_name(self.name, index), &self.arguments);
            let call = match self.plan.parts()[index].rounding() {
                None => format!("{name}({arguments})"),
                Some(rounding) => {
                    let (number, length) =
                        (number_type(rounding.format.number()), rounding.parts.len());
                    let (suffix, arrays) = if is_directed {
                        ("_bounds", &["Below", "Above"][..])
                    } else {
                        ("", &["Values"][..])
                    };
                    body.extend(
                        arrays
                            .iter()
                            .map(|array| format!("{number} {array}{index}[{length}] = {{0}};")),
                    );
                    let arrays: String =
                        arrays.iter().map(|array| format!(", {array}{index}")).collect();
                    format!("{name}{suffix}({arguments}{arrays})")
                }
            };
            body.push(format!("const int Part{index} = {call};"));
            body.push(format!("if (Part{index} > 1) return Part{index};"));
        }
        body
    }

    /// Statements that write a value to the outputs from `first` on.
    fn stores(&self, assembly: &Assembly, layout: &Layout, first: usize) -> Vec<String> {
        let out = &self.outputs[first];
        match (assembly, layout) {
            (Assembly::Optional(is_some, payload), Layout::Option(inner)) => {
                let mut body = vec![format!("*{} = {};", out.name, flag(*is_some))];
                if let Some(payload) = payload {
                    let inside =
                        [self.parts(payload), self.stores(&payload.value, inner, first + 1)]
                            .concat();
                    body.extend(braced(&format!("if ({})", flag(*is_some)), inside));
                }
                body
            }
            (Assembly::Group(all), _) if layout.simple().is_some() => {
                let store = |(at, one)| self.store(one, &format!("{}[{at}]", out.name), out.number);
                all.iter().enumerate().flat_map(store).collect()
            }
            (Assembly::Group(all), _) => {
                let (mut body, mut next) = (Vec::new(), first);
                for (part, layout) in all.iter().zip(layout.parts()) {
                    body.extend(self.stores(part, layout, next));
                    next += count(layout);
                }
                body
            }
            _ => self.store(assembly, &format!("*{}", out.name), out.number),
        }
    }

    fn store(&self, scalar: &Assembly, place: &str, number: Number) -> Vec<String> {
        let (part, value) = match *scalar {
            Assembly::Answer(answer) => return vec![format!("{place} = {};", flag(answer))],
            Assembly::Number { part, component, end: End::Nearest } => {
                (part, format!("Values{part}[{component}]"))
            }
            Assembly::Number { part, component, end: End::Whole { is_up } } => {
                (part, format!("({} ? Above{part} : Below{part})[{component}]", flag(is_up)))
            }
            Assembly::Optional(..) | Assembly::Group(_) => return Vec::new(),
        };
        let mut body = vec![format!("{place} = ({}){value};", number_type(number))];
        let own = self.plan.parts()[part].rounding().map(|rounding| rounding.format.number());
        if let Some((least, _)) = number.range().filter(|_| own != Some(number)) {
            let is_negative = if least == 0 { format!("{value} < 0 || ") } else { String::new() };
            body.push(format!(
                "if ({is_negative}(int64_t){place} != {value}) return PREDGEN_OUT_OF_RANGE;"
            ));
        }
        body
    }
}

fn flag(flag: Flag) -> String {
    match flag {
        Flag::Part(index) => format!("Part{index}"),
        Flag::Constant(value) => value.to_string(),
    }
}
