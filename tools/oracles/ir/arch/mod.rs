//! All that the interpreter knows of a processor. It calls the host's C library, so that is the
//! host's: each folder here gives the same names for its own.

#[cfg(target_arch = "x86_64")]
mod x86_64;

#[cfg(target_arch = "x86_64")]
pub use x86_64::*;
