//! The grammar of operands.
//!
//! ```text
//! suffixed = atom { "." n | "." name [ "(" list ")" ] | "[" expression "]" | "?" } [ "^" n ]
//! atom     = number | "(" list ")" | "[" list "]" | "[" expression ";" expression "]"
//!          | path [ "(" list ")" | "{" fields "}" | "!" macro ] | closure | jump | compound
//!          | "let" pattern "=" expression
//! closure  = [ "move" ] "|" { pattern [ ":" type ] "," } "|" ( expression | "->" type block )
//! jump     = "return" [ expression ] | ( "break" | "continue" ) [ label ]
//! macro    = the rows of `det!`, or the arguments of `matches!`, `assert!`, `panic!` and the like
//! ```

use std::rc::Rc;

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use nom::multi::{many0, separated_list1};
use nom::sequence::{delimited, preceded, terminated};
use proc_macro2::{Ident, Span};

use super::input::{
    Input, NO_MATCH, Parsed, Rule, Text, Wanted, fatal, literal, name, refuse, skip_to,
};
use super::operators::{OPERAND, expression, required, scrutinee};
use super::patterns::{list, path, pattern, segment, single};
use super::statements::{compound, declaration, declared, label};
use crate::syntax::ast::{AXIS_NAMES, Arm, Closure, Expr, ExprKind, Path, Pattern, Postfix};
use crate::syntax::literal as numbers;
use crate::syntax::tokens::Kind;

const CLOSE: Wanted = (
    "an operator or a closing bracket",
    "put `,` between entries, `;` between the rows of `det!`, and `*` between factors",
);
const EXPONENT: Wanted =
    ("a whole number", "an exponent is a literal such as `2`; divide for a negative one");

// Unoptimised, a rule keeps all its temporaries on the stack while it recurses. So the rules that
// every bracket passes through are kept short.

pub fn suffixed(input: Input<'_>) -> Parsed<'_, Expr> {
    let (rest, kind) = atom(input)?;
    // A mistake in `(a + b)` is shown at `a`.
    let mut start = input;
    while start.is_at("(") && !matches!(kind, ExprKind::Vector(_)) {
        start = start.after(1);
    }
    with_suffixes(rest, Expr { span: start.here(), kind })
}

/// `base`, with the suffixes that follow it.
pub fn with_suffixes(input: Input<'_>, base: Expr) -> Parsed<'_, Expr> {
    let (rest, suffixes) = many0(suffix as Rule<_>).parse(input)?;
    let mut suffixes: Vec<_> = suffixes.into_iter().flatten().collect();
    let (rest, power) = power(rest)?;
    suffixes.extend(power);
    if suffixes.is_empty() {
        return Ok((rest, base));
    }
    Ok((rest, Expr { span: base.span, kind: ExprKind::Suffixed(Box::new(base), suffixes) }))
}

/// A `^` before a number is a power. Before anything else it is Rust's operator.
fn power(input: Input<'_>) -> Parsed<'_, Option<(Postfix, Span)>> {
    let Some(exponent) = input.past("^").filter(|&rest| bare_literal(rest).is_ok()) else {
        return Ok((input, None));
    };
    let (rest, power) = exponent.expect(EXPONENT, natural)?;
    if rest.is_at("^") {
        return refuse(rest.here(), "a power of a power is ambiguous", "write `(x^2)^3`");
    }
    Ok((rest, Some((Postfix::Power(power), exponent.here()))))
}

/// `macro_rules!` pastes a number in brackets of its own.
fn bare_literal(input: Input<'_>) -> Parsed<'_, proc_macro2::Literal> {
    alt((literal, delimited(Text("("), literal, Text(")")))).parse(input)
}

fn natural(input: Input<'_>) -> Parsed<'_, u32> {
    let (rest, text) = bare_literal(input)?;
    Ok((rest, numbers::natural(&text).ok_or(NO_MATCH)?))
}

/// It gives several where Rust reads the `0.1` of `t.0.1` as one number.
fn suffix(input: Input<'_>) -> Parsed<'_, Vec<(Postfix, Span)>> {
    if let Some(inside) = input.past("[") {
        let (rest, index) = required(inside)?;
        return Ok((rest.require("]", CLOSE)?, vec![(Postfix::Index(index), inside.here())]));
    } else if let Some(rest) = input.past("?") {
        return Ok((rest, vec![(Postfix::Try, input.here())]));
    }
    let after = input.past(".").filter(|_| !input.is_at("..")).ok_or(NO_MATCH)?;
    let wanted = ("a field", "write a field such as `.x` or `.0`, or a method such as `.abs()`");
    if let Ok((rest, text)) = literal(after) {
        let position = |digits: &str| Some((Postfix::Position(digits.parse().ok()?), after.here()));
        let positions: Option<_> = text.to_string().split('.').map(position).collect();
        return Ok((rest, positions.ok_or_else(|| fatal(after.expected(wanted)))?));
    }
    let (rest, member) = after.expect(wanted, member)?;
    Ok((rest, vec![(member, after.here())]))
}

fn member(input: Input<'_>) -> Parsed<'_, Postfix> {
    let (rest, member) = terminated(name, opt(preceded(Text("::"), segment))).parse(input)?;
    let Some(inside) = rest.past("(") else { return Ok((rest, Postfix::Field(member))) };
    // The message of an `expect` is no value.
    let inside = if member == "expect" { skip_to(inside, &[], false) } else { inside };
    let (rest, arguments) = arguments(inside)?;
    // The points of geo-types have methods where others have fields.
    if arguments.is_empty() && AXIS_NAMES.iter().any(|axis| member == axis) {
        return Ok((rest, Postfix::Field(member)));
    }
    Ok((rest, Postfix::Method(member, arguments)))
}

/// Any number of entries, and the `)` after them.
fn arguments(input: Input<'_>) -> Parsed<'_, Vec<Expr>> {
    let (rest, entries) = list(input, expression)?;
    Ok((rest.require(")", CLOSE)?, entries))
}

fn atom(input: Input<'_>) -> Parsed<'_, ExprKind> {
    let rule: Rule<ExprKind> = match input.peek() {
        Kind::Literal(_) => number,
        Kind::Symbol('(', _) => parenthesised,
        Kind::Symbol('[', _) => array,
        Kind::Symbol('|', _) => closure,
        _ => |input| alt([compound as Rule<_>, keyword, closure, named]).parse(input),
    };
    rule(input)
}

pub fn number(input: Input<'_>) -> Parsed<'_, ExprKind> {
    let (rest, text) = literal(input)?;
    let kind = if numbers::is_integer(&text) { ExprKind::Integer } else { ExprKind::Float };
    Ok((rest, kind(numbers::number(&text).map_err(fatal)?)))
}

/// Without a comma it is only its entry.
fn parenthesised(input: Input<'_>) -> Parsed<'_, ExprKind> {
    let inside = input.after(1);
    if let Some(rest) = inside.past(")") {
        return Ok((rest, ExprKind::Vector(Vec::new())));
    }
    let (rest, first) = required(inside)?;
    rest_of_tuple(rest, first)
}

fn rest_of_tuple(input: Input<'_>, first: Expr) -> Parsed<'_, ExprKind> {
    let Some(others) = input.past(",") else { return Ok((input.require(")", CLOSE)?, first.kind)) };
    let (rest, mut entries) = arguments(others)?;
    entries.insert(0, first);
    Ok((rest, ExprKind::Vector(entries)))
}

fn array(input: Input<'_>) -> Parsed<'_, ExprKind> {
    let (rest, mut entries) = input.after(1).expect(OPERAND, entries)?;
    let Some(length) = rest.past(";").filter(|_| entries.len() == 1) else {
        return Ok((rest.require("]", CLOSE)?, ExprKind::Vector(entries)));
    };
    let (rest, length) = required(length)?;
    Ok((rest.require("]", CLOSE)?, ExprKind::Repeat(Box::new([entries.remove(0), length]))))
}

/// One entry or more.
fn entries(input: Input<'_>) -> Parsed<'_, Vec<Expr>> {
    list(input, expression)
        .and_then(|found| if found.1.is_empty() { Err(NO_MATCH) } else { Ok(found) })
}

/// A jump, or the `let` of a condition.
fn keyword(input: Input<'_>) -> Parsed<'_, ExprKind> {
    let (rest, word) = name(input)?;
    match word.to_string().as_str() {
        "return" => {
            let (rest, value) = opt(expression as Rule<_>).parse(rest)?;
            Ok((rest, ExprKind::Return(value.map(Box::new))))
        }
        "break" if input.context.is_in_loop => opt(label).map(ExprKind::Break).parse(rest),
        "continue" if input.context.is_in_loop => opt(label).map(ExprKind::Continue).parse(rest),
        "let" if input.context.is_before_block => {
            let (rest, pattern) = pattern(rest)?;
            let (rest, value) =
                scrutinee(rest.require("=", ("`=`", "write `if let pattern = value`"))?)?;
            Ok((rest, ExprKind::Let(Box::new((pattern, value)))))
        }
        "while" | "loop" => refuse(
            word.span(),
            "a definition has no loops whose length is unknown",
            "write `for _ in 0..8` with a `break`; to add up many calls, use the definition's `sum`",
        ),
        "unsafe" => refuse(word.span(), "`unsafe` is not supported", "remove it"),
        _ => Err(NO_MATCH),
    }
}

fn closure(input: Input<'_>) -> Parsed<'_, ExprKind> {
    let (rest, copies) = terminated(opt(Text("move")), Text("|")).parse(input)?;
    let (rest, parameters) = list(rest, parameter)?;
    let rest = rest.require("|", ("`|`", "write `|a, b| a + b`"))?;
    let (start, declaration) = opt(preceded(Text("->"), declaration)).parse(rest)?;
    let (rest, body) = required(start)?;
    let mut words = Vec::new();
    for token in &start.rest[..start.rest.len() - rest.rest.len()] {
        if let Kind::Ident(word) = &token.kind {
            words.push(Path::of(word.clone()).to_string());
        }
    }
    let (body, copies) = (declared(body, declaration), copies.is_some());
    Ok((rest, ExprKind::Closure(Rc::new(Closure { parameters, body, copies, words }))))
}

/// That of a closure or a local function. Its type changes nothing.
pub fn parameter(input: Input<'_>) -> Parsed<'_, Pattern> {
    let (rest, pattern) = single(input)?;
    Ok((rest.past(":").map_or(rest, |written| skip_to(written, &[",", "|"], true)), pattern))
}

/// A variable, a call, a struct or a macro.
fn named(input: Input<'_>) -> Parsed<'_, ExprKind> {
    let (rest, path) = path(input)?;
    let path = Box::new(path);
    if let Some(inside) = rest.past("(") {
        return arguments(inside).map(|(rest, arguments)| (rest, ExprKind::Call(path, arguments)));
    }
    if let Some(inside) = rest.past("{").filter(|_| !rest.context.is_before_block) {
        return structure(inside);
    }
    let opened = rest.past("!").and_then(|bracket| {
        let pairs = [("[", "]"), ("(", ")"), ("{", "}")].into_iter();
        pairs.into_iter().find_map(|(opener, closer)| Some((bracket.past(opener)?, closer)))
    });
    let Some((inside, closer)) = opened else { return Ok((rest, ExprKind::Name(path))) };
    let (rest, kind) = invocation(inside, &path.name)?;
    Ok((rest.require(closer, CLOSE)?, kind))
}

fn structure(input: Input<'_>) -> Parsed<'_, ExprKind> {
    let (rest, fields) = list(input, field)?;
    let (rest, base) = opt(preceded(Text(".."), required)).parse(rest)?;
    Ok((rest.require("}", CLOSE)?, ExprKind::Struct(fields, base.map(Box::new))))
}

fn field(input: Input<'_>) -> Parsed<'_, (Ident, Expr)> {
    let (rest, (name, value)) = (name, opt(preceded(Text(":"), required))).parse(input)?;
    let kind = ExprKind::Name(Box::new(Path::of(name.clone())));
    Ok((rest, (name, value.unwrap_or(Expr { span: input.here(), kind }))))
}

/// What stands between the brackets of the macro `name`.
fn invocation<'t>(input: Input<'t>, name: &Ident) -> Parsed<'t, ExprKind> {
    let (span, past_message) = (name.span(), |input| skip_to(input, &[], false));
    let expr = |kind| Expr { span, kind };
    let truth = |word| expr(ExprKind::Name(Box::new(Path::of(Ident::new(word, span)))));
    match name.to_string().as_str() {
        "det" => {
            let rows: Rule<_> = |input| {
                terminated(separated_list1(Text(";"), entries), opt(Text(";"))).parse(input)
            };
            input.expect(OPERAND, rows).map(|(rest, rows)| (rest, ExprKind::Determinant(rows)))
        }
        "matches" => {
            let (rest, value) = required(input)?;
            let (rest, pattern) = pattern(rest.require(",", CLOSE)?)?;
            let (rest, guard) =
                terminated(opt(preceded(Text("if"), required)), opt(Text(","))).parse(rest)?;
            let arms = vec![
                Arm { pattern, guard, value: truth("true") },
                Arm { pattern: Pattern::Ignored, guard: None, value: truth("false") },
            ];
            Ok((rest, ExprKind::Match(Box::new(value), arms)))
        }
        "assert" => {
            let (rest, condition) = required(input)?;
            let arms = vec![
                Arm {
                    pattern: Pattern::Constant(Box::new(truth("true"))),
                    guard: None,
                    value: expr(ExprKind::Vector(Vec::new())),
                },
                Arm { pattern: Pattern::Ignored, guard: None, value: expr(ExprKind::Panic) },
            ];
            Ok((past_message(rest), ExprKind::Match(Box::new(condition), arms)))
        }
        "panic" | "unreachable" => Ok((past_message(input), ExprKind::Panic)),
        // An optimised build leaves these out too.
        "debug_assert" | "debug_assert_eq" | "debug_assert_ne" => {
            Ok((past_message(input), ExprKind::Vector(Vec::new())))
        }
        // geo-types has the first two, and nalgebra the last two.
        "coord" | "point" if input.after(1).is_at(":") => {
            let (rest, fields) = list(input, field)?;
            Ok((rest, ExprKind::Struct(fields, None)))
        }
        "point" | "vector" => {
            input.expect(OPERAND, entries).map(|(rest, all)| (rest, ExprKind::Vector(all)))
        }
        _ => refuse(
            span,
            &format!("unknown macro `{name}!`"),
            "the macros are `det!`, `matches!`, `assert!`, `panic!` and `unreachable!`",
        ),
    }
}
