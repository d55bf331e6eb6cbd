//! The types that each operator takes and gives (6.5).

use super::{integer_constant, may_meet};
use crate::diagnostic::{Error, Result, fail, refuse};
use crate::operator::Operator;
use crate::source::Position;
use crate::token::Token;
use crate::tree::{Arithmetic, Change, Comparison, Expression, Integer, Logical, Operation};
use crate::tree::{Type, TypeKind};

pub fn binary(
    operator: Operator,
    left: Expression,
    right: Expression,
    at: Position,
) -> Result<Expression> {
    let (left, right) = (left.value()?, right.value()?);
    let pointers = (left.ty.pointee().is_some(), right.ty.pointee().is_some());
    match (operator, pointers) {
        (Operator::Arithmetic(Arithmetic::Add), (true, false)) => offset(left, right, 1, at),
        (Operator::Arithmetic(Arithmetic::Add), (false, true)) => offset(right, left, 1, at),
        (Operator::Arithmetic(Arithmetic::Subtract), (true, false)) => offset(left, right, -1, at),
        (Operator::Arithmetic(Arithmetic::Subtract), (true, true)) => distance(left, right, at),
        (Operator::Arithmetic(operator), _) => arithmetic(operator, left, right, at),
        (Operator::Comparison(operator), _) => compare(operator, left, right, at),
        (Operator::Logical(operator), _) => logical(operator, left, right, at),
    }
}

/// Returns the right operand as it is used, and the type in which the operation is done.
fn balance(
    operator: Arithmetic,
    left: Integer,
    right: Expression,
) -> Result<(Expression, Integer)> {
    let (right, integer) = right.promoted()?;
    if operator.is_shift() {
        return Ok((right, left.promoted()));
    }
    let common = left.common(integer);
    Ok((right.converted(&common.into()), common))
}

pub fn arithmetic(
    operator: Arithmetic,
    left: Expression,
    right: Expression,
    at: Position,
) -> Result<Expression> {
    let (left, integer) = left.promoted()?;
    let (right, integer) = balance(operator, integer, right)?;
    let left = left.converted(&integer.into());
    let constants = left.constant().zip(right.constant());
    let operation = match constants.and_then(|(left, right)| operator.fold(integer, left, right)) {
        Some(value) => Operation::Constant(value),
        None => Operation::Arithmetic(operator, left.into(), right.into()),
    };
    Ok(Expression::new(operation, integer, at))
}

/// Returns the size of what a pointer of type `ty` steps over.
fn stride(ty: &Type, at: Position) -> Result<i64> {
    match ty.pointee() {
        Some(pointee) if pointee.is_complete() => Ok(pointee.size() as i64),
        Some(pointee) if pointee.is_void() || pointee.signature().is_some() => {
            Err(Error::outside_core(at, format!("GNU extensions (arithmetic on '{ty}')")))
        }
        _ => fail!(at, "arithmetic on '{ty}', which points to an incomplete type"),
    }
}

fn offset(pointer: Expression, index: Expression, sign: i64, at: Position) -> Result<Expression> {
    let (ty, stride) = (pointer.ty.clone(), sign * stride(&pointer.ty, at)?);
    let (pointer, index) = (pointer.into(), index.promoted()?.0.into());
    Ok(Expression::new(Operation::Offset { pointer, index, stride }, ty, at))
}

fn mismatch(action: &str, left: &Expression, right: &Expression, at: Position) -> Error {
    Error::at(at, format!("cannot {action} '{}' and '{}'", left.ty, right.ty))
}

fn have_one_pointee(left: &Expression, right: &Expression) -> bool {
    let pointees = left.ty.pointee().zip(right.ty.pointee());
    pointees.is_some_and(|(left, right)| left.unqualified().is_compatible(&right.unqualified()))
}

fn distance(left: Expression, right: Expression, at: Position) -> Result<Expression> {
    if !have_one_pointee(&left, &right) {
        return Err(mismatch("subtract", &left, &right, at));
    }
    let (stride, left, right) = (stride(&left.ty, at)?, left.into(), right.into());
    Ok(Expression::new(Operation::Distance { left, right, stride }, Integer::Long, at))
}

/// Returns the type in which two values meet, under `==` or `?:`.
fn common_type(left: &Expression, right: &Expression) -> Option<Type> {
    match (&left.ty.kind, &right.ty.kind) {
        (TypeKind::Integer(left), TypeKind::Integer(right)) => Some(left.common(*right).into()),
        (TypeKind::Pointer(_), _) if right.is_null_constant() => Some(left.ty.clone()),
        (_, TypeKind::Pointer(_)) if left.is_null_constant() => Some(right.ty.clone()),
        (TypeKind::Pointer(left), TypeKind::Pointer(right)) if may_meet(left, right) => {
            let pointee = Type::clone(if right.is_void() { right } else { left });
            Some(pointee.qualified(left.qualifiers.union(right.qualifiers)).pointer())
        }
        _ => left.ty.is_compatible(&right.ty).then(|| left.ty.clone()),
    }
}

pub fn compare(
    operator: Comparison,
    left: Expression,
    right: Expression,
    at: Position,
) -> Result<Expression> {
    let is_allowed = |ty: &Type| {
        ty.integer().is_some() || operator.is_equality() || have_one_pointee(&left, &right)
    };
    let common = common_type(&left, &right).filter(is_allowed);
    let Some((integer, ty)) = common.and_then(|ty| Some((ty.scalar()?, ty))) else {
        return Err(mismatch("compare", &left, &right, at));
    };
    let (left, right) = (left.converted(&ty), right.converted(&ty));
    let operation = match left.constant().zip(right.constant()) {
        Some((left, right)) => Operation::Constant(operator.fold(integer, left, right).into()),
        None => Operation::Compare(operator, left.into(), right.into()),
    };
    Ok(Expression::new(operation, Integer::Int, at))
}

fn logical(
    operator: Logical,
    left: Expression,
    right: Expression,
    at: Position,
) -> Result<Expression> {
    let (left, right) = (left.condition()?, right.condition()?);
    let truth = |operand: &Expression| operand.constant().map(|value| value != 0);
    let operation = match (truth(&left), truth(&right)) {
        (Some(left), _) if left == operator.decider() => Operation::Constant(left.into()),
        (Some(_), Some(right)) => Operation::Constant(right.into()),
        _ => Operation::Logical(operator, left.into(), right.into()),
    };
    Ok(Expression::new(operation, Integer::Int, at))
}

pub fn conditional(
    condition: Expression,
    then: Expression,
    otherwise: Expression,
    at: Position,
) -> Result<Expression> {
    let (condition, then, otherwise) = (condition.condition()?, then.value()?, otherwise.value()?);
    let ty = common_type(&then, &otherwise)
        .ok_or_else(|| mismatch("choose between", &then, &otherwise, at))?;
    let (then, otherwise) = (then.converted(&ty), otherwise.converted(&ty));
    if let Some(value) = condition.constant() {
        return Ok(if value != 0 { then } else { otherwise });
    }
    let (condition, then, otherwise) = (condition.into(), then.into(), otherwise.into());
    Ok(Expression::new(Operation::Conditional { condition, then, otherwise }, ty, at))
}

pub fn comma(left: Expression, right: Expression, at: Position) -> Result<Expression> {
    let (left, right) = (left.value()?, right.value()?);
    let ty = right.ty.clone();
    Ok(Expression::new(Operation::Comma(left.into(), right.into()), ty, at))
}

/// Returns the type of the value in `place`, if the place may be changed.
fn modifiable_type(place: &Expression, at: Position) -> Result<Type> {
    if !place.is_lvalue() {
        fail!(at, "only a variable or another lvalue can be changed");
    } else if place.ty.element().is_some() || !place.ty.is_complete() {
        fail!(at, "cannot assign to something of type '{}'", place.ty);
    } else if place.ty.has_const_part() {
        fail!(at, "cannot change something of type '{}', which is read-only", place.ty);
    }
    Ok(place.ty.unqualified())
}

pub fn assign(place: Expression, value: Expression, at: Position) -> Result<Expression> {
    let ty = modifiable_type(&place, at)?;
    let (place, value) = (place.into(), value.assigned_to(&ty)?.into());
    Ok(Expression::new(Operation::Assign { place, value }, ty, at))
}

pub fn update(
    operator: Arithmetic,
    place: Expression,
    operand: Expression,
    is_postfix: bool,
    at: Position,
) -> Result<Expression> {
    let ty = modifiable_type(&place, at)?;
    let (change, operand) = match (&ty.kind, operator) {
        (TypeKind::Integer(integer), _) => {
            let (operand, integer) = balance(operator, *integer, operand)?;
            (Change::Arithmetic(operator, integer), operand)
        }
        (TypeKind::Pointer(_), Arithmetic::Add) => {
            (Change::Offset(stride(&ty, at)?), operand.promoted()?.0)
        }
        (TypeKind::Pointer(_), Arithmetic::Subtract) => {
            (Change::Offset(-stride(&ty, at)?), operand.promoted()?.0)
        }
        _ => fail!(at, "cannot apply '{}' to '{ty}'", operator.spelling()),
    };
    let (place, operand) = (place.into(), operand.into());
    Ok(Expression::new(Operation::Update { place, change, operand, is_postfix }, ty, at))
}

/// `++` or `--`.
pub fn step(
    operator: Arithmetic,
    place: Expression,
    is_postfix: bool,
    at: Position,
) -> Result<Expression> {
    update(operator, place, integer_constant(1, Integer::Int, at), is_postfix, at)
}

pub fn dereference(pointer: Expression, at: Position) -> Result<Expression> {
    let pointer = pointer.value()?;
    let Some(ty) = pointer.ty.pointee().cloned() else {
        fail!(at, "expected a pointer or an array, not '{}'", pointer.ty);
    };
    Ok(Expression::new(Operation::Dereference(pointer.into()), ty, at))
}

/// Returns the type and the offset of the member `name` of `ty`.
pub fn find_member(ty: &Type, name: &Token) -> Result<(Type, usize)> {
    let Some(record) = ty.record() else {
        fail!(name.position, "expected a structure or union before '{}', not '{ty}'", name.text);
    };
    let Some(member) = record.index_of(&name.text).map(|index| &record.members()[index]) else {
        let problem = if ty.is_complete() { "has" } else { "is incomplete, and so has" };
        fail!(name.position, "'{ty}' {problem} no member '{}'", name.text);
    };
    let member_type = member.ty.clone().qualified(ty.qualifiers);
    match member.name {
        Some(_) => Ok((member_type, member.offset)),
        None => find_member(&member_type, name).map(|(ty, offset)| (ty, member.offset + offset)),
    }
}

pub fn member(whole: Expression, name: &Token) -> Result<Expression> {
    let (ty, offset) = find_member(&whole.ty, name)?;
    Ok(Expression::new(Operation::Member(whole.into(), offset), ty, name.position))
}

/// Converts the arguments of a call through a pointer of type `callee`. Returns them with the type
/// of the result.
pub fn call(
    callee: &Type,
    arguments: Vec<Expression>,
    at: Position,
) -> Result<(Vec<Expression>, Type)> {
    let Some(signature) = callee.pointee().and_then(Type::signature) else {
        fail!(at, "cannot call something of type '{callee}'");
    };
    let (wanted, given) = (signature.parameters.len(), arguments.len());
    if signature.is_old_style && given > 0 {
        refuse!(at, "old-style declarations: '()' means '(void)'");
    } else if given < wanted || given > wanted && !signature.is_variadic {
        fail!(at, "this function takes {wanted} argument(s), not {given}");
    } else if !signature.result.is_void() && !signature.result.is_complete() {
        fail!(at, "this function returns the incomplete type '{}'", signature.result);
    }
    let convert = |(index, argument): (usize, Expression)| match signature.parameters.get(index) {
        Some(parameter) => argument.assigned_to(parameter),
        None if argument.ty.is_void() => fail!(argument.position, "an argument cannot be 'void'"),
        None if argument.ty.integer().is_some() => Ok(argument.promoted()?.0),
        None => argument.value(),
    };
    let arguments = arguments.into_iter().enumerate().map(convert).collect::<Result<_>>()?;
    Ok((arguments, signature.result.clone()))
}
