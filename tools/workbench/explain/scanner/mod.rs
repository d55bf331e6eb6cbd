//! The facts about a scanner: each pattern's way from an NFA to a minimal DFA, and a scan.
//!
//! The dead state is left out everywhere, so the states of a DFA count from its start, as 0.

mod combined;
mod render;
mod scan;

use anyhow::Result;
use indexmap::IndexMap;
use serde::Serialize;

use crate::workbench::generator::Source;
use crate::workbench::lex::dfa::{DEAD, Dfa};
use crate::workbench::lex::minimize::equivalent_states;
use crate::workbench::lex::nfa::Nfa;
use crate::workbench::lex::pattern::Pattern;
use crate::workbench::lex::reader::{self, Rule, ScannerFile};
use crate::workbench::lex::regex::ByteSet;
use crate::workbench::lex::scanner::Scanner;
use crate::workbench::lex::settings::Settings;
use combined::CombinedState;
use scan::Match;

/// An automaton with more states than this is counted and not listed.
const LISTING_LIMIT: usize = 2000;

#[derive(Serialize)]
pub struct ScannerFacts {
    /// All but those for `<<EOF>>`, which have no pattern.
    rules: Vec<RuleFacts>,
    /// Of the minimal DFA for all the rules together.
    scanner_states: usize,
    scan: Option<Vec<Match>>,
    scanner_dfa: Vec<CombinedState>,
}

#[derive(Serialize)]
struct RuleFacts {
    pattern: String,
    line: usize,
    conditions: Vec<String>,
    can_match: bool,
    nfa_states: usize,
    dfa_states: usize,
    min_dfa_states: usize,
    automata: Option<Automata>,
}

#[derive(Serialize)]
struct Automata {
    /// The classes of bytes that the pattern uses, which are the columns of the tables.
    classes: Vec<String>,
    nfa: Vec<StateFacts>,
    dfa: Vec<StateFacts>,
    min_dfa: Vec<StateFacts>,
}

#[derive(Serialize)]
struct StateFacts {
    /// The states of the automaton before that this one stands for.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    members: Vec<usize>,
    accepting: bool,
    /// Each a label and a state.
    moves: Vec<(String, usize)>,
    /// In a DFA, the same moves by class.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    row: Vec<Option<usize>>,
}

pub fn facts(source: &Source, input: Option<&str>) -> Result<ScannerFacts> {
    let file = reader::read(source, Settings::default())?;
    let scanner = Scanner::new(source, &file)?;
    let mut rules = Vec::new();
    for (rule, can_match) in file.rules.iter().zip(scanner.matchable_rules(&file)) {
        if let Some(pattern) = &rule.pattern {
            rules.push(rule_facts(source, &file, rule, pattern, can_match)?);
        }
    }
    let scan = input.map(|text| scan::scan(source, &file, &scanner, text.as_bytes()));
    Ok(ScannerFacts {
        rules,
        scanner_states: scanner.dfa.moves.len() - 1,
        scanner_dfa: combined::states(&file, &scanner, scan.as_deref().unwrap_or_default()),
        scan,
    })
}

fn rule_facts(
    source: &Source,
    file: &ScannerFile,
    rule: &Rule,
    pattern: &Pattern,
    can_match: bool,
) -> Result<RuleFacts> {
    let mut nfa = Nfa::default();
    let start = nfa.add(&pattern.whole(), 0);
    let (dfa, kernels) = Dfa::from_nfa(&nfa, &[vec![start]])
        .map_err(|limit| source.error(rule.span.start, limit))?;
    let blocks = equivalent_states(&dfa);
    let minimal = dfa.renumbered(&blocks);
    let is_used = |class: &usize| dfa.moves.iter().any(|row| row[*class] != DEAD);
    let columns: Vec<_> = (0..dfa.classes.count).filter(is_used).collect();
    let subset = |state: usize| {
        let mut subset = kernels[state].clone();
        nfa.close(&mut subset, &mut vec![false; nfa.states.len()]);
        subset.sort_unstable();
        subset
    };
    let block = |number| {
        (1..blocks.len()).filter(|state| blocks[*state] == number).map(|state| state - 1).collect()
    };
    Ok(RuleFacts {
        pattern: source.string(&rule.span),
        line: source.line(rule.span.start),
        conditions: rule
            .conditions
            .iter()
            .map(|index| file.conditions.keys()[*index].clone())
            .collect(),
        can_match,
        nfa_states: nfa.states.len(),
        dfa_states: dfa.moves.len() - 1,
        min_dfa_states: minimal.moves.len() - 1,
        automata: (nfa.states.len().max(dfa.moves.len()) <= LISTING_LIMIT).then(|| Automata {
            classes: columns.iter().map(|class| dfa.classes.members(*class).to_string()).collect(),
            nfa: nfa_states(&nfa),
            dfa: dfa_states(&dfa, &columns, subset),
            min_dfa: dfa_states(&minimal, &columns, block),
        }),
    })
}

fn nfa_states(nfa: &Nfa) -> Vec<StateFacts> {
    let states = nfa.states.iter().map(|state| {
        let empty = state.empty_moves.iter().map(|target| ("ε".to_owned(), *target));
        StateFacts {
            members: Vec::new(),
            row: Vec::new(),
            accepting: state.accepts.is_some(),
            moves: empty
                .chain(state.byte_move.map(|(set, target)| (set.to_string(), target)))
                .collect(),
        }
    });
    states.collect()
}

fn dfa_states(
    dfa: &Dfa,
    columns: &[usize],
    members: impl Fn(usize) -> Vec<usize>,
) -> Vec<StateFacts> {
    let moves = labelled_moves(dfa);
    let states = (1..dfa.moves.len()).map(|state| StateFacts {
        members: members(state),
        row: columns.iter().map(|class| dfa.moves[state][*class].checked_sub(1)).collect(),
        accepting: !dfa.accepts[state].is_empty(),
        moves: moves(state),
    });
    states.collect()
}

/// Gives the moves of one of `dfa`'s states, with all the bytes for one target in one label.
fn labelled_moves(dfa: &Dfa) -> impl Fn(usize) -> Vec<(String, usize)> {
    let labels: Vec<_> = (0..dfa.classes.count).map(|class| dfa.classes.members(class)).collect();
    move |state| {
        let mut sets: IndexMap<usize, ByteSet> = IndexMap::new();
        for (target, label) in
            dfa.moves[state].iter().zip(&labels).filter(|(target, _)| **target != DEAD)
        {
            let set = sets.entry(target - 1).or_default();
            *set = set.union(*label);
        }
        sets.into_iter().map(|(target, set)| (set.to_string(), target)).collect()
    }
}
