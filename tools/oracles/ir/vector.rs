//! Runs the instructions on vectors, lane by lane, with the arithmetic of scalars.

use super::arithmetic::{binary, compare, extend, unary};
use super::execute::{load, store};
use super::text::vector::{Computation, Lane, Vector, VectorInstruction};
use super::text::{Binary, Operand};

/// Gives the value of a scalar operand or of a lane.
type Values<'a> = &'a dyn Fn(&Operand) -> u64;

fn lane_at(values: Values, vector: &Vector, index: usize) -> u64 {
    values(&Operand::Value(vector.values[index]))
}

fn lanes<'a>(values: Values<'a>, vector: &'a Vector) -> impl Iterator<Item = u64> + 'a {
    (0..vector.values.len()).map(move |index| lane_at(values, vector, index))
}

fn shift(operator: Binary, lane: Lane, value: u64, count: u64) -> Option<u64> {
    let width = 8 * lane.size as u64;
    let is_unsigned = matches!(operator, Binary::ShiftRightUnsigned);
    let value = if is_unsigned { value & u64::MAX >> (64 - width) } else { value };
    binary(operator, lane.ty, value, count % width)
}

/// Returns one lane of the result, or nothing for a division that traps.
unsafe fn compute(values: Values, how: &Computation, lane: Lane, index: usize) -> Option<u64> {
    let of = |vector| lane_at(values, vector, index);
    Some(match how {
        Computation::Load { address, offset } => {
            let start = values(address).wrapping_add_signed(*offset);
            // SAFETY: the program answers for its addresses.
            unsafe { load(lane.access, start + (index * lane.size) as u64) }
        }
        Computation::Splat(scalar) => values(scalar),
        Computation::Binary(operator, left, right) => {
            binary(*operator, lane.ty, of(left), of(right))?
        }
        Computation::Shift(operator, left, count) => {
            shift(*operator, lane, of(left), values(count))?
        }
        Computation::Unary(operator, operand) => unary(*operator, lane.ty, lane.ty, of(operand)),
        Computation::Compare(condition, left, right) => {
            u64::from(compare(*condition, left.lane.ty, of(left), of(right))).wrapping_neg()
        }
        Computation::Select(mask, then, otherwise) => {
            of(mask) & of(then) | !of(mask) & of(otherwise)
        }
        Computation::Reinterpret(from) => {
            let bytes = |bits: u64| bits.to_le_bytes().into_iter().take(from.lane.size);
            let own = lanes(values, from).flat_map(bytes).skip(index * lane.size).take(lane.size);
            own.enumerate().map(|(place, byte)| u64::from(byte) << (8 * place)).sum()
        }
        Computation::Widen { access, from, first, count } => lanes(values, from)
            .skip(first + index * count)
            .take(*count)
            .fold(0, |sum: u64, bits| sum.wrapping_add(extend(*access, bits))),
    })
}

/// Returns the scalar result, which is zero if there is none, or nothing for a trap.
///
/// # Safety
/// `table` must hold the function's values. The program answers for its addresses.
pub unsafe fn run(instruction: &VectorInstruction, values: Values, table: *mut u64) -> Option<u64> {
    match instruction {
        VectorInstruction::Compute(Vector { lane, values: results }, how) => {
            for (index, &result) in results.iter().enumerate() {
                // SAFETY: as above.
                unsafe {
                    *table.add(result) = extend(lane.access, compute(values, how, *lane, index)?)
                }
            }
        }
        VectorInstruction::Store { address, value, offset } => {
            let start = values(address).wrapping_add_signed(*offset);
            for (index, bits) in lanes(values, value).enumerate() {
                // SAFETY: as above.
                unsafe { store(value.lane.access, start + (index * value.lane.size) as u64, bits) }
            }
        }
        VectorInstruction::Reduce(operator, vector) => {
            let combine = |total, bits| binary(*operator, vector.lane.ty, total, bits);
            return lanes(values, vector).skip(1).try_fold(lane_at(values, vector, 0), combine);
        }
        VectorInstruction::ReduceExtreme(condition, vector) => {
            let wins = |left, right| compare(*condition, vector.lane.ty, left, right);
            return lanes(values, vector)
                .reduce(|best, bits| if wins(bits, best) { bits } else { best });
        }
    }
    Some(0)
}
