//! Coordinate assignment. Each layer in turn is moved as near to its cells' neighbours as its order
//! and the cells' widths allow, and then slight bends are straightened. No step lets two cells of a
//! layer overlap.

use super::Kind;
use super::layers::{Band, CellId, Layout, Role};
use super::route::{ARROWHEAD_LENGTH, PORT_GAP, PORT_INSET, TURN_RADIUS};
use super::shapes::Point;

const SWEEPS: usize = 60;
/// What is kept free on either side of a node, and of an edge or a label.
const NODE_MARGIN: f64 = 9.0;
const EDGE_MARGIN: f64 = 4.0;
/// A bend within a long edge counts so many times one at a node.
const STRAIGHTNESS: f64 = 4.0;
const SLIGHT_BEND: f64 = 40.0;
/// The room between two layers grows with the widest step across it, so that no edge lies flat.
const LAYER_GAP: std::ops::Range<f64> = 14.0..120.0;
const GAP_PER_STEP: f64 = 0.12;

impl Layout {
    /// Gives the cells their `x` and the layers their bands, and returns the size of the whole.
    pub fn place(&mut self) -> Point {
        self.make_room_for_ports();
        self.cells.iter_mut().for_each(|cell| cell.x = 0.0);
        let count = self.layers.len();
        for sweep in 0..SWEEPS {
            for step in 0..count {
                self.pull_layer(if sweep % 2 == 0 { step } else { count - 1 - step });
            }
        }
        (1..count).for_each(|layer| self.straighten(layer));
        let lefts = (0..self.cells.len()).map(|id| self.cells[id].x - self.reach(id).0);
        let left = lefts.fold(f64::MAX, f64::min);
        self.cells.iter_mut().for_each(|cell| cell.x -= left);
        let rights = (0..self.cells.len()).map(|id| self.cells[id].x + self.reach(id).1);
        Point { x: rights.fold(0.0, f64::max), y: self.stack_bands() }
    }

    fn make_room_for_ports(&mut self) {
        for cell in self.cells.iter_mut().filter(|cell| cell.role == Role::Node) {
            let ports = cell.neighbours[0].len().max(cell.neighbours[1].len()).max(1);
            cell.size.x = cell.size.x.max((ports - 1) as f64 * PORT_GAP + 2.0 * PORT_INSET);
        }
    }

    /// Where a cell's node or label begins, from its `x`. A label stands beside a passing edge: to
    /// the right of a vertical one, and over a horizontal one.
    fn content_offset(&self, id: CellId) -> f64 {
        let cell = &self.cells[id];
        match cell.role {
            Role::Node | Role::Turn => -cell.size.x / 2.0,
            Role::Passage if cell.label.is_none() => 0.0,
            Role::Passage if self.kind == Kind::FlowGraph => EDGE_MARGIN,
            Role::Passage => -cell.size.x - EDGE_MARGIN / 2.0,
        }
    }

    /// How far a cell goes to the left and to the right of its `x`, with its margins.
    fn reach(&self, id: CellId) -> (f64, f64) {
        let (cell, offset) = (&self.cells[id], self.content_offset(id));
        let margin = if cell.role == Role::Node { NODE_MARGIN } else { EDGE_MARGIN };
        let least = if cell.role == Role::Turn { TURN_RADIUS } else { 0.0 };
        ((-offset).max(least) + margin, (offset + cell.size.x).max(least) + margin)
    }

    fn separation(&self, left: CellId, right: CellId) -> f64 {
        self.reach(left).1 + self.reach(right).0
    }

    /// How far below the top of its band a cell's node or label begins.
    fn content_inset(&self, id: CellId) -> f64 {
        match self.cells[id].role {
            Role::Node => ARROWHEAD_LENGTH,
            Role::Turn => TURN_RADIUS + EDGE_MARGIN,
            Role::Passage => 0.0,
        }
    }

    pub fn content_top(&self, id: CellId) -> f64 {
        self.bands[self.cells[id].layer].top + self.content_inset(id)
    }

    /// The corner and the size of a cell's node or label, in the picture.
    pub fn content_box(&self, id: CellId) -> (Point, Point) {
        let x = self.cells[id].x + self.content_offset(id);
        (self.oriented(Point { x, y: self.content_top(id) }), self.oriented(self.cells[id].size))
    }

    fn pull_layer(&mut self, layer: usize) {
        let ids = &self.layers[layer];
        let pulls = ids.iter().map(|&id| {
            let cell = &self.cells[id];
            let others = cell.neighbours.iter().flatten().map(|other| &self.cells[*other]);
            let forces = others.map(|other| match (cell.role, other.role) {
                (Role::Passage, Role::Passage) => (other.x, STRAIGHTNESS),
                _ => (other.x, 1.0),
            });
            forces.reduce(weighted_mean).unwrap_or((cell.x, 1.0))
        });
        let gaps = ids.windows(2).map(|pair| self.separation(pair[0], pair[1]));
        for (id, x) in ids.iter().zip(spread(pulls, gaps)) {
            self.cells[*id].x = x;
        }
    }

    /// Puts each cell right below the nearest of its neighbours above, if there is room.
    fn straighten(&mut self, layer: usize) {
        let ids = self.layers[layer].clone();
        for index in (0..ids.len()).chain((0..ids.len()).rev()) {
            let (id, x) = (ids[index], |id: CellId| self.cells[id].x);
            let least = ids[..index].last().map(|&left| x(left) + self.separation(left, id));
            let most = ids.get(index + 1).map(|&right| x(right) - self.separation(id, right));
            let room = least.unwrap_or(f64::MIN) - 0.01..=most.unwrap_or(f64::MAX) + 0.01;
            let bend = |above: &f64| (above - x(id)).abs();
            let above = self.cells[id].neighbours[0].iter().map(|other| x(*other));
            let nearest = above.min_by(|one, other| bend(one).total_cmp(&bend(other)));
            if let Some(new) = nearest.filter(|new| room.contains(new) && bend(new) < SLIGHT_BEND) {
                self.cells[id].x = new;
            }
        }
    }

    /// Returns the height of all the bands.
    fn stack_bands(&mut self) -> f64 {
        let mut bottom = 0.0;
        for (layer, ids) in self.layers.iter().enumerate() {
            let steps = ids.iter().map(|id| &self.cells[*id]).flat_map(|cell| {
                cell.neighbours[0].iter().map(|other| (self.cells[*other].x - cell.x).abs())
            });
            let gap =
                (steps.fold(0.0, f64::max) * GAP_PER_STEP + LAYER_GAP.start).min(LAYER_GAP.end);
            let top = if layer == 0 { 0.0 } else { bottom + gap };
            let heights =
                ids.iter().map(|id| 2.0 * self.content_inset(*id) + self.cells[*id].size.y);
            bottom = top + heights.fold(0.0, f64::max);
            self.bands.push(Band { top, bottom });
        }
        bottom
    }
}

/// A place and its weight.
type Pull = (f64, f64);

fn weighted_mean(one: Pull, other: Pull) -> Pull {
    let weight = one.1 + other.1;
    ((one.0 * one.1 + other.0 * other.1) / weight, weight)
}

/// The places that are nearest to `pulls` by least squares, keep their order, and have at least
/// `gaps` between them. Without the gaps this is isotonic regression, which the pool-adjacent-
/// violators algorithm solves: neighbours in the wrong order move together, to their mean.
pub fn spread(pulls: impl Iterator<Item = Pull>, gaps: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut offsets = vec![0.0];
    gaps.for_each(|gap| offsets.push(offsets[offsets.len() - 1] + gap));
    let mut pools: Vec<(Pull, usize)> = Vec::new();
    for ((place, weight), offset) in pulls.zip(&offsets) {
        let mut pool = ((place - offset, weight), 1);
        while let Some((pull, count)) = pools.pop_if(|(pull, _)| pull.0 > pool.0.0) {
            pool = (weighted_mean(pull, pool.0), count + pool.1);
        }
        pools.push(pool);
    }
    let places =
        pools.into_iter().flat_map(|((place, _), count)| std::iter::repeat_n(place, count));
    places.zip(offsets).map(|(place, offset)| place + offset).collect()
}
