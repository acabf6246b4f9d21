//! Prints the private part of a generated module: the type `Compiled`, and its stages.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::kernel::Emitter;
use super::spelling::{lex, number};
use super::{branches, construction};
use crate::plan::{Finish, Plan};

pub fn items(plan: &Plan) -> TokenStream {
    let emitter = Emitter { carrier: plan.carrier, variables: &plan.inputs };
    let names = kernel_names(plan);
    let branched = |tree, approximation| {
        (quote!(rt::Branched<Paths>), branches::paths(plan, &emitter, tree, approximation, &names))
    };
    let mut lane = None;
    let (cascade, mut items) = match &plan.finish {
        Finish::Quotient { quotient, lanes } => {
            lane = lanes.as_ref().map(|check| emitter.inline_stage("lane", check));
            (lex(&branches::quotient_type(quotient, &names)), TokenStream::new())
        }
        Finish::Branches { branches, approximation } => branched(branches, Some(approximation)),
        Finish::Rounded { guard: Some(guard), .. } => branched(guard, None),
        Finish::Rounded { guard: None, .. } => (quote!(rt::Unconditional), TokenStream::new()),
    };
    items.extend(plan.rounding().map(|rounding| construction::stages(plan, &emitter, rounding)));
    items
        .extend(names.iter().zip(&plan.kernels).map(|(name, kernel)| emitter.kernel(name, kernel)));

    let name = plan.definition.header.label();
    let parameters = plan.definition.parameters.iter().map(|parameter| {
        let (name, coordinates) = (parameter.label(), number(parameter.shape.coordinates()));
        quote!((#name, #coordinates))
    });
    let [ignored, perturbed] =
        [&plan.ignored, &plan.perturbed].map(|list| list.iter().copied().map(number));
    let head = emitter.implement("Predicate", TokenStream::new(), &format_ident!("Compiled"));
    quote! {
        struct Compiled;

        #head {
            const NAME: &'static str = #name;
            const PARAMETERS: &'static [(&'static str, usize)] = &[#(#parameters),*];
            const IGNORED: &'static [usize] = &[#(#ignored),*];
            const PERTURBED: &'static [usize] = &[#(#perturbed),*];
            type Cascade = #cascade;
            #lane
        }

        #items
    }
}

fn kernel_names(plan: &Plan) -> Vec<Ident> {
    let name = |index: usize| match (&plan.finish, index) {
        (Finish::Quotient { quotient, .. }, 0) if quotient.divisors.is_empty() => {
            format_ident!("Polynomial")
        }
        (Finish::Quotient { .. }, 0) => format_ident!("Numerator"),
        (Finish::Quotient { .. }, _) => format_ident!("Denominator{index}"),
        _ => format_ident!("Sign{}", index + 1),
    };
    (0..plan.kernels.len()).map(name).collect()
}
