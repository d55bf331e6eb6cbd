//! The one automaton that matches all the rules of a file.
//!
//! It has two start states for each start condition: one for the middle of a line and one for the
//! beginning. After those come two for each rule whose head and tail both vary in length, which
//! match the head alone and the tail backwards, and so find where they meet.

use anyhow::Result;

use super::dfa::{DEAD, Dfa};
use super::minimize::equivalent_states;
use super::nfa::Nfa;
use super::pattern::Pattern;
use super::reader::ScannerFile;
use super::regex::{ByteSet, Regex};
use crate::workbench::generator::Source;

/// How to take the trailing context off a match.
#[derive(Clone, Copy)]
pub enum Cut {
    KeepFirst(usize),
    DropLast(usize),
    /// With the index of the head's start state, which the tail's follows.
    Search(usize),
}

pub struct Scanner {
    /// Accepts the index of a rule, or the number of rules for the default rule.
    pub dfa: Dfa,
    /// For each rule.
    pub cuts: Vec<Option<Cut>>,
}

impl Scanner {
    pub fn new(source: &Source, file: &ScannerFile) -> Result<Scanner> {
        let mut nfa = Nfa::default();
        let mut starts = add_rules(&mut nfa, file);
        let patterns = file.rules.iter().map(|rule| rule.pattern.as_ref());
        let cuts = patterns
            .map(|pattern| cut(pattern?, &mut nfa, &mut starts, file.rules.len()))
            .collect();
        let (mut dfa, _) =
            Dfa::from_nfa(&nfa, &starts).map_err(|message| source.error(culprit(file), message))?;
        if !file.settings.may_reject {
            dfa.accepts.iter_mut().for_each(|rules| rules.truncate(1));
        }
        let dfa = dfa.renumbered(&equivalent_states(&dfa));
        Ok(Scanner { dfa, cuts })
    }

    /// For each rule, and then the default rule, whether some input chooses it.
    pub fn matchable_rules(&self, file: &ScannerFile) -> Vec<bool> {
        let mut is_matchable = vec![false; file.rules.len() + 1];
        let mut is_reached = vec![false; self.dfa.moves.len()];
        let starts = &self.dfa.starts[..2 * file.conditions.len()];
        // A start state counts only if it is entered again, since no token is empty.
        let mut pending: Vec<_> = starts.iter().flat_map(|start| &self.dfa.moves[*start]).collect();
        while let Some(&state) = pending.pop() {
            if !std::mem::replace(&mut is_reached[state], true) {
                self.dfa.accepts[state].iter().for_each(|rule| is_matchable[*rule] = true);
                pending.extend(self.dfa.moves[state].iter().filter(|next| !is_reached[**next]));
            }
        }
        is_matchable
    }

    /// The states that the automaton passes through on `text`, from `start` on, while it lives.
    pub fn trail(&self, start: usize, text: impl Iterator<Item = u8>) -> Vec<usize> {
        let first = self.dfa.starts[start];
        let next = text.scan(first, |state, byte| {
            *state = self.dfa.step(*state, byte);
            (*state != DEAD).then_some(*state)
        });
        [first].into_iter().chain(next).collect()
    }

    /// How much of `text`, which `rule` has matched, is its token.
    pub fn token_length(&self, rule: usize, text: &[u8]) -> usize {
        match self.cuts.get(rule).copied().flatten() {
            None => text.len(),
            Some(Cut::KeepFirst(length)) => length,
            Some(Cut::DropLast(length)) => text.len() - length,
            Some(Cut::Search(start)) => {
                let head = self.trail(start, text.iter().copied());
                let tail = self.trail(start + 1, text.iter().rev().copied());
                let accepts = |state: Option<&usize>| {
                    state.is_some_and(|state| !self.dfa.accepts[*state].is_empty())
                };
                let fits = |length: &usize| {
                    accepts(head.get(*length)) && accepts(tail.get(text.len() - length))
                };
                (0..=text.len()).rfind(fits).expect("the whole pattern has matched")
            }
        }
    }
}

/// Adds every rule, and returns the states that each start state of the DFA stands for.
fn add_rules(nfa: &mut Nfa, file: &ScannerFile) -> Vec<Vec<usize>> {
    let mut starts = vec![Vec::new(); 2 * file.conditions.len()];
    for (index, rule) in file.rules.iter().enumerate() {
        let Some(pattern) = &rule.pattern else {
            continue;
        };
        let first = nfa.add(&pattern.whole(), index);
        for condition in &rule.conditions {
            let places = 2 * condition + usize::from(pattern.is_anchored)..2 * condition + 2;
            starts[places].iter_mut().for_each(|start| start.push(first));
        }
    }
    let any_byte = nfa.add(&Regex::Byte(ByteSet::default().complement()), file.rules.len());
    starts.iter_mut().for_each(|start| start.push(any_byte));
    starts
}

fn cut(
    pattern: &Pattern,
    nfa: &mut Nfa,
    starts: &mut Vec<Vec<usize>>,
    accepted: usize,
) -> Option<Cut> {
    let tail = pattern.tail.as_ref()?;
    let fixed = tail.fixed_length().map(Cut::DropLast);
    fixed.or_else(|| pattern.head.fixed_length().map(Cut::KeepFirst)).or_else(|| {
        starts.push(vec![nfa.add(&pattern.head, accepted)]);
        starts.push(vec![nfa.add(&tail.reversed(), accepted)]);
        Some(Cut::Search(starts.len() - 2))
    })
}

/// The place of the largest pattern, which is the likeliest to have made the automaton too big.
fn culprit(file: &ScannerFile) -> usize {
    let size = |pattern: &Pattern| pattern.whole().size();
    let largest = file.rules.iter().max_by_key(|rule| rule.pattern.as_ref().map(size));
    largest.map_or(0, |rule| rule.span.start)
}
