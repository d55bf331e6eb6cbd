//! Test-case reduction, by hierarchical delta debugging (Misherghi and Su) on the generator's tree.
//!
//! From the root down, each piece is replaced by the simplest of its sort, or by a piece of that sort
//! from within it. A change is kept if the program still fails in the same way, and the walk repeats
//! until nothing changes. By the invariant of [`super::tree`], every candidate that compiles is defined.

use std::collections::{HashSet, VecDeque};

use anyhow::Result;

use super::tree::{Node, Sort, uses_name};

/// How many of the pieces within a piece are tried in its place.
const MOST_HOISTS: usize = 10;

struct Reducer<'a> {
    best: Node,
    tried: HashSet<String>,
    still_fails: &'a mut dyn FnMut(&Node) -> Result<bool>,
}

pub fn reduce(tree: Node, still_fails: &mut dyn FnMut(&Node) -> Result<bool>) -> Result<Node> {
    let mut reducer = Reducer { tried: HashSet::from([tree.text()]), best: tree, still_fails };
    while reducer.visit(&mut Vec::new())? {}
    Ok(reducer.best)
}

impl Reducer<'_> {
    /// Reduces the piece that `path` leads to, and says whether anything changed. The last parts go
    /// first, since they use what the earlier ones declare.
    fn visit(&mut self, path: &mut Vec<usize>) -> Result<bool> {
        let mut has_changed = false;
        while self.replace(path)? {
            has_changed = true;
        }
        for part in (0..follow(&mut self.best, path).parts.len()).rev() {
            path.push(part);
            has_changed |= self.visit(path)?;
            path.pop();
        }
        Ok(has_changed)
    }

    fn replace(&mut self, path: &[usize]) -> Result<bool> {
        let node = follow(&mut self.best, path).clone();
        for replacement in replacements(&node) {
            let mut candidate = self.best.clone();
            *follow(&mut candidate, path) = replacement;
            if let Sort::Declaration(name) = &node.sort {
                remove_companions(&mut candidate, name);
                if uses_name(&candidate.text(), name) {
                    continue;
                }
            }
            if self.tried.insert(candidate.text()) && (self.still_fails)(&candidate)? {
                self.best = candidate;
                return Ok(true);
            }
        }
        Ok(false)
    }
}

fn follow<'a>(tree: &'a mut Node, path: &[usize]) -> &'a mut Node {
    path.iter().fold(tree, |node, &part| &mut node.parts[part])
}

fn remove_companions(node: &mut Node, name: &str) {
    if matches!(&node.sort, Sort::Companion(owner) if owner == name) {
        *node = Node::nothing();
    }
    node.parts.iter_mut().for_each(|part| remove_companions(part, name));
}

/// The simplest pieces are plain text, which is never replaced again, so the reduction ends.
fn replacements(node: &Node) -> Vec<Node> {
    let simplest: &[&str] = match node.sort {
        Sort::Text | Sort::Operand | Sort::Companion(_) => return Vec::new(),
        Sort::Optional | Sort::Declaration(_) => return vec![Node::nothing()],
        Sort::Statement => &[""],
        Sort::Real => &["1.0"],
        Sort::Index(1) => &["0"],
        Sort::Integer | Sort::Index(_) => &["0", "1"],
    };
    simplest.iter().map(Node::from).chain(hoists(node)).collect()
}

/// The nearest pieces within `node` that may stand in its place.
fn hoists(node: &Node) -> Vec<Node> {
    let (mut found, mut waiting) = (Vec::new(), VecDeque::from_iter(&node.parts));
    while let Some(part) = waiting.pop_front().filter(|_| found.len() < MOST_HOISTS) {
        let fits = match (&part.sort, &node.sort) {
            (Sort::Index(count), Sort::Index(room)) => count <= room,
            (Sort::Index(_), Sort::Integer) => true,
            (own, wanted) => own == wanted,
        };
        found.extend(fits.then(|| part.clone()));
        waiting.extend(&part.parts);
    }
    found
}
