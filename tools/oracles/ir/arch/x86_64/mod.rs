//! x86-64, and its System V calling convention.

mod long_double;
mod native;

use std::arch::x86_64::{_mm_cvttsd_si32, _mm_cvttsd_si64, _mm_set_sd};
use std::mem::offset_of;

pub use long_double::LongDouble;
pub use native::{Arguments, ENTRY_POINT_SIZE, call_on_stack, entry_point};

use crate::oracles::ir::text::{Signature, Type, WORD};

pub const INTEGER_REGISTERS: usize = 6;
pub const FLOAT_REGISTERS: usize = 8;
pub const FLOAT_RESULT_REGISTERS: usize = 2;
pub const PASSES_VECTORS: bool = false;
/// The address of a result in memory is an ordinary first argument.
pub const RESULT_ADDRESS_REGISTER: Option<usize> = None;

/// From the frame pointer: the stack arguments lie above its saved value and the return address.
pub const FIRST_STACK_ARGUMENT: u64 = 2 * WORD as u64;

#[repr(C)]
pub struct VaList {
    integer_offset: u32,
    float_offset: u32,
    stack: u64,
    registers: *const Arguments,
}

impl VaList {
    /// The list of a function whose first unnamed argument on the stack is at `stack`.
    pub fn new(signature: &Signature, registers: *const Arguments, stack: u64) -> VaList {
        let floats = signature.float_count * size_of::<[u64; 2]>();
        VaList {
            integer_offset: (signature.integer_count * WORD) as u32,
            float_offset: (offset_of!(Arguments, floats) + floats) as u32,
            stack,
            registers,
        }
    }
}

/// Out of range this gives what the processor gives, where Rust's `as` would saturate.
pub fn float_to_integer(to: Type, value: f64) -> u64 {
    // SAFETY: every x86-64 processor has SSE2.
    unsafe {
        if to == Type::I32 {
            _mm_cvttsd_si32(_mm_set_sd(value)) as u64
        } else {
            _mm_cvttsd_si64(_mm_set_sd(value)) as u64
        }
    }
}
