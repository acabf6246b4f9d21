//! How Rust spells types, stages and numbers.

use super::template::{list, when};
use crate::ir::Placement;
use crate::names::Names;
use crate::plan::Plan;
use crate::syntax::ast::Relation;
use crate::syntax::layout::{Layout, Length, Named};
use crate::syntax::options::Stage;
use crate::syntax::signature::{Number, Output, Shape};

pub fn inline_attribute(placement: Placement) -> &'static str {
    match placement {
        Placement::Inline => "#[inline(always)]",
        Placement::Hinted => "#[inline]",
        Placement::Called => "#[inline(never)]",
    }
}

/// Spells layouts as types.
#[derive(Clone, Copy)]
pub struct Spelling<'a> {
    /// The path of a module that exports the runtime's `Point`.
    pub runtime: &'a str,
    /// What follows `runtime` in the path of the module that exports the big numbers.
    pub hidden: &'a str,
    /// Whether each reference has the lifetime `'a`.
    pub has_lifetime: bool,
    /// The name of the `const` parameter, if it is not replaced by its value.
    pub length: Option<&'a str>,
    /// The type of a point's coordinates, unless it is `f64`.
    pub scalar: Option<&'a str>,
    /// More bounds for each `impl`.
    pub bounds: &'a str,
}

impl Spelling<'_> {
    /// The spelling that is used inside a generated module.
    pub const INSIDE: Self = Self {
        runtime: "rt",
        hidden: "",
        has_lifetime: false,
        length: None,
        scalar: Some("T"),
        bounds: "",
    };

    pub fn of(self, layout: &Layout) -> String {
        let Self { runtime, hidden, bounds, .. } = self;
        match layout {
            Layout::Number(number) if number.is_big() => {
                format!("{runtime}{hidden}::{}", number.name())
            }
            Layout::Number(Number::Sign) => format!("{runtime}::Sign"),
            Layout::Number(Number::Ordering) => "::core::cmp::Ordering".into(),
            Layout::Number(number) => number.name().into(),
            Layout::Option(inner) => format!("::core::option::Option<{}>", self.of(inner)),
            Layout::Named(named) if self.is_inside() => type_name(named),
            Layout::Named(named) => named.written.clone(),
            Layout::Convertible => format!("impl Into<f64> + Copy {bounds}"),
            Layout::Point(length) => {
                let length = self.length(*length);
                match self.scalar {
                    Some(scalar) => {
                        format!("impl {runtime}::AnyPoint<{length}, {scalar}> {bounds}")
                    }
                    None => format!("impl {runtime}::Point<{length}> {bounds}"),
                }
            }
            Layout::Array(element, length) => {
                format!("[{}; {}]", self.of(element), self.length(*length))
            }
            Layout::Tuple(all) => format!("({})", list(all.iter().map(|part| self.of(part)))),
            Layout::Reference(to) => {
                let bounds = &format!("{bounds} {}", when(self.has_lifetime, "+ 'a"));
                let (lifetime, inner) =
                    (when(self.has_lifetime, "'a "), Spelling { bounds, ..self }.of(to));
                match **to {
                    Layout::Point(_) => format!("&{lifetime}({inner} + ?Sized)"),
                    Layout::Convertible => format!("&{lifetime}({inner})"),
                    _ => format!("&{lifetime}{inner}"),
                }
            }
        }
    }

    fn is_inside(self) -> bool {
        self.runtime == Self::INSIDE.runtime
    }

    fn length(self, length: Length) -> String {
        self.length.filter(|_| length.is_generic).map_or(length.value.to_string(), String::from)
    }
}

/// A scalar or an array of a primitive type.
pub fn value_type(shape: Shape, coordinate: Number) -> String {
    match shape.dimension() {
        None => coordinate.name().into(),
        Some(length) => format!("[{}; {length}]", coordinate.name()),
    }
}

/// What the function returns. `rt` is the path of a module that exports `Sign`.
pub fn output_type(plan: &Plan, rt: &str) -> String {
    match plan.definition.output {
        Output::Rounded(shape, format) => value_type(shape, format.number()),
        Output::Assembled => {
            Spelling { runtime: rt, ..Spelling::INSIDE }.of(&plan.definition.returned.layout)
        }
        _ if plan.definition.returned.is_ordering => "::core::cmp::Ordering".into(),
        Output::Bool => "bool".into(),
        _ => format!("{rt}::Sign"),
    }
}

/// What the function returns, in terms of its `const` parameter, and with components of the type
/// `coordinate` if that is given.
pub fn generic_result(plan: &Plan, coordinate: Option<Number>, rt: &str) -> String {
    let definition = &plan.definition;
    if definition.output == Output::Assembled {
        let length = definition.length.as_ref().map(|(name, _)| name.to_string());
        return Spelling { runtime: rt, length: length.as_deref(), ..Spelling::INSIDE }
            .of(&definition.returned.layout);
    }
    let Output::Rounded(shape, format) = definition.output else { return output_type(plan, rt) };
    let coordinate = coordinate.unwrap_or(format.number());
    match definition.length.as_ref().filter(|_| definition.returned.is_generic) {
        Some((length, _)) => format!("[{}; {length}]", coordinate.name()),
        None => value_type(shape, coordinate),
    }
}

/// The code before and after an expression of the type `Sign` that makes it the function's result.
pub fn answer(plan: &Plan) -> (&'static str, &'static str) {
    match plan.relation {
        None if plan.definition.returned.is_ordering => ("::core::cmp::Ordering::from(", ")"),
        None => ("", ""),
        Some(Relation::Less) => ("", ".is_negative()"),
        Some(Relation::LessOrEqual) => ("!", ".is_positive()"),
        Some(Relation::Greater) => ("", ".is_positive()"),
        Some(Relation::GreaterOrEqual) => ("!", ".is_negative()"),
        Some(Relation::Equal) => ("", ".is_zero()"),
        Some(Relation::NotEqual) => ("!", ".is_zero()"),
    }
}

/// What a generated module calls a type of the user's. No other name in it ends in `_`.
pub fn type_name(named: &Named) -> String {
    let words = named.written.split(|c: char| !c.is_alphanumeric() && c != '_');
    words.filter(|word| !word.is_empty()).flat_map(|word| [word, "_"]).collect()
}

pub fn stage_path(stage: Stage) -> &'static str {
    match stage {
        Stage::Conservative => "rt::Stage::Conservative",
        Stage::SemiStatic => "rt::Stage::SemiStatic",
        Stage::Translation => "rt::Stage::Translation",
        Stage::Interval => "rt::Stage::Interval",
        Stage::Exact => "rt::Stage::Exact",
    }
}

/// Names that avoid Rust's keywords and `used`.
pub fn local_names(used: &str) -> Names {
    const KEYWORDS: &str = "abstract as async await become box break const continue crate do dyn else enum extern \
        false final fn for gen if impl in let loop macro match mod move mut override priv pub ref return self \
        static struct super trait true try type typeof unsafe unsized use virtual where while yield";
    Names::new(&format!("{KEYWORDS} {used}"))
}

/// A literal that reads back as exactly `value`.
pub fn float(value: f64) -> String {
    if value.is_finite() { format!("{value:?}_f64") } else { "f64::INFINITY".into() }
}
