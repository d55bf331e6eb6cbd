//! Reads a function: its signature, slots, blocks and operands.

use std::collections::HashMap;

use indexmap::IndexMap;

use super::line::Result;
use super::unit::Reader;
use super::vector::Vector;
use super::version_1::Stack;
use super::{
    Block, BlockId, Edge, Function, Instruction, Location, Operand, Operation, STACK_ALIGNMENT,
    Signature, Type, VECTOR_SIZE, ValueId, WORD,
};
use crate::oracles::ir::arch::{
    FLOAT_REGISTERS, FLOAT_RESULT_REGISTERS, INTEGER_REGISTERS, INTEGER_RESULT_REGISTERS,
    PASSES_VECTORS, RESULT_ADDRESS_REGISTER,
};

const TYPES: [(&str, Type); 4] =
    [("i32", Type::I32), ("i64", Type::I64), ("f32", Type::F32), ("f64", Type::F64)];
/// With one thread, these make no difference.
const ORDERS: [(&str, ()); 5] = [
    ("relaxed", ()),
    ("acquire", ()),
    ("release", ()),
    ("acquire_release", ()),
    ("sequential", ()),
];
const FLAGS: [(&str, ()); 4] =
    [("volatile", ()), ("no_signed_wrap", ()), ("likely", ()), ("unlikely", ())];

/// Gives dense numbers to the values or the blocks of a function, which may be used before they are
/// defined.
struct Numbering<T> {
    /// By the name in the text: the definition, once there is one.
    entries: IndexMap<String, Option<T>>,
}

impl<T> Numbering<T> {
    fn new() -> Numbering<T> {
        Numbering { entries: IndexMap::new() }
    }

    fn id(&mut self, name: String) -> usize {
        let entry = self.entries.entry(name);
        let id = entry.index();
        entry.or_default();
        id
    }

    fn define(&mut self, id: usize, definition: T) -> Result<()> {
        let (name, entry) = self.entries.get_index_mut(id).expect("the id is this numbering's");
        entry.replace(definition).map_or(Ok(()), |_| Err(format!("{name} is defined twice")))
    }

    fn finish(self) -> Result<Vec<T>> {
        let defined = |(name, entry): (String, Option<T>)| {
            entry.ok_or_else(|| format!("{name} is used but not defined"))
        };
        self.entries.into_iter().map(defined).collect()
    }
}

pub struct FunctionReader<'r, 'a> {
    pub reader: &'r mut Reader<'a>,
    pub function: Function,
    /// The offset and the size of each.
    slots: HashMap<usize, (usize, usize)>,
    pub vectors: HashMap<String, Vector>,
    values: Numbering<Type>,
    blocks: Numbering<Block>,
    /// The block that has begun, until its terminator.
    open_block: Option<(BlockId, Block)>,
    pub old_stack: Stack,
    /// What must run before the instruction that is being read.
    pub preparations: Vec<Operation>,
}

impl Reader<'_> {
    pub fn function(&mut self) -> Result<()> {
        let function = Function { symbol: self.symbol()?, ..Function::default() };
        let (values, blocks) = (Numbering::new(), Numbering::new());
        let reader = FunctionReader {
            reader: self,
            function,
            slots: HashMap::new(),
            vectors: HashMap::new(),
            values,
            blocks,
            open_block: None,
            old_stack: Stack::default(),
            preparations: Vec::new(),
        };
        let function = reader.definition()?;
        self.unit.functions.push(function);
        Ok(())
    }
}

impl FunctionReader<'_, '_> {
    fn definition(mut self) -> Result<Function> {
        self.function.signature = self.signature(|_| Ok(()))?;
        self.reader.attributes(self.function.symbol)?;
        let line = &mut self.reader.line;
        line.at("align").then(|| line.alignment()).transpose()?;
        line.accept("optimized");
        line.skip_origin()?;
        line.expect("{")?;
        while self.reader.next_inner_line()? {
            match self.open_block.take() {
                Some((id, block)) => self.instruction(id, block)?,
                None if self.reader.line.choice(&[("slot", ())]).is_some() => self.slot()?,
                None => self.open_block = Some(self.block_heading()?),
            }
        }
        self.reader.line.skip_origin()?;
        if self.open_block.is_some() || self.function.instructions.is_empty() {
            return Err("a function must end with a terminator".into());
        }
        Ok(Function {
            blocks: self.blocks.finish()?,
            value_count: self.values.finish()?.len() + 1,
            ..self.function
        })
    }

    fn slot(&mut self) -> Result<()> {
        let line = &mut self.reader.line;
        let (number, size, alignment) =
            (line.size_after("$")?, line.size_after("size")?, line.alignment()?);
        if alignment > STACK_ALIGNMENT {
            return Err(format!("a slot cannot be aligned to more than {STACK_ALIGNMENT}"));
        }
        line.skip_rest(); // The other facts only help to choose its place.
        let offset = self.function.slots_size.next_multiple_of(alignment);
        self.function.slots_size = offset + size;
        self.slots.insert(number, (offset, size));
        Ok(())
    }

    fn block_heading(&mut self) -> Result<(BlockId, Block)> {
        let id = self.block()?;
        let label = self.reader.line.accept("label").then(|| self.reader.symbol()).transpose()?;
        self.reader.line.expect(":")?;
        Ok((id, Block { label, phis: Vec::new(), start: self.function.instructions.len() }))
    }

    fn instruction(&mut self, id: BlockId, mut block: Block) -> Result<()> {
        if self.vector_instruction(id, &mut block)? {
            self.open_block = Some((id, block));
            return self.reader.line.skip_origin();
        }
        let (result, ty) = self.result()?;
        if self.reader.line.accept("phi") {
            block.phis.push((result, self.list(|reader| Ok((reader.edge()?, reader.operand()?)))?));
            self.open_block = Some((id, block));
            return Ok(());
        }
        let operation = self.prepared_operation(id)?;
        while self.reader.line.choice(&ORDERS).is_some() {}
        while self.reader.line.choice(&FLAGS).is_some() {}
        self.reader.line.skip_origin()?;
        use Operation::*;
        match operation {
            Jump(_) | Branch(..) | Switch { .. } | IndirectJump(_) | Return(_) | Unreachable => {
                self.blocks.define(id, block)?
            }
            _ => self.open_block = Some((id, block)),
        }
        let operations = match self.reader.version {
            1 => self.with_result_transfers(operation)?,
            _ => vec![operation],
        };
        let placed = |operation| Instruction { operation, result, ty, block: id };
        self.function.instructions.extend(operations.into_iter().map(placed));
        Ok(())
    }

    pub fn prepared_operation(&mut self, block: BlockId) -> Result<Operation> {
        let operation = self.operation()?;
        let placed = |operation| Instruction { operation, result: 0, ty: Type::I64, block };
        self.function.instructions.extend(self.preparations.drain(..).map(placed));
        Ok(operation)
    }

    fn result(&mut self) -> Result<(ValueId, Type)> {
        if !self.reader.line.at("%") {
            return Ok((0, Type::I64));
        }
        let id = self.values.id(self.reader.line.name("%")?);
        self.reader.line.expect("=")?;
        let ty = self.ty()?;
        self.values.define(id, ty).map(|()| (id + 1, ty))
    }

    /// Gives a lane of a vector a value of its own, as if it had a name in the text.
    pub fn lane_value(&mut self, name: &str, lane: usize) -> ValueId {
        self.values.id(format!("lane {lane} of {name}")) + 1
    }

    pub fn define_lane(&mut self, value: ValueId, ty: Type) -> Result<()> {
        self.values.define(value - 1, ty)
    }

    /// Reads the name of a slot, and returns its offset and its size.
    pub fn named_slot(&mut self) -> Result<(usize, usize)> {
        let number = self.reader.line.size_after("$")?;
        self.slots.get(&number).copied().ok_or_else(|| format!("there is no slot ${number}"))
    }

    fn ty(&mut self) -> Result<Type> {
        self.reader.line.choice(&TYPES).map_or_else(|| self.reader.line.expected("a type"), Ok)
    }

    pub fn edge(&mut self) -> Result<Edge> {
        let (block, line) = (self.block()?, &mut self.reader.line);
        Ok(Edge { block, number: if line.at(".") { line.size_after(".")? } else { 0 } })
    }

    fn block(&mut self) -> Result<BlockId> {
        Ok(self.blocks.id(self.reader.line.name("")?))
    }

    /// Reads one or more items with commas between them.
    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.reader.line.accept(",") {
            items.push(item(self)?);
        }
        Ok(items)
    }

    pub fn operand(&mut self) -> Result<Operand> {
        Ok(self.operand_and_type()?.0)
    }

    /// Reads an operand that is not a phi's, and so has been defined.
    pub fn typed_operand(&mut self) -> Result<(Operand, Type)> {
        let (operand, ty) = self.operand_and_type()?;
        Ok((operand, ty.ok_or("a value is used before it is defined")?))
    }

    fn operand_and_type(&mut self) -> Result<(Operand, Option<Type>)> {
        let line = &mut self.reader.line;
        if line.at("%") {
            let id = self.values.id(line.name("%")?);
            Ok((Operand::Value(id + 1), self.values.entries[id]))
        } else if line.at("@") {
            Ok((
                Operand::Symbol(self.reader.symbol()?, self.reader.line.addend()?),
                Some(Type::I64),
            ))
        } else if line.at("$") {
            let (offset, _) = self.named_slot()?;
            let offset = self.reader.line.addend()?.wrapping_add(offset as i64);
            Ok((Operand::Slot(offset), Some(Type::I64)))
        } else {
            self.constant().map(|(bits, ty)| (Operand::Constant(ty.normalize(bits)), Some(ty)))
        }
    }

    fn constant(&mut self) -> Result<(u64, Type)> {
        let line = &mut self.reader.line;
        let Some(ty) = line.choice(&TYPES) else {
            return Ok((
                line.integer()? as u64,
                if line.accept("L") { Type::I64 } else { Type::I32 },
            ));
        };
        line.expect(":")?;
        Ok((u64::from_str_radix(line.word(), 16).map_err(|_| "expected hexadecimal digits")?, ty))
    }

    /// Reads a signature, and calls `after_piece` to read what follows each piece.
    pub fn signature(
        &mut self,
        mut after_piece: impl FnMut(&mut Self) -> Result<()>,
    ) -> Result<Signature> {
        let mut signature = Signature::default();
        self.reader.line.expect("(")?;
        let mut own_register = RESULT_ADDRESS_REGISTER.filter(|_| self.reader.line.at("result"));
        self.reader.line.accept("result");
        if !self.reader.line.at(")") {
            self.list(|reader| match reader.reader.line.accept("...") {
                true => Ok(()),
                false => reader
                    .piece(&mut signature, own_register.take())
                    .and_then(|()| after_piece(reader)),
            })?;
        }
        self.reader.line.expect(")")?;
        if self.reader.line.accept("->") {
            let word = if self.reader.version == 1 { "f80" } else { "long_double" };
            if self.reader.line.at(word) {
                signature.long_double_results = self.list(|it| it.reader.line.expect(word))?.len();
            } else {
                for ty in self.list(Self::passed_type)? {
                    signature.add_result(ty)?;
                }
            }
        }
        if signature.long_double_results > 2 {
            Err("there are at most two results".into())
        } else {
            Ok(signature)
        }
    }

    /// None stands for a vector.
    fn passed_type(&mut self) -> Result<Option<Type>> {
        if PASSES_VECTORS && self.reader.line.accept("i8x16") {
            Ok(None)
        } else {
            self.ty().map(Some)
        }
    }

    fn piece(&mut self, signature: &mut Signature, register: Option<usize>) -> Result<()> {
        if self.reader.line.at("block") {
            let (size, alignment) =
                (self.reader.line.size_after("block")?, self.reader.line.alignment()?);
            let offset = signature.take_stack(size, alignment);
            signature.pieces.push(Location::Block { offset, size });
            return Ok(());
        }
        let ty = self.passed_type()?;
        let location = match (register, ty) {
            (Some(register), _) => Location::Integer(register),
            (None, Some(ty)) => signature.place_scalar(ty),
            (None, None) => signature.place_vector(),
        };
        signature.pieces.push(location);
        Ok(())
    }
}

impl Signature {
    fn take_stack(&mut self, size: usize, alignment: usize) -> usize {
        let offset = self.stack_size.next_multiple_of(alignment);
        self.alignment_mask |= alignment - 1;
        self.stack_size = offset + size.next_multiple_of(WORD);
        offset
    }

    /// Each result takes the next register of its kind.
    fn add_result(&mut self, ty: Option<Type>) -> Result<()> {
        let integers = self.results.iter().filter(|it| matches!(it, Location::Integer(_))).count();
        let floats = self.results.len() - integers;
        self.results.push(match ty {
            None if floats < FLOAT_RESULT_REGISTERS => Location::Vector(floats),
            Some(ty) if ty.is_floating() && floats < FLOAT_RESULT_REGISTERS => {
                Location::Float(floats)
            }
            Some(ty) if !ty.is_floating() && integers < INTEGER_RESULT_REGISTERS => {
                Location::Integer(integers)
            }
            _ => return Err("there are more results than registers for them".into()),
        });
        Ok(())
    }

    fn place_vector(&mut self) -> Location {
        if self.float_count == FLOAT_REGISTERS {
            return Location::Block {
                offset: self.take_stack(VECTOR_SIZE, VECTOR_SIZE),
                size: VECTOR_SIZE,
            };
        }
        self.float_count += 1;
        Location::Vector(self.float_count - 1)
    }

    fn place_scalar(&mut self, ty: Type) -> Location {
        if ty.is_floating() && self.float_count < FLOAT_REGISTERS {
            self.float_count += 1;
            Location::Float(self.float_count - 1)
        } else if !ty.is_floating() && self.integer_count < INTEGER_REGISTERS {
            self.integer_count += 1;
            Location::Integer(self.integer_count - 1)
        } else {
            Location::Stack(self.take_stack(WORD, WORD))
        }
    }
}
