//! The one DFA that the generated scanner runs, with its states numbered as a scan cites them.

use std::collections::BTreeSet;

use serde::Serialize;

use super::scan::{Match, listed_rule};
use super::{LISTING_LIMIT, labelled_moves};
use crate::workbench::lex::reader::ScannerFile;
use crate::workbench::lex::scanner::Scanner;

#[derive(Serialize)]
pub struct CombinedState {
    pub state: usize,
    /// The start conditions that begin here. With `^`, only at the start of a line.
    pub starts: Vec<String>,
    pub accepting: bool,
    /// What it accepts: an index into the facts' rules, or none for the default rule.
    pub rule: Option<usize>,
    /// Each a label and a state.
    pub moves: Vec<(String, usize)>,
}

/// All the states, or if they are too many to list, those that the scan passes.
pub fn states(file: &ScannerFile, scanner: &Scanner, scan: &[Match]) -> Vec<CombinedState> {
    let dfa = &scanner.dfa;
    let listed: BTreeSet<usize> = match dfa.moves.len() - 1 {
        count @ ..=LISTING_LIMIT => (0..count).collect(),
        _ => scan.iter().flat_map(|found| &found.states).copied().collect(),
    };
    let moves = labelled_moves(dfa);
    let facts = |state: usize| {
        let accepted = dfa.accepts[state + 1].first();
        CombinedState {
            state,
            starts: starts_at(file, &dfa.starts, state + 1),
            accepting: accepted.is_some(),
            rule: accepted.and_then(|rule| listed_rule(file, *rule)),
            moves: moves(state + 1),
        }
    };
    listed.into_iter().map(facts).collect()
}

fn starts_at(file: &ScannerFile, starts: &[usize], state: usize) -> Vec<String> {
    let mut names = Vec::new();
    for (index, &[first, second]) in starts.as_chunks().0.iter().enumerate() {
        let [one, other] = match file.conditions.get_index(index) {
            Some((name, _)) => [name.clone(), format!("^{name}")],
            None => ["head of a trailing context", "its tail, backwards"].map(str::to_owned),
        };
        names.extend((first == state).then_some(one));
        names.extend((second == state && first != state).then_some(other));
    }
    names
}
