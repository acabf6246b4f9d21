//! Prints a definition whose result is put together from parts. Each part has a module of its own.

use super::carrier::Carrying;
use super::compiled;
use super::spelling::{answer, output_type, type_name};
use super::template::{code, list, when};
use crate::body::{Assembly, End, Flag, Section};
use crate::ir::Unit;
use crate::plan::Plan;
use crate::syntax::layout::{Form, Layout};
use crate::syntax::signature::Number;

const ASSEMBLE: &str = "
    #[inline(always)]
    fn assemble$generics($x) -> Result<($output, rt::Stage), rt::Error> {
        let mut stage = rt::Stage::SemiStatic;
        let value = $value;
        Ok((value, stage))
    }
";

const PART: &str = "
    mod part_$index {
        use super::rt;
        $import

        #[inline(always)]
        pub(super) fn run$generics($x) -> Result<($output, rt::Stage), rt::Error> { $call }

        $stages
    }
";

pub fn items(plan: &Plan, unit: &Unit, section: &Section) -> String {
    let carrying = Carrying::of(plan);
    let (generics, x) =
        (carrying.generics(), format!("x: [{}; {}]", carrying.carrier(), carrying.count));
    let value = Printer { plan }.section(section, &plan.definition.returned.layout);
    let mut items = code!(ASSEMBLE, generics, x, value, output = output_type(plan, "rt"));
    for (index, is_directed) in section.all_parts() {
        let part = &plan.parts()[index];
        let (output, call) = match part.rounding() {
            None => ("rt::Sign".into(), "Compiled::try_traced(rt::Call { x, bound: None })"),
            Some(_) if is_directed => {
                (format!("({0}, {0})", output_type(part, "rt")), "Compiled::traced_bounds(x)")
            }
            Some(_) => (output_type(part, "rt"), "Compiled::try_construct(x)"),
        };
        let import = when(part.rounding().is_none(), "use self::rt::Predicate as _;");
        items += &code!(
            PART,
            index,
            import,
            generics,
            x,
            output,
            call,
            stages = compiled::items(part, &unit.parts[index])
        );
    }
    items
}

struct Printer<'p> {
    plan: &'p Plan,
}

impl Printer<'_> {
    /// A block that runs the parts of `section`, and gives its value.
    fn section(&self, section: &Section, layout: &Layout) -> String {
        let run = |&(index, _): &(usize, bool)| {
            format!("let _part_{index} = rt::part(part_{index}::run(x), &mut stage)?;")
        };
        format!(
            "{{ {} {} }}",
            section.parts.iter().map(run).collect::<String>(),
            self.value(&section.value, layout)
        )
    }

    fn value(&self, assembly: &Assembly, layout: &Layout) -> String {
        match (assembly, layout) {
            (Assembly::Answer(flag), Layout::Number(Number::Bool)) => self.condition(*flag),
            (Assembly::Answer(flag), _) => {
                let sign = match flag {
                    Flag::Part(index) => format!("_part_{index}"),
                    Flag::Constant(sign) => format!(
                        "rt::Sign::{}",
                        ["Negative", "Zero", "Positive"][(sign + 1) as usize]
                    ),
                };
                if *layout == Layout::Number(Number::Sign) {
                    sign
                } else {
                    format!("::core::cmp::Ordering::from({sign})")
                }
            }
            (&Assembly::Number { part, component, end }, _) => {
                self.number(part, component, end, layout)
            }
            (Assembly::Optional(is_some, Some(section)), Layout::Option(inner)) => {
                format!(
                    "if {} {{ Some({}) }} else {{ None }}",
                    self.condition(*is_some),
                    self.section(section, inner)
                )
            }
            (Assembly::Optional(..), _) => "None".into(),
            (Assembly::Group(all), _) => {
                let parts =
                    all.iter().zip(layout.parts()).map(|(part, layout)| self.value(part, layout));
                grouped(layout, parts.collect())
            }
        }
    }

    fn condition(&self, flag: Flag) -> String {
        match flag {
            Flag::Part(index) => {
                let (before, after) = answer(&self.plan.parts()[index]);
                format!("{before}_part_{index}{after}")
            }
            Flag::Constant(holds) => (holds == 1).to_string(),
        }
    }

    fn number(&self, part: usize, component: usize, end: End, layout: &Layout) -> String {
        let rounded = match end {
            End::Nearest => format!("_part_{part}[{component}]"),
            End::Whole { is_up } => {
                format!(
                    "if {} {{ _part_{part}.1[{component}] }} else {{ _part_{part}.0[{component}] }}",
                    self.condition(is_up)
                )
            }
        };
        let own = self.plan.parts()[part].rounding().map(|rounding| rounding.format.number());
        match *layout {
            Layout::Number(number) if own == Some(number) => rounded,
            Layout::Number(number) if !number.is_integer() => {
                format!("({rounded}) as {}", number.name())
            }
            _ => format!("rt::narrowed(REPORT.name, {rounded})?"),
        }
    }
}

/// The array, the tuple or the named type that has these parts.
fn grouped(layout: &Layout, parts: Vec<String>) -> String {
    let Layout::Named(named) = layout else {
        return if matches!(layout, Layout::Tuple(_)) {
            format!("({})", list(parts))
        } else {
            format!("[{}]", list(parts))
        };
    };
    let name = type_name(named);
    match named.form {
        Form::Struct => {
            let fields = named
                .fields
                .iter()
                .zip(parts)
                .map(|(field, value)| format!("{}: {value}", field.name));
            format!("{name} {{ {} }}", list(fields))
        }
        Form::FromArray => format!("{name}::from([{}])", list(parts)),
        Form::Matrix { constructor } => format!("{name}::{constructor}[{}])", list(parts)),
    }
}
