//! The parameters through which a C function gives its values.

use super::signature::{Signature, number_type, reserved_names};
use crate::plan::Plan;
use crate::syntax::layout::Layout;
use crate::syntax::signature::{Number, Output};

pub struct Out {
    pub name: String,
    pub number: Number,
    /// The length of a vector. A scalar is given through a pointer.
    pub length: Option<usize>,
}

impl Out {
    /// One for each scalar and each vector of the result, in order. An option inside the result also
    /// has one before its own, which tells whether it is `Some`.
    pub fn all_of(plan: &Plan) -> Vec<Self> {
        let mut all = Vec::new();
        match (plan.definition.output, &plan.definition.returned.layout) {
            (Output::Rounded(shape, format), _) => {
                return vec![Self {
                    name: "out".into(),
                    number: format.number(),
                    length: shape.dimension(),
                }];
            }
            (Output::Assembled, Layout::Option(inner)) => add(inner, "out".into(), &mut all),
            (Output::Assembled, layout) => add(layout, "out".into(), &mut all),
            _ => {}
        }
        let mut names = reserved_names();
        Signature::new(plan).names.iter().for_each(|name| _ = names.fresh(name));
        all.iter_mut()
            .filter(|out| out.name != "out")
            .for_each(|out| out.name = names.fresh(&out.name));
        all
    }

    /// Its declaration under the name `name`. With `is_batch`, it holds one for each call.
    pub fn parameter(&self, name: &str, is_batch: bool) -> String {
        let number = number_type(self.number);
        match self.length {
            Some(length) => {
                format!(", {number} {name}{}[{length}]", if is_batch { "[]" } else { "" })
            }
            None => format!(", {number} *{name}"),
        }
    }
}

fn add(layout: &Layout, name: String, all: &mut Vec<Out>) {
    if let Layout::Option(inner) = layout {
        all.push(Out { name: format!("{name}_is_some"), number: Number::Bool, length: None });
        return add(inner, name, all);
    }
    match layout.simple() {
        Some((shape, number)) => all.push(Out { name, number, length: shape.dimension() }),
        None => {
            for (at, part) in layout.parts().into_iter().enumerate() {
                add(part, format!("{name}_{}", layout.label_of_part(at)), all);
            }
        }
    }
}

/// How many outputs a value of this layout takes.
pub fn count(layout: &Layout) -> usize {
    let mut all = Vec::new();
    add(layout, String::new(), &mut all);
    all.len()
}
