//! Prints the cascade of one expression.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::floats::{Printer, source};
use super::integers;
use super::spelling::{carrier_lifetime, carrier_type, lex, number, stage_path};
use crate::graph::Inputs;
use crate::plan::Carrier;
use crate::plan::check::{Check, Kind};
use crate::plan::kernel::{Kernel, Step};
use crate::plan::program::{Instruction, Program};
use crate::syntax::options::Stage;

pub struct Emitter<'p> {
    pub carrier: Carrier,
    pub variables: &'p Inputs,
}

impl Emitter<'_> {
    /// The parameter that every stage takes.
    pub fn inputs(&self) -> TokenStream {
        let (carrier, count) = (carrier_type(self.carrier), number(self.variables.len()));
        quote!(inputs: &[#carrier; #count])
    }

    /// The head of an implementation for `name`. The trait takes the carrier, the number of
    /// inputs, and `more`.
    pub fn implement(&self, what: &str, more: TokenStream, name: &Ident) -> TokenStream {
        let (carrier, lifetime) = (carrier_type(self.carrier), carrier_lifetime(self.carrier));
        let (what, count) = (format_ident!("{what}"), number(self.variables.len()));
        quote!(impl #lifetime rt::#what<#carrier, #count #more> for #name)
    }

    pub fn kernel(&self, name: &Ident, kernel: &Kernel) -> TokenStream {
        let (carrier, lifetime) = (carrier_type(self.carrier), carrier_lifetime(self.carrier));
        let (inputs, count) = (self.inputs(), number(self.variables.len()));
        let head = self.implement("Cascade", TokenStream::new(), name);
        let value = self.value(kernel);
        let inline_stages = kernel.conservative.iter().chain(&kernel.semi_static);
        let inline_stages = inline_stages.map(|check| self.inline_stage(check.kind.name(), check));
        let functions = kernel.rest.iter().map(|step| self.step(step));
        let is_inline =
            |step: &&Step| matches!(step, Step::Check(check) if check.is_short_zero_test());
        let (inline_zero, called) =
            kernel.rest.split_at(kernel.rest.iter().take_while(is_inline).count());
        let inline_zero = (!inline_zero.is_empty()).then(|| quote! {
            #[inline(always)]
            fn is_plainly_zero(#inputs, float: f64) -> bool { Self::vanishes::<rt::Sign>(inputs, float).is_some() }
        });
        let attempts = called.iter().map(attempt);
        let tiers = kernel.tiers().map(|tier| format_ident!("{}", tier.name));
        let steps = lex(&integers::steps(&kernel.table));
        let big = quote!(rt::run_table(<Self as rt::Cascade<#carrier, #count>>::STEPS, inputs));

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

            #head {
                #[inline(always)]
                fn value(#inputs) -> f64 { #value }

                #(#inline_stages)*

                #inline_zero

                #placement
                fn settle<R: rt::Outcome>(#inputs, #float: f64) -> Option<(R, rt::Stage)> {
                    #(#attempts)*
                    Some((#big?, rt::Stage::Exact))
                }

                #[inline]
                fn measure<R: rt::Measure>(#inputs) -> Option<R> {
                    #(if let Some(found) = Self::#tiers(inputs) { return Some(found); })*
                    #big
                }

                #exact_is_inline
                const STEPS: &'static [rt::Step] = #steps;
            }

            impl #lifetime #name {
                #(#functions)*
            }
        }
    }

    fn printer<'p>(&self, program: &'p Program, outputs: &[usize]) -> Printer<'p> {
        Printer::new(program, outputs, self.variables.len(), &source(self.carrier, "approximate"))
    }

    fn value(&self, kernel: &Kernel) -> TokenStream {
        let mut program = Program::default();
        let root = program.evaluate(&kernel.expression)[kernel.expression.root()];
        let mut printer = self.printer(&program, &[root]);
        let value = printer.expression(root);
        lex(&printer.block.finish(value))
    }

    pub fn inline_stage(&self, name: &str, check: &Check) -> TokenStream {
        let radius = check.radius.filter(|_| name == Stage::SemiStatic.name());
        let outputs: Vec<usize> = check.outputs().into_iter().chain(radius).collect();
        let mut printer = self.printer(&check.program, &outputs);
        let (value, certain) =
            (printer.expression(check.value), printer.expression(check.conditions[0]));
        let value = if value == "value" { value } else { format!("value: {value}") };
        let verdict = format!("rt::Verdict {{ {value}, certain: {certain} }}");
        let (inputs, rule) = (self.inputs(), format!(" Decides when {}.", check.rule));
        let Some(radius) = radius else {
            let (name, body) = (format_ident!("{name}"), lex(&printer.block.finish(verdict)));
            let bound = (check.kind == Kind::Conservative).then(|| quote!(, bound: f64));
            return quote! {
                #[doc = #rule]
                #[inline(always)]
                fn #name(#inputs #bound) -> rt::Verdict { #body }
            };
        };
        let ball =
            format!("rt::Ball {{ verdict: {verdict}, radius: {} }}", printer.expression(radius));
        let body = lex(&printer.block.finish(ball));
        quote! {
            #[doc = #rule]
            #[inline(always)]
            fn ball(#inputs) -> rt::Ball { #body }

            #[inline(always)]
            fn semi_static(#inputs) -> rt::Verdict { Self::ball(inputs).verdict }
        }
    }

    fn step(&self, step: &Step) -> TokenStream {
        let (name, bound, rule, body) = match step {
            Step::Check(check) => {
                let mut printer = self.printer(&check.program, &check.outputs());
                for &condition in &check.conditions {
                    let condition = printer.expression(condition);
                    printer.block.push(format!("rt::require({condition})?;"));
                }
                let value = printer.expression(check.value);
                let body = printer.block.finish(format!("Some(R::of_float({value}))"));
                (check.kind.name(), quote!(Outcome), format!(" Decides when {}.", check.rule), body)
            }
            Step::Tier(tier) => {
                let body = integers::tier(tier, self.variables, |outputs| {
                    let (int, exponent) = &outputs[0];
                    match tier.is_sign_only {
                        true => format!("R::of_sign({int}.sign())"),
                        false => format!("Some(R::of_int({int}, {exponent}))"),
                    }
                });
                (tier.name, quote!(Measure), format!(" Evaluates in {}.", tier.rule()), body)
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
        let (inputs, name, body) = (self.inputs(), format_ident!("{name}"), lex(&body));
        quote! {
            #[doc = #rule]
            #placement
            fn #name<R: rt::#bound>(#inputs #extra) -> Option<R> { #body }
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
        match step {
            Step::Check(check) if check.uses(|instruction| instruction == Instruction::Value) => {
                Self::WithFloat
            }
            Step::Check(check) if check.uses(Instruction::takes_products) => Self::WithProducts,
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
            quote!(rt::on_coordinates(inputs, Self::#name, Self::#name))
        }
        Convention::Inline | Convention::Called => quote!(Self::#name(inputs)),
    };
    quote! {
        if let Some(found) = #call {
            return Some((found, #stage));
        }
    }
}
