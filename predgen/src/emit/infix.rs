//! Spells the values of a function as expressions, for every printed language.

use crate::graph::Id;
use crate::ir::{Exponent, Function, Operation, Variable};
use crate::plan::filters::program::{Binary, Instruction, Unary};

/// How tightly an expression binds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Test,
    Sum,
    Product,
    Prefix,
    Atom,
}

/// What differs between the languages.
#[derive(Clone, Copy)]
pub struct Dialect {
    /// The literal or the call that stands for an operation, given its operands. It is `None` for
    /// an operation that the language writes with an operator.
    pub call: fn(&Function, Operation, &[String]) -> Option<String>,
    /// How a variable is reached from outside the piece that binds it.
    pub shared: fn(&Variable) -> String,
}

#[derive(Clone, Copy)]
pub struct Speller<'f> {
    pub function: &'f Function,
    pub dialect: Dialect,
    /// The number of the piece that the expressions stand in, or 0 for the function itself.
    pub piece: usize,
}

impl<'f> Speller<'f> {
    pub fn new(function: &'f Function, dialect: Dialect) -> Self {
        Self { function, dialect, piece: 0 }
    }

    /// The variable of a value, or its expression if it has none.
    pub fn value(self, id: Id) -> String {
        self.reach(id).0
    }

    /// The expression that the variable of a value is bound to.
    pub fn definition(self, id: Id) -> String {
        self.spell(id).0
    }

    pub fn exponent(self, Exponent { constant, multiples }: &Exponent) -> String {
        let mut terms = Vec::new();
        if *constant != 0 || multiples.is_empty() {
            terms.push(constant.to_string());
        }
        for &(factor, unit) in multiples {
            let unit = self.value(unit);
            terms.push(if factor == 1 { unit } else { format!("{factor} * {unit}") });
        }
        terms.join(" + ")
    }

    fn reach(self, id: Id) -> (String, Precedence) {
        match &self.function.values[id].variable {
            Some(variable) if variable.home == self.piece => {
                (variable.name.clone(), Precedence::Atom)
            }
            Some(variable) => ((self.dialect.shared)(variable), Precedence::Atom),
            None => self.spell(id),
        }
    }

    fn spell(self, id: Id) -> (String, Precedence) {
        use Precedence::{Atom, Prefix, Product, Sum, Test};
        let operation = self.function.operation(id);
        let (operands, precedences): (Vec<String>, Vec<Precedence>) =
            operation.operands().into_iter().map(|operand| self.reach(operand)).unzip();
        if let Some(call) = (self.dialect.call)(self.function, operation, &operands) {
            return (call, Atom);
        }
        let operand = |at: usize, least| match precedences[at] < least {
            true => format!("({})", operands[at]),
            false => operands[at].clone(),
        };
        let operator = match operation {
            Operation::Float(Instruction::Binary(operator, ..)) => operator,
            Operation::Float(Instruction::Unary(Unary::Neg, _)) => {
                return (format!("-{}", operand(0, Atom)), Prefix);
            }
            // A dialect that forgets an operation prints code that does not compile.
            _ => return ("?".into(), Atom),
        };
        // Floats do not associate, so a right operand keeps its brackets.
        let (left, symbol, right, own) = match operator {
            Binary::Add => (Sum, "+", Product, Sum),
            Binary::Sub => (Sum, "-", Product, Sum),
            Binary::Mul => (Product, "*", Prefix, Product),
            Binary::Div => (Product, "/", Prefix, Product),
            Binary::Greater => (Sum, ">", Sum, Test),
            Binary::Equal => (Sum, "==", Sum, Test),
            Binary::And => (Atom, "&", Atom, Test),
            Binary::Or => (Atom, "|", Atom, Test),
            _ => (Atom, "?", Atom, Test),
        };
        (format!("{} {symbol} {}", operand(0, left), operand(1, right)), own)
    }
}
