//! The grammar of operators.
//!
//! ```text
//! expression = [ prefixed ] { operator [ prefixed ] }    only a range may lack an operand
//! prefixed   = { "-" | "!" | "&" | "&mut" | "*" } suffixed { "as" name }
//! ```
//!
//! The operands and operators are read as one row, and then grouped by Rust's precedences. So a
//! bracket costs a few frames of the stack, and not one for each precedence.

use nom::Parser;
use nom::multi::many0;
use nom::sequence::preceded;
use proc_macro2::Span;

use super::input::{Input, NO_MATCH, Parsed, Text, Wanted, fatal, name, refuse};
use super::operands::suffixed;
use crate::error::{Result, mistake};
use crate::syntax::ast::{Connective, Expr, ExprKind, Operator, Postfix, Relation};

pub const OPERAND: Wanted = (
    "an expression",
    "use numbers, names, `+ - * / ^`, `[…]`, `det!`, `if`, and functions such as `dot` and `sqrt`",
);

#[derive(Clone, Copy)]
enum Infix {
    Assign(Option<Operator>),
    Range { is_inclusive: bool },
    Logic(Connective),
    Compare(Relation),
    Arithmetic(Operator),
}

/// An operator stands before any that it starts with.
const INFIXES: [(&str, Infix); 29] = {
    use Infix::{Arithmetic, Assign, Compare, Logic, Range};
    use Operator::{Add, And, Div, Mul, Or, Remainder, ShiftLeft, ShiftRight, Sub, Xor};
    [
        ("+=", Assign(Some(Add))),
        ("-=", Assign(Some(Sub))),
        ("*=", Assign(Some(Mul))),
        ("/=", Assign(Some(Div))),
        ("%=", Assign(Some(Remainder))),
        ("&=", Assign(Some(And))),
        ("|=", Assign(Some(Or))),
        ("^=", Assign(Some(Xor))),
        ("+", Arithmetic(Add)),
        ("-", Arithmetic(Sub)),
        ("*", Arithmetic(Mul)),
        ("/", Arithmetic(Div)),
        ("%", Arithmetic(Remainder)),
        ("&&", Logic(Connective::And)),
        ("||", Logic(Connective::Or)),
        ("&", Arithmetic(And)),
        ("|", Arithmetic(Or)),
        ("^", Arithmetic(Xor)),
        ("<<", Arithmetic(ShiftLeft)),
        (">>", Arithmetic(ShiftRight)),
        ("<=", Compare(Relation::LessOrEqual)),
        (">=", Compare(Relation::GreaterOrEqual)),
        ("==", Compare(Relation::Equal)),
        ("!=", Compare(Relation::NotEqual)),
        ("<", Compare(Relation::Less)),
        (">", Compare(Relation::Greater)),
        ("..=", Range { is_inclusive: true }),
        ("..", Range { is_inclusive: false }),
        ("=", Assign(None)),
    ]
};

impl Infix {
    /// A higher one binds more tightly.
    fn precedence(self) -> u8 {
        match self {
            Self::Assign(_) => 0,
            Self::Range { .. } => 1,
            Self::Logic(Connective::Or) => 2,
            Self::Logic(Connective::And) => 3,
            Self::Compare(_) => 4,
            Self::Arithmetic(Operator::Or) => 5,
            Self::Arithmetic(Operator::Xor) => 6,
            Self::Arithmetic(Operator::And) => 7,
            Self::Arithmetic(Operator::ShiftLeft | Operator::ShiftRight) => 8,
            Self::Arithmetic(Operator::Add | Operator::Sub) => 9,
            Self::Arithmetic(Operator::Mul | Operator::Div | Operator::Remainder) => 10,
        }
    }
}

/// An operator, and the operand after it.
struct Link(Infix, Span, Option<Expr>);

/// An expression inside brackets, or anywhere else that a struct may stand.
pub fn expression(input: Input<'_>) -> Parsed<'_, Expr> {
    input.nested(input.context.with(false), row)
}

/// The same, where one must stand.
pub fn required(input: Input<'_>) -> Parsed<'_, Expr> {
    input.expect(OPERAND, expression)
}

/// The expression between `if`, `in` or `match` and its block.
pub fn before_block(input: Input<'_>) -> Parsed<'_, Expr> {
    input.nested(input.context.with(true), |input| input.expect(OPERAND, row))
}

/// The value after the `=` of a `let` in a condition, which ends before `&&` and `||`.
pub fn scrutinee(input: Input<'_>) -> Parsed<'_, Expr> {
    input.nested(input.context, |input| {
        let (rest, first) = input.expect(OPERAND, prefixed)?;
        let (rest, links) =
            many0(|at| if is_logic(at) { Err(NO_MATCH) } else { link(at) }).parse(rest)?;
        Ok((rest, grouped(input.here(), Some(first), links).map_err(fatal)?))
    })
}

fn is_logic(input: Input<'_>) -> bool {
    input.is_at("&&") || input.is_at("||")
}

fn row(input: Input<'_>) -> Parsed<'_, Expr> {
    if input.is_at("..") {
        return continued(input.here(), None, input);
    }
    let (rest, first) = prefixed(input)?;
    continued(input.here(), Some(first), rest)
}

/// The rest of an expression that starts at `span` with the operand `first`.
pub fn continued(span: Span, first: Option<Expr>, input: Input<'_>) -> Parsed<'_, Expr> {
    let (rest, links) = many0(link).parse(input)?;
    Ok((rest, grouped(span, first, links).map_err(fatal)?))
}

fn link(input: Input<'_>) -> Parsed<'_, Link> {
    let (rest, infix) = infix(input)?;
    let ends_range = ["]", ")", "}", ",", ";"].iter().any(|closer| rest.is_at(closer))
        || rest.context.is_before_block && rest.is_at("{");
    if matches!(infix, Infix::Range { .. }) && ends_range {
        return Ok((rest, Link(infix, input.here(), None)));
    }
    let (rest, operand) = rest.expect(OPERAND, prefixed)?;
    Ok((rest, Link(infix, input.here(), Some(operand))))
}

fn infix(input: Input<'_>) -> Parsed<'_, Infix> {
    if input.is_at("**") {
        return refuse(input.here(), "`**` is not a power in Rust", "write `x^2` or `x.powi(2)`");
    }
    let found = INFIXES.iter().find_map(|&(text, infix)| Some((input.past(text)?, infix)));
    found.filter(|_| !input.is_at("=>")).ok_or(NO_MATCH)
}

/// Splits the row at its loosest operators, and then each part in the same way.
fn grouped(span: Span, first: Option<Expr>, links: Vec<Link>) -> Result<Expr> {
    let Some(loosest) = links.iter().map(|link| link.0.precedence()).min() else {
        return first.ok_or_else(|| mistake(span, "expected an expression", OPERAND.1));
    };
    let (mut rows, mut joints) = (vec![(first, Vec::new())], Vec::new());
    for link in links {
        if link.0.precedence() == loosest {
            joints.push((link.0, link.1));
            rows.push((link.2, Vec::new()));
        } else if let Some((_, row)) = rows.last_mut() {
            row.push(link);
        }
    }
    let mut parts = Vec::new();
    for (first, row) in rows {
        let start = first.as_ref().map_or(span, |first| first.span);
        parts.push(if row.is_empty() { first } else { Some(grouped(start, first, row)?) });
    }
    Ok(Expr { span, kind: joined(&joints, parts)? })
}

/// `joints` holds the operators between `parts`, which have one precedence.
fn joined(joints: &[(Infix, Span)], mut parts: Vec<Option<Expr>>) -> Result<ExprKind> {
    let (infix, at) = joints[0];
    match (infix, joints.get(1)) {
        (Infix::Compare(_), Some(&(_, second))) => {
            return Err(mistake(second, "comparisons cannot be chained", "write `a < b && b < c`"));
        }
        (Infix::Assign(_) | Infix::Range { .. }, Some(&(_, second))) => {
            return Err(mistake(second, "this operator cannot be chained", "use one at a time"));
        }
        (Infix::Range { is_inclusive }, None) => {
            let ends = Box::new([parts.remove(0), parts.remove(0)]);
            return Ok(ExprKind::Range { ends, is_inclusive });
        }
        _ => {}
    }
    let parts: Option<Vec<Expr>> = parts.into_iter().collect();
    let mut parts =
        parts.ok_or_else(|| mistake(at, "this operator lacks an operand", OPERAND.1))?;
    if let Infix::Logic(connective) = infix {
        return Ok(ExprKind::Logic(connective, parts));
    }
    let first = parts.remove(0);
    Ok(match infix {
        Infix::Assign(operator) => {
            ExprKind::Assignment(Box::new([first, parts.remove(0)]), operator, at)
        }
        Infix::Compare(relation) => {
            ExprKind::Comparison(Box::new(first), relation, at, Box::new(parts.remove(0)))
        }
        _ => {
            let mut links = Vec::new();
            for (&(infix, at), operand) in joints.iter().zip(parts) {
                if let Infix::Arithmetic(operator) = infix {
                    links.push((operator, at, operand));
                }
            }
            ExprKind::Chain(Box::new(first), links)
        }
    })
}

/// The prefixes of one operand, counted so that a long run of them builds no deep tree.
#[derive(Default)]
struct Prefixes {
    minuses: usize,
    bangs: usize,
    borrows: bool,
}

fn prefixed(input: Input<'_>) -> Parsed<'_, Expr> {
    let (rest, prefixes) = prefixes(input);
    let has_prefixes = rest.rest.len() < input.rest.len();
    let (rest, operand) =
        if has_prefixes { rest.expect(OPERAND, suffixed) } else { suffixed(rest) }?;
    casts(rest, prefixes.applied(input.here(), operand))
}

fn prefixes(mut input: Input<'_>) -> (Input<'_>, Prefixes) {
    let mut prefixes = Prefixes::default();
    while let Some(rest) = ["-", "!", "&", "*"].iter().find_map(|prefix| input.past(prefix)) {
        prefixes.minuses += usize::from(input.is_at("-"));
        prefixes.bangs += usize::from(input.is_at("!"));
        let borrowed = rest.past("mut").filter(|_| input.is_at("&"));
        prefixes.borrows |= borrowed.is_some();
        input = borrowed.unwrap_or(rest);
    }
    (input, prefixes)
}

impl Prefixes {
    fn applied(self, span: Span, mut operand: Expr) -> Expr {
        // Two `!` are kept for an even count, so that the operand must still be a condition.
        let nots = if self.bangs == 0 { 0 } else { 2 - self.bangs % 2 };
        let layers: [(usize, fn(_) -> _); 3] = [
            (self.borrows.into(), ExprKind::Borrow),
            (self.minuses % 2, ExprKind::Negation),
            (nots, ExprKind::Not),
        ];
        for (count, kind) in layers {
            for _ in 0..count {
                operand = Expr { span, kind: kind(Box::new(operand)) };
            }
        }
        operand
    }
}

/// `operand`, with each `as name` that follows it.
pub fn casts(input: Input<'_>, operand: Expr) -> Parsed<'_, Expr> {
    let (rest, names) = many0(preceded(Text("as"), name)).parse(input)?;
    if names.is_empty() {
        return Ok((rest, operand));
    }
    let casts = names.into_iter().map(|name| (Postfix::Cast(name), input.here())).collect();
    Ok((rest, Expr { span: operand.span, kind: ExprKind::Suffixed(Box::new(operand), casts) }))
}
