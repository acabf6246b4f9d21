//! How the numbers lie in an argument's type.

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
            Self::Tuple(all) => {
                let number = all.first()?.number()?;
                let is_uniform = all.iter().all(|part| part.number() == Some(number));
                is_uniform.then_some((Shape::Array(all.len()), number))
            }
            scalar => Some((Shape::Scalar, scalar.number()?)),
        }
    }

    /// The elements of an array or a tuple.
    pub fn parts(&self) -> Vec<&Self> {
        match self.owned() {
            Self::Array(element, length) => vec![element; length.value],
            Self::Tuple(all) => all.iter().collect(),
            _ => Vec::new(),
        }
    }

    pub fn coordinates(&self) -> usize {
        match self {
            Self::Number(_) | Self::Convertible => 1,
            Self::Point(length) => length.value,
            Self::Array(element, length) => element.coordinates().saturating_mul(length.value),
            Self::Tuple(all) => all.iter().map(Self::coordinates).fold(0, usize::saturating_add),
            Self::Reference(inner) => inner.coordinates(),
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
                Self::Tuple(all) => all.iter().any(|part| part.holds(test)),
                Self::Number(_) | Self::Convertible | Self::Point(_) => false,
            }
    }
}
