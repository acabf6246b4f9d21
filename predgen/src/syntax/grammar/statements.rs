//! The grammar of blocks, and of the expressions that hold them.
//!
//! ```text
//! body      = { statement } [ expression ]
//! statement = "let" pattern [ ":" type ] [ "=" expression [ "else" block ] ] ";"
//!           | "const" name ":" type "=" expression ";" | "use" … ";"
//!           | "fn" name "(" parameters ")" [ "->" type ] block
//!           | expression ";" | compound | ";"
//! compound  = block | "if" expression block [ "else" ( block | "if" … ) ]
//!           | "match" expression "{" { pattern [ "if" expression ] "=>" expression [ "," ] } "}"
//!           | [ label ":" ] "for" pattern "in" expression block
//! block     = "{" body "}"
//! ```

use std::rc::Rc;

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use nom::multi::many0;
use nom::sequence::{preceded, terminated};
use proc_macro2::Ident;

use super::input::{Input, NO_MATCH, Parsed, Rule, Text, Wanted, name, skip_to};
use super::operands::{parameter, with_suffixes};
use super::operators::{before_block, casts, continued, expression, required};
use super::patterns::{list, pattern, segment};
use crate::syntax::ast::{
    Arm, Body, Closure, Declaration, Expr, ExprKind, LocalItem, Loop, Statement,
};
use crate::syntax::signature::Number;
use crate::syntax::tokens::Kind;

pub const END: Wanted = (
    "an operator or the end of the body",
    "end each statement with `;`, and leave it out after the last expression",
);

/// One part of a body.
enum Part {
    Statement(Statement),
    Item(LocalItem),
    Result(Expr),
    /// An import, an attribute or a lone `;`.
    Nothing,
}

pub fn body(input: Input<'_>) -> Parsed<'_, Body> {
    let (rest, parts) = many0(part as Rule<_>).parse(input)?;
    let mut body =
        Body { items: Vec::new(), statements: Vec::new(), result: None, end: rest.here() };
    for part in parts {
        match part {
            Part::Statement(statement) => body.statements.push(statement),
            Part::Item(item) => body.items.push(item),
            Part::Result(result) => body.result = Some(result),
            Part::Nothing => {}
        }
    }
    Ok((rest, body))
}

fn is_at_end(input: Input<'_>) -> bool {
    input.is_at("}") || matches!(input.peek(), Kind::End)
}

fn part(input: Input<'_>) -> Parsed<'_, Part> {
    if is_at_end(input) {
        return Err(NO_MATCH);
    }
    alt([binding as Rule<_>, item, ignored, expression_part]).parse(input)
}

fn ignored(input: Input<'_>) -> Parsed<'_, Part> {
    let rest = match input.past("#").and_then(|rest| rest.past("[")) {
        Some(attribute) => skip_to(attribute, &[], false).past("]"),
        None if input.is_at("use") && name(input.after(1)).is_ok() => {
            skip_to(input, &[";"], false).past(";")
        }
        None => input.past(";"),
    };
    Ok((rest.ok_or(NO_MATCH)?, Part::Nothing))
}

fn expression_part(input: Input<'_>) -> Parsed<'_, Part> {
    let (rest, (expr, is_compound)) = leading(input)?;
    if is_at_end(rest) {
        return Ok((rest, Part::Result(expr)));
    }
    let rest = if is_compound { rest } else { rest.require(";", END)? };
    Ok((rest, Part::Statement(Statement::Expr(expr))))
}

/// The expression that starts a statement or an arm, and whether it is a compound one that needs no
/// `;` or `,` after it.
fn leading(input: Input<'_>) -> Parsed<'_, (Expr, bool)> {
    let (span, context) = (input.here(), input.context.with(false));
    let (rest, kind) = match input.nested(context, compound) {
        Err(nom::Err::Error(_)) => {
            return required(input).map(|(rest, expr)| (rest, (expr, false)));
        }
        found => found?,
    };
    // Rust ends the statement here unless a method follows. An `if` or a block with a value may
    // also be the first operand of a result, as in `if a { 1 } else { 2 } * x`.
    let first = Expr { span, kind };
    let goes_on = rest.is_at(".") && !rest.is_at("..") || rest.is_at("?");
    if !goes_on && !has_value(&first) {
        return Ok((rest, (first, true)));
    }
    let (after, first) = with_suffixes(Input { context, ..rest }, first)?;
    let (after, first) = casts(after, first)?;
    let (after, whole) = continued(span, Some(first), after)?;
    Ok((Input { context: input.context, ..after }, (whole, after.rest.len() == rest.rest.len())))
}

/// Whether its form shows that an `if` or a block gives a value that an operator could take.
fn has_value(expr: &Expr) -> bool {
    let of_body = |body: &Body| body.result.as_ref().is_some_and(has_value);
    match &expr.kind {
        ExprKind::If(arms, Some(last)) => of_body(last) && arms.iter().all(|(_, arm)| of_body(arm)),
        ExprKind::Block(body) => of_body(body),
        ExprKind::Call(path, _) => path.name != "swap",
        ExprKind::If(_, None)
        | ExprKind::Match(..)
        | ExprKind::For(_)
        | ExprKind::Assignment(..)
        | ExprKind::Break(_)
        | ExprKind::Continue(_)
        | ExprKind::Return(_)
        | ExprKind::Panic => false,
        _ => true,
    }
}

fn binding(input: Input<'_>) -> Parsed<'_, Part> {
    let fix = "write `let name = expression;`";
    let (rest, pattern) = preceded(Text("let"), pattern).parse(input)?;
    let (rest, declaration) = opt(preceded(Text(":"), declaration)).parse(rest)?;
    if let Some(rest) = rest.past(";") {
        return Ok((
            rest,
            Part::Statement(Statement::Let { pattern, value: None, otherwise: None }),
        ));
    }
    let (rest, value) = required(rest.require("=", ("`=`", fix))?)?;
    let (rest, otherwise) = opt(preceded(Text("else"), nested_block)).parse(rest)?;
    let value = Some(declared(value, declaration));
    let statement = Statement::Let { pattern, value, otherwise };
    Ok((rest.require(";", ("an operator or `;`", fix))?, Part::Statement(statement)))
}

/// A type, which ends before `=`, `;` or a block.
pub fn declaration(input: Input<'_>) -> Parsed<'_, Declaration> {
    let rest = skip_to(input, &["=", ";", "{"], true);
    let written = &input.rest[..input.rest.len() - rest.rest.len()];
    let is_float =
        |kind: &Kind| matches!(kind, Kind::Ident(name) if name == "f64" || name == "f32");
    let length = input.past("[").and_then(|inside| skip_to(inside, &[";"], true).past(";"));
    let length = length.and_then(|length| expression(length).ok()).map(|(_, length)| length);
    let is_float = written.iter().any(|token| is_float(&token.kind));
    let is_integer = matches!(written, [only] if matches!(&only.kind, Kind::Ident(name)
        if Number::named(&name.to_string()).is_some_and(Number::is_integer)));
    Ok((rest, Declaration { is_float, is_integer, length }))
}

pub fn declared(value: Expr, declaration: Option<Declaration>) -> Expr {
    let Some(declaration) = declaration else { return value };
    Expr { span: value.span, kind: ExprKind::Declared(Box::new(value), Box::new(declaration)) }
}

fn item(input: Input<'_>) -> Parsed<'_, Part> {
    let (rest, name) = preceded(alt([Text("fn"), Text("const")]), name).parse(input)?;
    let is_constant = input.is_at("const");
    let (rest, parameters, body) = if is_constant {
        let wanted = ("a constant", "write `const NAME: f64 = value;`");
        let (rest, declaration) = declaration(rest.require(":", wanted)?)?;
        let (rest, value) = required(rest.require("=", wanted)?)?;
        (rest.require(";", END)?, Vec::new(), declared(value, Some(declaration)))
    } else {
        let wanted = ("parameters", "write `fn name(a: f64) -> f64 { … }`");
        let rest = if rest.is_at("<") { segment(rest)?.0 } else { rest };
        let (rest, parameters) = list(rest.require("(", wanted)?, parameter)?;
        let (rest, declaration) =
            opt(preceded(Text("->"), declaration)).parse(rest.require(")", wanted)?)?;
        let (after, body) = nested_block(rest)?;
        let body = Expr { span: rest.here(), kind: ExprKind::Block(Box::new(body)) };
        (after, parameters, declared(body, declaration))
    };
    let function = Rc::new(Closure { parameters, body, copies: false, words: Vec::new() });
    Ok((rest, Part::Item(LocalItem { name, is_constant, function })))
}

/// A block that no expression around it has counted towards the depth.
fn nested_block(input: Input<'_>) -> Parsed<'_, Body> {
    input.nested(input.context, block)
}

fn block(input: Input<'_>) -> Parsed<'_, Body> {
    let inside = input.require("{", ("`{`", "put the arm or the body between braces"))?;
    let (rest, body) = body(inside)?;
    Ok((rest.require("}", END)?, body))
}

pub fn compound(input: Input<'_>) -> Parsed<'_, ExprKind> {
    if input.is_at("{") {
        return block(input).map(|(rest, body)| (rest, ExprKind::Block(Box::new(body))));
    }
    alt([branches as Rule<_>, cases, repetition]).parse(input)
}

fn branches(input: Input<'_>) -> Parsed<'_, ExprKind> {
    let (rest, first) = branch(input)?;
    let (rest, mut arms) = many0(preceded(Text("else"), branch)).parse(rest)?;
    let (rest, last) = opt(preceded(Text("else"), block)).parse(rest)?;
    arms.insert(0, first);
    Ok((rest, ExprKind::If(arms, last.map(Box::new))))
}

fn branch(input: Input<'_>) -> Parsed<'_, (Expr, Body)> {
    let (rest, condition) = before_block(input.past("if").ok_or(NO_MATCH)?)?;
    block(rest).map(|(rest, arm)| (rest, (condition, arm)))
}

fn cases(input: Input<'_>) -> Parsed<'_, ExprKind> {
    let (rest, value) = preceded(Text("match"), before_block).parse(input)?;
    let (rest, arms) =
        many0(arm).parse(rest.require("{", ("`{`", "write `match value { pattern => … }`"))?)?;
    Ok((rest.require("}", END)?, ExprKind::Match(Box::new(value), arms)))
}

fn arm(input: Input<'_>) -> Parsed<'_, Arm> {
    if is_at_end(input) {
        return Err(NO_MATCH);
    }
    let fix = "write `pattern => value,`";
    let (rest, (pattern, guard)) = (pattern, opt(preceded(Text("if"), required))).parse(input)?;
    let start = rest.require("=>", ("`=>`", fix))?;
    // A block ends its arm, whatever follows.
    let (rest, value, is_compound) = if start.is_at("{") {
        let (rest, body) = nested_block(start)?;
        (rest, Expr { span: start.here(), kind: ExprKind::Block(Box::new(body)) }, true)
    } else {
        let (rest, (value, is_compound)) = leading(start)?;
        (rest, value, is_compound)
    };
    let rest = match is_compound || is_at_end(rest) {
        true => rest.past(",").unwrap_or(rest),
        false => rest.require(",", ("an operator or `,`", fix))?,
    };
    Ok((rest, Arm { pattern, guard, value }))
}

/// `'name`.
pub fn label(input: Input<'_>) -> Parsed<'_, Ident> {
    preceded(Text("'"), name).parse(input)
}

fn repetition(input: Input<'_>) -> Parsed<'_, ExprKind> {
    let (rest, label) = terminated(opt(terminated(label, Text(":"))), Text("for")).parse(input)?;
    let (rest, pattern) = pattern(rest)?;
    let (rest, items) = before_block(rest.require("in", ("`in`", "write `for i in 0..3 { … }`"))?)?;
    let mut inside = rest;
    inside.context.is_in_loop = true;
    let (after, body) = block(inside)?;
    let kind = ExprKind::For(Box::new(Loop { label, pattern, items, body }));
    Ok((Input { context: rest.context, ..after }, kind))
}
