//! Prints the module of a definition with a `const N`: one inside it for each dimension, and the
//! variants that choose among those.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::reading::Arguments;
use super::spelling::{Spelling, generic_result, number};
use crate::plan::Plan;
use crate::syntax::layout::Layout;
use crate::syntax::signature::Number;

/// A function of the module.
struct Variant {
    name: &'static str,
    output: TokenStream,
    /// Turns `found`, which is what the same function gives for one dimension, into that.
    adapted: TokenStream,
}

pub fn items(
    plans: &[Plan],
    has_constants: bool,
    contents: fn(&Plan) -> TokenStream,
) -> TokenStream {
    let instances: Vec<(&Plan, &Ident, usize)> = plans
        .iter()
        .filter_map(|plan| {
            plan.definition.length.as_ref().map(|(name, value)| (plan, name, *value))
        })
        .collect();
    let Some(&(first, length, _)) = instances.first() else { return TokenStream::new() };
    let constants = has_constants.then(|| {
        quote!(
            use super::Constants;
        )
    });
    let modules = instances.iter().map(|&(plan, _, value)| {
        let (name, title, contents) =
            (module(value), format!(" All variants, for {value} dimensions."), contents(plan));
        quote!(#[doc = #title] pub mod #name { use super::rt; #constants #contents })
    });

    let Arguments { layouts, names, .. } = &Arguments::new(first);
    let spelling = Spelling {
        runtime: &quote!(rt),
        hidden: &quote!(),
        lifetime: None,
        length: Some(length),
        bounds: &quote!(),
    };
    let types: Vec<_> = layouts.iter().map(|layout| spelling.of(layout)).collect();
    let values: Vec<_> = instances.iter().map(|&(_, _, value)| number(value)).collect();
    let listed: Vec<String> = values.iter().map(ToString::to_string).collect();
    let refusal = format!(
        "`{}` is defined only for the dimensions {}",
        first.definition.header.label(),
        listed.join(", ")
    );
    let function = |Variant { name, output, adapted }: Variant| {
        let (summary, name) =
            (format!(" `{name}` of the module for this dimension."), format_ident!("{name}"));
        let calls = instances.iter().map(|&(plan, _, value)| {
            let (module, layouts) =
                (module(value), plan.definition.arguments.iter().map(|one| &one.layout));
            let arguments = layouts.zip(names).map(|(layout, name)| resized(layout, quote!(#name)));
            quote!({ let found = #module::#name(#(#arguments),*); #adapted })
        });
        quote! {
            #[doc = #summary]
            #[inline(always)]
            #[track_caller]
            pub fn #name<const #length: usize>(#(#names: #types),*) -> #output {
                const { ::core::assert!(::core::matches!(#length, #(#values)|*), #refusal) };
                match #length {
                    #(#values => #calls)*
                    _ => ::core::unreachable!(),
                }
            }
        }
    };
    modules.chain(variants(first).into_iter().map(function)).collect()
}

fn module(dimension: usize) -> Ident {
    format_ident!("d{dimension}")
}

fn variants(plan: &Plan) -> Vec<Variant> {
    let variant = |name, output, adapted| Variant { name, output, adapted };
    let result = generic_result(plan, None, &quote!(rt));
    let fit = if plan.definition.returned.is_generic {
        quote!(rt::resized)
    } else {
        quote!(::core::convert::identity)
    };
    let mut all =
        vec![variant("try_call", quote!(Result<#result, rt::Error>), quote!(found.map(#fit)))];
    let answer = if plan.rounding().is_some() { result } else { quote!(rt::Sign) };
    let floats = if plan.rounding().is_some() {
        generic_result(plan, Some(Number::F64), &quote!(rt))
    } else {
        quote!(f64)
    };
    all.extend([
        variant("traced", quote!((#answer, rt::Stage)), quote!((#fit(found.0), found.1))),
        variant("exact", answer.clone(), quote!(#fit(found))),
        variant("approx", floats, quote!(#fit(found))),
    ]);
    all.extend(match plan.rounding() {
        Some(_) => vec![variant(
            "bounds",
            quote!((#answer, #answer)),
            quote!((#fit(found.0), #fit(found.1))),
        )],
        None => vec![
            variant("try_sign", quote!(Result<rt::Sign, rt::Error>), quote!(found)),
            variant("estimate", quote!(f64), quote!(found)),
        ],
    });
    all
}

/// The value at `place`, in the type that one dimension gives it. It is reached only in that one.
fn resized(layout: &Layout, place: TokenStream) -> TokenStream {
    let parts = layout.parts().into_iter().zip((0..).map(number));
    match layout {
        Layout::Number(_) | Layout::Convertible => quote!(Clone::clone(&#place)),
        Layout::Point(length) => {
            let length = number(length.value);
            quote!(rt::resized::<_, _, #length>(rt::Reading::of(&#place).0))
        }
        Layout::Array(..) => {
            let parts = parts.map(|(part, at)| resized(part, quote!(#place.as_slice()[#at])));
            quote!([#(#parts),*])
        }
        Layout::Tuple(_) => {
            let parts = parts.map(|(part, at)| resized(part, quote!(#place.#at)));
            quote!((#(#parts,)*))
        }
        Layout::Reference(to) => {
            let inner = resized(
                to,
                if matches!(**to, Layout::Point(_)) { place } else { quote!((*#place)) },
            );
            quote!(&#inner)
        }
    }
}
