//! Finds the layout of a written type, through the generics and the option `types`.

use std::cell::Cell;
use std::collections::HashMap;

use proc_macro2::{Ident, Span, TokenTree};
use syn::{
    GenericArgument, GenericParam, PathArguments, PathSegment, Type, TypeParamBound, WherePredicate,
};

use super::layout::{Layout, Length};
use super::literal;
use super::number::Number;
use super::tokens::{parse_short, split_at_commas};
use crate::error::{ALWAYS_A_RESULT, Error, Result, mistake};
use crate::limits;

const SUPPORTED: &str =
    "use a number such as `f64` or `i32`, `impl Point<N>`, or an array or a tuple of those";

/// The generic parameters of a function.
#[derive(Clone, Default)]
pub struct Generics {
    bounds: HashMap<String, Vec<TypeParamBound>>,
    /// The name of its `const N: usize`.
    pub length: Option<Ident>,
}

impl Generics {
    /// `declared` stands between `<` and `>`, and `clauses` after `where`.
    pub fn parse(declared: &[TokenTree], clauses: &[TokenTree]) -> Result<Self> {
        let mut generics = Self::default();
        for piece in split_at_commas(declared.iter().cloned().collect()) {
            match parse_short(&piece)? {
                GenericParam::Type(one) => {
                    generics.bounds.insert(one.ident.to_string(), one.bounds.into_iter().collect());
                }
                GenericParam::Const(one) if generics.length.is_some() => {
                    let fix = "write a literal for the other lengths";
                    return Err(mistake(
                        one.ident.span(),
                        "a definition has at most one `const` parameter",
                        fix,
                    ));
                }
                GenericParam::Const(one) => generics.length = Some(one.ident),
                _ => {}
            }
        }
        for piece in split_at_commas(clauses.iter().cloned().collect()) {
            let WherePredicate::Type(clause) = parse_short(&piece)? else { continue };
            let name = last_segment(&clause.bounded_ty).map(|last| last.ident.to_string());
            if let Some(bounds) = name.and_then(|name| generics.bounds.get_mut(&name)) {
                bounds.extend(clause.bounds);
            }
        }
        Ok(generics)
    }
}

/// What the names in a signature stand for.
pub struct Names<'a> {
    pub generics: &'a Generics,
    /// From the option `types`. The last for a name counts.
    pub aliases: &'a [(Ident, Type)],
    /// The value of the `const` parameter.
    pub length: Option<usize>,
    /// Cleared by a point whose bound is not written as `Point<N>`.
    pub are_points_plain: &'a Cell<bool>,
}

impl Names<'_> {
    /// `place` is where a mistake without a token of its own is shown.
    pub fn layout(&self, written: &Type, place: Span) -> Result<Layout> {
        self.resolve(written, place, self.aliases)
    }

    /// An alias may use those before it, so none can lead back to itself.
    fn resolve(&self, written: &Type, place: Span, aliases: &[(Ident, Type)]) -> Result<Layout> {
        let inner = |written| self.resolve(written, place, aliases);
        let layout = match unwrapped(written) {
            Type::Reference(to) if to.mutability.is_some() => {
                return Err(mistake(
                    place,
                    "a definition does not change its arguments",
                    "remove `mut`",
                ));
            }
            Type::Reference(to) => Layout::Reference(Box::new(inner(&to.elem)?)),
            Type::Array(array) => {
                Layout::Array(Box::new(inner(&array.elem)?), self.length(&array.len, place)?)
            }
            Type::Tuple(tuple) if !tuple.elems.is_empty() => {
                Layout::Tuple(tuple.elems.iter().map(inner).collect::<Result<_>>()?)
            }
            Type::Slice(_) => return Err(any_length(place)),
            Type::ImplTrait(one) => self.bounded(&one.bounds, place)?,
            Type::TraitObject(one) => {
                self.are_points_plain.set(false);
                self.bounded(&one.bounds, place)?
            }
            other => match last_segment(other) {
                Some(last) => self.named(last, place, aliases)?,
                None => return Err(mistake(place, "this type is not supported", SUPPORTED)),
            },
        };
        if layout.coordinates() > limits::INPUTS {
            let cause = format!("this has more than {} coordinates", limits::INPUTS);
            return Err(mistake(place, cause, "use fewer or smaller parameters"));
        }
        Ok(layout)
    }

    fn named(&self, last: &PathSegment, place: Span, aliases: &[(Ident, Type)]) -> Result<Layout> {
        let (name, span) = (last.ident.to_string(), last.ident.span());
        if let Some(at) = aliases.iter().rposition(|(alias, _)| *alias == name) {
            let meaning = &aliases[at].1;
            let is_plain = self.are_points_plain.get();
            let layout = match last_segment(meaning).filter(|last| last.ident == "Point") {
                Some(point) if point_length(point).is_some() => self.point(point, place),
                _ => self.resolve(meaning, place, &aliases[..at]),
            }?;
            let has_points = layout.holds(&|part| matches!(part, Layout::Point(_)));
            self.are_points_plain.set(is_plain && !has_points && name != "Point");
            return Ok(layout);
        }
        if let Some(bounds) = self.generics.bounds.get(&name) {
            return self.bounded(bounds, span);
        }
        if let Some(number) = Number::named(&name).filter(|_| last.arguments.is_none()) {
            return Ok(Layout::Number(number));
        }
        if name == "Vec" {
            return Err(any_length(span));
        }
        if name == "Option" || name == "Result" {
            return Err(mistake(
                span,
                format!("a definition cannot take or give `{name}`"),
                ALWAYS_A_RESULT,
            ));
        }
        let length = if name.contains('3') { 3 } else { 2 };
        let fix = format!(
            "a macro sees only the name. For an alias, add the option `types({name} = [f64; {length}])` with its type; \
             for a struct, implement `predgen_runtime::Point<{length}>` and add `types({name} = Point<{length}>)`"
        );
        Err(mistake(span, format!("the type `{name}` is not known here"), fix))
    }

    /// A trait with one length counts as `Point` under another name, and rustc checks that it is.
    fn bounded<'b>(
        &self,
        bounds: impl IntoIterator<Item = &'b TypeParamBound>,
        place: Span,
    ) -> Result<Layout> {
        let of_trait = |bound: &'b TypeParamBound| match bound {
            TypeParamBound::Trait(bound) => bound.path.segments.last(),
            _ => None,
        };
        let traits: Vec<&PathSegment> = bounds.into_iter().filter_map(of_trait).collect();
        let named = traits.iter().find(|one| one.ident == "Point" && point_length(one).is_some());
        if let Some(point) =
            named.or_else(|| traits.iter().find(|one| self.point(one, place).is_ok()))
        {
            if named.is_none() {
                self.are_points_plain.set(false);
            }
            return self.point(point, place);
        }
        let converts = |one: &&PathSegment| {
            let Some(GenericArgument::Type(target)) = only_argument(one) else { return false };
            one.ident == "Into" && last_segment(target).is_some_and(|last| last.ident == "f64")
        };
        let fix = "bound it by `Point<N>`, or for a number by `Into<f64>`";
        let unbounded = || mistake(place, "nothing says how to read this type", fix);
        traits.iter().any(converts).then_some(Layout::Convertible).ok_or_else(unbounded)
    }

    fn point(&self, point: &PathSegment, place: Span) -> Result<Layout> {
        let written = point_length(point).ok_or_else(|| unknown_length(place))?;
        self.length(&written, place).map(Layout::Point)
    }

    fn length(&self, written: &syn::Expr, place: Span) -> Result<Length> {
        let length = match written {
            syn::Expr::Group(group) => return self.length(&group.expr, place),
            syn::Expr::Lit(syn::ExprLit { lit: syn::Lit::Int(int), .. }) => {
                literal::natural(&int.token())
                    .map(|value| Length { value: value as usize, is_generic: false })
            }
            syn::Expr::Path(path) if path.path.get_ident() == self.generics.length.as_ref() => {
                self.length.map(|value| Length { value, is_generic: true })
            }
            _ => None,
        };
        let length = length.ok_or_else(|| unknown_length(place))?;
        if !(1..=limits::DIMENSION).contains(&length.value) {
            let cause = format!("a point cannot have {} coordinates", length.value);
            return Err(mistake(place, cause, format!("use 1 to {}", limits::DIMENSION)));
        }
        Ok(length)
    }
}

fn any_length(place: Span) -> Error {
    let fix =
        "take an array; for many calls use the definition's `batch`, or for their total its `sum`";
    mistake(place, "a definition has a fixed number of coordinates, so it cannot take a slice", fix)
}

fn unknown_length(place: Span) -> Error {
    let fix = "write a literal, or add `const N: usize` and the option `dimensions(2, 3)`";
    mistake(place, "this length is not known here", fix)
}

fn only_argument(segment: &PathSegment) -> Option<&GenericArgument> {
    let PathArguments::AngleBracketed(list) = &segment.arguments else { return None };
    list.args.first().filter(|_| list.args.len() == 1)
}

/// `syn` reads the N of `Point<N>` and `AnyPoint<N, T>` as a type.
fn point_length(point: &PathSegment) -> Option<syn::Expr> {
    let PathArguments::AngleBracketed(list) = &point.arguments else { return None };
    let most = if point.ident == "AnyPoint" { 2 } else { 1 };
    match list.args.first().filter(|_| list.args.len() <= most)? {
        GenericArgument::Const(length) => Some(length.clone()),
        GenericArgument::Type(name) => syn::parse2(quote::quote!(#name)).ok(),
        _ => None,
    }
}

/// Looks through parentheses and the invisible groups of `macro_rules!`.
fn unwrapped(written: &Type) -> &Type {
    match written {
        Type::Group(group) => unwrapped(&group.elem),
        Type::Paren(paren) => unwrapped(&paren.elem),
        other => other,
    }
}

/// The last name of a type's path, with its arguments.
pub fn last_segment(written: &Type) -> Option<&PathSegment> {
    let Type::Path(path) = unwrapped(written) else { return None };
    path.path.segments.last()
}
