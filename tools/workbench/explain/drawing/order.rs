//! Crossing reduction by the barycentre heuristic: sweeps down and up the layers, and sorts each by
//! the mean place of its cells' neighbours in the layer before. The best order met is kept.

use super::layers::{CellId, Layout};

const SWEEPS: usize = 16;

impl Layout {
    pub fn lessen_crossings(&mut self) {
        (0..self.layers.len()).for_each(|layer| self.number_cells(layer));
        let mut best = (self.crossings(), self.layers.clone());
        for sweep in 0..SWEEPS {
            let (side, count) = (sweep % 2, self.layers.len());
            for step in 1..count {
                self.sort_layer(if side == 0 { step } else { count - 1 - step }, side);
            }
            let crossings = self.crossings();
            if crossings < best.0 {
                best = (crossings, self.layers.clone());
            }
        }
        self.layers = best.1;
    }

    /// Until the cells are placed, `x` is a cell's index in its layer.
    fn number_cells(&mut self, layer: usize) {
        for (index, id) in self.layers[layer].iter().enumerate() {
            self.cells[*id].x = index as f64;
        }
    }

    /// A cell with no neighbour on that `side` keeps its index.
    fn sort_layer(&mut self, layer: usize, side: usize) {
        let barycentre = |id: CellId| {
            let neighbours = &self.cells[id].neighbours[side];
            let sum: f64 = neighbours.iter().map(|other| self.cells[*other].x).sum();
            (!neighbours.is_empty()).then(|| (sum / neighbours.len() as f64, id))
        };
        let mut movable: Vec<_> =
            self.layers[layer].iter().filter_map(|id| barycentre(*id)).collect();
        movable.sort_by(|one, other| one.0.total_cmp(&other.0));
        let places = self.layers[layer].iter_mut();
        let places = places.filter(|id| !self.cells[**id].neighbours[side].is_empty());
        places.zip(movable).for_each(|(place, (_, id))| *place = id);
        self.number_cells(layer);
    }

    fn crossings(&self) -> usize {
        let mut count = 0;
        for layer in &self.layers {
            let mut earlier: Vec<f64> = Vec::new(); // The lower ends so far, in order.
            for id in layer {
                let ends = self.cells[*id].neighbours[1].iter().map(|other| self.cells[*other].x);
                let place = |earlier: &[f64], end| earlier.partition_point(|x| *x <= end);
                count +=
                    ends.clone().map(|end| earlier.len() - place(&earlier, end)).sum::<usize>();
                ends.for_each(|end| earlier.insert(place(&earlier, end), end));
            }
        }
        count
    }
}
