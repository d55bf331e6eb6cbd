//! The machine code between interpreted functions and the real calling convention, which works as
//! the folder above describes.

use std::arch::naked_asm;
use std::mem::offset_of;

use super::{FLOAT_REGISTERS, FLOAT_RESULT_REGISTERS, INTEGER_REGISTERS};
use crate::oracles::ir::arch::Activation;
use crate::oracles::ir::execute::{FINISHED, Routine, resume};

/// Laid out as the register save areas of a `va_list`, with `x8` and padding between them.
#[repr(C)]
pub struct Arguments {
    pub integers: [u64; INTEGER_REGISTERS + 2],
    pub floats: [[u64; 2]; FLOAT_REGISTERS],
}

const _: () = assert!(FLOAT_RESULT_REGISTERS == 4, "`enter` moves four");

pub const ENTRY_POINT_SIZE: usize = 32;

/// Returns the code of a function's own entry point, which passes its routine on to [`enter`].
pub fn entry_point(routine: &'static Routine) -> Vec<u8> {
    let (to_x17, to_x16, jump_to_x16, nop) = (0x58000091, 0x580000b0, 0xd61f0200, 0xd503201f);
    let code = [to_x17, to_x16, jump_to_x16, nop].map(u32::to_le_bytes);
    let addresses =
        [&raw const *routine as usize, enter as *const () as usize].map(usize::to_le_bytes);
    [code.concat(), addresses.concat()].concat()
}

/// `x19` holds the activation, `x20` the index of the next instruction and `x21` the stack pointer.
#[unsafe(naked)]
unsafe extern "C" fn enter() {
    naked_asm!(
        "stp x29, x30, [sp, #-16]!", "mov x29, sp", "stp x19, x20, [sp, #-32]!", "str x21, [sp, #16]",
        "sub sp, sp, #{activation_size}", "mov x19, sp",
        "add x9, x19, #{incoming}",
        "stp x0, x1, [x9]", "stp x2, x3, [x9, #16]", "stp x4, x5, [x9, #32]", "stp x6, x7, [x9, #48]",
        "str x8, [x9, #64]", "add x9, x9, #{floats}",
        "stp q0, q1, [x9]", "stp q2, q3, [x9, #32]", "stp q4, q5, [x9, #64]", "stp q6, q7, [x9, #96]",
        "str x17, [x19, #{routine}]", "str x29, [x19, #{frame_pointer}]",
        "ldr x9, [x17, #{frame_size}]", "sub sp, sp, x9", "mov x20, #0",
        // Interpret up to the next call.
        "2:", "mov x9, sp", "str x9, [x19, #{stack_pointer}]",
        "mov x0, x19", "mov x1, x20", "bl {resume}",
        "mov x20, x0", "mov x9, #{finished}", "cmp x0, x9", "b.eq 3f",
        // Make it.
        "ldr x21, [x19, #{stack_pointer}]", "ldr x9, [x19, #{callee_stack}]", "mov sp, x9",
        "add x9, x19, #{outgoing}",
        "ldp x0, x1, [x9]", "ldp x2, x3, [x9, #16]", "ldp x4, x5, [x9, #32]", "ldp x6, x7, [x9, #48]",
        "ldr x8, [x9, #64]", "add x9, x9, #{floats}",
        "ldp q0, q1, [x9]", "ldp q2, q3, [x9, #32]", "ldp q4, q5, [x9, #64]", "ldp q6, q7, [x9, #96]",
        "ldr x16, [x19, #{callee}]", "blr x16", "mov sp, x21",
        "add x9, x19, #{results}",
        "stp x0, x1, [x9]", "stp q0, q1, [x9, #16]", "stp q2, q3, [x9, #48]", "b 2b",
        // Return.
        "3:", "add x9, x19, #{results}",
        "ldp x0, x1, [x9]", "ldp q0, q1, [x9, #16]", "ldp q2, q3, [x9, #48]",
        "ldp x19, x20, [x29, #-32]", "ldr x21, [x29, #-16]", "mov sp, x29", "ldp x29, x30, [sp], #16", "ret",
        activation_size = const size_of::<Activation>(),
        incoming = const offset_of!(Activation, incoming),
        outgoing = const offset_of!(Activation, outgoing),
        floats = const offset_of!(Arguments, floats),
        results = const offset_of!(Activation, results),
        routine = const offset_of!(Activation, routine),
        frame_pointer = const offset_of!(Activation, frame_pointer),
        stack_pointer = const offset_of!(Activation, stack_pointer),
        callee = const offset_of!(Activation, callee),
        callee_stack = const offset_of!(Activation, callee_stack),
        frame_size = const offset_of!(Routine, frame_size),
        finished = const FINISHED as isize,
        resume = sym resume,
    )
}

/// Calls `function(argument)` on the stack that ends at `top`, and never comes back.
#[unsafe(naked)]
pub unsafe extern "C" fn call_on_stack<T>(
    argument: &T,
    function: extern "C" fn(&T) -> !,
    top: *mut u8,
) -> ! {
    naked_asm!("mov sp, x2", "mov x29, #0", "blr x1")
}
