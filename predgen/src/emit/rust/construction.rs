//! Prints the stages of a construction.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::floats::{Printer, approximation, source};
use super::integers;
use super::kernel::Emitter;
use super::spelling::{carrier_lifetime, carrier_type, lex, number, output_type};
use crate::graph::{Input, Table};
use crate::plan::Plan;
use crate::plan::enclosure::{Component, Enclosure};
use crate::plan::program::Instruction;
use crate::plan::rounding::{Comparison, Exactly, Rounding};
use crate::plan::tier::Tier;

pub fn stages(plan: &Plan, emitter: &Emitter<'_>, rounding: &Rounding) -> TokenStream {
    let (inputs, length) = (emitter.inputs(), number(rounding.parts.len()));
    let head = emitter.implement("Construction", quote!(, #length), &format_ident!("Compiled"));
    let value = output_type(plan, &quote!(rt));
    let approximate =
        lex(&approximation(plan, &rounding.approximation, |values| format!("[{values}]")));
    let enclose = rounding.enclosure.iter().map(|enclosure| enclose(plan, emitter, enclosure));
    let (exact, items) = match &rounding.exact {
        Exactly::Fractions { table, tiers, .. } => fractions(emitter, table, tiers),
        Exactly::Comparisons(all) => comparisons(plan, emitter, all),
    };
    quote! {
        use self::rt::Construction as _;

        #head {
            type Value = #value;

            #[inline(always)]
            fn approximate(#inputs) -> [f64; #length] { #approximate }

            #(#enclose)*

            #exact
        }

        #items
    }
}

fn enclose(plan: &Plan, emitter: &Emitter<'_>, enclosure: &Enclosure) -> TokenStream {
    let (program, outputs) = (&enclosure.program, enclosure.outputs());
    let mut printer =
        Printer::new(program, &outputs, plan.inputs.len(), &source(plan.carrier, "exactly"));
    let component = |&Component { high, low, radius }| {
        let fields = [("high", high), ("low", low), ("radius", radius)].map(|(field, id)| {
            Some(printer.expression(id))
                .filter(|value| value != field)
                .map_or(field.into(), |value| format!("{field}: {value}"))
        });
        format!("rt::Enclosure {{ {} }}", fields.join(", "))
    };
    let components: Vec<String> = enclosure.components.iter().map(component).collect();
    let body = lex(&printer.block.finish(format!("[{}]", components.join(", "))));
    let products = if program.uses(&outputs, Instruction::takes_products) {
        quote!(products)
    } else {
        quote!(_)
    };
    let (inputs, length, rule) = (
        emitter.inputs(),
        number(components.len()),
        format!(" Decides when {}.", enclosure.rule()),
    );
    quote! {
        #[doc = #rule]
        #[inline(always)]
        fn enclose(#inputs, #products: impl rt::Products) -> [rt::Enclosure; #length] { #body }
    }
}

/// The method of the exact stage, and the items that it needs.
fn fractions(emitter: &Emitter<'_>, table: &Table, tiers: &[Tier]) -> (TokenStream, TokenStream) {
    let (inputs, length) = (emitter.inputs(), number(table.outputs.len() / 2));
    let signature = quote!(<F: rt::Fraction>(#inputs) -> Option<[F; #length]>);
    let names: Vec<_> = tiers.iter().map(|tier| format_ident!("{}", tier.name)).collect();
    let rules = tiers.iter().map(|tier| format!(" Evaluates in {}.", tier.rule()));
    let bodies = tiers.iter().map(|tier| {
        lex(&integers::tier(tier, emitter.variables, |outputs| {
            let scaled = |(int, exponent): &(&str, String)| format!("({int}, {exponent})");
            let fraction =
                |pair: &[_]| format!("F::of_ints({}, {})", scaled(&pair[0]), scaled(&pair[1]));
            format!("Some([{}])", outputs.chunks(2).map(fraction).collect::<Vec<_>>().join(", "))
        }))
    });
    let (steps, outputs) =
        (lex(&integers::steps(table)), table.outputs.iter().copied().map(number));
    let lifetime = carrier_lifetime(emitter.carrier);
    let method = quote! {
        #[inline]
        fn fractions #signature {
            #(if let Some(found) = Self::#names(inputs) { return Some(found); })*
            rt::fractions_of_table(Self::TABLE, &[#(#outputs),*], inputs)
        }
    };
    let items = quote! {
        impl #lifetime Compiled {
            #(#[doc = #rules] #[inline(never)] fn #names #signature { #bodies })*

            const TABLE: &'static [rt::Step] = #steps;
        }
    };
    (method, items)
}

fn comparisons(
    plan: &Plan,
    emitter: &Emitter<'_>,
    all: &[Comparison],
) -> (TokenStream, TokenStream) {
    let variables = Input::with_candidate(&plan.inputs);
    let wider = Emitter { carrier: plan.carrier, variables: &variables };
    let (carrier, inputs, length) =
        (carrier_type(plan.carrier), emitter.inputs(), number(all.len()));
    let (count, own_count) = (number(variables.len()), number(plan.inputs.len()));
    let (mut calls, mut items) = (Vec::new(), TokenStream::new());
    for (comparison, index) in all.iter().zip(1_usize..) {
        let (excess, denominator) =
            (format_ident!("Excess{index}"), format_ident!("Denominator{index}"));
        items.extend([
            wider.kernel(&excess, &comparison.excess),
            wider.kernel(&denominator, &comparison.denominator),
        ]);
        let at = number(index - 1);
        calls.push(
            quote!(rt::compare_and_round::<#excess, #denominator, _, #count>(inputs, format, enclosures[#at], floats[#at])?),
        );
    }
    let method = quote! {
        #[inline]
        fn round(#inputs) -> Option<[rt::Rounded; #length]> {
            let format = <Self as rt::Construction<#carrier, #own_count, #length>>::FORMAT;
            let enclosures = <Self as rt::Construction<#carrier, #own_count, #length>>::enclosures(inputs);
            let floats = <Self as rt::Construction<#carrier, #own_count, #length>>::approximate(inputs);
            Some([#(#calls),*])
        }
    };
    (method, items)
}
