//! One stage as a function of the coordinates: straight-line code that may give up early.

use crate::dyadic::decompose;
use crate::graph::{Choice, Constant, Id, Op};
use crate::plan::filters::program::Instruction;
use crate::syntax::options::Stage;

pub struct Function {
    /// Its job, such as `interval` or `narrow`. An emitter makes an identifier from it.
    pub name: &'static str,
    /// The stage that is reported for a call that this function decides.
    pub stage: Stage,
    /// A sentence for its doc comment; empty if it needs none.
    pub summary: String,
    /// Everything that it computes. An [`Id`] is an index here, and operands come before their
    /// users.
    pub values: Vec<Value>,
    /// The value of each coordinate, or `None` where the function does not read it.
    pub inputs: Vec<Option<Id>>,
    /// The parameter that holds the float value which the filter has already computed.
    pub float_value: Option<Id>,
    pub conversion: Conversion,
    pub body: Vec<Statement>,
    pub output: Output,
    /// Whether it is a test for a zero that costs less than a call.
    pub is_short_zero_test: bool,
    pub placement: Placement,
    /// Whether its long operations (exact errors, arithmetic on limbs) are inlined, and not called.
    pub inlines_helpers: bool,
}

pub struct Value {
    pub operation: Operation,
    /// The name that the plan suggests for its variable, if any.
    pub label: Option<String>,
    /// A value without a variable is written out where it is used.
    pub variable: Option<Variable>,
}

#[derive(Clone, Copy)]
pub enum Operation {
    /// An operation that gives a float or, if the instruction is a test, a truth value.
    Float(Instruction),
    /// An operation that gives an integer of this many 64-bit limbs, in two's complement.
    Integer(Op<Choice>, usize),
    /// The exponent of two that a [`Statement::Scale`] chooses.
    Unit,
}

pub struct Variable {
    pub name: String,
    /// The number of the [`Piece`] that binds it, or 0 if the function itself does.
    pub home: usize,
    /// If it is used outside its home, its index among the variables that its home shares.
    pub field: Option<usize>,
}

pub enum Statement {
    /// Binds the function's inputs to the coordinates.
    Read,
    /// Binds the inputs of one class to their coordinates divided by a power of two, and gives up
    /// unless all those quotients are integers.
    Scale(Class),
    /// Binds the variable of this value.
    Let(Id),
    /// Gives up unless this test holds.
    Require(Id),
    Piece(Piece),
}

/// Coordinates that are scaled together. One of weight w is divided by 2^(w·unit), for the least
/// unit that brings each below 2^(w·bits).
pub struct Class {
    pub unit: Id,
    pub bits: u32,
    /// The members, grouped by weight. There is at least one group.
    pub groups: Vec<Group>,
}

/// The members of a class that have one weight.
pub struct Group {
    pub weight: u32,
    pub limbs: usize,
    pub members: Vec<Member>,
}

pub struct Member {
    /// `None` stands for the extra input 1, which makes a polynomial homogeneous and is scaled with
    /// the coordinates.
    pub coordinate: Option<usize>,
    /// The integer that it becomes, if the function uses that.
    pub value: Option<Id>,
}

/// Bindings that are compiled as a function of their own.
pub struct Piece {
    /// Pieces count from 1.
    pub number: usize,
    pub lets: Vec<Id>,
}

/// What a function gives if it has not given up.
pub enum Output {
    /// Plain floats, with no promise about their errors.
    Floats(Vec<Id>),
    /// A float, a test of whether it has the exact sign, and perhaps a bound on its error.
    Verdict { value: Id, is_certain: Id, radius: Option<Id> },
    /// A float with the exact sign. With `is_exact` it is the exact value.
    Decided { value: Id, is_exact: bool },
    /// The high part, the low part and the radius of each component of a construction.
    Enclosures(Vec<[Id; 3]>),
    /// Each exact value as an integer times a power of two. With `is_sign_only`, only the signs
    /// mean anything.
    Integers { values: Vec<(Id, Exponent)>, is_sign_only: bool },
}

/// An exponent of two: `constant`, plus each multiplier times its [`Operation::Unit`].
pub struct Exponent {
    pub constant: i64,
    pub multiples: Vec<(u32, Id)>,
}

/// How a function treats coordinates that are not floats.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Conversion {
    /// It rounds them, since no bound rests on its result.
    Freely,
    /// It rounds a coordinate if its error bound covers that rounding, and otherwise does not
    /// decide.
    ForSigns,
    /// It does not decide unless floats hold them exactly.
    Exactly,
}

/// Whether a function is inlined into its callers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Placement {
    Inline,
    /// Inlining is left to the target's compiler.
    Hinted,
    Called,
}

/// How two integers are multiplied, where the target's compiler cannot be left to choose.
#[derive(Clone, Copy)]
pub enum Product {
    OfSingleLimbs,
    /// An inline schoolbook product, with this many products of limbs.
    Unrolled(usize),
    Called,
}

impl Operation {
    pub fn operands(self) -> Vec<Id> {
        match self {
            Self::Float(instruction) => instruction.operands().collect(),
            Self::Integer(op, _) => op.operands().collect(),
            Self::Unit => Vec::new(),
        }
    }

    /// The limbs of an integer, and 0 for anything else.
    pub fn limbs(self) -> usize {
        if let Self::Integer(_, limbs) = self { limbs } else { 0 }
    }
}

/// The limbs of a constant that is a nonnegative integer, least significant first.
pub fn limbs_of(constant: Constant, count: usize) -> Vec<u64> {
    let ((significand, exponent), mut limbs) = (decompose(constant.value()), vec![0; count]);
    let spread = (significand as u128) << (exponent % 64);
    let from = limbs.iter_mut().skip(exponent as usize / 64);
    from.zip([spread as u64, (spread >> 64) as u64]).for_each(|(limb, part)| *limb = part);
    limbs
}

impl Output {
    pub fn values(&self) -> Vec<Id> {
        match self {
            Self::Floats(all) => all.clone(),
            Self::Verdict { value, is_certain, radius } => {
                [*value, *is_certain].into_iter().chain(*radius).collect()
            }
            Self::Decided { value, .. } => vec![*value],
            Self::Enclosures(all) => all.concat(),
            Self::Integers { values, .. } => values.iter().map(|(id, _)| *id).collect(),
        }
    }
}

impl Function {
    pub fn operation(&self, id: Id) -> Operation {
        self.values[id].operation
    }

    /// The name of a value's variable, once the passes have given it one.
    pub fn name_of(&self, id: Id) -> &str {
        self.values[id].variable.as_ref().map_or("_", |variable| &variable.name)
    }

    /// Each coordinate that it reads, with its value.
    pub fn used_inputs(&self) -> impl Iterator<Item = (usize, Id)> {
        self.inputs.iter().enumerate().filter_map(|(coordinate, id)| Some((coordinate, (*id)?)))
    }

    /// The tests at which it may give up.
    pub fn conditions(&self) -> impl Iterator<Item = Id> {
        self.body.iter().filter_map(|statement| match statement {
            Statement::Require(test) => Some(*test),
            _ => None,
        })
    }

    /// Whether it is compiled twice: with the fused multiply-add, and without.
    pub fn has_fused_copy(&self) -> bool {
        self.inlines_helpers && self.takes_products()
    }

    /// Whether any of its operations could use a fused multiply-add.
    pub fn takes_products(&self) -> bool {
        let takes = |value: &Value| matches!(value.operation, Operation::Float(one) if one.takes_products());
        self.values.iter().any(takes)
    }

    /// Whether it is a tier whose coordinates are integers already, so that it never gives up.
    pub fn is_integral(&self) -> bool {
        self.stage == Stage::Exact && matches!(self.body.first(), Some(Statement::Read))
    }

    pub fn product(&self, a: Id, b: Id) -> Product {
        match self.operation(a).limbs() * self.operation(b).limbs() {
            1 if self.inlines_helpers => Product::OfSingleLimbs,
            size @ ..=8 if self.inlines_helpers => Product::Unrolled(size),
            _ => Product::Called,
        }
    }
}
