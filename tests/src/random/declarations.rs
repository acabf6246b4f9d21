//! Spells layouts as types in random ways, and collects what those spellings must declare.

use predgen_workloads::Random;
use rand::RngExt;

use super::layout::{Layout, listed};
use super::number::Number;

/// The most entries that an option takes.
const MOST_ALIASES: usize = 16;

#[derive(Default)]
pub struct Declarations {
    /// The length that is written as the `const` parameter `N`, if there is one.
    pub generic_dimension: Option<usize>,
    /// Whether points are bounded by `IntegerPoint`, and not by `Point`.
    pub names_integer_points: bool,
    /// What stands between `<` and `>`, and after `where`.
    pub generics: Vec<String>,
    pub clauses: Vec<String>,
    /// The entries of the option `types`.
    pub aliases: Vec<String>,
    /// The `type` items that tell rustc the same.
    pub type_items: String,
}

impl Declarations {
    pub fn written_length(&self, length: usize) -> String {
        if self.generic_dimension == Some(length) { "N".into() } else { length.to_string() }
    }

    pub fn spell(&mut self, layout: &Layout, random: &mut Random) -> String {
        let may_be_alias = self.generic_dimension.is_none()
            && self.aliases.len() < MOST_ALIASES
            && random.random_bool(0.15);
        let text = match layout {
            Layout::Number(number) => number.to_string(),
            Layout::Convertible(_) => self.bounded("Into<f64> + Copy", random),
            // The function itself takes points of `i64` only where their bound is written out.
            Layout::Point(number, n, _) if may_be_alias && *number != Number::I64 => {
                return self.alias(&format!("Point<{n}>"), layout);
            }
            Layout::Point(_, n, _) if self.names_integer_points => {
                self.bounded(&format!("IntegerPoint<{n}>"), random)
            }
            Layout::Point(_, n, _) => {
                self.bounded(&format!("Point<{}>", self.written_length(*n)), random)
            }
            Layout::Array(element, length) => {
                format!("[{}; {}]", self.spell(element, random), self.written_length(*length))
            }
            Layout::Tuple(parts) => {
                format!("({})", listed(parts.iter().map(|part| self.spell(part, random))))
            }
            Layout::Reference(to) => match self.spell(to, random) {
                text if text.contains('+') => format!("&({text})"),
                text => format!("&{text}"),
            },
        };
        let needs_generics = layout.contains(|part| {
            matches!(part, Layout::Convertible(_) | Layout::Point(..) | Layout::Reference(_))
        });
        match may_be_alias && !needs_generics && self.aliases.len() < MOST_ALIASES {
            true => self.alias(&text, layout),
            false => text,
        }
    }

    fn alias(&mut self, meaning: &str, layout: &Layout) -> String {
        let name = format!("Alias{}", self.aliases.len());
        self.aliases.push(format!("{name} = {meaning}"));
        self.type_items += &format!("type {name} = {};\n", layout.held_type());
        name
    }

    fn bounded(&mut self, bound: &str, random: &mut Random) -> String {
        let name = format!("Generic{}", self.generics.len());
        match random.random_range(0..6) {
            0 => self.generics.push(format!("{name}: {bound}")),
            1 => {
                self.generics.push(name.clone());
                self.clauses.push(format!("{name}: {bound}"));
            }
            _ => return format!("impl {bound}"),
        }
        name
    }
}
