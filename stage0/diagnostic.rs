//! Errors, and how they are shown.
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
pub(crate) use fail;

/// An error in a program, with the notes that explain it.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    /// The error, then the notes.
    parts: Vec<(Option<Location>, String)>,
    /// The style and the word that introduce the first part.
    severity: (&'static str, &'static str),
}

const BOLD: &str = "1";
const RED: &str = "1;31";
const GREEN: &str = "1;32";
const MAGENTA: &str = "1;35";
const CYAN: &str = "1;36";

/// How many characters of a long line are shown on either side of the caret.
const CONTEXT: usize = 100;

impl Diagnostic {
    /// Makes an error without notes.
    pub fn new(location: Option<Location>, message: impl Into<String>) -> Diagnostic {
        Diagnostic { parts: vec![(location, message.into())], severity: (RED, "error:") }
    }

    /// Makes this a warning.
    pub fn into_warning(mut self) -> Diagnostic {
        self.severity = (MAGENTA, "warning:");
        self
    }

    /// Adds a note about another place.
    pub fn with_note(mut self, location: Location, note: impl Into<String>) -> Diagnostic {
        self.parts.push((Some(location), note.into()));
        self
    }

    /// Returns the lines to print, with a terminal's escape sequences if `color` is set.
    pub fn render(&self, color: bool) -> String {
        let paint = |style: &str, text: &str| match color {
            true => format!("\x1b[{style}m{text}\x1b[0m"),
            false => text.to_owned(),
        };
        let mut lines = String::new();
        for (index, (location, message)) in self.parts.iter().enumerate() {
            let place = location.as_ref().map_or("selfsame".to_owned(), Location::to_string);
            let label = if index == 0 {
                paint(self.severity.0, self.severity.1)
            } else {
                paint(CYAN, "note:")
            };
            lines += &format!("{}: {label} {message}\n", paint(BOLD, &place));
            if let Some(location) = location.as_ref().filter(|location| !location.text.is_empty()) {
                let (text, indent) = excerpt(location);
                lines += &format!("{:>5} | {text}\n", location.line);
                lines += &format!("      | {indent}{}\n", paint(GREEN, "^"));
            }
        }
        lines
    }
}

/// Returns the printable part of the line around `location`, and the blanks that lead up to it.
fn excerpt(location: &Location) -> (String, String) {
    let before = (location.column - 1).min(CONTEXT);
    let shown = location.text.chars().skip(location.column - 1 - before).take(before + CONTEXT);
    let text: String = shown.map(|c| if c.is_control() && c != '\t' { '?' } else { c }).collect();
    let indent = text.chars().take(before).map(|c| if c == '\t' { c } else { ' ' }).collect();
    (text, indent)
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.render(false).trim_end())
    }
}

impl std::error::Error for Diagnostic {}
