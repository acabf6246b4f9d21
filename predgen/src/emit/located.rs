//! A plan with its place in a file, for the back ends that print whole files.

use std::rc::Rc;

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use syn::ext::IdentExt;

use crate::plan::Plan;
use crate::syntax::tokens::is_word;

pub struct Located {
    pub file: Rc<str>,
    /// The modules around it, outermost first.
    pub modules: Vec<Module>,
    pub plan: Plan,
}

#[derive(Clone)]
pub struct Module {
    pub name: Ident,
    pub visibility: TokenStream,
    pub attributes: Vec<Group>,
}

impl Located {
    pub fn name(&self) -> String {
        self.plan.definition.label()
    }

    /// The names of its modules and its own, with `separator` between them.
    pub fn path(&self, separator: &str) -> String {
        let modules = self.modules.iter().map(|module| module.name.unraw().to_string());
        modules.chain([self.name()]).collect::<Vec<_>>().join(separator)
    }

    /// Its file's name without the folder, so that output does not depend on where it is made.
    pub fn file_name(&self) -> String {
        printable(self.file.rsplit(['/', '\\']).next().unwrap_or_default())
    }

    /// The lines of its doc comment.
    pub fn documentation(&self) -> Vec<String> {
        let attributes = self.plan.definition.header.attributes.iter();
        let lines = attributes.filter_map(doc_lines).flatten();
        lines.map(|line| line.strip_prefix(' ').unwrap_or(&line).trim_end().into()).collect()
    }
}

/// The lines of an attribute that is a doc comment.
pub fn doc_lines(attribute: &Group) -> Option<Vec<String>> {
    let trees: Vec<TokenTree> = attribute.stream().into_iter().collect();
    let [word, _, literal @ TokenTree::Literal(_)] = trees.as_slice() else { return None };
    let text: syn::LitStr = syn::parse2(literal.clone().into()).ok()?;
    is_word(word, "doc").then(|| text.value().split('\n').map(printable).collect())
}

/// `text` on one line, with spaces in place of control characters and of those that change the
/// direction of text. Either could disguise what a report or a kernel says.
pub fn printable(text: &str) -> String {
    let steers =
        |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.replace(steers, " ")
}
