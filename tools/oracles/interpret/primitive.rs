//! The functions of the C library that the interpreter does itself: those that make and end
//! objects, and those whose own source reads whole words where it is given bytes.

use selfsame::Position;
use selfsame::tree::{Program, SYSTEM_CALL, Symbol};

use super::kernel;
use super::machine::Machine;
use super::memory::{Address, Fault, Memory, Origin, offset};
use crate::embedded::LIBRARY_FOLDER;

/// Finds its arguments in the first slots, and is told where it was called.
pub type Primitive = fn(&mut Machine, Position) -> u64;

/// The library is either the embedded one, or is among the program's files, as for stage1.
pub fn is_in_library(program: &Program, symbol: &Symbol) -> bool {
    let path = program.sources.path_of(symbol.position);
    symbol.is_library || path.parent().is_some_and(|folder| folder.ends_with(LIBRARY_FOLDER))
}

pub fn find(program: &Program, symbol: &Symbol) -> Option<Primitive> {
    let primitive: Primitive = match symbol.name.as_deref()? {
        SYSTEM_CALL if symbol.definition.is_none() => return Some(kernel::system_call),
        "malloc" => malloc,
        "calloc" => calloc,
        "realloc" => realloc,
        "free" => free,
        "memcpy" => memcpy,
        "memmove" => memmove,
        "memset" => memset,
        "memcmp" => memcmp,
        "memchr" => memchr,
        "strlen" => strlen,
        _ => return None,
    };
    is_in_library(program, symbol).then_some(primitive)
}

pub fn arguments<const COUNT: usize>(machine: &mut Machine) -> [u64; COUNT] {
    std::array::from_fn(|index| *machine.slot(index))
}

fn malloc(machine: &mut Machine, at: Position) -> u64 {
    let [size] = arguments(machine);
    machine.memory.allocate(size as usize, Origin::Allocation(at)).unwrap_or(0)
}

fn calloc(machine: &mut Machine, at: Position) -> u64 {
    let [count, size] = arguments(machine);
    let size = count.saturating_mul(size) as usize;
    let Some(block) = machine.memory.allocate(size, Origin::Allocation(at)) else { return 0 };
    machine.access(at, |memory| memory.bytes_to_set(block, size).map(|_| block))
}

/// Returns the size of a block that may be freed.
fn block_size(machine: &Machine, block: Address, at: Position) -> usize {
    let problem = match machine.memory.object(block) {
        Some(object) if !matches!(object.origin, Origin::Allocation(_)) => {
            format!("{} was not allocated", machine.describe(block))
        }
        Some(object) if object.is_dead => "the block has been freed already".to_owned(),
        Some(object) if offset(block) == 0 => return object.size,
        Some(_) => format!("the pointer is at offset {} of its block", offset(block)),
        None => "the pointer is not to a block that is allocated".to_owned(),
    };
    machine.stop_about(at, block, format!("bad free: {problem}"))
}

fn free(machine: &mut Machine, at: Position) -> u64 {
    let [block] = arguments(machine);
    if block != 0 {
        block_size(machine, block, at);
        machine.memory.release(block, Some(at));
    }
    0
}

/// Always moves the block, which shows up every pointer that is kept into the old one.
fn realloc(machine: &mut Machine, at: Position) -> u64 {
    let [old, size] = arguments(machine);
    let old_size = (old != 0).then(|| block_size(machine, old, at));
    let Some(new) = machine.memory.allocate(size as usize, Origin::Allocation(at)) else {
        return 0;
    };
    if let Some(old_size) = old_size {
        machine.access(at, |memory| memory.copy(new, old, old_size.min(size as usize)));
        machine.memory.release(old, Some(at));
    }
    new
}

fn memcpy(machine: &mut Machine, at: Position) -> u64 {
    let [to, from, size] = arguments(machine);
    memmove(machine, at);
    if (1..size).contains(&to.abs_diff(from)) {
        machine.stop_about(at, to, "the source and the destination of a copy overlap");
    }
    to
}

fn memmove(machine: &mut Machine, at: Position) -> u64 {
    let [to, from, size] = arguments(machine);
    if size > 0 {
        machine.access(at, |memory| memory.copy(to, from, size as usize));
    }
    to
}

fn memset(machine: &mut Machine, at: Position) -> u64 {
    let [to, byte, size] = arguments(machine);
    if size > 0 {
        machine.access(at, |memory| {
            memory.bytes_to_set(to, size as usize).map(|bytes| bytes.fill(byte as u8))
        });
    }
    to
}

fn memcmp(machine: &mut Machine, at: Position) -> u64 {
    let [left, right, size] = arguments(machine);
    machine.access(at, |memory| {
        let pairs = memory.readable(left, size as usize).zip(memory.readable(right, size as usize));
        let same = pairs.take_while(|(left, right)| left == right).count() as u64;
        match same == size {
            true => Ok(0),
            false => {
                Ok(memory.load::<1>(left + same)?.wrapping_sub(memory.load::<1>(right + same)?))
            }
        }
    })
}

/// Returns the index of the first `byte` among at `most` so many.
pub fn search(
    memory: &Memory,
    start: Address,
    byte: u8,
    most: usize,
) -> Result<Option<usize>, Fault> {
    let passed = memory.readable(start, most).take_while(|&other| other != byte).count();
    if passed == most {
        return Ok(None);
    }
    memory.load::<1>(start + passed as u64).map(|_| Some(passed))
}

fn memchr(machine: &mut Machine, at: Position) -> u64 {
    let [start, byte, most] = arguments(machine);
    let found = machine.access(at, |memory| search(memory, start, byte as u8, most as usize));
    found.map_or(0, |index| start + index as u64)
}

fn strlen(machine: &mut Machine, at: Position) -> u64 {
    let [text] = arguments(machine);
    machine.access(at, |memory| search(memory, text, 0, usize::MAX)).unwrap_or_default() as u64
}
