//! Operations on integers and pointers, each of which stops the program where C leaves it undefined.

use selfsame::Position;
use selfsame::tree::{Arithmetic, Comparison, Integer};

use super::machine::Machine;
use super::memory::{Address, identity, offset};

/// The type of an operation, in a form that is quick to use.
#[derive(Clone, Copy)]
pub struct Width {
    pub integer: Integer,
    /// The bits of a 64-bit word that the type does not fill.
    spare: u32,
    is_signed: bool,
}

impl Width {
    pub fn of(integer: Integer) -> Width {
        Width { integer, spare: u64::BITS - integer.bits(), is_signed: integer.is_signed() }
    }

    /// Converts a scalar to this type.
    #[inline]
    pub fn convert(self, value: u64) -> u64 {
        match (self.is_signed, self.integer) {
            (true, _) => ((value << self.spare) as i64 >> self.spare) as u64,
            (false, Integer::Bool) => u64::from(value != 0),
            (false, _) => value << self.spare >> self.spare,
        }
    }

    /// Returns the result of an operation, if it has one.
    #[inline(always)]
    fn apply(self, operator: Arithmetic, left: u64, right: u64) -> Option<u64> {
        if is_shift(operator) && right >= u64::from(u64::BITS - self.spare) {
            None
        } else if self.is_signed {
            self.signed(operator, left as i64, right as i64)
                .filter(|&result| self.fits(result))
                .map(|result| result as u64)
        } else {
            unsigned(operator, left, right).map(|result| result << self.spare >> self.spare)
        }
    }

    #[inline(always)]
    fn fits(self, value: i64) -> bool {
        value << self.spare >> self.spare == value
    }

    #[inline(always)]
    fn signed(self, operator: Arithmetic, left: i64, right: i64) -> Option<i64> {
        match operator {
            Arithmetic::Add => left.checked_add(right),
            Arithmetic::Subtract => left.checked_sub(right),
            Arithmetic::Multiply => left.checked_mul(right),
            Arithmetic::Divide => left.checked_div(right),
            Arithmetic::Remainder => left
                .checked_div(right)
                .filter(|&quotient| self.fits(quotient))
                .map(|_| left % right),
            Arithmetic::ShiftLeft => {
                (left >= 0 && left <= i64::MAX >> right).then(|| left << right)
            }
            Arithmetic::ShiftRight => Some(left >> right),
            Arithmetic::And => Some(left & right),
            Arithmetic::Or => Some(left | right),
            Arithmetic::Xor => Some(left ^ right),
        }
    }

    fn problem(self, operator: Arithmetic, left: u64, right: u64) -> String {
        let (integer, spelling) = (self.integer, operator.spelling());
        let (left, right) = (integer.exact(left as i64), right as i64);
        match operator {
            _ if is_shift(operator) && !(0..integer.bits().into()).contains(&right) => {
                format!(
                    "bad shift: {left} {spelling} {right}, where '{integer}' has {} bits",
                    integer.bits()
                )
            }
            Arithmetic::ShiftLeft if left < 0 => {
                format!("bad shift: {left} << {right}, of a negative value")
            }
            _ if right == 0 => format!("division by zero: {left} {spelling} 0"),
            _ => format!("signed overflow: {left} {spelling} {right} does not fit in '{integer}'"),
        }
    }
}

#[inline(always)]
fn is_shift(operator: Arithmetic) -> bool {
    matches!(operator, Arithmetic::ShiftLeft | Arithmetic::ShiftRight)
}

#[inline(always)]
fn unsigned(operator: Arithmetic, left: u64, right: u64) -> Option<u64> {
    match operator {
        Arithmetic::Add => Some(left.wrapping_add(right)),
        Arithmetic::Subtract => Some(left.wrapping_sub(right)),
        Arithmetic::Multiply => Some(left.wrapping_mul(right)),
        Arithmetic::Divide => left.checked_div(right),
        Arithmetic::Remainder => left.checked_rem(right),
        Arithmetic::ShiftLeft => Some(left << right),
        Arithmetic::ShiftRight => Some(left >> right),
        Arithmetic::And => Some(left & right),
        Arithmetic::Or => Some(left | right),
        Arithmetic::Xor => Some(left ^ right),
    }
}

/// Returns the orders that satisfy a comparison: less, equal and greater.
pub fn accepted_orders(operator: Comparison) -> [bool; 3] {
    match operator {
        Comparison::Equal => [false, true, false],
        Comparison::NotEqual => [true, false, true],
        Comparison::Less => [true, false, false],
        Comparison::LessEqual => [true, true, false],
        Comparison::Greater => [false, false, true],
        Comparison::GreaterEqual => [false, true, true],
    }
}

impl Machine<'_> {
    #[inline(always)]
    pub fn arithmetic(
        &self,
        operator: Arithmetic,
        width: Width,
        left: u64,
        right: u64,
        at: Position,
    ) -> u64 {
        width
            .apply(operator, left, right)
            .unwrap_or_else(|| self.stop(at, width.problem(operator, left, right)))
    }

    /// Moves a pointer, which must stay within its object or just past it. Of an object that is
    /// long dead nothing is known, and any use of the result will be caught.
    #[inline]
    pub fn moved(&self, pointer: Address, index: u64, stride: i64, at: Position) -> Address {
        let distance = (index as i64).saturating_mul(stride);
        let target = distance.saturating_add(offset(pointer) as i64);
        let result = pointer.wrapping_add_signed(distance);
        let is_within = match self.memory.object(pointer) {
            Some(object) => target as u64 <= object.size as u64 || distance == 0,
            None => identity(result) == identity(pointer),
        };
        if !is_within {
            self.stop_stray_pointer(at, pointer, target);
        }
        result
    }

    /// Checks that two pointers may be subtracted or ordered.
    #[inline]
    pub fn check_related(&self, left: Address, right: Address, action: &str, at: Position) {
        if identity(left) != identity(right) {
            self.stop(at, format!("{action} of pointers into different objects"));
        }
    }
}
