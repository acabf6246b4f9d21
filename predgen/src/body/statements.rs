//! Runs blocks, and the expressions that branch or repeat.

use std::rc::Rc;

use proc_macro2::{Ident, Span};

use super::flow::{Arms, Jump};
use super::value::Value;
use super::{Flow, Lowerer, Stop, refuse};
use crate::error::Mistakes;
use crate::graph::Truth;
use crate::syntax::ast::{Arm, Body, Connective, Expr, Loop, Pattern, Statement};

impl Lowerer {
    pub(super) fn block(&mut self, body: &Body) -> Flow<Value> {
        let outer = self.variables.items.clone();
        let value =
            self.declare_items(body).and_then(|()| self.scoped(|this| this.statements(body)));
        self.variables.items = outer;
        value
    }

    fn declare_items(&mut self, body: &Body) -> Flow<()> {
        let visible = self.variables.items.len() + body.items.len();
        for item in &body.items {
            if self.variables.get(&item.name.to_string()).is_some() {
                return refuse(
                    item.name.span(),
                    format!("`{}` is a variable too", item.name),
                    "rename one",
                );
            }
            Rc::make_mut(&mut self.variables.items).push((item.clone(), visible));
        }
        Ok(())
    }

    /// It goes on after a mistake, so that one run reports all that are independent.
    fn statements(&mut self, body: &Body) -> Flow<Value> {
        let (mut mistakes, mut is_broken) = (Mistakes::default(), false);
        let length = self.declared_length.take();
        let mut flow = Ok(Value::UNIT);
        for at in 0..=body.statements.len() {
            flow = match (body.statements.get(at), &body.result) {
                (Some(statement), _) => self.statement(statement).map(|()| Value::UNIT),
                (None, Some(result)) => {
                    self.declared_length = length;
                    self.expr(result)
                }
                (None, None) => Ok(Value::UNIT),
            };
            match &mut flow {
                Err(Stop::Mistake(error)) => {
                    error.take().into_iter().for_each(|error| mistakes.push(error));
                    is_broken = true;
                }
                Err(Stop::Left) => break,
                Ok(_) => {}
            }
        }
        if is_broken { Err(Stop::Mistake(mistakes.finish().err())) } else { flow }
    }

    fn statement(&mut self, statement: &Statement) -> Flow<()> {
        let (pattern, value, otherwise) = match statement {
            Statement::Expr(expr) => return self.expr(expr).map(drop),
            Statement::Let { pattern, value, otherwise } => (pattern, value, otherwise),
        };
        let Some(expr) = value else {
            self.bind_all(pattern, Some(Value::Unset));
            return Ok(());
        };
        let bound = self.expr(expr).and_then(|value| match otherwise {
            None => self.bind_pattern(pattern, value),
            Some(otherwise) => self.bind_or_leave(pattern, &value, otherwise),
        });
        if bound.is_err() {
            self.bind_all(pattern, None);
        }
        bound
    }

    fn bind_or_leave(&mut self, pattern: &Pattern, value: &Value, otherwise: &Body) -> Flow<()> {
        let found = self.matched(pattern, value, true)?;
        let leave = &mut |this: &mut Self| {
            this.block(otherwise)?;
            refuse(
                otherwise.place(),
                "the `else` of a `let` must not end",
                "leave it with `return` or `continue`",
            )
        };
        self.either(found.test.not(), otherwise.place(), leave, &mut |_| Ok(Value::UNIT))?;
        self.bind_matched(found);
        Ok(())
    }

    /// The `let` of a condition. Its names stay bound until the arm ends.
    pub(super) fn let_condition(&mut self, (pattern, value): &(Pattern, Expr)) -> Flow<Value> {
        let value = self.expr(value)?;
        let found = self.matched(pattern, &value, true)?;
        Ok(Value::Truth(self.bind_matched(found)))
    }

    pub(super) fn condition(&mut self, expr: &Expr) -> Flow<Truth> {
        Ok(self.expr(expr)?.truth(expr.span)?.clone())
    }

    pub(super) fn branches(
        &mut self,
        branches: &[(Expr, Body)],
        last: Option<&Body>,
    ) -> Flow<Value> {
        let mut arms = Arms::default();
        for (condition, body) in branches {
            let run = &mut |this: &mut Self| {
                let value = this.block(body)?;
                if last.is_none() && !value.is_unit() {
                    let fix = "write `if condition { value } else { value }`; both arms are needed";
                    return refuse(body.place(), "this `if` gives a value, and has no `else`", fix);
                }
                Ok(value)
            };
            let mark = self.mark();
            let end = match self.condition(condition) {
                Ok(test) => self.arm(&mut arms, test, body.place(), run),
                Err(stop) => Some(Err(stop)),
            };
            self.forget_since(mark);
            if let Some(end) = end {
                return self.rejoin(arms, end);
            }
        }
        let end = last.map_or(Ok(Value::UNIT), |body| self.block(body));
        self.rejoin(arms, end)
    }

    /// Each operand is run only where those before it have not settled the answer.
    pub(super) fn logic(&mut self, connective: Connective, operands: &[Expr]) -> Flow<Value> {
        let (mut arms, is_or) = (Arms::default(), connective == Connective::Or);
        let settled = Value::Truth(Truth::constant(&mut self.graph, is_or));
        for (at, operand) in operands.iter().enumerate() {
            let end = match self.condition(operand) {
                Ok(test) if at + 1 < operands.len() => {
                    let settles = if is_or { test } else { test.not() };
                    self.arm(&mut arms, settles, operand.span, &mut |_| Ok(settled.clone()))
                }
                last => Some(last.map(Value::Truth)),
            };
            if let Some(end) = end {
                return self.rejoin(arms, end);
            }
        }
        Ok(settled)
    }

    pub(super) fn cases(&mut self, subject: &Expr, cases: &[Arm]) -> Flow<Value> {
        let (value, mut arms) = (self.expr(subject)?, Arms::default());
        let count = self.arms_needed(cases, &value, subject.span)?;
        for (at, case) in cases[..count].iter().enumerate() {
            let mark = self.mark();
            let end = match self.test_of_arm(case, &value) {
                // The arms cover every value, so the last is taken wherever it is reached.
                Ok(_) if at + 1 == count => Some(self.expr(&case.value)),
                Ok(test) => {
                    self.arm(&mut arms, test, case.value.span, &mut |this| this.expr(&case.value))
                }
                Err(stop) => Some(Err(stop)),
            };
            self.forget_since(mark);
            if let Some(end) = end {
                return self.rejoin(arms, end);
            }
        }
        Err(Stop::Mistake(None))
    }

    fn test_of_arm(&mut self, case: &Arm, value: &Value) -> Flow<Truth> {
        let found = self.matched(&case.pattern, value, true)?;
        let test = self.bind_matched(found);
        let Some(guard) = &case.guard else { return Ok(test) };
        let never = Value::Truth(Truth::constant(&mut self.graph, false));
        let passes = &mut |this: &mut Self| this.condition(guard).map(Value::Truth);
        Ok(self
            .either(test, guard.span, passes, &mut |_| Ok(never.clone()))?
            .truth(guard.span)?
            .clone())
    }

    pub(super) fn repetition(
        &mut self,
        Loop { label, pattern, items, body }: &Loop,
    ) -> Flow<Value> {
        let value = self.expr(items)?;
        let all = self.items_of(&value, items.span)?;
        self.for_each(&all, items.span, Value::UNIT, &mut |this, item, number| {
            this.variables.loops.push((label.clone(), number));
            let flow = this
                .scoped(|this| this.bind_pattern(pattern, item).and_then(|()| this.block(body)));
            this.variables.loops.pop();
            flow.map(drop)
        })
    }

    /// `break` or `continue`, as `jump` makes it of the number of its loop.
    pub(super) fn leave_round(
        &mut self,
        jump: fn(usize) -> Jump,
        label: Option<&Ident>,
        span: Span,
    ) -> Flow<Value> {
        let mut loops = self.variables.loops.iter().rev();
        match loops.find(|(own, _)| label.is_none() || own.as_ref() == label) {
            Some(&(_, number)) => self.jump(jump(number), Value::UNIT, span),
            None => refuse(
                span,
                "this is in no such loop",
                "check the label; a closure cannot leave a loop",
            ),
        }
    }
}
