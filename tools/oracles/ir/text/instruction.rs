//! Reads an instruction, from its opcode to its last operand.

use super::function::FunctionReader;
use super::line::Result;
use super::{Access, Atomic, Binary, Condition, Edge, Operand, Operation, Unary};

pub const BINARY: [(&str, Binary); 16] = [
    ("add", Binary::Add),
    ("subtract", Binary::Subtract),
    ("multiply", Binary::Multiply),
    ("divide", Binary::Divide),
    ("divide_unsigned", Binary::DivideUnsigned),
    ("remainder", Binary::Remainder),
    ("remainder_unsigned", Binary::RemainderUnsigned),
    ("multiply_high", Binary::MultiplyHigh),
    ("multiply_high_unsigned", Binary::MultiplyHighUnsigned),
    ("and", Binary::And),
    ("or", Binary::Or),
    ("xor", Binary::Xor),
    ("shift_left", Binary::ShiftLeft),
    ("shift_right", Binary::ShiftRight),
    ("shift_right_unsigned", Binary::ShiftRightUnsigned),
    ("rotate_left", Binary::RotateLeft),
];

/// Every result is cut to its type, which makes a copy of `truncate` and of `reinterpret`.
pub const UNARY: [(&str, Unary); 13] = [
    ("copy", Unary::Copy),
    ("truncate", Unary::Copy),
    ("reinterpret", Unary::Copy),
    ("negate", Unary::Negate),
    ("not", Unary::Not),
    ("byte_swap", Unary::ByteSwap),
    ("leading_zeros", Unary::LeadingZeros),
    ("trailing_zeros", Unary::TrailingZeros),
    ("absolute", Unary::Absolute),
    ("square_root", Unary::SquareRoot),
    ("integer_to_float", Unary::IntegerToFloat),
    ("float_to_integer", Unary::FloatToInteger),
    ("resize_float", Unary::ResizeFloat),
];

const ACCESSES: [(&str, Access); 9] = [
    ("i8", Access::I8),
    ("u8", Access::U8),
    ("i16", Access::I16),
    ("u16", Access::U16),
    ("i32", Access::I32),
    ("u32", Access::U32),
    ("i64", Access::I64),
    ("f32", Access::F32),
    ("f64", Access::F64),
];

/// Each with the orders that satisfy it, and a `u` if it is unsigned.
const CONDITIONS: [(&str, &str); 10] = [
    ("equal", "="),
    ("not_equal", "<>"),
    ("less", "<"),
    ("less_equal", "<="),
    ("greater", ">"),
    ("greater_equal", ">="),
    ("below", "u<"),
    ("below_equal", "u<="),
    ("above", "u>"),
    ("above_equal", "u>="),
];

impl FunctionReader<'_, '_> {
    pub fn operation(&mut self) -> Result<Operation> {
        use Operation::*;
        if let Some(operator) = self.reader.line.choice(&BINARY) {
            return Ok(Binary(operator, self.operand()?, self.next_operand()?));
        } else if let Some(operator) = self.reader.line.choice(&UNARY) {
            return self.typed_operand().map(|(operand, ty)| Unary(operator, ty, operand));
        }
        Ok(match self.reader.line.word() {
            "parameter" => self.parameter()?,
            "compare" => {
                let (condition, (left, ty)) = (self.condition()?, self.typed_operand()?);
                Compare(condition, ty, left, self.next_operand()?)
            }
            "select" => Select(self.operand()?, self.next_operand()?, self.next_operand()?),
            "extend" => Extend(self.access()?, self.operand()?),
            "load" | "atomic_load" => {
                Load { access: self.access()?, address: self.operand()?, offset: self.offset()? }
            }
            "store" if self.reader.line.accept(".vector") => self.vector_store()?,
            "store" | "atomic_store" => Store {
                access: self.access()?,
                address: self.operand()?,
                value: self.next_operand()?,
                offset: self.offset()?,
            },
            "copy_memory" => CopyMemory {
                to: self.operand()?,
                from: self.next_operand()?,
                size: self.reader.line.size_after("size")?,
            },
            "clear_memory" => {
                ClearMemory { address: self.operand()?, size: self.reader.line.size_after("size")? }
            }
            "thread_address" => {
                self.typed_operand().map(|(symbol, ty)| Unary(super::Unary::Copy, ty, symbol))?
            }
            "atomic_exchange" => self.atomic(|_| Ok(super::Atomic::Exchange))?,
            "atomic_add" => self.atomic(|_| Ok(super::Atomic::Add))?,
            "atomic_compare_exchange" => {
                self.atomic(|reader| reader.next_operand().map(super::Atomic::CompareExchange))?
            }
            "fence" if self.reader.version == 1 => self.reader.line.integer().map(|_| Fence)?,
            "fence" => Fence,
            "prefetch" => self.operand().map(|_| Fence)?,
            "long_double_add" => self.long_double_binary(super::Binary::Add)?,
            "long_double_subtract" => self.long_double_binary(super::Binary::Subtract)?,
            "long_double_multiply" => self.long_double_binary(super::Binary::Multiply)?,
            "long_double_divide" => self.long_double_binary(super::Binary::Divide)?,
            "long_double_compare" => {
                LongDoubleCompare(self.condition()?, self.operand()?, self.next_operand()?)
            }
            "to_long_double" => ToLongDouble(self.access()?, self.operand()?, self.next_operand()?),
            "from_long_double" => {
                FromLongDouble(self.access()?, self.operand()?, self.next_operand()?)
            }
            "take_long_double" => {
                TakeLongDouble(self.operand()?, self.reader.line.size_after("size")?)
            }
            "give_long_double" => {
                let address = self.operand()?;
                self.reader.line.size_after("size").map(|_| GiveLongDouble(address))?
            }
            old if old.starts_with("extended_") && self.reader.version == 1 => {
                self.stack_operation(&old["extended_".len()..])?
            }
            "call" => self.call()?,
            "second_result" => self.later_result(1)?,
            "third_result" => self.later_result(2)?,
            "fourth_result" => self.later_result(3)?,
            "va_start" => VaStart(self.operand()?),
            "allocate" => Allocate(self.operand()?),
            "save_stack" => SaveStack,
            "restore_stack" => RestoreStack(self.operand()?),
            "frame_address" => FrameAddress,
            "assembly" | "assembly_result" => {
                self.reader.line.skip_rest();
                Assembly
            }
            "trap" => Trap,
            "lifetime_start" | "lifetime_end" => {
                let (offset, size) = self.named_slot()?;
                Lifetime { address: Operand::Slot(offset as i64), size }
            }
            opcode @ ("reduce_add" | "reduce_and" | "reduce_or" | "reduce_xor"
            | "reduce_extreme") => self.reduction(opcode)?,
            opcode => self.terminator(opcode)?,
        })
    }

    fn terminator(&mut self, opcode: &str) -> Result<Operation> {
        Ok(match opcode {
            "jump" => Operation::Jump(self.edge()?),
            "branch" => Operation::Branch(self.operand()?, self.next_edge()?, self.next_edge()?),
            "switch" => self.switch()?,
            "indirect_jump" => {
                let address = self.operand()?;
                while self.reader.line.at(",") {
                    self.next_edge()?;
                }
                Operation::IndirectJump(address)
            }
            "return" if self.reader.line.is_empty() || self.reader.line.at("at") => {
                Operation::Return(Vec::new())
            }
            "return" => Operation::Return(self.list(Self::passed_operand)?),
            "unreachable" => Operation::Unreachable,
            _ => return Err(format!("'{opcode}' is not an instruction")),
        })
    }

    pub fn next_operand(&mut self) -> Result<Operand> {
        self.reader.line.expect(",")?;
        self.operand()
    }

    fn next_edge(&mut self) -> Result<Edge> {
        self.reader.line.expect(",")?;
        self.edge()
    }

    fn suffix<T: Copy>(&mut self, table: &[(&str, T)], wanted: &str) -> Result<T> {
        let line = &mut self.reader.line;
        line.expect(".")?;
        line.choice(table).map_or_else(|| line.expected(wanted), Ok)
    }

    pub fn access(&mut self) -> Result<Access> {
        self.suffix(&ACCESSES, "an access")
    }

    pub fn condition(&mut self) -> Result<Condition> {
        let orders = self.suffix(&CONDITIONS, "a condition")?;
        let [if_less, if_equal, if_greater, is_unsigned] =
            ['<', '=', '>', 'u'].map(|mark| orders.contains(mark));
        Ok(Condition { if_less, if_equal, if_greater, is_unsigned })
    }

    /// Reads what may follow the operands of a load or a store.
    pub fn offset(&mut self) -> Result<i64> {
        let line = &mut self.reader.line;
        let offset = if line.accept("offset") { line.integer()? } else { 0 };
        if line.accept("alias") {
            line.word();
        }
        if line.at("member") {
            line.size_after("member")?;
            line.size_after("to")?;
        }
        Ok(offset)
    }

    fn long_double_binary(&mut self, operator: Binary) -> Result<Operation> {
        let to = self.operand()?;
        Ok(Operation::LongDoubleBinary(operator, to, self.next_operand()?, self.next_operand()?))
    }

    fn parameter(&mut self) -> Result<Operation> {
        let index = self.reader.line.size_after("")?;
        let location = self.function.signature.pieces.get(index);
        Ok(Operation::Parameter(
            *location.ok_or_else(|| format!("the function has no parameter {index}"))?,
        ))
    }

    fn atomic(&mut self, kind: impl FnOnce(&mut Self) -> Result<Atomic>) -> Result<Operation> {
        Ok(Operation::Atomic {
            access: self.access()?,
            address: self.operand()?,
            kind: kind(self)?,
            value: self.next_operand()?,
        })
    }

    fn call(&mut self) -> Result<Operation> {
        let (callee, mut arguments) = (self.operand()?, Vec::new());
        let signature = self
            .signature(|reader| reader.passed_operand().map(|argument| arguments.push(argument)))?;
        Ok(Operation::Call { callee, arguments, signature: Box::new(signature) })
    }

    fn later_result(&mut self, index: usize) -> Result<Operation> {
        self.reader.line.name("%")?;
        let last_call =
            self.function.instructions.iter().rev().find_map(|it| match &it.operation {
                Operation::Call { signature, .. } => Some(signature),
                _ => None,
            });
        let location = last_call.and_then(|signature| signature.results.get(index));
        Ok(Operation::LaterResult(*location.ok_or("the last call has no such result")?))
    }

    fn switch(&mut self) -> Result<Operation> {
        let value = self.operand()?;
        self.reader.line.expect("default")?;
        let (default, mut cases) = (self.edge()?, Vec::new());
        while self.reader.line.accept(",") {
            let low = self.reader.line.integer()?;
            let high =
                if self.reader.line.accept("to") { self.reader.line.integer()? } else { low };
            cases.push((low, high, self.edge()?));
        }
        Ok(Operation::Switch { value, default, cases })
    }
}
