//! Prints the public functions of a generated module. Each hands its arguments to the runtime.

use proc_macro2::TokenStream;
use quote::quote;

use super::reading::Arguments;
use super::spelling::{answer, inline_attribute, number, output_type, value_type};
use super::{batches, sums};
use crate::plan::Plan;
use crate::syntax::signature::{Number, Output, Shape};

pub fn items(plan: &Plan) -> TokenStream {
    let arguments = Arguments::new(plan);
    let declarations = arguments.declarations();
    let api = Api {
        plan,
        parameters: quote!(#(#declarations),*),
        call: arguments.call(),
        inline: inline_attribute(plan),
    };
    let mut items = match plan.definition.output {
        Output::Rounded(shape, _) => api.values(shape),
        _ => [api.signs(), api.perturbed()].into_iter().collect(),
    };
    items.extend(batches::items(&arguments));
    items.extend(plan.is_summable.then(|| sums::items(&arguments)));
    items.extend(arguments.read());
    items
}

struct Api<'p> {
    plan: &'p Plan,
    parameters: TokenStream,
    call: TokenStream,
    inline: TokenStream,
}

impl Api<'_> {
    fn signs(&self) -> TokenStream {
        let Self { plan, parameters, call, inline } = self;
        let (output, answer) = (output_type(plan, &quote!(rt)), answer(plan, quote!(sign)));
        quote! {
            /// What the function returns, with an error in place of the panic.
            ///
            /// # Errors
            ///
            /// Where `try_sign` fails.
            #inline
            pub fn try_call(#parameters) -> Result<#output, rt::Error> {
                Compiled::try_traced(#call).map(|(sign, _)| #answer)
            }

            /// The exact sign; for a comparison, that of its left side minus its right. A
            /// condition with `&&`, `||` or `if` is positive where it holds, and negative elsewhere.
            ///
            /// # Errors
            ///
            /// Where the function panics.
            #inline
            pub fn try_sign(#parameters) -> Result<rt::Sign, rt::Error> {
                Compiled::try_traced(#call).map(|(sign, _)| sign)
            }

            /// The exact sign, and the stage that decided it. Panics where `try_sign` fails.
            #inline
            #[must_use]
            #[track_caller]
            pub fn traced(#parameters) -> (rt::Sign, rt::Stage) {
                Compiled::traced(#call)
            }

            /// The inline filter alone. `None` is "undecided"; a sign is never wrong.
            #inline
            #[must_use]
            pub fn filter(#parameters) -> Option<rt::Sign> {
                Compiled::filter(#call)
            }

            /// A one-sided test: `true` is always right, and `false` may be wrong near zero.
            #inline
            #[must_use]
            pub fn surely_positive(#parameters) -> bool {
                Compiled::filter(#call) == Some(rt::Sign::Positive)
            }

            /// A one-sided test: `true` is always right, and `false` may be wrong near zero.
            #inline
            #[must_use]
            pub fn surely_negative(#parameters) -> bool {
                Compiled::filter(#call) == Some(rt::Sign::Negative)
            }

            /// The value in plain floats, whose sign may be wrong.
            #inline
            #[must_use]
            pub fn approx(#parameters) -> f64 {
                Compiled::approx(#call)
            }

            /// A float with the exact sign, whose error is smaller than its magnitude. Beyond the
            /// normal range it is clamped into it. Panics where `try_sign` fails.
            #inline
            #[must_use]
            #[track_caller]
            pub fn estimate(#parameters) -> f64 {
                Compiled::estimate(#call)
            }

            #[doc(hidden)]
            #inline
            #[must_use]
            pub fn __try_estimate(#parameters) -> Option<f64> {
                Compiled::try_estimate(#call)
            }

            /// The exact stage alone. Panics where `try_sign` fails.
            #[inline]
            #[must_use]
            #[track_caller]
            pub fn exact(#parameters) -> rt::Sign {
                Compiled::exact(#call)
            }

        }
    }

    fn perturbed(&self) -> TokenStream {
        let Self { plan, parameters, call, inline } = self;
        if plan.perturbed.is_empty() {
            // A call of it then gives the error that says why.
            return quote! {
                #[doc(hidden)]
                #[allow(unused_variables)]
                pub fn perturbed(ids: impl rt::Perturbation, #parameters) -> rt::Sign {
                    ids.sign()
                }
            };
        }
        let ids = number(plan.perturbed.len());
        let moved: Vec<String> = plan
            .perturbed
            .iter()
            .map(|&index| format!("`{}`", plan.definition.parameters[index].name))
            .collect();
        let which = format!(" `ids` holds one for each of {}.", moved.join(", "));
        quote! {
            /// The sign with ties broken symbolically. Panics where `try_sign` fails.
            ///
            /// Each argument moves by an infinitesimal that depends only on its id, the smaller id
            /// more.
            #[doc = #which]
            #inline
            #[must_use]
            #[track_caller]
            pub fn perturbed(ids: [usize; #ids], #parameters) -> rt::Sign {
                Compiled::perturbed(ids, #call)
            }
        }
    }

    fn values(&self, shape: Shape) -> TokenStream {
        let Self { plan, parameters, call, inline } = self;
        let (output, floats) = (output_type(plan, &quote!(rt)), value_type(shape, Number::F64));
        let only = (shape == Shape::Scalar).then(|| quote!([0]));
        quote! {
            /// What the function returns, with an error in place of the panic.
            ///
            /// # Errors
            ///
            /// Where the function panics.
            #inline
            pub fn try_call(#parameters) -> Result<#output, rt::Error> {
                Compiled::try_construct(#call.x).map(|(value, _)| value)
            }

            /// The value, and the stage that decided it. Panics where `try_call` fails.
            #inline
            #[must_use]
            #[track_caller]
            pub fn traced(#parameters) -> (#output, rt::Stage) {
                Compiled::construct(#call.x)
            }

            /// The exact value rounded down and rounded up, which are equal where it needs no
            /// rounding. Panics where `try_bounds` fails.
            #[inline]
            #[must_use]
            #[track_caller]
            pub fn bounds(#parameters) -> (#output, #output) {
                rt::or_fail(Compiled::try_bounds(#call.x))
            }

            /// The exact value rounded down and rounded up.
            ///
            /// # Errors
            ///
            /// Where `try_call` fails, or a bound is an integer out of range.
            #[inline]
            pub fn try_bounds(#parameters) -> Result<(#output, #output), rt::Error> {
                Compiled::try_bounds(#call.x)
            }

            /// The value in plain floats, which may be far off.
            #inline
            #[must_use]
            pub fn approx(#parameters) -> #floats {
                Compiled::approximate(&#call.x) #only
            }

            /// The exact stage alone. Panics where `try_call` fails.
            #[inline]
            #[must_use]
            #[track_caller]
            pub fn exact(#parameters) -> #output {
                Compiled::construct_exactly(#call.x)
            }
        }
    }
}
