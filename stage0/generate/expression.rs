//! Code for expressions.
//!
//! A value is worked out in `rax`, extended to 64 bits as its type demands; that of a structure is
//! its address. A second operand goes in `rcx`. While a second operand is worked out the first
//! waits on the stack, unless the second is a *chain* such as `a->b.c`, which needs one register.

use super::Generator;
use super::x86::{Base, Binary, Condition, Operand, Register, Register::*, Shift, Source, Target};
use crate::tree::{
    Arithmetic, Change, Comparison, Expression, Integer, LocalId, Operation, Type, WORD,
};

/// Longer blocks are copied or cleared by a string instruction, which is slow to start.
const LONGEST_UNROLLED: usize = 16 * WORD;

fn is_chain(expression: &Expression) -> bool {
    use Operation::*;
    match &expression.operation {
        Constant(_) | Local(_) | Global(_) => true,
        Load(inner) | Address(inner) | Convert(inner) | Dereference(inner) | Member(inner, _) => {
            is_chain(inner)
        }
        _ => false,
    }
}

fn scalar(expression: &Expression) -> Integer {
    expression.ty.scalar().expect("the checker allows only a scalar here")
}

/// Cuts `size` bytes into pieces that fit a register, as offsets with the type of each.
fn pieces(size: usize) -> impl Iterator<Item = (usize, Integer)> {
    let mut done = 0;
    std::iter::from_fn(move || {
        let widths = [Integer::Long, Integer::Int, Integer::Short, Integer::Char];
        let piece = widths.into_iter().find(|piece| done + piece.size() <= size)?;
        done += piece.size();
        Some((done - piece.size(), piece))
    })
}

impl Generator<'_> {
    /// Evaluates into `to`, which must be `rax` unless the expression is a chain.
    pub(super) fn value(&mut self, to: Register, expression: &Expression) {
        use Operation::*;
        match &expression.operation {
            Local(_) | Global(_) | Dereference(_) | Member(..) | Initialize(..) => {
                self.address(to, expression)
            }
            Address(place) => self.address(to, place),
            Constant(value) => self.assembler.set(to, *value),
            Load(place) if expression.ty.record().is_some() => self.address(to, place),
            Load(place) => {
                let from = self.place(to, place);
                self.assembler.load(to, from, scalar(expression));
            }
            Convert(operand) => {
                self.value(to, operand);
                expression
                    .ty
                    .scalar()
                    .inspect(|&integer| self.convert(to, scalar(operand), integer));
            }
            Arithmetic(operator, left, right) => {
                let source = self.pair(left, right);
                self.arithmetic(*operator, scalar(expression), source);
            }
            Compare(operator, left, right) => {
                let condition = self.compare(*operator, left, right);
                self.assembler.set_if(condition, Rax);
            }
            Logical(..) => self
                .choose(expression, |generator, truth| generator.assembler.set(Rax, truth.into())),
            Conditional { condition, then, otherwise } => {
                self.choose(condition, |generator, truth| {
                    generator.value(Rax, if truth { then } else { otherwise })
                });
            }
            Offset { pointer, index, stride } => {
                let source = self.pair(pointer, index);
                self.offset(source, *stride);
            }
            Distance { left, right, stride } => self.distance(left, right, *stride),
            Comma(left, right) => {
                [left, right].into_iter().for_each(|operand| self.value(Rax, operand))
            }
            Assign { place, value } => self.assign(place, value),
            Update { place, change, operand, is_postfix } => {
                self.update(place, *change, operand, *is_postfix)
            }
            Call { callee, arguments, result } => self.call(callee, arguments, *result),
            VariadicArguments => self
                .assembler
                .load_address(Rax, self.frame.arguments[self.function.parameter_count]),
        }
    }

    fn address(&mut self, to: Register, place: &Expression) {
        let memory = self.place(to, place);
        self.assembler.load_address(to, memory);
    }

    /// Finds a place, or the bytes of a structure value, with the help of `scratch`.
    fn place(&mut self, scratch: Register, place: &Expression) -> Operand {
        match &place.operation {
            Operation::Local(local) => self.frame.homes[*local],
            Operation::Global(symbol) => Operand::Memory(Base::Symbol(*symbol), 0),
            Operation::Member(whole, offset) => self.place(scratch, whole).plus(*offset),
            Operation::Initialize(local, values) => self.initialize(*local, values),
            Operation::Dereference(pointer) => Operand::at(self.register(scratch, pointer), 0),
            _ => Operand::at(self.register(scratch, place), 0),
        }
    }

    /// Returns a register that has the value: its own if it is such a variable, or else `scratch`.
    fn register(&mut self, scratch: Register, expression: &Expression) -> Register {
        if let Operation::Load(place) = &expression.operation
            && let Operation::Local(local) = place.operation
            && let Operand::Register(home) = self.frame.homes[local]
        {
            return home;
        }
        self.value(scratch, expression);
        scratch
    }

    pub(super) fn constant(&mut self, value: i64) -> Source {
        i32::try_from(value).map(Source::Immediate).unwrap_or_else(|_| {
            self.assembler.set(Rcx, value);
            Source::Register(Rcx)
        })
    }

    /// Evaluates a second operand and leaves `rax` as it is.
    fn second(&mut self, operand: &Expression) -> Source {
        if let Some(value) = operand.constant() {
            return self.constant(value);
        } else if is_chain(operand) {
            return Source::Register(self.register(Rcx, operand));
        }
        self.assembler.push(Rax);
        self.value(Rax, operand);
        self.assembler.copy(Rcx, Rax);
        self.assembler.pop(Rax);
        Source::Register(Rcx)
    }

    fn pair(&mut self, left: &Expression, right: &Expression) -> Source {
        self.value(Rax, left);
        self.second(right)
    }

    fn move_to_rcx(&mut self, source: Source) {
        match source {
            Source::Register(register) => self.assembler.copy(Rcx, register),
            Source::Immediate(value) => self.assembler.set(Rcx, value.into()),
        }
    }

    fn convert(&mut self, register: Register, from: Integer, to: Integer) {
        let keeps_value = from.size() < to.size() && (to.is_signed() || !from.is_signed());
        if to == Integer::Bool {
            self.assembler.test(register);
            self.assembler.set_if(Condition::NotEqual, register);
        } else if from != to && to.size() < WORD && !keeps_value {
            self.assembler.load(register, register, to);
        }
    }

    /// Applies an operator to `rax` and `source`. It spoils `rcx` and `rdx`.
    fn arithmetic(&mut self, operator: Arithmetic, integer: Integer, source: Source) {
        if operator.is_shift() || matches!(operator, Arithmetic::Divide | Arithmetic::Remainder) {
            self.move_to_rcx(source);
        }
        match operator {
            Arithmetic::Add => self.assembler.binary(Binary::Add, Rax, source),
            Arithmetic::Subtract => self.assembler.binary(Binary::Subtract, Rax, source),
            Arithmetic::And => self.assembler.binary(Binary::And, Rax, source),
            Arithmetic::Or => self.assembler.binary(Binary::Or, Rax, source),
            Arithmetic::Xor => self.assembler.binary(Binary::Xor, Rax, source),
            Arithmetic::Multiply => self.assembler.multiply(Rax, source),
            Arithmetic::ShiftLeft => self.assembler.shift(Shift::Left),
            Arithmetic::ShiftRight if integer.is_signed() => {
                self.assembler.shift(Shift::RightSigned)
            }
            Arithmetic::ShiftRight => self.assembler.shift(Shift::Right),
            Arithmetic::Divide => self.assembler.divide(integer.is_signed()),
            Arithmetic::Remainder => {
                self.assembler.divide(integer.is_signed());
                self.assembler.copy(Rax, Rdx);
            }
        }
        self.convert(Rax, Integer::Long, integer);
    }

    /// Adds `index` times `stride` to `rax`.
    fn offset(&mut self, index: Source, stride: i64) {
        let distance = match index {
            _ if stride == 1 => index,
            Source::Immediate(index) => self.constant(i64::from(index) * stride),
            Source::Register(_) => {
                self.move_to_rcx(index);
                self.assembler.multiply(Rcx, Source::Immediate(stride as i32));
                Source::Register(Rcx)
            }
        };
        self.assembler.binary(Binary::Add, Rax, distance);
    }

    fn distance(&mut self, left: &Expression, right: &Expression, stride: i64) {
        let source = self.pair(left, right);
        self.arithmetic(Arithmetic::Subtract, Integer::Long, source);
        if stride != 1 {
            self.arithmetic(Arithmetic::Divide, Integer::Long, Source::Immediate(stride as i32));
        }
    }

    fn compare(
        &mut self,
        operator: Comparison,
        left: &Expression,
        right: &Expression,
    ) -> Condition {
        let source = self.pair(left, right);
        self.assembler.binary(Binary::Compare, Rax, source);
        let (signed, unsigned) = match operator {
            Comparison::Equal => (Condition::Equal, Condition::Equal),
            Comparison::NotEqual => (Condition::NotEqual, Condition::NotEqual),
            Comparison::Less => (Condition::Less, Condition::Below),
            Comparison::LessEqual => (Condition::LessOrEqual, Condition::BelowOrEqual),
            Comparison::Greater => (Condition::Greater, Condition::Above),
            Comparison::GreaterEqual => (Condition::GreaterOrEqual, Condition::AboveOrEqual),
        };
        if scalar(left).is_signed() { signed } else { unsigned }
    }

    /// Jumps to `target` if the truth of `condition` equals `when`.
    pub(super) fn branch(&mut self, condition: &Expression, when: bool, target: Target) {
        match &condition.operation {
            Operation::Constant(value) if (*value != 0) == when => self.assembler.jump(target),
            Operation::Constant(_) => {}
            Operation::Compare(operator, left, right)
                if operator.is_equality() && right.constant() == Some(0) =>
            {
                self.branch(left, when == (*operator == Comparison::NotEqual), target);
            }
            Operation::Compare(operator, left, right) => {
                let condition = self.compare(*operator, left, right);
                self.assembler.jump_if(condition, when, target);
            }
            Operation::Logical(operator, left, right) => {
                let (decider, past) = (operator.decider(), self.assembler.new_target());
                self.branch(left, decider, if decider == when { target } else { past });
                self.branch(right, when, target);
                self.assembler.place(past);
            }
            _ => {
                let register = self.register(Rax, condition);
                self.assembler.test(register);
                self.assembler.jump_if(Condition::NotEqual, when, target);
            }
        }
    }

    /// Emits `arm` once for each truth of `condition`.
    fn choose(&mut self, condition: &Expression, arm: impl Fn(&mut Self, bool)) {
        let (otherwise, end) = (self.assembler.new_target(), self.assembler.new_target());
        self.branch(condition, false, otherwise);
        arm(self, true);
        self.assembler.jump(end);
        self.assembler.place(otherwise);
        arm(self, false);
        self.assembler.place(end);
    }

    /// Finds a place with the help of `rdi`, and leaves `rax` as it is.
    fn destination(&mut self, place: &Expression) -> Operand {
        if is_chain(place) {
            return self.place(Rdi, place);
        }
        self.assembler.push(Rax);
        let memory = self.place(Rax, place);
        self.assembler.load_address(Rdi, memory);
        self.assembler.pop(Rax);
        Operand::at(Rdi, 0)
    }

    fn assign(&mut self, place: &Expression, value: &Expression) {
        self.value(Rax, value);
        let to = self.destination(place);
        self.store(to, &place.ty);
    }

    /// Stores the value in `rax`, which stays there.
    fn store(&mut self, to: Operand, ty: &Type) {
        match to {
            Operand::Register(register) => self.assembler.copy(register, Rax),
            _ if ty.scalar().is_some() => self.assembler.store(to, Rax, ty.size()),
            _ if ty.size() > LONGEST_UNROLLED => {
                self.assembler.load_address(Rdi, to);
                self.assembler.copy(Rsi, Rax);
                self.assembler.set(Rcx, ty.size() as i64);
                self.assembler.repeat_move();
            }
            _ => pieces(ty.size()).for_each(|(offset, piece)| {
                self.assembler.load(Rcx, Operand::at(Rax, 0).plus(offset), piece);
                self.assembler.store(to.plus(offset), Rcx, piece.size());
            }),
        }
    }

    fn update(
        &mut self,
        place: &Expression,
        change: Change,
        operand: &Expression,
        is_postfix: bool,
    ) {
        let immediate = operand.constant().and_then(|value| i32::try_from(value).ok());
        if immediate.is_none() {
            self.value(Rax, operand);
        }
        let (home, own) = (self.destination(place), scalar(place));
        self.assembler.copy(Rcx, Rax);
        let source = immediate.map_or(Source::Register(Rcx), Source::Immediate);
        self.assembler.load(Rax, home, own);
        self.assembler.copy(if is_postfix { Rsi } else { Rax }, Rax);
        match change {
            Change::Offset(stride) => self.offset(source, stride),
            Change::Arithmetic(operator, integer) => {
                self.convert(Rax, own, integer);
                self.arithmetic(operator, integer, source);
                self.convert(Rax, integer, own);
            }
        }
        self.store(home, &place.ty);
        self.assembler.copy(Rax, if is_postfix { Rsi } else { Rax });
    }

    /// The gaps are cleared last, since a value may read what the object held the last time round.
    fn initialize(&mut self, local: LocalId, values: &[(usize, Expression)]) -> Operand {
        let home = self.frame.homes[local];
        for (offset, value) in values {
            self.value(Rax, value);
            self.store(home.plus(*offset), &value.ty);
        }
        self.assembler.set(Rax, 0);
        let mut done = 0;
        for (offset, value) in values {
            self.clear(home.plus(done), offset - done);
            done = offset + value.ty.size();
        }
        self.clear(home.plus(done), self.function.locals[local].ty.size() - done);
        home
    }

    /// Needs zero in `rax`.
    fn clear(&mut self, memory: Operand, size: usize) {
        if size > LONGEST_UNROLLED {
            self.assembler.load_address(Rdi, memory);
            self.assembler.set(Rcx, size as i64);
            return self.assembler.repeat_store();
        }
        pieces(size).for_each(|(offset, piece)| {
            self.assembler.store(memory.plus(offset), Rax, piece.size())
        });
    }

    fn call(&mut self, callee: &Expression, arguments: &[Expression], result: Option<LocalId>) {
        arguments.iter().rev().for_each(|argument| self.push_argument(argument));
        if let Operation::Address(place) = &callee.operation
            && let Operation::Global(function) = place.operation
        {
            self.assembler.call(function);
        } else {
            let pointer = self.register(Rax, callee);
            self.assembler.call_through(pointer);
        }
        if let Some(local) = result {
            self.store(self.frame.homes[local], &self.function.locals[local].ty);
            self.assembler.load_address(Rax, self.frame.homes[local]);
        }
        let size: usize = arguments.iter().map(|argument| argument.ty.argument_size()).sum();
        let source = self.constant(size as i64);
        self.assembler.binary(Binary::Add, Rsp, source);
    }

    fn push_argument(&mut self, argument: &Expression) {
        let register = self.register(Rax, argument);
        if argument.ty.scalar().is_some() {
            return self.assembler.push(register);
        }
        let size = Source::Immediate(argument.ty.argument_size() as i32);
        self.assembler.binary(Binary::Subtract, Rsp, size);
        self.store(Operand::at(Rsp, 0), &argument.ty);
    }
}
