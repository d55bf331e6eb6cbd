//! Where each function was inlined.

use std::collections::HashMap;

use indexmap::IndexSet;
use serde::Serialize;

/// A function that has another's code, by the call on a line of its own.
#[derive(Clone, PartialEq, Eq, Hash, Serialize)]
pub struct Caller {
    pub function: String,
    pub line: usize,
}

/// By the name of the function that was inlined, directly or within another.
#[derive(Default)]
pub struct Callers(HashMap<String, IndexSet<Caller>>);

impl Callers {
    /// `inlined` has the names of the functions inlined into `function`, each with the call's line.
    pub fn add<'a>(&mut self, function: &str, inlined: impl Iterator<Item = &'a (String, usize)>) {
        for (callee, line) in inlined {
            let caller = Caller { function: function.to_owned(), line: *line };
            self.0.entry(callee.clone()).or_default().insert(caller);
        }
    }

    pub fn take(&mut self, function: &str) -> Vec<Caller> {
        let mut callers = Vec::from_iter(self.0.remove(function).unwrap_or_default());
        callers.sort_by_key(|caller| caller.line);
        callers
    }
}
