//! Turns expressions into closures, so that all that depends only on types is decided once.
//!
//! Operands are evaluated from left to right, where stage0's code passes arguments from the right.
//! A program that depends on the order thus tends to show it.

use selfsame::Position;
use selfsame::tree::{
    Arithmetic, Change, Comparison, Expression, Function, Integer, LocalId, Operation, SymbolId,
    Type, TypeKind,
};

use super::arithmetic::{Width, accepted_orders};
use super::machine::{Code, Machine};
use super::memory::{Address, Cause, Fault, Memory, Origin};
use super::routine::{Shapes, size_and_kind};

/// An expression, ready to run. The commonest kinds need no call.
pub enum Value {
    Constant(u64),
    Slot(usize, Position),
    Computed(Code),
}

impl Value {
    pub fn computed(code: impl Fn(&mut Machine) -> u64 + 'static) -> Value {
        Value::Computed(Box::new(code))
    }

    #[inline(always)]
    pub fn get(&self, machine: &mut Machine) -> u64 {
        match self {
            Value::Constant(value) => *value,
            Value::Slot(slot, at) => machine.read_slot(*slot, *at),
            Value::Computed(code) => code(machine),
        }
    }

    fn into_code(self) -> Code {
        if let Value::Computed(code) = self {
            code
        } else {
            Box::new(move |machine| self.get(machine))
        }
    }
}

enum Place {
    Slot(usize),
    /// At a constant distance from an address.
    Memory(Value, u64),
}

pub struct Translator<'a> {
    pub id: SymbolId,
    pub function: &'a Function,
    pub is_variadic: bool,
    /// Indexed by symbol.
    pub addresses: &'a [Address],
    pub shapes: &'a mut Shapes,
}

fn width(ty: &Type) -> Width {
    Width::of(ty.scalar().expect("stage0 allows only a scalar here"))
}

#[inline(always)]
fn load(memory: &Memory, address: Address, width: Width) -> Result<u64, Fault> {
    match width.integer {
        Integer::Bool | Integer::UnsignedChar => memory.load::<1>(address),
        Integer::Char | Integer::SignedChar => {
            memory.load::<1>(address).map(|value| value as i8 as u64)
        }
        Integer::Short => memory.load::<2>(address).map(|value| value as i16 as u64),
        Integer::UnsignedShort => memory.load::<2>(address),
        Integer::Int => memory.load::<4>(address).map(|value| value as i32 as u64),
        Integer::UnsignedInt => memory.load::<4>(address),
        _ => memory.load::<8>(address),
    }
}

/// Stores a scalar, or copies the structure that `value` points to.
#[inline(always)]
fn store(
    memory: &mut Memory,
    address: Address,
    kind: (usize, bool),
    value: u64,
) -> Result<(), Fault> {
    match kind {
        (size, true) => memory.copy(address, value, size),
        (1, _) => memory.store(address, 1, value),
        (2, _) => memory.store(address, 2, value),
        (4, _) => memory.store(address, 4, value),
        _ => memory.store(address, 8, value),
    }
}

/// Returns the length of the array that `pointer` has just decayed from. An array of one element
/// is let off, as it is the old way to end a structure with any number of them.
fn array_length(pointer: &Expression) -> Option<u64> {
    let Operation::Address(place) = &pointer.operation else { return None };
    let TypeKind::Array(element, Some(length @ 2..)) = &place.ty.kind else { return None };
    (pointer.ty.pointee()?.size() == element.size()).then_some(*length as u64)
}

impl Translator<'_> {
    /// Translates an expression whose value is not used, and so may be missing or unset.
    pub fn effect(&mut self, expression: &Expression) -> Code {
        match &expression.operation {
            Operation::Convert(operand) if expression.ty.is_void() => self.effect(operand),
            Operation::Load(place) if self.is_in_slot(place) => Box::new(|_| 0),
            Operation::Call { callee, arguments, result } => {
                self.call(callee, arguments, *result, expression.position)
            }
            Operation::Comma(left, right) => {
                let (left, right) = (self.effect(left), self.effect(right));
                Box::new(move |machine| (left(machine), right(machine)).1)
            }
            Operation::Conditional { condition, then, otherwise } => {
                let (condition, then, otherwise) =
                    (self.value(condition), self.effect(then), self.effect(otherwise));
                Box::new(move |machine| {
                    if condition.get(machine) != 0 { then(machine) } else { otherwise(machine) }
                })
            }
            Operation::Assign { place, value } => match &value.operation {
                Operation::Load(from) if value.ty.size() == 1 && value.ty.scalar().is_some() => {
                    self.copy_byte(place, from)
                }
                _ => self.assign(place, value, expression.position).into_code(),
            },
            _ => self.value(expression).into_code(),
        }
    }

    pub fn value(&mut self, expression: &Expression) -> Value {
        use Operation::*;
        let (ty, at) = (&expression.ty, expression.position);
        match &expression.operation {
            Convert(_) | Call { .. } | Comma(..) | Conditional { .. } if ty.is_void() => {
                Value::Computed(self.effect(expression))
            }
            Local(_) | Global(_) | Dereference(_) | Member(..) | Initialize(..) => {
                self.address(expression)
            }
            Constant(value) => Value::Constant(*value as u64),
            Load(place) if ty.record().is_some() => self.address(place),
            Load(place) => self.load(place),
            Address(place) => self.address(place),
            Convert(operand) => self.convert(operand, ty),
            Arithmetic(operator, left, right) => self.arithmetic(*operator, left, right, at),
            Compare(operator, left, right) => self.compare(*operator, left, right, at),
            Logical(operator, left, right) => {
                let (decider, left, right) =
                    (operator.decider(), self.value(left), self.value(right));
                Value::computed(move |machine| {
                    u64::from(if (left.get(machine) != 0) == decider {
                        decider
                    } else {
                        right.get(machine) != 0
                    })
                })
            }
            Offset { pointer, index, stride } => self.offset(pointer, index, *stride, false, at),
            Distance { left, right, stride } => self.distance(left, right, *stride, at),
            Conditional { condition, then, otherwise } => {
                let (condition, then, otherwise) =
                    (self.value(condition), self.value(then), self.value(otherwise));
                Value::computed(move |machine| {
                    if condition.get(machine) != 0 {
                        then.get(machine)
                    } else {
                        otherwise.get(machine)
                    }
                })
            }
            Comma(left, right) => {
                let (left, right) = (self.effect(left), self.value(right));
                Value::computed(move |machine| (left(machine), right.get(machine)).1)
            }
            Assign { place, value } => self.assign(place, value, at),
            Update { place, change, operand, is_postfix } => {
                self.update(place, *change, operand, *is_postfix, at)
            }
            Call { callee, arguments, result } => {
                let call = self.call(callee, arguments, *result, at);
                Value::computed(move |machine| match call(machine) {
                    value if value == machine.unset => machine.stop(
                        at,
                        "use of an unset value: the function ended without returning one",
                    ),
                    value => value,
                })
            }
            VariadicArguments => Value::Slot(self.function.locals.len(), at),
        }
    }

    fn is_in_slot(&self, place: &Expression) -> bool {
        matches!(place.operation, Operation::Local(local) if !self.function.locals[local].is_in_memory)
    }

    fn local_address(&self, local: LocalId, at: Position) -> Value {
        let (id, size) = (self.id, self.function.locals[local].ty.size());
        Value::computed(move |machine| machine.local_address(id, local, size, at))
    }

    fn place(&mut self, place: &Expression) -> Place {
        let address = match &place.operation {
            Operation::Local(local) if self.is_in_slot(place) => return Place::Slot(*local),
            Operation::Member(whole, offset) => {
                let (address, distance) = self.memory_place(whole);
                return Place::Memory(address, distance + *offset as u64);
            }
            Operation::Local(local) => self.local_address(*local, place.position),
            Operation::Global(symbol) => Value::Constant(self.addresses[*symbol]),
            Operation::Initialize(local, values) => self.initialize(*local, values, place.position),
            Operation::Dereference(pointer) => match &pointer.operation {
                Operation::Offset { pointer, index, stride } => {
                    self.offset(pointer, index, *stride, true, place.position)
                }
                _ => self.value(pointer),
            },
            _ => self.value(place),
        };
        Place::Memory(address, 0)
    }

    fn memory_place(&mut self, place: &Expression) -> (Value, u64) {
        match self.place(place) {
            Place::Memory(address, distance) => (address, distance),
            Place::Slot(_) => unreachable!("a local whose address is needed is in memory"),
        }
    }

    fn address(&mut self, place: &Expression) -> Value {
        match self.memory_place(place) {
            (address, 0) => address,
            (address, distance) => {
                Value::computed(move |machine| address.get(machine).wrapping_add(distance))
            }
        }
    }

    fn load(&mut self, place: &Expression) -> Value {
        let (width, at) = (width(&place.ty), place.position);
        match self.place(place) {
            Place::Slot(slot) => Value::Slot(slot, at),
            Place::Memory(address, distance) => Value::computed(move |machine| {
                let address = address.get(machine).wrapping_add(distance);
                machine.access(at, |memory| load(memory, address, width))
            }),
        }
    }

    fn assign(&mut self, place: &Expression, value: &Expression, at: Position) -> Value {
        let (kind, value) = (size_and_kind(&place.ty), self.value(value));
        match self.place(place) {
            Place::Slot(slot) => Value::computed(move |machine| {
                let value = value.get(machine);
                *machine.slot(slot) = value;
                value
            }),
            Place::Memory(address, distance) => Value::computed(move |machine| {
                let (address, value) =
                    (address.get(machine).wrapping_add(distance), value.get(machine));
                machine.access(at, |memory| store(memory, address, kind, value));
                value
            }),
        }
    }

    /// C lets any object be copied as characters, so an unset byte may be moved, and stays unset.
    fn copy_byte(&mut self, to: &Expression, from: &Expression) -> Code {
        let (width, to_at, from_at) = (width(&from.ty), to.position, from.position);
        let (to, from) = (self.place(to), self.place(from));
        Box::new(move |machine| {
            let byte = match &from {
                Place::Slot(slot) => *machine.slot(*slot),
                Place::Memory(address, distance) => {
                    let (address, unset) =
                        (address.get(machine).wrapping_add(*distance), machine.unset);
                    machine.access(from_at, |memory| match load(memory, address, width) {
                        Err(fault)
                            if matches!(memory.cause(&fault), Cause::Unset)
                                && width.integer != Integer::Bool =>
                        {
                            Ok(unset)
                        }
                        result => result,
                    })
                }
            };
            match &to {
                Place::Slot(slot) => *machine.slot(*slot) = byte,
                Place::Memory(address, distance) => {
                    let (address, is_set) =
                        (address.get(machine).wrapping_add(*distance), byte != machine.unset);
                    machine.access(to_at, |memory| {
                        if is_set {
                            memory.store(address, 1, byte)
                        } else {
                            memory.unset_byte(address)
                        }
                    });
                }
            }
            0
        })
    }

    fn update(
        &mut self,
        place: &Expression,
        change: Change,
        operand: &Expression,
        is_postfix: bool,
        at: Position,
    ) -> Value {
        let (own, kind, operand) =
            (width(&place.ty), size_and_kind(&place.ty), self.value(operand));
        let common =
            if let Change::Arithmetic(_, integer) = change { Width::of(integer) } else { own };
        let changed = move |machine: &Machine, old, operand| match change {
            Change::Arithmetic(operator, _) => {
                own.convert(machine.arithmetic(operator, common, common.convert(old), operand, at))
            }
            Change::Offset(stride) => machine.moved(old, operand, stride, at),
        };
        match self.place(place) {
            Place::Slot(slot) => Value::computed(move |machine| {
                let (operand, old) = (operand.get(machine), machine.read_slot(slot, at));
                *machine.slot(slot) = changed(machine, old, operand);
                if is_postfix { old } else { *machine.slot(slot) }
            }),
            Place::Memory(address, distance) => Value::computed(move |machine| {
                let (address, operand) =
                    (address.get(machine).wrapping_add(distance), operand.get(machine));
                let old = machine.access(at, |memory| load(memory, address, own));
                let new = changed(machine, old, operand);
                machine.access(at, |memory| store(memory, address, kind, new));
                if is_postfix { old } else { new }
            }),
        }
    }

    fn initialize(
        &mut self,
        local: LocalId,
        values: &[(usize, Expression)],
        at: Position,
    ) -> Value {
        let ends = values.iter().map(|(offset, value)| offset + value.ty.size());
        let starts =
            values.iter().map(|(offset, _)| *offset).chain([self.function.locals[local].ty.size()]);
        let gaps: Vec<_> =
            [0].into_iter().chain(ends).zip(starts).filter(|(start, end)| start < end).collect();
        let part = |(offset, value): &(usize, Expression)| {
            (*offset as u64, size_and_kind(&value.ty), self.value(value))
        };
        let (parts, object): (Vec<_>, _) =
            (values.iter().map(part).collect(), self.local_address(local, at));
        Value::computed(move |machine| {
            let object = object.get(machine);
            for (offset, kind, value) in &parts {
                let value = value.get(machine);
                machine.access(at, |memory| store(memory, object + offset, *kind, value));
            }
            for &(start, end) in &gaps {
                machine.access(at, |memory| {
                    memory.bytes_to_set(object + start as u64, end - start).map(|gap| gap.fill(0))
                });
            }
            object
        })
    }

    fn convert(&mut self, operand: &Expression, ty: &Type) -> Value {
        let (from, to, operand) = (width(&operand.ty).integer, width(ty), self.value(operand));
        let widens = from.size() < ty.size() && (to.integer.is_signed() || !from.is_signed());
        if widens || to.integer.bits() == u64::BITS {
            operand
        } else {
            Value::computed(move |machine| to.convert(operand.get(machine)))
        }
    }

    fn arithmetic(
        &mut self,
        operator: Arithmetic,
        left: &Expression,
        right: &Expression,
        at: Position,
    ) -> Value {
        let (width, left, right) = (width(&left.ty), self.value(left), self.value(right));
        Value::computed(move |machine| {
            let (left, right) = (left.get(machine), right.get(machine));
            machine.arithmetic(operator, width, left, right, at)
        })
    }

    fn compare(
        &mut self,
        operator: Comparison,
        left: &Expression,
        right: &Expression,
        at: Position,
    ) -> Value {
        let orders_pointers = left.ty.pointee().is_some() && !operator.is_equality();
        let bias = u64::from(width(&left.ty).integer.is_signed()) << (u64::BITS - 1);
        let (accepted, left, right) =
            (accepted_orders(operator), self.value(left), self.value(right));
        Value::computed(move |machine| {
            let (left, right) = (left.get(machine), right.get(machine));
            if orders_pointers {
                machine.check_related(left, right, "comparison", at);
            }
            u64::from(accepted[((left ^ bias).cmp(&(right ^ bias)) as isize + 1) as usize])
        })
    }

    /// An index into an array is also held to that array, which may be part of a larger object.
    fn offset(
        &mut self,
        pointer: &Expression,
        index: &Expression,
        stride: i64,
        is_accessed: bool,
        at: Position,
    ) -> Value {
        let length = array_length(pointer).filter(|_| stride > 0);
        let (pointer, index) = (self.value(pointer), self.value(index));
        Value::computed(move |machine| {
            let (pointer, index) = (pointer.get(machine), index.get(machine));
            if let Some(length) = length.filter(|&length| index > length - u64::from(is_accessed)) {
                machine.stop_bad_index(at, pointer, index as i64, length);
            }
            machine.moved(pointer, index, stride, at)
        })
    }

    fn distance(
        &mut self,
        left: &Expression,
        right: &Expression,
        stride: i64,
        at: Position,
    ) -> Value {
        let (left, right) = (self.value(left), self.value(right));
        Value::computed(move |machine| {
            let (left, right) = (left.get(machine), right.get(machine));
            machine.check_related(left, right, "subtraction", at);
            (left.wrapping_sub(right) as i64 / stride) as u64
        })
    }

    /// The code yields the machine's `unset` if the function returns nothing.
    fn call(
        &mut self,
        callee: &Expression,
        arguments: &[Expression],
        result: Option<LocalId>,
        at: Position,
    ) -> Code {
        let signature =
            callee.ty.pointee().and_then(Type::signature).expect("the callee is a function");
        let unnamed = arguments[signature.parameters.len()..]
            .iter()
            .map(|argument| size_and_kind(&argument.ty));
        let unnamed: Option<Vec<_>> = signature.is_variadic.then(|| unnamed.collect());
        let arguments: Vec<_> = arguments
            .iter()
            .map(|argument| (self.value(argument), size_and_kind(&argument.ty)))
            .collect();
        let result = result.map(|local| (self.local_address(local, at), signature.result.size()));
        let (shape, callee) = (self.shapes.of(signature), self.value(callee));
        Box::new(move |machine| {
            let (pointer, base) = (callee.get(machine), machine.top());
            let function = machine.callee(pointer, shape, at);
            for (slot, (argument, (size, is_record))) in arguments.iter().enumerate() {
                let value = argument.get(machine);
                let value = if *is_record {
                    copy_argument(machine, value, *size, Origin::Local(function, slot), at)
                } else {
                    value
                };
                machine.push(value);
            }
            unnamed.iter().for_each(|unnamed| machine.pack_variadic(unnamed, at));
            let result = result.as_ref().map(|(address, size)| (address.get(machine), *size));
            let value = machine.call(function, base, at, result);
            result.filter(|_| value != machine.unset).map_or(value, |(address, _)| address)
        })
    }
}

fn copy_argument(
    machine: &mut Machine,
    value: Address,
    size: usize,
    origin: Origin,
    at: Position,
) -> Address {
    let copy = machine.allocate(size, origin, at);
    machine.access(at, |memory| memory.copy(copy, value, size));
    copy
}
