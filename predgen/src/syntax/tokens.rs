//! A flat list of tokens that keep their spans.

use proc_macro2::{Delimiter, Group, Ident, Literal, Spacing, Span, TokenStream, TokenTree};

use crate::error::{Result, mistake};
use crate::limits;

pub struct Token {
    pub kind: Kind,
    pub span: Span,
}

pub enum Kind {
    Ident(Ident),
    Literal(Literal),
    /// Punctuation or a bracket, and whether more punctuation follows without a space.
    Symbol(char, Spacing),
    /// Closes every list, so that an error always has a token to point at.
    End,
}

/// Visits every token without recursion; a group gives its two brackets.
///
/// This runs before any recursive parser does, ours or `syn`'s, and refuses what could overflow
/// their stacks.
pub fn walk(stream: TokenStream, most: usize, mut visit: impl FnMut(Token)) -> Result<()> {
    let symbol = |symbol, span| Token { kind: Kind::Symbol(symbol, Spacing::Alone), span };
    let mut open = vec![(stream.into_iter(), None)];
    let mut count = 0;
    while let Some((trees, closer)) = open.last_mut() {
        let token = match trees.next() {
            None => {
                closer.take().map(&mut visit);
                open.pop();
                continue;
            }
            Some(TokenTree::Group(group)) => {
                // A group without delimiters is an expression pasted in by `macro_rules!`.
                let (opener, closer) = match group.delimiter() {
                    Delimiter::Parenthesis | Delimiter::None => ('(', ')'),
                    Delimiter::Bracket => ('[', ']'),
                    Delimiter::Brace => ('{', '}'),
                };
                let (first, last) = (group.span_open(), group.span_close());
                if open.len() > limits::NESTING {
                    let cause = format!("brackets nest more than {} deep", limits::NESTING);
                    return Err(mistake(first, cause, "name the inner parts with `let`"));
                }
                open.push((group.stream().into_iter(), Some(symbol(closer, last))));
                symbol(opener, first)
            }
            Some(TokenTree::Ident(ident)) => Token { span: ident.span(), kind: Kind::Ident(ident) },
            Some(TokenTree::Literal(literal)) => {
                Token { span: literal.span(), kind: Kind::Literal(literal) }
            }
            Some(TokenTree::Punct(punct)) => {
                Token { span: punct.span(), kind: Kind::Symbol(punct.as_char(), punct.spacing()) }
            }
        };
        count += 1;
        if count > most {
            let cause = format!("this is longer than the limit of {most} tokens");
            return Err(mistake(token.span, cause, "shorten it, or split it up"));
        }
        visit(token);
    }
    Ok(())
}

/// The tokens inside `block`, then [`Kind::End`].
pub fn flatten(block: &Group) -> Result<Vec<Token>> {
    let mut tokens = Vec::new();
    walk(block.stream(), limits::TOKENS, |token| tokens.push(token))?;
    tokens.push(Token { kind: Kind::End, span: block.span_close() });
    Ok(tokens)
}

/// Parses a short piece of a signature with `syn`, which recurses on `&&&T` and `A<B<C>>`.
pub fn parse_short<T: syn::parse::Parse>(trees: &[TokenTree]) -> Result<T> {
    let stream: TokenStream = trees.iter().cloned().collect();
    walk(stream.clone(), limits::TYPE_TOKENS, drop)?;
    syn::parse2(stream)
}

pub fn is_punct(tree: &TokenTree, symbol: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == symbol)
}

pub fn is_word(tree: &TokenTree, word: &str) -> bool {
    matches!(tree, TokenTree::Ident(ident) if ident == word)
}

/// Whether the path of the attribute in these brackets starts with the word `name`.
pub fn is_attribute(brackets: &Group, name: &str) -> bool {
    brackets.stream().into_iter().next().is_some_and(|first| is_word(&first, name))
}

/// The non-empty pieces between commas that are outside `<…>`.
pub fn split_at_commas(stream: TokenStream) -> Vec<Vec<TokenTree>> {
    let mut pieces = Vec::new();
    let mut piece = Vec::new();
    let mut depth = 0_usize;
    for tree in stream {
        depth =
            (depth + usize::from(is_punct(&tree, '<'))).saturating_sub(is_punct(&tree, '>').into());
        if depth == 0 && is_punct(&tree, ',') {
            pieces.push(std::mem::take(&mut piece));
        } else {
            piece.push(tree);
        }
    }
    pieces.push(piece);
    pieces.retain(|piece| !piece.is_empty());
    pieces
}
