//! The definitions and constants of one module.

use std::collections::HashMap;
use std::rc::Rc;

use proc_macro2::TokenStream;
use syn::ext::IdentExt;

use super::constants::{self, Constant};
use crate::error::{Mistakes, Result, mistake};
use crate::syntax::declared::Alias;
use crate::syntax::item::{Definition, Header, Item, split_items};
use crate::syntax::options::Options;

#[derive(Default)]
pub struct Scope {
    callees: HashMap<String, Callee>,
    pub constants: HashMap<String, Constant>,
    /// The names of the functions that are ordinary Rust, which no body can call.
    pub plain_functions: Vec<String>,
    /// Each name that a `use` brings in, with its whole path. A glob's name is `*`.
    pub imports: Vec<(String, String)>,
    /// The modules of each file that a definition includes, by the path as it is written.
    included: HashMap<String, Vec<Rc<Scope>>>,
    /// The name of its file in messages; `None` for the file or macro input that is being compiled.
    pub origin: Option<String>,
    /// Whether the code is expanded in place, so that rustc can supply constants that are not in
    /// `constants`.
    pub sees_rust: bool,
}

#[derive(Clone)]
pub enum Callee {
    /// One instance, or one for each dimension.
    Defined(Vec<Rc<Definition>>),
    /// A definition with a mistake, which has already been reported.
    Broken,
    /// It has several versions under `cfg`, which a macro cannot evaluate.
    Ambiguous,
}

impl Callee {
    pub fn is_public(&self) -> bool {
        matches!(self, Self::Defined(instances) if !instances[0].header.visibility.is_empty())
    }
}

/// What one item is.
pub enum Parsed {
    Other,
    Defined(Vec<Rc<Definition>>),
    /// A definition with a mistake, and its header if that much was readable.
    Broken(Option<Box<Header>>),
}

/// A callback that reads the included file at a path, and returns its scopes.
pub type Include<'a> = dyn FnMut(&syn::LitStr) -> Result<Vec<Rc<Scope>>> + 'a;

impl Scope {
    /// The scope of `items`, and what each is. `defaults` holds the options of their module.
    pub fn parse(
        items: &[Item],
        defaults: &Options,
        include: &mut Include<'_>,
        mistakes: &mut Mistakes,
    ) -> (Self, Vec<Parsed>) {
        let plain = items.iter().filter(|item| item.marker.is_none());
        let mut scope = Self {
            constants: constants::of_items(items),
            imports: items.iter().flat_map(constants::imports).collect(),
            plain_functions: plain
                .filter_map(Item::as_function)
                .map(|(name, _)| name.unraw().to_string())
                .collect(),
            ..Self::default()
        };
        let mut defaults = defaults.clone();
        defaults.types.splice(0..0, items.iter().filter_map(Alias::of_item));
        defaults.imports = scope.imports.clone();
        let parsed =
            items.iter().map(|item| scope.add(item, &defaults, include, mistakes)).collect();
        (scope, parsed)
    }

    fn add(
        &mut self,
        item: &Item,
        defaults: &Options,
        include: &mut Include<'_>,
        mistakes: &mut Mistakes,
    ) -> Parsed {
        let Some(marker) = item.marker.as_ref().filter(|_| item.as_module().is_none()) else {
            return Parsed::Other;
        };
        let Some(header) = mistakes.keep(item.header(marker)) else { return Parsed::Broken(None) };
        let instances = Definition::parse(&header, marker, defaults).and_then(|instances| {
            for path in &instances[0].options.includes {
                self.included.insert(path.value(), include(path)?);
            }
            Ok(instances.into_iter().map(Rc::new).collect::<Vec<_>>())
        });
        let instances = mistakes.keep(instances);

        // Two versions under different `cfg`s are left for rustc to choose from, as long as no body
        // calls them.
        let is_conditional = header.attributes_named("cfg").next().is_some();
        let is_repeated = self.callees.contains_key(&header.label());
        let callee = instances.clone().map_or(Callee::Broken, Callee::Defined);
        self.callees.insert(header.label(), if is_repeated { Callee::Ambiguous } else { callee });
        if is_repeated && !is_conditional {
            let cause = format!("`{}` is defined twice", header.name);
            mistakes.push(mistake(header.name.span(), cause, "rename one"));
        }
        instances.map_or(Parsed::Broken(Some(Box::new(header))), Parsed::Defined)
    }

    /// The scope of another file's `tokens`, and those of the modules in it. The caller must have
    /// bounded their nesting.
    pub fn of_file(
        tokens: TokenStream,
        origin: &str,
        include: &mut Include<'_>,
    ) -> Result<Vec<Rc<Self>>> {
        let (mut scopes, mut mistakes) = (Vec::new(), Mistakes::default());
        let mut pending = vec![(tokens, Options::default())];
        while let Some((tokens, defaults)) = pending.pop() {
            let items = split_items(tokens);
            for item in &items {
                let Some((_, contents)) = item.as_module() else { continue };
                let written =
                    item.marker.as_ref().map(|marker| Options::parse(marker.options.clone()));
                pending.push((contents.stream(), written.transpose()?.unwrap_or_default()));
            }
            let (scope, _) = Self::parse(&items, &defaults, include, &mut mistakes);
            scopes.push(Rc::new(Self { origin: Some(origin.into()), ..scope }));
        }
        mistakes.finish().map(|()| scopes)
    }

    pub fn callee(&self, name: &str) -> Option<&Callee> {
        self.callees.get(name)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.callees.keys().map(String::as_str)
    }

    /// The modules that `definition` includes.
    pub fn included_by<'s>(
        &'s self,
        definition: &'s Definition,
    ) -> impl Iterator<Item = &'s Rc<Self>> {
        definition
            .options
            .includes
            .iter()
            .filter_map(|path| self.included.get(&path.value()))
            .flatten()
    }
}
