//! Layer assignment. Nodes go in the even layers and labels in the odd ones, and each edge becomes
//! a chain of cells with one in every layer that it crosses (the literature's dummy nodes).
//!
//! ```text
//!   layer 0    [A]---.     [B]      A -x-> D passes three layers.
//!   layer 1     |y   |x    (z)      B -z-> B turns round in the next layer, as would an edge
//!   layer 2    [C]   |              from B to A.
//!   layer 3     |    |
//!   layer 4    [D]<--'
//! ```
//!
//! Edges that will end alike share their cells, so an automaton with hundreds of transitions has
//! about as many lines across a layer as it has states.

use std::collections::{HashMap, VecDeque};

use indexmap::IndexSet;

use super::shapes::{Label, Node, Point};
use super::{Edge, Kind};

/// The first cells are the nodes, by their numbers.
pub type CellId = usize;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Role {
    Node,
    /// An edge goes straight through.
    Passage,
    /// An edge comes from the layer above, and goes back there.
    Turn,
}

pub struct Cell {
    pub role: Role,
    pub layer: usize,
    /// The edge whose label it shows.
    pub label: Option<usize>,
    /// Of the node or the label.
    pub size: Point,
    /// The middle of the node, or where the edge runs.
    pub x: f64,
    /// The cells that edges join it to, in the layer above and in the one below.
    pub neighbours: [Vec<CellId>; 2],
}

/// The height that a layer takes.
#[derive(Clone, Copy)]
pub struct Band {
    pub top: f64,
    pub bottom: f64,
}

pub struct Layout {
    pub kind: Kind,
    pub cells: Vec<Cell>,
    /// Each from left to right.
    pub layers: Vec<Vec<CellId>>,
    pub bands: Vec<Band>,
    /// For each edge, the cells from its source to its target.
    pub chains: Vec<Vec<CellId>>,
}

/// What edges must agree in to share a cell: its role and layer, their target, the label that they
/// are yet to show, and their source if the cell is one edge's alone.
type Sharing<'a> = (Role, usize, CellId, &'a str, Option<CellId>);

impl Layout {
    pub fn new(kind: Kind, nodes: &[Node], edges: &[Edge], labels: &[Label]) -> Layout {
        let mut successors = vec![Vec::new(); nodes.len()];
        edges.iter().for_each(|(from, to, _)| successors[*from].push(*to));
        let ranks = match kind {
            Kind::Dfa => distances(nodes, &successors),
            Kind::FlowGraph | Kind::Nfa => longest_paths(&successors),
        };
        let mut layout =
            Layout { kind, cells: vec![], layers: vec![], bands: vec![], chains: vec![] };
        for (node, rank) in nodes.iter().zip(ranks) {
            let id = layout.add_cell(Role::Node, 2 * rank);
            layout.cells[id].size = layout.oriented(node.size());
        }
        let mut shared = HashMap::new();
        for (edge, label) in edges.iter().zip(labels) {
            layout.add_chain(edge, label, &mut shared);
        }
        layout.join_neighbours();
        layout
    }

    fn add_cell(&mut self, role: Role, layer: usize) -> CellId {
        let (id, size, neighbours) = (self.cells.len(), Point::default(), Default::default());
        self.cells.push(Cell { role, layer, label: None, size, x: 0.0, neighbours });
        self.layers.resize(self.layers.len().max(layer + 1), Vec::new());
        self.layers[layer].push(id);
        id
    }

    /// A DFA's label stands by the target, where all who share it have joined. Any other tells
    /// which way its source goes, and stands there.
    fn add_chain<'a>(
        &mut self,
        (from, to, text): &'a Edge,
        label: &Label,
        shared: &mut HashMap<Sharing<'a>, CellId>,
    ) {
        let (first, last) = (self.cells[*from].layer, self.cells[*to].layer);
        let (role, layers): (_, Vec<_>) = match first.cmp(&last) {
            std::cmp::Ordering::Less => (Role::Passage, (first + 1..last).collect()),
            std::cmp::Ordering::Greater => (Role::Passage, (last + 1..first).rev().collect()),
            std::cmp::Ordering::Equal => (Role::Turn, vec![first + 1]),
        };
        let labelled = if self.kind == Kind::Dfa { layers.len() - 1 } else { 0 };
        let mut chain = vec![*from];
        for (index, layer) in layers.into_iter().enumerate() {
            let pending = if index <= labelled { text.as_str() } else { "" };
            let is_own = from == to || self.kind != Kind::Dfa && index == 0;
            let key = (role, layer, *to, pending, is_own.then_some(*from));
            chain.push(*shared.entry(key).or_insert_with(|| self.add_cell(role, layer)));
        }
        if !text.is_empty() {
            let (size, cell) = (self.oriented(label.size()), &mut self.cells[chain[labelled + 1]]);
            (cell.label, cell.size) = (Some(self.chains.len()), size);
        }
        chain.push(*to);
        self.chains.push(chain);
    }

    /// Each step that some edge takes from a cell to the next.
    pub fn steps(&self) -> IndexSet<(CellId, CellId)> {
        let pairs = self.chains.iter().flat_map(|chain| chain.windows(2));
        pairs.map(|pair| (pair[0], pair[1])).collect()
    }

    pub fn is_above(&self, one: CellId, other: CellId) -> bool {
        self.cells[one].layer < self.cells[other].layer
    }

    fn join_neighbours(&mut self) {
        for (from, to) in self.steps() {
            let (upper, lower) = if self.is_above(from, to) { (from, to) } else { (to, from) };
            self.cells[lower].neighbours[0].push(upper);
            self.cells[upper].neighbours[1].push(lower);
        }
    }
}

/// How many edges lie between a start and each node, by breadth-first search.
fn distances(nodes: &[Node], successors: &[Vec<usize>]) -> Vec<usize> {
    let mut distances = vec![None; nodes.len()];
    let starts = (0..nodes.len()).filter(|node| nodes[*node].is_start);
    let mut pending: VecDeque<_> = starts.map(|node| (node, 0)).collect();
    while let Some((node, distance)) = pending.pop_front() {
        if distances[node].is_none() {
            distances[node] = Some(distance);
            pending.extend(successors[node].iter().map(|next| (*next, distance + 1)));
        }
    }
    distances.into_iter().map(Option::unwrap_or_default).collect()
}

/// The length of the longest path to each node, without the back edges of a depth-first search.
fn longest_paths(successors: &[Vec<usize>]) -> Vec<usize> {
    fn visit(node: usize, successors: &[Vec<usize>], seen: &mut [bool], order: &mut Vec<usize>) {
        if !std::mem::replace(&mut seen[node], true) {
            successors[node].iter().for_each(|next| visit(*next, successors, seen, order));
            order.push(node);
        }
    }
    let count = successors.len();
    let (mut seen, mut postorder, mut lengths) = (vec![false; count], Vec::new(), vec![0; count]);
    (0..count).for_each(|node| visit(node, successors, &mut seen, &mut postorder));
    let mut is_done = vec![false; count];
    for node in postorder.into_iter().rev() {
        is_done[node] = true;
        for &next in successors[node].iter().filter(|next| !is_done[**next]) {
            lengths[next] = lengths[next].max(lengths[node] + 1);
        }
    }
    lengths
}
