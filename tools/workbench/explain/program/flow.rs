//! The flow graph of a function in the IR's text form, with its dominators, loops and live values,
//! each found by the textbook's iteration to a fixed point.

use std::collections::BTreeSet;

use fixedbitset::FixedBitSet;
use serde::Serialize;

use super::listing::{Line, is_name, pieces};

/// Blocks are known by their index, which is their number in the text; values by their number.
#[derive(Default, Serialize)]
pub struct Block {
    pub instructions: Vec<Line>,
    pub predecessors: BTreeSet<usize>,
    pub successors: Vec<usize>,
    pub immediate_dominator: Option<usize>,
    pub dominators: Vec<usize>,
    pub live_in: BTreeSet<usize>,
    pub live_out: BTreeSet<usize>,
}

impl Block {
    /// For each successor, when the block goes there: `yes`, `no`, a switch's case, or nothing.
    pub fn conditions(&self) -> Vec<String> {
        let last = self.instructions.last().map_or("", |line| &line.text);
        match (last.split(' ').next(), last.find("default ")) {
            (Some("branch"), _) => vec!["yes".to_owned(), "no".to_owned()],
            (Some("switch"), Some(start)) => {
                let cases = last[start..].split(", ").filter_map(|case| case.split_once(" b"));
                cases.map(|(values, _)| values.to_owned()).collect()
            }
            _ => vec![String::new(); self.successors.len()],
        }
    }
}

#[derive(Serialize)]
pub struct Loop {
    pub header: usize,
    /// The blocks that jump back to the header.
    pub latches: Vec<usize>,
    pub blocks: BTreeSet<usize>,
}

#[derive(Serialize)]
pub struct Flow {
    pub blocks: Vec<Block>,
    pub loops: Vec<Loop>,
}

impl Flow {
    pub fn of(lines: &[Line]) -> Flow {
        let mut blocks = split_into_blocks(lines);
        for source in 0..blocks.len() {
            for target in blocks[source].successors.clone() {
                blocks[target].predecessors.insert(source);
            }
        }
        find_dominators(&mut blocks);
        find_live_values(&mut blocks);
        let loops = (0..blocks.len()).filter_map(|header| natural_loop(&blocks, header)).collect();
        Flow { blocks, loops }
    }
}

/// The numbers of the values, or of the blocks, that `text` names.
fn numbers(text: &str, sigil: char) -> impl Iterator<Item = usize> {
    pieces(text)
        .filter(move |piece| is_name(piece, sigil))
        .filter_map(|piece| piece[1..].parse().ok())
}

fn split_into_blocks(lines: &[Line]) -> Vec<Block> {
    let mut blocks: Vec<Block> = Vec::new();
    for line in lines {
        if line.text.starts_with('b') {
            blocks.push(Block::default());
        } else if let (Some(block), Some(text)) = (blocks.last_mut(), line.text.strip_prefix("  "))
        {
            block.instructions.push(Line { text: text.to_owned(), origin: line.origin.clone() });
            block.successors = numbers(text, 'b').collect(); // Those of the last instruction stay.
        }
    }
    blocks
}

fn find_dominators(blocks: &mut [Block]) {
    let mut sets = vec![FixedBitSet::from_iter(0..blocks.len()); blocks.len()];
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for (index, block) in blocks.iter().enumerate() {
            let incoming =
                block.predecessors.iter().filter(|_| index > 0).map(|source| sets[*source].clone());
            let mut set = incoming.reduce(|one, other| &one & &other).unwrap_or_default();
            set.grow(blocks.len());
            set.insert(index);
            has_changed |= set != sets[index];
            sets[index] = set;
        }
    }
    let depths: Vec<_> = sets.iter().map(|set| set.count_ones(..)).collect();
    for (index, block) in blocks.iter_mut().enumerate() {
        block.dominators = sets[index].ones().collect();
        block.immediate_dominator =
            sets[index].ones().filter(|other| *other != index).max_by_key(|other| depths[*other]);
    }
}

fn natural_loop(blocks: &[Block], header: usize) -> Option<Loop> {
    let sources = blocks[header].predecessors.iter().copied();
    let latches: Vec<_> =
        sources.filter(|source| blocks[*source].dominators.contains(&header)).collect();
    let (mut members, mut pending) = (BTreeSet::from([header]), latches.clone());
    while let Some(block) = pending.pop() {
        if members.insert(block) {
            pending.extend(&blocks[block].predecessors);
        }
    }
    (!latches.is_empty()).then_some(Loop { header, latches, blocks: members })
}

/// A phi's operand is live at the end of the block that it comes from, and not in the phi's own.
fn find_live_values(blocks: &mut [Block]) {
    let phis = blocks
        .iter()
        .flat_map(|block| &block.instructions)
        .filter_map(|line| line.text.split_once(" phi "));
    let operands = phis.flat_map(|(_, operands)| operands.split(','));
    let passed: Vec<_> = operands
        .filter_map(|operand| numbers(operand, 'b').zip(numbers(operand, '%')).next())
        .collect();
    for (source, value) in passed {
        blocks[source].live_out.insert(value);
    }
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for index in (0..blocks.len()).rev() {
            let successors = blocks[index].successors.iter();
            let needed: Vec<_> =
                successors.flat_map(|target| &blocks[*target].live_in).copied().collect();
            let block = &mut blocks[index];
            block.live_out.extend(needed);
            let live_in = live_at_start(block);
            has_changed |= live_in != block.live_in;
            block.live_in = live_in;
        }
    }
}

fn live_at_start(block: &Block) -> BTreeSet<usize> {
    let mut live = block.live_out.clone();
    for Line { text, .. } in block.instructions.iter().rev() {
        let mut values = numbers(text, '%');
        if text.starts_with('%') {
            live.remove(&values.next().unwrap_or_default());
        }
        live.extend(values.filter(|_| !text.contains(" phi ")));
    }
    live
}
