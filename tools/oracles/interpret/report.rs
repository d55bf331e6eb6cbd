//! Stops a program, and says where, why and through which calls.

use std::fmt::Display;
use std::process;

use selfsame::tree::{Definition, Local, LocalId, SymbolId};
use selfsame::{Diagnostic, Position};

use super::machine::{Call, Machine};
use super::memory::{Access, Address, Cause, Fault, Origin, identity, offset};
use super::primitive::is_in_library;
use crate::terminal;

pub const UNDEFINED_STATUS: i32 = 70;
/// Begins the message about something that is defined, but that the interpreter cannot do.
pub const BEYOND_THE_INTERPRETER: &str = "cannot interpret this: ";
const MOST_CALLS_SHOWN: usize = 30;

type Notes = Vec<(Position, String)>;

impl Machine<'_> {
    #[cold]
    pub fn stop(&self, at: Position, problem: impl Display) -> ! {
        self.report(at, problem, Vec::new(), UNDEFINED_STATUS)
    }

    /// Stops at something that is defined, but beyond the interpreter.
    #[cold]
    pub fn give_up(&self, at: Position, problem: impl Display) -> ! {
        self.report(at, format!("{BEYOND_THE_INTERPRETER}{problem}"), Vec::new(), 1)
    }

    /// Stops at a problem with the object that `address` points into.
    #[cold]
    pub fn stop_about(&self, at: Position, address: Address, problem: impl Display) -> ! {
        self.report(at, problem, self.history(address), UNDEFINED_STATUS)
    }

    #[cold]
    pub fn stop_access(&self, at: Position, fault: &Fault) -> ! {
        let verb = if fault.access == Access::Read { "read" } else { "write" };
        let (object, start) = (self.describe(fault.address), offset(fault.address));
        let part = format!("{} at offset {start} of {object}", bytes(fault.size));
        let problem = match self.memory.cause(fault) {
            Cause::Null => format!("{verb} through a null pointer"),
            Cause::Wild => format!("{verb} through a pointer to no object"),
            Cause::Dangling => format!("{verb} through a dangling pointer to {object}"),
            Cause::OutOfBounds => format!("out-of-bounds {verb}: {part}"),
            Cause::ReadOnly => format!("write to {object}, which is read-only"),
            Cause::Misaligned => format!("misaligned {verb}: {part}"),
            Cause::Unset => format!("use of an unset value: {part}"),
        };
        self.stop_about(at, fault.address, problem)
    }

    #[cold]
    pub fn stop_stray_pointer(&self, at: Position, pointer: Address, target: i64) -> ! {
        if identity(pointer) == 0 {
            self.stop(at, "arithmetic on a null pointer");
        }
        self.stop_about(
            at,
            pointer,
            format!("out-of-bounds pointer: offset {target} of {}", self.describe(pointer)),
        )
    }

    #[cold]
    pub fn stop_bad_index(&self, at: Position, array: Address, index: i64, length: u64) -> ! {
        self.stop_about(
            at,
            array,
            format!("out-of-bounds index: {index} in an array of {length} elements"),
        )
    }

    #[cold]
    pub fn stop_unset_local(&self, at: Position, local: LocalId) -> ! {
        let function = self.calls.last().expect("a function is running").function;
        let local = self.local(function, local).expect("the slot is that of a local");
        let name = local.name.as_deref().unwrap_or_default();
        let notes = vec![(local.position, format!("'{name}' is declared here"))];
        self.report(at, format!("use of an unset value: '{name}'"), notes, UNDEFINED_STATUS)
    }

    #[cold]
    pub fn stop_mismatched_call(&self, at: Position, function: SymbolId) -> ! {
        let (name, ty) = (self.name(function), &self.program.symbols[function].ty);
        self.stop(at, format!("call of '{name}' through another type than its own, '{ty}'"))
    }

    fn name(&self, symbol: SymbolId) -> &str {
        self.program.symbols[symbol].name.as_deref().unwrap_or_default()
    }

    fn local(&self, function: SymbolId, local: LocalId) -> Option<&Local> {
        match &self.program.symbols[function].definition {
            Some(Definition::Function(function)) => function.locals.get(local),
            _ => None,
        }
    }

    pub fn describe(&self, address: Address) -> String {
        let Some(object) = self.memory.object(address) else {
            return "an object whose life has ended".to_owned();
        };
        let quoted =
            |name: Option<&str>, or: &str| name.map_or(or.to_owned(), |name| format!("'{name}'"));
        let name = match object.origin {
            Origin::Symbol(id) => quoted(self.program.symbols[id].name.as_deref(), "a literal"),
            Origin::Local(function, local) => quoted(
                self.local(function, local).and_then(|local| local.name.as_deref()),
                "a temporary object",
            ),
            Origin::Allocation(_) if object.is_dead => "a freed block".to_owned(),
            Origin::Allocation(_) => "an allocated block".to_owned(),
            Origin::VariadicArguments => "the variadic arguments".to_owned(),
            Origin::Startup => "the command line or the environment".to_owned(),
        };
        format!("{name} ({})", bytes(object.size))
    }

    /// Says where an object came from, and where it went.
    fn history(&self, address: Address) -> Notes {
        let Some(object) = self.memory.object(address) else { return Vec::new() };
        let birth = match object.origin {
            Origin::Symbol(id) => Some((self.program.symbols[id].position, "it is defined here")),
            Origin::Local(function, local) => {
                self.local(function, local).map(|local| match object.is_dead {
                    true => (local.position, "it is declared here, in a block that has been left"),
                    false => (local.position, "it is declared here"),
                })
            }
            Origin::Allocation(position) => Some((position, "it was allocated here")),
            Origin::VariadicArguments | Origin::Startup => None,
        };
        let death = object.freed_at.map(|position| (position, "it was freed here"));
        birth.into_iter().chain(death).map(|(position, note)| (position, note.to_owned())).collect()
    }

    /// The C library is not shown: a fault within it is put down to the program's call.
    fn report(&self, at: Position, problem: impl Display, mut notes: Notes, status: i32) -> ! {
        let is_library =
            |call: &Call| is_in_library(self.program, &self.program.symbols[call.function]);
        let own_count =
            self.calls.iter().rposition(|call| !is_library(call)).map_or(0, |index| index + 1);
        let (at, message) = match self.calls.get(own_count).filter(|_| own_count > 0) {
            Some(call) => (call.site, format!("{problem}, in '{}'", self.name(call.function))),
            None => (at, problem.to_string()),
        };
        notes.extend(self.call_stack(&self.calls[own_count.min(1)..own_count]));
        let locate = |position| self.program.sources.locate(position);
        let error = Diagnostic::new(Some(locate(at)), message);
        let error =
            notes.into_iter().fold(error, |error, (at, note)| error.with_note(locate(at), note));
        terminal::show_error(&error.into());
        process::exit(status)
    }

    /// Lists calls from the innermost, but for the library's own call of `main`.
    fn call_stack(&self, calls: &[Call]) -> Notes {
        let calls = calls.get(1..).unwrap_or_default();
        let runs = calls
            .chunk_by(|left, right| (left.site, left.function) == (right.site, right.function))
            .rev();
        let note = |run: &[Call]| {
            let times =
                if run.len() > 1 { format!(" {} times over", run.len()) } else { String::new() };
            (run[0].site, format!("in '{}', called from here{times}", self.name(run[0].function)))
        };
        let mut notes: Notes = runs.map(note).collect();
        if notes.len() > MOST_CALLS_SHOWN {
            let skipped = notes.drain(MOST_CALLS_SHOWN - 1..notes.len() - 1).count();
            notes[MOST_CALLS_SHOWN - 1].1.insert_str(0, &format!("{skipped} calls further out, "));
        }
        notes
    }
}

fn bytes(count: usize) -> String {
    format!("{count} byte{}", if count == 1 { "" } else { "s" })
}
