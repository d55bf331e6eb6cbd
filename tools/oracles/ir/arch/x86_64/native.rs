//! The machine code between interpreted functions and the real calling convention, which works as
//! the folder above describes.

use std::arch::naked_asm;
use std::mem::offset_of;

use super::{FLOAT_REGISTERS, INTEGER_REGISTERS};
use crate::oracles::ir::arch::Activation;
use crate::oracles::ir::execute::{FINISHED, Routine, resume};

/// Laid out as the register save area of a `va_list`.
#[repr(C)]
pub struct Arguments {
    pub integers: [u64; INTEGER_REGISTERS],
    pub floats: [[u64; 2]; FLOAT_REGISTERS],
}

pub const ENTRY_POINT_SIZE: usize = 32;

/// Returns the code of a function's own entry point, which passes its routine on to [`enter`].
pub fn entry_point(routine: &'static Routine) -> Vec<u8> {
    let (to_r11, to_r10, jump_to_r10) = ([0x49, 0xbb], [0x49, 0xba], [0x41, 0xff, 0xe2]);
    let addresses =
        [&raw const *routine as usize, enter as *const () as usize].map(usize::to_le_bytes);
    [&to_r11[..], &addresses[0], &to_r10, &addresses[1], &jump_to_r10].concat()
}

/// `rbx` holds the activation, `r12` the index of the next instruction and `r13` the stack pointer.
/// `r13` is pushed twice to keep the stack aligned.
#[unsafe(naked)]
unsafe extern "C" fn enter() {
    naked_asm!(
        "push rbp", "mov rbp, rsp", "push rbx", "push r12", "push r13", "push r13",
        "sub rsp, {activation_size}", "mov rbx, rsp",
        "mov [rbx + {incoming}], rdi", "mov [rbx + {incoming} + 8], rsi", "mov [rbx + {incoming} + 16], rdx",
        "mov [rbx + {incoming} + 24], rcx", "mov [rbx + {incoming} + 32], r8", "mov [rbx + {incoming} + 40], r9",
        ".irp number, 0, 1, 2, 3, 4, 5, 6, 7",
        "movq [rbx + {incoming} + {floats} + 16 * \\number], xmm\\number",
        ".endr",
        "mov [rbx + {routine}], r11", "mov [rbx + {frame_pointer}], rbp",
        "mov byte ptr [rbx + {long_double_results}], 0",
        "sub rsp, [r11 + {frame_size}]", "xor r12d, r12d",
        // Interpret up to the next call.
        "2:", "mov [rbx + {stack_pointer}], rsp",
        "mov rdi, rbx", "mov rsi, r12", "call {resume}",
        "mov r12, rax", "cmp rax, {finished}", "je 3f",
        // Make it. `al` bounds the number of floating arguments.
        "mov r13, [rbx + {stack_pointer}]", "mov rsp, [rbx + {callee_stack}]",
        "mov rdi, [rbx + {outgoing}]", "mov rsi, [rbx + {outgoing} + 8]", "mov rdx, [rbx + {outgoing} + 16]",
        "mov rcx, [rbx + {outgoing} + 24]", "mov r8, [rbx + {outgoing} + 32]", "mov r9, [rbx + {outgoing} + 40]",
        ".irp number, 0, 1, 2, 3, 4, 5, 6, 7",
        "movq xmm\\number, [rbx + {outgoing} + {floats} + 16 * \\number]",
        ".endr",
        "mov eax, 8", "call [rbx + {callee}]", "mov rsp, r13",
        "mov [rbx + {results}], rax", "mov [rbx + {results} + 8], rdx",
        "movq [rbx + {results} + 16], xmm0", "movq [rbx + {results} + 32], xmm1",
        // If the top of the x87's stack has moved, a `long double` is on it.
        "fnstsw ax", "test ah, 0x38", "jz 2b",
        "fstp tbyte ptr [rbx + {long_doubles}]",
        "fnstsw ax", "test ah, 0x38", "jz 2b",
        "fstp tbyte ptr [rbx + {long_doubles} + 16]", "jmp 2b",
        // Return.
        "3:", "mov rax, [rbx + {results}]", "mov rdx, [rbx + {results} + 8]",
        "movq xmm0, [rbx + {results} + 16]", "movq xmm1, [rbx + {results} + 32]",
        "cmp byte ptr [rbx + {long_double_results}], 1", "jb 4f", "je 5f",
        "fld tbyte ptr [rbx + {long_doubles} + 16]",
        "5:", "fld tbyte ptr [rbx + {long_doubles}]",
        "4:", "mov rbx, [rbp - 8]", "mov r12, [rbp - 16]", "mov r13, [rbp - 24]", "leave", "ret",
        activation_size = const size_of::<Activation>(),
        incoming = const offset_of!(Activation, incoming),
        outgoing = const offset_of!(Activation, outgoing),
        floats = const offset_of!(Arguments, floats),
        results = const offset_of!(Activation, results),
        long_doubles = const offset_of!(Activation, results.long_doubles),
        routine = const offset_of!(Activation, routine),
        frame_pointer = const offset_of!(Activation, frame_pointer),
        stack_pointer = const offset_of!(Activation, stack_pointer),
        callee = const offset_of!(Activation, callee),
        callee_stack = const offset_of!(Activation, callee_stack),
        long_double_results = const offset_of!(Activation, long_double_results),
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
    naked_asm!("mov rsp, rdx", "xor ebp, ebp", "call rsi")
}
