//! The type of one argument, and how a caller holds and passes it.

use super::number::Number;

#[derive(Clone, PartialEq)]
pub enum Layout {
    Number(Number),
    /// `impl Into<f64>`, for which the caller passes this type.
    Convertible(Number),
    /// `impl Point<N>`, for which the caller passes `N` of these numbers in this container.
    Point(Number, usize, Container),
    Array(Box<Layout>, usize),
    Tuple(Vec<Layout>),
    Reference(Box<Layout>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Container {
    Array,
    Tuple,
    OwnPoint,
}

/// A scalar or a vector. C takes one parameter for each, and `perturbed` one id.
#[derive(Clone, Copy, PartialEq)]
pub struct Parameter {
    /// `None` for a scalar.
    pub dimension: Option<usize>,
    /// The type that the definition declares. It is `f64` behind a trait.
    pub number: Number,
}

impl Parameter {
    pub fn length(self) -> usize {
        self.dimension.unwrap_or(1)
    }
}

/// Each text with a comma after it, so that one alone still makes a tuple.
pub fn listed(texts: impl IntoIterator<Item = String>) -> String {
    texts.into_iter().map(|text| text + ", ").collect()
}

impl Layout {
    /// What is behind its outer references.
    pub fn dereferenced(&self) -> &Self {
        if let Self::Reference(to) = self { to.dereferenced() } else { self }
    }

    pub fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Array(element, length) => vec![element; *length],
            Self::Tuple(parts) => parts.iter().collect(),
            Self::Reference(to) => vec![to],
            _ => Vec::new(),
        }
    }

    /// Whether it, or anything in it, passes `test`.
    pub fn contains(&self, test: fn(&Self) -> bool) -> bool {
        test(self) || self.parts().iter().any(|part| part.contains(test))
    }

    /// The type in which the caller holds each coordinate.
    pub fn held_numbers(&self) -> Vec<Number> {
        match *self {
            Self::Number(number) | Self::Convertible(number) => vec![number],
            Self::Point(number, dimension, _) => vec![number; dimension],
            _ => self.parts().into_iter().flat_map(Self::held_numbers).collect(),
        }
    }

    /// The declared type of a scalar.
    pub fn scalar(&self) -> Option<Number> {
        match self.dereferenced() {
            Self::Number(number) => Some(*number),
            Self::Convertible(_) => Some(Number::F64),
            _ => None,
        }
    }

    /// An array or a tuple of scalars of one type is a vector, and any other is a list of its parts.
    pub fn parameters(&self) -> Vec<Parameter> {
        let parts = self.dereferenced().parts();
        let (dimension, number) = match (self.dereferenced(), self.scalar()) {
            (_, Some(number)) => (None, number),
            (Self::Point(_, dimension, _), _) => (Some(*dimension), Number::F64),
            _ => match parts[0].scalar() {
                Some(first) if parts.iter().all(|part| part.scalar() == Some(first)) => {
                    (Some(parts.len()), first)
                }
                _ => return parts.into_iter().flat_map(Self::parameters).collect(),
            },
        };
        vec![Parameter { dimension, number }]
    }

    /// The Rust type that owns its numbers. It has no references and no traits.
    pub fn held_type(&self) -> String {
        match self {
            Self::Number(number) | Self::Convertible(number) => number.to_string(),
            Self::Point(number, n, Container::Array) => format!("[{number}; {n}]"),
            Self::Point(number, n, Container::Tuple) => {
                format!("({})", listed(vec![number.to_string(); *n]))
            }
            Self::Point(number, n, Container::OwnPoint) => format!("OwnPoint<{number}, {n}>"),
            Self::Array(element, length) => format!("[{}; {length}]", element.held_type()),
            Self::Tuple(parts) => format!("({})", listed(parts.iter().map(Self::held_type))),
            Self::Reference(to) => to.held_type(),
        }
    }

    /// The expression that passes the value of [`Self::held_type`] at `place`. If `with_bounds`, each
    /// point in it comes from a `PointSet`.
    pub fn passed(&self, place: &str, with_bounds: bool) -> String {
        let parts = |suffix: fn(usize) -> String| {
            let passed = |(at, part): (usize, &Self)| {
                part.passed(&format!("({place}){}", suffix(at)), with_bounds)
            };
            listed(self.parts().into_iter().enumerate().map(passed))
        };
        match self {
            Self::Point(_, n, _) if with_bounds => {
                format!("PointSet::<{n}>::from_iter([{place}]).point(0)")
            }
            Self::Array(..) if self.is_rebuilt(with_bounds) => {
                format!("[{}]", parts(|at| format!("[{at}]")))
            }
            Self::Tuple(_) if self.is_rebuilt(with_bounds) => {
                format!("({})", parts(|at| format!(".{at}")))
            }
            Self::Reference(to) => format!("&{}", to.passed(place, with_bounds)),
            _ => place.into(),
        }
    }

    /// Whether what is passed differs from what is held.
    pub fn is_rebuilt(&self, with_bounds: bool) -> bool {
        self.contains(|part| matches!(part, Self::Reference(_)))
            || with_bounds && self.contains(|part| matches!(part, Self::Point(..)))
    }
}
