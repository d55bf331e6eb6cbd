//! Makes room for the data of all units, with the items of each named section side by side.

use std::collections::BTreeMap;
use std::mem;
use std::ops::Range;

use anyhow::Result;

use super::host;
use super::text::{Data, Unit};

/// For each unit, the bytes of each of its items.
pub type Room = Vec<Vec<&'static mut [u8]>>;
/// The addresses that each named section covers.
pub type Bounds = BTreeMap<&'static str, Range<u64>>;

pub fn lay_out(units: &'static [Unit]) -> Result<(Room, Bounds)> {
    let items_of = |(unit, data): (usize, &'static Unit)| {
        data.data.iter().enumerate().map(move |(index, item)| (unit, index, item))
    };
    let mut items: Vec<(usize, usize, &Data)> =
        units.iter().enumerate().flat_map(items_of).collect();
    items.sort_by_key(|(.., item)| &item.section);
    let mut rest = host::map(items.iter().map(|(.., item)| item.size + item.alignment).sum())?;
    let mut room: Room =
        units.iter().map(|unit| unit.data.iter().map(|_| Default::default()).collect()).collect();
    let mut bounds = Bounds::new();
    for (unit, index, item) in items {
        let padding = rest.as_ptr().align_offset(item.alignment);
        let bytes;
        (bytes, rest) = mem::take(&mut rest)[padding..].split_at_mut(item.size);
        if let Some(section) = &item.section {
            let start = bytes.as_ptr() as u64;
            bounds.entry(section).or_insert(start..start).end = start + item.size as u64;
        }
        room[unit][index] = bytes;
    }
    Ok((room, bounds))
}
