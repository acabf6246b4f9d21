//! Prints the batches of a generated module.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::reading::{Arguments, borrowed};
use super::spelling::{number, output_type, spelled, value_type};
use crate::plan::Carrier;
use crate::syntax::layout::{Layout, Shape};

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
    let some = [over_the_last, over_columns, indexed]
        .into_iter()
        .filter_map(|batch| batch(arguments, &slots));
    some.chain([over_calls(arguments, &slots)]).collect()
}

/// The slice that a batch writes to.
struct Slots {
    name: TokenStream,
    element: TokenStream,
    /// The runtime's type for the work on each call.
    job: TokenStream,
    noun: &'static str,
}

fn slice_type(layout: &Layout) -> TokenStream {
    let element = spelled(layout.owned(), None, &quote!(+ Sync));
    quote!(&[#element])
}

fn holds_points(layout: &Layout) -> bool {
    layout.holds(&|part| matches!(part, Layout::Point(_) | Layout::Convertible))
}

/// The declarations of all arguments but the last, and the statements that read their points.
fn fixed(arguments: &Arguments<'_>) -> (Vec<TokenStream>, TokenStream) {
    let mut declarations = arguments.declarations();
    declarations.pop();
    let read_once = |(layout, name): (&&Layout, _)| {
        let (reference, layout) = (borrowed(layout, name), layout.owned());
        let value = with_points_read(layout, quote!((*#name)));
        let read = holds_points(layout).then(|| quote!(let #name = &#value;));
        quote!(let #name = #reference; #read)
    };
    let statements = arguments
        .layouts
        .iter()
        .zip(&arguments.names)
        .take(declarations.len())
        .map(read_once)
        .collect();
    (declarations, statements)
}

/// The same value, with the coordinates of each point in its place.
fn with_points_read(layout: &Layout, place: TokenStream) -> TokenStream {
    let parts = layout.parts().into_iter().zip((0..).map(number));
    match layout {
        _ if !holds_points(layout) => quote!(Clone::clone(&#place)),
        Layout::Reference(to) => {
            let inner = with_points_read(
                to,
                if matches!(**to, Layout::Point(_)) { place } else { quote!((*#place)) },
            );
            quote!(&#inner)
        }
        Layout::Array(..) => {
            let parts = parts.map(|(part, at)| with_points_read(part, quote!(#place[#at])));
            quote!([#(#parts),*])
        }
        Layout::Tuple(_) => {
            let parts = parts.map(|(part, at)| with_points_read(part, quote!(#place.#at)));
            quote!((#(#parts,)*))
        }
        Layout::Point(_) => quote!(rt::Reading::of(&#place).0),
        Layout::Number(_) | Layout::Convertible => quote!(Into::<f64>::into(#place)),
    }
}

/// A batch, beside its form that returns an error. `call` holds the names of its `parameters`.
fn with_panic(
    name: &str,
    summary: &str,
    (generics, parameters, call): (Option<TokenStream>, TokenStream, TokenStream),
    body: &TokenStream,
) -> TokenStream {
    let (panics, name, fallible) = (
        format!(" Panics where `try_{name}` fails."),
        format_ident!("{name}"),
        format_ident!("try_{name}"),
    );
    quote! {
        #[doc = #summary]
        #[doc = #panics]
        #[inline]
        #[track_caller]
        pub fn #name #generics(#parameters) {
            rt::or_panic(self::#fallible(#call));
        }

        #[doc = #summary]
        ///
        /// # Errors
        ///
        /// When there are not as many slots as calls, or a call cannot be made or has no result. What
        /// was written is then unspecified.
        #[inline]
        pub fn #fallible #generics(#parameters) -> Result<(), rt::Error> {
            #body
        }
    }
}

fn over_the_last(arguments: &Arguments<'_>, slots: &Slots) -> Option<TokenStream> {
    let (last, (varied, names)) =
        (arguments.layouts.last()?.owned(), arguments.names.split_last()?);
    let Slots { name: results, element, job, noun } = slots;
    let ((declarations, read_once), slice) = (fixed(arguments), slice_type(last));
    let driver = if matches!(last, Layout::Point(_)) {
        quote!(for_each_point)
    } else {
        quote!(for_each_item)
    };
    let body = quote! {
        #read_once
        rt::#driver::<#job, _, _, _>(#varied, #results, #[inline(always)] move |#varied| self::read(#(#names,)* #varied).x)
    };
    let parameters = quote!(#(#declarations,)* #varied: #slice, #results: &mut [#element]);
    let summary = format!(" Writes one {noun} for each value of the last argument.");
    Some(with_panic(
        "batch",
        &summary,
        (None, parameters, quote!(#(#names,)* #varied, #results)),
        &body,
    ))
}

/// For a last argument that is a vector of primitive numbers.
fn over_columns(arguments: &Arguments<'_>, slots: &Slots) -> Option<TokenStream> {
    let (last, (varied, names)) =
        (arguments.layouts.last()?.owned(), arguments.names.split_last()?);
    let (shape, coordinate) = last.simple().filter(|(_, coordinate)| !coordinate.is_big())?;
    let is_array = match last {
        Layout::Array(element, _) => !matches!(**element, Layout::Reference(_)),
        other => matches!(other, Layout::Point(_)),
    };
    let Slots { name: results, element, job, noun } = slots;
    let (declarations, read_once) = fixed(arguments);
    let body = quote! {
        #read_once
        rt::for_each_row::<#job, _, _, _, _>(#varied, #results, #[inline(always)] move |#varied| self::read(#(#names,)* &#varied).x)
    };
    let (coordinate, length) = (value_type(Shape::Scalar, coordinate), number(shape.coordinates()));
    let parameters =
        quote!(#(#declarations,)* #varied: [&[#coordinate]; #length], #results: &mut [#element]);
    let summary = format!(
        " Writes one {noun} for each value of the last argument, which has a slice for each axis."
    );
    is_array.then(|| {
        with_panic(
            "batch_columns",
            &summary,
            (None, parameters, quote!(#(#names,)* #varied, #results)),
            &body,
        )
    })
}

/// Any argument may vary.
fn over_calls(arguments: &Arguments<'_>, slots: &Slots) -> TokenStream {
    let Slots { name: results, element, job, noun } = slots;
    let ((generics, item, unpack), call) = (arguments.items(), arguments.call());
    let body = match arguments.plan.carrier {
        // The coordinates borrow from the item.
        Carrier::Mixed => {
            quote!(rt::one_at_a_time::<#job, _, _, _>(calls.into_iter(), #results, |item| { #unpack <#job as rt::Job<_, _>>::settle(#call.x) }))
        }
        _ => {
            quote!(rt::for_each_call::<#job, _, _>(calls.into_iter().map(|item| { #unpack #call.x }), #results))
        }
    };
    let parameters = quote!(calls: impl IntoIterator<Item = #item>, #results: &mut [#element]);
    let summary = format!(" Writes one {noun} for each of `calls`, each a tuple of arguments.");
    with_panic("batch_calls", &summary, (generics, parameters, quote!(calls, #results)), &body)
}

/// Only when every parameter has one type can all come from one slice.
fn indexed(arguments: &Arguments<'_>, slots: &Slots) -> Option<TokenStream> {
    let first = arguments.layouts.first()?.owned();
    if arguments.layouts.iter().any(|other| other.owned() != first) {
        return None;
    }
    let Slots { name: results, element, job, noun } = slots;
    let (names, slice, arity) =
        (&arguments.names, slice_type(first), number(arguments.names.len()));
    let parameters = quote!(points: #slice, cells: &[[impl Copy + Sync + ::core::convert::TryInto<usize>; #arity]], #results: &mut [#element]);
    let driver = match first {
        Layout::Point(length) if arguments.plan.carrier == Carrier::F64 => {
            let length = number(length.value);
            quote!(for_each_cell_of_points::<#job, _, #length, _, _>)
        }
        _ => quote!(for_each_cell::<#job, _, _, _, _>),
    };
    let body = quote!(rt::#driver(points, cells, #results, #[inline(always)] |[#(#names),*]| self::read(#(#names),*).x));
    let summary = format!(
        " Writes one {noun} for each cell, which holds the indices of its arguments in `points`."
    );
    Some(with_panic(
        "batch_indexed",
        &summary,
        (None, parameters, quote!(points, cells, #results)),
        &body,
    ))
}
