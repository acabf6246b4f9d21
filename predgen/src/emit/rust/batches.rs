//! Prints the batches of a generated module.

use proc_macro2::TokenStream;
use quote::quote;

use super::reading::Arguments;
use super::spelling::{number, output_type, value_type};
use crate::syntax::signature::{Parameter, Shape};

pub fn items(arguments: &Arguments<'_>) -> TokenStream {
    let slots = match arguments.plan.rounding() {
        None => Slots {
            name: quote!(signs),
            element: quote!(rt::Sign),
            job: quote!(rt::Signs<Compiled>),
            noun: "sign",
        },
        Some(rounding) => {
            let length = number(rounding.parts.len());
            let element = output_type(arguments.plan, &quote!(rt));
            Slots {
                name: quote!(values),
                element,
                job: quote!(rt::Values<Compiled, #length>),
                noun: "value",
            }
        }
    };
    [over_the_last(arguments, &slots), indexed(arguments, &slots)].into_iter().flatten().collect()
}

/// The slice that a batch writes to.
struct Slots {
    name: TokenStream,
    element: TokenStream,
    /// The runtime's type for the work on each call.
    job: TokenStream,
    noun: &'static str,
}

fn slice_type(parameter: &Parameter) -> TokenStream {
    let element = value_type(parameter.shape, parameter.number, &quote!(rt));
    let shared = matches!(parameter.shape, Shape::Point(_)).then(|| quote!(+ Sync));
    quote!(&[#element #shared])
}

fn over_the_last(arguments: &Arguments<'_>, slots: &Slots) -> Option<TokenStream> {
    let ((last, fixed), (varied, names)) =
        (arguments.parameters.split_last()?, arguments.names.split_last()?);
    let Slots { name: results, element, job, noun } = slots;
    let (declarations, slice) = (&arguments.declarations()[..fixed.len()], slice_type(last));
    let parameters = quote!(#(#declarations,)* #varied: #slice, #results: &mut [#element]);
    let read_once = fixed.iter().zip(names).map(|(parameter, name)| match parameter.shape {
        Shape::Point(_) => quote!(let #name = &rt::Reading::of(&#name).0;),
        Shape::Scalar | Shape::Array(_) => quote!(let #name = &#name;),
    });
    let is_point = matches!(last.shape, Shape::Point(_));
    let driver = if is_point { quote!(for_each_point) } else { quote!(for_each_item) };
    let summary = format!(" Writes one {noun} for each value of the last argument.");
    Some(quote! {
        #[doc = #summary]
        /// Panics where `try_batch` fails.
        #[inline]
        #[track_caller]
        pub fn batch(#parameters) {
            rt::or_panic(self::try_batch(#(#names,)* #varied, #results));
        }

        #[doc = #summary]
        ///
        /// # Errors
        ///
        /// When the slices differ in length, or a call has no result. What was written is then unspecified.
        #[inline]
        pub fn try_batch(#parameters) -> Result<(), rt::Error> {
            #(#read_once)*
            rt::#driver::<#job, _, _, _>(#varied, #results, #[inline(always)] move |#varied| self::read(#(#names,)* #varied).x)
        }
    })
}

/// Only when every parameter has one type can all come from one slice.
fn indexed(arguments: &Arguments<'_>, slots: &Slots) -> Option<TokenStream> {
    let (first, others) = arguments.parameters.split_first()?;
    if others.iter().any(|other| (other.shape, other.number) != (first.shape, first.number)) {
        return None;
    }
    let Slots { name: results, element, job, noun } = slots;
    let (names, slice, arity) = (&arguments.names, slice_type(first), number(others.len() + 1));
    let parameters = quote!(points: #slice, cells: &[[impl Copy + Sync + ::core::convert::TryInto<usize>; #arity]], #results: &mut [#element]);
    let length = number(first.shape.coordinates());
    let driver = match first.shape {
        Shape::Point(_) => quote!(for_each_cell_of_points::<#job, _, #length, _, _>),
        Shape::Scalar | Shape::Array(_) => quote!(for_each_cell::<#job, _, _, _, _>),
    };
    let summary = format!(
        " Writes one {noun} for each cell, which holds the indices of its arguments in `points`."
    );
    Some(quote! {
        #[doc = #summary]
        /// Panics where `try_batch_indexed` fails.
        #[inline]
        #[track_caller]
        pub fn batch_indexed(#parameters) {
            rt::or_panic(self::try_batch_indexed(points, cells, #results));
        }

        #[doc = #summary]
        ///
        /// # Errors
        ///
        /// When there are not as many slots as cells, an index is out of range, or a call has no
        /// result. What was written is then unspecified.
        #[inline]
        pub fn try_batch_indexed(#parameters) -> Result<(), rt::Error> {
            rt::#driver(points, cells, #results, #[inline(always)] |[#(#names),*]| self::read(#(#names),*).x)
        }
    })
}
