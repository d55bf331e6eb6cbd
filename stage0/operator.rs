//! Binary operators: their spelling, their precedence and their value on constants.
//!
//! Both the parser and `#if` work from these tables.

use crate::token::{Punctuator, Token, TokenKind};
use crate::types::Integer;

/// An operator that makes an integer from two integers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    ShiftLeft,
    ShiftRight,
    And,
    Or,
    Xor,
}

/// An operator that compares two integers or two pointers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
}

/// `&&` or `||`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Logical {
    And,
    Or,
}

#[derive(Clone, Copy)]
pub(crate) enum Operator {
    Arithmetic(Arithmetic),
    Comparison(Comparison),
    Logical(Logical),
}

impl Operator {
    /// Returns the operator that `token` spells, and its precedence: higher binds tighter.
    pub fn of(token: &Token) -> Option<(Operator, u8)> {
        let TokenKind::Punctuator(punctuator) = token.kind else { return None };
        Some(match punctuator {
            Punctuator::Star => (Operator::Arithmetic(Arithmetic::Multiply), 10),
            Punctuator::Slash => (Operator::Arithmetic(Arithmetic::Divide), 10),
            Punctuator::Percent => (Operator::Arithmetic(Arithmetic::Remainder), 10),
            Punctuator::Plus => (Operator::Arithmetic(Arithmetic::Add), 9),
            Punctuator::Minus => (Operator::Arithmetic(Arithmetic::Subtract), 9),
            Punctuator::ShiftLeft => (Operator::Arithmetic(Arithmetic::ShiftLeft), 8),
            Punctuator::ShiftRight => (Operator::Arithmetic(Arithmetic::ShiftRight), 8),
            Punctuator::Less => (Operator::Comparison(Comparison::Less), 7),
            Punctuator::LessEqual => (Operator::Comparison(Comparison::LessEqual), 7),
            Punctuator::Greater => (Operator::Comparison(Comparison::Greater), 7),
            Punctuator::GreaterEqual => (Operator::Comparison(Comparison::GreaterEqual), 7),
            Punctuator::Equal => (Operator::Comparison(Comparison::Equal), 6),
            Punctuator::NotEqual => (Operator::Comparison(Comparison::NotEqual), 6),
            Punctuator::Ampersand => (Operator::Arithmetic(Arithmetic::And), 5),
            Punctuator::Caret => (Operator::Arithmetic(Arithmetic::Xor), 4),
            Punctuator::Bar => (Operator::Arithmetic(Arithmetic::Or), 3),
            Punctuator::AndAnd => (Operator::Logical(Logical::And), 2),
            Punctuator::OrOr => (Operator::Logical(Logical::Or), 1),
            _ => return None,
        })
    }
}

impl Arithmetic {
    /// Returns the operator that a compound assignment such as `+=` applies.
    pub(crate) fn of_assignment(token: &Token) -> Option<Arithmetic> {
        let TokenKind::Punctuator(punctuator) = token.kind else { return None };
        Some(match punctuator {
            Punctuator::PlusAssign => Arithmetic::Add,
            Punctuator::MinusAssign => Arithmetic::Subtract,
            Punctuator::StarAssign => Arithmetic::Multiply,
            Punctuator::SlashAssign => Arithmetic::Divide,
            Punctuator::PercentAssign => Arithmetic::Remainder,
            Punctuator::ShiftLeftAssign => Arithmetic::ShiftLeft,
            Punctuator::ShiftRightAssign => Arithmetic::ShiftRight,
            Punctuator::AmpersandAssign => Arithmetic::And,
            Punctuator::BarAssign => Arithmetic::Or,
            Punctuator::CaretAssign => Arithmetic::Xor,
            _ => return None,
        })
    }

    /// Returns the operator as C spells it.
    pub fn spelling(self) -> &'static str {
        ["+", "-", "*", "/", "%", "<<", ">>", "&", "|", "^"][self as usize]
    }

    pub(crate) fn is_shift(self) -> bool {
        matches!(self, Arithmetic::ShiftLeft | Arithmetic::ShiftRight)
    }

    /// Returns the result in type `integer`, or nothing where C leaves it undefined.
    pub(crate) fn fold(self, integer: Integer, left: i64, right: i64) -> Option<i64> {
        if self.is_shift() && !(0..integer.bits().into()).contains(&right) {
            return None;
        }
        let (left, right) = (integer.exact(left), integer.exact(right));
        let exact = match self {
            Arithmetic::Add => left + right,
            Arithmetic::Subtract => left - right,
            Arithmetic::Multiply => left.wrapping_mul(right),
            Arithmetic::Divide => left.checked_div(right)?,
            Arithmetic::Remainder => {
                integer.holds(left.checked_div(right)?).then(|| left % right)?
            }
            Arithmetic::ShiftLeft => (left >= 0).then(|| left << right)?,
            Arithmetic::ShiftRight => left >> right,
            Arithmetic::And => left & right,
            Arithmetic::Or => left | right,
            Arithmetic::Xor => left ^ right,
        };
        (integer.holds(exact) || !integer.is_signed()).then(|| integer.wrap(exact as i64))
    }
}

impl Comparison {
    pub(crate) fn fold(self, integer: Integer, left: i64, right: i64) -> bool {
        let order = integer.exact(left).cmp(&integer.exact(right));
        match self {
            Comparison::Equal => order.is_eq(),
            Comparison::NotEqual => order.is_ne(),
            Comparison::Less => order.is_lt(),
            Comparison::LessEqual => order.is_le(),
            Comparison::Greater => order.is_gt(),
            Comparison::GreaterEqual => order.is_ge(),
        }
    }

    /// Tells whether this is `==` or `!=`.
    pub fn is_equality(self) -> bool {
        matches!(self, Comparison::Equal | Comparison::NotEqual)
    }
}

impl Logical {
    /// Returns the truth of a left operand that settles the result alone.
    pub fn decider(self) -> bool {
        self == Logical::Or
    }
}
