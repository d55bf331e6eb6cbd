//! Checked memory: separate objects, each of which knows its size and which of its bytes are set.
//!
//! An address is an object's identity above an offset. So a pointer is a plain 64-bit number that
//! survives casts and copies, and still no arithmetic leads from one object to another. An identity
//! is a row of the table and a generation, which changes when the row is used again.

use std::collections::VecDeque;
use std::ops::Range;

use selfsame::Position;
use selfsame::tree::SymbolId;

pub type Address = u64;

const OFFSET_BITS: u32 = 31;
const ROW_BITS: u32 = 24;
/// Leaves the top bit clear, as in a real address.
const IDENTITY_BITS: u32 = 63 - OFFSET_BITS;
const LARGEST_SIZE: usize = (1 << OFFSET_BITS) - 1;
/// So many dead objects wait before a row is used again, so that a report can still describe them.
const QUARANTINE: usize = 4096;
/// A dead object of up to this size keeps its buffer for the next one.
const LARGEST_KEPT: usize = 256;

const UNSET: u8 = 0;
const SET: u8 = 1;

pub fn identity(address: Address) -> u64 {
    address >> OFFSET_BITS
}

pub fn offset(address: Address) -> usize {
    address as usize & LARGEST_SIZE
}

fn row(address: Address) -> usize {
    identity(address) as usize & ((1 << ROW_BITS) - 1)
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    Symbol(SymbolId),
    /// A function, and the index of one of its locals.
    Local(SymbolId, usize),
    Allocation(Position),
    VariadicArguments,
    Startup,
}

pub struct Object {
    identity: u64,
    pub size: usize,
    /// The bytes, and then for each whether it is set. Empty once the object is dead.
    cells: Vec<u8>,
    is_read_only: bool,
    pub origin: Origin,
    pub is_dead: bool,
    pub freed_at: Option<Position>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Read,
    Write,
}

/// An access that is undefined. What is wrong with it is worked out only for the report.
pub struct Fault {
    pub access: Access,
    pub address: Address,
    pub size: usize,
}

pub enum Cause {
    Null,
    Wild,
    Dangling,
    OutOfBounds,
    ReadOnly,
    Misaligned,
    Unset,
}

pub struct Memory {
    objects: Vec<Object>,
    dead_rows: VecDeque<usize>,
}

impl Default for Memory {
    fn default() -> Memory {
        // The first row stands for the null pointer, and is never used again.
        Memory { objects: vec![Object::vacant(0)], dead_rows: VecDeque::new() }
    }
}

impl Object {
    fn vacant(row: usize) -> Object {
        Object {
            identity: row as u64,
            size: 0,
            cells: Vec::new(),
            is_read_only: false,
            origin: Origin::Startup,
            is_dead: true,
            freed_at: None,
        }
    }

    fn marks(&self, bytes: Range<usize>) -> Range<usize> {
        bytes.start + self.size..bytes.end + self.size
    }
}

impl Memory {
    /// Makes an object whose bytes are all unset, if there is room for one.
    pub fn allocate(&mut self, size: usize, origin: Origin) -> Option<Address> {
        let row = (size <= LARGEST_SIZE).then(|| self.vacant_row())??;
        let object = &mut self.objects[row];
        if size > LARGEST_KEPT {
            object.cells = vec![UNSET; 2 * size]; // Costs nothing until it is touched.
        } else {
            object.cells.resize(2 * size, UNSET);
        }
        object.identity = (object.identity + (1 << ROW_BITS)) % (1 << IDENTITY_BITS);
        (object.size, object.origin, object.is_dead, object.freed_at) = (size, origin, false, None);
        Some(object.identity << OFFSET_BITS)
    }

    fn vacant_row(&mut self) -> Option<usize> {
        if self.dead_rows.len() > QUARANTINE || self.objects.len() == 1 << ROW_BITS {
            return self.dead_rows.pop_front();
        }
        self.objects.push(Object::vacant(self.objects.len()));
        Some(self.objects.len() - 1)
    }

    /// Ends the life of an object that is alive.
    pub fn release(&mut self, address: Address, freed_at: Option<Position>) {
        let object = &mut self.objects[row(address)];
        object.cells.clear();
        object.cells.shrink_to(2 * LARGEST_KEPT);
        (object.is_dead, object.freed_at) = (true, freed_at);
        self.dead_rows.push_back(row(address));
    }

    pub fn protect(&mut self, address: Address) {
        self.objects[row(address)].is_read_only = true;
    }

    /// Makes every byte of an object that is alive unset.
    pub fn forget(&mut self, address: Address) {
        self.objects[row(address)].cells.fill(UNSET);
    }

    /// Returns the object that `address` points into, even a dead one if it is still remembered.
    #[inline]
    pub fn object(&self, address: Address) -> Option<&Object> {
        self.objects.get(row(address)).filter(|object| object.identity == identity(address))
    }

    #[inline]
    fn check(&self, access: Access, address: Address, size: usize) -> Result<Range<usize>, Fault> {
        let (start, end) = (offset(address), offset(address).saturating_add(size));
        let allows = |object: &Object| {
            end <= object.cells.len() / 2 && !(access == Access::Write && object.is_read_only)
        };
        match self.object(address).is_some_and(allows) {
            true => Ok(start..end),
            false => Err(Fault { access, address, size }),
        }
    }

    /// Returns some bytes, set or not, with the mark of each.
    #[inline]
    fn cells(&self, address: Address, size: usize) -> Result<(&[u8], &[u8]), Fault> {
        let range = self.check(Access::Read, address, size)?;
        let object = &self.objects[row(address)];
        Ok((&object.cells[range.clone()], &object.cells[object.marks(range)]))
    }

    pub fn bytes(&self, address: Address, size: usize) -> Result<&[u8], Fault> {
        Ok(self.cells(address, size)?.0)
    }

    /// Returns the bytes from `address` on, up to the first that may not be read or to `most`.
    pub fn readable(&self, address: Address, most: usize) -> impl Iterator<Item = u8> {
        let rest =
            self.object(address).map_or(0, |object| object.size.saturating_sub(offset(address)));
        let (bytes, marks) = self.cells(address, rest.min(most)).unwrap_or_default();
        bytes.iter().zip(marks).take_while(|(_, mark)| **mark == SET).map(|(byte, _)| *byte)
    }

    /// Returns some bytes for the caller to fill; they count as set from now on.
    #[inline]
    pub fn bytes_to_set(&mut self, address: Address, size: usize) -> Result<&mut [u8], Fault> {
        let range = self.check(Access::Write, address, size)?;
        let object = &mut self.objects[row(address)];
        let marks = object.marks(range.clone());
        object.cells[marks].fill(SET);
        Ok(&mut object.cells[range])
    }

    pub fn check_writable(&self, address: Address, size: usize) -> Result<(), Fault> {
        self.check(Access::Write, address, size).map(drop)
    }

    pub fn unset_byte(&mut self, address: Address) -> Result<(), Fault> {
        let range = self.check(Access::Write, address, 1)?;
        let object = &mut self.objects[row(address)];
        let marks = object.marks(range);
        object.cells[marks].fill(UNSET);
        Ok(())
    }

    /// Reads a scalar of `SIZE` bytes, without extending its sign.
    #[inline]
    pub fn load<const SIZE: usize>(&self, address: Address) -> Result<u64, Fault> {
        let (bytes, marks) = self.cells(address, SIZE)?;
        if marks != [SET; SIZE] || !offset(address).is_multiple_of(SIZE) {
            return Err(Fault { access: Access::Read, address, size: SIZE });
        }
        let mut word = [0; size_of::<u64>()];
        word[..SIZE].copy_from_slice(bytes);
        Ok(u64::from_le_bytes(word))
    }

    #[inline]
    pub fn store(&mut self, address: Address, size: usize, value: u64) -> Result<(), Fault> {
        if offset(address) & (size - 1) != 0 {
            return Err(Fault { access: Access::Write, address, size });
        }
        self.bytes_to_set(address, size)?.copy_from_slice(&value.to_le_bytes()[..size]);
        Ok(())
    }

    /// Copies bytes that may be unset, and that stay so.
    pub fn copy(&mut self, to: Address, from: Address, size: usize) -> Result<(), Fault> {
        let source = self.check(Access::Read, from, size)?;
        let target = self.check(Access::Write, to, size)?;
        let source_marks = self.objects[row(from)].marks(source.clone());
        let target_marks = self.objects[row(to)].marks(target.clone());
        for (target, source) in [(target, source), (target_marks, source_marks)] {
            match self.objects.get_disjoint_mut([row(to), row(from)]) {
                Ok([to, from]) => to.cells[target].copy_from_slice(&from.cells[source]),
                Err(_) => self.objects[row(to)].cells.copy_within(source, target.start),
            }
        }
        Ok(())
    }

    pub fn cause(&self, fault: &Fault) -> Cause {
        let end = offset(fault.address).saturating_add(fault.size);
        match self.object(fault.address) {
            _ if identity(fault.address) == 0 => Cause::Null,
            None if row(fault.address) == 0 || row(fault.address) >= self.objects.len() => {
                Cause::Wild
            }
            None | Some(Object { is_dead: true, .. }) => Cause::Dangling,
            Some(object) if end > object.size => Cause::OutOfBounds,
            Some(object) if object.is_read_only && fault.access == Access::Write => Cause::ReadOnly,
            Some(_) if !offset(fault.address).is_multiple_of(fault.size) => Cause::Misaligned,
            Some(_) => Cause::Unset,
        }
    }
}
