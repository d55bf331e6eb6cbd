//! What a run of a program shows: its standard output, and how it ends.

use std::fmt;
use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;

use signal_hook::low_level::signal_name;

use crate::table::{Align, table};

/// How many bytes of a line are shown on either side of a difference.
const CONTEXT: usize = 60;

#[derive(PartialEq, Eq)]
pub struct Behaviour {
    pub ending: Ending,
    /// Empty for a run that was cut short, since how far it got says nothing.
    pub output: Vec<u8>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    Status(i32),
    Signal(i32),
    TimeLimit,
}

impl From<Option<ExitStatus>> for Ending {
    fn from(status: Option<ExitStatus>) -> Ending {
        let ending = |status: ExitStatus| {
            status.code().map(Ending::Status).or(status.signal().map(Ending::Signal))
        };
        status.and_then(ending).unwrap_or(Ending::TimeLimit)
    }
}

impl fmt::Display for Ending {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Ending::Status(status) => write!(formatter, "status {status}"),
            Ending::Signal(signal) => {
                write!(formatter, "killed by {}", signal_name(signal).unwrap_or("a signal"))
            }
            Ending::TimeLimit => write!(formatter, "stopped at the time limit"),
        }
    }
}

impl fmt::Display for Behaviour {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self.ending {
            Ending::TimeLimit => self.ending.fmt(formatter),
            ending => write!(formatter, "{ending}, {} bytes of output", self.output.len()),
        }
    }
}

impl Behaviour {
    /// Shows the first difference between two runs.
    pub fn contrast(&self, own_name: &str, other: &Behaviour, other_name: &str) -> String {
        let same =
            self.output.iter().zip(&other.output).take_while(|(own, other)| own == other).count();
        let compares_output = self.output != other.output
            && ![self.ending, other.ending].contains(&Ending::TimeLimit);
        let line = self.output[..same].iter().filter(|&&byte| byte == b'\n').count() + 1;
        let heading = if compares_output {
            format!("Line {line} of the output")
        } else {
            "Ending".to_owned()
        };
        let row = |(name, run): (&str, &Behaviour)| {
            [
                name.to_owned(),
                if compares_output { run.line_at(same) } else { run.ending.to_string() },
            ]
        };
        table(
            [("Engine", Align::Left), (&heading, Align::Left)],
            [(own_name, self), (other_name, other)].map(row),
        ) + "\n"
    }

    fn line_at(&self, offset: usize) -> String {
        let (before, after) = self.output.split_at(offset);
        let in_line = |byte: &&u8| **byte != b'\n';
        let start = offset - before.iter().rev().take(CONTEXT).take_while(in_line).count();
        let end = offset + after.iter().take(CONTEXT).take_while(in_line).count();
        let text = self.output[start..end].escape_ascii();
        if after.is_empty() { format!("{text}(the end)") } else { text.to_string() }
    }
}
