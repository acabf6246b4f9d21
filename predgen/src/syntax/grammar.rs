//! The grammar of a body.
//!
//! ```text
//! body     = { "let" pattern [ ":" type ] "=" any ";" } any
//! any      = all { "||" all }
//! all      = compared { "&&" compared }
//! compared = sum [ relation sum ]
//! sum      = product { ("+" | "-") product }
//! product  = signed { ("*" | "/") signed }
//! signed   = { "-" } { "&" | "*" } suffixed | { "!" } suffixed
//! suffixed = atom { "." axis [ "()" ] | "." n | "[" n "]" | ".powi(" n ")" | "." name "(" list ")" }
//!            [ "^" n ]
//! atom     = number | path | path "(" list ")" | "(" list ")" | "[" list "]" | block
//!          | "det![" list { ";" list } "]" | "if" any block { "else" "if" any block } "else" block
//! block    = "{" body "}"
//! ```

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{not, opt};
use nom::multi::{many0, many0_count, separated_list1};
use nom::sequence::{preceded, terminated};
use proc_macro2::{Group, Span};

use super::ast::{
    AXIS_NAMES, Body, Connective, Expr, ExprKind, Operator, Pattern, Postfix, Relation, Suffix,
};
use super::literal;
use super::patterns::{path, pattern};
use super::rules::{Parsed, expect, fatal, here, keyword, name, symbol, token, whole};
use super::tokens::{Kind, Token, Tokens, flatten};
use crate::error::{Result, mistake};
use crate::limits;

const OPERAND: (&str, &str) = (
    "an expression",
    "use numbers, names, `+ - * / ^`, `[…]`, `det!`, `if`, and functions such as `dot` and `sqrt`",
);
const END: (&str, &str) = (
    "an operator or the end of the body",
    "a body is `let` bindings and one last expression, without a `;` after it",
);

pub fn parse(block: &Group) -> Result<Body> {
    let tokens = flatten(block)?;
    check_nesting(&tokens)?;
    whole(&tokens, END, body)
}

/// An `if` in a condition nests without a bracket, so it counts as one until its block opens.
fn check_nesting(tokens: &[Token]) -> Result<()> {
    let mut open = Vec::new();
    for token in tokens {
        match &token.kind {
            Kind::Ident(word) if word == "if" => open.push('i'),
            Kind::Symbol('{', _) if open.last() == Some(&'i') => {
                _ = open.pop().map(|_| open.push('{'))
            }
            Kind::Symbol(bracket @ ('(' | '[' | '{'), _) => open.push(*bracket),
            Kind::Symbol(')' | ']' | '}', _) => _ = open.pop(),
            _ => {}
        }
        if open.len() > limits::NESTING {
            let cause = format!("conditions and brackets nest more than {} deep", limits::NESTING);
            return Err(mistake(token.span, cause, "name the inner parts with `let`"));
        }
    }
    Ok(())
}

fn body(input: Tokens<'_>) -> Parsed<'_, Body> {
    let (rest, bindings) = many0(binding).parse(input)?;
    let changes = alt(["+=", "-=", "*=", "/=", "="].map(symbol));
    if let Ok((_, (_, _, span))) = (name, not(symbol("==")), changes).parse(rest) {
        let fix = "bind the name again, as in `let s = s + x;`";
        return Err(fatal(mistake(span, "a value cannot be assigned to", fix)));
    }
    let (rest, result) = expect(OPERAND, any)(rest)?;
    Ok((rest, Body { bindings, result }))
}

fn block(input: Tokens<'_>) -> Parsed<'_, Body> {
    preceded(symbol("{"), terminated(body, expect(END, symbol("}")))).parse(input)
}

fn binding(input: Tokens<'_>) -> Parsed<'_, (Pattern, Expr)> {
    let fix = "write `let name = expression;`";
    let (rest, (_, pattern, _, _, value, _)) = (
        keyword("let"),
        pattern,
        opt((symbol(":"), annotation)),
        expect(("`=`", fix), symbol("=")),
        expect(OPERAND, any),
        expect(("an operator or `;`", fix), symbol(";")),
    )
        .parse(input)?;
    Ok((rest, (pattern, value)))
}

/// Skips a type. Every value is exact, so it changes nothing.
fn annotation(input: Tokens<'_>) -> Parsed<'_, ()> {
    let ends = |token: &Token| matches!(token.kind, Kind::Symbol('=', _) | Kind::End);
    Ok((Tokens(&input.0[input.0.iter().position(ends).unwrap_or(0)..]), ()))
}

fn any(input: Tokens<'_>) -> Parsed<'_, Expr> {
    connected(input, ("||", Connective::Or), all)
}

fn all(input: Tokens<'_>) -> Parsed<'_, Expr> {
    connected(input, ("&&", Connective::And), compared)
}

fn connected<'t>(
    input: Tokens<'t>,
    (text, connective): (&'static str, Connective),
    operand: fn(Tokens<'t>) -> Parsed<'t, Expr>,
) -> Parsed<'t, Expr> {
    let (rest, first) = operand(input)?;
    let (rest, mut operands) =
        many0(preceded(symbol(text), expect(OPERAND, operand))).parse(rest)?;
    if operands.is_empty() {
        return Ok((rest, first));
    }
    operands.insert(0, first);
    Ok((rest, Expr { span: here(input), kind: ExprKind::Logic(connective, operands) }))
}

fn compared(input: Tokens<'_>) -> Parsed<'_, Expr> {
    let (rest, left) = sum(input)?;
    let Ok((rest, (written, span))) = relation(rest) else { return Ok((rest, left)) };
    let (rest, right) = expect(OPERAND, sum)(rest)?;
    if let Ok((_, (_, span))) = relation(rest) {
        let fix = "write `a < b && b < c`";
        return Err(fatal(mistake(span, "comparisons cannot be chained", fix)));
    }
    let kind = ExprKind::Comparison(Box::new(left), written, span, Box::new(right));
    Ok((rest, Expr { span: here(input), kind }))
}

fn relation(input: Tokens<'_>) -> Parsed<'_, (Relation, Span)> {
    let spelled = |text, relation| symbol(text).map(move |span| (relation, span));
    alt([
        spelled("<=", Relation::LessOrEqual),
        spelled(">=", Relation::GreaterOrEqual),
        spelled("==", Relation::Equal),
        spelled("!=", Relation::NotEqual),
        spelled("<", Relation::Less),
        spelled(">", Relation::Greater),
    ])
    .parse(input)
}

fn sum(input: Tokens<'_>) -> Parsed<'_, Expr> {
    chain(input, [("+", Operator::Add), ("-", Operator::Sub)], product)
}

fn product(input: Tokens<'_>) -> Parsed<'_, Expr> {
    chain(input, [("*", Operator::Mul), ("/", Operator::Div)], signed)
}

fn chain<'t>(
    input: Tokens<'t>,
    operators: [(&'static str, Operator); 2],
    operand: fn(Tokens<'t>) -> Parsed<'t, Expr>,
) -> Parsed<'t, Expr> {
    let (rest, first) = operand(input)?;
    let operator = alt(operators.map(|(text, op)| symbol(text).map(move |span| (op, span))));
    let link = (operator, expect(OPERAND, operand)).map(|((op, span), expr)| (op, span, expr));
    let (rest, links) = many0(link).parse(rest)?;
    if links.is_empty() {
        return Ok((rest, first));
    }
    Ok((rest, Expr { span: first.span, kind: ExprKind::Chain(Box::new(first), links) }))
}

// Unoptimised, a rule keeps all its temporaries on the stack while it recurses. So from here to
// `atom`, what does not recurse stands in functions of its own.

fn signed(input: Tokens<'_>) -> Parsed<'_, Expr> {
    let (start, (bangs, minuses)) = prefixes(input)?;
    let is_bare = start.0.len() == input.0.len();
    let (rest, operand) = if is_bare { suffixed(start) } else { expect(OPERAND, suffixed)(start) }?;
    refuse_other_operators(rest)?;
    // Two `!` are kept for an even count, so that the operand must still be a condition.
    let (count, kind): (_, fn(_) -> _) =
        if bangs > 0 { (2 - bangs % 2, ExprKind::Not) } else { (minuses % 2, ExprKind::Negation) };
    Ok((
        rest,
        (0..count)
            .fold(operand, |inner, _| Expr { span: here(input), kind: kind(Box::new(inner)) }),
    ))
}

/// The number of `!`, or else that of `-`. References change nothing.
fn prefixes(input: Tokens<'_>) -> Parsed<'_, (usize, usize)> {
    let (rest, bangs) = many0_count(symbol("!")).parse(input)?;
    let (rest, minuses) =
        if bangs == 0 { many0_count(symbol("-")).parse(rest)? } else { (rest, 0) };
    let (rest, _) = many0_count(alt([symbol("&"), symbol("*")])).parse(rest)?;
    Ok((rest, (bangs, minuses)))
}

fn refuse_other_operators(input: Tokens<'_>) -> Parsed<'_, ()> {
    if let Ok((_, span)) = symbol("**")(input) {
        return Err(fatal(mistake(
            span,
            "`**` is not a power in Rust",
            "write `x^2` or `x.powi(2)`",
        )));
    }
    if let Ok((_, (_, span))) = keyword("as")(input) {
        let fix = "remove it: numbers of all types mix, and nothing is rounded before the result";
        return Err(fatal(mistake(span, "a definition has no casts", fix)));
    }
    Ok((input, ()))
}

fn suffixed(input: Tokens<'_>) -> Parsed<'_, Expr> {
    let (rest, base) = atom(input)?;
    let (rest, suffixes) = suffixes(rest)?;
    if suffixes.is_empty() {
        return Ok((rest, base));
    }
    Ok((rest, Expr { span: base.span, kind: ExprKind::Suffixed(Box::new(base), suffixes) }))
}

fn suffixes(input: Tokens<'_>) -> Parsed<'_, Vec<(Postfix, Span)>> {
    let (rest, groups) =
        many0(alt((positions, alt((member, index)).map(|one| vec![one])))).parse(input)?;
    let mut suffixes = groups.concat();
    let (rest, power) = opt(preceded(symbol("^"), exponent)).parse(rest)?;
    if let Ok((_, span)) = symbol("^")(rest) {
        return Err(fatal(mistake(span, "a power of a power is ambiguous", "write `(x^2)^3`")));
    }
    suffixes.extend(power);
    Ok((rest, suffixes))
}

fn natural(input: Tokens<'_>) -> Parsed<'_, (u32, Span)> {
    let plain =
        || token(|kind| if let Kind::Literal(text) = kind { literal::natural(text) } else { None });
    // `macro_rules!` pastes a number in brackets of its own.
    alt((plain(), preceded(symbol("("), terminated(plain(), symbol(")"))))).parse(input)
}

fn exponent(input: Tokens<'_>) -> Parsed<'_, (Postfix, Span)> {
    let wanted =
        ("a whole number", "an exponent is a literal such as `2`; divide for a negative one");
    expect(wanted, natural)
        .map(|(power, span)| (Postfix::Suffix(Suffix::Power(power)), span))
        .parse(input)
}

fn index(input: Tokens<'_>) -> Parsed<'_, (Postfix, Span)> {
    let fix = "an index is a literal, as in `p[0]`";
    let inside =
        terminated(expect(("a whole number", fix), natural), expect(("`]`", fix), symbol("]")));
    preceded(symbol("["), inside)
        .map(|(at, span)| (Postfix::Suffix(Suffix::Index(at as usize)), span))
        .parse(input)
}

/// `.0`. Rust reads the `0.1` of `t.0.1` as one number.
fn positions(input: Tokens<'_>) -> Parsed<'_, Vec<(Postfix, Span)>> {
    let numbers = token(|kind| {
        let Kind::Literal(text) = kind else { return None };
        text.to_string()
            .split('.')
            .map(|digits| digits.parse().ok())
            .collect::<Option<Vec<usize>>>()
    });
    let (rest, (all, span)) = preceded(symbol("."), numbers).parse(input)?;
    Ok((rest, all.into_iter().map(|at| (Postfix::Suffix(Suffix::Index(at)), span)).collect()))
}

fn member(input: Tokens<'_>) -> Parsed<'_, (Postfix, Span)> {
    let fix = "a point is read through `Point`, and has `.x`, `.y`, `.z`, `.w` and `[i]`";
    let (rest, member) = preceded(symbol("."), expect(("a field", fix), name)).parse(input)?;
    let span = member.span();
    if let Some(axis) = AXIS_NAMES.iter().position(|axis| member == axis) {
        let (rest, _) = opt((symbol("("), symbol(")"))).parse(rest)?;
        return Ok((rest, (Postfix::Suffix(Suffix::Field(axis)), span)));
    }
    let Ok((rest, _)) = symbol("(")(rest) else {
        return Err(fatal(mistake(span, format!("unknown field `{member}`"), fix)));
    };
    if member == "powi" || member == "pow" {
        return terminated(exponent, closer(")")).parse(rest);
    }
    let (rest, arguments) = terminated(opt(list), closer(")")).parse(rest)?;
    Ok((rest, (Postfix::Method(member, arguments.unwrap_or_default()), span)))
}

fn atom(input: Tokens<'_>) -> Parsed<'_, Expr> {
    let Ok((rest, span)) = symbol("(")(input) else { return unbracketed(input) };
    let (rest, first) = expect(OPERAND, any)(rest)?;
    rest_of_tuple(rest, span, first)
}

/// Without a comma it is only `first`.
fn rest_of_tuple(input: Tokens<'_>, span: Span, first: Expr) -> Parsed<'_, Expr> {
    let (rest, others) =
        terminated(opt(preceded(symbol(","), opt(list))), closer(")")).parse(input)?;
    let Some(others) = others else { return Ok((rest, first)) };
    let entries = [first].into_iter().chain(others.into_iter().flatten()).collect();
    Ok((rest, Expr { span, kind: ExprKind::Vector(entries) }))
}

fn unbracketed(input: Tokens<'_>) -> Parsed<'_, Expr> {
    let (rest, kind) = match input.0.split_first().map(|(first, rest)| (&first.kind, rest)) {
        Some((Kind::Literal(text), rest)) => {
            (Tokens(rest), ExprKind::Number(literal::number(text).map_err(fatal)?))
        }
        Some((Kind::Symbol('[', _), rest)) => terminated(expect(OPERAND, list), closer("]"))
            .map(ExprKind::Vector)
            .parse(Tokens(rest))?,
        Some((Kind::Symbol('{', _), _)) => block.map(Box::new).map(ExprKind::Block).parse(input)?,
        Some((Kind::Ident(word), rest)) if word == "if" => branches(Tokens(rest))?,
        _ => named(input)?,
    };
    Ok((rest, Expr { span: here(input), kind }))
}

/// What follows an `if`.
fn branches(mut input: Tokens<'_>) -> Parsed<'_, ExprKind> {
    let fix = "write `if condition { value } else { value }`; both arms are needed";
    let mut arms = Vec::new();
    loop {
        let (rest, (condition, arm, _)) = (
            expect(OPERAND, any),
            expect(("`{`", fix), block),
            expect(("`else`", fix), keyword("else")),
        )
            .parse(input)?;
        arms.push((condition, arm));
        let Ok((rest, _)) = keyword("if")(rest) else {
            let (rest, last) = expect(("`{` or `if`", fix), block)(rest)?;
            return Ok((rest, ExprKind::If(arms, Box::new(last))));
        };
        input = rest;
    }
}

/// A variable, a call or a determinant.
fn named(input: Tokens<'_>) -> Parsed<'_, ExprKind> {
    let (rest, path) = path(input)?;
    let name = &path.name;
    let unsupported = match name.to_string().as_str() {
        "for" | "while" | "loop" => Some((
            "a definition has no loops".into(),
            "write the terms out, or use `dot`; to add up many calls, use the definition's `sum`",
        )),
        "match" | "return" | "unsafe" => Some((
            format!("`{name}` is not supported"),
            "a body is one expression, in which `if … else` chooses between values",
        )),
        _ => None,
    };
    if let Some((cause, fix)) = unsupported {
        return Err(fatal(mistake(name.span(), cause, fix)));
    }
    if let Ok((rest, _)) = symbol("(")(rest) {
        let (rest, arguments) = terminated(opt(list), closer(")")).parse(rest)?;
        return Ok((rest, ExprKind::Call(Box::new(path), arguments.unwrap_or_default())));
    }
    for (opener, closing) in [("[", "]"), ("(", ")"), ("{", "}")] {
        let Ok((rest, _)) = (symbol("!"), symbol(opener)).parse(rest) else { continue };
        if name != "det" {
            let cause = format!("unknown macro `{name}!`");
            return Err(fatal(mistake(name.span(), cause, "the only macro is `det!`")));
        }
        let rows = terminated(separated_list1(symbol(";"), list), opt(symbol(";")));
        return terminated(expect(OPERAND, rows), closer(closing))
            .map(ExprKind::Determinant)
            .parse(rest);
    }
    Ok((rest, ExprKind::Name(Box::new(path))))
}

fn list(input: Tokens<'_>) -> Parsed<'_, Vec<Expr>> {
    terminated(separated_list1(symbol(","), any), opt(symbol(","))).parse(input)
}

fn closer<'t>(bracket: &'static str) -> impl FnMut(Tokens<'t>) -> Parsed<'t, Span> {
    let fix = "put `,` between entries, `;` between the rows of `det!`, and `*` between factors";
    expect(("an operator or a closing bracket", fix), symbol(bracket))
}
