//! The Rust library: stage0, the seed of the chain, with what shows its errors to a person.
//!
//! [`compile`] makes a static executable of a Core program, and [`with_program`] hands out its
//! typed [`tree`].
#![forbid(unsafe_code)]

mod render;
#[path = "../../stage0/lib.rs"]
mod stage0;

pub use stage0::*;
