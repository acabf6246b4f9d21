//! Prints how the public functions of a generated module take and read their arguments.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::spelling::{carrier_lifetime, carrier_type, local_names, number, spelled};
use crate::emit::names::Names;
use crate::plan::{Carrier, Plan};
use crate::syntax::ast::Path;
use crate::syntax::layout::Layout;
use crate::syntax::signature::{Number, Origin};

pub struct Arguments<'p> {
    pub plan: &'p Plan,
    pub layouts: Vec<&'p Layout>,
    /// Their names, made safe to use beside ours.
    pub names: Vec<Ident>,
}

impl<'p> Arguments<'p> {
    pub fn new(plan: &'p Plan) -> Self {
        let arguments = &plan.definition.arguments;
        let mut names =
            local_names("bound bounds cells ids signs values products total calls item");
        let fresh =
            |name: &Ident| format_ident!("{}", names.fresh(&Path::of(name.clone()).to_string()));
        Self {
            plan,
            layouts: arguments.iter().map(|argument| &argument.layout).collect(),
            names: arguments.iter().map(|argument| &argument.name).map(fresh).collect(),
        }
    }

    pub fn declarations(&self) -> Vec<TokenStream> {
        let declare = |(layout, name): (&&Layout, _)| {
            let written = spelled(layout, None, &quote!());
            quote!(#name: #written)
        };
        self.layouts.iter().zip(&self.names).map(declare).collect()
    }

    /// An expression of the type `Call`.
    pub fn call(&self) -> TokenStream {
        let borrowed =
            self.layouts.iter().zip(&self.names).map(|(layout, name)| borrowed(layout, name));
        quote!(self::read(#(#borrowed),*))
    }

    /// For an iterator over calls: its generics, the type of its items, and the statement that names
    /// the parts of `item`.
    pub fn items(&self) -> (Option<TokenStream>, TokenStream, TokenStream) {
        let (names, lifetime) = (&self.names, quote!('a));
        let types: Vec<_> =
            self.layouts.iter().map(|layout| spelled(layout, Some(&lifetime), &quote!())).collect();
        let borrows = self
            .layouts
            .iter()
            .any(|layout| layout.holds(&|part| matches!(part, Layout::Reference(_))));
        let generics = borrows.then(|| quote!(<'a>));
        match self.layouts[..] {
            [only]
                if !only.holds(&|part| matches!(part, Layout::Point(_) | Layout::Convertible)) =>
            {
                (
                    generics,
                    quote!(impl rt::Single<#(#types)*>),
                    quote!(let (#(#names,)*) = rt::Single::<#(#types)*>::tuple(item);),
                )
            }
            _ => (generics, quote!((#(#types,)*)), quote!(let (#(#names,)*) = item;)),
        }
    }

    /// The one function that looks at the arguments.
    pub fn read(&self) -> TokenStream {
        let carrier = self.plan.carrier;
        let mut reader = Reader {
            carrier,
            has_bound: self
                .plan
                .kernels
                .first()
                .is_some_and(|kernel| kernel.conservative.is_some()),
            points: local_names(
                &self
                    .names
                    .iter()
                    .fold("bound bounds".to_owned(), |all, name| format!("{all} {name}")),
            ),
            readings: Vec::new(),
            coordinates: Vec::new(),
        };
        let mut declarations = Vec::new();
        for (layout, name) in self.layouts.iter().zip(&self.names) {
            let layout = layout.owned();
            let is_big =
                layout.holds(&|part| matches!(part, Layout::Number(number) if number.is_big()));
            let (lifetime, written) =
                (is_big.then(|| quote!('a)), spelled(layout, None, &quote!()));
            let written = if *layout == Layout::Convertible { quote!((#written)) } else { written };
            declarations.push(quote!(#name: &#lifetime #written));
            reader.read(layout, behind(layout, quote!(#name)), name);
        }
        for parameter in &self.plan.definition.parameters {
            if let Origin::Constant(path) = &parameter.origin {
                let name = constant_name(path);
                reader.coordinates.push(convert(quote!(Constants::#name), Number::F64, carrier));
            }
        }
        let Reader { has_bound, readings, coordinates, .. } = reader;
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

/// What the type `Constants` calls the one at `path`.
pub fn constant_name(path: &Path) -> Ident {
    format_ident!("{}", path.to_string().replace("r#", "").replace('$', "").replace("::", "__"))
}

struct Reader {
    carrier: Carrier,
    has_bound: bool,
    /// For the coordinates of each point.
    points: Names,
    readings: Vec<TokenStream>,
    coordinates: Vec<TokenStream>,
}

impl Reader {
    fn read(&mut self, layout: &Layout, place: TokenStream, name: &Ident) {
        match layout {
            Layout::Number(number) => self.coordinates.push(convert(place, *number, self.carrier)),
            Layout::Convertible => self.coordinates.push(convert(
                quote!(Into::<f64>::into(#place)),
                Number::F64,
                self.carrier,
            )),
            Layout::Reference(to) => self.read(to, behind(to, place), name),
            Layout::Array(element, length) => {
                (0..length.value)
                    .map(number)
                    .for_each(|at| self.read(element, quote!(#place[#at]), name));
            }
            Layout::Tuple(all) => {
                for (part, at) in all.iter().zip((0..).map(number)) {
                    self.read(part, quote!(#place.#at), name);
                }
            }
            Layout::Point(length) => {
                let point = format_ident!("{}", self.points.fresh(&name.to_string()));
                let reading = quote!(rt::Reading::of(&#place));
                self.readings.push(match (self.has_bound, self.readings.is_empty()) {
                    (true, true) => quote!(let (#point, bounds) = #reading;),
                    (true, false) => quote! {
                        let (#point, bound) = #reading;
                        let bounds = rt::common_bound(bounds, bound);
                    },
                    (false, _) => quote!(let (#point, _) = #reading;),
                });
                self.read(
                    &Layout::Array(Box::new(Layout::Number(Number::F64)), *length),
                    quote!(#point),
                    name,
                );
            }
        }
    }
}

/// A reference to what is behind the references of the argument `name`. A point stays behind
/// them, as it may have no size.
pub fn borrowed(layout: &Layout, name: &Ident) -> TokenStream {
    let mut place = quote!(#name);
    let mut layout = layout;
    while let (Layout::Reference(to), false) = (layout, matches!(layout.owned(), Layout::Point(_)))
    {
        (place, layout) = (quote!(*#place), to);
    }
    quote!(&#place)
}

/// The place of what `reference` points to. Only a number needs the `*`.
fn behind(layout: &Layout, reference: TokenStream) -> TokenStream {
    if let Layout::Number(_) | Layout::Convertible = layout.owned() {
        quote!(*#reference)
    } else {
        reference
    }
}

/// Converts one coordinate to the carrier, without loss.
fn convert(place: TokenStream, number: Number, carrier: Carrier) -> TokenStream {
    match (carrier, number) {
        (Carrier::F64, Number::F64)
        | (Carrier::I64, Number::I64)
        | (Carrier::I128, Number::I128) => place,
        (Carrier::F64, _) => quote!(f64::from(#place)),
        (Carrier::I64, _) => quote!(#place as i64),
        (Carrier::I128, _) => quote!(#place as i128),
        (Carrier::Mixed, Number::Integer) => quote!(rt::Number::Integer(&#place)),
        (Carrier::Mixed, Number::Rational) => quote!(rt::Number::Rational(&#place)),
        (Carrier::Mixed, Number::U128) => quote!(rt::Number::Unsigned(#place)),
        (Carrier::Mixed, Number::I128) => quote!(rt::Number::Int(#place)),
        (Carrier::Mixed, _) if number.fits_f64() => quote!(rt::Number::Float(f64::from(#place))),
        (Carrier::Mixed, _) => quote!(rt::Number::Int(#place as i128)),
    }
}
