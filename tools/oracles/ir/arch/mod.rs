//! All that the interpreter knows of a processor. It calls the host's C library, so that is the
//! host's: each folder here gives the same names for its own.
//!
//! Every function is entered at `enter`, which makes a real stack frame for it and then takes
//! turns with the interpreter: that runs until the function makes a call or returns, and `enter`
//! does it. So no Rust frame lies between a caller and its callee, and all that a function knows is
//! in its frame or in a register that calls preserve. Callbacks, `setjmp`, signal handlers and
//! variadic functions thus work as they do in compiled code, with nothing written for them.

#[cfg(target_arch = "aarch64")]
mod aarch64;
#[cfg(target_arch = "x86_64")]
mod x86_64;

#[cfg(target_arch = "aarch64")]
pub use aarch64::*;
#[cfg(target_arch = "x86_64")]
pub use x86_64::*;

use super::execute::Routine;

pub const INTEGER_RESULT_REGISTERS: usize = 2;

#[repr(C)]
pub struct Results {
    pub integers: [u64; INTEGER_RESULT_REGISTERS],
    pub floats: [[u64; 2]; FLOAT_RESULT_REGISTERS],
    pub long_doubles: [LongDouble; 2],
}

/// The top of a running function's frame.
#[repr(C, align(16))]
pub struct Activation {
    pub incoming: Arguments,
    pub outgoing: Arguments,
    /// Those of the last call, or at the end the function's own.
    pub results: Results,
    pub routine: &'static Routine,
    pub frame_pointer: u64,
    /// The interpreter may move this, to make or free room on the stack.
    pub stack_pointer: u64,
    pub callee: u64,
    /// The stack pointer during the call, which is higher if the arguments need more alignment.
    pub callee_stack: u64,
    /// How many of them the function itself returns.
    pub long_double_results: u8,
}
