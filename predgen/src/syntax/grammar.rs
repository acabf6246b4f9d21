//! The grammar of a body.
//!
//! ```text
//! body     = { "let" name "=" any ";" } any
//! any      = all { "||" all }
//! all      = compared { "&&" compared }
//! compared = sum [ relation sum ]
//! sum      = product { ("+" | "-") product }
//! product  = signed { ("*" | "/") signed }
//! signed   = { "-" } suffixed | { "!" } suffixed
//! suffixed = atom { "." axis | "[" n "]" | ".powi(" n ")" } [ "^" n ]
//! atom     = number | name | name "(" list ")" | "(" any ")" | "[" list "]" | block
//!          | "det![" list { ";" list } "]" | "if" any block { "else" "if" any block } "else" block
//! block    = "{" body "}"
//! ```

use nom::branch::alt;
use nom::combinator::opt;
use nom::multi::{many0, many0_count, separated_list1};
use nom::sequence::{preceded, terminated};
use nom::{Err, Parser};
use proc_macro2::{Group, Ident, Span};

use super::ast::{AXIS_NAMES, Body, Connective, Expr, ExprKind, Operator, Relation, Suffix};
use super::literal;
use super::rules::{Failure, Parsed, expect, fatal, here, keyword, name, symbol, token};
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
    let end = expect(END, token(|kind| matches!(kind, Kind::End).then_some(())));
    match terminated(body, end).parse(Tokens(&tokens)) {
        Ok((_, body)) => Ok(body),
        Err(Err::Failure(Failure(Some(error)))) => Err(error),
        Err(_) => Err(mistake(block.span(), "expected an expression", OPERAND.1)),
    }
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
    let (rest, (bindings, result)) = (many0(binding), expect(OPERAND, any)).parse(input)?;
    Ok((rest, Body { bindings, result }))
}

fn block(input: Tokens<'_>) -> Parsed<'_, Body> {
    preceded(symbol("{"), terminated(body, expect(END, symbol("}")))).parse(input)
}

fn binding(input: Tokens<'_>) -> Parsed<'_, (Ident, Expr)> {
    let fix = "write `let name = expression;`, without a type, a pattern or `mut`";
    let (rest, (_, name, _, value, _)) = (
        keyword("let"),
        expect(("a name", fix), name),
        expect(("`=`", fix), symbol("=")),
        expect(OPERAND, any),
        expect(("an operator or `;`", fix), symbol(";")),
    )
        .parse(input)?;
    Ok((rest, (name, value)))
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

fn signed(input: Tokens<'_>) -> Parsed<'_, Expr> {
    let (rest, bangs) = many0_count(symbol("!")).parse(input)?;
    if bangs > 0 {
        let (rest, operand) = expect(OPERAND, suffixed)(rest)?;
        let not = |inner| Expr { span: here(input), kind: ExprKind::Not(Box::new(inner)) };
        // Two are kept for an even count, so that the operand must still be a condition.
        return Ok((rest, if bangs % 2 == 1 { not(operand) } else { not(not(operand)) }));
    }
    let (rest, minuses) = many0_count(symbol("-")).parse(input)?;
    let (rest, expr) = if minuses == 0 { suffixed(rest) } else { expect(OPERAND, suffixed)(rest) }?;
    if minuses % 2 == 0 {
        return Ok((rest, expr));
    }
    Ok((rest, Expr { span: here(input), kind: ExprKind::Negation(Box::new(expr)) }))
}

fn suffixed(input: Tokens<'_>) -> Parsed<'_, Expr> {
    let (rest, base) = atom(input)?;
    let (rest, suffixes) = suffixes(rest)?;
    if suffixes.is_empty() {
        return Ok((rest, base));
    }
    Ok((rest, Expr { span: base.span, kind: ExprKind::Suffixed(Box::new(base), suffixes) }))
}

fn suffixes(input: Tokens<'_>) -> Parsed<'_, Vec<(Suffix, Span)>> {
    let (rest, mut suffixes) = many0(alt((member, index))).parse(input)?;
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

fn exponent(input: Tokens<'_>) -> Parsed<'_, (Suffix, Span)> {
    let wanted =
        ("a whole number", "an exponent is a literal such as `2`; divide for a negative one");
    expect(wanted, natural).map(|(power, span)| (Suffix::Power(power), span)).parse(input)
}

fn index(input: Tokens<'_>) -> Parsed<'_, (Suffix, Span)> {
    let fix = "an index is a literal, as in `p[0]`";
    let inside =
        terminated(expect(("a whole number", fix), natural), expect(("`]`", fix), symbol("]")));
    preceded(symbol("["), inside).map(|(at, span)| (Suffix::Index(at as usize), span)).parse(input)
}

fn member(input: Tokens<'_>) -> Parsed<'_, (Suffix, Span)> {
    let fix = "a vector has `.x`, `.y`, `.z`, `.w` and `[i]`; a scalar has `.powi(n)`";
    let (rest, member) = preceded(symbol("."), expect(("a field", fix), name)).parse(input)?;
    if member == "powi" {
        let inside = terminated(exponent, expect(("`)`", fix), symbol(")")));
        return preceded(expect(("`(`", fix), symbol("(")), inside).parse(rest);
    }
    match AXIS_NAMES.iter().position(|axis| member == axis) {
        Some(axis) => Ok((rest, (Suffix::Field(axis), member.span()))),
        None => Err(fatal(mistake(member.span(), format!("unknown member `{member}`"), fix))),
    }
}

fn atom(input: Tokens<'_>) -> Parsed<'_, Expr> {
    if let Ok((rest, _)) = symbol("(")(input) {
        return terminated(expect(OPERAND, any), closer(")")).parse(rest);
    }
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
    let (rest, name) = name(input)?;
    if ["match", "for", "while", "loop", "return", "unsafe"].iter().any(|word| name == word) {
        let fix = "a body is one expression, in which `if … else` chooses between values";
        return Err(fatal(mistake(name.span(), format!("`{name}` is not supported"), fix)));
    }
    if let Ok((rest, _)) = symbol("(")(rest) {
        let (rest, arguments) = terminated(opt(list), closer(")")).parse(rest)?;
        return Ok((rest, ExprKind::Call(name, arguments.unwrap_or_default())));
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
    Ok((rest, ExprKind::Name(name)))
}

fn list(input: Tokens<'_>) -> Parsed<'_, Vec<Expr>> {
    terminated(separated_list1(symbol(","), any), opt(symbol(","))).parse(input)
}

fn closer<'t>(bracket: &'static str) -> impl FnMut(Tokens<'t>) -> Parsed<'t, Span> {
    let fix = "put `,` between entries, `;` between the rows of `det!`, and `*` between factors";
    expect(("an operator or a closing bracket", fix), symbol(bracket))
}
