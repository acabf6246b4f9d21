//! The tokens of an array, as JSON, Python, MATLAB, Julia or C write one.

use crate::comments::without_comment;
use crate::number::is_number;

pub const OPENERS: [char; 3] = ['[', '(', '{'];
pub const CLOSERS: [char; 3] = [']', ')', '}'];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Open,
    Close,
    Comma,
    Semicolon,
    LineEnd,
    /// A word before `:` or `=`.
    Key,
    /// A word that touches an opening bracket, as `array` in `array([…])`.
    Function,
    Value,
}

#[derive(Clone, Copy)]
pub struct Token<'t> {
    pub kind: Kind,
    /// A slice of the source, without quotes.
    pub text: &'t str,
}

pub fn tokens(source: &str) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    for line in source.split('\n') {
        let (mut rest, start) = (without_comment(line), tokens.len());
        loop {
            rest = rest.trim_start_matches(|c: char| is_blank(c) || c == ':' || c == '=');
            if rest.is_empty() || rest.starts_with('%') {
                break;
            }
            let token;
            (token, rest) = next(rest);
            tokens.push(token);
        }
        // After other tokens, this is how MATLAB continues a line.
        if tokens.len() > start + 1 && tokens[tokens.len() - 1].text == "..." {
            tokens.pop();
        } else {
            tokens.push(Token { kind: Kind::LineEnd, text: &line[line.len()..] });
        }
    }
    tokens
}

fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{feff}' | '\u{200b}')
}

/// The token that `text` starts with, and what follows it.
fn next(text: &str) -> (Token<'_>, &str) {
    let mark = match text.as_bytes()[0] {
        b'(' if lone_number(text).is_some() => None,
        b'[' | b'(' | b'{' => Some(Kind::Open),
        b']' | b')' | b'}' => Some(Kind::Close),
        b',' | b'|' => Some(Kind::Comma),
        b';' => Some(Kind::Semicolon),
        _ => None,
    };
    if let Some(kind) = mark {
        return (Token { kind, text: &text[..1] }, &text[1..]);
    }
    let (word, rest) = string(text).unwrap_or_else(|| word(text));
    let kind = if rest.trim_start().starts_with([':', '=']) {
        Kind::Key
    } else if rest.starts_with(OPENERS) && word.starts_with(char::is_alphabetic) {
        Kind::Function
    } else {
        Kind::Value
    };
    (Token { kind, text: word }, rest)
}

fn string(text: &str) -> Option<(&str, &str)> {
    let quote = text.chars().next().filter(|c| matches!(c, '"' | '\''))?;
    let mut is_escaped = false;
    text[1..].split_once(|character| {
        let is_end = character == quote && !is_escaped;
        is_escaped = character == '\\' && !is_escaped;
        is_end
    })
}

/// A word takes in the sizes of `p[3][2]`, and the argument of `sqrt(2)`, which is then no number.
fn word(text: &str) -> (&str, &str) {
    let ends = |c: char| is_blank(c) || "[](){},|;:=".contains(c);
    let (name, mut rest) = text.split_at(text.find(ends).unwrap_or(text.len()));
    if let Some((number, after)) = lone_number(rest) {
        if ["np.float", "np.int", "np.uint"].iter().any(|scalar| name.starts_with(scalar)) {
            return (number, after);
        }
        rest = after;
    }
    let digits = |c: char| c.is_ascii_digit();
    while let Some(after) =
        rest.strip_prefix('[').and_then(|size| size.trim_start_matches(digits).strip_prefix(']'))
    {
        rest = after;
    }
    text.split_at(text.len() - rest.len())
}

/// The number in a leading `(5)`, and what follows.
fn lone_number(text: &str) -> Option<(&str, &str)> {
    let inside = text.strip_prefix('(')?;
    let (number, rest) = inside.split_at(inside.find([')', '(', ',', ' '])?);
    Some((number, rest.strip_prefix(')')?)).filter(|_| is_number(number))
}
