//! Scans a text as the generated scanner would. The actions are C and are not run, except that one
//! which plainly says `BEGIN` changes the start condition.

use serde::Serialize;

use crate::workbench::generator::{Source, identifiers};
use crate::workbench::lex::reader::ScannerFile;
use crate::workbench::lex::scanner::Scanner;

#[derive(Serialize)]
pub struct Match {
    pub offset: usize,
    pub text: String,
    /// An index into the facts' rules, or none for the default rule.
    pub rule: Option<usize>,
    pub condition: String,
    /// What the automaton took in beyond the token, and gave back.
    pub read_ahead: String,
    /// The states that it went through.
    pub states: Vec<usize>,
}

pub fn scan(source: &Source, file: &ScannerFile, scanner: &Scanner, text: &[u8]) -> Vec<Match> {
    let mut matches = Vec::new();
    let (mut offset, mut condition, mut empty_tokens) = (0, 0, 0);
    // Empty tokens that outnumber the conditions would go on for ever.
    while offset < text.len() && empty_tokens <= file.conditions.len() {
        let rest = &text[offset..];
        let is_at_line_start = text[..offset].last().is_none_or(|byte| *byte == b'\n');
        let trail =
            scanner.trail(2 * condition + usize::from(is_at_line_start), rest.iter().copied());
        let accepted = |length: usize| Some((length, *scanner.dfa.accepts[trail[length]].first()?));
        let (matched, rule) =
            (1..trail.len()).rev().find_map(accepted).expect("the default rule takes any byte");
        let length = scanner.token_length(rule, &rest[..matched]);
        matches.push(Match {
            offset,
            text: spell(&rest[..length]),
            rule: listed_rule(file, rule),
            condition: file.conditions.keys()[condition].clone(),
            read_ahead: spell(&rest[length..trail.len() - 1]),
            states: trail.iter().map(|state| state - 1).collect(),
        });
        condition = condition_after(source, file, rule).unwrap_or(condition);
        empty_tokens = if length == 0 { empty_tokens + 1 } else { 0 };
        offset += length;
    }
    matches
}

/// The index of one of the file's rules among those with a pattern, or none for the default rule.
pub fn listed_rule(file: &ScannerFile, rule: usize) -> Option<usize> {
    let earlier = file.rules[..rule].iter().filter(|rule| rule.pattern.is_some());
    (rule < file.rules.len()).then(|| earlier.count())
}

/// The condition that a rule's action begins, if it does so whatever happens.
fn condition_after(source: &Source, file: &ScannerFile, rule: usize) -> Option<usize> {
    let action = file.rules[rule..].iter().find_map(|rule| rule.action.as_ref())?;
    let words = identifiers(source, action);
    let branches = |word: &&[u8]| [&b"if"[..], b"switch", b"while", b"for"].contains(word);
    let pair =
        words.windows(2).take_while(|pair| !branches(&pair[0])).find(|pair| pair[0] == b"BEGIN")?;
    let name = str::from_utf8(pair[1]).ok()?;
    file.conditions.get_index_of(name).or((name == "0").then_some(0))
}

/// The text, with an escape for each byte that is only a part of a character.
fn spell(bytes: &[u8]) -> String {
    let chunks = bytes.utf8_chunks();
    chunks.map(|chunk| format!("{}{}", chunk.valid(), chunk.invalid().escape_ascii())).collect()
}
