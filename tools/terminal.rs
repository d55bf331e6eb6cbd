//! What the subcommands show a person: errors, progress and results.

use std::env;
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};

use selfsame::Diagnostic;

/// Whether messages on standard error may use colour.
pub fn wants_color() -> bool {
    io::stderr().is_terminal() && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

pub fn show_error(error: &anyhow::Error) {
    let text = match error.downcast_ref::<Diagnostic>() {
        Some(diagnostic) => diagnostic.render(wants_color()),
        None => format!("selfsame: error: {error:#}\n"),
    };
    let _ = io::stderr().write_all(text.as_bytes());
}

/// Says what is about to happen. This goes to standard error, which leaves standard output to the
/// results, and a reader who has gone away does not stop the work.
pub fn show_progress(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// Prints a result, of which a reader such as head(1) need not take all.
pub fn show_result(text: impl Display) -> io::Result<()> {
    match writeln!(io::stdout(), "{text}") {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}
