//! Loads a program: makes its static objects, and turns each function into steps.

use std::collections::HashMap;

use selfsame::tree::{
    Data, Definition, Function, LocalId, Program, Signature, Statement, Symbol, SymbolId, Type,
    WORD,
};

use super::expression::{Translator, Value};
use super::machine::{Code, Machine};
use super::memory::{Address, Fault, Memory, Origin};
use super::primitive::{self, Primitive};

pub struct Image {
    /// Indexed by symbol.
    pub routines: Vec<Option<Routine>>,
}

pub struct Routine {
    /// Absent for `main`, which may leave out its parameters.
    pub shape: Option<usize>,
    pub body: Body,
    pub slot_count: usize,
    /// The slots that hold addresses of objects.
    pub in_memory: Vec<usize>,
    /// The size of the largest local, which is the least that a native frame would take.
    pub locals_size: usize,
}

pub enum Body {
    Primitive(Primitive),
    Steps(Vec<Step>),
}

pub enum Step {
    Do(Code, Edge),
    Jump(Edge),
    /// The edges for false and for true.
    Branch(Value, [Edge; 2]),
    Switch(Value, Vec<(i64, Edge)>, Edge),
    Return(Value),
}

/// The way from one step to another.
#[derive(Default)]
pub struct Edge {
    pub target: usize,
    /// The locals in memory whose blocks are left on the way.
    pub leaves: Box<[LocalId]>,
    /// The other locals whose blocks are entered in the middle, past their declarations.
    pub skips: Box<[LocalId]>,
}

/// Numbers the ways to call a function. A call is refused if it differs from its function in the
/// number of arguments, or in the size or kind of one of them or of the result.
#[derive(Default)]
pub struct Shapes(HashMap<(Vec<(usize, bool)>, bool), usize>);

impl Shapes {
    pub fn of(&mut self, signature: &Signature) -> usize {
        let types = signature.parameters.iter().chain([&signature.result]);
        let next = self.0.len();
        *self.0.entry((types.map(size_and_kind).collect(), signature.is_variadic)).or_insert(next)
    }
}

/// Returns the size of a type, and whether it is a structure or a union.
pub fn size_and_kind(ty: &Type) -> (usize, bool) {
    (ty.size(), ty.record().is_some())
}

impl Image {
    pub fn load(program: &Program, memory: &mut Memory) -> Image {
        let mut addresses = vec![0; program.symbols.len()];
        for &id in &program.reachable {
            let address = memory.allocate(program.symbols[id].ty.size(), Origin::Symbol(id));
            addresses[id] = address.expect("stage0 limits the size of an object");
        }
        let mut routines: Vec<_> = program.symbols.iter().map(|_| None).collect();
        let mut shapes = Shapes::default();
        for &id in &program.reachable {
            let symbol = &program.symbols[id];
            if let Some(Definition::Data(data)) = &symbol.definition {
                let filled = fill(memory, addresses[id], symbol.ty.size(), data, &addresses);
                assert!(filled.is_ok(), "an initializer fits its object");
            } else {
                routines[id] = Some(routine(program, id, &addresses, &mut shapes));
            }
        }
        Image { routines }
    }
}

fn fill(
    memory: &mut Memory,
    address: Address,
    size: usize,
    data: &Data,
    addresses: &[Address],
) -> Result<(), Fault> {
    memory.bytes_to_set(address, size)?[..data.bytes.len()].copy_from_slice(&data.bytes);
    for &(offset, target) in &data.addresses {
        let field = address + offset as u64;
        memory.store(field, WORD, memory.load::<WORD>(field)?.wrapping_add(addresses[target]))?;
    }
    if data.is_read_only {
        memory.protect(address);
    }
    Ok(())
}

fn routine(program: &Program, id: SymbolId, addresses: &[Address], shapes: &mut Shapes) -> Routine {
    let symbol: &Symbol = &program.symbols[id];
    let signature = symbol.ty.signature().expect("what is not data is a function");
    let shape = (symbol.name.as_deref() != Some("main")).then(|| shapes.of(signature));
    match (primitive::find(program, symbol), &symbol.definition) {
        (None, Some(Definition::Function(function))) => {
            let mut translator =
                Translator { id, function, is_variadic: signature.is_variadic, addresses, shapes };
            translator.routine(shape)
        }
        (primitive, _) => {
            let body = Body::Primitive(primitive.expect("only a primitive has no definition"));
            Routine { shape, body, slot_count: 0, in_memory: Vec::new(), locals_size: 0 }
        }
    }
}

impl Translator<'_> {
    fn routine(&mut self, shape: Option<usize>) -> Routine {
        let Function { locals, body, .. } = self.function;
        let in_memory: Vec<LocalId> =
            (0..locals.len()).filter(|&local| locals[local].is_in_memory).collect();
        let mut steps = vec![self.prologue(shape.is_none())];
        steps.extend((0..body.len()).map(|index| self.step(index, &in_memory)));
        let largest = in_memory.iter().map(|&local| locals[local].ty.size()).max();
        Routine {
            shape,
            body: Body::Steps(steps),
            slot_count: locals.len() + usize::from(self.is_variadic),
            in_memory: in_memory
                .into_iter()
                .chain(self.is_variadic.then_some(locals.len()))
                .collect(),
            locals_size: largest.unwrap_or(0),
        }
    }

    /// Moves the variadic arguments to the last slot, and the scalar parameters that need an address
    /// into memory. `main` is given three
    /// arguments however many it takes, so its other slots have to be unset.
    fn prologue(&self, is_main: bool) -> Step {
        let (id, locals, count) = (self.id, &self.function.locals, self.function.parameter_count);
        let moved = locals[..count]
            .iter()
            .enumerate()
            .filter(|(_, local)| local.is_in_memory && local.ty.record().is_none());
        let moved: Vec<_> =
            moved.map(|(slot, local)| (slot, local.ty.size(), local.position)).collect();
        let spare = if is_main { count..locals.len() } else { 0..0 };
        let variadic_slot = self.is_variadic.then_some(locals.len());
        let edge = Edge { target: 1, ..Edge::default() };
        if moved.is_empty() && spare.is_empty() && !self.is_variadic {
            return Step::Jump(edge);
        }
        let code = move |machine: &mut Machine| {
            if let Some(slot) = variadic_slot {
                let unset = machine.unset;
                *machine.slot(slot) = std::mem::replace(machine.slot(count), unset);
            }
            spare.clone().for_each(|slot| *machine.slot(slot) = machine.unset);
            for &(slot, size, at) in &moved {
                let address = machine.allocate(size, Origin::Local(id, slot), at);
                let value = std::mem::replace(machine.slot(slot), address);
                machine.access(at, |memory| memory.store(address, size, value));
            }
            0
        };
        Step::Do(Box::new(code), edge)
    }

    fn edge(&self, from: usize, to: usize, in_memory: &[LocalId]) -> Edge {
        let locals = &self.function.locals;
        let lives_at = |local: LocalId, index| locals[local].lifetime.contains(&index);
        let left = in_memory.iter().filter(|&&local| lives_at(local, from) && !lives_at(local, to));
        let is_skipped = |&local: &LocalId| {
            !locals[local].is_in_memory
                && !lives_at(local, from)
                && lives_at(local, to)
                && locals[local].lifetime.start != to
        };
        let skips = if to == from + 1 {
            Box::default()
        } else {
            (0..locals.len()).filter(is_skipped).collect()
        };
        // The prologue comes before the first statement.
        Edge { target: to + 1, leaves: left.copied().collect(), skips }
    }

    fn step(&mut self, index: usize, in_memory: &[LocalId]) -> Step {
        let function = self.function;
        let next = self.edge(index, index + 1, in_memory);
        let to = |translator: &Self, label: &usize| {
            translator.edge(index, function.labels[*label], in_memory)
        };
        match &function.body[index] {
            Statement::Evaluate(expression) => Step::Do(self.effect(expression), next),
            Statement::Declare(local) => Step::Do(self.declare(*local), next),
            Statement::Jump(label) => Step::Jump(to(self, label)),
            Statement::Branch { condition, when: true, target } => {
                Step::Branch(self.value(condition), [next, to(self, target)])
            }
            Statement::Branch { condition, when: false, target } => {
                Step::Branch(self.value(condition), [to(self, target), next])
            }
            Statement::Switch { value, cases, default } => {
                let cases = cases.iter().map(|(value, label)| (*value, to(self, label))).collect();
                Step::Switch(self.value(value), cases, to(self, default))
            }
            Statement::Return(Some(value), _) => Step::Return(self.value(value)),
            Statement::Return(None, _) => Step::Return(Value::computed(|machine| machine.unset)),
        }
    }

    fn declare(&self, local: LocalId) -> Code {
        let is_in_memory = self.function.locals[local].is_in_memory;
        Box::new(move |machine| {
            let address = *machine.slot(local);
            if is_in_memory && address != machine.unset {
                machine.memory.forget(address);
            } else {
                *machine.slot(local) = machine.unset;
            }
            0
        })
    }
}
