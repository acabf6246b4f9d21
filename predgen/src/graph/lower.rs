//! Evaluates a body symbolically: checks names, shapes and limits, and inlines formulas.

use std::collections::HashMap;

use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;

use super::value::{Value, describe};
use super::{Fraction, Graph, Id, Input, Inputs, Op};
use crate::dyadic::Dyadic;
use crate::error::{Error, Mistakes, counted, mistake};
use crate::limits;
use crate::syntax::ast::{AXIS_NAMES, Expr, ExprKind};
use crate::syntax::item::Definition;
use crate::syntax::signature::Output;

/// The definitions that a body may call.
pub type Scope<'d> = HashMap<String, Callee<'d>>;

#[derive(Clone, Copy)]
pub enum Callee<'d> {
    Defined(&'d Definition),
    /// Its own mistake was already reported.
    Broken,
    /// It has several versions under `cfg`, which a macro cannot evaluate.
    Ambiguous,
}

/// `None` follows from a mistake that was already reported, and stays silent.
type Lowered<T> = Result<T, Option<Error>>;

/// `None` is a binding whose expression had a mistake.
type Variables = HashMap<String, Option<Value>>;

/// Lowers `definition` to one fraction: its polynomial, or left minus right for a comparison.
///
/// The inputs of the parameter `late` are kept out of subtractions where there is a choice.
pub fn lower(
    definition: &Definition,
    scope: &Scope<'_>,
    late: Option<usize>,
) -> Lowered<(Graph, Fraction)> {
    let inputs = Input::all_of(&definition.parameters);
    let mut graph = Graph::default();
    let mut variables = (0..).map(|index| Fraction::from(graph.input(index)));
    let mut arguments = Vec::new();
    for parameter in &definition.parameters {
        let mut components: Vec<_> =
            variables.by_ref().take(parameter.shape.coordinates()).collect();
        arguments.push(match parameter.shape.dimension() {
            Some(_) => Value::Vector(components),
            None => Value::Scalar(components.swap_remove(0)),
        });
    }
    let mut lowerer =
        Lowerer { graph, scope, inputs: &inputs, late, calls: Vec::new(), depth: 0, steps: 0 };
    let value = lowerer.definition(definition, arguments)?;
    Ok((lowerer.graph, value.components()[0].clone()))
}

struct Lowerer<'a> {
    graph: Graph,
    scope: &'a Scope<'a>,
    inputs: &'a Inputs,
    late: Option<usize>,
    /// The definitions being inlined, outermost first.
    calls: Vec<String>,
    depth: usize,
    steps: usize,
}

impl Lowerer<'_> {
    fn definition(&mut self, definition: &Definition, arguments: Vec<Value>) -> Lowered<Value> {
        let names = definition.parameters.iter().map(|parameter| parameter.label());
        let mut variables: Variables = names.zip(arguments.into_iter().map(Some)).collect();
        let mut mistakes = Mistakes::default();
        self.calls.push(definition.header.label());
        for (name, expr) in &definition.body.bindings {
            let name = name.unraw().to_string();
            let value = self.expr(expr, &variables);
            let value = value.map_err(|error| error.map(|error| mistakes.push(error))).ok();
            value.iter().for_each(|value| self.name(value, &name));
            variables.insert(name, value);
        }
        let result = self.result(definition, &variables);
        self.calls.pop();
        let result = result.map_err(|error| error.map(|error| mistakes.push(error)));
        mistakes.finish()?;
        result.map_err(|_| None)
    }

    fn name(&mut self, value: &Value, name: &str) {
        for (index, component) in value.components().iter().enumerate() {
            self.graph.name(component.numerator, || match value.dimension() {
                None => name.into(),
                Some(n) if n <= AXIS_NAMES.len() => format!("{name}_{}", AXIS_NAMES[index]),
                Some(_) => format!("{name}_{index}"),
            });
        }
    }

    fn result(&mut self, definition: &Definition, variables: &Variables) -> Lowered<Value> {
        let (body, span) = (&definition.body, definition.body.result.span);
        let value = self.expr(&body.result, variables)?;
        match (definition.output, &body.comparison) {
            (Output::Bool, Some((_, operator, right))) => {
                let other = self.expr(right, variables)?;
                let difference =
                    value.scalar(span)?.sub(&mut self.graph, other.scalar(right.span)?);
                self.within_limits(Value::Scalar(difference), *operator)
            }
            (Output::Bool, None) => {
                let fix = "compare it, as in `… > 0`, or return `Sign`";
                Err(mistake(span, "a predicate that returns `bool` must end in a comparison", fix)
                    .into())
            }
            (_, Some((_, operator, _))) => {
                let fix = "return `bool` from a predicate, or subtract the two sides";
                Err(mistake(
                    *operator,
                    "a comparison gives a `bool`, which is not the return type",
                    fix,
                )
                .into())
            }
            (Output::Sign, None) => Ok(Value::Scalar(value.scalar(span)?.clone())),
            (Output::Value(shape), None) => {
                require_shape(
                    &value,
                    shape.dimension(),
                    span,
                    "change the body or the return type",
                )?;
                Ok(value)
            }
        }
    }

    fn expr(&mut self, expr: &Expr, variables: &Variables) -> Lowered<Value> {
        if self.is_over_budget() {
            return Err(None);
        }
        // A level of brackets holds at most five levels of expressions.
        if self.depth > 5 * (limits::NESTING + 1) {
            let cause = "brackets nest too deeply once formulas are inlined";
            return Err(mistake(expr.span, cause, "name the inner parts with `let`").into());
        }
        self.depth += 1;
        let value = self.unchecked(expr, variables);
        self.depth -= 1;
        self.within_limits(value?, expr.span)
    }

    fn unchecked(&mut self, expr: &Expr, variables: &Variables) -> Lowered<Value> {
        match &expr.kind {
            ExprKind::Number(number) => Ok(Value::Scalar(self.number(number).into())),
            ExprKind::Name(name) => variable(name, variables),
            ExprKind::Negation(inner) => {
                Ok(self.expr(inner, variables)?.map(|x| x.neg(&mut self.graph)))
            }
            ExprKind::Chain(first, links) => links.iter().try_fold(
                self.expr(first, variables)?,
                |left, (operator, span, right)| {
                    let right = self.expr(right, variables)?;
                    let value = left.binary(&mut self.graph, *operator, *span, &right)?;
                    self.within_limits(value, *span)
                },
            ),
            ExprKind::Suffixed(base, suffixes) => {
                suffixes.iter().try_fold(self.expr(base, variables)?, |base, &(suffix, span)| {
                    let value = base.suffixed(&mut self.graph, suffix, span)?;
                    self.within_limits(value, span)
                })
            }
            ExprKind::Vector(entries) => self.vector(entries, expr.span, variables),
            ExprKind::Call(name, arguments) => self.call(name, arguments, variables),
            ExprKind::Determinant(rows) => self.determinant(rows, expr.span, variables),
        }
    }

    /// An integer that no `f64` holds becomes a sum of floats, which the filters treat as any
    /// other sum.
    fn number(&mut self, number: &Dyadic) -> Id {
        let mut rest = number.clone();
        let mut parts = Vec::new();
        while !rest.is_zero() {
            let part = rest.to_f64_up();
            rest = &rest - &Dyadic::of(part);
            parts.push(self.graph.constant(part));
        }
        self.graph.sum(&parts)
    }

    fn vector(&mut self, entries: &[Expr], span: Span, variables: &Variables) -> Lowered<Value> {
        if entries.len() > limits::DIMENSION {
            let cause = format!("this vector has more than {} components", limits::DIMENSION);
            return Err(mistake(span, cause, "split it up").into());
        }
        let scalar = |entry: &Expr| Ok(self.expr(entry, variables)?.scalar(entry.span)?.clone());
        Ok(Value::Vector(entries.iter().map(scalar).collect::<Lowered<_>>()?))
    }

    fn determinant(
        &mut self,
        written: &[Vec<Expr>],
        span: Span,
        variables: &Variables,
    ) -> Lowered<Value> {
        if written.len() > limits::ORDER {
            let cause = format!(
                "this determinant has {} rows, and the limit is {}",
                written.len(),
                limits::ORDER
            );
            return Err(mistake(span, cause, "reduce its order by hand").into());
        }
        let filling = "a vector entry fills as many columns as it has components";
        let mut rows: Vec<Vec<Fraction>> = Vec::new();
        for entries in written {
            let mut row = Vec::new();
            for entry in entries {
                row.extend_from_slice(self.expr(entry, variables)?.components());
            }
            if let Some(first) = rows.first().filter(|first| first.len() != row.len()) {
                let (found, expected) = (counted(row.len(), "column"), first.len());
                let cause = format!("this row has {found}, but the first row has {expected}");
                return Err(mistake(
                    entries[0].span,
                    cause,
                    format!("make the rows equally long; {filling}"),
                )
                .into());
            }
            rows.push(row);
        }
        if rows[0].len() != rows.len() {
            let (height, width) = (counted(rows.len(), "row"), counted(rows[0].len(), "column"));
            let cause = format!("this determinant has {height} and {width}");
            return Err(mistake(span, cause, format!("make it square; {filling}")).into());
        }
        let (inputs, late) = (self.inputs, self.late);
        let is_late = |graph: &Graph, id| {
            late.is_some()
                && graph.reachable(&[id], |_| true).into_iter().any(|id| {
                    matches!(graph.op(id), Some(Op::Input(input)) if Some(inputs[input].parameter) == late)
                })
        };
        Ok(Value::Scalar(Fraction::det(&mut self.graph, rows, &is_late)))
    }

    fn call(&mut self, name: &Ident, written: &[Expr], variables: &Variables) -> Lowered<Value> {
        let (label, span) = (name.unraw().to_string(), name.span());
        let arguments: Vec<Value> = written
            .iter()
            .map(|argument| self.expr(argument, variables))
            .collect::<Lowered<_>>()?;
        let wrong_count = |expected| {
            let cause =
                format!("`{label}` takes {}, not {}", counted(expected, "argument"), written.len());
            Some(mistake(span, cause, "check the call"))
        };
        let is_built_in = ["dot", "cross", "norm2"].contains(&label.as_str());
        if is_built_in && self.scope.contains_key(&label) && self.calls.last() != Some(&label) {
            let cause = format!("`{label}` is both built in and defined here");
            return Err(mistake(span, cause, "rename the definition").into());
        }
        let callee = match (label.as_str(), arguments.as_slice()) {
            ("dot", [a, b]) => return Ok(a.dot(&mut self.graph, b, span)?),
            ("cross", [a, b]) => return Ok(a.cross(&mut self.graph, b, span)?),
            ("norm2", [a]) => return Ok(a.dot(&mut self.graph, a, written[0].span)?),
            ("dot" | "cross", _) => return Err(wrong_count(2)),
            ("norm2", _) => return Err(wrong_count(1)),
            _ => self.callee(&label, span)?,
        };
        if callee.parameters.len() != arguments.len() {
            return Err(wrong_count(callee.parameters.len()));
        }
        for ((parameter, value), expr) in callee.parameters.iter().zip(&arguments).zip(written) {
            let fix = format!("see the parameter `{}` of `{label}`", parameter.name);
            require_shape(value, parameter.shape.dimension(), expr.span, &fix)?;
        }
        self.definition(callee, arguments)
    }

    fn is_over_budget(&self) -> bool {
        self.graph.len() > limits::NODES || self.steps > limits::INLINING_STEPS
    }

    fn within_limits(&mut self, value: Value, span: Span) -> Lowered<Value> {
        let refuse = |cause: String| Err(Some(mistake(span, cause, "simplify the expression")));
        self.steps += value.components().len();
        if self.is_over_budget() {
            return refuse(format!("this definition needs more than {} operations", limits::NODES));
        }
        for Fraction { numerator, divisors } in value.components() {
            let extent = self.graph.extent(*numerator);
            let highest_power = divisors.values().copied().max().unwrap_or(0);
            let degree = extent.degree.max(highest_power);
            if degree > limits::DEGREE {
                return refuse(format!(
                    "this has degree {degree}, and the limit is {}",
                    limits::DEGREE
                ));
            }
            if extent.factors > limits::FACTORS {
                return refuse(format!("this multiplies more than {} factors", limits::FACTORS));
            }
            if divisors.len() > limits::DENOMINATORS {
                return refuse(format!("this has more than {} denominators", limits::DENOMINATORS));
            }
        }
        Ok(value)
    }
}

impl<'a> Lowerer<'a> {
    fn callee(&self, name: &str, span: Span) -> Lowered<&'a Definition> {
        let refuse = |cause: String, fix: &str| Err(Some(mistake(span, cause, fix)));
        let Some(callee) = self.scope.get(name) else {
            let fix = "the functions are `dot`, `cross` and `norm2`; to call another definition, \
                       put both in one `#[predicate] mod`";
            return refuse(format!("unknown function `{name}`"), fix);
        };
        let callee = match *callee {
            Callee::Defined(definition) => definition,
            Callee::Broken => return Err(None),
            Callee::Ambiguous => {
                return refuse(
                    format!("`{name}` is defined more than once"),
                    "give each version its own name",
                );
            }
        };
        if self.calls.iter().any(|caller| caller == name) {
            return refuse(format!("`{name}` is defined through itself"), "remove the recursion");
        }
        if self.calls.len() > limits::CALL_DEPTH {
            return refuse(
                format!("formulas call one another more than {} deep", limits::CALL_DEPTH),
                "merge some",
            );
        }
        if callee.output == Output::Bool {
            return refuse(
                format!("`{name}` is a comparison, and has no value"),
                "make it return `Sign`",
            );
        }
        Ok(callee)
    }
}

fn variable(name: &Ident, variables: &Variables) -> Lowered<Value> {
    let Some(value) = variables.get(&name.unraw().to_string()) else {
        let fix = "a body sees only its parameters and earlier `let` bindings";
        return Err(mistake(name.span(), format!("unknown name `{name}`"), fix).into());
    };
    value.clone().ok_or(None)
}

fn require_shape(value: &Value, dimension: Option<usize>, span: Span, fix: &str) -> Lowered<()> {
    if value.dimension() == dimension {
        return Ok(());
    }
    let cause = format!("expected {}, found {}", describe(dimension), describe(value.dimension()));
    Err(mistake(span, cause, fix).into())
}
