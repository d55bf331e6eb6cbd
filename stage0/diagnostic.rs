//! Errors.
//!
//! stage0 stops at the first error. The phases pass an [`Error`] up, which holds bare positions;
//! it becomes a [`Diagnostic`], which can be shown without the sources, as it leaves the library.

use crate::source::{Location, Position, Sources};
use std::fmt;

pub(crate) type Result<T> = std::result::Result<T, Error>;

pub(crate) struct Error {
    position: Option<Position>,
    message: String,
    note: Option<(Position, &'static str)>,
}

impl Error {
    pub fn at(position: Position, message: impl Into<String>) -> Error {
        Error { position: Some(position), message: message.into(), note: None }
    }

    pub fn unplaced(message: impl Into<String>) -> Error {
        Error { position: None, message: message.into(), note: None }
    }

    /// Refuses `feature`, which is C or a common extension of it, but not Core.
    pub fn outside_core(position: Position, feature: impl fmt::Display) -> Error {
        Error::at(position, format!("Core has no {feature}; compile this program with sscc"))
    }

    pub fn with_note(self, position: Position, note: &'static str) -> Error {
        Error { note: Some((position, note)), ..self }
    }

    pub fn locate(self, sources: &Sources) -> Diagnostic {
        let location = self.position.map(|position| sources.locate(position));
        let diagnostic = Diagnostic::new(location, self.message);
        match self.note {
            Some((position, note)) => diagnostic.with_note(sources.locate(position), note),
            None => diagnostic,
        }
    }
}

/// Returns an error at a position, with a message formatted as by `format!`.
macro_rules! fail {
    ($position:expr, $($message:tt)+) => {
        return Err($crate::diagnostic::Error::at($position, format!($($message)+)))
    };
}

/// Returns the error for a feature that is not Core.
macro_rules! refuse {
    ($position:expr, $($feature:tt)+) => {
        return Err($crate::diagnostic::Error::outside_core($position, format!($($feature)+)))
    };
}
pub(crate) use {fail, refuse};

/// An error in a program, with the notes that explain it.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    /// The error, then the notes.
    pub(crate) parts: Vec<(Option<Location>, String)>,
    pub(crate) is_warning: bool,
}

impl Diagnostic {
    /// Makes an error without notes.
    pub fn new(location: Option<Location>, message: impl Into<String>) -> Diagnostic {
        Diagnostic { parts: vec![(location, message.into())], is_warning: false }
    }

    /// Makes this a warning.
    pub fn into_warning(mut self) -> Diagnostic {
        self.is_warning = true;
        self
    }

    /// Adds a note about another place.
    pub fn with_note(mut self, location: Location, note: impl Into<String>) -> Diagnostic {
        self.parts.push((Some(location), note.into()));
        self
    }
}
