//! The attributes of predgen. Use them through `predgen-runtime`, which re-exports them.

use proc_macro::TokenStream;

/// Compiles a formula into a function that returns its exact sign.
///
/// The body is `let` bindings and one expression: a scalar for `-> Sign`, a condition for
/// `-> bool`. It may use `+ - * / ^`, `p.x`, `p[i]`, `[e, e]`, `dot`, `cross`, `norm2`,
/// `det![row; row]`, `sqrt`, `norm`, `abs`, `min`, `max`, `sign`, `first_nonzero`, `if`, `&&`, `||`
/// and `!`. Parameters are numbers, arrays of them, or `impl Point<N>`.
///
/// A module of the function's name holds its variants: `try_call`, `estimate`, `traced`, `approx`,
/// `batch`, `perturbed` and more. On a module, the attribute lets the `#[predicate]`s,
/// `#[construction]`s and `#[formula]`s inside call one another.
///
/// The options are `cascade(stage, …)`, `perturb(parameter, …)` and `crate = path`.
#[proc_macro_attribute]
pub fn predicate(options: TokenStream, item: TokenStream) -> TokenStream {
    predgen::expand(options.into(), item.into()).into()
}

/// Compiles a formula into a function that returns its value, correctly rounded.
///
/// The body and the parameters are as under `#[predicate]`. The function returns `f64`, `f32`,
/// `i32`, `i64` or an array of one of them, and each component is the exact value rounded once to
/// nearest, ties to even.
///
/// A module of the function's name holds its variants: `try_call`, `bounds`, `traced`, `approx`,
/// `exact`, `batch`, and for a polynomial `sum`.
#[proc_macro_attribute]
pub fn construction(options: TokenStream, item: TokenStream) -> TokenStream {
    predgen::expand_construction(options.into(), item.into()).into()
}
