//! What the rules of the grammar are made of: tokens, and errors at them.

use nom::error::{ErrorKind, ParseError};
use nom::{Err, Parser};
use proc_macro2::{Ident, Spacing, Span};

use super::tokens::{Kind, Token, Tokens};
use crate::error::{Error, mistake};

/// `None` means that a rule does not apply here, and another may.
pub struct Failure(pub Option<Error>);

impl ParseError<Tokens<'_>> for Failure {
    fn from_error_kind(_: Tokens<'_>, _: ErrorKind) -> Self {
        Self(None)
    }

    fn append(_: Tokens<'_>, _: ErrorKind, other: Self) -> Self {
        other
    }
}

pub type Parsed<'t, T> = nom::IResult<Tokens<'t>, T, Failure>;

const NO_MATCH: Err<Failure> = Err::Error(Failure(None));

pub fn fatal(error: Error) -> Err<Failure> {
    Err::Failure(Failure(Some(error)))
}

pub fn here(input: Tokens<'_>) -> Span {
    input.0.first().map_or_else(Span::call_site, |token| token.span)
}

/// One token that `accept` takes.
pub fn token<'t, T>(
    accept: impl Fn(&'t Kind) -> Option<T>,
) -> impl Fn(Tokens<'t>) -> Parsed<'t, (T, Span)> {
    move |input| {
        let (first, rest) = input.0.split_first().ok_or(NO_MATCH)?;
        Ok((Tokens(rest), (accept(&first.kind).ok_or(NO_MATCH)?, first.span)))
    }
}

/// The punctuation or bracket `text`.
pub fn symbol<'t>(text: &'static str) -> impl Fn(Tokens<'t>) -> Parsed<'t, Span> {
    move |input| {
        let (head, rest) = input.0.split_at_checked(text.len()).ok_or(NO_MATCH)?;
        let matches = head.iter().zip(text.char_indices()).all(|(token, (index, expected))| {
            matches!(token.kind, Kind::Symbol(found, spacing)
                if found == expected && (spacing == Spacing::Joint || index + 1 == text.len()))
        });
        if matches { Ok((Tokens(rest), here(input))) } else { Err(NO_MATCH) }
    }
}

pub fn name(input: Tokens<'_>) -> Parsed<'_, Ident> {
    let (rest, (ident, _)) =
        token(|kind| if let Kind::Ident(ident) = kind { Some(ident) } else { None })(input)?;
    Ok((rest, ident.clone()))
}

/// Makes a rule that does not apply an error at the token that stopped it.
pub fn expect<'t, T>(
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

pub fn keyword<'t>(word: &'static str) -> impl Fn(Tokens<'t>) -> Parsed<'t, ((), Span)> {
    token(move |kind| matches!(kind, Kind::Ident(found) if found == word).then_some(()))
}

/// Runs `rule` on all of `tokens`. `end` describes what else may stand where it stops.
pub fn whole<'t, T>(
    tokens: &'t [Token],
    end: (&'static str, &'static str),
    rule: fn(Tokens<'t>) -> Parsed<'t, T>,
) -> Result<T, Error> {
    let last = expect(end, token(|kind| matches!(kind, Kind::End).then_some(())));
    match (rule, last).parse(Tokens(tokens)) {
        Ok((_, (found, _))) => Ok(found),
        Err(Err::Failure(Failure(Some(error)))) => Err(error),
        Err(_) => Err(mistake(here(Tokens(tokens)), "this is incomplete", end.1)),
    }
}
