//! Finds and plans the definitions in a file.

use std::rc::Rc;

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use super::error::{Error, Source};
use crate::emit::located::{Located, Module};
use crate::error::{HELP, Mistakes, Result, mistake};
use crate::limits;
use crate::plan::items::{Outcome, Surroundings, plan_items};
use crate::scope::{Files, constants};
use crate::syntax::item::{Item, split_items};
use crate::syntax::options::{ChosenStages, Options};
use crate::syntax::tokens::{is_punct, is_word, parse_short, split_at_commas, walk};

/// The predicates of `source` in order, and its warnings. If `cascade` is given, it replaces the
/// stages that the definitions choose.
pub fn predicates(
    source: &Source,
    cascade: Option<&ChosenStages>,
    files: &mut Files,
) -> std::result::Result<(Vec<Located>, Vec<String>), Error> {
    if let (true, Some(at)) = (source.is_lossy, source.text.find(char::REPLACEMENT_CHARACTER)) {
        let message = format!("this is neither UTF-8 nor UTF-16{HELP}save the file as UTF-8");
        return Err(source.error_at(at..at + char::REPLACEMENT_CHARACTER.len_utf8(), &message));
    }
    let tokens = source.text.parse().map_err(|error: proc_macro2::LexError| {
        let fix = "look for an unmatched bracket or quote, or a character such as a typeset minus";
        source.mistakes(mistake(error.span(), "this is not a Rust token, or is never closed", fix))
    })?;
    let root = &Files::root_of(source.name.as_ref());
    let mut search = Search {
        around: Surroundings { root, files, is_macro: false, outer_names: Vec::new() },
        file: source.name.as_str().into(),
        cascade,
        modules: Vec::new(),
        found: Vec::new(),
        mistakes: Mistakes::default(),
        warnings: Mistakes::default(),
    };
    search.scope(tokens, Options::default());
    search.mistakes.finish().map_err(|mistakes| source.mistakes(mistakes))?;
    let warnings = search.warnings.finish().err().map(|all| source.warnings(all));
    Ok((search.found, warnings.unwrap_or_default()))
}

struct Search<'c> {
    around: Surroundings<'c>,
    file: Rc<str>,
    cascade: Option<&'c ChosenStages>,
    /// The modules around the current scope, outermost first.
    modules: Vec<Module>,
    found: Vec<Located>,
    mistakes: Mistakes,
    warnings: Mistakes,
}

impl Search<'_> {
    fn scope(&mut self, tokens: TokenStream, mut defaults: Options) {
        let mut items = split_items(tokens);
        let count = items.len();
        items.retain(|item| self.mistakes.keep(check_nesting(item)).is_some());
        if items.len() < count {
            // Go no further, as calls of the dropped items would only add errors about unknown
            // names.
            return;
        }
        if let Some(cascade) = self.cascade {
            defaults.cascade = Some(cascade.clone());
            items.iter_mut().for_each(forget_cascade);
        }
        let outcomes = plan_items(&items, &defaults, &mut self.around, &mut self.mistakes);
        let mut visible = self.around.outer_names.clone();
        visible.extend(items.iter().flat_map(constants::declared_names));
        for (item, (outcome, remarks)) in items.iter().zip(outcomes) {
            remarks.warnings.into_iter().for_each(|warning| self.warnings.push(warning));
            match outcome {
                Outcome::Planned(plans) => self.found.extend(plans.into_iter().map(|plan| {
                    Located { file: self.file.clone(), modules: self.modules.clone(), plan }
                })),
                Outcome::Other => self.enter(item, &visible),
                Outcome::Formula(_) | Outcome::Broken(_) => {}
            }
        }
    }

    /// Searches a module, or the body of a function, which counts as a module of its name.
    /// `visible` holds the names of the constants in the scope around `item`.
    fn enter(&mut self, item: &Item, visible: &[String]) {
        let Some((name, contents)) = item.as_module().or_else(|| item.as_function()) else {
            return;
        };
        if self.modules.len() == limits::NESTING {
            let cause = format!("modules nest more than {} deep", limits::NESTING);
            return self.mistakes.push(mistake(name.span(), cause, "move this one up"));
        }
        let written = item.marker.as_ref().map(|marker| Options::parse(marker.options.clone()));
        let options = written.and_then(|options| self.mistakes.keep(options)).unwrap_or_default();
        let visibility = match item.tokens.as_slice() {
            [first, TokenTree::Group(scope), ..] if is_word(first, "pub") => quote!(#first #scope),
            [first, ..] if is_word(first, "pub") => quote!(#first),
            _ => TokenStream::new(),
        };
        let attributes = item.attributes.clone();
        self.modules.push(Module { name: name.clone(), visibility, attributes });
        let has_glob = |inner: &Item| constants::declared_names(inner).contains(&"*".into());
        let sees_outer_names =
            item.as_module().is_none() || split_items(contents.stream()).iter().any(has_glob);
        self.around.outer_names = if sees_outer_names { visible.to_vec() } else { Vec::new() };
        self.scope(contents.stream(), options);
        self.modules.pop();
    }
}

/// Bounds the size and the nesting of whatever `syn` or an error message may recurse into, so that
/// a file cannot overflow the stack. In the macro, `rustc` has parsed the item first.
fn check_nesting(item: &Item) -> Result<()> {
    let is_scope = item.as_module().is_some() || item.marker.is_none();
    if item.marker.is_none() && item.as_module().or_else(|| item.as_function()).is_none() {
        return Ok(());
    }
    let trees = &item.tokens[..item.tokens.len() - usize::from(is_scope)];
    let groups = trees.iter().filter_map(|tree| match tree {
        TokenTree::Group(group) => Some(group),
        _ => None,
    });
    let marker = item.marker.as_ref().and_then(|marker| marker.attribute.as_ref());
    for group in groups.chain(&item.attributes).chain(marker) {
        walk(group.stream(), limits::TOKENS, drop)?;
    }
    for attribute in item.attributes.iter().filter(|_| !is_scope) {
        let trees: Vec<TokenTree> = attribute.stream().into_iter().collect();
        if trees.iter().any(|tree| is_punct(tree, '=')) {
            parse_short::<syn::Meta>(&trees)?;
        }
    }
    Ok(())
}

fn forget_cascade(item: &mut Item) {
    if let Some(marker) = &mut item.marker {
        let mut options = split_at_commas(marker.options.clone());
        options.retain(|option| !is_word(&option[0], "cascade"));
        marker.options = options.iter().map(|option| quote!(#(#option)*,)).collect();
    }
}
