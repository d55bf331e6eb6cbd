//! AArch64, and its procedure call standard.

mod native;

use std::cmp::Ordering;

pub use native::{Arguments, ENTRY_POINT_SIZE, call_on_stack, entry_point};

use crate::oracles::ir::host::cannot_interpret;
use crate::oracles::ir::text::{Access, Binary, Signature, Type, WORD};

pub const INTEGER_REGISTERS: usize = 8;
pub const FLOAT_REGISTERS: usize = 8;
pub const FLOAT_RESULT_REGISTERS: usize = 4;
pub const PASSES_VECTORS: bool = true;
/// The address of a result in memory is in `x8`, and takes no argument's place.
pub const RESULT_ADDRESS_REGISTER: Option<usize> = Some(8);

/// From the frame pointer: the stack arguments lie above its saved value and the return address.
pub const FIRST_STACK_ARGUMENT: u64 = 2 * WORD as u64;

/// Each kind of register has the end of its save area, and a negative offset from there.
#[repr(C)]
pub struct VaList {
    stack: u64,
    integers_end: u64,
    floats_end: u64,
    integer_offset: i32,
    float_offset: i32,
}

impl VaList {
    /// The list of a function whose first unnamed argument on the stack is at `stack`.
    pub fn new(signature: &Signature, registers: *const Arguments, stack: u64) -> VaList {
        let left = |count: usize, used: usize, size: usize| -(((count - used) * size) as i32);
        VaList {
            stack,
            integers_end: registers as u64 + (INTEGER_REGISTERS * WORD) as u64,
            floats_end: registers.wrapping_add(1) as u64,
            integer_offset: left(INTEGER_REGISTERS, signature.integer_count, WORD),
            float_offset: left(FLOAT_REGISTERS, signature.float_count, 2 * WORD),
        }
    }
}

/// The processor saturates, as `as` does.
pub fn float_to_integer(to: Type, value: f64) -> u64 {
    if to == Type::I32 { value as i32 as u64 } else { value as i64 as u64 }
}

/// For this target sscc computes `long double` by calls, so its instructions are refused.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct LongDouble(u8);

fn refuse() -> ! {
    cannot_interpret("this processor has no instructions for long double")
}

impl LongDouble {
    pub unsafe fn load(_: u64) -> LongDouble {
        refuse()
    }

    pub unsafe fn store(self, _: u64) {
        refuse()
    }

    pub unsafe fn convert_from(_: Access, _: u64) -> LongDouble {
        refuse()
    }

    pub unsafe fn convert_to(self, _: Access, _: u64) {
        refuse()
    }

    pub fn apply(self, _: Binary, _: LongDouble) -> LongDouble {
        refuse()
    }

    pub fn compare(self, _: LongDouble) -> Option<Ordering> {
        refuse()
    }
}
