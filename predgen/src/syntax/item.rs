//! Finds definitions among Rust items, and parses them.
//!
//! Items are cut apart by their tokens alone, so the Rust around a definition is never parsed.

use std::cell::Cell;
use std::rc::Rc;

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use syn::ext::IdentExt;

use super::ast::Body;
use super::grammar;
use super::layout::Named;
use super::options::Options;
use super::signature::{
    Argument, Output, Parameter, Returned, Role, Shape, parameters_of, parse_arguments,
    parse_output,
};
use super::tokens::{is_attribute, is_punct, is_word, parse_short};
use super::types::{Generics, Names};
use crate::error::{Mistakes, Result, mistake};

/// Any Rust item, as tokens.
#[derive(Clone, Default)]
pub struct Item {
    /// The bracket of each outer attribute, except the one that `marker` stands for.
    pub attributes: Vec<Group>,
    pub marker: Option<Marker>,
    pub tokens: Vec<TokenTree>,
}

/// `#[predicate(…)]`, `#[construction(…)]` or `#[formula]`.
#[derive(Clone)]
pub struct Marker {
    pub role: Role,
    pub options: TokenStream,
    pub span: Span,
    /// The attribute's bracket, unless `rustc` has consumed it.
    pub attribute: Option<Group>,
}

/// A function's head, as written.
#[derive(Clone)]
pub struct Header {
    pub attributes: Vec<Group>,
    pub visibility: TokenStream,
    pub name: Ident,
    /// What stands between `<` and `>`.
    pub generics: Vec<TokenTree>,
    pub parameters: Group,
    /// `-> Type`.
    pub output: Vec<TokenTree>,
    /// What follows `where`.
    pub clauses: Vec<TokenTree>,
    pub body: Group,
}

/// A predicate, a construction or a formula.
#[derive(Clone)]
pub struct Definition {
    pub header: Header,
    pub options: Options,
    pub arguments: Vec<Argument>,
    pub parameters: Vec<Parameter>,
    pub output: Output,
    pub returned: Returned,
    /// The `const` parameter, and its value in this instance of the function.
    pub length: Option<(Ident, usize)>,
    /// Whether the bound of each point is written as `Point<N>`, so that it can be opened to `i64`s.
    pub are_points_plain: bool,
    pub body: Rc<Body>,
}

fn group_of(tree: Option<&TokenTree>, delimiter: Delimiter) -> Option<&Group> {
    match tree {
        Some(TokenTree::Group(group)) if group.delimiter() == delimiter => Some(group),
        _ => None,
    }
}

/// Cuts `stream` after each `;`, each `{…}` and each inner attribute.
pub fn split_items(stream: TokenStream) -> Vec<Item> {
    let mut items = Vec::new();
    let mut item = Item::default();
    for tree in stream {
        let bracket = group_of(Some(&tree), Delimiter::Bracket);
        let follows_hash = matches!(item.tokens.as_slice(), [hash] if is_punct(hash, '#'));
        if let Some(attribute) = bracket.filter(|_| follows_hash) {
            item.tokens.clear();
            match Marker::of(attribute) {
                Some(marker) if item.marker.is_none() => item.marker = Some(marker),
                _ => item.attributes.push(attribute.clone()),
            }
            continue;
        }
        let ends_inner_attribute = bracket.is_some()
            && matches!(item.tokens.as_slice(), [hash, bang] if is_punct(hash, '#') && is_punct(bang, '!'));
        let ends = ends_inner_attribute
            || is_punct(&tree, ';')
            || group_of(Some(&tree), Delimiter::Brace).is_some();
        item.tokens.push(tree);
        if ends {
            items.push(std::mem::take(&mut item));
        }
    }
    if item.marker.is_some() || !item.tokens.is_empty() {
        items.push(item);
    }
    items
}

impl Marker {
    /// Recognises the attribute by the last segment of its path.
    fn of(attribute: &Group) -> Option<Self> {
        let trees: Vec<TokenTree> = attribute.stream().into_iter().collect();
        let options = group_of(trees.last(), Delimiter::Parenthesis);
        let path = &trees[..trees.len() - usize::from(options.is_some())];
        let is_path =
            path.iter().all(|tree| matches!(tree, TokenTree::Ident(_)) || is_punct(tree, ':'));
        let last = path.last().filter(|_| is_path)?;
        Role::ALL.into_iter().find(|role| is_word(last, role.name())).map(|role| Self {
            role,
            options: options.map(Group::stream).unwrap_or_default(),
            span: last.span(),
            attribute: Some(attribute.clone()),
        })
    }

    /// The marker of the macro call that is being expanded.
    pub fn of_call(role: Role, options: TokenStream) -> Self {
        Self { role, options, span: Span::call_site(), attribute: None }
    }
}

impl Item {
    /// The name and the contents of an inline module.
    pub fn as_module(&self) -> Option<(&Ident, &Group)> {
        match self.tokens.as_slice() {
            [.., keyword, TokenTree::Ident(name), contents] if is_word(keyword, "mod") => {
                Some((name, group_of(Some(contents), Delimiter::Brace)?))
            }
            _ => None,
        }
    }

    /// The name and the body of a function.
    pub fn as_function(&self) -> Option<(&Ident, &Group)> {
        let keyword = self.tokens.iter().position(|tree| is_word(tree, "fn"))?;
        match &self.tokens[keyword + 1..] {
            [TokenTree::Ident(name), .., body] => {
                Some((name, group_of(Some(body), Delimiter::Brace)?))
            }
            _ => None,
        }
    }

    /// Makes the marker an ordinary attribute again.
    pub fn restore_marker(&mut self) {
        self.attributes.extend(self.marker.take().and_then(|marker| marker.attribute));
    }

    pub fn header(&self, marker: &Marker) -> Result<Header> {
        let not_a_function = || {
            let fix = "put it on a function with a body, or on a module of such functions";
            mistake(marker.span, "this attribute is not on a function", fix)
        };
        let keyword = self.tokens.iter().position(|tree| is_word(tree, "fn"));
        let (before, after) = self.tokens.split_at(keyword.ok_or_else(not_a_function)?);
        let [_, name, signature @ .., body] = after else { return Err(not_a_function()) };
        let body = group_of(Some(body), Delimiter::Brace).ok_or_else(not_a_function)?;
        let (generics, signature) = signature.split_at(generics_length(signature));
        let (parameters, rest) = signature.split_first().ok_or_else(not_a_function)?;
        let parameters =
            group_of(Some(parameters), Delimiter::Parenthesis).ok_or_else(not_a_function)?;
        let (output, clauses) = rest
            .split_at(rest.iter().position(|tree| is_word(tree, "where")).unwrap_or(rest.len()));
        if let (Err(_), Some(last)) = (parse_short::<syn::Visibility>(before), before.last()) {
            let cause = format!("`{last}` is not supported before `fn`");
            return Err(mistake(last.span(), cause, "write a plain `fn` or `pub fn`"));
        }
        let name = parse_short(std::slice::from_ref(name))
            .map_err(|_| mistake(name.span(), "expected a name", "write `fn name(…)`"))?;
        Ok(Header {
            attributes: self.attributes.clone(),
            visibility: before.iter().cloned().collect(),
            name,
            generics: generics
                .get(1..generics.len().saturating_sub(1))
                .unwrap_or_default()
                .to_vec(),
            parameters: parameters.clone(),
            output: output.to_vec(),
            clauses: clauses.get(1..).unwrap_or_default().to_vec(),
            body: body.clone(),
        })
    }
}

impl Header {
    /// The name without `r#`.
    pub fn label(&self) -> String {
        self.name.unraw().to_string()
    }

    /// The attributes whose path is the one word `name`.
    pub fn attributes_named(&self, name: &str) -> impl Iterator<Item = &Group> {
        self.attributes.iter().filter(move |attribute| is_attribute(attribute, name))
    }
}

/// The number of tokens in the `<…>` that `signature` starts with, if it does.
fn generics_length(signature: &[TokenTree]) -> usize {
    let mut depth = 0_isize;
    let is_closed = |tree: &TokenTree| {
        depth += isize::from(is_punct(tree, '<')) - isize::from(is_punct(tree, '>'));
        depth == 0
    };
    signature.iter().position(is_closed).filter(|&last| last > 0).map_or(0, |last| last + 1)
}

impl Definition {
    /// Parses a function, into one definition for each value of its `const` parameter, or else into
    /// one. `defaults` holds the options of the enclosing module.
    pub fn parse(header: &Header, marker: &Marker, defaults: &Options) -> Result<Vec<Self>> {
        let mut mistakes = Mistakes::default();
        let own = mistakes.keep(Options::parse(marker.options.clone()));
        let moved = own.iter().flat_map(|options| &options.perturb).flatten().next();
        if let (Some(name), Role::Construction) = (moved, marker.role) {
            let fix = "remove `perturb(…)`";
            mistakes.push(mistake(name.span(), "a construction has no ties to break", fix));
        }
        let has_stages = |own: &Options| {
            own.cascade.is_some()
                || own.perturb.is_some()
                || own.runtime.is_some()
                || own.module.is_some()
        };
        if marker.role == Role::Formula && own.as_ref().is_some_and(has_stages) {
            let cause = "a formula takes only the options `types`, `dimensions` and `include`";
            mistakes.push(mistake(marker.span, cause, "remove the others"));
        }
        let options = own.unwrap_or_default().or(defaults);
        let generics = mistakes.keep(Generics::parse(&header.generics, &header.clauses));
        let lengths =
            generics.as_ref().and_then(|generics| mistakes.keep(lengths(generics, &options)));
        let (mut signatures, are_points_plain) = (Vec::new(), Cell::new(true));
        for (generics, length) in generics.iter().cycle().zip(lengths.into_iter().flatten()) {
            let names = Names {
                generics,
                aliases: &options.types,
                imports: &options.imports,
                length: length.as_ref().map(|&(_, value)| value),
                are_points_plain: &are_points_plain,
            };
            let arguments = mistakes.keep(parse_arguments(&header.parameters, marker.role, &names));
            let returned = mistakes.keep(parse_output(
                &header.output,
                marker.role,
                header.body.span(),
                &names,
            ));
            signatures.extend(arguments.zip(returned).map(|both| (both, length)));
        }
        let body = mistakes.keep(grammar::parse(&header.body));
        mistakes.finish()?;
        let body = body
            .ok_or_else(|| mistake(marker.span, "this definition is incomplete", "complete it"))?;
        let bodies = std::iter::repeat_n(Rc::new(body), signatures.len());
        let instance =
            |(((arguments, returned), length), body): (((Vec<_>, Returned), _), _)| Self {
                header: header.clone(),
                options: options.clone(),
                parameters: parameters_of(&arguments),
                arguments,
                output: returned.output,
                returned,
                length,
                are_points_plain: are_points_plain.get(),
                body,
            };
        Ok(signatures.into_iter().zip(bodies).map(instance).collect())
    }

    /// The structs and the libraries' types in its signature.
    pub fn named_types(&self) -> Vec<Rc<Named>> {
        let mut all = Vec::new();
        self.arguments.iter().for_each(|argument| argument.layout.collect_named(&mut all));
        self.returned.layout.collect_named(&mut all);
        all
    }

    pub fn has_points(&self) -> bool {
        self.parameters.iter().any(|parameter| matches!(parameter.shape, Shape::Point(_)))
    }

    /// Its name, which for an instance ends in its dimension: `closer_3d`.
    #[cfg(feature = "files")]
    pub fn label(&self) -> String {
        let suffix = self.length.as_ref().map(|(_, value)| format!("_{value}d"));
        self.header.label() + &suffix.unwrap_or_default()
    }
}

fn lengths(generics: &Generics, options: &Options) -> Result<Vec<Option<(Ident, usize)>>> {
    match (&generics.length, &options.dimensions) {
        (None, _) => Ok(vec![None]),
        (Some(name), Some(values)) => {
            Ok(values.iter().map(|&value| Some((name.clone(), value))).collect())
        }
        (Some(name), None) => {
            let cause = format!("the values of `{name}` are not known here");
            Err(mistake(name.span(), cause, "list them in an option, such as `dimensions(2, 3)`"))
        }
    }
}
