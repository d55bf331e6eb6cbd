//! Runs the instructions of a function, from one call to the next.
//!
//! This is unsafe throughout in one way: it reads and writes whatever address the program names.

use std::ptr;

use super::arch::{Activation, FIRST_STACK_ARGUMENT, LongDouble, VaList};
use super::arithmetic::{binary, compare, extend, holds, unary};
use super::host::{cannot_interpret, die_by};
use super::text::{
    Access, Atomic, BlockId, Edge, Function, Instruction, LONG_DOUBLE_SIZE, Location, Operand,
    Operation, Signature, Unit,
};

/// What [`resume`] returns in place of the index of an instruction, when the function is done.
pub const FINISHED: usize = usize::MAX;

/// Fills a slot at both ends of its lifetime, so that a use of its old contents shows.
const INDETERMINATE_BYTE: u8 = 0xa5;

/// A function that is ready to run.
#[repr(C)]
pub struct Routine {
    /// The bytes below the [`Activation`]: stack arguments for callees, then slots, then values.
    pub frame_size: usize,
    pub slots_offset: usize,
    pub values_offset: usize,
    pub unit: &'static Unit,
    pub function: &'static Function,
    /// Indexed by the unit's symbols.
    pub addresses: &'static [u64],
    /// The address of a block's label is this plus the block's index.
    pub first_label: u64,
}

struct Frame {
    activation: *mut Activation,
    routine: &'static Routine,
    slots: u64,
    values: *mut u64,
}

enum Flow {
    Result(u64),
    Jump(Edge),
    /// The activation names a function to call.
    Call,
    Return,
}

/// Runs from instruction `next`, which is the first or follows a call. Returns the one to go on
/// from after the call that the activation now describes, or [`FINISHED`].
///
/// # Safety
/// Only `enter` may call this, with the frame that it has made.
pub unsafe extern "C" fn resume(activation: *mut Activation, mut next: usize) -> usize {
    // SAFETY: the frame is as the routine describes it; the rest is the program's to answer for.
    unsafe {
        let routine = (*activation).routine;
        let bottom = activation.cast::<u8>().sub(routine.frame_size);
        let (slots, values) =
            (bottom.add(routine.slots_offset) as u64, bottom.add(routine.values_offset).cast());
        let mut frame = Frame { activation, routine, slots, values };
        let instructions = &routine.function.instructions;
        if next > 0 {
            frame.take_results(&instructions[next - 1]);
        }
        loop {
            let instruction = &instructions[next];
            next += 1;
            match frame.step(instruction) {
                Flow::Result(value) => frame.set(instruction, value),
                Flow::Jump(edge) => next = frame.enter_block(instruction.block, edge),
                Flow::Call => return next,
                Flow::Return => return FINISHED,
            }
        }
    }
}

pub(super) unsafe fn load(access: Access, address: u64) -> u64 {
    // SAFETY: see the top of the file.
    let bits = unsafe {
        match access {
            Access::I8 | Access::U8 => (address as *const u8).read().into(),
            Access::I16 | Access::U16 => (address as *const u16).read_unaligned().into(),
            Access::I32 | Access::U32 | Access::F32 => {
                (address as *const u32).read_unaligned().into()
            }
            Access::I64 | Access::F64 => (address as *const u64).read_unaligned(),
        }
    };
    extend(access, bits)
}

pub(super) unsafe fn store(access: Access, address: u64, value: u64) {
    // SAFETY: see the top of the file.
    unsafe {
        match access {
            Access::I8 | Access::U8 => (address as *mut u8).write(value as u8),
            Access::I16 | Access::U16 => (address as *mut u16).write_unaligned(value as u16),
            Access::I32 | Access::U32 | Access::F32 => {
                (address as *mut u32).write_unaligned(value as u32)
            }
            Access::I64 | Access::F64 => (address as *mut u64).write_unaligned(value),
        }
    }
}

unsafe fn vector_at(address: u64) -> [u64; 2] {
    // SAFETY: see the top of the file.
    unsafe { (address as *const [u64; 2]).read_unaligned() }
}

/// Called when the interpreter only wants `enter` to move the stack pointer.
extern "C" fn do_nothing() {}

// Each of these has the contract of `resume`.
#[allow(unsafe_op_in_unsafe_fn)]
impl Frame {
    #[inline(always)]
    unsafe fn get(&self, operand: &Operand) -> u64 {
        match *operand {
            Operand::Value(value) => *self.values.add(value),
            Operand::Constant(bits) => bits,
            Operand::Symbol(symbol, offset) => {
                self.routine.addresses[symbol].wrapping_add_signed(offset)
            }
            Operand::Slot(offset) => self.slots.wrapping_add_signed(offset),
        }
    }

    #[inline(always)]
    unsafe fn set(&mut self, instruction: &Instruction, value: u64) {
        *self.values.add(instruction.result) = instruction.ty.normalize(value);
    }

    #[inline(always)]
    unsafe fn step(&mut self, instruction: &Instruction) -> Flow {
        use Operation::*;
        let ty = instruction.ty;
        Flow::Result(match &instruction.operation {
            Parameter(location) => self.parameter(*location),
            Binary(operator, left, right) => binary(*operator, ty, self.get(left), self.get(right))
                .unwrap_or_else(|| die_by(libc::SIGFPE)),
            Unary(operator, from, operand) => unary(*operator, *from, ty, self.get(operand)),
            Compare(condition, ty, left, right) => {
                compare(*condition, *ty, self.get(left), self.get(right)).into()
            }
            Select(test, then, otherwise) => {
                self.get(if self.get(test) != 0 { then } else { otherwise })
            }
            Extend(access, operand) => extend(*access, self.get(operand)),
            Load { access, address, offset } => {
                load(*access, self.get(address).wrapping_add_signed(*offset))
            }
            Atomic { kind, access, address, value } => {
                self.atomic(kind, *access, self.get(address), self.get(value))
            }
            LongDoubleCompare(condition, left, right) => {
                holds(*condition, self.long_double(left).compare(self.long_double(right))).into()
            }
            LaterResult(location) => self.result(*location),
            SaveStack => (*self.activation).stack_pointer,
            FrameAddress => (*self.activation).frame_pointer,
            Store { access, address, value, offset } => {
                store(*access, self.get(address).wrapping_add_signed(*offset), self.get(value));
                0
            }
            Jump(edge) => return Flow::Jump(*edge),
            Branch(test, then, otherwise) => {
                return Flow::Jump(if self.get(test) != 0 { *then } else { *otherwise });
            }
            _ => return self.rarer_step(instruction),
        })
    }

    unsafe fn rarer_step(&mut self, instruction: &Instruction) -> Flow {
        use Operation::*;
        match &instruction.operation {
            CopyMemory { to, from, size } => {
                ptr::copy(self.get(from) as *const u8, self.get(to) as *mut u8, *size)
            }
            ClearMemory { address, size } => {
                ptr::write_bytes(self.get(address) as *mut u8, 0, *size)
            }
            LongDoubleBinary(operator, to, left, right) => {
                self.long_double(left).apply(*operator, self.long_double(right)).store(self.get(to))
            }
            ToLongDouble(access, to, from) => {
                LongDouble::convert_from(*access, self.get(from)).store(self.get(to))
            }
            FromLongDouble(access, to, from) => {
                self.long_double(from).convert_to(*access, self.get(to))
            }
            TakeLongDouble(address, size) => self.take_long_doubles(self.get(address), *size),
            GiveLongDouble(address) => self.give_long_doubles(self.get(address)),
            VaStart(address) => {
                (self.get(address) as *mut VaList).write_unaligned(self.unnamed_arguments())
            }
            Fence => {}
            Lifetime { address, size } => {
                ptr::write_bytes(self.get(address) as *mut u8, INDETERMINATE_BYTE, *size)
            }
            Vector(vector) => {
                let result = super::vector::run(vector, &|operand| self.get(operand), self.values);
                return Flow::Result(result.unwrap_or_else(|| die_by(libc::SIGFPE)));
            }
            Call { callee, arguments, signature } => {
                return self.call(self.get(callee), arguments, signature);
            }
            Allocate(size) => {
                // The room for stack arguments stays at the bottom.
                let bottom = (*self.activation).stack_pointer.wrapping_sub(self.get(size));
                self.set(instruction, bottom.wrapping_add(self.routine.slots_offset as u64));
                return self.move_stack(bottom);
            }
            RestoreStack(saved) => return self.move_stack(self.get(saved)),
            Switch { value, default, cases } => {
                let value = self.get(value) as i64;
                let case = cases.get(cases.partition_point(|&(_, high, _)| high < value));
                return Flow::Jump(
                    case.filter(|&&(low, ..)| low <= value).map_or(*default, |&(.., edge)| edge),
                );
            }
            IndirectJump(address) => return Flow::Jump(self.edge_to_label(self.get(address))),
            Return(results) => return self.give_results(results),
            Assembly => cannot_interpret(format_args!("'{}' has inline assembly", self.name())),
            _ => die_by(libc::SIGILL),
        }
        Flow::Result(0)
    }

    unsafe fn long_double(&self, address: &Operand) -> LongDouble {
        LongDouble::load(self.get(address))
    }

    unsafe fn take_long_doubles(&self, address: u64, size: usize) {
        let places = (address..address + size as u64).step_by(LONG_DOUBLE_SIZE);
        for (result, place) in (*self.activation).results.long_doubles.into_iter().zip(places) {
            result.store(place);
        }
    }

    unsafe fn give_long_doubles(&mut self, address: u64) {
        let count = self.routine.function.signature.long_double_results;
        for (index, place) in (address..).step_by(LONG_DOUBLE_SIZE).take(count).enumerate() {
            (*self.activation).results.long_doubles[index] = LongDouble::load(place);
        }
        (*self.activation).long_double_results = count as u8;
    }

    fn name(&self) -> &str {
        &self.routine.unit.symbols[self.routine.function.symbol].name
    }

    fn edge_to_label(&self, address: u64) -> Edge {
        let id = address.wrapping_sub(self.routine.first_label) as BlockId;
        let is_labelled =
            self.routine.function.blocks.get(id).is_some_and(|block| block.label.is_some());
        if is_labelled { Edge { block: id, number: 0 } } else { die_by(libc::SIGSEGV) }
    }

    /// Runs the phis of a block, all at once, and returns the index of its first instruction.
    #[inline(always)]
    unsafe fn enter_block(&mut self, from: BlockId, to: Edge) -> usize {
        let (block, from) = (&self.routine.function.blocks[to.block], Edge { block: from, ..to });
        let waiting = self.values.add(self.routine.function.value_count);
        for (index, (_, incoming)) in block.phis.iter().enumerate() {
            let operand = incoming.iter().find(|(edge, _)| *edge == from);
            *waiting.add(index) = self.get(&operand.unwrap_or_else(|| die_by(libc::SIGILL)).1);
        }
        for (index, (result, _)) in block.phis.iter().enumerate() {
            *self.values.add(*result) = *waiting.add(index);
        }
        block.start
    }

    /// There is only one thread, so nothing can come between the load and the store, and every
    /// memory order holds.
    unsafe fn atomic(&self, kind: &Atomic, access: Access, address: u64, value: u64) -> u64 {
        let old = load(access, address);
        match kind {
            Atomic::Add => store(access, address, old.wrapping_add(value)),
            Atomic::CompareExchange(expected) if extend(access, self.get(expected)) != old => {}
            Atomic::Exchange | Atomic::CompareExchange(_) => store(access, address, value),
        }
        old
    }

    unsafe fn stack_argument(&self, offset: usize) -> u64 {
        (*self.activation).frame_pointer + FIRST_STACK_ARGUMENT + offset as u64
    }

    unsafe fn parameter(&self, location: Location) -> u64 {
        match location {
            Location::Integer(register) => (*self.activation).incoming.integers[register],
            Location::Float(register) => (*self.activation).incoming.floats[register][0],
            Location::Vector(register) => {
                &raw const (*self.activation).incoming.floats[register] as u64
            }
            Location::Stack(offset) => load(Access::I64, self.stack_argument(offset)),
            Location::Block { offset, .. } => self.stack_argument(offset),
        }
    }

    unsafe fn unnamed_arguments(&self) -> VaList {
        let signature = &self.routine.function.signature;
        let stack = self.stack_argument(signature.stack_size);
        VaList::new(signature, &raw const (*self.activation).incoming, stack)
    }

    unsafe fn move_stack(&mut self, stack_pointer: u64) -> Flow {
        (*self.activation).stack_pointer = stack_pointer;
        (*self.activation).callee_stack = stack_pointer;
        (*self.activation).callee = do_nothing as *const () as u64;
        Flow::Call
    }

    unsafe fn call(&mut self, callee: u64, arguments: &[Operand], signature: &Signature) -> Flow {
        let spare = signature.alignment_mask as u64;
        let stack = ((*self.activation).stack_pointer + spare) & !spare;
        for (argument, location) in arguments.iter().zip(&signature.pieces) {
            let value = self.get(argument);
            match *location {
                Location::Integer(register) => {
                    (*self.activation).outgoing.integers[register] = value
                }
                Location::Float(register) => {
                    (*self.activation).outgoing.floats[register][0] = value
                }
                Location::Vector(register) => {
                    (*self.activation).outgoing.floats[register] = vector_at(value)
                }
                Location::Stack(offset) => store(Access::I64, stack + offset as u64, value),
                Location::Block { offset, size } => {
                    ptr::copy(value as *const u8, (stack as *mut u8).add(offset), size)
                }
            }
        }
        (*self.activation).callee = callee;
        (*self.activation).callee_stack = stack;
        Flow::Call
    }

    unsafe fn result(&self, location: Location) -> u64 {
        let results = &(*self.activation).results;
        match location {
            Location::Integer(register) => results.integers[register],
            Location::Float(register) => results.floats[register][0],
            Location::Vector(register) => &raw const results.floats[register] as u64,
            _ => unreachable!("results are in registers"),
        }
    }

    unsafe fn take_results(&mut self, call: &Instruction) {
        let Operation::Call { signature, .. } = &call.operation else { return };
        if let Some(&first) = signature.results.first() {
            self.set(call, self.result(first));
        }
    }

    unsafe fn give_results(&mut self, operands: &[Operand]) -> Flow {
        for (operand, &location) in operands.iter().zip(&self.routine.function.signature.results) {
            let (value, results) = (self.get(operand), &mut (*self.activation).results);
            match location {
                Location::Integer(register) => results.integers[register] = value,
                Location::Float(register) => results.floats[register][0] = value,
                Location::Vector(register) => results.floats[register] = vector_at(value),
                _ => unreachable!("results are in registers"),
            }
        }
        Flow::Return
    }
}
