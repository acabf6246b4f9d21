//! A place in a list of tokens, which the rules of the grammar advance.
//!
//! The rules are plain recursive descent. Every user of the macro compiles them, and a library of
//! combinators added a fifth to that build.

use proc_macro2::{Group, Ident, Literal, Spacing, Span};

use super::tokens::{Kind, Token, flatten};
use crate::error::{Error, Result, mistake};
use crate::limits;

/// What may stand at a place, and the fix for anything else.
pub type Wanted = (&'static str, &'static str);

/// A method that returns `None` has not moved it. A copy looks ahead.
#[derive(Clone, Copy)]
pub struct Cursor<'t> {
    rest: &'t [Token],
    /// The expressions that are open here.
    depth: usize,
}

/// Runs `rule` on all of `block`. `end` describes what else may stand where it stops.
pub fn whole<T>(block: &Group, end: Wanted, rule: fn(&mut Cursor<'_>) -> Result<T>) -> Result<T> {
    let tokens = flatten(block)?;
    let mut input = Cursor { rest: &tokens, depth: 0 };
    let found = rule(&mut input)?;
    if matches!(input.peek(), Kind::End) { Ok(found) } else { Err(input.expected(end)) }
}

impl<'t> Cursor<'t> {
    /// Runs a rule that may recurse. An `if` in a condition nests without a bracket, so the brackets
    /// alone do not bound the stack.
    pub fn nested<T>(&mut self, rule: fn(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth > limits::NESTING {
            let cause = format!("conditions and brackets nest more than {} deep", limits::NESTING);
            return Err(mistake(self.here(), cause, "name the inner parts with `let`"));
        }
        self.depth += 1;
        let found = rule(self);
        self.depth -= 1;
        found
    }

    pub fn peek(self) -> &'t Kind {
        self.rest.first().map_or(&Kind::End, |token| &token.kind)
    }

    pub fn here(self) -> Span {
        self.rest.first().map_or_else(Span::call_site, |token| token.span)
    }

    /// Passes the next token, and gives its place.
    pub fn skip(&mut self) -> Span {
        let span = self.here();
        self.rest = self.rest.get(1..).unwrap_or_default();
        span
    }

    /// The punctuation or bracket `text`.
    pub fn symbol(&mut self, text: &str) -> Option<Span> {
        let (head, rest) = self.rest.split_at_checked(text.len())?;
        for (index, expected) in text.char_indices() {
            let Kind::Symbol(found, spacing) = head[index].kind else { return None };
            if found != expected || (spacing == Spacing::Alone && index + 1 < text.len()) {
                return None;
            }
        }
        let span = self.here();
        self.rest = rest;
        Some(span)
    }

    pub fn accept(&mut self, text: &str) -> bool {
        self.symbol(text).is_some()
    }

    pub fn is_at(mut self, text: &str) -> bool {
        self.accept(text)
    }

    /// Passes `text` as often as it stands here.
    pub fn count(&mut self, text: &str) -> usize {
        let mut count = 0;
        while self.accept(text) {
            count += 1;
        }
        count
    }

    /// The meaning of the first of `choices` that stands here.
    pub fn one_of<T: Copy>(&mut self, choices: &[(&str, T)]) -> Option<(T, Span)> {
        for &(text, meaning) in choices {
            if let Some(span) = self.symbol(text) {
                return Some((meaning, span));
            }
        }
        None
    }

    pub fn keyword(&mut self, word: &str) -> Option<Span> {
        matches!(self.peek(), Kind::Ident(found) if found == word).then(|| self.skip())
    }

    pub fn name(&mut self) -> Option<Ident> {
        let Kind::Ident(name) = self.peek() else { return None };
        self.skip();
        Some(name.clone())
    }

    pub fn literal(&mut self) -> Option<(&'t Literal, Span)> {
        let Kind::Literal(literal) = self.peek() else { return None };
        Some((literal, self.skip()))
    }

    /// Goes back if `rule` does not apply.
    pub fn attempt<T>(&mut self, rule: fn(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        let found = rule(&mut ahead)?;
        *self = ahead;
        Some(found)
    }

    pub fn require(&mut self, text: &str, wanted: Wanted) -> Result<Span> {
        self.symbol(text).ok_or_else(|| self.expected(wanted))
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
