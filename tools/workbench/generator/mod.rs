//! What the scanner generator and the parser generator share: reading a file that mixes a small
//! language with C, packing sparse tables, and writing C.

mod cursor;
mod pack;
mod source;
mod writer;

pub use cursor::{Cursor, identifiers, is_identifier};
pub use pack::{Row, pack};
pub use source::{Source, Span};
pub use writer::{Skeleton, Writer, c_string};

/// Checks a prefix for external names that the command line gives.
pub fn parse_prefix(prefix: &str) -> Result<String, &'static str> {
    let checked = is_identifier(prefix).then(|| prefix.to_owned());
    checked.ok_or("a prefix must be a C identifier")
}
