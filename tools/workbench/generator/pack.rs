//! Row displacement: overlays the rows of a sparse table in one array, each at an offset where its
//! entries fall into the gaps that the others have left.
//!
//! The entry of a row in a column is at `bases[row] + column`, if `checks` holds that column there.
//! Unequal rows never share a base, so a row cannot mistake another's entry for its own.

use std::cmp::Reverse;
use std::collections::HashMap;

/// The entries of a row, as columns and values, in the order of the columns.
pub type Row = Vec<(usize, i32)>;

pub struct Packed {
    pub bases: Vec<usize>,
    pub values: Vec<i32>,
    /// The column of each value; in a gap, the number of columns.
    pub checks: Vec<usize>,
}

/// Packs `rows`. The arrays are long enough to look up any of the `columns` in any row.
pub fn pack(rows: &[Row], columns: usize) -> Packed {
    let mut order: Vec<&Row> = rows.iter().collect();
    order.sort_by_key(|row| Reverse(row.len())); // The short rows fill the gaps of the long ones.
    let mut space = Space::default();
    let mut base_of = HashMap::new();
    for row in order {
        base_of.entry(row).or_insert_with(|| space.place(row));
    }
    let length = base_of.values().max().unwrap_or(&0) + columns.max(1);
    let mut packed = Packed {
        bases: rows.iter().map(|row| base_of[row]).collect(),
        values: vec![0; length],
        checks: vec![columns; length],
    };
    for (row, base) in base_of {
        for &(column, value) in row {
            packed.values[base + column] = value;
            packed.checks[base + column] = column;
        }
    }
    packed
}

/// How far back from the end a place is sought, which keeps the work linear for huge tables.
const SEARCH_LENGTH: usize = 1 << 17;

#[derive(Default)]
struct Space {
    slots: Bits,
    bases: Bits,
}

impl Space {
    /// Takes the first base at which `row` fits, trying 64 bases at a time.
    fn place(&mut self, row: &Row) -> usize {
        let mut first = (self.slots.0.len() * 64).saturating_sub(SEARCH_LENGTH);
        let base = loop {
            let mut free = !self.bases.window(first);
            for (column, _) in row {
                free &= !self.slots.window(first + column);
                if free == 0 {
                    break;
                }
            }
            if free != 0 {
                break first + free.trailing_zeros() as usize;
            }
            first += 64;
        };
        self.bases.insert(base);
        for (column, _) in row {
            self.slots.insert(base + column);
        }
        base
    }
}

#[derive(Default)]
struct Bits(Vec<u64>);

impl Bits {
    fn insert(&mut self, index: usize) {
        self.0.resize(self.0.len().max(index / 64 + 1), 0);
        self.0[index / 64] |= 1 << (index % 64);
    }

    /// The 64 bits from `first` on.
    fn window(&self, first: usize) -> u64 {
        let word = |index| u128::from(self.0.get(index).copied().unwrap_or(0_u64));
        ((word(first / 64 + 1) << 64 | word(first / 64)) >> (first % 64)) as u64
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_entry_is_found_and_no_other() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut row = |density| -> Row {
            let entries = (0..100).map(|column| (column, random.i32(0..100)));
            entries.filter(|(_, value)| *value < density).collect()
        };
        let rows: Vec<Row> = (0..300).map(|index| row(index % 30)).collect();
        let packed = pack(&rows, 100);
        for (row, base) in rows.iter().zip(&packed.bases) {
            let present = (0..100).filter(|column| packed.checks[base + column] == *column);
            let found = present.map(|column| (column, packed.values[base + column]));
            assert_eq!(&found.collect::<Row>(), row);
        }
        assert!(packed.values.len() < 300 * 100 / 2);
    }
}
