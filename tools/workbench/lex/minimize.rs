//! Hopcroft's minimization.
//!
//! The states start in blocks by what they accept. A block splits whenever some class of bytes
//! takes only a part of it into another block, the *splitter*. Of the two halves only the smaller
//! need serve as a splitter again, which makes the whole O(n log n).

use indexmap::IndexSet;

use super::dfa::{DEAD, Dfa};

/// For each state, its number in the minimal automaton. The numbers keep the states' order.
pub fn equivalent_states(dfa: &Dfa) -> Vec<usize> {
    let mut partition = Partition::by_acceptance(dfa);
    let sources = sources(dfa);
    let mut entering = vec![Vec::new(); dfa.classes.count];
    // Block 0 holds the dead state, and is left out: the others together split as it would.
    let mut splitter = 1;
    while let Some(block) = partition.blocks.get(splitter) {
        for &(class, source) in block.iter().flat_map(|state| &sources[*state]) {
            entering[class].push(source);
        }
        entering.iter_mut().for_each(|states| partition.split(states));
        splitter += 1;
    }
    let mut numbers = IndexSet::new();
    partition.block_of.iter().map(|block| numbers.insert_full(block).0).collect()
}

/// For each state but the dead one, the moves that enter it, as a class and a source.
fn sources(dfa: &Dfa) -> Vec<Vec<(usize, usize)>> {
    let mut sources = vec![Vec::new(); dfa.moves.len()];
    for (source, row) in dfa.moves.iter().enumerate() {
        for (class, &target) in row.iter().enumerate().filter(|(_, target)| **target != DEAD) {
            sources[target].push((class, source));
        }
    }
    sources
}

struct Partition {
    blocks: Vec<Vec<usize>>,
    block_of: Vec<usize>,
    /// Where each state is within its block.
    position: Vec<usize>,
}

impl Partition {
    fn by_acceptance(dfa: &Dfa) -> Partition {
        let mut kinds = IndexSet::new();
        let block_of: Vec<_> = dfa.accepts.iter().map(|rules| kinds.insert_full(rules).0).collect();
        let mut blocks = vec![Vec::new(); kinds.len()];
        let mut position = Vec::new();
        for (state, &block) in block_of.iter().enumerate() {
            position.push(blocks[block].len());
            blocks[block].push(state);
        }
        Partition { blocks, block_of, position }
    }

    /// Separates `states` from the rest of their blocks, and leaves it empty.
    fn split(&mut self, states: &mut Vec<usize>) {
        states.sort_unstable_by_key(|state| self.block_of[*state]);
        let groups: Vec<_> =
            states.chunk_by(|one, other| self.block_of[*one] == self.block_of[*other]).collect();
        for group in groups {
            self.split_block(self.block_of[group[0]], group);
        }
        states.clear();
    }

    /// Moves `part` or the rest of `block` to a new block at the end, where it will be a splitter.
    /// That is the smaller of the two, except that the dead state must stay.
    fn split_block(&mut self, block: usize, part: &[usize]) {
        let members = &mut self.blocks[block];
        if part.len() == members.len() {
            return;
        }
        for &state in part {
            let position = self.position[state];
            members.swap_remove(position);
            if let Some(&moved) = members.get(position) {
                self.position[moved] = position;
            }
        }
        let mut leaving = part.to_vec();
        if members.len() < part.len() && block != self.block_of[DEAD] {
            std::mem::swap(members, &mut leaving);
            (0..).zip(part).for_each(|(position, state)| self.position[*state] = position);
        }
        for (position, &state) in leaving.iter().enumerate() {
            (self.block_of[state], self.position[state]) = (self.blocks.len(), position);
        }
        self.blocks.push(leaving);
    }
}
