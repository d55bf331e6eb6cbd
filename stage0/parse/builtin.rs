//! The expressions that begin with a keyword: `_Alignof`, `__func__`, and what `offsetof` and the
//! macros of `<stdarg.h>` stand for.
//!
//! All arguments are passed in one block of memory, so a `va_list` holds just a `char *`, and its
//! macros come down to ordinary pointer operations.

use super::Parser;
use super::declaration::sized;
use super::expression::size_constant;
use crate::check::operators;
use crate::diagnostic::{Result, fail};
use crate::source::Position;
use crate::token::{Keyword, Punctuator::*, Token, TokenKind};
use crate::tree::{Arithmetic, Expression, Integer, Operation, Type, TypeKind};
use crate::types::Qualifiers;

impl Parser<'_> {
    pub(super) fn builtin(&mut self, token: &Token) -> Result<Expression> {
        let rule = match token.kind {
            TokenKind::Keyword(Keyword::FunctionName) => return self.function_name(token.position),
            TokenKind::Keyword(Keyword::Alignof) => Self::align_of,
            TokenKind::Keyword(Keyword::Offsetof) => Self::offset_of,
            TokenKind::Keyword(Keyword::VaStart) => Self::va_start,
            TokenKind::Keyword(Keyword::VaArg) => Self::va_arg,
            TokenKind::Keyword(Keyword::VaCopy) => Self::va_copy,
            TokenKind::Keyword(Keyword::VaEnd) => Self::va_end,
            _ => return Err(token.unexpected("an expression")),
        };
        self.parenthesized(|parser| rule(parser, token.position))
    }

    fn function_name(&mut self, position: Position) -> Result<Expression> {
        let Some(name) = self.body.name.clone() else {
            fail!(position, "'__func__' has no meaning outside a function");
        };
        let element = Type::from(Integer::Char).qualified(Qualifiers::CONST);
        self.string_object(name.as_bytes().to_vec(), element, position)
    }

    fn align_of(&mut self, position: Position) -> Result<Expression> {
        Ok(size_constant(sized(&self.type_name()?, position)?.alignment(), position))
    }

    fn offset_of(&mut self, position: Position) -> Result<Expression> {
        let whole = self.until(Comma, Self::type_name)?;
        let (mut ty, mut offset) = operators::find_member(&whole, &self.tokens.identifier()?)?;
        loop {
            let step;
            (ty, step) = match ty.element() {
                Some(element) if self.tokens.accept(LeftBracket) => {
                    let index = self.until(RightBracket, Self::constant_expression)?;
                    (element.clone(), element.size().wrapping_mul(index as usize))
                }
                _ if self.tokens.accept(Dot) => {
                    operators::find_member(&ty, &self.tokens.identifier()?)?
                }
                _ => return Ok(size_constant(offset, position)),
            };
            offset = offset.wrapping_add(step);
        }
    }

    /// Reads a `va_list`, and returns the place that holds the address of the next argument.
    fn list(&mut self) -> Result<Expression> {
        let list = self.assignment()?.value()?;
        let position = list.position;
        let wanted = Type::from(Integer::Char).pointer();
        if !list.ty.pointee().is_some_and(|given| given.is_compatible(&wanted)) {
            fail!(position, "expected a 'va_list', not '{}'", list.ty);
        }
        operators::dereference(list, position)
    }

    fn va_start(&mut self, position: Position) -> Result<Expression> {
        if !self.body.signature.as_ref().is_some_and(|signature| signature.is_variadic) {
            fail!(position, "'va_start' is only for functions that take '...'");
        }
        let list = self.until(Comma, Self::list)?;
        self.assignment()?;
        let first = Expression::new(Operation::VariadicArguments, list.ty.clone(), position);
        set_list(list, first, position)
    }

    fn va_arg(&mut self, position: Position) -> Result<Expression> {
        let (list, ty) = (self.until(Comma, Self::list)?, self.type_name()?);
        let is_promoted = ty.integer().is_some_and(|integer| integer.promoted() != integer);
        if is_promoted || sized(&ty, position)?.element().is_some() {
            fail!(position, "no argument is passed as '{ty}'");
        }
        let size = size_constant(ty.argument_size(), position);
        let argument = operators::update(Arithmetic::Add, list, size, true, position)?;
        operators::dereference(argument.converted(&ty.pointer()), position)?.value()
    }

    fn va_copy(&mut self, position: Position) -> Result<Expression> {
        set_list(self.until(Comma, Self::list)?, self.list()?, position)
    }

    fn va_end(&mut self, position: Position) -> Result<Expression> {
        set_list(self.list()?, size_constant(0, position), position)
    }
}

fn set_list(list: Expression, value: Expression, position: Position) -> Result<Expression> {
    Ok(operators::assign(list, value, position)?.converted(&TypeKind::Void.into()))
}
