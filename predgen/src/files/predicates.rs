//! Planned predicates, and what can be printed from them.

use std::collections::HashMap;
use std::fmt;
use std::path::PathBuf;

use quote::ToTokens;

use super::error::{Error, Source};
use super::option::option;
use crate::emit::c;
use crate::emit::gappa::{self, Proof};
use crate::emit::located::Located;
use crate::emit::report::{ReportOptions, report};
use crate::emit::rust::file::{self, Overrides};
use crate::error::{counted, mistake};
use crate::eval::{self, Block, Constructed, Evaluation, Interpreter};
use crate::plan::Plan;
use crate::plan::summary::Summary;
use crate::rows::RowOptions;
use crate::syntax::tokens::parse_short;

/// The predicates of some files, in their order. There is at least one.
pub struct Predicates {
    pub(super) sources: Vec<Source>,
    pub(super) all: Vec<Located>,
    /// The files that they include.
    pub(super) included: Vec<PathBuf>,
    pub(super) warnings: Vec<String>,
}

/// How a Rust kernel is written.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct RustOptions {
    /// Replaces the visibility of every function and module: `pub`, `pub(crate)`, `private`, ….
    pub visibility: Option<String>,
    /// The path of the runtime, if the dependency was renamed.
    pub runtime: Option<String>,
}

/// How a C kernel is written.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct COptions {
    /// Goes before the name of each function.
    pub prefix: String,
}

/// How rows are evaluated.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct EvalOptions {
    /// Unless empty, ties are broken as `perturbed` does with these ids.
    pub ids: Vec<usize>,
    /// What messages call the rows, such as the name of their file.
    pub rows_name: String,
    /// How the rows are read.
    pub reading: RowOptions,
}

impl Predicates {
    /// Keeps those that `only` names, or all if it is empty.
    pub(super) fn narrowed_to(mut self, only: &[String]) -> Result<Self, Error> {
        if self.all.is_empty() {
            let names: Vec<&str> = self.sources.iter().map(|source| source.name.as_str()).collect();
            let cause = format!("there is no predicate in `{}`", names.join("`, `"));
            return Err(Error::new(
                cause,
                "put `#[predicate]` or `#[construction]` above a function",
            ));
        }
        only.iter().try_for_each(|name| self.named(name).map(drop))?;
        self.all.retain(|one| only.is_empty() || only.iter().any(|name| has_name(one, name)));
        Ok(self)
    }

    /// One message for each place where a body means something other than it would in Rust. Each is
    /// formatted as a compiler's warning.
    #[must_use]
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The predicates that `name` may mean; at least one.
    fn named(&self, name: &str) -> Result<Vec<&Located>, Error> {
        let found: Vec<&Located> = self.all.iter().filter(|one| has_name(one, name)).collect();
        if found.is_empty() {
            let fix = format!("the predicates are {}", self.names().join(", "));
            return Err(Error::new(format!("there is no predicate `{name}`"), fix));
        }
        Ok(found)
    }

    /// The name of each predicate, with its modules: `geometry::orient2d`.
    #[must_use]
    pub fn names(&self) -> Vec<String> {
        self.all.iter().map(|one| one.path("::")).collect()
    }

    /// Prints the predicates of the one file that a kernel is made from.
    pub(super) fn kernel(
        &self,
        print: impl Fn(&[&Located]) -> syn::Result<String>,
    ) -> Result<String, Error> {
        let [source] = self.sources.as_slice() else {
            return Err(Error::new("a kernel is made from one file", "emit each file on its own"));
        };
        print(&self.all.iter().collect::<Vec<_>>()).map_err(|mistakes| source.mistakes(mistakes))
    }

    /// A Rust module, with all that the macro would emit.
    ///
    /// # Errors
    ///
    /// When an option or an attribute is not Rust, or there are several files.
    pub fn rust(&self, options: &RustOptions) -> Result<String, Error> {
        let visibility = options.visibility.as_deref().map(|text| {
            let text = if text == "private" { "" } else { text };
            option("visibility", text, parse_short::<syn::Visibility>)
        });
        let runtime = options.runtime.as_deref().map(|text| option("path", text, parse_short));
        let overrides = Overrides {
            visibility: visibility.transpose()?.map(ToTokens::into_token_stream),
            runtime: runtime.transpose()?,
        };
        self.kernel(|all| file::file(all, &overrides))
    }

    /// A header for C99 and C++.
    ///
    /// # Errors
    ///
    /// When a predicate has a type or a name that C lacks, the prefix cannot start a
    /// name, or there are several files.
    pub fn c(&self, options: &COptions) -> Result<String, Error> {
        let prefix = &options.prefix;
        let is_word = prefix.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        if !is_word || prefix.starts_with(|c: char| c.is_ascii_digit()) {
            let fix = "use ASCII letters, `_`, and digits after the first";
            return Err(Error::new(format!("`{prefix}` cannot start a name in C"), fix));
        }
        self.kernel(|all| c::header(all, prefix))
    }

    /// A report of what the compiler derived for each predicate.
    ///
    /// # Errors
    ///
    /// When the bound is not finite and positive.
    pub fn report(&self, options: &ReportOptions) -> Result<String, Error> {
        match options.bound {
            Some(bound) if !(bound.is_finite() && bound > 0.0) => Err(Error::new(
                format!("the bound {bound} is not a finite, positive number"),
                "give the largest magnitude of any coordinate",
            )),
            _ => Ok(report(&self.all, options)),
        }
    }

    /// A Gappa script for the error bound of each filter.
    #[must_use]
    pub fn proofs(&self) -> Vec<Proof> {
        // Number the names that repeat. Two files may define the same one, and a file system may
        // ignore case.
        let mut uses = HashMap::<String, usize>::new();
        let prove = |one: &Located| {
            let path = one.path("-");
            let count =
                uses.entry(path.to_lowercase()).and_modify(|count| *count += 1).or_insert(1);
            gappa::proofs(one, &if *count == 1 { path } else { format!("{path}-{count}") })
        };
        self.all.iter().flat_map(prove).collect()
    }

    /// The answer of the predicate `name` for each row in the contents of a file. A row holds the
    /// coordinates of all arguments.
    ///
    /// # Errors
    ///
    /// When `name` is not that of one predicate, or the rows or the ids do not fit it.
    pub fn evaluate(
        &self,
        name: &str,
        rows: impl AsRef<[u8]>,
        options: &EvalOptions,
    ) -> Result<Vec<Evaluation>, Error> {
        self.evaluate_with_warnings(name, rows, options).map(|(evaluations, _)| evaluations)
    }

    /// Like [`Self::evaluate`], but also returns the [warnings](crate::rows::Rows::warnings) for
    /// rows that could be read in another way.
    ///
    /// # Errors
    ///
    /// As [`Self::evaluate`].
    pub fn evaluate_with_warnings(
        &self,
        name: &str,
        rows: impl AsRef<[u8]>,
        options: &EvalOptions,
    ) -> Result<(Vec<Evaluation>, Vec<String>), Error> {
        let plan = self.plan_of(name, options)?;
        if gives_values(plan) {
            return Err(Error::new(
                format!("`{name}` is a construction, and has no sign"),
                "call `construct`",
            ));
        }
        for_each_row(plan, rows.as_ref(), options, |interpreter, block| {
            interpreter.evaluate(block, &options.ids)
        })
    }

    /// Whether `name` is that of a construction.
    #[must_use]
    pub fn is_construction(&self, name: &str) -> bool {
        self.plan_of(name, &EvalOptions::default()).is_ok_and(gives_values)
    }

    /// The value of the construction `name` for each row, and the warnings.
    ///
    /// # Errors
    ///
    /// When `name` is not that of one construction, or the rows do not fit it.
    pub fn construct(
        &self,
        name: &str,
        rows: impl AsRef<[u8]>,
        options: &EvalOptions,
    ) -> Result<(Vec<Constructed>, Vec<String>), Error> {
        let plan = self.plan_of(name, options)?;
        if !gives_values(plan) {
            let cause = format!("`{name}` is a predicate, and has no rounded value");
            return Err(Error::new(cause, "call `evaluate`"));
        }
        for_each_row(plan, rows.as_ref(), options, Interpreter::construct)
    }

    /// The one definition called `name`, if the ids fit it.
    fn plan_of(&self, name: &str, options: &EvalOptions) -> Result<&Plan, Error> {
        let mut found = self.named(name)?;
        if found.iter().any(|one| one.path("::") == name) {
            found.retain(|one| one.path("::") == name);
        }
        let [Located { plan, .. }] = found.as_slice() else {
            let paths: Vec<String> = found.iter().map(|one| one.path("::")).collect();
            let fix = format!("name one of {}", paths.join(", "));
            return Err(Error::new(format!("several predicates are named `{name}`"), fix));
        };
        match (plan.perturbed.len(), options.ids.len()) {
            (0, 1..) => {
                let cause = format!(
                    "`{name}` is not the sign of a quotient of polynomials, so it takes no ids"
                );
                Err(Error::new(cause, "leave them out"))
            }
            (wanted, given) if given != 0 && given != wanted => {
                let cause = format!("`{name}` takes {}", counted(wanted, "id"));
                Err(Error::new(cause, "give one for each parameter that it perturbs"))
            }
            _ => Ok(plan),
        }
    }

    /// Fails if an ε(1) exceeds `limit`. It checks the predicates called `name`, or all if there is
    /// no name.
    pub(super) fn require_epsilon(&self, name: Option<&str>, limit: f64) -> Result<(), Error> {
        for one in name.map_or_else(|| Ok(self.all.iter().collect()), |name| self.named(name))? {
            let epsilons = one.plan.cascades.iter().map(|cascade| cascade.epsilon());
            let epsilon = epsilons.fold(Summary::of(&one.plan).epsilon, f64::max);
            if epsilon > limit || limit.is_nan() {
                let cause = format!(
                    "`{}` has ε(1) = {epsilon:e}, beyond the limit of {limit:e}",
                    one.name()
                );
                let fix = "raise the limit, or lower the degree; `predgen report --explain` shows each error";
                let span = one.plan.definition.header.name.span();
                return self.kernel(|_| Err(mistake(span, &cause, fix))).map(drop);
            }
        }
        Ok(())
    }
}

/// The answer for each row, and the warnings.
fn for_each_row<A>(
    plan: &Plan,
    rows: &[u8],
    options: &EvalOptions,
    answer: impl Fn(&Interpreter, &Block) -> Vec<A>,
) -> Result<(Vec<A>, Vec<String>), Error> {
    let (rows, mut answers) = (Source::new(&options.rows_name, rows), Vec::new());
    let interpreter = Interpreter::new(plan);
    let visit = |block: &Block| answers.extend(answer(&interpreter, block));
    let warnings = eval::rows::for_each_block(plan, &rows.text, &options.reading, visit)
        .map_err(|error| rows.error_at(error.place, &error.cause))?;
    Ok((answers, warnings))
}

fn gives_values(plan: &Plan) -> bool {
    plan.rounding().is_some() || plan.section().is_some()
}

fn has_name(predicate: &Located, name: &str) -> bool {
    let shared = predicate.plan.definition.header.label();
    [predicate.name(), predicate.path("::"), shared].iter().any(|own| own == name)
}

impl fmt::Debug for Predicates {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Predicates").field(&self.names()).finish()
    }
}
