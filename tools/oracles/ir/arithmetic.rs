//! The IR's operations on values. The caller cuts each result to its type.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Sub};

use super::arch::float_to_integer;
use super::text::{Access, Binary, Condition, Type, Unary};

fn bits(ty: Type) -> u32 {
    if matches!(ty, Type::I32 | Type::F32) { 32 } else { 64 }
}

fn unsigned(ty: Type, value: u64) -> u64 {
    value & u64::MAX >> (u64::BITS - bits(ty))
}

fn single(value: u64) -> f32 {
    f32::from_bits(value as u32)
}

/// Returns a floating value of either type, exactly.
fn real(ty: Type, value: u64) -> f64 {
    if ty == Type::F32 { single(value).into() } else { f64::from_bits(value) }
}

fn from_real(ty: Type, value: f64) -> u64 {
    if ty == Type::F32 { (value as f32).to_bits().into() } else { value.to_bits() }
}

fn floating<T: Add<Output = T> + Sub<Output = T> + Mul<Output = T> + Div<Output = T>>(
    operator: Binary,
    left: T,
    right: T,
) -> T {
    match operator {
        Binary::Add => left + right,
        Binary::Subtract => left - right,
        Binary::Multiply => left * right,
        _ => left / right,
    }
}

/// Returns nothing for a division that traps.
#[inline]
pub fn binary(operator: Binary, ty: Type, left: u64, right: u64) -> Option<u64> {
    match ty {
        Type::F32 => Some(floating(operator, single(left), single(right)).to_bits().into()),
        Type::F64 => {
            Some(floating(operator, f64::from_bits(left), f64::from_bits(right)).to_bits())
        }
        Type::I32 | Type::I64 => integer(operator, ty, left, right),
    }
}

#[inline]
fn integer(operator: Binary, ty: Type, left: u64, right: u64) -> Option<u64> {
    let (count, signed_left, signed_right) = (right as u32 % bits(ty), left as i64, right as i64);
    let quotient = || {
        signed_left
            .checked_div(signed_right)
            .map(|value| value as u64)
            .filter(|&value| ty.normalize(value) == value)
    };
    Some(match operator {
        Binary::Add => left.wrapping_add(right),
        Binary::Subtract => left.wrapping_sub(right),
        Binary::Multiply => left.wrapping_mul(right),
        Binary::Divide => quotient()?,
        Binary::Remainder => left.wrapping_sub(quotient()?.wrapping_mul(right)),
        Binary::DivideUnsigned => unsigned(ty, left).checked_div(unsigned(ty, right))?,
        Binary::RemainderUnsigned => unsigned(ty, left).checked_rem(unsigned(ty, right))?,
        Binary::MultiplyHigh => {
            ((i128::from(signed_left) * i128::from(signed_right)) >> bits(ty)) as u64
        }
        Binary::MultiplyHighUnsigned => {
            ((u128::from(unsigned(ty, left)) * u128::from(unsigned(ty, right))) >> bits(ty)) as u64
        }
        Binary::And => left & right,
        Binary::Or => left | right,
        Binary::Xor => left ^ right,
        Binary::ShiftLeft => left << count,
        Binary::ShiftRight => (signed_left >> count) as u64,
        Binary::ShiftRightUnsigned => unsigned(ty, left) >> count,
        Binary::RotateLeft if ty == Type::I32 => (left as u32).rotate_left(count).into(),
        Binary::RotateLeft => left.rotate_left(count),
    })
}

#[inline]
pub fn unary(operator: Unary, from: Type, to: Type, value: u64) -> u64 {
    let (sign, spare) = (1 << (bits(from) - 1), u64::BITS - bits(from));
    match operator {
        Unary::Copy => value,
        Unary::Negate if from.is_floating() => value ^ sign,
        Unary::Negate => value.wrapping_neg(),
        Unary::Not => !value,
        Unary::ByteSwap => value.swap_bytes() >> spare,
        Unary::LeadingZeros => (unsigned(from, value).leading_zeros() - spare).into(),
        Unary::TrailingZeros => value.trailing_zeros().into(),
        Unary::Absolute => value & !sign,
        // Rounding a square root first to `double` and then to `float` is known to do no harm.
        Unary::SquareRoot => from_real(to, real(from, value).sqrt()),
        Unary::IntegerToFloat if to == Type::F32 => (value as i64 as f32).to_bits().into(),
        Unary::IntegerToFloat => (value as i64 as f64).to_bits(),
        Unary::FloatToInteger => float_to_integer(to, real(from, value)),
        Unary::ResizeFloat => from_real(to, real(from, value)),
    }
}

#[inline]
pub fn compare(condition: Condition, ty: Type, left: u64, right: u64) -> bool {
    let order = match ty {
        Type::F32 | Type::F64 => real(ty, left).partial_cmp(&real(ty, right)),
        _ if condition.is_unsigned => Some(left.cmp(&right)),
        _ => Some((left as i64).cmp(&(right as i64))),
    };
    holds(condition, order)
}

#[inline]
pub fn holds(condition: Condition, order: Option<Ordering>) -> bool {
    match order {
        Some(Ordering::Less) => condition.if_less,
        Some(Ordering::Equal) => condition.if_equal,
        Some(Ordering::Greater) => condition.if_greater,
        None => condition.if_less && condition.if_greater,
    }
}

#[inline]
pub fn extend(access: Access, value: u64) -> u64 {
    match access {
        Access::I8 => value as i8 as u64,
        Access::U8 => (value as u8).into(),
        Access::I16 => value as i16 as u64,
        Access::U16 => (value as u16).into(),
        Access::I32 | Access::F32 => value as i32 as u64,
        Access::U32 => (value as u32).into(),
        Access::I64 | Access::F64 => value,
    }
}
