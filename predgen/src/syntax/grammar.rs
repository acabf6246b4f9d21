//! The grammar of a body.
//!
//! ```text
//! body     = { "let" pattern [ ":" type ] "=" any ";" } any
//! any      = all { "||" all }
//! all      = compared { "&&" compared }
//! compared = sum [ relation sum ]
//! sum      = product { ("+" | "-") product }
//! product  = signed { ("*" | "/") signed }
//! signed   = { "-" } { "&" | "*" } suffixed { "as" "f64" } | { "!" } suffixed
//! suffixed = atom { "." axis [ "()" ] | "." n | "[" n "]" | ".powi(" n ")" | "." name "(" list ")" }
//!            [ "^" n ]
//! atom     = number | path | path "(" list ")" | "(" list ")" | "[" list "]" | block
//!          | "det![" list { ";" list } "]" | "if" any block { "else" "if" any block } "else" block
//! block    = "{" body "}"
//! ```

use proc_macro2::{Group, Ident, Span};

use super::ast::{
    AXIS_NAMES, Body, Connective, Expr, ExprKind, Operator, Pattern, Postfix, Relation, Suffix,
};
use super::cursor::{Cursor, Wanted, whole};
use super::literal;
use super::patterns::{path, pattern};
use super::tokens::Kind;
use crate::error::{AS_AN_ARRAY, Result, mistake};

const OPERAND: Wanted = (
    "an expression",
    "use numbers, names, `+ - * / ^`, `[…]`, `det!`, `if`, and functions such as `dot` and `sqrt`",
);
const END: Wanted = (
    "an operator or the end of the body",
    "a body is `let` bindings and one last expression, without a `;` after it",
);

pub fn parse(block: &Group) -> Result<Body> {
    whole(block, END, body)
}

fn body(input: &mut Cursor<'_>) -> Result<Body> {
    let mut bindings = Vec::new();
    while input.keyword("let").is_some() {
        bindings.push(binding(input)?);
    }
    refuse_assignment(*input)?;
    Ok(Body { bindings, result: any(input)? })
}

fn refuse_assignment(mut ahead: Cursor<'_>) -> Result<()> {
    let is_change =
        |at: Cursor<'_>| ["+=", "-=", "*=", "/=", "="].iter().any(|text| at.is_at(text));
    if ahead.name().is_some() && !ahead.is_at("==") && is_change(ahead) {
        let fix = "bind the name again, as in `let s = s + x;`";
        return Err(mistake(ahead.here(), "a value cannot be assigned to", fix));
    }
    Ok(())
}

fn block(input: &mut Cursor<'_>, wanted: Wanted) -> Result<Body> {
    input.require("{", wanted)?;
    let body = body(input)?;
    input.require("}", END)?;
    Ok(body)
}

/// What follows a `let`.
fn binding(input: &mut Cursor<'_>) -> Result<(Pattern, Expr)> {
    let fix = "write `let name = expression;`";
    let pattern = pattern(input)?;
    // A type changes no value, since every value is exact. It only tells floats from integers.
    let mut is_float = false;
    if input.accept(":") {
        let mut depth = 0_usize;
        loop {
            match input.peek() {
                Kind::Symbol('(' | '[' | '{', _) => depth += 1,
                Kind::Symbol(')' | ']' | '}', _) if depth > 0 => depth -= 1,
                Kind::Symbol('=' | ')' | ']' | '}', _) | Kind::End => break,
                Kind::Ident(name) => is_float |= name == "f64" || name == "f32",
                _ => {}
            }
            input.skip();
        }
    }
    input.require("=", ("`=`", fix))?;
    let value = any(input)?;
    input.require(";", ("an operator or `;`", fix))?;
    Ok((pattern, if is_float { as_float(value) } else { value }))
}

fn as_float(value: Expr) -> Expr {
    Expr { span: value.span, kind: ExprKind::AsFloat(Box::new(value)) }
}

type Rule = fn(&mut Cursor<'_>) -> Result<Expr>;

fn any(input: &mut Cursor<'_>) -> Result<Expr> {
    input.nested(|input| connected(input, ("||", Connective::Or), all))
}

fn all(input: &mut Cursor<'_>) -> Result<Expr> {
    connected(input, ("&&", Connective::And), compared)
}

fn connected(
    input: &mut Cursor<'_>,
    (text, connective): (&str, Connective),
    operand: Rule,
) -> Result<Expr> {
    let span = input.here();
    let first = operand(input)?;
    if !input.is_at(text) {
        return Ok(first);
    }
    let mut operands = vec![first];
    while input.accept(text) {
        operands.push(operand(input)?);
    }
    Ok(Expr { span, kind: ExprKind::Logic(connective, operands) })
}

const RELATIONS: &[(&str, Relation)] = &[
    ("<=", Relation::LessOrEqual),
    (">=", Relation::GreaterOrEqual),
    ("==", Relation::Equal),
    ("!=", Relation::NotEqual),
    ("<", Relation::Less),
    (">", Relation::Greater),
];

fn compared(input: &mut Cursor<'_>) -> Result<Expr> {
    let span = input.here();
    let left = sum(input)?;
    let Some((relation, at)) = input.one_of(RELATIONS) else { return Ok(left) };
    let right = sum(input)?;
    if let Some((_, second)) = input.one_of(RELATIONS) {
        return Err(mistake(second, "comparisons cannot be chained", "write `a < b && b < c`"));
    }
    Ok(Expr { span, kind: ExprKind::Comparison(Box::new(left), relation, at, Box::new(right)) })
}

fn sum(input: &mut Cursor<'_>) -> Result<Expr> {
    chain(input, &[("+", Operator::Add), ("-", Operator::Sub)], product)
}

fn product(input: &mut Cursor<'_>) -> Result<Expr> {
    chain(input, &[("*", Operator::Mul), ("/", Operator::Div)], signed)
}

fn chain(input: &mut Cursor<'_>, operators: &[(&str, Operator)], operand: Rule) -> Result<Expr> {
    let first = operand(input)?;
    let mut links = Vec::new();
    while let Some((operator, span)) = input.one_of(operators) {
        links.push((operator, span, operand(input)?));
    }
    if links.is_empty() {
        return Ok(first);
    }
    Ok(Expr { span: first.span, kind: ExprKind::Chain(Box::new(first), links) })
}

// Unoptimised, a rule keeps all its temporaries on the stack while it recurses. So from here to
// `atom`, what does not recurse stands in functions of its own.

fn signed(input: &mut Cursor<'_>) -> Result<Expr> {
    let span = input.here();
    let bangs = input.count("!");
    let minuses = if bangs == 0 { input.count("-") } else { 0 };
    // References change nothing.
    while input.accept("&") || input.accept("*") {}
    let mut operand = suffixed(input)?;
    if casts(input)? {
        operand = as_float(operand);
    }
    // Two `!` are kept for an even count, so that the operand must still be a condition.
    let (count, kind): (_, fn(_) -> _) =
        if bangs > 0 { (2 - bangs % 2, ExprKind::Not) } else { (minuses % 2, ExprKind::Negation) };
    for _ in 0..count {
        operand = Expr { span, kind: kind(Box::new(operand)) };
    }
    Ok(operand)
}

/// Passes each `as f64` after an operand, and tells whether there was one.
fn casts(input: &mut Cursor<'_>) -> Result<bool> {
    let mut is_cast = false;
    while let Some(span) = input.keyword("as") {
        if input.keyword("f64").is_none() {
            let fix =
                "remove it: numbers of all types mix, and nothing is rounded before the result";
            return Err(mistake(span, "a definition has no casts but `as f64`", fix));
        }
        is_cast = true;
    }
    if let Some(span) = input.symbol("**") {
        return Err(mistake(span, "`**` is not a power in Rust", "write `x^2` or `x.powi(2)`"));
    }
    Ok(is_cast)
}

fn suffixed(input: &mut Cursor<'_>) -> Result<Expr> {
    let base = atom(input)?;
    let suffixes = suffixes(input)?;
    if suffixes.is_empty() {
        return Ok(base);
    }
    Ok(Expr { span: base.span, kind: ExprKind::Suffixed(Box::new(base), suffixes) })
}

fn suffixes(input: &mut Cursor<'_>) -> Result<Vec<(Postfix, Span)>> {
    let mut suffixes = Vec::new();
    loop {
        if let Some(span) = input.symbol("..") {
            let fix = "write the terms out, joined by `+` or `&&`";
            return Err(mistake(span, "a definition has no ranges or iterators", fix));
        } else if let Some(positions) = input.attempt(positions) {
            suffixes.extend(positions);
        } else if input.accept(".") {
            suffixes.push(member(input)?);
        } else if input.accept("[") {
            suffixes.push(index(input)?);
        } else {
            break;
        }
    }
    if input.accept("^") {
        suffixes.push(exponent(input)?);
    }
    if let Some(span) = input.symbol("^") {
        return Err(mistake(span, "a power of a power is ambiguous", "write `(x^2)^3`"));
    }
    Ok(suffixes)
}

fn natural(input: &mut Cursor<'_>, fix: &'static str) -> Result<(u32, Span)> {
    let found = input.attempt(|input| {
        // `macro_rules!` pastes a number in brackets of its own.
        let is_bracketed = input.accept("(");
        let (text, span) = input.literal()?;
        (!is_bracketed || input.accept(")")).then_some((literal::natural(text)?, span))
    });
    found.ok_or_else(|| input.expected(("a whole number", fix)))
}

fn exponent(input: &mut Cursor<'_>) -> Result<(Postfix, Span)> {
    let fix = "an exponent is a literal such as `2`; divide for a negative one";
    let (power, span) = natural(input, fix)?;
    Ok((Postfix::Suffix(Suffix::Power(power)), span))
}

/// What follows a `[` after a value.
fn index(input: &mut Cursor<'_>) -> Result<(Postfix, Span)> {
    let fix = "an index is a literal, as in `p[0]`";
    let (at, span) = natural(input, fix)?;
    input.require("]", ("`]`", fix))?;
    Ok((Postfix::Suffix(Suffix::Index(at as usize)), span))
}

/// `.0`. Rust reads the `0.1` of `t.0.1` as one number.
fn positions(input: &mut Cursor<'_>) -> Option<Vec<(Postfix, Span)>> {
    input.symbol(".")?;
    let (text, span) = input.literal()?;
    let mut positions = Vec::new();
    for digits in text.to_string().split('.') {
        positions.push((Postfix::Suffix(Suffix::Index(digits.parse().ok()?)), span));
    }
    Some(positions)
}

/// What follows a `.`.
fn member(input: &mut Cursor<'_>) -> Result<(Postfix, Span)> {
    let fix = "a point is read through `Point`, and has `.x`, `.y`, `.z`, `.w` and `[i]`";
    let member = input.name().ok_or_else(|| input.expected(("a field", fix)))?;
    let span = member.span();
    if let Some(axis) = AXIS_NAMES.iter().position(|axis| member == axis) {
        input.attempt(|input| input.symbol("(").and(input.symbol(")")));
        return Ok((Postfix::Suffix(Suffix::Field(axis)), span));
    }
    if !input.accept("(") {
        return Err(mistake(span, format!("unknown field `{member}`"), fix));
    }
    if member == "powi" || member == "pow" {
        let power = exponent(input)?;
        close(input, ")")?;
        return Ok(power);
    }
    Ok((Postfix::Method(member, arguments(input)?), span))
}

fn atom(input: &mut Cursor<'_>) -> Result<Expr> {
    let Some(span) = input.symbol("(") else { return unbracketed(input) };
    let first = any(input)?;
    rest_of_tuple(input, span, first)
}

/// Without a comma it is only `first`.
fn rest_of_tuple(input: &mut Cursor<'_>, span: Span, first: Expr) -> Result<Expr> {
    if !input.accept(",") {
        close(input, ")")?;
        return Ok(first);
    }
    let mut entries = arguments(input)?;
    entries.insert(0, first);
    Ok(Expr { span, kind: ExprKind::Vector(entries) })
}

fn unbracketed(input: &mut Cursor<'_>) -> Result<Expr> {
    let span = input.here();
    let kind = if let Some((text, _)) = input.literal() {
        let kind = if literal::is_integer(text) { ExprKind::Integer } else { ExprKind::Float };
        kind(literal::number(text)?)
    } else if input.accept("[") {
        let entries = list(input)?;
        close(input, "]")?;
        ExprKind::Vector(entries)
    } else if input.is_at("{") {
        ExprKind::Block(Box::new(block(input, OPERAND)?))
    } else if input.keyword("if").is_some() {
        branches(input)?
    } else {
        named(input)?
    };
    Ok(Expr { span, kind })
}

/// What follows an `if`.
fn branches(input: &mut Cursor<'_>) -> Result<ExprKind> {
    let fix = "write `if condition { value } else { value }`; both arms are needed";
    let mut arms = Vec::new();
    loop {
        arms.push((any(input)?, block(input, ("`{`", fix))?));
        input.keyword("else").ok_or_else(|| input.expected(("`else`", fix)))?;
        if input.keyword("if").is_none() {
            return Ok(ExprKind::If(arms, Box::new(block(input, ("`{` or `if`", fix))?)));
        }
    }
}

/// A variable, a call or a determinant.
fn named(input: &mut Cursor<'_>) -> Result<ExprKind> {
    if let Some(span) = input.symbol("|") {
        let fix = "write the terms out, or move what repeats into a `#[formula]`";
        return Err(mistake(span, "a definition has no closures", fix));
    }
    let path = Box::new(path(input).ok_or_else(|| input.expected(OPERAND))?);
    refuse_statements(&path.name)?;
    refuse_struct(&path.name, *input)?;
    if input.accept("(") {
        return Ok(ExprKind::Call(path, arguments(input)?));
    }
    let opened = input.attempt(|input| {
        input.symbol("!")?;
        input.one_of(&[("[", "]"), ("(", ")"), ("{", "}")])
    });
    let Some((closer, _)) = opened else { return Ok(ExprKind::Name(path)) };
    if path.name != "det" {
        let cause = format!("unknown macro `{}!`", path.name);
        return Err(mistake(path.name.span(), cause, "the only macro is `det!`"));
    }
    let mut rows = vec![list(input)?];
    while input.accept(";") && starts_expression(*input) {
        rows.push(list(input)?);
    }
    close(input, closer)?;
    Ok(ExprKind::Determinant(rows))
}

fn refuse_statements(name: &Ident) -> Result<()> {
    let (cause, fix) = match name.to_string().as_str() {
        "for" | "while" | "loop" => (
            "a definition has no loops".into(),
            "write the terms out, or use `dot`; to add up many calls, use the definition's `sum`",
        ),
        "match" | "return" | "unsafe" => (
            format!("`{name}` is not supported"),
            "a body is one expression, in which `if … else` chooses between values",
        ),
        _ => return Ok(()),
    };
    Err(mistake(name.span(), cause, fix))
}

/// No block starts as `{ x: ` or `{ x, ` does.
fn refuse_struct(name: &Ident, mut ahead: Cursor<'_>) -> Result<()> {
    let has_field = ahead.accept("{") && ahead.name().is_some() && !ahead.is_at("::");
    if has_field && (ahead.is_at(":") || ahead.is_at(",")) {
        return Err(mistake(
            name.span(),
            format!("a definition cannot make a `{name}`"),
            AS_AN_ARRAY,
        ));
    }
    Ok(())
}

fn starts_expression(ahead: Cursor<'_>) -> bool {
    match ahead.peek() {
        Kind::Ident(_) | Kind::Literal(_) => true,
        Kind::Symbol(symbol, _) => "([{-!&*:|".contains(*symbol),
        Kind::End => false,
    }
}

/// One entry or more.
fn list(input: &mut Cursor<'_>) -> Result<Vec<Expr>> {
    let mut entries = vec![any(input)?];
    while input.accept(",") && starts_expression(*input) {
        entries.push(any(input)?);
    }
    Ok(entries)
}

/// Any number of entries, and the `)` after them.
fn arguments(input: &mut Cursor<'_>) -> Result<Vec<Expr>> {
    let entries = if starts_expression(*input) { list(input)? } else { Vec::new() };
    close(input, ")")?;
    Ok(entries)
}

fn close(input: &mut Cursor<'_>, bracket: &str) -> Result<Span> {
    let fix = "put `,` between entries, `;` between the rows of `det!`, and `*` between factors";
    input.require(bracket, ("an operator or a closing bracket", fix))
}
