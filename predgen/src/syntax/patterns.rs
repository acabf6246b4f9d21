//! The grammar of the patterns in `let` and in a signature.
//!
//! ```text
//! pattern = { "&" | "mut" | "ref" } ( "_" | name | "[" list "]" | [ path ] "(" list ")"
//!         | path "{" { axis [ ":" pattern ] "," } [ ".." ] "}" )
//! ```

use proc_macro2::Group;

use super::ast::{AXIS_NAMES, Path, Pattern};
use super::cursor::{Cursor, whole};
use crate::error::{Result, mistake};

const FIX: &str = "write a name, `_`, `[a, b]`, `(a, b)` or `Name { x, y }`";

pub fn parse(group: &Group) -> Result<Pattern> {
    whole(group, ("`:`", FIX), pattern)
}

pub fn path(input: &mut Cursor<'_>) -> Option<Path> {
    input.attempt(|input| {
        let (is_absolute, mut modules) = (input.accept("::"), Vec::new());
        loop {
            let name = input.name()?;
            if !input.accept("::") {
                return Some(Path { is_absolute, modules, name });
            }
            modules.push(name);
        }
    })
}

pub fn pattern(input: &mut Cursor<'_>) -> Result<Pattern> {
    while input.accept("&") || input.attempt(mode).is_some() {}
    let start = input.here();
    let path = path(input);
    if let Some((closer, span)) = input.one_of(&[("(", ")"), ("[", "]")]) {
        let (mut parts, mut has_comma) = (vec![pattern(input)?], false);
        while input.accept(",") {
            has_comma = true;
            if input.is_at(closer) {
                break;
            }
            parts.push(pattern(input)?);
        }
        input.require(closer, ("`,` or a closing bracket", FIX))?;
        let is_bracketed = closer == ")" && path.is_none() && !has_comma;
        return Ok(if is_bracketed { parts.swap_remove(0) } else { Pattern::Parts(parts, span) });
    }
    if let Some(span) = input.symbol("{") {
        return Ok(Pattern::Fields(fields(input)?, span));
    }
    match path.filter(|path| path.modules.is_empty()).map(|path| path.name) {
        Some(name) if name == "_" => Ok(Pattern::Ignored),
        Some(name) => Ok(Pattern::Name(name)),
        None => Err(mistake(start, "expected a name or a pattern", FIX)),
    }
}

/// `mut` or `ref`. A file may use any word as a name, these two included.
fn mode(input: &mut Cursor<'_>) -> Option<()> {
    input.keyword("mut").or_else(|| input.keyword("ref"))?;
    (!input.is_at("=")).then_some(())
}

fn fields(input: &mut Cursor<'_>) -> Result<Vec<(usize, Pattern)>> {
    let mut fields = Vec::new();
    while let Some(name) = input.name() {
        let Some(axis) = AXIS_NAMES.iter().position(|axis| name == axis) else {
            let fix = "a point is read through `Point`, and has `x`, `y`, `z` and `w`";
            return Err(mistake(name.span(), format!("unknown field `{name}`"), fix));
        };
        fields.push((axis, if input.accept(":") { pattern(input)? } else { Pattern::Name(name) }));
        if !input.accept(",") {
            break;
        }
    }
    input.accept("..");
    input.require("}", ("`}`", FIX))?;
    Ok(fields)
}
