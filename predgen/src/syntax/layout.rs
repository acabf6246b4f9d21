//! How the numbers lie in the type of an argument or a result.

use std::rc::Rc;

use super::ast::AXIS_NAMES;
use super::number::Number;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Layout {
    Number(Number),
    /// Any type with `Into<f64>`.
    Convertible,
    /// Any type with `Point<N>`.
    Point(Length),
    Array(Box<Layout>, Length),
    Tuple(Vec<Layout>),
    Reference(Box<Layout>),
    Option(Box<Layout>),
    Named(Rc<Named>),
}

/// A struct of the user's, or a type from a library. Generated code must name it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Named {
    /// The type, as the signature has it.
    pub written: String,
    pub form: Form,
    /// Those of a matrix are its columns.
    pub fields: Vec<Field>,
    /// Whether `*` and `/` on vectors go component by component, as they do in glam.
    pub is_glam: bool,
    /// The item that declares it in the definition's own module, if one does.
    pub declaration: Option<String>,
}

/// How a value of a named type is made from its fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Struct,
    /// By `From`, on an array of them.
    FromArray,
    /// By calling this on an array of its columns. It has the arithmetic of a matrix.
    Matrix {
        constructor: &'static str,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Field {
    /// That of a tuple struct is its position.
    pub name: String,
    /// The Rust that reads it, with `$` for the whole.
    pub reading: String,
    pub layout: Layout,
}

impl Named {
    /// Whether its fields are `x`, `y` and so on, in that order.
    fn has_axes(&self) -> bool {
        let names = self.fields.iter().map(|field| field.name.as_str());
        self.fields.len() > 1 && names.eq(AXIS_NAMES.into_iter().take(self.fields.len()))
    }

    /// The last name of its path.
    pub fn name(&self) -> &str {
        let path = self.written.split('<').next().unwrap_or_default();
        path.rsplit("::").next().unwrap_or_default().trim()
    }

    /// Whether it is a struct of the user's.
    pub fn is_own(&self) -> bool {
        self.form == Form::Struct
    }

    pub fn is_tuple(&self) -> bool {
        self.fields.iter().enumerate().all(|(at, field)| field.name == at.to_string())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Length {
    pub value: usize,
    /// Whether it is written as the definition's `const N`.
    pub is_generic: bool,
}

/// What a body sees of one parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Scalar,
    Array(usize),
    /// `impl Point<N>`.
    Point(usize),
}

impl Shape {
    /// The number of components, unless it is a scalar.
    pub fn dimension(self) -> Option<usize> {
        match self {
            Self::Scalar => None,
            Self::Array(length) | Self::Point(length) => Some(length),
        }
    }

    pub fn coordinates(self) -> usize {
        self.dimension().unwrap_or(1)
    }
}

impl Layout {
    /// What is behind its references.
    pub fn owned(&self) -> &Self {
        if let Self::Reference(inner) = self { inner.owned() } else { self }
    }

    fn number(&self) -> Option<Number> {
        match self.owned() {
            Self::Number(number) => Some(*number),
            Self::Convertible => Some(Number::F64),
            _ => None,
        }
    }

    /// For a scalar, or a vector of one type. Anything else is a list of its [`Self::parts`].
    pub fn simple(&self) -> Option<(Shape, Number)> {
        match self.owned() {
            Self::Point(length) => Some((Shape::Point(length.value), Number::F64)),
            Self::Array(element, length) => Some((Shape::Array(length.value), element.number()?)),
            Self::Named(named) if !named.has_axes() && !named.is_tuple() => None,
            Self::Tuple(_) | Self::Named(_) => {
                let all = self.parts();
                let number = all.first()?.number()?;
                let is_uniform = all.iter().all(|part| part.number() == Some(number));
                is_uniform.then_some((Shape::Array(all.len()), number))
            }
            scalar => Some((Shape::Scalar, scalar.number()?)),
        }
    }

    /// The elements of an array or a tuple, the fields of a struct, or what an option may hold.
    pub fn parts(&self) -> Vec<&Self> {
        match self.owned() {
            Self::Array(element, length) => vec![element; length.value],
            Self::Tuple(all) => all.iter().collect(),
            Self::Option(inner) => vec![inner],
            Self::Named(named) => named.fields.iter().map(|field| &field.layout).collect(),
            _ => Vec::new(),
        }
    }

    /// What messages and generated names call one of its parts.
    pub fn label_of_part(&self, at: usize) -> String {
        match self.owned() {
            Self::Named(named) => named.fields[at].name.replace("r#", ""),
            _ => at.to_string(),
        }
    }

    pub fn coordinates(&self) -> usize {
        match self.owned() {
            Self::Number(_) | Self::Convertible => 1,
            Self::Point(length) => length.value,
            Self::Array(element, length) => element.coordinates().saturating_mul(length.value),
            _ => self.parts().into_iter().map(Self::coordinates).fold(0, usize::saturating_add),
        }
    }

    /// Whether it has a part of which only a trait is known.
    pub fn is_generic(&self) -> bool {
        self.holds(&|part| matches!(part, Self::Point(_) | Self::Convertible))
    }

    /// Whether it, or anything in it, passes `test`.
    pub fn holds(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self)
            || match self {
                Self::Array(inner, _) | Self::Reference(inner) => inner.holds(test),
                _ => self.parts().into_iter().any(|part| part.holds(test)),
            }
    }

    /// Adds the named types in it that `all` lacks.
    pub fn collect_named(&self, all: &mut Vec<Rc<Named>>) {
        match self.owned() {
            Self::Named(named) if all.contains(named) => return,
            Self::Named(named) => all.push(named.clone()),
            Self::Array(element, _) => return element.collect_named(all),
            _ => {}
        }
        self.parts().into_iter().for_each(|part| part.collect_named(all));
    }
}
