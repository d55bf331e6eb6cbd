//! What the subcommands show a person: errors, progress and tables.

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

#[derive(Clone, Copy)]
pub enum Align {
    Left,
    Right,
}

/// Lays out rows under their headings, each column as wide as its widest cell.
pub fn table<const N: usize>(
    columns: [(&str, Align); N],
    rows: impl IntoIterator<Item = [String; N]>,
) -> String {
    let headings = columns.map(|(heading, _)| heading.to_owned());
    let rows: Vec<_> = [headings].into_iter().chain(rows).collect();
    let cell = |row: &[String; N], column: usize| {
        let widths = rows.iter().map(|row| row[column].chars().count());
        let width = widths.max().unwrap_or_default();
        match columns[column].1 {
            Align::Left => format!("{:<width$}", row[column]),
            Align::Right => format!("{:>width$}", row[column]),
        }
    };
    let line = |row| {
        let cells: Vec<_> = (0..N).map(|column| cell(row, column)).collect();
        cells.join("  ").trim_end().to_owned()
    };
    rows.iter().map(line).collect::<Vec<_>>().join("\n")
}
