//! Prints how the public functions of a generated module take and read their arguments.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::spelling::{
    carrier_lifetime, carrier_type, local_names, number, parameter_type, value_type,
};
use crate::plan::{Carrier, Plan};
use crate::syntax::signature::{Number, Parameter, Shape};

pub struct Arguments<'p> {
    pub plan: &'p Plan,
    pub parameters: &'p [Parameter],
    /// The parameters' names, made safe to use beside ours.
    pub names: Vec<Ident>,
}

impl<'p> Arguments<'p> {
    pub fn new(plan: &'p Plan) -> Self {
        let parameters = plan.definition.parameters.as_slice();
        let mut names =
            local_names("bound bounds cells ids signs values products total calls item");
        let names = parameters
            .iter()
            .map(|parameter| format_ident!("{}", names.fresh(&parameter.label())))
            .collect();
        Self { plan, parameters, names }
    }

    pub fn declarations(&self) -> Vec<TokenStream> {
        let declare = |(parameter, name)| {
            let written = parameter_type(parameter, &quote!(rt));
            quote!(#name: #written)
        };
        self.parameters.iter().zip(&self.names).map(declare).collect()
    }

    /// An expression of the type `Call`.
    pub fn call(&self) -> TokenStream {
        let names = &self.names;
        quote!(self::read(#(&#names),*))
    }

    /// The one function that looks at the arguments.
    pub fn read(&self) -> TokenStream {
        let carrier = self.plan.carrier;
        let borrow = if carrier == Carrier::Mixed { quote!(&'a) } else { quote!(&) };
        let has_bound =
            self.plan.kernels.first().is_some_and(|kernel| kernel.conservative.is_some());
        let (mut declarations, mut readings, mut coordinates) =
            (Vec::new(), Vec::new(), Vec::new());
        for (index, (parameter, name)) in self.parameters.iter().zip(&self.names).enumerate() {
            let written = value_type(parameter.shape, parameter.number, &quote!(rt));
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
