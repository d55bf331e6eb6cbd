//! Code for expressions.
//!
//! A value is worked out in `rax`, extended to 64 bits as its type demands; that of a structure is
//! its address. A second operand goes in `rcx`, and meanwhile the first waits on the stack.

use super::Generator;
use super::x86::{self, *};
use crate::tree::{Arithmetic, Change, Comparison, Expression, Integer, Label, Operation};
use crate::tree::{LocalId, Type, WORD};

/// Longer structures are copied by a string instruction, which is slow to start.
const LONGEST_UNROLLED: usize = 16 * WORD;

fn scalar(expression: &Expression) -> Integer {
    expression.ty.scalar().expect("the checker allows only a scalar here")
}

impl Generator<'_> {
    pub(super) fn value(&mut self, expression: &Expression) {
        use Operation::*;
        match &expression.operation {
            Local(_) | Global(_) | Dereference(_) | Member(..) | Initialize(..) => {
                self.read(expression, None)
            }
            Address(place) => self.read(place, None),
            Load(place) => self.read(place, expression.ty.scalar()),
            Constant(value) => self.code.set(RAX, *value),
            Convert(operand) => {
                self.value(operand);
                expression.ty.scalar().inspect(|&integer| self.code.convert(integer));
            }
            Arithmetic(operator, left, right) => {
                self.pair(left, right);
                self.change(Change::Arithmetic(*operator, scalar(expression)));
            }
            Compare(operator, left, right) => {
                let condition = self.compare(*operator, left, right);
                self.code.set_if(condition);
            }
            Logical(..) => self.choose(expression, |this, truth| this.code.set(RAX, truth.into())),
            Conditional { condition, then, otherwise } => self
                .choose(condition, |this, holds| this.value(if holds { then } else { otherwise })),
            Offset { pointer, index, stride } => {
                self.pair(pointer, index);
                self.change(Change::Offset(*stride));
            }
            Distance { left, right, stride } => self.distance(left, right, *stride),
            Comma(left, right) => [left, right].into_iter().for_each(|operand| self.value(operand)),
            Assign { place, value } => {
                self.value(value);
                let to = self.destination(place);
                self.store(to, &place.ty);
            }
            Update { place, change, operand, is_postfix } => {
                self.update(place, *change, operand, *is_postfix)
            }
            Call { callee, arguments, result } => self.call(callee, arguments, *result),
            VariadicArguments => self.code.load_address(RAX, self.homes[self.homes.len() - 1]),
        }
    }

    /// Reads a place as an `integer`, or else takes its address.
    fn read(&mut self, place: &Expression, integer: Option<Integer>) {
        match (self.place(place), integer) {
            (memory, Some(integer)) => self.code.load(RAX, memory, integer),
            (memory, None) => self.code.load_address(RAX, memory),
        }
    }

    /// Finds a place, or the bytes of a structure value, with the help of `rax`.
    fn place(&mut self, place: &Expression) -> Memory {
        match &place.operation {
            Operation::Local(local) => return self.homes[*local],
            Operation::Member(whole, offset) => return self.place(whole).plus(*offset),
            Operation::Initialize(local, values) => return self.initialize(*local, values),
            Operation::Global(symbol) => {
                let field = self.code.emit_with(SET_ADDRESS, 0);
                self.code.references.push((field, *symbol));
            }
            Operation::Dereference(pointer) => self.value(pointer),
            _ => self.value(place),
        }
        Memory(RAX, 0)
    }

    /// Finds a place with the help of `rdi`, and leaves `rax` as it is.
    fn destination(&mut self, place: &Expression) -> Memory {
        self.code.emit(PUSH);
        let memory = self.place(place);
        self.code.load_address(RDI, memory);
        self.code.emit(POP);
        Memory(RDI, 0)
    }

    fn pair(&mut self, left: &Expression, right: &Expression) {
        self.value(left);
        if let Some(value) = right.constant() {
            return self.code.set(RCX, value);
        }
        self.code.emit(PUSH);
        self.value(right);
        self.code.emit(&[SAVE_SECOND, POP].concat());
    }

    /// Changes `rax` by `rcx`.
    fn change(&mut self, change: Change) {
        match change {
            Change::Arithmetic(operator, integer) => {
                self.code.emit(arithmetic(operator, integer.is_signed()));
                self.code.convert(integer);
            }
            Change::Offset(stride) => {
                self.code.emit_with(SCALE_SECOND, stride as isize);
                self.code.emit(arithmetic(Arithmetic::Add, true));
            }
        }
    }

    fn distance(&mut self, left: &Expression, right: &Expression, stride: i64) {
        self.pair(left, right);
        self.code.emit(arithmetic(Arithmetic::Subtract, true));
        self.code.set(RCX, stride);
        self.code.emit(arithmetic(Arithmetic::Divide, true));
    }

    fn compare(&mut self, operator: Comparison, left: &Expression, right: &Expression) -> u8 {
        self.pair(left, right);
        self.code.emit(COMPARE);
        condition(operator, scalar(left).is_signed())
    }

    /// Jumps to `target` if the truth of `condition` equals `when`.
    pub(super) fn branch(&mut self, condition: &Expression, when: bool, target: Label) {
        if let Operation::Logical(operator, left, right) = &condition.operation {
            let (decider, past) = (operator.decider(), self.new_label());
            self.branch(left, decider, if decider == when { target } else { past });
            self.branch(right, when, target);
            return self.place_label(past);
        }
        self.value(condition);
        self.code.emit(TEST);
        self.jump(&jump_if(x86::condition(Comparison::NotEqual, false), when), target);
    }

    /// Emits `arm` once for each truth of `condition`.
    fn choose(&mut self, condition: &Expression, arm: impl Fn(&mut Self, bool)) {
        let (otherwise, end) = (self.new_label(), self.new_label());
        self.branch(condition, false, otherwise);
        arm(self, true);
        self.jump(JUMP, end);
        self.place_label(otherwise);
        arm(self, false);
        self.place_label(end);
    }

    /// Stores the value in `rax`, which stays there.
    fn store(&mut self, to: Memory, ty: &Type) {
        if ty.scalar().is_some() {
            self.code.store(to, RAX, ty.size());
        } else if ty.size() > LONGEST_UNROLLED || !ty.size().is_multiple_of(WORD) {
            self.code.load_address(RDI, to);
            self.code.set(RCX, ty.size() as i64);
            self.code.emit(COPY_BYTES);
        } else {
            for offset in (0..ty.size()).step_by(WORD) {
                self.code.load(RCX, Memory(RAX, 0).plus(offset), Integer::Long);
                self.code.store(to.plus(offset), RCX, WORD);
            }
        }
    }

    fn update(&mut self, place: &Expression, change: Change, by: &Expression, is_postfix: bool) {
        self.value(by);
        let (home, own) = (self.destination(place), scalar(place));
        self.code.emit(SAVE_SECOND);
        self.code.load(RAX, home, own);
        self.code.emit(if is_postfix { PUSH } else { &[] });
        if let Change::Arithmetic(_, integer) = change {
            self.code.convert(integer);
        }
        self.change(change);
        self.code.convert(own);
        self.store(home, &place.ty);
        self.code.emit(if is_postfix { POP } else { &[] });
    }

    /// The gaps are cleared last, since a value may read what the object held the last time.
    fn initialize(&mut self, local: LocalId, values: &[(usize, Expression)]) -> Memory {
        let (home, mut gaps, mut done) = (self.homes[local], Vec::new(), 0);
        for (offset, value) in values {
            self.value(value);
            self.store(home.plus(*offset), &value.ty);
            gaps.push(done..*offset);
            done = offset + value.ty.size();
        }
        gaps.push(done..self.function.locals[local].ty.size());
        for gap in gaps.into_iter().filter(|gap| !gap.is_empty()) {
            self.code.load_address(RDI, home.plus(gap.start));
            self.code.set(RCX, gap.len() as i64);
            self.code.emit(CLEAR_BYTES);
        }
        home
    }

    fn call(&mut self, callee: &Expression, arguments: &[Expression], result: Option<LocalId>) {
        arguments.iter().rev().for_each(|argument| self.push_argument(argument));
        self.value(callee);
        self.code.emit(CALL_POINTER);
        if let Some(local) = result {
            self.store(self.homes[local], &self.function.locals[local].ty);
            self.code.load_address(RAX, self.homes[local]);
        }
        let size: usize = arguments.iter().map(|argument| argument.ty.argument_size()).sum();
        self.code.emit_with(GROW_STACK, -(size as isize));
    }

    fn push_argument(&mut self, argument: &Expression) {
        self.value(argument);
        if argument.ty.scalar().is_some() {
            return self.code.emit(PUSH);
        }
        self.code.emit_with(GROW_STACK, argument.ty.argument_size() as isize);
        self.code.emit(POINT_AT_STACK);
        self.store(Memory(RDI, 0), &argument.ty);
    }
}
