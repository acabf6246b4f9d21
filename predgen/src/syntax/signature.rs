//! The parameters and the result of a definition.

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenTree};
use quote::format_ident;
use syn::Type;
use syn::ext::IdentExt;

use super::ast::{Path, Pattern};
use super::grammar;
use super::layout::Layout;
pub use super::layout::Shape;
pub use super::number::Number;
use super::tokens::{is_punct, is_word, parse_short, split_at_commas};
use super::types::{Names, last_segment};
use crate::error::{Mistakes, Result, mistake};
use crate::limits;

/// One `pattern: type` of a signature.
#[derive(Clone)]
pub struct Argument {
    pub pattern: Pattern,
    /// The pattern, if that is a name, and otherwise one that is made from it.
    pub name: Ident,
    pub layout: Layout,
    /// The type, as it is written.
    pub written: Vec<TokenTree>,
}

/// A scalar or a vector that the stages read. An array of points gives one for each.
#[derive(Clone)]
pub struct Parameter {
    pub name: Ident,
    pub shape: Shape,
    pub number: Number,
    pub origin: Origin,
}

#[derive(Clone)]
pub enum Origin {
    /// The argument with this index.
    Argument(usize),
    /// A `const` whose value only rustc knows. These come after all others.
    Constant(Path),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Output {
    /// `Sign` or `Ordering`.
    Sign,
    Bool,
    /// The value of a formula.
    Value(Shape),
    /// The condition that a formula gives.
    Condition,
    /// The value of a construction.
    Rounded(Shape, Format),
    /// Any other result of a predicate or a construction. It is assembled from signs and values.
    Assembled,
    /// Any other result of a formula.
    Parts,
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
    pub const ALL: [Self; 4] = [Self::F64, Self::F32, Self::I32, Self::I64];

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

    pub fn of_constant(path: &Path) -> Self {
        let origin = Origin::Constant(path.clone());
        Self { name: path.name.clone(), shape: Shape::Scalar, number: Number::F64, origin }
    }

    pub fn argument(&self) -> Option<usize> {
        if let Origin::Argument(index) = self.origin { Some(index) } else { None }
    }
}

pub fn parse_arguments(list: &Group, role: Role, names: &Names<'_>) -> Result<Vec<Argument>> {
    let mut mistakes = Mistakes::default();
    let (mut arguments, mut bound, mut coordinates) = (Vec::<Argument>::new(), Vec::new(), 0);
    for piece in split_at_commas(list.stream()) {
        let parsed = parse_argument(&piece, names);
        coordinates += parsed.as_ref().map_or(1, |argument| argument.layout.coordinates());
        if coordinates > limits::INPUTS {
            let cause = format!("the parameters have more than {} coordinates", limits::INPUTS);
            return Err(mistake(piece[0].span(), cause, "use fewer or smaller parameters"));
        }
        let Some(argument) = mistakes.keep(parsed) else { continue };
        if role != Role::Formula && argument.layout.holds(&|part| matches!(part, Layout::Option(_)))
        {
            let fix = "take a `bool` and a value, or test the option outside";
            mistakes.push(mistake(piece[0].span(), "only a formula can take an `Option`", fix));
        }
        for name in argument.pattern.names() {
            if bound.contains(&name.unraw()) {
                mistakes.push(mistake(
                    name.span(),
                    format!("two parameters are named `{name}`"),
                    "rename one",
                ));
            }
            bound.push(name.unraw());
        }
        arguments.push(argument);
    }
    mistakes.finish()?;
    if arguments.is_empty() {
        return Err(mistake(list.span(), "there are no parameters", "add one, such as `x: f64`"));
    }
    for argument in arguments.iter_mut().filter(|one| !matches!(one.pattern, Pattern::Name(..))) {
        argument.name = unused(argument.name.clone(), &mut bound);
    }
    Ok(arguments)
}

/// `name`, with underscores after it until it is not among `taken`, which it joins.
fn unused(mut name: Ident, taken: &mut Vec<Ident>) -> Ident {
    while taken.contains(&name.unraw()) {
        name = format_ident!("{name}_");
    }
    taken.push(name.unraw());
    name
}

fn parse_argument(trees: &[TokenTree], names: &Names<'_>) -> Result<Argument> {
    let is_joint = |tree: &TokenTree| matches!(tree, TokenTree::Punct(one) if one.as_char() == ':' && one.spacing() == Spacing::Joint);
    let starts_path = |at: usize| {
        is_joint(&trees[at]) && trees.get(at + 1).is_some_and(|next| is_punct(next, ':'))
    };
    let is_colon = |&at: &usize| {
        is_punct(&trees[at], ':') && !starts_path(at) && (at == 0 || !starts_path(at - 1))
    };
    let (before, after) = trees.split_at((0..trees.len()).find(is_colon).unwrap_or(trees.len()));
    if let Some(receiver) = before.iter().find(|tree| is_word(tree, "self")) {
        let fix = "move it out of the `impl` block, take the coordinates as parameters, and call it from the method";
        return Err(mistake(receiver.span(), "a definition cannot be a method", fix));
    }
    let ([_, ..], [_, written @ ..]) = (before, after) else { return Err(malformed(&trees[0])) };
    let place = written.first().ok_or_else(|| malformed(&trees[0]))?.span();
    let mut group = Group::new(Delimiter::None, before.iter().cloned().collect());
    group.set_span(trees[0].span());
    let pattern = grammar::parse_pattern(&group)?;
    for name in pattern.names() {
        parse_short::<Ident>(&[name.clone().into()]).map_err(|_| malformed(&trees[0]))?;
    }
    let name = match &pattern {
        Pattern::Name(name, _) => name.clone(),
        _ => {
            let labels: Vec<String> =
                pattern.names().iter().map(|name| name.unraw().to_string()).collect();
            format_ident!(
                "{}_",
                if labels.is_empty() { "unused".into() } else { labels.join("_") },
                span = trees[0].span()
            )
        }
    };
    let parsed: Type = parse_short(written).map_err(|_| {
        mistake(
            place,
            format!("the type of `{name}` is not supported"),
            "use `f64`, `[f64; N]` or `impl Point<N>`",
        )
    })?;
    Ok(Argument { pattern, name, layout: names.layout(&parsed, place)?, written: written.to_vec() })
}

fn malformed(first: &TokenTree) -> syn::Error {
    mistake(first.span(), "this parameter is not a name and a type", "write `name: type`")
}

/// The scalars and vectors in `arguments`, in order.
pub fn parameters_of(arguments: &[Argument]) -> Vec<Parameter> {
    let mut taken: Vec<Ident> =
        arguments.iter().flat_map(|one| one.pattern.names()).map(IdentExt::unraw).collect();
    let mut parameters = Vec::new();
    for (index, argument) in arguments.iter().enumerate() {
        let mut pending = vec![(&argument.layout, Some(&argument.pattern), argument.name.clone())];
        while let Some((layout, pattern, name)) = pending.pop() {
            let written =
                if let Some(Pattern::Name(name, _)) = pattern { Some(name.clone()) } else { None };
            if let Some((shape, number)) = layout.simple() {
                let name = written.unwrap_or_else(|| unused(name, &mut taken));
                parameters.push(Parameter { name, shape, number, origin: Origin::Argument(index) });
                continue;
            }
            let name = written.unwrap_or(name);
            let parts = layout.parts().into_iter().enumerate().rev();
            pending.extend(parts.map(|(at, part)| {
                (
                    part,
                    pattern.and_then(|one| one.part(at, &layout.label_of_part(at))),
                    format_ident!("{name}_{}", layout.label_of_part(at)),
                )
            }));
        }
    }
    parameters
}

/// What a function returns.
#[derive(Clone)]
pub struct Returned {
    pub layout: Layout,
    pub output: Output,
    /// Whether a sign is given as an `Ordering`.
    pub is_ordering: bool,
    /// Whether a value's components are declared as integers.
    pub is_integer: bool,
    /// Whether the length of any array in it is the `const` parameter.
    pub is_generic: bool,
}

/// Parses what stands between the parameters and the body.
pub fn parse_output(
    trees: &[TokenTree],
    role: Role,
    body: Span,
    names: &Names<'_>,
) -> Result<Returned> {
    let written = match trees {
        [minus, greater, written @ ..] if is_punct(minus, '-') && is_punct(greater, '>') => written,
        _ => &[],
    };
    let span = written.first().or(trees.first()).map_or(body, TokenTree::span);
    let parsed: Option<Type> = parse_short(written).ok();
    let is_named =
        |word| parsed.as_ref().and_then(last_segment).is_some_and(|last| last.ident == word);
    // These three names keep their meaning, whatever the option `types` says.
    let answer =
        [Number::Sign, Number::Ordering, Number::Bool].into_iter().find(|one| is_named(one.name()));
    let layout = match answer {
        Some(number) => Some(Layout::Number(number)),
        None => parsed.as_ref().map(|parsed| names.layout(parsed, span)).transpose()?,
    };
    let is_foreign = |part: &Layout| match part {
        Layout::Number(number) => number.is_big() || matches!(number, Number::I128 | Number::U128),
        _ => matches!(part, Layout::Point(_) | Layout::Convertible | Layout::Reference(_)),
    };
    let layout = layout.filter(|layout| role == Role::Formula || !layout.holds(&is_foreign));
    let Some(layout) = layout else { return Err(no_result(span, role)) };
    let value = layout.simple().filter(|(_, number)| !number.is_answer());
    let is_plain = !layout.holds(&|part| !matches!(part, Layout::Array(..) | Layout::Number(_)));
    let rounded = value.filter(|_| is_plain).and_then(|(shape, number)| {
        Some((shape, Format::ALL.into_iter().find(|format| format.number() == number)?))
    });
    let output = match (role, answer, value, rounded) {
        (Role::Predicate, Some(Number::Bool), ..) => Output::Bool,
        (Role::Predicate, Some(_), ..) => Output::Sign,
        (Role::Predicate, .., Some(_)) | (Role::Construction, Some(_), ..) => {
            return Err(wrong_role(span, role));
        }
        (Role::Formula, Some(Number::Bool), ..) => Output::Condition,
        (Role::Formula, _, Some((shape, _)), _) => Output::Value(shape),
        (Role::Formula, ..) => Output::Parts,
        (Role::Construction, .., Some((shape, format))) => Output::Rounded(shape, format),
        _ => Output::Assembled,
    };
    Ok(Returned {
        output,
        is_ordering: answer == Some(Number::Ordering),
        is_integer: value.is_some_and(|(_, number)| number.is_integer()),
        is_generic: layout
            .holds(&|part| matches!(part, Layout::Array(_, length) if length.is_generic)),
        layout,
    })
}

fn wrong_role(span: Span, role: Role) -> syn::Error {
    let (cause, fix) = match role {
        Role::Predicate => (
            "a predicate returns `Sign`, `Ordering` or `bool`",
            "for the value itself, correctly rounded, use `#[construction]`",
        ),
        _ => {
            ("a construction returns values, and not only a sign or a `bool`", "use `#[predicate]`")
        }
    };
    mistake(span, cause, fix)
}

fn no_result(span: Span, role: Role) -> syn::Error {
    let (cause, fix) = match role {
        Role::Formula => (
            "a formula returns a scalar, a vector or a condition",
            "write `-> f64`, `-> [f64; N]` or `-> bool`",
        ),
        Role::Construction => (
            "a construction returns floats and integers of up to 64 bits, in types that it can make",
            "write `-> f64` or `-> [f64; N]`, or an option, a tuple or a struct of those",
        ),
        Role::Predicate => (
            "a predicate returns `Sign`, `Ordering` or `bool`",
            "write `-> Sign` for a polynomial, or `-> bool` for a comparison",
        ),
    };
    mistake(span, cause, fix)
}
