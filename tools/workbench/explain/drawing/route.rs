//! Edge routing. Within a layer's band an edge is a straight line in its own cell, and it curves
//! only between two bands, where nothing else is. It meets a node at a *port* of its own.

use std::collections::HashMap;
use std::fmt::Write;

use super::layers::{CellId, Layout, Role};
use super::place::spread;
use super::shapes::Point;

pub const ARROWHEAD_LENGTH: f64 = 7.0;
pub const TURN_RADIUS: f64 = 5.0;
pub const PORT_GAP: f64 = 8.0;
/// Keeps the ports off a node's round corners.
pub const PORT_INSET: f64 = 10.0;

/// The attributes of an SVG path and polygon.
pub struct Route {
    pub path: String,
    pub arrowhead: String,
}

/// For each step from a cell to the next that begins or ends at a node, its `x` at that node.
type Ports = HashMap<(CellId, CellId), f64>;

impl Layout {
    pub fn routes(&self) -> Vec<Route> {
        let ports = self.ports();
        self.chains.iter().map(|chain| self.route(chain, &ports)).collect()
    }

    /// Puts each port as near as can be to where its edge goes next.
    fn ports(&self) -> Ports {
        let mut sides: HashMap<(CellId, bool), Vec<_>> = HashMap::new();
        for (from, to) in self.steps() {
            let (node, other) = (from.min(to), from.max(to));
            if self.cells[node].role == Role::Node {
                let side = sides.entry((node, self.is_above(node, other))).or_default();
                side.push((self.cells[other].x, (from, to)));
            }
        }
        let mut ports = Ports::new();
        for ((node, _), mut steps) in sides {
            steps.sort_by(|one, other| one.0.total_cmp(&other.0));
            let cell = &self.cells[node];
            let (pulls, last) = (steps.iter().map(|(x, _)| (*x, 1.0)), steps.len() - 1);
            let reach = cell.size.x / 2.0 - PORT_INSET;
            for (index, x) in spread(pulls, (0..last).map(|_| PORT_GAP)).into_iter().enumerate() {
                let least = cell.x - reach + index as f64 * PORT_GAP;
                let most = cell.x + reach - (last - index) as f64 * PORT_GAP;
                ports.insert(steps[index].1, x.max(least).min(most));
            }
        }
        ports
    }

    fn route(&self, chain: &[CellId], ports: &Ports) -> Route {
        let [.., before, target] = *chain else { unreachable!("an edge has two ends") };
        let (start, end) = (ports[&(chain[0], chain[1])], ports[&(before, target)]);
        // A turn is left on the side of its target.
        let swing = TURN_RADIUS.copysign(end - self.cells[before].x + (end - start) / 1e3);
        let x_in = |id: CellId, port: f64, swing: f64| match self.cells[id].role {
            Role::Node => port,
            Role::Passage => self.cells[id].x,
            Role::Turn => self.cells[id].x + swing,
        };
        let mut pen = Pen::new(self, Point { x: start, y: self.side_of(chain[0], chain[1]) });
        for pair in chain.windows(2) {
            let (from, to) = (pair[0], pair[1]);
            let exit = Point { x: x_in(from, start, swing), y: self.border_of(from, to) };
            match self.cells[from].role {
                Role::Turn => pen.curve(exit, exit.y + TURN_RADIUS * 4.0 / 3.0),
                _ => pen.line(exit),
            }
            let entry = Point { x: x_in(to, end, -swing), y: self.border_of(to, from) };
            pen.curve(entry, (exit.y + entry.y) / 2.0);
        }
        pen.finish(self.side_of(target, before))
    }

    /// The height of the side of `node` that faces `other`.
    fn side_of(&self, node: CellId, other: CellId) -> f64 {
        let height = if self.is_above(node, other) { self.cells[node].size.y } else { 0.0 };
        self.content_top(node) + height
    }

    /// Likewise for the band that `cell` is in.
    fn border_of(&self, cell: CellId, other: CellId) -> f64 {
        let band = self.bands[self.cells[cell].layer];
        if self.is_above(cell, other) { band.bottom } else { band.top }
    }
}

/// Writes a path, with each straight run as one line.
struct Pen<'a> {
    layout: &'a Layout,
    path: String,
    place: Point,
    has_unwritten_line: bool,
}

impl Pen<'_> {
    fn new(layout: &Layout, place: Point) -> Pen<'_> {
        let path = format!("M{}", layout.oriented(place));
        Pen { layout, path, place, has_unwritten_line: false }
    }

    fn write(&mut self, command: char, points: &[Point]) {
        for (index, point) in points.iter().enumerate() {
            let before = if index == 0 { command } else { ' ' };
            write!(self.path, "{before}{}", self.layout.oriented(*point)).expect("it is a string");
        }
    }

    fn line(&mut self, to: Point) {
        (self.place, self.has_unwritten_line) = (to, true);
    }

    /// A curve that is vertical at both ends, and has its control points at the height `bend`.
    fn curve(&mut self, to: Point, bend: f64) {
        if (to.x - self.place.x).abs() < 0.1 {
            return self.line(to);
        }
        if std::mem::take(&mut self.has_unwritten_line) {
            self.write('L', &[self.place]);
        }
        self.write('C', &[Point { y: bend, ..self.place }, Point { y: bend, ..to }, to]);
        self.place = to;
    }

    /// Goes straight on to the height `y`, and ends in an arrowhead.
    fn finish(mut self, y: f64) -> Route {
        let tip = Point { y, ..self.place };
        self.write('L', &[tip]);
        let base = y + ARROWHEAD_LENGTH.copysign(self.place.y - y);
        let [left, right] = [-3.0, 3.0].map(|side| Point { x: tip.x + side, y: base });
        let corners = [tip, left, right].map(|corner| self.layout.oriented(corner).to_string());
        Route { path: self.path, arrowhead: corners.join(" ") }
    }
}
