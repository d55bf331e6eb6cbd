//! Version 1 computed `long double` on a stack, at most two deep. Room for two values among the
//! slots stands for that stack, and each of the old instructions becomes one on that room.

use super::function::FunctionReader;
use super::line::Result;
use super::{Binary, LONG_DOUBLE_SIZE, Operand, Operation};

const STACK_DEPTH: usize = 2;
const F80_SIZE: usize = 10;

#[derive(Default)]
pub struct Stack {
    /// Among the slots, once the stack has been used.
    offset: Option<usize>,
    depth: usize,
}

impl FunctionReader<'_, '_> {
    fn stack_top(&mut self) -> Operand {
        let size = &mut self.function.slots_size;
        let offset = *self.old_stack.offset.get_or_insert_with(|| {
            *size += STACK_DEPTH * LONG_DOUBLE_SIZE;
            *size - STACK_DEPTH * LONG_DOUBLE_SIZE
        });
        Operand::Slot((offset + self.old_stack.depth * LONG_DOUBLE_SIZE) as i64)
    }

    fn push(&mut self) -> Result<Operand> {
        let place = self.stack_top();
        self.old_stack.depth += 1;
        (self.old_stack.depth <= STACK_DEPTH)
            .then_some(place)
            .ok_or("the extended stack is full".into())
    }

    fn pop(&mut self) -> Result<Operand> {
        let depth = self.old_stack.depth.checked_sub(1);
        self.old_stack.depth = depth.ok_or("the extended stack is empty")?;
        Ok(self.stack_top())
    }

    /// Reads what follows `extended_` and this word.
    pub fn stack_operation(&mut self, word: &str) -> Result<Operation> {
        let operator = match word {
            "push" | "pop" => return self.stack_transfer(word == "push"),
            "compare" => {
                let (right, left) = (self.pop()?, self.pop()?);
                return Ok(Operation::LongDoubleCompare(self.condition()?, left, right));
            }
            "add" => Binary::Add,
            "subtract" => Binary::Subtract,
            "multiply" => Binary::Multiply,
            "divide" => Binary::Divide,
            _ => return Err(format!("'extended_{word}' is not an instruction")),
        };
        let (right, left) = (self.pop()?, self.pop()?);
        Ok(Operation::LongDoubleBinary(operator, self.push()?, left, right))
    }

    fn stack_transfer(&mut self, pushes: bool) -> Result<Operation> {
        let access = (!self.reader.line.accept(".f80")).then(|| self.access()).transpose()?;
        let (to, from) =
            if pushes { (self.push()?, self.operand()?) } else { (self.operand()?, self.pop()?) };
        Ok(match access {
            None => Operation::CopyMemory { to, from, size: F80_SIZE },
            Some(access) if pushes => Operation::ToLongDouble(access, to, from),
            Some(access) => Operation::FromLongDouble(access, to, from),
        })
    }

    /// The operation, with what moves a result between the stack and the calling convention.
    pub fn with_result_transfers(&mut self, operation: Operation) -> Result<Vec<Operation>> {
        Ok(match &operation {
            Operation::Return(_) if self.old_stack.depth > 0 => {
                vec![Operation::GiveLongDouble(self.pop()?), operation]
            }
            Operation::Call { signature, .. } if signature.long_double_results > 0 => {
                vec![operation, Operation::TakeLongDouble(self.push()?, LONG_DOUBLE_SIZE)]
            }
            _ => vec![operation],
        })
    }
}
