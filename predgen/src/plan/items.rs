//! Plans the definitions of one module, which may call one another.

use std::path::Path;
use std::rc::Rc;

use super::Plan;
use crate::body::{Remarks, lower};
use crate::error::Mistakes;
use crate::scope::{Constant, Files, Parsed, Scope};
use crate::syntax::item::{Definition, Header, Item};
use crate::syntax::options::Options;
use crate::syntax::signature::Output;

/// What became of one item.
pub enum Outcome {
    /// It is not a definition.
    Other,
    /// A formula, which exists only inside its callers.
    Formula(Box<Header>),
    /// A predicate or a construction: one plan, or one for each dimension.
    Planned(Vec<Plan>),
    /// A definition with a mistake, and its header if that much was readable.
    Broken(Option<Box<Header>>),
}

/// What the items need to know about the place where they are written.
pub struct Surroundings<'a> {
    /// The folder that the paths of included files are relative to.
    pub root: &'a Path,
    pub files: &'a mut Files,
    /// Whether the macro is compiling the items, so that the output can refer to Rust around them.
    pub is_macro: bool,
    /// The names of the constants in the enclosing modules and functions.
    pub outer_names: Vec<String>,
}

/// One outcome for each of `items`. `defaults` holds the options of their module.
pub fn plan_items(
    items: &[Item],
    defaults: &Options,
    around: &mut Surroundings<'_>,
    mistakes: &mut Mistakes,
) -> Vec<(Outcome, Remarks)> {
    let include = &mut |path: &syn::LitStr| around.files.include(around.root, path);
    let (mut scope, parsed) = Scope::parse(items, defaults, include, mistakes);
    scope.sees_rust = around.is_macro;
    for name in &around.outer_names {
        scope.constants.entry(name.clone()).or_insert(Constant::Opaque);
    }
    let scope = Rc::new(scope);
    let outcome = |parsed| {
        let mut remarks = Remarks::default();
        let outcome = match parsed {
            Parsed::Other => Outcome::Other,
            Parsed::Broken(header) => Outcome::Broken(header),
            Parsed::Defined(instances) => {
                plan(&instances, &scope, &mut remarks).unwrap_or_else(|error| {
                    error.into_iter().for_each(|error| mistakes.push(error));
                    Outcome::Broken(Some(Box::new(instances[0].header.clone())))
                })
            }
        };
        (outcome, remarks)
    };
    parsed.into_iter().map(outcome).collect()
}

fn plan(
    instances: &[Rc<Definition>],
    scope: &Rc<Scope>,
    remarks: &mut Remarks,
) -> Result<Outcome, Option<syn::Error>> {
    let is_formula =
        matches!(instances[0].output, Output::Value(_) | Output::Condition | Output::Parts);
    let mut plans = Vec::new();
    for instance in instances {
        let mut lowered = lower(instance, scope, None)?;
        // The dimensions share one body, and so one set of remarks. Only its variables' shapes differ.
        let earlier = std::mem::replace(remarks, std::mem::take(&mut lowered.remarks));
        remarks.variables.splice(..0, earlier.variables);
        if !is_formula {
            plans.push(Plan::new(instance, lowered, scope)?);
        }
    }
    Ok(if is_formula {
        Outcome::Formula(Box::new(instances[0].header.clone()))
    } else {
        Outcome::Planned(plans)
    })
}
