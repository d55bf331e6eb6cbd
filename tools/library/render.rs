//! How a diagnostic is shown: in colour, and with the line that it is about.

use std::fmt;

use crate::{Diagnostic, Location};

const BOLD: &str = "1";
const RED: &str = "1;31";
const GREEN: &str = "1;32";
const MAGENTA: &str = "1;35";
const CYAN: &str = "1;36";

/// How many characters of a long line are shown on either side of the caret.
const CONTEXT: usize = 100;

impl Diagnostic {
    /// Returns the lines to print, with a terminal's escape sequences if `color` is set.
    pub fn render(&self, color: bool) -> String {
        let paint = |style: &str, text: &str| match color {
            true => format!("\x1b[{style}m{text}\x1b[0m"),
            false => text.to_owned(),
        };
        let mut lines = String::new();
        for (index, (location, message)) in self.parts.iter().enumerate() {
            let place = location.as_ref().map_or("selfsame".to_owned(), Location::to_string);
            let label = match (index, self.is_warning) {
                (0, false) => paint(RED, "error:"),
                (0, true) => paint(MAGENTA, "warning:"),
                _ => paint(CYAN, "note:"),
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
