//! Binary operators: their spelling, their precedence and their value on constants.
//!
//! Both the parser and `#if` work from these tables.

use crate::token::Token;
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
        Operator::spelled(&token.text)
    }

    fn spelled(text: &str) -> Option<(Operator, u8)> {
        Some(match text {
            "*" => (Operator::Arithmetic(Arithmetic::Multiply), 10),
            "/" => (Operator::Arithmetic(Arithmetic::Divide), 10),
            "%" => (Operator::Arithmetic(Arithmetic::Remainder), 10),
            "+" => (Operator::Arithmetic(Arithmetic::Add), 9),
            "-" => (Operator::Arithmetic(Arithmetic::Subtract), 9),
            "<<" => (Operator::Arithmetic(Arithmetic::ShiftLeft), 8),
            ">>" => (Operator::Arithmetic(Arithmetic::ShiftRight), 8),
            "<" => (Operator::Comparison(Comparison::Less), 7),
            "<=" => (Operator::Comparison(Comparison::LessEqual), 7),
            ">" => (Operator::Comparison(Comparison::Greater), 7),
            ">=" => (Operator::Comparison(Comparison::GreaterEqual), 7),
            "==" => (Operator::Comparison(Comparison::Equal), 6),
            "!=" => (Operator::Comparison(Comparison::NotEqual), 6),
            "&" => (Operator::Arithmetic(Arithmetic::And), 5),
            "^" => (Operator::Arithmetic(Arithmetic::Xor), 4),
            "|" => (Operator::Arithmetic(Arithmetic::Or), 3),
            "&&" => (Operator::Logical(Logical::And), 2),
            "||" => (Operator::Logical(Logical::Or), 1),
            _ => return None,
        })
    }
}

impl Arithmetic {
    /// Returns the operator that a compound assignment such as `+=` applies.
    pub(crate) fn of_assignment(token: &Token) -> Option<Arithmetic> {
        match Operator::spelled(token.text.strip_suffix('=')?)? {
            (Operator::Arithmetic(operator), _) => Some(operator),
            _ => None,
        }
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
