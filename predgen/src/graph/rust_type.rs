//! The type that Rust would give a number, where that changes what an operation on it means.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum RustType {
    /// A float, or anything else that means the same here as in Rust.
    #[default]
    Real,
    /// A literal such as `2`, in a definition that has only floats. It may stand for a float there.
    Literal,
    /// An integer whose `/` is exact, where Rust's truncates.
    Integer,
    /// An integer that counts the rounds of a loop or the elements of an array. Its `/` truncates.
    Counter,
    /// What `sign` or `cmp` gives: -1, 0 or 1.
    Sign,
    /// A predicate that was called by its path. It stands for its determinant.
    CalledPredicate,
    /// A `Sign` or an `Ordering` of which only the sign counts, whatever number holds it.
    SignValue,
}

impl RustType {
    /// The type of a product of two values, or of anything else that they make together.
    pub fn joined(self, other: Self) -> Self {
        use RustType::{CalledPredicate, Counter, Integer, Literal, Sign, SignValue};
        match (self, other) {
            _ if self == other => self,
            (Counter, Integer | Literal) | (Integer | Literal, Counter) => Counter,
            (Integer, Literal) | (Literal, Integer) => Integer,
            (SignValue, Sign | CalledPredicate) | (Sign | CalledPredicate, SignValue) => SignValue,
            (CalledPredicate, Sign) | (Sign, CalledPredicate) => CalledPredicate,
            _ => Self::Real,
        }
    }

    /// The type of a value that is one of two. If Rust would take either for a `Sign`, both are.
    pub fn or(self, other: Self) -> Self {
        if self == Self::SignValue || other == Self::SignValue {
            Self::SignValue
        } else {
            self.joined(other)
        }
    }

    /// The type of a sum. Rust cannot add signs, so their sum has no second meaning.
    pub fn added(self) -> Self {
        if self.is_whole() { self } else { Self::Real }
    }

    pub fn is_whole(self) -> bool {
        matches!(self, Self::Literal | Self::Integer | Self::Counter)
    }

    pub fn is_sign(self) -> bool {
        matches!(self, Self::Sign | Self::CalledPredicate | Self::SignValue)
    }
}
