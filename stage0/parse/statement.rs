//! Statements (6.8), which are turned into a flat list with labels and jumps as they are read.

use super::Parser;
use super::declaration::sized;
use super::declarator::Declarator;
use super::scope::{Meaning, unknown};
use crate::check::integer_constant;
use crate::diagnostic::{Result, fail, refuse};
use crate::source::Position;
use crate::token::{Keyword, Punctuator::*, Token, TokenKind};
use crate::tree::{Expression, Function, Integer, Label, Local, LocalId, Operation};
use crate::tree::{Signature, Statement, Type};
use std::collections::BTreeMap;
use std::mem;
use std::rc::Rc;

const UNPLACED: usize = usize::MAX;

/// A function, while its body is read.
#[derive(Default)]
pub struct Body {
    pub function: Function,
    pub name: Option<Rc<str>>,
    pub signature: Option<Rc<Signature>>,
    /// The locals of the blocks that are open.
    living: Vec<LocalId>,
    /// Each with its first reference.
    named_labels: BTreeMap<Rc<str>, (Label, Position)>,
    break_targets: Vec<Label>,
    continue_targets: Vec<Label>,
    switches: Vec<Switch>,
}

struct Switch {
    integer: Integer,
    cases: BTreeMap<i64, Label>,
    default: Option<Label>,
}

impl Body {
    pub fn emit(&mut self, statement: Statement) {
        self.function.body.push(statement);
    }

    pub fn add_local(&mut self, name: Option<&Token>, ty: &Type, position: Position) -> LocalId {
        let is_in_memory = name.is_none() || ty.scalar().is_none();
        let (name, ty) = (name.map(|name| name.text.clone()), ty.clone());
        self.living.push(self.function.locals.len());
        self.function.locals.push(Local { name, ty, position, lifetime: 0..0, is_in_memory });
        self.function.locals.len() - 1
    }

    pub fn reference(&self, id: LocalId, position: Position) -> Expression {
        Expression::new(Operation::Local(id), self.function.locals[id].ty.clone(), position)
    }

    fn new_label(&mut self) -> Label {
        self.function.labels.push(UNPLACED);
        self.function.labels.len() - 1
    }

    fn place(&mut self, label: Label) {
        self.function.labels[label] = self.function.body.len();
    }

    fn label_here(&mut self) -> Label {
        let label = self.new_label();
        self.place(label);
        label
    }

    fn named_label(&mut self, name: &Token) -> Label {
        if !self.named_labels.contains_key(&name.text) {
            let label = self.new_label();
            self.named_labels.insert(name.text.clone(), (label, name.position));
        }
        self.named_labels[&name.text].0
    }
}

impl Parser<'_> {
    pub(super) fn function_body(
        &mut self,
        name: &Token,
        declarator: &Declarator,
    ) -> Result<Function> {
        let signature = declarator.ty.signature().cloned();
        if let Some(signature) = signature.as_ref().filter(|signature| !signature.result.is_void())
        {
            sized(&signature.result, name.position)?;
        }
        self.body = Body { name: Some(name.text.clone()), signature, ..Body::default() };
        self.in_block(|parser| {
            for parameter in declarator.parameters.iter().flatten() {
                parser.define_parameter(name, parameter)?;
            }
            let end = parser.block_items()?;
            let status = (&*name.text == "main").then(|| integer_constant(0, Integer::Int, end));
            parser.body.emit(Statement::Return(status, end));
            Ok(())
        })?;
        let body = mem::take(&mut self.body);
        for (name, &(label, position)) in &body.named_labels {
            if body.function.labels[label] == UNPLACED {
                fail!(position, "there is no label '{name}' in this function");
            }
        }
        Ok(body.function)
    }

    fn define_parameter(&mut self, function: &Token, parameter: &Declarator) -> Result<()> {
        let Some(name) = &parameter.name else {
            refuse!(function.position, "C23 features (a parameter without a name)");
        };
        let local =
            self.body.add_local(Some(name), sized(&parameter.ty, name.position)?, name.position);
        self.body.function.parameter_count += 1;
        self.scopes.ordinary.bind(name, Meaning::Local(local))
    }

    /// Follows `rule` in a block of its own, which sets the lifetime of the locals that it adds.
    fn in_block(&mut self, rule: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let (start, outer_count) = (self.body.function.body.len(), self.body.living.len());
        self.scopes.open();
        rule(self)?;
        self.scopes.close();
        for local in self.body.living.split_off(outer_count) {
            self.body.function.locals[local].lifetime = start..self.body.function.body.len();
        }
        Ok(())
    }

    /// Reads from an opening brace to the closing one, and returns the position of that.
    fn block_items(&mut self) -> Result<Position> {
        self.tokens.expect(LeftBrace)?;
        while !self.tokens.at(RightBrace) {
            if self.tokens.at(TokenKind::End) {
                return Err(self.tokens.peek().unexpected("'}'"));
            } else if self.at_declaration() && !self.at_named_label() {
                self.nested(Self::declaration)?;
            } else {
                self.statement()?;
            }
        }
        Ok(self.tokens.advance().position)
    }

    fn at_named_label(&self) -> bool {
        self.tokens.at(TokenKind::Identifier) && self.tokens.peek_second().is(Colon)
    }

    fn statement(&mut self) -> Result<()> {
        while self.label()? {
            if self.tokens.at(RightBrace) || self.at_declaration() && !self.at_named_label() {
                refuse!(self.tokens.position(), "C23 features (a label without a statement)");
            }
        }
        self.tokens.begin_expression();
        let rule = match self.tokens.peek().kind {
            TokenKind::Punctuator(LeftBrace) => |parser: &mut Self| parser.block_items().map(drop),
            TokenKind::Keyword(Keyword::If) => Self::if_statement,
            TokenKind::Keyword(Keyword::Switch) => Self::switch_statement,
            TokenKind::Keyword(Keyword::While) => Self::while_statement,
            TokenKind::Keyword(Keyword::Do) => Self::do_statement,
            TokenKind::Keyword(Keyword::For) => Self::for_statement,
            TokenKind::Keyword(Keyword::Return) => Self::return_statement,
            TokenKind::Keyword(Keyword::Goto | Keyword::Break | Keyword::Continue) => {
                Self::jump_statement
            }
            _ => return self.expression_statement(),
        };
        self.nested(|parser| parser.in_block(rule))
    }

    /// Reads a label of any kind, if one comes next.
    fn label(&mut self) -> Result<bool> {
        if self.at_named_label() {
            let name = self.tokens.advance();
            let label = self.body.named_label(&name);
            if self.body.function.labels[label] != UNPLACED {
                fail!(name.position, "there are two labels named '{}'", name.text);
            }
            self.body.place(label);
        } else if self.tokens.at(Keyword::Case) || self.tokens.at(Keyword::Default) {
            self.case_label()?;
        } else {
            return Ok(false);
        }
        self.tokens.expect(Colon).map(|()| true)
    }

    fn case_label(&mut self) -> Result<()> {
        let keyword = self.tokens.advance();
        let value = keyword.is(Keyword::Case).then(|| self.constant_expression()).transpose()?;
        self.tokens.refuse(Ellipsis, "GNU extensions (a range of cases)")?;
        let label = self.body.label_here();
        let Some(switch) = self.body.switches.last_mut() else {
            fail!(keyword.position, "'{}' is outside any switch", keyword.text);
        };
        let earlier = match value {
            Some(value) => switch.cases.insert(switch.integer.wrap(value as i64), label),
            None => switch.default.replace(label),
        };
        earlier.map_or(Ok(()), |_| fail!(keyword.position, "the switch already has this case"))
    }

    fn expression_statement(&mut self) -> Result<()> {
        let (first, second) = (self.tokens.peek(), self.tokens.peek_second());
        if first.is(TokenKind::Identifier)
            && second.is(TokenKind::Identifier)
            && self.scopes.ordinary.find(first).is_none()
        {
            return Err(unknown(first, "type"));
        } else if !self.tokens.at(Semicolon) {
            let expression = self.expression()?.value()?;
            self.body.emit(Statement::Evaluate(expression));
        }
        self.tokens.expect(Semicolon)
    }

    fn condition(&mut self) -> Result<Expression> {
        self.expression()?.condition()
    }

    fn if_statement(&mut self) -> Result<()> {
        self.tokens.advance();
        let (condition, mut skipped) =
            (self.parenthesized(Self::condition)?, self.body.new_label());
        self.body.emit(Statement::Branch { condition, when: false, target: skipped });
        self.statement()?;
        if self.tokens.accept(Keyword::Else) {
            let end = self.body.new_label();
            self.body.emit(Statement::Jump(end));
            self.body.place(mem::replace(&mut skipped, end));
            self.statement()?;
        }
        self.body.place(skipped);
        Ok(())
    }

    fn switch_statement(&mut self) -> Result<()> {
        self.tokens.advance();
        let (value, integer) = self.parenthesized(Self::expression)?.promoted()?;
        let (start, end) = (self.body.function.body.len(), self.body.new_label());
        self.body.emit(Statement::Jump(end)); // Stands in until the cases are known.
        self.body.switches.push(Switch { integer, cases: BTreeMap::new(), default: None });
        self.body.break_targets.push(end);
        self.statement()?;
        self.body.break_targets.pop();
        let switch = self.body.switches.pop().expect("the switch was pushed above");
        let (cases, default) = (switch.cases.into_iter().collect(), switch.default.unwrap_or(end));
        self.body.function.body[start] = Statement::Switch { value, cases, default };
        self.body.place(end);
        Ok(())
    }

    /// Reads the body of a loop. `rest` adds what follows it, given the label of the body.
    fn loop_body(&mut self, rest: impl FnOnce(&mut Self, Label) -> Result<()>) -> Result<()> {
        let (top, next, end) =
            (self.body.label_here(), self.body.new_label(), self.body.new_label());
        self.body.break_targets.push(end);
        self.body.continue_targets.push(next);
        self.statement()?;
        self.body.break_targets.pop();
        self.body.continue_targets.pop();
        self.body.place(next);
        rest(self, top)?;
        self.body.place(end);
        Ok(())
    }

    /// Reads the body of a `while` or a `for`. The test goes at the bottom, which saves a jump on
    /// every iteration.
    fn tested_loop(&mut self, condition: Expression, step: Option<Expression>) -> Result<()> {
        let test = self.body.new_label();
        self.body.emit(Statement::Jump(test));
        self.loop_body(|parser, top| {
            parser.body.function.body.extend(step.map(Statement::Evaluate));
            parser.body.place(test);
            parser.body.emit(Statement::Branch { condition, when: true, target: top });
            Ok(())
        })
    }

    fn while_statement(&mut self) -> Result<()> {
        self.tokens.advance();
        let condition = self.parenthesized(Self::condition)?;
        self.tested_loop(condition, None)
    }

    fn do_statement(&mut self) -> Result<()> {
        self.tokens.advance();
        self.loop_body(|parser, top| {
            parser.tokens.expect(Keyword::While)?;
            let condition = parser.parenthesized(Self::condition)?;
            parser.body.emit(Statement::Branch { condition, when: true, target: top });
            parser.tokens.expect(Semicolon)
        })
    }

    fn for_statement(&mut self) -> Result<()> {
        let always = integer_constant(1, Integer::Int, self.tokens.advance().position);
        self.tokens.expect(LeftParen)?;
        if self.at_declaration() { self.declaration() } else { self.expression_statement() }?;
        let condition = if self.tokens.at(Semicolon) { always } else { self.condition()? };
        self.tokens.expect(Semicolon)?;
        let step = (!self.tokens.at(RightParen)).then(|| self.expression()?.value()).transpose()?;
        self.tokens.expect(RightParen)?;
        self.tested_loop(condition, step)
    }

    fn jump_statement(&mut self) -> Result<()> {
        let keyword = self.tokens.advance();
        let target = if keyword.is(Keyword::Goto) {
            self.tokens.refuse(Star, "GNU extensions (a computed goto)")?;
            Some(self.body.named_label(&self.tokens.identifier()?))
        } else if keyword.is(Keyword::Break) {
            self.body.break_targets.last().copied()
        } else {
            self.body.continue_targets.last().copied()
        };
        let Some(target) = target else {
            fail!(keyword.position, "'{}' is outside any loop", keyword.text)
        };
        self.body.emit(Statement::Jump(target));
        self.tokens.expect(Semicolon)
    }

    fn return_statement(&mut self) -> Result<()> {
        let position = self.tokens.advance().position;
        let signature = self.body.signature.clone().expect("a statement is in a function");
        let value = match (self.tokens.at(Semicolon), signature.result.is_void()) {
            (true, true) => None,
            (false, false) => Some(self.expression()?.assigned_to(&signature.result)?),
            (true, false) => fail!(position, "this function must return '{}'", signature.result),
            (false, true) => fail!(position, "a 'void' function cannot return a value"),
        };
        self.body.emit(Statement::Return(value, position));
        self.tokens.expect(Semicolon)
    }
}
