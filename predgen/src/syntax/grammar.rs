//! The grammar of a body.
//!
//! ```text
//! body     = { "let" name "=" sum ";" } sum [ relation sum ]
//! sum      = product { ("+" | "-") product }
//! product  = signed { ("*" | "/") signed }
//! signed   = { "-" } suffixed
//! suffixed = atom { "." axis | "[" n "]" | ".powi(" n ")" } [ "^" n ]
//! atom     = number | name | name "(" list ")" | "(" sum ")" | "[" list "]"
//!          | "det![" list { ";" list } "]"
//! ```

use nom::branch::alt;
use nom::combinator::opt;
use nom::error::{ErrorKind, ParseError};
use nom::multi::{many0, many0_count, separated_list1};
use nom::sequence::{preceded, terminated};
use nom::{Err, Parser};
use proc_macro2::{Group, Ident, Spacing, Span};

use super::ast::{AXIS_NAMES, Body, Expr, ExprKind, Operator, Relation, Suffix};
use super::literal;
use super::tokens::{Kind, Tokens, flatten};
use crate::error::{Error, Result, mistake};

/// `None` means that a rule does not apply here, and another may.
struct Failure(Option<Error>);

impl ParseError<Tokens<'_>> for Failure {
    fn from_error_kind(_: Tokens<'_>, _: ErrorKind) -> Self {
        Self(None)
    }

    fn append(_: Tokens<'_>, _: ErrorKind, other: Self) -> Self {
        other
    }
}

type Parsed<'t, T> = nom::IResult<Tokens<'t>, T, Failure>;

const NO_MATCH: Err<Failure> = Err::Error(Failure(None));

const OPERAND: (&str, &str) =
    ("an expression", "use numbers, names, `+ - * / ^`, `[…]`, `dot`, `cross`, `norm2` and `det!`");

pub fn parse(block: &Group) -> Result<Body> {
    match body(Tokens(&flatten(block)?)) {
        Ok((_, body)) => Ok(body),
        Err(Err::Failure(Failure(Some(error)))) => Err(error),
        Err(_) => Err(mistake(block.span(), "expected an expression", OPERAND.1)),
    }
}

fn fatal(error: Error) -> Err<Failure> {
    Err::Failure(Failure(Some(error)))
}

fn here(input: Tokens<'_>) -> Span {
    input.0.first().map_or_else(Span::call_site, |token| token.span)
}

/// One token that `accept` takes.
fn token<'t, T>(
    accept: impl Fn(&'t Kind) -> Option<T>,
) -> impl Fn(Tokens<'t>) -> Parsed<'t, (T, Span)> {
    move |input| {
        let (first, rest) = input.0.split_first().ok_or(NO_MATCH)?;
        Ok((Tokens(rest), (accept(&first.kind).ok_or(NO_MATCH)?, first.span)))
    }
}

/// The punctuation or bracket `text`.
fn symbol<'t>(text: &'static str) -> impl Fn(Tokens<'t>) -> Parsed<'t, Span> {
    move |input| {
        let (head, rest) = input.0.split_at_checked(text.len()).ok_or(NO_MATCH)?;
        let matches = head.iter().zip(text.char_indices()).all(|(token, (index, expected))| {
            matches!(token.kind, Kind::Symbol(found, spacing)
                if found == expected && (spacing == Spacing::Joint || index + 1 == text.len()))
        });
        if matches { Ok((Tokens(rest), here(input))) } else { Err(NO_MATCH) }
    }
}

fn name(input: Tokens<'_>) -> Parsed<'_, Ident> {
    let (rest, (ident, _)) =
        token(|kind| if let Kind::Ident(ident) = kind { Some(ident) } else { None })(input)?;
    Ok((rest, ident.clone()))
}

/// Makes a rule that does not apply an error at the token that stopped it.
fn expect<'t, T>(
    (expected, fix): (&'static str, &'static str),
    mut rule: impl Parser<Tokens<'t>, Output = T, Error = Failure>,
) -> impl FnMut(Tokens<'t>) -> Parsed<'t, T> {
    move |input| match rule.parse(input) {
        Err(Err::Error(_)) => {
            let found = match input.0.first().map(|token| &token.kind) {
                Some(Kind::Ident(ident)) => format!("`{ident}`"),
                Some(Kind::Literal(literal)) => format!("`{literal}`"),
                Some(Kind::Symbol(symbol, _)) => format!("`{symbol}`"),
                Some(Kind::End) | None => "the end of the body".into(),
            };
            Err(fatal(mistake(here(input), format!("expected {expected}, found {found}"), fix)))
        }
        result => result,
    }
}

fn body(input: Tokens<'_>) -> Parsed<'_, Body> {
    let end = (
        "an operator or the end of the body",
        "a body is `let` bindings and one last expression, without a `;` after it",
    );
    let (rest, (bindings, result, comparison, _)) = (
        many0(binding),
        expect(OPERAND, sum),
        opt((relation, expect(OPERAND, sum))),
        expect(end, token(|kind| matches!(kind, Kind::End).then_some(()))),
    )
        .parse(input)?;
    let comparison = comparison.map(|((relation, span), right)| (relation, span, right));
    Ok((rest, Body { bindings, result, comparison }))
}

fn binding(input: Tokens<'_>) -> Parsed<'_, (Ident, Expr)> {
    let fix = "write `let name = expression;`, without a type, a pattern or `mut`";
    let (rest, (_, name, _, value, _)) = (
        token(|kind| matches!(kind, Kind::Ident(word) if word == "let").then_some(())),
        expect(("a name", fix), name),
        expect(("`=`", fix), symbol("=")),
        expect(OPERAND, sum),
        expect(("an operator or `;`", fix), symbol(";")),
    )
        .parse(input)?;
    Ok((rest, (name, value)))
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
        return terminated(expect(OPERAND, sum), closer(")")).parse(rest);
    }
    let (rest, kind) = match input.0.split_first().map(|(first, rest)| (&first.kind, rest)) {
        Some((Kind::Literal(text), rest)) => {
            (Tokens(rest), ExprKind::Number(literal::number(text).map_err(fatal)?))
        }
        Some((Kind::Symbol('[', _), rest)) => terminated(expect(OPERAND, list), closer("]"))
            .map(ExprKind::Vector)
            .parse(Tokens(rest))?,
        _ => named(input)?,
    };
    Ok((rest, Expr { span: here(input), kind }))
}

/// A variable, a call or a determinant.
fn named(input: Tokens<'_>) -> Parsed<'_, ExprKind> {
    let (rest, name) = name(input)?;
    if ["if", "match", "for", "while", "loop", "return", "unsafe"].iter().any(|word| name == word) {
        let fix = "a body is one polynomial; branch on its sign in ordinary Rust";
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
    terminated(separated_list1(symbol(","), sum), opt(symbol(","))).parse(input)
}

fn closer<'t>(bracket: &'static str) -> impl FnMut(Tokens<'t>) -> Parsed<'t, Span> {
    let fix = "put `,` between entries, `;` between the rows of `det!`, and `*` between factors";
    expect(("an operator or a closing bracket", fix), symbol(bracket))
}
