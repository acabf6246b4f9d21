//! Finds the layout of a written type, through the generics and the option `types`.

use std::cell::Cell;
use std::collections::HashMap;
use std::rc::Rc;

use proc_macro2::{Ident, Span, TokenTree};
use syn::{
    GenericArgument, GenericParam, PathArguments, PathSegment, Type, TypeParamBound, WherePredicate,
};

use super::declared::{Alias, Meaning};
use super::layout::{Field, Form, Layout, Length, Named};
use super::libraries::{Kind, Library};
use super::literal;
use super::number::Number;
use super::tokens::{parse_short, split_at_commas};
use crate::error::{Error, Result, mistake};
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
    /// The module's own types, and then those of the option `types`. The last for a name counts.
    pub aliases: &'a [Alias],
    pub imports: &'a [(String, String)],
    /// The value of the `const` parameter.
    pub length: Option<usize>,
    /// Cleared by a point whose bound is not written as `Point<N>`.
    pub are_points_plain: &'a Cell<bool>,
}

/// What a type may be made of, so that none leads back to itself.
#[derive(Clone, Copy)]
struct Reach<'a> {
    /// An alias in the option may use only those before it.
    aliases: &'a [Alias],
    /// The structs and the aliases that are being resolved.
    depth: usize,
}

impl Names<'_> {
    /// `place` is where a mistake without a token of its own is shown.
    pub fn layout(&self, written: &Type, place: Span) -> Result<Layout> {
        self.resolve(written, place, Reach { aliases: self.aliases, depth: 0 })
    }

    fn resolve(&self, written: &Type, place: Span, reach: Reach<'_>) -> Result<Layout> {
        let inner = |written| self.resolve(written, place, reach);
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
                Some(last) => self.named(other, last, place, reach)?,
                None => return Err(mistake(place, "this type is not supported", SUPPORTED)),
            },
        };
        if layout.coordinates() > limits::INPUTS {
            let cause = format!("this has more than {} coordinates", limits::INPUTS);
            return Err(mistake(place, cause, "use fewer or smaller parameters"));
        }
        Ok(layout)
    }

    fn named(
        &self,
        written: &Type,
        last: &PathSegment,
        place: Span,
        reach: Reach<'_>,
    ) -> Result<Layout> {
        let (name, span) = (last.ident.to_string(), last.ident.span());
        let bounds = self.generics.bounds.get(&name);
        let alias = reach.aliases.iter().rposition(|alias| alias.name == name);
        // A generic parameter hides a type of the module, but not one that the option names.
        if let Some(at) =
            alias.filter(|&at| bounds.is_none() || reach.aliases[at].declaration.is_none())
        {
            return self.aliased(written, at, place, reach);
        }
        if let Some(bounds) = bounds {
            return self.bounded(bounds, span);
        }
        if let Some(number) = Number::named(&name).filter(|_| last.arguments.is_none()) {
            return Ok(Layout::Number(number));
        }
        let argument = match only_argument(last) {
            Some(GenericArgument::Type(argument)) => Some(argument),
            _ => None,
        };
        match (name.as_str(), argument) {
            ("Vec", _) => return Err(any_length(span)),
            ("Option", Some(inner)) => {
                return Ok(Layout::Option(Box::new(self.resolve(inner, place, reach)?)));
            }
            ("char" | "str" | "String", _) => {
                return Err(mistake(span, "this type is not supported", SUPPORTED));
            }
            ("Result", _) => {
                let fix =
                    "return an `Option`; `try_call` already gives an error for a zero divisor";
                return Err(mistake(span, "a definition cannot take or give `Result`", fix));
            }
            _ => {}
        }
        let text = self.spelled(written);
        let number = || self.resolve(argument?, place, reach).ok();
        if let Some(named) = Kind::named(&name).and_then(|kind| from_library(kind, &text, number()))
        {
            return Ok(Layout::Named(Rc::new(Named { written: text, ..named })));
        }
        let (length, z) = if name.contains('3') { (3, ", z: f64") } else { (2, "") };
        let fix = format!(
            "a macro sees only the name. For a struct, add the option `types({name} = {{ x: f64, y: f64{z} }})` with its own fields, \
             or implement `predgen_runtime::Point<{length}>` and add `types({name} = Point<{length}>)`; \
             for an alias, add `types({name} = [f64; {length}])` with its type; \
             for an enum, use an integer or a `Sign`, and convert it outside"
        );
        Err(mistake(span, format!("the type `{name}` is not known here"), fix))
    }

    /// A type by the path that it is imported from, as an emitted file has no imports.
    fn spelled(&self, written: &Type) -> String {
        let text = quote::quote!(#written).to_string();
        let (first, rest) = text
            .split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len()));
        self.imports
            .iter()
            .find(|(name, _)| name == first)
            .map_or(text.clone(), |(_, path)| format!("{path}{rest}"))
    }

    /// The layout of the alias at the index `at`.
    fn aliased(&self, written: &Type, at: usize, place: Span, reach: Reach<'_>) -> Result<Layout> {
        let Alias { name, meaning, declaration } = &reach.aliases[at];
        if reach.depth > limits::TYPE_DEPTH {
            let cause = format!(
                "`{name}` holds itself, or types nest more than {} deep",
                limits::TYPE_DEPTH
            );
            return Err(mistake(place, cause, "use fewer structs and aliases inside one another"));
        }
        let is_ordered = declaration.is_none() && matches!(meaning, Meaning::Type(_));
        let aliases = if is_ordered { &reach.aliases[..at] } else { self.aliases };
        let (reach, is_plain) =
            (Reach { aliases, depth: reach.depth + 1 }, self.are_points_plain.get());
        let layout = match meaning {
            Meaning::Type(meaning) => {
                match last_segment(meaning).filter(|last| last.ident == "Point") {
                    Some(point) if self.point(point, place).is_ok() => self.point(point, place)?,
                    _ => self.resolve(meaning, place, reach)?,
                }
            }
            Meaning::Fields(all) => {
                let (written, declaration) = (self.spelled(written), declaration.clone());
                let fields = self.fields(all, declaration.is_some(), place, reach)?;
                Layout::Named(Rc::new(Named {
                    written,
                    form: Form::Struct,
                    fields,
                    is_glam: false,
                    declaration,
                }))
            }
        };
        let has_points = layout.holds(&|part| matches!(part, Layout::Point(_)));
        self.are_points_plain.set(is_plain && !has_points && name != "Point");
        Ok(layout)
    }

    /// A struct that the module declares may also have fields that hold no numbers. Those are left out.
    fn fields(
        &self,
        all: &[(String, Type)],
        is_declared: bool,
        place: Span,
        reach: Reach<'_>,
    ) -> Result<Vec<Field>> {
        let mut fields = Vec::new();
        for (name, written) in all {
            // Only a plain name is passed over, so that a struct which holds itself is refused at once.
            let is_foreign = last_segment(written).is_some_and(|last| {
                last.ident != "Option" && self.aliases.iter().all(|one| one.name != last.ident)
            });
            let layout = match self.resolve(written, place, reach) {
                Err(_) if is_declared && is_foreign => continue,
                layout => layout?,
            };
            if layout.is_generic() {
                let fix = "describe the field's type by its own fields, as in `types(P = { x: f64, y: f64 })`";
                return Err(mistake(
                    place,
                    format!("the field `{name}` is known only by a trait"),
                    fix,
                ));
            }
            fields.push(Field { name: name.clone(), reading: format!("$.{name}"), layout });
        }
        if fields.is_empty() {
            return Err(mistake(place, "this struct has no fields that hold numbers", SUPPORTED));
        }
        Ok(fields)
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

/// `argument` is the layout of what stands between `<` and `>`.
fn from_library(kind: Kind, written: &str, argument: Option<Layout>) -> Option<Named> {
    let number = match (argument, kind.library) {
        (Some(Layout::Number(number)), _) if kind.number.is_none() && !number.is_big() => number,
        (Some(_), _) => return None,
        // geo-types has `f64` for a default. A bare `Point` is more likely the user's own.
        (None, Library::GeoCoord) => Number::F64,
        (None, Library::GeoPoint) if written.trim_start_matches([':', ' ']).starts_with("geo") => {
            Number::F64
        }
        (None, _) => kind.number?,
    };
    Some(kind.layout(number))
}

fn any_length(place: Span) -> Error {
    let fix = "take an array, or one element and loop in plain Rust; \
               for many calls use the definition's `batch`, or for their total its `sum`";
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
