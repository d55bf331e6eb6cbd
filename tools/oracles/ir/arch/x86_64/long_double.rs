//! `long double`, for which Rust has no type, computed by the x87 itself.

use std::arch::asm;
use std::cmp::Ordering;

use crate::oracles::ir::text::{Access, Binary};

#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct LongDouble {
    bytes: [u8; 10],
    padding: [u8; 6],
}

/// Runs x87 instructions that leave its stack empty, and that find their pointers in `{0}` and on.
macro_rules! x87 {
    ($($instruction:literal),+; $($operands:tt)+) => {
        asm!($($instruction),+, $($operands)+,
            out("st(0)") _, out("st(1)") _, out("st(2)") _, out("st(3)") _,
            out("st(4)") _, out("st(5)") _, out("st(6)") _, out("st(7)") _, options(nostack))
    };
}

impl LongDouble {
    /// # Safety
    /// `address` must hold a value.
    pub unsafe fn load(address: u64) -> LongDouble {
        // SAFETY: the caller vouches for `address`.
        LongDouble { bytes: unsafe { (address as *const [u8; 10]).read() }, padding: [0; 6] }
    }

    /// # Safety
    /// `address` must have room for a value.
    pub unsafe fn store(self, address: u64) {
        // SAFETY: the caller vouches for `address`.
        unsafe { (address as *mut [u8; 10]).write(self.bytes) }
    }

    /// # Safety
    /// `address` must be readable by `access`.
    pub unsafe fn convert_from(access: Access, address: u64) -> LongDouble {
        let mut value = LongDouble::default();
        let to = &raw mut value;
        // SAFETY: the caller vouches for `address`, and `to` has room for the result.
        unsafe {
            match access {
                Access::F32 => {
                    x87!("fld dword ptr [{0}]", "fstp tbyte ptr [{1}]"; in(reg) address, in(reg) to)
                }
                Access::F64 => {
                    x87!("fld qword ptr [{0}]", "fstp tbyte ptr [{1}]"; in(reg) address, in(reg) to)
                }
                _ => {
                    x87!("fild qword ptr [{0}]", "fstp tbyte ptr [{1}]"; in(reg) address, in(reg) to)
                }
            }
        }
        value
    }

    /// # Safety
    /// `address` must be writable by `access`.
    pub unsafe fn convert_to(self, access: Access, address: u64) {
        let from = &raw const self;
        // SAFETY: the caller vouches for `address`.
        unsafe {
            match access {
                Access::F32 => {
                    x87!("fld tbyte ptr [{0}]", "fstp dword ptr [{1}]"; in(reg) from, in(reg) address)
                }
                Access::F64 => {
                    x87!("fld tbyte ptr [{0}]", "fstp qword ptr [{1}]"; in(reg) from, in(reg) address)
                }
                _ => {
                    x87!("fld tbyte ptr [{0}]", "fisttp qword ptr [{1}]"; in(reg) from, in(reg) address)
                }
            }
        }
    }

    pub fn apply(mut self, operator: Binary, other: LongDouble) -> LongDouble {
        macro_rules! with {
            ($instruction:literal) => {
                x87!("fld tbyte ptr [{1}]", "fld tbyte ptr [{0}]", $instruction, "fstp tbyte ptr [{0}]", "fstp st(0)";
                    in(reg) &raw mut self, in(reg) &raw const other)
            };
        }
        // SAFETY: this touches only the two values.
        unsafe {
            match operator {
                Binary::Add => with!("fadd st, st(1)"),
                Binary::Subtract => with!("fsub st, st(1)"),
                Binary::Multiply => with!("fmul st, st(1)"),
                _ => with!("fdiv st, st(1)"),
            }
        }
        self
    }

    pub fn compare(self, other: LongDouble) -> Option<Ordering> {
        let (is_above, is_below, is_unordered): (u8, u8, u8);
        // SAFETY: this only reads the two values.
        unsafe {
            x87!("fld tbyte ptr [{1}]", "fld tbyte ptr [{0}]", "fucomip st, st(1)", "fstp st(0)", "seta {2}", "setb {3}", "setp {4}";
                in(reg) &raw const self, in(reg) &raw const other,
                out(reg_byte) is_above, out(reg_byte) is_below, out(reg_byte) is_unordered);
        }
        (is_unordered == 0).then(|| is_above.cmp(&is_below))
    }
}
