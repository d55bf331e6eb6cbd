//! The value of the condition of an `#if` (6.10.1), where every integer is a `long`.

use super::{Macros, line_cursor, number};
use crate::check::constant::UNDEFINED_OPERATION;
use crate::cursor::Cursor;
use crate::diagnostic::{Error, Result};
use crate::literal;
use crate::operator::{Arithmetic, Operator};
use crate::source::{Position, Sources};
use crate::token::{Punctuator::*, Token, TokenKind};
use crate::types::Integer::{self, Long, UnsignedLong};

pub fn holds(
    directive: &Token,
    operands: &[Token],
    macros: &mut Macros,
    sources: &Sources,
) -> Result<bool> {
    let tokens = replace_defined(line_cursor(directive, operands.to_vec()), macros)?;
    let mut line = line_cursor(directive, macros.expand(&tokens, sources)?);
    let value = conditional(&mut line)?;
    if !line.at(TokenKind::End) {
        return Err(line.peek().unexpected("an operator"));
    }
    value.bits.map(|bits| bits != 0).map_err(|position| Error::at(position, UNDEFINED_OPERATION))
}

fn replace_defined(mut line: Cursor, macros: &Macros) -> Result<Vec<Token>> {
    let mut tokens = Vec::new();
    while !line.at(TokenKind::End) {
        let token = line.advance();
        if &*token.text != "defined" {
            tokens.push(token);
            continue;
        }
        let is_parenthesized = line.accept(LeftParen);
        let name = line.advance();
        if !name.is_word() {
            return Err(name.unexpected("the name of a macro"));
        } else if is_parenthesized {
            line.expect(RightParen)?;
        }
        tokens.push(number(macros.is_defined(&name).into(), token.position));
    }
    Ok(tokens)
}

#[derive(Clone, Copy)]
struct Value {
    /// An undefined operation leaves its position, which is an error only if the value is used.
    bits: std::result::Result<i64, Position>,
    integer: Integer,
}

impl Value {
    fn signed(bits: i64) -> Value {
        Value { bits: Ok(bits), integer: Long }
    }

    fn truth(self) -> Value {
        Value { bits: self.bits.map(|bits| (bits != 0).into()), integer: Long }
    }

    fn apply(self, operator: Operator, right: Value, position: Position) -> Value {
        let both = self.bits.and_then(|left| Ok((left, right.bits?)));
        let common = self.integer.common(right.integer);
        match operator {
            Operator::Arithmetic(operator) => {
                let integer = if operator.is_shift() { self.integer } else { common };
                let fold = |(left, right)| operator.fold(integer, left, right).ok_or(position);
                Value { bits: both.and_then(fold), integer }
            }
            Operator::Comparison(operator) => {
                let fold = |(left, right)| operator.fold(common, left, right).into();
                Value { bits: both.map(fold), integer: Long }
            }
            Operator::Logical(operator) => match self.bits {
                Ok(bits) if (bits != 0) != operator.decider() => right.truth(),
                _ => self.truth(),
            },
        }
    }
}

fn conditional(line: &mut Cursor) -> Result<Value> {
    let condition = binary(line, 0)?;
    if !line.accept(Question) {
        return Ok(condition);
    }
    let then = conditional(line)?;
    line.expect(Colon)?;
    let otherwise = conditional(line)?;
    let bits = condition.bits.and_then(|bits| if bits != 0 { then.bits } else { otherwise.bits });
    Ok(Value { bits, integer: then.integer.common(otherwise.integer) })
}

/// Reads operands joined by operators that bind tighter than `floor`.
fn binary(line: &mut Cursor, floor: u8) -> Result<Value> {
    let mut left = unary(line)?;
    while let Some((operator, precedence)) = Operator::of(line.peek())
        && precedence > floor
    {
        let position = line.advance().position;
        left = left.apply(operator, binary(line, precedence)?, position);
    }
    Ok(left)
}

fn unary(line: &mut Cursor) -> Result<Value> {
    line.count_operand()?;
    let token = line.advance();
    let with_constant = |constant, operator, operand| {
        Value::signed(constant).apply(Operator::Arithmetic(operator), operand, token.position)
    };
    Ok(match token.kind {
        TokenKind::Punctuator(Plus) => unary(line)?,
        TokenKind::Punctuator(Minus) => with_constant(0, Arithmetic::Subtract, unary(line)?),
        TokenKind::Punctuator(Tilde) => with_constant(-1, Arithmetic::Xor, unary(line)?),
        TokenKind::Punctuator(Not) => with_constant(1, Arithmetic::Xor, unary(line)?.truth()),
        TokenKind::Punctuator(LeftParen) => {
            let value = conditional(line)?;
            line.expect(RightParen)?;
            value
        }
        TokenKind::Number => {
            let (bits, _) = literal::integer(&token)?;
            let is_unsigned = bits < 0 || token.text.contains(['u', 'U']);
            Value { bits: Ok(bits), integer: if is_unsigned { UnsignedLong } else { Long } }
        }
        TokenKind::Character => Value::signed(literal::character(&token)?),
        _ if token.text.starts_with("__has_") => {
            return Err(Error::outside_core(token.position, format!("'{}'", token.text)));
        }
        _ if token.is_word() => Value::signed(0),
        _ => return Err(token.unexpected("an expression")),
    })
}
