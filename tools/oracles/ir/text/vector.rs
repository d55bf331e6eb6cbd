//! Reads the instructions on vectors. Each lane of a vector is a value of its own, which holds it as
//! a load of that lane would, so a phi of vectors is just one phi for each lane.

use super::function::FunctionReader;
use super::instruction::{BINARY, UNARY};
use super::line::Result;
use super::{
    Access, Binary, Block, BlockId, Condition, Instruction, Operand, Operation, Type, Unary,
    VECTOR_SIZE, ValueId,
};

const MOST_LANES: usize = 64;

/// These get a vector from the calling convention, which gives its address.
const RECEIVERS: [&str; 5] =
    ["parameter", "call", "second_result", "third_result", "fourth_result"];

const LANES: [(&str, Lane); 6] = [
    ("i8", Lane { access: Access::I8, ty: Type::I32, size: 1 }),
    ("i16", Lane { access: Access::I16, ty: Type::I32, size: 2 }),
    ("i32", Lane { access: Access::I32, ty: Type::I32, size: 4 }),
    ("i64", Lane { access: Access::I64, ty: Type::I64, size: 8 }),
    ("f32", Lane { access: Access::F32, ty: Type::F32, size: 4 }),
    ("f64", Lane { access: Access::F64, ty: Type::F64, size: 8 }),
];

#[derive(Clone, Copy)]
pub struct Lane {
    pub access: Access,
    /// The scalar type that holds it.
    pub ty: Type,
    pub size: usize,
}

#[derive(Clone)]
pub struct Vector {
    pub lane: Lane,
    pub values: Vec<ValueId>,
}

pub enum VectorInstruction {
    Compute(Vector, Computation),
    Store { address: Operand, value: Vector, offset: i64 },
    Reduce(Binary, Vector),
    ReduceExtreme(Condition, Vector),
}

/// All that gives a vector.
pub enum Computation {
    Load {
        address: Operand,
        offset: i64,
    },
    Splat(Operand),
    Binary(Binary, Vector, Vector),
    Shift(Binary, Vector, Operand),
    Unary(Unary, Vector),
    Compare(Condition, Vector, Vector),
    Select(Vector, Vector, Vector),
    Reinterpret(Vector),
    /// Each lane is the sum of `count` neighbouring ones, from `first` on.
    Widen {
        access: Access,
        from: Vector,
        first: usize,
        count: usize,
    },
}

/// Takes a type such as `i32x4` apart.
fn shape(word: &str) -> Option<(Lane, usize)> {
    let (name, count) = word.split_once('x')?;
    let count = count.parse().ok().filter(|count: &usize| count.is_power_of_two())?;
    let (_, lane) = LANES.iter().find(|(known, _)| *known == name)?;
    (2..=MOST_LANES).contains(&count).then_some((*lane, count))
}

impl FunctionReader<'_, '_> {
    /// Reads the line if it defines a vector, and says whether it does.
    pub fn vector_instruction(&mut self, id: BlockId, block: &mut Block) -> Result<bool> {
        let mut line = self.reader.line;
        let Ok(name) = line.name("%") else { return Ok(false) };
        let Some((lane, count)) = line.accept("=").then(|| shape(line.word())).flatten() else {
            return Ok(false);
        };
        self.reader.line = line;
        let values = (0..count).map(|index| self.lane_value(&name, index)).collect();
        let result = Vector { lane, values };
        result.values.iter().try_for_each(|&value| self.define_lane(value, lane.ty))?;
        if self.reader.line.accept("phi") {
            self.vector_phi(&result, block)?;
        } else {
            let is_received = RECEIVERS.iter().any(|opcode| self.reader.line.at(opcode));
            let how = if is_received {
                self.reception(&name, count, id)?
            } else {
                self.computation(count)?
            };
            let compute = VectorInstruction::Compute(result.clone(), how);
            let operation = Operation::Vector(Box::new(compute));
            let instruction = Instruction { operation, result: 0, ty: Type::I64, block: id };
            self.function.instructions.push(instruction);
        }
        self.vectors.insert(name, result);
        Ok(true)
    }

    /// The address is kept as if it were one more lane.
    fn reception(&mut self, name: &str, count: usize, block: BlockId) -> Result<Computation> {
        let result = self.lane_value(name, count);
        self.define_lane(result, Type::I64)?;
        let operation = self.prepared_operation(block)?;
        self.function.instructions.push(Instruction { operation, result, ty: Type::I64, block });
        Ok(Computation::Load { address: Operand::Value(result), offset: 0 })
    }

    /// Reads an argument or a result. A vector is first stored among the slots.
    pub fn passed_operand(&mut self) -> Result<Operand> {
        let mut line = self.reader.line;
        if !line.name("%").is_ok_and(|name| self.vectors.contains_key(&name)) {
            return self.operand();
        }
        let (value, address) = (self.vector()?, Operand::Slot(self.function.slots_size as i64));
        self.function.slots_size += VECTOR_SIZE.max(value.values.len() * value.lane.size);
        let store = VectorInstruction::Store { address, value, offset: 0 };
        self.preparations.push(Operation::Vector(Box::new(store)));
        Ok(address)
    }

    fn vector_phi(&mut self, result: &Vector, block: &mut Block) -> Result<()> {
        let inputs = self.list(|reader| Ok((reader.edge()?, reader.reader.line.name("%")?)))?;
        for (lane, &value) in result.values.iter().enumerate() {
            let of_lane =
                |(edge, name): &(_, String)| (*edge, Operand::Value(self.lane_value(name, lane)));
            block.phis.push((value, inputs.iter().map(of_lane).collect()));
        }
        Ok(())
    }

    fn computation(&mut self, count: usize) -> Result<Computation> {
        if self.reader.line.accept("reinterpret") {
            return Ok(Computation::Reinterpret(self.vector()?));
        } else if let Some(operator) = self.reader.line.choice(&BINARY) {
            return self.lanewise(operator, count);
        } else if let Some(operator) = self.reader.line.choice(&UNARY) {
            return Ok(Computation::Unary(operator, self.vector_of(count, "")?));
        }
        Ok(match self.reader.line.word() {
            "load" => {
                self.reader.line.expect(".vector")?;
                Computation::Load { address: self.operand()?, offset: self.offset()? }
            }
            "splat" => Computation::Splat(self.operand()?),
            "compare" => Computation::Compare(
                self.condition()?,
                self.vector_of(count, "")?,
                self.vector_of(count, ",")?,
            ),
            "select" => Computation::Select(
                self.vector_of(count, "")?,
                self.vector_of(count, ",")?,
                self.vector_of(count, ",")?,
            ),
            "extend_low" => self.extension(count, 0)?,
            "extend_high" => self.extension(count, count)?,
            "sum_lanes" => {
                let (access, from) = (self.access()?, self.vector()?);
                Computation::Widen { access, first: 0, count: from.values.len() / count, from }
            }
            opcode => return Err(format!("'{opcode}' gives no vector")),
        })
    }

    fn lanewise(&mut self, operator: Binary, count: usize) -> Result<Computation> {
        let left = self.vector_of(count, "")?;
        Ok(match operator {
            Binary::ShiftLeft | Binary::ShiftRight | Binary::ShiftRightUnsigned => {
                Computation::Shift(operator, left, self.next_operand()?)
            }
            _ => Computation::Binary(operator, left, self.vector_of(count, ",")?),
        })
    }

    fn extension(&mut self, count: usize, first: usize) -> Result<Computation> {
        let (access, from) = (self.access()?, self.vector_of(2 * count, "")?);
        Ok(Computation::Widen { access, from, first, count: 1 })
    }

    pub fn vector_store(&mut self) -> Result<Operation> {
        let address = self.operand()?;
        self.reader.line.expect(",")?;
        let store =
            VectorInstruction::Store { address, value: self.vector()?, offset: self.offset()? };
        Ok(Operation::Vector(Box::new(store)))
    }

    pub fn reduction(&mut self, opcode: &str) -> Result<Operation> {
        let operator = BINARY.iter().find(|(name, _)| opcode.strip_prefix("reduce_") == Some(name));
        Ok(Operation::Vector(Box::new(match operator {
            Some(&(_, operator)) => VectorInstruction::Reduce(operator, self.vector()?),
            None => VectorInstruction::ReduceExtreme(self.condition()?, self.vector()?),
        })))
    }

    fn vector(&mut self) -> Result<Vector> {
        let name = self.reader.line.name("%")?;
        self.vectors.get(&name).cloned().ok_or_else(|| format!("{name} is not a vector"))
    }

    fn vector_of(&mut self, count: usize, separator: &str) -> Result<Vector> {
        self.reader.line.expect(separator)?;
        let vector = self.vector()?;
        (vector.values.len() == count).then_some(vector).ok_or(format!("expected {count} lanes"))
    }
}
