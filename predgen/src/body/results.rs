//! Takes the value of a body apart into what can be planned: signs, and vectors to be rounded.

use proc_macro2::Span;

use super::flow::Jump;
use super::types::{describe, parts_for};
use super::value::Value;
use super::{Flow, Lowerer, refuse};
use crate::graph::{Condition, Conditions, Fraction, Truth};
use crate::syntax::ast::Relation;
use crate::syntax::item::Definition;
use crate::syntax::layout::Layout;
use crate::syntax::signature::{Format, Number, Output, Shape};

pub enum Shaped {
    /// One sign, or one vector in one format.
    Whole(Components),
    Assembled(Vec<Part>, Section),
    /// The value of a formula, which exists only inside its callers.
    Nothing,
}

#[derive(Clone)]
pub struct Components {
    pub fractions: Vec<Fraction>,
    /// For a `bool`, how its one fraction must compare with zero.
    pub relation: Option<Relation>,
}

/// A predicate or a construction of its own, on the same arguments.
pub struct Part {
    pub output: Output,
    pub components: Components,
}

/// A whole result, or what an option holds. Its parts are run only if it is needed.
#[derive(Clone)]
pub struct Section {
    /// The index of each part, and whether it is wanted rounded down and up, not to nearest.
    pub parts: Vec<(usize, bool)>,
    pub value: Assembly,
}

impl Section {
    /// Its parts, and those of the sections inside it.
    pub fn all_parts(&self) -> Vec<(usize, bool)> {
        let (mut all, mut pending) = (self.parts.clone(), vec![&self.value]);
        while let Some(assembly) = pending.pop() {
            match assembly {
                Assembly::Optional(_, Some(inner)) => all.extend(inner.all_parts()),
                Assembly::Group(parts) => pending.extend(parts),
                _ => {}
            }
        }
        all.sort_unstable();
        all
    }
}

/// How a value is made from those of the parts. It has the structure of the result's layout.
#[derive(Clone)]
pub enum Assembly {
    /// A `bool`, a `Sign` or an `Ordering`.
    Answer(Flag),
    Number {
        part: usize,
        component: usize,
        end: End,
    },
    /// Whether it is `Some`, and what it then holds. That is `None` if it never is.
    Optional(Flag, Option<Box<Section>>),
    Group(Vec<Assembly>),
}

#[derive(Clone, Copy)]
pub enum Flag {
    /// The answer of this part.
    Part(usize),
    /// A sign, or 1 for `true` and 0 for `false`.
    Constant(i8),
}

#[derive(Clone, Copy)]
pub enum End {
    Nearest,
    /// The whole number above the value where this holds, and the one below it elsewhere.
    Whole {
        is_up: Flag,
    },
}

impl Lowerer {
    pub(super) fn shaped(&mut self, value: &Value, definition: &Definition) -> Flow<Shaped> {
        let (span, layout) = (definition.body.place(), &definition.returned.layout);
        let is_rounded_here = |value: &Value| {
            value
                .parts()
                .unwrap_or(vec![value.clone()])
                .iter()
                .any(|one| matches!(one, Value::LastStep(_)))
        };
        let mut whole = match (definition.output, value) {
            (Output::Value(_) | Output::Condition | Output::Parts, _) => {
                return Ok(Shaped::Nothing);
            }
            (Output::Assembled, _) => return self.assembled(value, layout, span),
            (Output::Rounded(..), _) if is_rounded_here(value) => {
                return self.assembled(value, layout, span);
            }
            (_, Value::Truth(truth)) => of_truth(truth),
            (Output::Sign, Value::Scalar(sign)) => {
                Components { fractions: vec![sign.clone()], relation: None }
            }
            _ => Components {
                fractions: self.number(value, span)?.numeric(span)?.components().to_vec(),
                relation: None,
            },
        };
        let first = &mut whole.fractions[0].conditions;
        *first = Conditions::of([&self.failures(), &*first]);
        Ok(Shaped::Whole(whole))
    }

    /// What must hold for no path to have panicked. Each test is defined if those before it pass.
    fn failures(&mut self) -> Conditions {
        let mut all = Conditions::default();
        for exit in std::mem::take(&mut self.exits) {
            let Jump::Fail(demand) = exit.jump else { continue };
            let passes = exit.when.not().normalised(&mut self.graph).fraction;
            all = Conditions::of([&all, &passes.conditions]);
            all.push(Condition { value: passes.numerator, demand });
        }
        all
    }

    fn assembled(&mut self, value: &Value, layout: &Layout, span: Span) -> Flow<Shaped> {
        let mut assembler = Assembler { lowerer: self, parts: Vec::new(), span };
        let mut section = assembler.section(value, layout, None)?;
        let mut parts = assembler.parts;
        let conditions = self.failures();
        // This part runs first. It is true wherever the call has a result, and it also finds a NaN.
        if !conditions.0.is_empty() || section.parts.is_empty() {
            let mut guard = of_truth(&Truth::constant(&mut self.graph, true));
            guard.fractions[0].conditions = conditions;
            section.parts.insert(0, (parts.len(), false));
            parts.push(Part { output: Output::Bool, components: guard });
        }
        Ok(Shaped::Assembled(parts, section))
    }
}

fn of_truth(Truth { fraction, relation }: &Truth) -> Components {
    Components { fractions: vec![fraction.clone()], relation: Some(*relation) }
}

struct Assembler<'l> {
    lowerer: &'l mut Lowerer,
    parts: Vec<Part>,
    span: Span,
}

impl Assembler<'_> {
    /// `is_needed` tells where the section is, if not everywhere.
    fn section(
        &mut self,
        value: &Value,
        layout: &Layout,
        is_needed: Option<&Truth>,
    ) -> Flow<Section> {
        let (mut parts, earlier) = (Vec::new(), self.lowerer.exits.len());
        let value = self.assembly(value, layout, &mut parts)?;
        // An infinity in a section that is not needed does no harm.
        for exit in &mut self.lowerer.exits[earlier..] {
            is_needed
                .iter()
                .for_each(|guard| exit.when = guard.and(&mut self.lowerer.graph, &exit.when));
        }
        Ok(Section { parts, value })
    }

    /// `own` lists the parts of the section.
    fn assembly(
        &mut self,
        value: &Value,
        layout: &Layout,
        own: &mut Vec<(usize, bool)>,
    ) -> Flow<Assembly> {
        let span = self.span;
        Ok(match (layout, value) {
            (Layout::Number(Number::Bool), Value::Truth(truth)) => {
                Assembly::Answer(self.truth(truth, own))
            }
            (Layout::Number(Number::Sign | Number::Ordering), _) => {
                let sign = value.scalar(span)?;
                Assembly::Answer(match sign.as_constant(&self.lowerer.graph) {
                    Some(known) => Flag::Constant(i8::from(known > 0.0) - i8::from(known < 0.0)),
                    None => self.flag(
                        Output::Sign,
                        Components { fractions: vec![sign.clone()], relation: None },
                        own,
                    ),
                })
            }
            (Layout::Number(number), Value::LastStep(step)) => match &step.is_up {
                Some(is_up) => {
                    let end = End::Whole { is_up: self.truth(is_up, own) };
                    self.component(&step.value, Format::I64, end, own)
                }
                None if *number == Number::F32 => {
                    self.component(&step.value, Format::F32, End::Nearest, own)
                }
                None => {
                    return refuse(
                        step.span,
                        format!("this rounds to `f32`, and the result is `{}`", number.name()),
                        "remove the cast",
                    );
                }
            },
            (Layout::Number(number), _) => {
                let format = Format::ALL
                    .into_iter()
                    .find(|one| one.number() == *number)
                    .unwrap_or(Format::I64);
                let exact = self.lowerer.number(value, span)?;
                self.component(exact.scalar(span)?, format, End::Nearest, own)
            }
            (Layout::Option(inner), Value::Optional(is_some, payload)) => {
                let payload = payload
                    .as_ref()
                    .filter(|_| is_some.as_constant(&self.lowerer.graph) != Some(false));
                let flag = self.truth(is_some, own);
                let section = payload
                    .map(|payload| self.section(payload, inner, Some(is_some)))
                    .transpose()?;
                Assembly::Optional(flag, section.map(Box::new))
            }
            _ => {
                let Some(parts) = parts_for(value, layout) else {
                    return refuse(
                        span,
                        format!("expected {}, found {}", describe(layout), value.describe()),
                        "change the body or the return type",
                    );
                };
                let parts = parts.iter().zip(layout.parts());
                Assembly::Group(
                    parts
                        .map(|(part, layout)| self.assembly(part, layout, own))
                        .collect::<Flow<_>>()?,
                )
            }
        })
    }

    fn truth(&mut self, truth: &Truth, own: &mut Vec<(usize, bool)>) -> Flag {
        match truth.as_constant(&self.lowerer.graph) {
            Some(holds) => Flag::Constant(holds.into()),
            None => self.flag(Output::Bool, of_truth(truth), own),
        }
    }

    fn flag(
        &mut self,
        output: Output,
        components: Components,
        own: &mut Vec<(usize, bool)>,
    ) -> Flag {
        own.push((self.parts.len(), false));
        self.parts.push(Part { output, components });
        Flag::Part(self.parts.len() - 1)
    }

    /// The numbers of a section that are rounded in one way share a part, and so their common work.
    fn component(
        &mut self,
        number: &Fraction,
        format: Format,
        end: End,
        own: &mut Vec<(usize, bool)>,
    ) -> Assembly {
        let is_directed = matches!(end, End::Whole { .. });
        let is_alike = |&&(part, directed): &&(usize, bool)| {
            directed == is_directed
                && matches!(self.parts[part].output, Output::Rounded(_, own) if own == format)
        };
        let part = own.iter().find(is_alike).map_or(self.parts.len(), |&(part, _)| part);
        if part == self.parts.len() {
            own.push((part, is_directed));
            let components = Components { fractions: Vec::new(), relation: None };
            self.parts.push(Part { output: Output::Assembled, components });
        }
        let Part { output, components } = &mut self.parts[part];
        components.fractions.push(number.clone());
        *output = Output::Rounded(Shape::Array(components.fractions.len()), format);
        Assembly::Number { part, component: components.fractions.len() - 1, end }
    }
}
