//! The state of a running program, and how it calls functions.

use std::hash::{BuildHasher, RandomState};

use selfsame::tree::{LocalId, Program, SymbolId, WORD};
use selfsame::{Position, stack_size};

use super::memory::{self, Address, Fault, Memory, Origin};
use super::routine::{Body, Image, Routine, Step};

const DEPTH_LIMIT: usize = 200_000;
/// The most bytes that the variables of all running functions may take.
const LOCALS_LIMIT: usize = 1 << 30;

/// A piece of the program, ready to run. The value of a structure is its address.
pub type Code = Box<dyn Fn(&mut Machine) -> u64>;

pub struct Call {
    pub function: SymbolId,
    pub site: Position,
}

pub struct Machine<'a> {
    pub program: &'a Program,
    image: &'a Image,
    pub memory: Memory,
    /// A slot for each local of each running function, and one for its variadic arguments. It holds
    /// the value, or else the address of the object, which is made when it is first needed.
    slots: Vec<u64>,
    /// Where the slots of the innermost function begin.
    base: usize,
    /// What a slot holds while it is unset. It is drawn anew for each run, so no program can know
    /// it, and it is neither an address nor a value of any type narrower than `long`.
    pub unset: u64,
    pub calls: Vec<Call>,
    locals_size: usize,
    host_stack_start: usize,
}

fn host_stack_position() -> usize {
    let marker = 0_u8;
    (&raw const marker).addr()
}

impl<'a> Machine<'a> {
    pub fn new(program: &'a Program, image: &'a Image, memory: Memory) -> Machine<'a> {
        let unset = 1 << 63 | RandomState::new().hash_one(()) >> 2;
        let (slots, base, calls, locals_size) = Default::default();
        Machine {
            program,
            image,
            memory,
            slots,
            base,
            unset,
            calls,
            locals_size,
            host_stack_start: host_stack_position(),
        }
    }

    /// Lays out the initial stack as the kernel would, and calls the entry point.
    pub fn start(&mut self, arguments: Vec<Vec<u8>>, environment: Vec<Vec<u8>>) {
        let site = self.program.symbols[self.program.entry].position;
        let mut words = vec![arguments.len() as u64];
        for strings in [arguments, environment] {
            words.extend(
                strings.iter().map(|text| self.startup_object(&[text, &[0][..]].concat(), site)),
            );
            words.push(0);
        }
        let stack: Vec<u8> = words.into_iter().flat_map(u64::to_le_bytes).collect();
        let stack = self.startup_object(&stack, site);
        self.push(stack);
        self.call(self.program.entry, 0, site, None);
    }

    fn startup_object(&mut self, bytes: &[u8], site: Position) -> Address {
        let address = self.allocate(bytes.len(), Origin::Startup, site);
        self.access(site, |memory| {
            memory.bytes_to_set(address, bytes.len()).map(|to| to.copy_from_slice(bytes))
        });
        address
    }

    pub fn allocate(&mut self, size: usize, origin: Origin, at: Position) -> Address {
        self.memory
            .allocate(size, origin)
            .unwrap_or_else(|| self.give_up(at, "there is no room for another object"))
    }

    /// Uses memory, and stops the program if that is undefined.
    #[inline]
    pub fn access<T>(
        &mut self,
        at: Position,
        action: impl FnOnce(&mut Memory) -> Result<T, Fault>,
    ) -> T {
        action(&mut self.memory).unwrap_or_else(|fault| self.stop_access(at, &fault))
    }

    #[inline]
    pub fn slot(&mut self, local: LocalId) -> &mut u64 {
        &mut self.slots[self.base + local]
    }

    /// Reads a local that has no address.
    #[inline]
    pub fn read_slot(&mut self, local: LocalId, at: Position) -> u64 {
        let value = *self.slot(local);
        if value == self.unset {
            self.stop_unset_local(at, local);
        }
        value
    }

    /// Returns the address of a local of the running `function`.
    #[inline]
    pub fn local_address(
        &mut self,
        function: SymbolId,
        local: LocalId,
        size: usize,
        at: Position,
    ) -> Address {
        if *self.slot(local) == self.unset {
            *self.slot(local) = self.allocate(size, Origin::Local(function, local), at);
        }
        *self.slot(local)
    }

    /// Ends the lives of locals that are in memory.
    #[inline]
    pub fn release(&mut self, locals: &[LocalId]) {
        for &local in locals {
            let unset = self.unset;
            let address = std::mem::replace(self.slot(local), unset);
            if address != unset {
                self.memory.release(address, None);
            }
        }
    }

    /// Returns where the next argument will be pushed.
    pub fn top(&self) -> usize {
        self.slots.len()
    }

    #[inline]
    pub fn push(&mut self, argument: u64) {
        self.slots.push(argument);
    }

    /// Finds the function that a pointer points to, and checks that it is of the `shape` wanted.
    #[inline]
    pub fn callee(&self, pointer: Address, shape: usize, at: Position) -> SymbolId {
        if let Some(object) = self.memory.object(pointer).filter(|_| memory::offset(pointer) == 0)
            && let Origin::Symbol(id) = object.origin
            && let Some(routine) = &self.image.routines[id]
        {
            if routine.shape.is_some_and(|own| own != shape) {
                self.stop_mismatched_call(at, id);
            }
            return id;
        }
        self.stop(
            at,
            if pointer == 0 {
                "call through a null pointer"
            } else {
                "call through a pointer that is not to a function"
            },
        )
    }

    /// Calls a function whose arguments have been pushed from `base` on. A structure that it
    /// returns is copied to `result`, which is an address and a size.
    pub fn call(
        &mut self,
        function: SymbolId,
        base: usize,
        site: Position,
        result: Option<(Address, usize)>,
    ) -> u64 {
        let routine = self.image.routines[function].as_ref().expect("the callee is a function");
        self.calls.push(Call { function, site });
        self.locals_size += routine.locals_size;
        self.check_depth(site);
        let caller_base = std::mem::replace(&mut self.base, base);
        let value = self.run(routine, site);
        if let Some((address, size)) = result.filter(|_| value != self.unset) {
            self.access(site, |memory| memory.copy(address, value, size));
        }
        self.release(&routine.in_memory);
        self.slots.truncate(base);
        self.base = caller_base;
        self.locals_size -= routine.locals_size;
        self.calls.pop();
        value
    }

    fn check_depth(&self, site: Position) {
        let host_stack = self.host_stack_start.abs_diff(host_stack_position());
        if self.calls.len() > DEPTH_LIMIT
            || self.locals_size > LOCALS_LIMIT
            || host_stack > stack_size() / 2
        {
            self.stop(
                site,
                format!(
                    "runaway recursion: the stack overflows after {} calls",
                    self.calls.len() - 1
                ),
            );
        }
    }

    fn run(&mut self, routine: &Routine, site: Position) -> u64 {
        let steps = match &routine.body {
            Body::Primitive(primitive) => return primitive(self, site),
            Body::Steps(steps) => steps,
        };
        self.slots.resize(self.base + routine.slot_count, self.unset);
        let mut next = 0;
        loop {
            let edge = match &steps[next] {
                Step::Do(code, edge) => {
                    code(self);
                    edge
                }
                Step::Jump(edge) => edge,
                Step::Branch(condition, edges) => &edges[usize::from(condition.get(self) != 0)],
                Step::Switch(value, cases, default) => {
                    let value = value.get(self) as i64;
                    cases
                        .binary_search_by_key(&value, |case| case.0)
                        .map_or(default, |index| &cases[index].1)
                }
                Step::Return(value) => return value.get(self),
            };
            self.release(&edge.leaves);
            edge.skips.iter().for_each(|&local| *self.slot(local) = self.unset);
            next = edge.target;
        }
    }

    /// Replaces the last arguments pushed, whose sizes are given and of which structures are marked,
    /// by one object that holds them all. The rest of each word stays unset, which shows up an
    /// `int` that is read as a `long`.
    pub fn pack_variadic(&mut self, arguments: &[(usize, bool)], at: Position) {
        let size = arguments.iter().map(|(size, _)| size.next_multiple_of(WORD)).sum();
        let (packed, first) =
            (self.allocate(size, Origin::VariadicArguments, at), self.top() - arguments.len());
        let mut next = packed;
        for (index, &(size, is_record)) in arguments.iter().enumerate() {
            let value = self.slots[first + index];
            if is_record {
                self.access(at, |memory| memory.copy(next, value, size));
                self.memory.release(value, None);
            } else {
                self.access(at, |memory| memory.store(next, size, value));
            }
            next += size.next_multiple_of(WORD) as u64;
        }
        self.slots.truncate(first);
        self.push(packed);
    }
}
