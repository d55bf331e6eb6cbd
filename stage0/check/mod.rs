//! The typing rules of expressions, as functions that build checked nodes from checked operands.
//!
//! Constants are folded as the nodes are built, so an integer constant expression is simply one
//! that comes out as [`Operation::Constant`]. This file has places and conversions (6.3).

pub mod constant;
pub mod operators;

use crate::diagnostic::{Result, fail};
use crate::source::Position;
use crate::tree::{Expression, Integer, Operation, Type, TypeKind};

pub fn integer_constant(value: i64, integer: Integer, position: Position) -> Expression {
    Expression::new(Operation::Constant(value), integer, position)
}

impl Expression {
    /// Makes a node that stands at this one's position and has it as its operand.
    pub(crate) fn within(
        self,
        operation: fn(Box<Expression>) -> Operation,
        ty: Type,
    ) -> Expression {
        let position = self.position;
        Expression::new(operation(self.into()), ty, position)
    }

    /// Uses the expression as a value: reads a variable, or lets an array or a function decay.
    pub(crate) fn value(self) -> Result<Expression> {
        let ty = self.ty.unqualified();
        Ok(match &ty.kind {
            _ if !self.is_place() => self,
            TypeKind::Array(element, _) => {
                self.within(Operation::Address, Type::clone(element).pointer())
            }
            TypeKind::Function(_) => self.address(),
            TypeKind::Void => self.address().converted(&ty),
            _ if ty.is_complete() => self.within(Operation::Load, ty),
            _ => fail!(self.position, "this has the incomplete type '{ty}'"),
        })
    }

    /// Uses the expression as a value whose truth is tested.
    pub(crate) fn condition(self) -> Result<Expression> {
        let value = self.value()?;
        if value.ty.scalar().is_none() {
            fail!(value.position, "expected a number or a pointer, not '{}'", value.ty);
        }
        Ok(value)
    }

    /// Uses the expression as an integer, with the integer promotions applied.
    pub(crate) fn promoted(self) -> Result<(Expression, Integer)> {
        let value = self.value()?;
        let Some(integer) = value.ty.integer().map(Integer::promoted) else {
            fail!(value.position, "expected an integer, not '{}'", value.ty);
        };
        Ok((value.converted(&integer.into()), integer))
    }

    /// Takes the address of a place. `&*p` is `p`, even if that is null (6.5.3.2).
    pub(crate) fn address(self) -> Expression {
        let ty = self.ty.clone().pointer();
        match self.operation {
            Operation::Dereference(pointer) => *pointer,
            _ => self.within(Operation::Address, ty),
        }
    }

    /// Tells whether this designates an object or a function, and not part of a mere value.
    pub(crate) fn is_lvalue(&self) -> bool {
        match &self.operation {
            Operation::Member(whole, _) => whole.is_lvalue(),
            _ => self.is_place(),
        }
    }

    pub(crate) fn is_null_constant(&self) -> bool {
        let is_plain_void = |pointee: &Type| pointee.is_void() && !pointee.is_const();
        self.constant() == Some(0) && self.ty.pointee().is_none_or(is_plain_void)
    }

    /// Converts a value, with no check that C allows it.
    pub(crate) fn converted(self, ty: &Type) -> Expression {
        let ty = ty.unqualified();
        match (self.constant(), ty.scalar()) {
            (Some(value), Some(integer)) => {
                Expression::new(Operation::Constant(integer.wrap(value)), ty, self.position)
            }
            _ if self.ty.is_compatible(&ty) => self,
            _ => self.within(Operation::Convert, ty),
        }
    }

    pub(crate) fn cast(self, ty: &Type, position: Position) -> Result<Expression> {
        let value = self.value()?;
        if !ty.is_void() && (ty.scalar().is_none() || value.ty.scalar().is_none()) {
            fail!(position, "cannot cast '{}' to '{ty}'", value.ty);
        }
        Ok(value.converted(ty))
    }

    /// Converts as an assignment, an argument, an initializer or a `return` does (6.5.16.1).
    pub(crate) fn assigned_to(self, ty: &Type) -> Result<Expression> {
        let (value, ty) = (self.value()?, ty.unqualified());
        let is_allowed = match (&value.ty.kind, &ty.kind) {
            (_, TypeKind::Pointer(_)) if value.is_null_constant() => true,
            (TypeKind::Pointer(from), TypeKind::Pointer(to)) if may_meet(from, to) => {
                if from.qualifiers.union(to.qualifiers) != to.qualifiers {
                    fail!(value.position, "converting '{}' to '{ty}' drops a qualifier", value.ty);
                }
                true
            }
            (TypeKind::Pointer(_), TypeKind::Integer(integer)) => *integer == Integer::Bool,
            (TypeKind::Integer(_), TypeKind::Integer(_)) => true,
            _ => ty.record().is_some() && value.ty.is_compatible(&ty),
        };
        if !is_allowed {
            fail!(value.position, "expected '{ty}', not '{}'", value.ty);
        }
        Ok(value.converted(&ty))
    }
}

/// Tells whether pointers to these types may be assigned or compared without a cast.
fn may_meet(left: &Type, right: &Type) -> bool {
    let is_any_object = |ty: &Type, other: &Type| ty.is_void() && other.signature().is_none();
    is_any_object(left, right)
        || is_any_object(right, left)
        || left.unqualified().is_compatible(&right.unqualified())
}
