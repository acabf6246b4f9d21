//! Prints the public functions of a generated module. Each hands its arguments to the runtime.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{carrier_lifetime, carrier_type, inline_attribute, local_names, number};
use crate::plan::{Carrier, Plan};
use crate::syntax::signature::{Number, Parameter, Shape};

pub struct Api<'p> {
    plan: &'p Plan,
    parameters: &'p [Parameter],
    /// The parameters' names, made safe to use beside ours.
    names: Vec<Ident>,
}

/// The type of a parameter, without its `&`. `rt` is the path of the runtime's hidden module.
pub fn value_type(parameter: &Parameter, rt: &TokenStream) -> TokenStream {
    let name = format_ident!("{}", parameter.number.name());
    let coordinate = if parameter.number.is_big() { quote!(#rt::#name) } else { quote!(#name) };
    let length = number(parameter.shape.coordinates());
    match parameter.shape {
        Shape::Scalar => coordinate,
        Shape::Array(_) => quote!([#coordinate; #length]),
        Shape::Point(_) => quote!(impl #rt::Point<#length>),
    }
}

pub fn parameter_type(parameter: &Parameter, rt: &TokenStream) -> TokenStream {
    let (reference, value) = (parameter.borrowed.then(|| quote!(&)), value_type(parameter, rt));
    quote!(#reference #value)
}

fn slice_type(parameter: &Parameter) -> TokenStream {
    let element = value_type(parameter, &quote!(rt));
    let shared = matches!(parameter.shape, Shape::Point(_)).then(|| quote!(+ Sync));
    quote!(&[#element #shared])
}

impl<'p> Api<'p> {
    pub fn new(plan: &'p Plan) -> Self {
        let parameters = plan.definition.parameters.as_slice();
        let mut names = local_names("bound bounds cells ids signs");
        let names = parameters
            .iter()
            .map(|parameter| format_ident!("{}", names.fresh(&parameter.label())))
            .collect();
        Self { plan, parameters, names }
    }

    pub fn items(&self) -> TokenStream {
        [self.single_calls(), self.batch(), self.batch_indexed(), self.read()].into_iter().collect()
    }

    fn declarations(&self) -> Vec<TokenStream> {
        let declare = |(parameter, name)| {
            let written = parameter_type(parameter, &quote!(rt));
            quote!(#name: #written)
        };
        self.parameters.iter().zip(&self.names).map(declare).collect()
    }

    fn single_calls(&self) -> TokenStream {
        let (declarations, names) = (self.declarations(), &self.names);
        let (parameters, call) = (quote!(#(#declarations),*), quote!(self::read(#(&#names),*)));
        let inline = inline_attribute(self.plan);
        let ids = number(self.plan.perturbed.len());
        let moved: Vec<String> =
            self.plan.perturbed.iter().map(|&index| format!("`{}`", names[index])).collect();
        let which = format!(" `ids` holds one for each of {}.", moved.join(", "));
        quote! {
            /// The exact sign; for a comparison, that of its left side minus its right.
            ///
            /// # Errors
            ///
            /// When an argument holds NaN or infinity, or a denominator is zero.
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

            /// The exact stage alone. Panics where `try_sign` fails.
            #[inline]
            #[must_use]
            #[track_caller]
            pub fn exact(#parameters) -> rt::Sign {
                Compiled::exact(#call)
            }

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

    fn batch(&self) -> TokenStream {
        let (Some((last, fixed)), Some((varied, names))) =
            (self.parameters.split_last(), self.names.split_last())
        else {
            return TokenStream::new();
        };
        let (declarations, slice) = (&self.declarations()[..fixed.len()], slice_type(last));
        let parameters = quote!(#(#declarations,)* #varied: #slice, signs: &mut [rt::Sign]);
        let read_once = fixed.iter().zip(names).map(|(parameter, name)| match parameter.shape {
            Shape::Point(_) => quote!(let #name = &rt::Reading::of(&#name).0;),
            Shape::Scalar | Shape::Array(_) => quote!(let #name = &#name;),
        });
        quote! {
            /// Writes one sign for each value of the last argument. Panics where `try_batch` fails.
            #[inline]
            #[track_caller]
            pub fn batch(#parameters) {
                rt::or_panic(self::try_batch(#(#names,)* #varied, signs));
            }

            /// Writes one sign for each value of the last argument.
            ///
            /// # Errors
            ///
            /// When the slices differ in length, or a call has no sign. `signs` is then unspecified.
            #[inline]
            pub fn try_batch(#parameters) -> Result<(), rt::Error> {
                #(#read_once)*
                rt::batch::<Compiled, _, _, _>(#varied, signs, #[inline(always)] move |#varied| self::read(#(#names,)* #varied).x)
            }
        }
    }

    /// Only when every parameter has one type can all come from one slice.
    fn batch_indexed(&self) -> TokenStream {
        let first = &self.parameters[0];
        if self
            .parameters
            .iter()
            .any(|other| (other.shape, other.number) != (first.shape, first.number))
        {
            return TokenStream::new();
        }
        let (names, slice, arity) = (&self.names, slice_type(first), number(self.parameters.len()));
        let parameters = quote!(points: #slice, cells: &[[impl Copy + Sync + ::core::convert::TryInto<usize>; #arity]], signs: &mut [rt::Sign]);
        quote! {
            /// Writes one sign for each cell. Panics where `try_batch_indexed` fails.
            #[inline]
            #[track_caller]
            pub fn batch_indexed(#parameters) {
                rt::or_panic(self::try_batch_indexed(points, cells, signs));
            }

            /// Writes one sign for each cell, which holds the indices of its arguments in `points`.
            ///
            /// # Errors
            ///
            /// When `cells` and `signs` differ in length, an index is out of range, or a call has no
            /// sign. `signs` is then unspecified.
            #[inline]
            pub fn try_batch_indexed(#parameters) -> Result<(), rt::Error> {
                rt::batch_indexed::<Compiled, _, _, _, _, _>(points, cells, signs, #[inline(always)] |[#(#names),*]| self::read(#(#names),*).x)
            }
        }
    }

    /// The one function that looks at the arguments.
    fn read(&self) -> TokenStream {
        let carrier = self.plan.carrier;
        let borrow = if carrier == Carrier::Mixed { quote!(&'a) } else { quote!(&) };
        let has_bound = self.plan.numerator.conservative.is_some();
        let (mut declarations, mut readings, mut coordinates) =
            (Vec::new(), Vec::new(), Vec::new());
        for (index, (parameter, name)) in self.parameters.iter().zip(&self.names).enumerate() {
            let written = value_type(parameter, &quote!(rt));
            let borrow = if parameter.number.is_big() { &borrow } else { &quote!(&) };
            declarations.push(quote!(#name: #borrow #written));
            readings.push(match parameter.shape {
                Shape::Point(_) if has_bound && index == 0 => {
                    quote!(let (#name, bounds) = rt::Reading::of(#name);)
                }
                Shape::Point(_) if has_bound => quote! {
                    let (#name, bound) = rt::Reading::of(#name);
                    let bounds = rt::common_bound(bounds, bound);
                },
                Shape::Point(_) => quote!(let (#name, _) = rt::Reading::of(#name);),
                Shape::Scalar | Shape::Array(_) => TokenStream::new(),
            });
            coordinates.extend((0..parameter.shape.coordinates()).map(number).map(|axis| {
                let place = if parameter.shape == Shape::Scalar {
                    quote!(*#name)
                } else {
                    quote!(#name[#axis])
                };
                convert(place, parameter.number, carrier)
            }));
        }
        let bound = if has_bound { quote!(bounds) } else { quote!(None) };
        let (lifetime, carrier, count) =
            (carrier_lifetime(carrier), carrier_type(carrier), number(coordinates.len()));
        quote! {
            #[inline(always)]
            fn read #lifetime(#(#declarations),*) -> rt::Call<#carrier, #count> {
                #(#readings)*
                rt::Call { x: [#(#coordinates),*], bound: #bound }
            }
        }
    }
}

/// Converts one coordinate to the carrier, without loss.
fn convert(place: TokenStream, number: Number, carrier: Carrier) -> TokenStream {
    match (carrier, number) {
        (Carrier::F64, Number::F64)
        | (Carrier::I64, Number::I64)
        | (Carrier::I128, Number::I128) => place,
        (Carrier::F64, _) => quote!(f64::from(#place)),
        (Carrier::I64, _) => quote!(i64::from(#place)),
        (Carrier::I128, _) => quote!(i128::from(#place)),
        (Carrier::Mixed, Number::Integer) => quote!(rt::Number::Integer(&#place)),
        (Carrier::Mixed, Number::Rational) => quote!(rt::Number::Rational(&#place)),
        (Carrier::Mixed, Number::I64 | Number::I128) => quote!(rt::Number::Int(i128::from(#place))),
        (Carrier::Mixed, _) => quote!(rt::Number::Float(f64::from(#place))),
    }
}
