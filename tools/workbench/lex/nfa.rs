//! Thompson's construction, as the textbook gives it: the end of one part of a sequence is the
//! start of the next, and every other operator adds a state at either end.

use super::regex::{ByteSet, Regex};

#[derive(Default)]
pub struct State {
    pub empty_moves: Vec<usize>,
    pub byte_move: Option<(ByteSet, usize)>,
    pub accepts: Option<usize>,
}

#[derive(Default)]
pub struct Nfa {
    pub states: Vec<State>,
}

impl Nfa {
    /// Adds the states that match `regex` and accept as `rule`, and returns the first.
    pub fn add(&mut self, regex: &Regex, rule: usize) -> usize {
        let start = self.state();
        let end = self.extend(start, regex);
        self.states[end].accepts = Some(rule);
        start
    }

    fn state(&mut self) -> usize {
        self.states.push(State::default());
        self.states.len() - 1
    }

    /// Makes a state that each of `sources` has an empty move to.
    fn state_after(&mut self, sources: &[usize]) -> usize {
        let state = self.state();
        sources.iter().for_each(|source| self.states[*source].empty_moves.push(state));
        state
    }

    /// Matches `regex` from `start`, which has no moves yet, and returns an end that has none.
    fn extend(&mut self, start: usize, regex: &Regex) -> usize {
        match regex {
            Regex::Byte(set) => {
                let end = self.state();
                self.states[start].byte_move = Some((*set, end));
                end
            }
            Regex::Sequence(parts) => parts.iter().fold(start, |end, part| self.extend(end, part)),
            Regex::Choice(choices) => {
                let ends: Vec<_> =
                    choices.iter().map(|choice| self.branch(start, choice).1).collect();
                self.state_after(&ends)
            }
            Regex::Repeat(inner, least, None) => {
                let before = (1..*least).fold(start, |end, _| self.extend(end, inner));
                let (first, last) = self.branch(before, inner);
                self.states[last].empty_moves.push(first);
                self.state_after(&[last, before][..if *least == 0 { 2 } else { 1 }])
            }
            Regex::Repeat(inner, least, Some(most)) => {
                let mut ends = vec![(0..*least).fold(start, |end, _| self.extend(end, inner))];
                for copy in 0..most - least {
                    ends.push(self.branch(ends[copy], inner).1);
                }
                if most == least { ends[0] } else { self.state_after(&ends) }
            }
        }
    }

    /// Matches `regex` after an empty move from `source`, and returns its first and last states.
    fn branch(&mut self, source: usize, regex: &Regex) -> (usize, usize) {
        let first = self.state_after(&[source]);
        (first, self.extend(first, regex))
    }

    /// Adds to `states` all that empty moves lead to. `is_member` is all false before and after.
    pub fn close(&self, states: &mut Vec<usize>, is_member: &mut [bool]) {
        states.iter().for_each(|state| is_member[*state] = true);
        let mut done = 0;
        while let Some(&state) = states.get(done) {
            let moves = self.states[state].empty_moves.iter();
            states.extend(moves.filter(|next| !std::mem::replace(&mut is_member[**next], true)));
            done += 1;
        }
        states.iter().for_each(|state| is_member[*state] = false);
    }
}
