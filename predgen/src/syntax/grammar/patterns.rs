//! The grammar of patterns and paths.
//!
//! ```text
//! pattern = [ "|" ] single { "|" single }
//! single  = { "&" | "ref" | "mut" } ( "_" | ".." | name [ "@" single ] | path | range
//!         | "[" list "]" | [ path ] "(" list ")" | path "{" { field "," } [ ".." ] "}" )
//! range   = bound | [ bound ] ( ".." | "..=" ) [ bound ]
//! bound   = [ "-" ] ( number | path )
//! path    = [ "::" ] name { "::" ( name | "<" types ">" ) }
//! ```

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use nom::multi::{many0, separated_list0};
use nom::sequence::{preceded, terminated};
use proc_macro2::{Ident, Span};

use super::input::{Input, NO_MATCH, Parsed, Rule, Text, name, refuse, skip_to};
use super::operands::number;
use crate::syntax::ast::{Expr, ExprKind, Mutability, Path, Pattern};

pub const FIX: &str = "write a name, `_`, `[a, b]`, `(a, b)` or `Name { x, y }`";

pub fn path(input: Input<'_>) -> Parsed<'_, Path> {
    let (rest, (root, first, others)) =
        (opt(Text("::")), name, many0(preceded(Text("::"), segment))).parse(input)?;
    let mut path = Path { is_absolute: root.is_some(), modules: Vec::new(), name: first };
    for next in others.into_iter().flatten() {
        path.modules.push(std::mem::replace(&mut path.name, next));
    }
    Ok((rest, path))
}

/// A name, or the types of `::<…>`, which change nothing.
pub fn segment(input: Input<'_>) -> Parsed<'_, Option<Ident>> {
    match input.past("<") {
        Some(inside) => Ok((skip_to(inside, &[], true).past(">").ok_or(NO_MATCH)?, None)),
        None => name(input).map(|(rest, name)| (rest, Some(name))),
    }
}

/// Any number of entries, with commas between them and perhaps one after.
pub fn list<T>(input: Input<'_>, entry: Rule<T>) -> Parsed<'_, Vec<T>> {
    terminated(separated_list0(Text(","), entry), opt(Text(","))).parse(input)
}

pub fn pattern(input: Input<'_>) -> Parsed<'_, Pattern> {
    let start = input.past("|").unwrap_or(input);
    match (single, many0(preceded(Text("|"), single))).parse(start) {
        Ok((rest, (only, others))) if others.is_empty() => Ok((rest, only)),
        Ok((rest, (first, mut all))) => {
            all.insert(0, first);
            Ok((rest, Pattern::Either(all, input.here())))
        }
        Err(nom::Err::Error(_)) => refuse(input.here(), "expected a name or a pattern", FIX),
        Err(error) => Err(error),
    }
}

/// A pattern without `|`, which would end the parameters of a closure.
pub fn single(mut input: Input<'_>) -> Parsed<'_, Pattern> {
    let mut mutability = Mutability::Fixed;
    // A file may use any word as a name, `mut` and `ref` included.
    while let Some(rest) =
        ["&", "ref", "mut"].iter().find_map(|mode| input.past(mode)).filter(|rest| !rest.is_at("="))
    {
        mutability = if input.is_at("mut") { Mutability::Mutable } else { mutability };
        input = rest;
    }
    match alt((range as Rule<_>, bracketed as Rule<_>, named as Rule<_>)).parse(input)? {
        (rest, Pattern::Name(name, _)) => Ok((rest, Pattern::Name(name, mutability))),
        found => Ok(found),
    }
}

fn inner(input: Input<'_>) -> Parsed<'_, Pattern> {
    if input.is_at(")") || input.is_at("]") {
        Err(NO_MATCH)
    } else {
        input.nested(input.context, pattern)
    }
}

fn bracketed(input: Input<'_>) -> Parsed<'_, Pattern> {
    let (rest, path) = opt(path).parse(input)?;
    let span = rest.here();
    if let Some(inside) = rest.past("{").filter(|_| path.is_some()) {
        let (rest, fields) = list(inside, field)?;
        let rest = rest.past("..").unwrap_or(rest).require("}", ("`}`", FIX))?;
        return Ok((rest, Pattern::Fields(fields)));
    }
    let (inside, closer) = [("(", ")"), ("[", "]")]
        .into_iter()
        .find_map(|(opener, closer)| Some((rest.past(opener)?, closer)))
        .ok_or(NO_MATCH)?;
    let (rest, (mut parts, comma)) =
        (separated_list0(Text(","), inner as Rule<_>), opt(Text(","))).parse(inside)?;
    let rest = rest.require(closer, ("`,` or a closing bracket", FIX))?;
    let pattern = match (&path, &parts[..]) {
        (_, [Pattern::Rest]) => Pattern::Parts(parts, span),
        (Some(path), [_]) if path.name == "Some" => Pattern::Some(Box::new(parts.remove(0)), span),
        (None, [_]) if closer == ")" && comma.is_none() => parts.remove(0),
        _ => Pattern::Parts(parts, span),
    };
    Ok((rest, pattern))
}

fn field(input: Input<'_>) -> Parsed<'_, (Ident, Pattern)> {
    if let Ok((rest, name)) = terminated(name, Text(":")).parse(input) {
        return inner(rest).map(|(rest, pattern)| (rest, (name, pattern)));
    }
    match single(input)? {
        (rest, Pattern::Name(name, how)) => Ok((rest, (name.clone(), Pattern::Name(name, how)))),
        _ => Err(NO_MATCH),
    }
}

fn named(input: Input<'_>) -> Parsed<'_, Pattern> {
    let (rest, path) = path(input)?;
    if !path.modules.is_empty() || ["true", "false", "None"].iter().any(|word| path.name == word) {
        return Ok((rest, constant(input.here(), ExprKind::Name(Box::new(path)))));
    }
    if path.name == "_" {
        return Ok((rest, Pattern::Ignored));
    }
    let name = Pattern::Name(path.name, Mutability::Fixed);
    let Some(rest) = rest.past("@") else { return Ok((rest, name)) };
    let (rest, other) = rest.nested(rest.context, single)?;
    Ok((rest, Pattern::Both(Box::new([name, other]))))
}

/// A number, a range, or the `..` that stands for some parts.
fn range(input: Input<'_>) -> Parsed<'_, Pattern> {
    let (rest, start) = opt(bound as Rule<Expr>).parse(input)?;
    let is_inclusive = rest.is_at("..=");
    let Some(rest) = rest.past("..=").or_else(|| rest.past("..")) else {
        let number = start.filter(|one| !matches!(one.kind, ExprKind::Name(_))).ok_or(NO_MATCH)?;
        return Ok((rest, Pattern::Constant(Box::new(number))));
    };
    let (rest, end) =
        if rest.is_at("if") { (rest, None) } else { opt(bound as Rule<Expr>).parse(rest)? };
    Ok(match [start, end] {
        [None, None] => (rest, Pattern::Rest),
        ends => {
            (rest, constant(input.here(), ExprKind::Range { ends: Box::new(ends), is_inclusive }))
        }
    })
}

fn bound(input: Input<'_>) -> Parsed<'_, Expr> {
    let (span, magnitude) = (input.here(), input.past("-").unwrap_or(input));
    let (rest, kind) =
        alt((number, path.map(|path| ExprKind::Name(Box::new(path))))).parse(magnitude)?;
    let kind =
        if input.is_at("-") { ExprKind::Negation(Box::new(Expr { span, kind })) } else { kind };
    Ok((rest, Expr { span, kind }))
}

fn constant(span: Span, kind: ExprKind) -> Pattern {
    Pattern::Constant(Box::new(Expr { span, kind }))
}
