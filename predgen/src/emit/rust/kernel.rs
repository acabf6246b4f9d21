//! Prints the private part of a generated module: the cascade of each polynomial.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::floats::Printer;
use super::{carrier_lifetime, carrier_type, integers, lex, number, stage_path};
use crate::plan::Plan;
use crate::plan::check::{Check, Kind};
use crate::plan::kernel::{Kernel, Step};
use crate::plan::program::{Binary, Instruction, Program};
use crate::syntax::options::Stage;

pub fn all(plan: &Plan) -> TokenStream {
    let (carrier, lifetime) = (carrier_type(plan.carrier), carrier_lifetime(plan.carrier));
    let count = number(plan.inputs.len());
    let emitter = Emitter { plan, inputs: quote!(inputs: &[#carrier; #count]) };

    let numerator =
        format_ident!("{}", if plan.denominators.is_empty() { "Polynomial" } else { "Numerator" });
    let mut kernels = emitter.kernel(&numerator, &plan.numerator);
    let mut cascade = quote!(#numerator);
    for (index, (kernel, power)) in plan.denominators.iter().enumerate() {
        let name = format_ident!("Denominator{}", index + 1);
        kernels.extend(emitter.kernel(&name, kernel));
        cascade = quote!(rt::Quotient<#cascade, #name, #power>);
    }

    let name = plan.definition.header.label();
    let parameters = plan.definition.parameters.iter().map(|parameter| {
        let (name, coordinates) = (parameter.label(), number(parameter.shape.coordinates()));
        quote!((#name, #coordinates))
    });
    let [ignored, perturbed] =
        [&plan.ignored, &plan.perturbed].map(|list| list.iter().copied().map(number));
    let lane = plan.lanes.as_ref().map(|check| emitter.inline_stage(&format_ident!("lane"), check));
    quote! {
        struct Compiled;

        impl #lifetime rt::Predicate<#carrier, #count> for Compiled {
            const NAME: &'static str = #name;
            const PARAMETERS: &'static [(&'static str, usize)] = &[#(#parameters),*];
            const IGNORED: &'static [usize] = &[#(#ignored),*];
            const PERTURBED: &'static [usize] = &[#(#perturbed),*];
            type Cascade = #cascade;
            #lane
        }

        #kernels
    }
}

struct Emitter<'p> {
    plan: &'p Plan,
    /// The parameter that every stage takes.
    inputs: TokenStream,
}

impl Emitter<'_> {
    fn kernel(&self, name: &Ident, kernel: &Kernel) -> TokenStream {
        let (carrier, lifetime) =
            (carrier_type(self.plan.carrier), carrier_lifetime(self.plan.carrier));
        let (inputs, count) = (&self.inputs, number(self.plan.inputs.len()));
        let value = self.value(kernel);
        let inline_stages = kernel.conservative.iter().chain(&kernel.semi_static);
        let inline_stages = inline_stages
            .map(|check| self.inline_stage(&format_ident!("{}", check.kind.name()), check));
        let functions = kernel.rest.iter().map(|step| self.step(step));
        let is_inline =
            |step: &&Step| matches!(step, Step::Check(check) if check.is_short_zero_test());
        let (inline_zero, called) =
            kernel.rest.split_at(kernel.rest.iter().take_while(is_inline).count());
        let inline_zero = (!inline_zero.is_empty()).then(|| quote! {
            #[inline(always)]
            fn is_plainly_zero(#inputs, float: f64) -> bool { Self::vanishes(inputs, float).is_some() }
        });
        let attempts = called.iter().map(attempt);
        let tiers = kernel.tiers().map(|tier| format_ident!("{}", tier.name));
        let steps = lex(&integers::steps(&kernel.polynomial));
        let big = quote!(rt::evaluate(<Self as rt::Cascade<#carrier, #count>>::STEPS, inputs));

        let uses_float = called.iter().any(|step| Convention::of(step) == Convention::WithFloat);
        let float = if uses_float { quote!(float) } else { quote!(_) };
        // Integers that replace the filter are the hot path.
        let is_hot =
            kernel.semi_static.is_none() && kernel.tiers().any(|tier| tier.scaling.is_none());
        let exact_is_inline = is_hot.then(|| {
            quote!(
                const EXACT_IS_INLINE: bool = true;
            )
        });
        let placement =
            if is_hot { quote!(#[inline(always)]) } else { quote!(#[cold] #[inline(never)]) };
        quote! {
            struct #name;

            impl #lifetime rt::Cascade<#carrier, #count> for #name {
                #[inline(always)]
                fn value(#inputs) -> f64 { #value }

                #(#inline_stages)*

                #inline_zero

                #placement
                fn rest(#inputs, #float: f64) -> Option<(rt::Sign, rt::Stage)> {
                    #(#attempts)*
                    Some((#big?, rt::Stage::Exact))
                }

                #[inline]
                fn exact(#inputs) -> Option<rt::Sign> {
                    #(if let Some(sign) = Self::#tiers(inputs) { return Some(sign); })*
                    #big
                }

                #exact_is_inline
                const STEPS: &'static [rt::Step] = #steps;
            }

            impl #name {
                #(#functions)*
            }
        }
    }

    fn printer<'p>(&self, program: &'p Program, outputs: &[usize]) -> Printer<'p> {
        Printer::new(program, outputs, self.plan.inputs.len(), self.plan.carrier)
    }

    fn value(&self, kernel: &Kernel) -> TokenStream {
        let mut program = Program::default();
        let root = program.evaluate(&kernel.polynomial)[kernel.polynomial.root()];
        let mut printer = self.printer(&program, &[root]);
        let value = printer.expression(root);
        lex(&format!("{} {value}", printer.code))
    }

    fn inline_stage(&self, name: &Ident, check: &Check) -> TokenStream {
        let mut printer = self.printer(&check.program, &check.outputs());
        let (value, certain) =
            (printer.expression(check.value), printer.expression(check.conditions[0]));
        let value = if value == "value" { value } else { format!("value: {value}") };
        let body = lex(&format!("{} rt::Verdict {{ {value}, certain: {certain} }}", printer.code));
        let (inputs, rule) = (&self.inputs, format!(" Decides when {}.", check.rule));
        let bound = (check.kind == Kind::Conservative).then(|| quote!(, bound: f64));
        quote! {
            #[doc = #rule]
            #[inline(always)]
            fn #name(#inputs #bound) -> rt::Verdict { #body }
        }
    }

    fn step(&self, step: &Step) -> TokenStream {
        let (name, rule, body) = match step {
            Step::Check(check) => {
                let mut printer = self.printer(&check.program, &check.outputs());
                for &condition in &check.conditions {
                    let condition = printer.expression(condition);
                    printer.code.push_str(&format!("rt::require({condition})?;"));
                }
                let value = printer.expression(check.value);
                let body = format!("{} Some(rt::sign_of({value}))", printer.code);
                (check.kind.name(), format!(" Decides when {}.", check.rule), body)
            }
            Step::Tier(tier) => {
                let body = integers::tier(tier, &self.plan.inputs);
                (tier.name, format!(" Evaluates in {}.", tier.rule()), body)
            }
        };
        let (placement, extra) = match Convention::of(step) {
            Convention::WithFloat => (quote!(#[inline(always)]), quote!(, float: f64)),
            Convention::WithProducts => {
                (quote!(#[inline(always)]), quote!(, products: impl rt::Products))
            }
            Convention::Inline => (quote!(#[inline(always)]), quote!()),
            Convention::Called => (quote!(#[inline(never)]), quote!()),
        };
        let (inputs, name, body) = (&self.inputs, format_ident!("{name}"), lex(&body));
        quote! {
            #[doc = #rule]
            #placement
            fn #name(#inputs #extra) -> Option<rt::Sign> { #body }
        }
    }
}

/// How the function of a step is declared and called.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Convention {
    /// A short test of the float value.
    WithFloat,
    /// Compiled twice, with and without the fused multiply-add.
    WithProducts,
    Inline,
    /// A large step keeps its own stack frame, so that the small ones before it need none.
    Called,
}

impl Convention {
    fn of(step: &Step) -> Self {
        let is_product_error =
            |instruction| matches!(instruction, Instruction::Binary(Binary::ProductError, ..));
        match step {
            Step::Check(check) if check.uses(|instruction| instruction == Instruction::Value) => {
                Self::WithFloat
            }
            Step::Check(check) if check.uses(is_product_error) => Self::WithProducts,
            Step::Tier(tier) if tier.scaling.is_none() => Self::Inline,
            Step::Check(_) | Step::Tier(_) => Self::Called,
        }
    }
}

fn attempt(step: &Step) -> TokenStream {
    let (name, stage) = match step {
        Step::Check(check) => (check.kind.name(), check.kind.stage()),
        Step::Tier(tier) => (tier.name, Stage::Exact),
    };
    let (name, stage) = (format_ident!("{name}"), stage_path(stage));
    let call = match Convention::of(step) {
        Convention::WithFloat => quote!(Self::#name(inputs, float)),
        Convention::WithProducts => {
            quote!(rt::with_best_products(inputs, Self::#name, Self::#name))
        }
        Convention::Inline | Convention::Called => quote!(Self::#name(inputs)),
    };
    quote! {
        if let Some(sign) = #call {
            return Some((sign, #stage));
        }
    }
}
