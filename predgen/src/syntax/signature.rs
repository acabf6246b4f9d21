//! The parameters and the result of a definition.

use proc_macro2::{Group, Ident, Span, TokenTree};
use syn::ext::IdentExt;
use syn::{GenericArgument, PathArguments, Type, TypeParamBound};

use super::literal;
use super::tokens::{is_punct, parse_short, split_at_commas};
use crate::error::{Mistakes, Result, mistake};
use crate::limits;

#[derive(Clone)]
pub struct Parameter {
    pub name: Ident,
    pub shape: Shape,
    pub number: Number,
    /// Whether it is passed as `&T`.
    pub borrowed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Scalar,
    Array(usize),
    /// `impl Point<N>`.
    Point(usize),
}

impl Shape {
    /// The number of components, unless it is a scalar.
    pub fn dimension(self) -> Option<usize> {
        match self {
            Self::Scalar => None,
            Self::Array(length) | Self::Point(length) => Some(length),
        }
    }

    pub fn coordinates(self) -> usize {
        self.dimension().unwrap_or(1)
    }
}

/// The type of one coordinate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Number {
    F64,
    F32,
    I32,
    U32,
    I64,
    I128,
    Integer,
    Rational,
}

impl Number {
    const ALL: [Self; 8] = [
        Self::F64,
        Self::F32,
        Self::I32,
        Self::U32,
        Self::I64,
        Self::I128,
        Self::Integer,
        Self::Rational,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::F64 => "f64",
            Self::F32 => "f32",
            Self::I32 => "i32",
            Self::U32 => "u32",
            Self::I64 => "i64",
            Self::I128 => "i128",
            Self::Integer => "Integer",
            Self::Rational => "Rational",
        }
    }

    /// The least and the greatest value of a primitive integer.
    pub fn range(self) -> Option<(i128, i128)> {
        match self {
            Self::I32 => Some((i32::MIN.into(), i32::MAX.into())),
            Self::U32 => Some((0, u32::MAX.into())),
            Self::I64 => Some((i64::MIN.into(), i64::MAX.into())),
            Self::I128 => Some((i128::MIN, i128::MAX)),
            Self::F64 | Self::F32 | Self::Integer | Self::Rational => None,
        }
    }

    /// Whether every value is an `f64`.
    pub fn fits_f64(self) -> bool {
        matches!(self, Self::F64 | Self::F32 | Self::I32 | Self::U32)
    }

    pub fn is_big(self) -> bool {
        matches!(self, Self::Integer | Self::Rational)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Output {
    Sign,
    Bool,
    /// The value of a formula.
    Value(Shape),
    /// The condition that a formula gives.
    Condition,
    /// The value of a construction.
    Rounded(Shape, Format),
}

/// The type that a construction rounds each component to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    F64,
    F32,
    I32,
    I64,
}

impl Format {
    const ALL: [Self; 4] = [Self::F64, Self::F32, Self::I32, Self::I64];

    pub fn number(self) -> Number {
        match self {
            Self::F64 => Number::F64,
            Self::F32 => Number::F32,
            Self::I32 => Number::I32,
            Self::I64 => Number::I64,
        }
    }
}

/// Which attribute a definition has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Predicate,
    Construction,
    Formula,
}

impl Role {
    pub const ALL: [Self; 3] = [Self::Predicate, Self::Construction, Self::Formula];

    pub fn name(self) -> &'static str {
        match self {
            Self::Predicate => "predicate",
            Self::Construction => "construction",
            Self::Formula => "formula",
        }
    }
}

impl Parameter {
    /// The name without `r#`.
    pub fn label(&self) -> String {
        self.name.unraw().to_string()
    }
}

pub fn parse_parameters(list: &Group) -> Result<Vec<Parameter>> {
    let mut mistakes = Mistakes::default();
    let mut parameters: Vec<Parameter> = Vec::new();
    let mut coordinates = 0;
    for piece in split_at_commas(list.stream()) {
        let parsed = parse_parameter(&piece);
        coordinates += parsed.as_ref().map_or(1, |parameter| parameter.shape.coordinates());
        if coordinates > limits::INPUTS {
            let cause = format!("the parameters have more than {} coordinates", limits::INPUTS);
            return Err(mistake(piece[0].span(), cause, "use fewer or smaller parameters"));
        }
        let Some(parameter) = mistakes.keep(parsed) else { continue };
        if parameters.iter().any(|earlier| earlier.label() == parameter.label()) {
            let cause = format!("two parameters are named `{}`", parameter.name);
            mistakes.push(mistake(parameter.name.span(), cause, "rename one"));
        }
        parameters.push(parameter);
    }
    mistakes.finish()?;
    if parameters.is_empty() {
        return Err(mistake(list.span(), "there are no parameters", "add one, such as `x: f64`"));
    }
    Ok(parameters)
}

fn parse_parameter(trees: &[TokenTree]) -> Result<Parameter> {
    let malformed = || {
        let fix = "write `name: type`, without `mut`, a pattern or `_`";
        mistake(trees[0].span(), "this parameter is not a name and a type", fix)
    };
    let [name, colon, written @ ..] = trees else { return Err(malformed()) };
    if !is_punct(colon, ':') || written.is_empty() {
        return Err(malformed());
    }
    let name: Ident = parse_short(std::slice::from_ref(name)).map_err(|_| malformed())?;
    let span = written[0].span();
    let parsed = parse_short(written).ok();
    let (inner, borrowed) = match parsed.as_ref().map(unwrapped) {
        Some(Type::Reference(to)) if to.mutability.is_none() && to.lifetime.is_none() => {
            (Some(&*to.elem), true)
        }
        other => (other, false),
    };
    let (shape, number) = inner.and_then(value_type).ok_or_else(|| {
        let fix = "use `f64`, `[f64; N]` or `impl Point<N>`, with a literal N; `f32`, `i32`, `u32`, \
                   `i64`, `i128` and rug's `Integer` and `Rational` can replace `f64`";
        mistake(span, format!("the type of `{name}` is not supported"), fix)
    })?;
    check_dimension(shape, span)?;
    Ok(Parameter { name, shape, number, borrowed })
}

/// Parses what stands between the parameters and the body.
pub fn parse_output(trees: &[TokenTree], role: Role, body: Span) -> Result<Output> {
    let written = match trees {
        [minus, greater, written @ ..] if is_punct(minus, '-') && is_punct(greater, '>') => written,
        _ => &[],
    };
    let span = written.first().or(trees.first()).map_or(body, TokenTree::span);
    let parsed: Option<Type> = parse_short(written).ok();
    let is_named = |word| parsed.as_ref().and_then(last_name).is_some_and(|name| name == word);
    let value = parsed.as_ref().and_then(value_type);
    let rounded =
        value.filter(|(shape, _)| !matches!(shape, Shape::Point(_))).and_then(|(shape, number)| {
            Some((shape, Format::ALL.into_iter().find(|format| format.number() == number)?))
        });
    let (cause, fix) = match (role, value, rounded) {
        (Role::Predicate, ..) if is_named("Sign") => return Ok(Output::Sign),
        (Role::Predicate, ..) if is_named("bool") => return Ok(Output::Bool),
        (Role::Formula, ..) if is_named("bool") => return Ok(Output::Condition),
        (Role::Formula, Some((shape, _)), _) => {
            return check_dimension(shape, span).map(|()| Output::Value(shape));
        }
        (Role::Construction, _, Some((shape, format))) => {
            return check_dimension(shape, span).map(|()| Output::Rounded(shape, format));
        }
        (Role::Formula, ..) => (
            "a formula returns a scalar, a vector or a condition",
            "write `-> f64`, `-> [f64; N]` or `-> bool`",
        ),
        (Role::Construction, ..) => (
            "a construction returns `f64`, `f32`, `i32`, `i64`, or an array of one of them",
            "write `-> f64` or `-> [f64; N]`; for `Sign` or `bool`, use `#[predicate]`",
        ),
        (Role::Predicate, _, Some(_)) => (
            "a predicate returns `Sign` or `bool`",
            "for the value itself, correctly rounded, use `#[construction]`",
        ),
        (Role::Predicate, ..) => (
            "a predicate returns `Sign` or `bool`",
            "write `-> Sign` for a polynomial, or `-> bool` for a comparison",
        ),
    };
    Err(mistake(span, cause, fix))
}

fn check_dimension(shape: Shape, span: Span) -> Result<()> {
    if (1..=limits::DIMENSION).contains(&shape.coordinates()) {
        return Ok(());
    }
    let cause = format!("a point cannot have {} coordinates", shape.coordinates());
    Err(mistake(span, cause, format!("use 1 to {}", limits::DIMENSION)))
}

/// Looks through parentheses and the invisible groups of `macro_rules!`.
fn unwrapped(written: &Type) -> &Type {
    match written {
        Type::Group(group) => unwrapped(&group.elem),
        Type::Paren(paren) => unwrapped(&paren.elem),
        other => other,
    }
}

fn last_name(written: &Type) -> Option<&Ident> {
    let Type::Path(path) = unwrapped(written) else { return None };
    path.path.segments.last().filter(|last| last.arguments.is_none()).map(|last| &last.ident)
}

fn value_type(written: &Type) -> Option<(Shape, Number)> {
    let number = |written| {
        let name = last_name(written)?;
        Number::ALL.into_iter().find(|number| name == number.name())
    };
    match unwrapped(written) {
        Type::Array(array) => Some((Shape::Array(length(&array.len)?), number(&array.elem)?)),
        Type::ImplTrait(bounds) if bounds.bounds.len() == 1 => {
            let TypeParamBound::Trait(bound) = bounds.bounds.first()? else { return None };
            let point = bound.path.segments.last().filter(|last| last.ident == "Point")?;
            let PathArguments::AngleBracketed(arguments) = &point.arguments else { return None };
            match arguments.args.first().filter(|_| arguments.args.len() == 1)? {
                GenericArgument::Const(n) => Some((Shape::Point(length(n)?), Number::F64)),
                _ => None,
            }
        }
        other => Some((Shape::Scalar, number(other)?)),
    }
}

fn length(written: &syn::Expr) -> Option<usize> {
    match written {
        syn::Expr::Group(group) => length(&group.expr),
        syn::Expr::Lit(syn::ExprLit { lit: syn::Lit::Int(int), .. }) => {
            literal::natural(&int.token()).map(|length| length as usize)
        }
        _ => None,
    }
}
