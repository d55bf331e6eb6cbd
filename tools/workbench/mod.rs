//! The compiler writer's bench: the generators of scanners and parsers, and the pages that explain
//! them and the compiler. `generator` is what `lex` and `yacc` share.

pub mod explain;
mod generator;
pub mod lex;
pub mod yacc;
