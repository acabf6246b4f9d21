//! The input that nom's combinators advance, and the rules for single tokens.

use std::iter::Enumerate;
use std::slice::Iter;

use nom::error::{ErrorKind, ParseError};
use nom::{Err, Needed, Parser};
use proc_macro2::{Group, Ident, Literal, Spacing, Span};

use crate::error::{Error, Result, mistake};
use crate::limits;
use crate::syntax::tokens::{Kind, Token, flatten};

/// The tokens that remain, and what the rules around them allow.
#[derive(Clone, Copy)]
pub struct Input<'t> {
    pub rest: &'t [Token],
    pub context: Context,
}

#[derive(Clone, Copy, Default)]
pub struct Context {
    /// The expressions and patterns that are open here.
    depth: usize,
    /// Whether a `{` after a name opens the block of an `if`, a `for` or a `match`, and not a struct.
    pub is_before_block: bool,
    /// Outside a loop, a file may use `break` and `continue` as names.
    pub is_in_loop: bool,
}

impl Context {
    pub fn with(self, is_before_block: bool) -> Self {
        Self { is_before_block, ..self }
    }
}

/// `None` means that a rule does not apply here, and another may.
pub struct Refusal(Option<Error>);

pub type Parsed<'t, T> = nom::IResult<Input<'t>, T, Refusal>;

/// Rules are passed as pointers where that is easy. Every user of the macro compiles each instance
/// of a combinator, and pointers keep those few.
pub type Rule<T> = for<'t> fn(Input<'t>) -> Parsed<'t, T>;

/// What may stand at a place, and the fix for anything else.
pub type Wanted = (&'static str, &'static str);

pub const NO_MATCH: Err<Refusal> = Err::Error(Refusal(None));

/// Runs `rule` on all of `block`. `end` describes what else may stand where it stops.
pub fn whole<T>(block: &Group, end: Wanted, rule: Rule<T>) -> Result<T> {
    let tokens = flatten(block)?;
    let input = Input { rest: &tokens, context: Context::default() };
    match rule(input) {
        Ok((rest, found)) if matches!(rest.peek(), Kind::End) => Ok(found),
        Ok((rest, _)) => Err(rest.expected(end)),
        Err(Err::Failure(Refusal(Some(error)))) => Err(error),
        Err(_) => Err(input.expected(end)),
    }
}

/// A mistake, after which no other rule is tried.
pub fn fatal(error: Error) -> Err<Refusal> {
    Err::Failure(Refusal(Some(error)))
}

pub fn refuse<'t, T>(span: Span, cause: &str, fix: &str) -> Parsed<'t, T> {
    Err(fatal(mistake(span, cause, fix)))
}

impl<'t> Input<'t> {
    pub fn peek(self) -> &'t Kind {
        self.rest.first().map_or(&Kind::End, |token| &token.kind)
    }

    pub fn here(self) -> Span {
        self.rest.first().map_or_else(Span::call_site, |token| token.span)
    }

    pub fn after(self, count: usize) -> Self {
        Self { rest: self.rest.get(count..).unwrap_or_default(), ..self }
    }

    /// Whether the punctuation, the bracket or the word `text` stands here.
    pub fn is_at(self, text: &str) -> bool {
        if let Kind::Ident(word) = self.peek() {
            return word == text;
        }
        let Some(head) = self.rest.get(..text.len()) else { return false };
        head.iter().zip(text.char_indices()).all(|(token, (index, expected))| {
            matches!(token.kind, Kind::Symbol(found, spacing)
                if found == expected && (spacing == Spacing::Joint || index + 1 == text.len()))
        })
    }

    /// Runs a rule that may recurse, in another context. An `if` in a condition nests without a
    /// bracket, so the brackets alone do not bound the stack.
    pub fn nested<T>(self, context: Context, rule: Rule<T>) -> Parsed<'t, T> {
        if self.context.depth > limits::NESTING {
            let cause = format!("conditions and brackets nest more than {} deep", limits::NESTING);
            return refuse(self.here(), &cause, "name the inner parts with `let`");
        }
        let context = Context { depth: self.context.depth + 1, ..context };
        let (rest, found) = rule(Self { context, ..self })?;
        Ok((Self { context: self.context, ..rest }, found))
    }

    /// Turns a rule that does not apply here into a mistake.
    pub fn expect<T>(self, wanted: Wanted, rule: Rule<T>) -> Parsed<'t, T> {
        match rule(self) {
            Err(Err::Error(_)) => Err(fatal(self.expected(wanted))),
            found => found,
        }
    }

    /// The input after `text`, which must stand here.
    pub fn require(
        self,
        text: &'static str,
        wanted: Wanted,
    ) -> std::result::Result<Self, Err<Refusal>> {
        self.past(text).ok_or_else(|| fatal(self.expected(wanted)))
    }

    /// The input after `text`, if that stands here.
    pub fn past(self, text: &str) -> Option<Self> {
        let is_word = matches!(self.peek(), Kind::Ident(_));
        self.is_at(text).then(|| self.after(if is_word { 1 } else { text.len() }))
    }

    pub fn expected(self, (expected, fix): Wanted) -> Error {
        let found = match self.peek() {
            Kind::Ident(ident) => format!("`{ident}`"),
            Kind::Literal(literal) => format!("`{literal}`"),
            Kind::Symbol(symbol, _) => format!("`{symbol}`"),
            Kind::End => "the end of the body".into(),
        };
        mistake(self.here(), format!("expected {expected}, found {found}"), fix)
    }
}

/// The rule for this punctuation, bracket or keyword. It gives the place.
#[derive(Clone, Copy)]
pub struct Text(pub &'static str);

impl<'t> Parser<Input<'t>> for Text {
    type Output = Span;
    type Error = Refusal;

    fn process<M: nom::OutputMode>(
        &mut self,
        input: Input<'t>,
    ) -> nom::PResult<M, Input<'t>, Span, Refusal> {
        use nom::Mode;
        match input.past(self.0) {
            Some(rest) => Ok((rest, M::Output::bind(|| input.here()))),
            None => Err(Err::Error(M::Error::bind(|| Refusal(None)))),
        }
    }
}

pub fn name(input: Input<'_>) -> Parsed<'_, Ident> {
    let Kind::Ident(name) = input.peek() else { return Err(NO_MATCH) };
    Ok((input.after(1), name.clone()))
}

pub fn literal(input: Input<'_>) -> Parsed<'_, Literal> {
    let Kind::Literal(literal) = input.peek() else { return Err(NO_MATCH) };
    Ok((input.after(1), literal.clone()))
}

/// Passes tokens up to one of `stops`, or to a bracket that closes what was opened before them.
/// With `has_angles`, what stands between `<` and `>` counts as bracketed too.
pub fn skip_to<'t>(mut input: Input<'t>, stops: &[&str], has_angles: bool) -> Input<'t> {
    let mut depth = 0_usize;
    loop {
        if input.is_at("->") {
            input = input.after(2);
        }
        if depth == 0 && stops.iter().any(|stop| input.is_at(stop)) {
            return input;
        }
        match input.peek() {
            Kind::Symbol('(' | '[' | '{', _) => depth += 1,
            Kind::Symbol('<', _) if has_angles => depth += 1,
            Kind::Symbol('>', _) if !has_angles => {}
            Kind::Symbol(')' | ']' | '}' | '>', _) if depth > 0 => depth -= 1,
            Kind::Symbol(')' | ']' | '}' | '>', _) | Kind::End => return input,
            _ => {}
        }
        input = input.after(1);
    }
}

impl ParseError<Input<'_>> for Refusal {
    fn from_error_kind(_: Input<'_>, _: ErrorKind) -> Self {
        Self(None)
    }

    fn append(_: Input<'_>, _: ErrorKind, other: Self) -> Self {
        other
    }
}

impl<'t> nom::Input for Input<'t> {
    type Item = &'t Token;
    type Iter = Iter<'t, Token>;
    type IterIndices = Enumerate<Self::Iter>;

    fn input_len(&self) -> usize {
        self.rest.len()
    }

    fn take(&self, count: usize) -> Self {
        Self { rest: &self.rest[..count], ..*self }
    }

    fn take_from(&self, count: usize) -> Self {
        self.after(count)
    }

    fn take_split(&self, count: usize) -> (Self, Self) {
        (self.after(count), self.take(count))
    }

    fn position<P: Fn(Self::Item) -> bool>(&self, test: P) -> Option<usize> {
        self.rest.iter().position(test)
    }

    fn iter_elements(&self) -> Self::Iter {
        self.rest.iter()
    }

    fn iter_indices(&self) -> Self::IterIndices {
        self.rest.iter().enumerate()
    }

    fn slice_index(&self, count: usize) -> std::result::Result<usize, Needed> {
        if count <= self.rest.len() { Ok(count) } else { Err(Needed::new(count - self.rest.len())) }
    }
}
