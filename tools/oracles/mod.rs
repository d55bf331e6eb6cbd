//! What tells whether the compiler is right, without being built by it.

pub mod crosscheck;
pub mod interpret;
pub mod ir;
pub mod random;
