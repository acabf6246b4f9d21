//! The grammar of the patterns in `let` and in a signature.
//!
//! ```text
//! pattern = { "&" | "mut" | "ref" } ( "_" | name | "[" list "]" | [ path ] "(" list ")"
//!         | path "{" { axis [ ":" pattern ] "," } [ ".." ] "}" )
//! ```

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{not, opt};
use nom::multi::{many0, many0_count, separated_list0, separated_list1};
use nom::sequence::{preceded, terminated};
use proc_macro2::Group;

use super::ast::{AXIS_NAMES, Path, Pattern};
use super::rules::{Parsed, expect, fatal, here, keyword, name, symbol, whole};
use super::tokens::{Tokens, flatten};
use crate::error::{Result, mistake};

const FIX: &str = "write a name, `_`, `[a, b]`, `(a, b)` or `Name { x, y }`";

pub fn parse(group: &Group) -> Result<Pattern> {
    whole(&flatten(group)?, ("`:`", FIX), pattern)
}

pub fn path(input: Tokens<'_>) -> Parsed<'_, Path> {
    let (rest, (root, modules)) =
        (opt(symbol("::")), many0(terminated(name, symbol("::")))).parse(input)?;
    let (rest, name) = name(rest)?;
    Ok((rest, Path { is_absolute: root.is_some(), modules, name }))
}

pub fn pattern(input: Tokens<'_>) -> Parsed<'_, Pattern> {
    // A file may use any word as a name, these two included.
    let mode = terminated(alt((keyword("mut"), keyword("ref"))), not(symbol("=")));
    let prefix = alt((symbol("&").map(drop), mode.map(drop)));
    let (input, _) = many0_count(prefix).parse(input)?;
    let (rest, path) = opt(path).parse(input)?;
    for (opener, closer) in [("(", ")"), ("[", "]")] {
        let Ok((rest, span)) = symbol(opener)(rest) else { continue };
        let (rest, (mut parts, comma, _)) = (
            separated_list1(symbol(","), preceded(not(symbol(closer)), pattern)),
            opt(symbol(",")),
            expect(("`,` or a closing bracket", FIX), symbol(closer)),
        )
            .parse(rest)?;
        let is_bracketed = opener == "(" && path.is_none() && comma.is_none() && parts.len() == 1;
        return Ok((
            rest,
            if is_bracketed { parts.swap_remove(0) } else { Pattern::Parts(parts, span) },
        ));
    }
    if let Ok((rest, span)) = symbol("{")(rest) {
        let end = (opt(symbol(",")), opt(symbol("..")), expect(("`}`", FIX), symbol("}")));
        let (rest, fields) = terminated(separated_list0(symbol(","), field), end).parse(rest)?;
        return Ok((rest, Pattern::Fields(fields, span)));
    }
    match path.filter(|path| path.modules.is_empty()).map(|path| path.name) {
        Some(name) if name == "_" => Ok((rest, Pattern::Ignored)),
        Some(name) => Ok((rest, Pattern::Name(name))),
        None => Err(fatal(mistake(here(input), "expected a name or a pattern", FIX))),
    }
}

fn field(input: Tokens<'_>) -> Parsed<'_, (usize, Pattern)> {
    let (rest, (name, inner)) = (name, opt(preceded(symbol(":"), pattern))).parse(input)?;
    let Some(axis) = AXIS_NAMES.iter().position(|axis| name == axis) else {
        let fix = "a point is read through `Point`, and has `x`, `y`, `z` and `w`";
        return Err(fatal(mistake(name.span(), format!("unknown field `{name}`"), fix)));
    };
    Ok((rest, (axis, inner.unwrap_or(Pattern::Name(name)))))
}
