//! Brings the user's constants and types into a generated module.
//!
//! A module cannot see the items of a function that it stands in. So it declares a type, and an
//! `impl` of that beside the definition says what the user's names mean there.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::reading::constant_name;
use super::spelling::type_name;
use super::template::lex;
use crate::plan::Plan;
use crate::syntax::ast::Path;
use crate::syntax::signature::{Origin, Parameter};

#[derive(Default)]
pub struct Outside {
    /// The items for the module.
    pub declarations: String,
    /// What a module inside that one must import.
    pub imports: String,
    /// The items that stand beside the definition.
    pub implementations: Vec<TokenStream>,
}

impl Outside {
    pub fn of(plan: &Plan, module: &Ident, visibility: &impl ToTokens) -> Self {
        let constant = |parameter: &Parameter| {
            let Origin::Constant(path) = &parameter.origin else { return None };
            let (own, root, Path { modules, name, .. }) = (
                format_ident!("{}", constant_name(path)),
                path.is_absolute.then(|| quote!(::)),
                path,
            );
            Some(quote!(const #own: f64 = #root #(#modules::)* #name;))
        };
        let constants: TokenStream =
            plan.definition.parameters.iter().filter_map(constant).collect();
        let (mut outside, mut names, mut meanings) = (Self::default(), Vec::new(), String::new());
        for named in plan.definition.named_types() {
            let name = type_name(&named);
            if !names.contains(&name) {
                outside.declarations += &format!("type {name} = <Constants as Types>::{name};");
                outside.imports += &format!("#[allow(unused_imports)] use super::{name};");
                meanings += &format!("type {name} = {};", named.written);
                names.push(name);
            }
        }
        // Whoever calls a function must be able to see the trait that its signature goes through.
        let shown = if names.is_empty() {
            "pub(super)".into()
        } else {
            format!(
                "#[doc(hidden)] {}",
                one_level_deeper(&visibility.to_token_stream().to_string())
            )
        };
        if !names.is_empty() {
            let (members, meanings) =
                (names.iter().map(|name| format!("type {name};")), lex(&meanings));
            outside.declarations +=
                &format!("{shown} trait Types {{ {} }}", members.collect::<String>());
            outside
                .implementations
                .push(quote!(impl #module::Types for #module::Constants { #meanings }));
        }
        if !constants.is_empty() {
            outside.imports += "use super::Constants;";
            outside.implementations.push(
                quote!(#[allow(non_upper_case_globals)] impl #module::Constants { #constants }),
            );
        }
        if !outside.implementations.is_empty() {
            outside.declarations += &format!("{shown} struct Constants;");
        }
        outside
    }
}

/// The visibility that reaches as far from inside a module as `visibility` does from beside it.
fn one_level_deeper(visibility: &str) -> String {
    let words = visibility.replace(['(', ')'], " ");
    let path: String =
        words.split_whitespace().filter(|word| !matches!(*word, "pub" | "in")).collect();
    match path.as_str() {
        "" if !visibility.is_empty() => "pub".into(),
        "" | "self" => "pub(super)".into(),
        _ if path.starts_with("crate") => format!("pub(in {path})"),
        _ => format!("pub(in super::{})", path.trim_start_matches("self::")),
    }
}
