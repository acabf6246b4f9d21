//! The values of a pasted array, each with how closely it follows the one before.

use crate::error::{Doubt, Doubts, RowError, place};
use crate::number::is_number;
use crate::tokens::{CLOSERS, Kind, OPENERS, Token, tokens};

/// What lies between two values. Rows are cut at the weakest joints.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Joint {
    /// The brackets that hold both.
    pub depth: usize,
    /// Whether neither a line end nor a semicolon parts them.
    pub is_unbroken: bool,
}

#[derive(Clone, Copy)]
pub struct Entry<'t> {
    pub text: &'t str,
    /// Its name in an object, as in `"x": 1`.
    pub key: Option<&'t str>,
    /// The name of the innermost named array around it.
    pub array: Option<&'t str>,
    pub depth: usize,
    pub joint: Joint,
}

pub struct Array<'t> {
    /// The lines before the array.
    pub titles: &'t str,
    pub entries: Vec<Entry<'t>>,
    pub has_semicolons: bool,
    /// Whether some bracket is closed on a later line.
    pub spans_lines: bool,
}

impl<'t> Array<'t> {
    /// `None` unless `source` ends with a bracket, and most of its numbers are in lists.
    pub fn find(source: &'t str, doubts: &Doubts) -> Option<Self> {
        // This spares ordinary tables, however large, from being cut into tokens.
        let last = source
            .lines()
            .rev()
            .map(crate::comments::without_comment)
            .find(|line| line.contains(|c: char| !c.is_whitespace() && c != ';'));
        last.filter(|line| line.contains(CLOSERS) && source.contains(OPENERS))?;
        let tokens = tokens(source);
        let first = first_list(&tokens)?;
        let start = tokens[..first].iter().rposition(|token| token.kind == Kind::LineEnd);
        let titles = &source[..start.map_or(0, |end| place(source, tokens[end].text).end)];
        let mut array =
            Self { titles, entries: Vec::new(), has_semicolons: false, spans_lines: false };
        if let Some(bracket) = array.collect(&tokens[start.unwrap_or(0)..]) {
            let cause = format!("`{bracket}` is never closed, so the file may be cut short");
            doubts.raise(Doubt::Unclosed, || RowError::new(source, bracket, cause));
        }
        Some(array)
    }

    /// Returns a bracket that is left open.
    fn collect(&mut self, tokens: &[Token<'t>]) -> Option<&'t str> {
        // Each open bracket, with the name of its array.
        let mut open: Vec<(&str, Option<&str>)> = Vec::new();
        let (mut key, mut joint) = (None, Joint { depth: 0, is_unbroken: false });
        for (at, &Token { kind, text }) in tokens.iter().enumerate() {
            let next = tokens.get(at + 1);
            let array = open.last().and_then(|&(_, name)| name);
            let mut push = |text, key| {
                let depth = open.len();
                self.entries.push(Entry { text, key, array, depth, joint });
                joint = Joint { depth, is_unbroken: true };
            };
            match kind {
                Kind::Value if open.is_empty() && is_label(&tokens[at..]) => {}
                Kind::Value => push(text, key.take()),
                Kind::Comma if next.is_some_and(|next| next.kind == Kind::Comma) => {
                    push(&text[1..], None);
                }
                Kind::Comma | Kind::Function => {}
                Kind::Key => key = Some(text),
                Kind::Open => {
                    // `A = (0, 0)` names a point, and `x = (0, 1)` a column.
                    let is_point = text == "(" && next.is_some_and(|next| is_number(next.text));
                    let name = key.take().filter(|name| !is_point || matches!(*name, "x" | "X"));
                    open.push((text, name.or(array)));
                }
                Kind::Close => {
                    open.pop();
                    joint.depth = joint.depth.min(open.len());
                }
                Kind::Semicolon | Kind::LineEnd => {
                    joint.is_unbroken = false;
                    self.has_semicolons |= kind == Kind::Semicolon && !open.is_empty();
                    self.spans_lines |= kind == Kind::LineEnd && !open.is_empty();
                }
            }
        }
        open.first().map(|&(bracket, _)| bracket)
    }
}

/// Whether a few words lead up to a bracket, as in `>>> const points = [`.
fn is_label(tokens: &[Token<'_>]) -> bool {
    let is_word = |token: &Token<'_>| {
        token.text.starts_with(|c: char| c.is_alphabetic() || c == '>') && !is_number(token.text)
    };
    let end = tokens.iter().take(8).find(|token| !is_word(token));
    is_word(&tokens[0]) && end.is_some_and(|token| token.kind == Kind::Open)
}

/// The first outermost bracket with several numbers in it, if such brackets hold most numbers.
fn first_list(tokens: &[Token<'_>]) -> Option<usize> {
    let (mut first, mut opener, mut depth) = (None, 0, 0_usize);
    let (mut all, mut listed, mut in_this_list) = (0, 0, 0);
    for (at, token) in tokens.iter().enumerate() {
        match token.kind {
            Kind::Open if depth == 0 => (opener, depth, in_this_list) = (at, 1, 0),
            Kind::Open => depth += 1,
            Kind::Close => depth = depth.saturating_sub(1),
            Kind::Value if is_number(token.text) => {
                all += 1;
                in_this_list += usize::from(depth > 0);
                if depth > 0 && in_this_list > 1 {
                    listed += if in_this_list == 2 { 2 } else { 1 };
                    first = first.or(Some(opener));
                }
            }
            _ => {}
        }
    }
    first.filter(|_| 2 * listed > all)
}
