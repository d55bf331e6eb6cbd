//! Constant expressions (6.6), and the bytes that they make in static objects.

use crate::diagnostic::{Error, Result};
use crate::tree::{Data, Expression, Operation, SymbolId, WORD};

/// Returns the number that an integer constant expression stands for.
pub fn integer(expression: &Expression) -> Result<i128> {
    match (expression.constant(), expression.ty.integer()) {
        (Some(value), Some(integer)) => Ok(integer.exact(value)),
        _ => Err(not_constant(expression)),
    }
}

/// Blames the operation that could not be folded, if the expression is constant but for that.
fn not_constant(expression: &Expression) -> Error {
    match &expression.operation {
        Operation::Arithmetic(_, left, right) => match (left.constant(), right.constant()) {
            (Some(_), Some(_)) => Error::at(expression.position, UNDEFINED_OPERATION),
            (Some(_), None) => not_constant(right),
            (None, _) => not_constant(left),
        },
        Operation::Convert(operand) => not_constant(operand),
        _ => Error::at(expression.position, "expected a constant expression"),
    }
}

pub const UNDEFINED_OPERATION: &str = "this operation overflows, shifts too far or divides by zero";

/// A number, or so many bytes past the address of a symbol.
type Linkable = (Option<SymbolId>, i64);

fn value(expression: &Expression) -> Option<Linkable> {
    match &expression.operation {
        Operation::Constant(value) => Some((None, *value)),
        Operation::Convert(operand) if expression.ty.size() == WORD => value(operand),
        Operation::Address(place) => address(place),
        Operation::Offset { pointer, index, stride } => {
            let (symbol, offset) = value(pointer)?;
            Some((symbol, offset.checked_add(index.constant()?.checked_mul(*stride)?)?))
        }
        _ => None,
    }
}

fn address(place: &Expression) -> Option<Linkable> {
    match &place.operation {
        Operation::Global(symbol) => Some((Some(*symbol), 0)),
        Operation::Dereference(pointer) => value(pointer),
        Operation::Member(whole, member) => {
            address(whole).map(|(symbol, offset)| (symbol, offset.wrapping_add(*member as i64)))
        }
        _ => None,
    }
}

/// Lays out values, whose offsets rise, as the initial bytes of a static object.
pub fn data(values: &[(usize, Expression)]) -> Result<Data> {
    let mut data = Data::default();
    for (offset, expression) in values {
        let (symbol, number) = value(expression).ok_or_else(|| not_constant(expression))?;
        if (symbol, number) != (None, 0) {
            data.bytes.resize(*offset, 0);
            data.bytes.extend(&number.to_le_bytes()[..expression.ty.size()]);
            data.addresses.extend(symbol.map(|symbol| (*offset, symbol)));
        }
    }
    Ok(data)
}
