//! Plans the definitions of one module, which may call one another.

use super::Plan;
use crate::error::{Mistakes, mistake};
use crate::graph::{Callee, Scope, lower};
use crate::syntax::item::{Definition, Header, Item};
use crate::syntax::options::Options;
use crate::syntax::signature::Output;

/// What became of one item.
pub enum Outcome {
    /// It is not a definition.
    Other,
    /// A formula, which exists only inside its callers.
    Formula,
    /// A predicate or a construction.
    Predicate(Box<Plan>),
    /// A definition with a mistake, and its header if that much was readable.
    Broken(Option<Box<Header>>),
}

/// One outcome for each of `items`. `defaults` holds the options of their module.
pub fn plan_items(items: &[Item], defaults: &Options, mistakes: &mut Mistakes) -> Vec<Outcome> {
    let mut parsed: Vec<Result<Definition, Outcome>> = Vec::new();
    for item in items {
        parsed.push(match &item.marker {
            Some(marker) if item.as_module().is_none() => {
                match mistakes.keep(item.header(marker)) {
                    Some(header) => mistakes
                        .keep(Definition::parse(header.clone(), marker, defaults))
                        .ok_or(Outcome::Broken(Some(Box::new(header)))),
                    None => Err(Outcome::Broken(None)),
                }
            }
            _ => Err(Outcome::Other),
        });
    }

    let mut scope = Scope::new();
    for result in &parsed {
        let (header, callee) = match result {
            Ok(definition) => (&definition.header, Callee::Defined(definition)),
            Err(Outcome::Broken(Some(header))) => (&**header, Callee::Broken),
            Err(_) => continue,
        };
        // Two versions under different `cfg`s are Rust's business, as long as nothing calls them.
        let is_conditional = header.attributes_named("cfg").next().is_some();
        let is_repeated = scope.contains_key(&header.label());
        scope.insert(header.label(), if is_repeated { Callee::Ambiguous } else { callee });
        if is_repeated && !is_conditional {
            let cause = format!("`{}` is defined twice", header.name);
            mistakes.push(mistake(header.name.span(), cause, "rename one"));
        }
    }

    let outcome = |result: &Result<Definition, Outcome>| match result {
        Ok(definition) => {
            let planned = match definition.output {
                Output::Value(_) | Output::Condition => {
                    lower(definition, &scope, None).map(|_| Outcome::Formula)
                }
                _ => Plan::new(definition, &scope).map(|plan| Outcome::Predicate(Box::new(plan))),
            };
            planned.unwrap_or_else(|error| {
                error.into_iter().for_each(|error| mistakes.push(error));
                Outcome::Broken(Some(Box::new(definition.header.clone())))
            })
        }
        Err(Outcome::Broken(header)) => Outcome::Broken(header.clone()),
        Err(_) => Outcome::Other,
    };
    parsed.iter().map(outcome).collect()
}
