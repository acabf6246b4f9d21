//! Evaluates a body symbolically: checks names, shapes and limits, and inlines formulas.

use std::collections::HashMap;

use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;

use super::functions::{Call, Function};
use super::value::{Value, describe};
use super::{Fraction, Graph, Id, Input, Inputs, Op, Real};
use crate::dyadic::Dyadic;
use crate::error::{Error, Mistakes, counted, mistake};
use crate::limits;
use crate::syntax::ast::{AXIS_NAMES, Body, Connective, Expr, ExprKind};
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
struct Variables<'v> {
    own: HashMap<String, Option<Value>>,
    /// Those of the block around this one.
    outer: Option<&'v Variables<'v>>,
}

/// Lowers `definition` to its value, which has the shape that it returns.
///
/// The inputs of the parameter `late` are kept out of subtractions where there is a choice.
pub fn lower(
    definition: &Definition,
    scope: &Scope<'_>,
    late: Option<usize>,
) -> Lowered<(Graph<Real>, Value)> {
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
    Ok((lowerer.graph, value))
}

struct Lowerer<'a> {
    graph: Graph<Real>,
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
        let own = names.zip(arguments.into_iter().map(Some)).collect();
        self.calls.push(definition.header.label());
        let value = self.body(&definition.body, &Variables { own, outer: None });
        self.calls.pop();
        require_output(value?, definition)
    }

    fn body(&mut self, body: &Body, outer: &Variables<'_>) -> Lowered<Value> {
        let mut variables = Variables { own: HashMap::new(), outer: Some(outer) };
        let mut mistakes = Mistakes::default();
        for (name, expr) in &body.bindings {
            let name = name.unraw().to_string();
            let value = self.expr(expr, &variables);
            let value = value.map_err(|error| error.map(|error| mistakes.push(error))).ok();
            value.iter().for_each(|value| self.name(value, &name));
            variables.own.insert(name, value);
        }
        let result = self.expr(&body.result, &variables);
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

    fn expr(&mut self, expr: &Expr, variables: &Variables<'_>) -> Lowered<Value> {
        if self.is_over_budget() {
            return Err(None);
        }
        // A level of brackets holds at most five levels of arithmetic.
        if self.depth > 5 * (limits::NESTING + 1) + 1 {
            let cause = "brackets nest too deeply once formulas are inlined";
            return Err(mistake(expr.span, cause, "name the inner parts with `let`").into());
        }
        self.depth += 1;
        let value = self.unchecked(expr, variables);
        self.depth -= 1;
        self.within_limits(value?, expr.span)
    }

    fn unchecked(&mut self, expr: &Expr, variables: &Variables<'_>) -> Lowered<Value> {
        match &expr.kind {
            ExprKind::Number(number) => Ok(Value::Scalar(self.number(number).into())),
            ExprKind::Name(name) if name == "true" || name == "false" => {
                Ok(Value::of_truth(&mut self.graph, name == "true"))
            }
            ExprKind::Name(name) => variable(name, variables),
            ExprKind::Negation(inner) => {
                Ok(self.expr(inner, variables)?.numeric(expr.span)?.map(|x| x.neg(&mut self.graph)))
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
            ExprKind::Comparison(left, relation, _, right) => {
                let (a, b) = (self.expr(left, variables)?, self.expr(right, variables)?);
                let difference = a.scalar(left.span)?.sub(&mut self.graph, b.scalar(right.span)?);
                Ok(Value::Truth(difference, *relation))
            }
            ExprKind::Not(inner) => {
                let value = self.expr(inner, variables)?;
                let (fraction, relation) = value.truth(inner.span)?;
                Ok(Value::Truth(fraction.clone(), relation.negated()))
            }
            ExprKind::Logic(connective, operands) => self.logic(*connective, operands, variables),
            ExprKind::If(arms, otherwise) => self.branches(arms, otherwise, variables),
            ExprKind::Block(body) => self.body(body, variables),
        }
    }

    fn logic(
        &mut self,
        connective: Connective,
        operands: &[Expr],
        variables: &Variables<'_>,
    ) -> Lowered<Value> {
        let mut values = self.each(operands, variables)?;
        values.iter().try_for_each(|(value, span)| value.truth(*span).map(drop))?;
        let settled = Value::of_truth(&mut self.graph, connective == Connective::Or);
        let (last, _) = values.pop().ok_or(None)?;
        values.iter().try_rfold(last, |rest, (first, span)| {
            let arms =
                if connective == Connective::And { [&rest, &settled] } else { [&settled, &rest] };
            let value = first.select(&mut self.graph, *span, arms, *span)?;
            self.within_limits(value, *span)
        })
    }

    fn branches(
        &mut self,
        arms: &[(Expr, Body)],
        otherwise: &Body,
        variables: &Variables<'_>,
    ) -> Lowered<Value> {
        let mut values = Vec::new();
        for (condition, arm) in arms {
            values.push((self.expr(condition, variables)?, self.body(arm, variables)?));
        }
        let last = self.body(otherwise, variables)?;
        values.iter().zip(arms).try_rfold(last, |rest, ((test, value), (condition, arm))| {
            let chosen =
                test.select(&mut self.graph, condition.span, [value, &rest], arm.result.span)?;
            self.within_limits(chosen, condition.span)
        })
    }

    fn each(&mut self, exprs: &[Expr], variables: &Variables<'_>) -> Lowered<Vec<(Value, Span)>> {
        exprs.iter().map(|expr| Ok((self.expr(expr, variables)?, expr.span))).collect()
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

    fn vector(
        &mut self,
        entries: &[Expr],
        span: Span,
        variables: &Variables<'_>,
    ) -> Lowered<Value> {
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
        variables: &Variables<'_>,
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
                row.extend_from_slice(
                    self.expr(entry, variables)?.numeric(entry.span)?.components(),
                );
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
        let is_late = |graph: &Graph<Real>, id| {
            late.is_some()
                && graph.reachable(&[id], |_| true).into_iter().any(|id| {
                    matches!(graph.op(id), Some(Op::Input(input)) if Some(inputs[input].parameter) == late)
                })
        };
        Ok(Value::Scalar(Fraction::det(&mut self.graph, rows, &is_late)))
    }

    fn call(
        &mut self,
        name: &Ident,
        written: &[Expr],
        variables: &Variables<'_>,
    ) -> Lowered<Value> {
        let (label, span) = (name.unraw().to_string(), name.span());
        let call = Call { name: &label, span, arguments: &self.each(written, variables)? };
        // A definition shadows a built-in function, except in its own body.
        let is_shadowed = self.scope.contains_key(&label) && self.calls.last() != Some(&label);
        if let Some(function) = Function::named(&label).filter(|_| !is_shadowed) {
            return self.built_in(function, &call);
        }
        let callee = self.callee(&label, span)?;
        if callee.parameters.len() != written.len() {
            return Err(call.wrong_count(&counted(callee.parameters.len(), "argument")).into());
        }
        for (parameter, (value, span)) in callee.parameters.iter().zip(call.arguments) {
            let fix = format!("see the parameter `{}` of `{label}`", parameter.name);
            require_shape(value, parameter.shape.dimension(), *span, &fix)?;
        }
        self.definition(callee, call.arguments.iter().map(|(value, _)| value.clone()).collect())
    }

    fn built_in(&mut self, function: Function, call: &Call<'_>) -> Lowered<Value> {
        let ([earlier @ .., (last, span)], true) =
            (call.arguments, function.is_fold() && call.arguments.len() > 1)
        else {
            return Ok(function.apply(&mut self.graph, call)?);
        };
        earlier.iter().try_rfold(
            Value::Scalar(last.scalar(*span)?.clone()),
            |rest, (first, span)| {
                let joined =
                    function.combine(&mut self.graph, first.scalar(*span)?, rest.scalar(*span)?);
                self.within_limits(Value::Scalar(joined), *span)
            },
        )
    }

    fn is_over_budget(&self) -> bool {
        self.excess().is_some()
    }

    /// The limit on the whole graph that was passed, if any. Each is reported once.
    fn excess(&self) -> Option<String> {
        let others = self.graph.others();
        let roots = others.iter().filter(|other| matches!(other, Real::Root(_))).count();
        if self.graph.len() > limits::NODES || self.steps > limits::INLINING_STEPS {
            Some(format!("this definition needs more than {} operations", limits::NODES))
        } else if roots > limits::ROOTS {
            Some(format!("this definition has more than {} distinct square roots", limits::ROOTS))
        } else {
            (others.len() - roots > limits::CHOICES)
                .then(|| format!("this definition makes more than {} choices", limits::CHOICES))
        }
    }

    fn within_limits(&mut self, value: Value, span: Span) -> Lowered<Value> {
        let refuse = |cause: String| Err(Some(mistake(span, cause, "simplify the expression")));
        self.steps += value.components().len();
        if let Some(cause) = self.excess() {
            return refuse(cause);
        }
        for Fraction { numerator, divisors, conditions } in value.components() {
            if conditions.0.len() > limits::CONDITIONS {
                return refuse(format!(
                    "this needs more than {} checks of divisors and radicands",
                    limits::CONDITIONS
                ));
            }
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
            let fix = format!(
                "the functions are {}; to call another definition, put both in one `#[predicate] mod`",
                Function::list()
            );
            return refuse(format!("unknown function `{name}`"), &fix);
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
        Ok(callee)
    }
}

fn variable(name: &Ident, variables: &Variables<'_>) -> Lowered<Value> {
    let label = name.unraw().to_string();
    let mut blocks = std::iter::successors(Some(variables), |block| block.outer);
    let Some(value) = blocks.find_map(|block| block.own.get(&label)) else {
        let fix = "a body sees only its parameters and earlier `let` bindings";
        return Err(mistake(name.span(), format!("unknown name `{name}`"), fix).into());
    };
    value.clone().ok_or(None)
}

fn require_shape(value: &Value, dimension: Option<usize>, span: Span, fix: &str) -> Lowered<()> {
    if value.numeric(span)?.dimension() == dimension {
        return Ok(());
    }
    let cause = format!("expected {}, found {}", describe(dimension), describe(value.dimension()));
    Err(mistake(span, cause, fix).into())
}

fn require_output(value: Value, definition: &Definition) -> Lowered<Value> {
    let result = &definition.body.result;
    match (definition.output, value.is_truth()) {
        (Output::Bool | Output::Condition, true) => {}
        (Output::Bool | Output::Condition, false) => {
            let role = if definition.output == Output::Bool { "predicate" } else { "formula" };
            let cause = format!("a {role} that returns `bool` must end in a comparison");
            return Err(
                mistake(result.span, cause, "compare it, as in `… > 0`, or return `Sign`").into()
            );
        }
        (_, true) => {
            let span = if let ExprKind::Comparison(_, _, span, _) = result.kind {
                span
            } else {
                result.span
            };
            let fix = "return `bool` from a predicate, or subtract the two sides";
            return Err(mistake(
                span,
                "a comparison gives a `bool`, which is not the return type",
                fix,
            )
            .into());
        }
        (Output::Sign, false) => _ = value.scalar(result.span)?,
        (Output::Value(shape) | Output::Rounded(shape, _), false) => {
            let fix = "change the body or the return type";
            require_shape(&value, shape.dimension(), result.span, fix)?;
        }
    }
    Ok(value)
}
