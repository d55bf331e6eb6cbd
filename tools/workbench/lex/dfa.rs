//! The subset construction, over classes of bytes that no pattern tells apart.

use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};

use super::nfa::{Nfa, State};
use super::regex::ByteSet;

/// The state that matches nothing and never leaves. Every automaton has it.
pub const DEAD: usize = 0;

const STATE_LIMIT: usize = 65_000;
/// The most moves of the NFA that may be followed, in all the subsets together.
const WORK_LIMIT: usize = 200_000_000;

#[derive(Clone)]
pub struct Classes {
    pub of_byte: [usize; 256],
    pub count: usize,
}

impl Classes {
    fn separating<'a>(sets: impl Iterator<Item = &'a ByteSet>) -> Classes {
        let mut classes = Classes { of_byte: [0; 256], count: 1 };
        for set in sets {
            let mut halves = vec![[None; 2]; std::mem::take(&mut classes.count)];
            for (byte, class) in (0..=255).zip(&mut classes.of_byte) {
                *class =
                    *halves[*class][usize::from(set.contains(byte))].get_or_insert(classes.count);
                classes.count = classes.count.max(*class + 1);
            }
        }
        classes
    }

    pub fn members(&self, class: usize) -> ByteSet {
        ByteSet::of(|byte| self.of_byte[usize::from(byte)] == class)
    }

    fn within(&self, set: ByteSet) -> Vec<usize> {
        let mut classes: Vec<_> = set.bytes().map(|byte| self.of_byte[usize::from(byte)]).collect();
        classes.sort_unstable();
        classes.dedup();
        classes
    }
}

#[derive(Clone)]
pub struct Dfa {
    pub classes: Classes,
    /// For each state, the next state for each class.
    pub moves: Vec<Vec<usize>>,
    /// For each state, the rules that it accepts, in order.
    pub accepts: Vec<Vec<usize>>,
    pub starts: Vec<usize>,
}

impl Dfa {
    /// Builds the automaton with a start state for each set in `starts`, or says which limit it is
    /// over. With it come the NFA states that each state stands for, before their closure.
    pub fn from_nfa(
        nfa: &Nfa,
        starts: &[Vec<usize>],
    ) -> Result<(Dfa, IndexSet<Vec<usize>>), String> {
        let (classes, labels) = classify(nfa);
        let mut kernels = IndexSet::from([Vec::new()]);
        let starts = starts.iter().map(|start| kernels.insert_full(start.clone()).0).collect();
        let mut dfa = Dfa { classes, moves: Vec::new(), accepts: Vec::new(), starts };
        let mut is_member = vec![false; nfa.states.len()];
        let mut targets = vec![Vec::new(); dfa.classes.count];
        let mut work = 0;
        while let Some(mut subset) = kernels.get_index(dfa.moves.len()).cloned() {
            nfa.close(&mut subset, &mut is_member);
            subset.sort_unstable();
            for &state in &subset {
                if let Some((_, target)) = nfa.states[state].byte_move {
                    labels[state].iter().for_each(|class| targets[*class].push(target));
                }
                work += 1 + labels[state].len();
            }
            dfa.accepts
                .push(subset.iter().filter_map(|state| nfa.states[*state].accepts).collect());
            dfa.moves.push(targets.iter_mut().map(|kernel| intern(&mut kernels, kernel)).collect());
            if kernels.len() > STATE_LIMIT {
                return Err(format!("the DFA is over the limit of {STATE_LIMIT} states"));
            }
            if work > WORK_LIMIT {
                return Err(format!(
                    "the DFA is over the limit of {WORK_LIMIT} NFA moves in its subsets"
                ));
            }
        }
        Ok((dfa, kernels))
    }

    pub fn step(&self, state: usize, byte: u8) -> usize {
        self.moves[state][self.classes.of_byte[usize::from(byte)]]
    }

    /// The automaton in which each state `s` has become `numbers[s]`. Those that get the same
    /// number must be equivalent.
    pub fn renumbered(&self, numbers: &[usize]) -> Dfa {
        let mut originals = vec![DEAD; numbers.iter().max().map_or(0, |last| last + 1)];
        (0..numbers.len()).for_each(|state| originals[numbers[state]] = state);
        let renumber = |states: &[usize]| states.iter().map(|state| numbers[*state]).collect();
        Dfa {
            classes: self.classes.clone(),
            moves: originals.iter().map(|state| renumber(&self.moves[*state])).collect(),
            accepts: originals.iter().map(|state| self.accepts[*state].clone()).collect(),
            starts: renumber(&self.starts),
        }
    }
}

/// The classes of bytes, and for each state of the NFA those that it has a move on.
fn classify(nfa: &Nfa) -> (Classes, Vec<Rc<[usize]>>) {
    let label = |state: &State| state.byte_move.map(|(set, _)| set).unwrap_or_default();
    let sets: IndexSet<_> = nfa.states.iter().map(label).collect();
    let classes = Classes::separating(sets.iter());
    let within: IndexMap<_, Rc<[usize]>> =
        sets.iter().map(|set| (*set, classes.within(*set).into())).collect();
    let labels = nfa.states.iter().map(|state| within[&label(state)].clone()).collect();
    (classes, labels)
}

/// The number of `kernel`, which is left empty.
fn intern(kernels: &mut IndexSet<Vec<usize>>, kernel: &mut Vec<usize>) -> usize {
    if kernel.is_empty() {
        return DEAD;
    }
    let known = kernels.get_index_of(kernel);
    let state = known.unwrap_or_else(|| kernels.insert_full(kernel.clone()).0);
    kernel.clear();
    state
}
