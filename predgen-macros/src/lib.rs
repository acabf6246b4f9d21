//! The `#[predicate]` attribute. Use it through `predgen-runtime`, which re-exports it.

use proc_macro::TokenStream;

/// Compiles a polynomial into a function that returns its exact sign.
///
/// The body is `let` bindings and one expression: a scalar for `-> Sign`, a comparison for
/// `-> bool`. It may use `+ - * / ^`, `p.x`, `p[i]`, `[e, e]`, `dot`, `cross`, `norm2` and
/// `det![row; row]`. Parameters are numbers, arrays of them, or `impl Point<N>`.
///
/// A module of the function's name holds its variants: `try_sign`, `traced`, `filter`, `approx`,
/// `exact`, `batch`, `perturbed` and more. On a module, the attribute lets the `#[predicate]`s and
/// `#[formula]`s inside call one another.
///
/// The options are `cascade(stage, …)`, `perturb(parameter, …)` and `crate = path`.
#[proc_macro_attribute]
pub fn predicate(options: TokenStream, item: TokenStream) -> TokenStream {
    predgen::expand(options.into(), item.into()).into()
}
