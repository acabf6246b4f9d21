//! Evaluates a body symbolically: checks names, shapes and limits, and inlines formulas.

use std::rc::Rc;

use proc_macro2::{Ident, Span};

use super::bindings::{Variables, of_layout};
use super::occurrences::{Occurrences, add_uses_in_header};
use super::rust_types::RustType;
use super::value::{Value, describe};
use super::{Fraction, Graph, Id, Input, Op, Real};
use crate::dyadic::Dyadic;
use crate::error::{ALWAYS_A_RESULT, AS_A_NUMBER, Error, Mistakes, counted, mistake};
use crate::limits;
use crate::scope::{Scope, constants};
use crate::syntax::ast::{
    AXIS_NAMES, Body, Connective, Expr, ExprKind, Path, Pattern, Postfix, Relation,
};
use crate::syntax::item::Definition;
use crate::syntax::signature::Output;

/// `None` follows from a mistake that was already reported, and stays silent.
pub(super) type Checked<T> = Result<T, Option<Error>>;

pub struct Lowered {
    pub graph: Graph<Real>,
    /// It has the shape that the definition returns.
    pub value: Value,
    /// Those whose values only rustc knows. Each is one more input, after the arguments.
    pub constants: Vec<Path>,
    pub determinants: WrittenDeterminants,
    pub remarks: Remarks,
}

/// What lowering finds out for a body's author, beside the graph.
#[derive(Clone, Default)]
pub struct Remarks {
    pub warnings: Vec<Error>,
    /// The constants that were taken from included files, with their values. The user may have
    /// others of these names, where only rustc can see them.
    pub included_constants: Vec<(Ident, f64)>,
    /// The definition's own parameters and locals, without those of the formulas that it calls.
    pub variables: Vec<Occurrences>,
}

/// For a node that is a determinant or its negative, the rows as they were written.
pub type WrittenDeterminants = Vec<Option<Vec<Vec<Id>>>>;

/// The inputs of the parameter `late` are kept out of subtractions where there is a choice.
pub fn lower(definition: &Definition, scope: &Rc<Scope>, late: Option<usize>) -> Checked<Lowered> {
    let mut parameters = definition.parameters.clone();
    parameters.retain(|parameter| parameter.argument().is_some());
    let mut graph = Graph::default();
    let mut inputs = (0..).map(|index| Fraction::from(graph.input(index)));
    let arguments =
        definition.arguments.iter().map(|one| of_layout(&one.layout, &mut inputs)).collect();
    let mut lowerer = Lowerer {
        graph,
        inputs: Input::all_of(&parameters),
        constants: Vec::new(),
        determinants: Vec::new(),
        remarks: Remarks::default(),
        late,
        frames: Vec::new(),
        ready_made: Vec::new(),
        depth: 0,
        steps: 0,
    };
    let value = lowerer.definition(definition, scope, arguments)?;
    let Lowerer { graph, constants, determinants, remarks, .. } = lowerer;
    Ok(Lowered { graph, value, constants, determinants, remarks })
}

pub(super) struct Lowerer {
    pub graph: Graph<Real>,
    inputs: Vec<Input>,
    constants: Vec<Path>,
    determinants: WrittenDeterminants,
    pub remarks: Remarks,
    late: Option<usize>,
    /// The definitions being inlined, outermost first.
    pub frames: Vec<Frame>,
    /// The parts of the catalogue that were parsed.
    pub ready_made: Vec<Rc<Scope>>,
    depth: usize,
    steps: usize,
}

pub(super) struct Frame {
    pub name: String,
    /// Its module, and then those that it includes.
    pub scopes: Vec<Rc<Scope>>,
    /// Among floats Rust would refuse `1 / 3`, so there a literal has no second meaning.
    type_of_integer_literals: RustType,
    pub gives_ordering: bool,
}

impl Lowerer {
    pub fn definition(
        &mut self,
        definition: &Definition,
        scope: &Rc<Scope>,
        arguments: Vec<Value>,
    ) -> Checked<Value> {
        let mut variables = Variables::default();
        if let Some((name, length)) = &definition.length {
            let length = Value::Scalar(self.graph.constant(*length as f64).into());
            variables.bind(&Pattern::Name(name.clone()), Some(length.typed(RustType::Integer)))?;
        }
        for (argument, value) in definition.arguments.iter().zip(arguments) {
            variables.bind(&argument.pattern, Some(value.passed_as(&argument.layout)))?;
        }
        let scopes = [scope].into_iter().chain(scope.included_by(definition)).cloned().collect();
        let has_integers = definition.returned.is_integer
            || definition.parameters.iter().any(|parameter| parameter.number.is_integer());
        self.frames.push(Frame {
            name: definition.header.label(),
            scopes,
            type_of_integer_literals: if has_integers { RustType::Integer } else { RustType::Real },
            gives_ordering: definition.returned.is_ordering,
        });
        let value = self.body(&definition.body, &variables);
        self.frames.pop();
        if self.frames.is_empty() {
            self.remarks.variables = variables.occurrences.take();
            add_uses_in_header(definition, &mut self.remarks.variables);
        }
        require_output(value?, definition)
    }

    /// The scopes of the definition that is being inlined.
    pub fn scopes(&self) -> &[Rc<Scope>] {
        self.frames.last().map_or(&[], |frame| &frame.scopes)
    }

    fn named(&mut self, path: &Path, variables: &Variables<'_>) -> Checked<Value> {
        let label = path.to_string();
        if let Some(value) = variables.get(&label) {
            variables.record_use(&label, path);
            return value.cloned().ok_or(None);
        }
        if label == "true" || label == "false" {
            return Ok(Value::of_truth(&mut self.graph, label == "true"));
        }
        if let Some(number) = self.literal_constant(path)?.or_else(|| constants::of_std(path)) {
            return Ok(Value::Scalar(self.number(&number).into()));
        }
        let module = path.modules.last().map(ToString::to_string);
        let habit = match (module.as_deref(), path.name.to_string().as_str()) {
            (Some("Sign" | "Ordering"), _) => Some(("is not a value in a definition", AS_A_NUMBER)),
            (_, "None") => Some(("is not a value in a definition", ALWAYS_A_RESULT)),
            (Some("f64" | "f32"), "INFINITY" | "NEG_INFINITY" | "NAN") => {
                Some(("is not finite, and every value in a definition is", ALWAYS_A_RESULT))
            }
            _ => None,
        };
        if let Some((cause, fix)) = habit {
            return Err(mistake(path.name.span(), format!("`{label}` {cause}"), fix).into());
        }
        if !path.is_in_capitals() {
            return Err(variables.unknown(path).into());
        }
        if !self.scopes().first().is_some_and(|scope| scope.sees_rust) {
            let fix = format!(
                "a file needs `const {}: f64 = 0.5;`, with a literal, beside the definition",
                path.name
            );
            return Err(mistake(
                path.name.span(),
                format!("the value of `{label}` is not known here"),
                fix,
            )
            .into());
        }
        let index =
            self.constants.iter().position(|known| known.to_string() == label).unwrap_or_else(
                || {
                    self.constants.push(path.clone());
                    self.constants.len() - 1
                },
            );
        if self.inputs.len() + index >= limits::INPUTS {
            let cause = format!("there are more than {} coordinates and constants", limits::INPUTS);
            return Err(mistake(path.name.span(), cause, "use fewer").into());
        }
        Ok(Value::Scalar(self.graph.input(self.inputs.len() + index).into()))
    }

    fn body(&mut self, body: &Body, outer: &Variables<'_>) -> Checked<Value> {
        let (mut variables, mut mistakes) = (Variables::within(outer), Mistakes::default());
        for (pattern, expr) in &body.bindings {
            let value = self.expr(expr, &variables);
            let value = value.map_err(|error| error.map(|error| mistakes.push(error))).ok();
            mistakes.keep(variables.bind(pattern, value));
            for name in pattern.names().into_iter().map(|name| Path::of(name.clone()).to_string()) {
                variables
                    .get(&name)
                    .flatten()
                    .into_iter()
                    .for_each(|value| self.name(value, &name));
            }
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

    fn expr(&mut self, expr: &Expr, variables: &Variables<'_>) -> Checked<Value> {
        if self.is_over_budget() {
            return Err(None);
        }
        if let ExprKind::AsFloat(_) = expr.kind {
            return self.unchecked(expr, variables);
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

    fn unchecked(&mut self, expr: &Expr, variables: &Variables<'_>) -> Checked<Value> {
        match &expr.kind {
            ExprKind::Integer(number) => {
                let rust_type = self.frames.last().map(|frame| frame.type_of_integer_literals);
                Ok(Value::Scalar(self.number(number).into()).typed(rust_type.unwrap_or_default()))
            }
            ExprKind::Float(number) => Ok(Value::Scalar(self.number(number).into())),
            ExprKind::AsFloat(inner) => {
                self.expr(inner, variables).map(|value| value.typed(RustType::Real))
            }
            ExprKind::Name(path) => self.named(path, variables),
            ExprKind::Negation(inner) => {
                Ok(self.expr(inner, variables)?.numeric(expr.span)?.map(|x| x.neg(&mut self.graph)))
            }
            ExprKind::Chain(first, links) => links.iter().try_fold(
                self.expr(first, variables)?,
                |left, (operator, span, right)| {
                    let right = self.expr(right, variables)?;
                    let value = left.binary(&mut self.graph, *operator, *span, &right)?;
                    let rust_type = self.type_of_operation(*operator, [&left, &right], *span);
                    self.within_limits(value.typed(rust_type), *span)
                },
            ),
            ExprKind::Suffixed(base, suffixes) => self.suffixed(base, suffixes, variables),
            ExprKind::Vector(entries) => self.vector(entries, expr.span, variables),
            ExprKind::Call(path, arguments) => {
                self.each(arguments, variables).and_then(|all| self.call(path, &all))
            }
            ExprKind::Determinant(rows) => self.determinant(rows, expr.span, variables),
            ExprKind::Comparison(left, relation, span, right) => {
                self.comparison(left, (*relation, *span), right, variables)
            }
            ExprKind::Not(inner) => self.expr(inner, variables).and_then(|value| {
                let (fraction, relation) = value.truth(inner.span)?;
                Ok(Value::Truth(fraction.clone(), relation.negated()))
            }),
            ExprKind::Logic(connective, operands) => self.logic(*connective, operands, variables),
            ExprKind::If(arms, otherwise) => self.branches(arms, otherwise, variables),
            ExprKind::Block(body) => self.body(body, variables),
        }
    }

    fn suffixed(
        &mut self,
        base: &Expr,
        suffixes: &[(Postfix, Span)],
        variables: &Variables<'_>,
    ) -> Checked<Value> {
        suffixes.iter().try_fold(self.expr(base, variables)?, |value, (suffix, span)| {
            let value = match suffix {
                Postfix::Suffix(suffix) => value.suffixed(&mut self.graph, *suffix, *span)?,
                Postfix::Method(name, others) => {
                    let arguments =
                        [(value, base.span)].into_iter().chain(self.each(others, variables)?);
                    self.call(&Path::of(name.clone()), &arguments.collect::<Vec<_>>())?
                }
            };
            self.within_limits(value, *span)
        })
    }

    fn comparison(
        &mut self,
        left: &Expr,
        (relation, span): (Relation, Span),
        right: &Expr,
        variables: &Variables<'_>,
    ) -> Checked<Value> {
        let (a, b) = (self.expr(left, variables)?, self.expr(right, variables)?);
        let difference = a.scalar(left.span)?.sub(&mut self.graph, b.scalar(right.span)?);
        self.check_comparison([&a, &b], relation, span);
        Ok(Value::Truth(difference, relation))
    }

    fn logic(
        &mut self,
        connective: Connective,
        operands: &[Expr],
        variables: &Variables<'_>,
    ) -> Checked<Value> {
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
    ) -> Checked<Value> {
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

    fn each(&mut self, exprs: &[Expr], variables: &Variables<'_>) -> Checked<Vec<(Value, Span)>> {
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
    ) -> Checked<Value> {
        if entries.len() > limits::DIMENSION {
            let cause = format!("this vector has more than {} components", limits::DIMENSION);
            return Err(mistake(span, cause, "split it up").into());
        }
        let list = Value::of_parts(
            self.each(entries, variables)?.into_iter().map(|(value, _)| value).collect(),
        );
        if list.size() > limits::INPUTS {
            return Err(mistake(
                span,
                format!("this holds more than {} values", limits::INPUTS),
                "split it up",
            )
            .into());
        }
        Ok(list)
    }

    fn determinant(
        &mut self,
        written: &[Vec<Expr>],
        span: Span,
        variables: &Variables<'_>,
    ) -> Checked<Value> {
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
        let (inputs, late) = (&self.inputs, self.late);
        let is_late = |graph: &Graph<Real>, id| {
            late.is_some()
                && graph.reachable(&[id], |_| true).into_iter().any(|id| {
                    matches!(graph.op(id), Some(Op::Input(input)) if inputs.get(input).map(|input| input.parameter) == late)
                })
        };
        let (mut written, mut is_polynomial) = (Vec::new(), true);
        for row in &rows {
            is_polynomial &= row.iter().all(Fraction::is_polynomial);
            written.push(row.iter().map(|entry| entry.numerator).collect());
        }
        let types = rows.iter().flatten().map(|entry| entry.rust_type);
        let rust_type = types.reduce(RustType::joined).unwrap_or_default().added();
        let value = Fraction::det(&mut self.graph, rows, &is_late);
        if is_polynomial && value.is_polynomial() {
            self.determinants.resize(self.graph.len(), None);
            self.determinants[self.graph.unsigned(value.numerator).0] = Some(written);
        }
        Ok(Value::Scalar(value).typed(rust_type))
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

    pub fn within_limits(&mut self, value: Value, span: Span) -> Checked<Value> {
        let refuse = |cause: String| Err(Some(mistake(span, cause, "simplify the expression")));
        self.steps += value.size();
        if let Some(cause) = self.excess() {
            return refuse(cause);
        }
        for Fraction { numerator, divisors, conditions, .. } in value.components() {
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

fn require_shape(value: &Value, dimension: Option<usize>, span: Span, fix: &str) -> Checked<()> {
    if value.numeric(span)?.dimension() == dimension {
        return Ok(());
    }
    let cause = format!("expected {}, found {}", describe(dimension), describe(value.dimension()));
    Err(mistake(span, cause, fix).into())
}

fn require_output(value: Value, definition: &Definition) -> Checked<Value> {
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
