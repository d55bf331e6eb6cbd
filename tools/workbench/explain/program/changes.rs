//! What a pass changed in a function.
//!
//! Values and blocks are numbered afresh in each listing, so a plain comparison would show every
//! line after a change. The lines are matched with those numbers masked; the matches tell which old
//! name has become which new one; and a matched line has changed only if its names disagree.

use std::collections::HashMap;

use indexmap::IndexSet;
use serde::Serialize;
use similar::{Algorithm, DiffTag, capture_diff_slices};

use super::listing::{Line, is_name, pieces};
use crate::workbench::explain::page::Origin;

/// How many unchanged lines are kept on either side of a change.
const CONTEXT: usize = 2;

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Change {
    Same,
    Removed,
    Added,
    /// Stands for unchanged lines.
    Gap,
}

#[derive(Serialize)]
pub struct ChangedLine {
    pub change: Change,
    #[serde(flatten)]
    pub line: Line,
}

/// The changed lines with their surroundings; none if nothing has changed.
pub fn between(old: &[Line], new: &[Line]) -> Vec<ChangedLine> {
    let pairs = unchanged(old, new);
    let (mut lines, mut next) = (Vec::new(), (0, 0));
    for (old_index, new_index) in pairs.into_iter().chain([(old.len(), new.len())]) {
        lines.extend(old[next.0..old_index].iter().map(|line| (Change::Removed, line)));
        lines.extend(new[next.1..new_index].iter().map(|line| (Change::Added, line)));
        lines.extend(new.get(new_index).map(|line| (Change::Same, line)));
        next = (old_index + 1, new_index + 1);
    }
    with_gaps(&lines)
}

fn is_numbered(piece: &str) -> bool {
    is_name(piece, '%') || is_name(piece, 'b')
}

/// The indices of the lines that are the same in both, in order.
fn unchanged(old: &[Line], new: &[Line]) -> Vec<(usize, usize)> {
    fn masked(line: &Line) -> (Vec<&str>, Option<usize>) {
        (
            pieces(&line.text)
                .map(|piece| if is_numbered(piece) { &piece[..1] } else { piece })
                .collect(),
            line.origin.line,
        )
    }
    let mut masks = IndexSet::new();
    let [old_masks, new_masks] = [old, new].map(|lines| {
        lines.iter().map(|line| masks.insert_full(masked(line)).0).collect::<Vec<_>>()
    });
    let operations = capture_diff_slices(Algorithm::Myers, &old_masks, &new_masks);
    let equal = operations.iter().filter(|operation| operation.tag() == DiffTag::Equal);
    let mut pairs: Vec<_> =
        equal.flat_map(|operation| operation.old_range().zip(operation.new_range())).collect();
    let names =
        |&(one, other): &(usize, usize)| pieces(&old[one].text).zip(pieces(&new[other].text));
    let renamed: HashMap<_, _> = pairs.iter().filter_map(|pair| names(pair).next()).collect();
    pairs.retain(|pair| {
        names(pair).all(|(one, other)| !is_numbered(one) || renamed.get(one) == Some(&other))
    });
    pairs
}

fn with_gaps(lines: &[(Change, &Line)]) -> Vec<ChangedLine> {
    let mut kept: Vec<ChangedLine> = Vec::new();
    for (index, &(change, line)) in lines.iter().enumerate() {
        let near = &lines[index.saturating_sub(CONTEXT)..lines.len().min(index + CONTEXT + 1)];
        if near.iter().any(|(change, _)| *change != Change::Same) {
            kept.push(ChangedLine { change, line: line.clone() });
        } else if kept.last().is_some_and(|last| last.change != Change::Gap) {
            kept.push(ChangedLine {
                change: Change::Gap,
                line: Line { text: "⋮".to_owned(), origin: Origin::default() },
            });
        }
    }
    kept.pop_if(|last| last.change == Change::Gap);
    kept
}
