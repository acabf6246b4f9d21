//! Prints `sum`. The loops stand here because a call's coordinates may borrow from its item.

use proc_macro2::TokenStream;
use quote::quote;

use super::reading::Arguments;
use super::spelling::{number, output_type};
use crate::plan::Carrier;

pub fn items(arguments: &Arguments<'_>) -> TokenStream {
    let (plan, (lifetime, item, unpack)) = (arguments.plan, arguments.items());
    let calls = quote!(#lifetime (calls: impl IntoIterator<Item = #item, IntoIter: Clone>));
    let call = arguments.call();

    let (output, noun, stages) = match plan.rounding() {
        None => (
            quote!(rt::Sign),
            "exact sign",
            quote! {
                let mut total = rt::FloatSum::default();
                for item in calls.clone() { #unpack total.add::<Compiled, _, _>(&#call.x); }
                if let Some(sign) = total.sign() { return Ok(sign); }
                let mut total = rt::ExactSum::default();
                for item in calls { #unpack total.add_term::<Compiled, _, _>(&#call.x)?; }
                Ok(total.sign())
            },
        ),
        Some(rounding) => {
            let length = number(rounding.parts.len());
            let additions = if plan.carrier == Carrier::Mixed {
                quote!(for item in calls.clone() { #unpack total.add::<Compiled, _, _>(&#call.x, products); })
            } else {
                quote!(total.extend::<Compiled, _, _>(calls.clone().map(|item| { #unpack #call.x }), products);)
            };
            (
                output_type(plan, &quote!(rt)),
                "correctly rounded value",
                quote! {
                    #[inline(always)]
                    fn enclose #lifetime (calls: &(impl Iterator<Item = #item> + Clone), products: impl rt::Products) -> rt::EnclosedSum<#length> {
                        let mut total = rt::EnclosedSum::default();
                        #additions
                        total
                    }
                    if let Some(value) = rt::with_best_products(&calls, enclose, enclose).value() { return Ok(value); }
                    let mut total = rt::ExactSum::<#length>::default();
                    for item in calls { #unpack total.add::<Compiled, _, _>(&#call.x)?; }
                    total.value(REPORT.name)
                },
            )
        }
    };
    let summary = format!(" The {noun} of the exact sum over `calls`, each a tuple of arguments.");
    quote! {
        #[doc = #summary]
        /// Panics where `try_sum` fails.
        #[inline]
        #[must_use]
        #[track_caller]
        pub fn sum #calls -> #output {
            rt::or_fail(self::try_sum(calls))
        }

        #[doc = #summary]
        /// It goes through them once, or twice where floats do not decide.
        ///
        /// # Errors
        ///
        /// When a call, or the sum, has no result.
        #[inline]
        pub fn try_sum #calls -> Result<#output, rt::Error> {
            let calls = calls.into_iter();
            #stages
        }
    }
}
