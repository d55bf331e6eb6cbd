//! The few x86-64 instructions that stage0 needs, and their encodings.

use crate::tree::{Integer, SymbolId};

/// Named as in the processor's manual, and numbered as they are encoded.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Register {
    Rax,
    Rcx,
    Rdx,
    Rbx,
    Rsp,
    Rbp,
    Rsi,
    Rdi,
    R8,
    R9,
    R10,
    R12 = 12,
    R13,
    R14,
    R15,
}

#[derive(Clone, Copy)]
pub enum Base {
    Register(Register),
    Symbol(SymbolId),
}

#[derive(Clone, Copy)]
pub enum Operand {
    Register(Register),
    Memory(Base, i32),
}

impl Operand {
    pub fn at(base: Register, offset: i32) -> Operand {
        Operand::Memory(Base::Register(base), offset)
    }

    /// Returns the memory that lies `bytes` further on.
    pub fn plus(self, bytes: usize) -> Operand {
        match self {
            Operand::Memory(base, offset) => Operand::Memory(base, offset + bytes as i32),
            Operand::Register(_) => unreachable!("only a scalar is kept in a register"),
        }
    }
}

impl From<Register> for Operand {
    fn from(register: Register) -> Operand {
        Operand::Register(register)
    }
}

/// The second operand of an operation.
#[derive(Clone, Copy)]
pub enum Source {
    Register(Register),
    Immediate(i32),
}

/// The operations that share one pattern of opcodes, by their number in it.
#[derive(Clone, Copy)]
pub enum Binary {
    Add = 0,
    Or = 1,
    And = 4,
    Subtract = 5,
    Xor = 6,
    Compare = 7,
}

#[derive(Clone, Copy)]
pub enum Shift {
    Left = 4,
    Right = 5,
    RightSigned = 7,
}

#[derive(Clone, Copy)]
pub enum Condition {
    Below = 0x2,
    AboveOrEqual,
    Equal,
    NotEqual,
    BelowOrEqual,
    Above,
    Less = 0xc,
    GreaterOrEqual,
    LessOrEqual,
    Greater,
}

/// A place in the code of the current function.
#[derive(Clone, Copy)]
pub struct Target(pub usize);

/// A 32-bit field that holds an offset from a symbol, to which the symbol's address must be added.
pub struct Reference {
    pub field: usize,
    pub symbol: SymbolId,
    /// Whether the processor counts from the end of the field.
    pub is_relative: bool,
}

const FIELD_SIZE: usize = 4;

#[derive(Default)]
pub struct Assembler {
    pub bytes: Vec<u8>,
    pub references: Vec<Reference>,
    targets: Vec<usize>,
    jumps: Vec<(usize, Target)>,
}

impl Assembler {
    fn field(&mut self, value: i32) {
        self.bytes.extend(value.to_le_bytes());
    }

    fn refer(&mut self, symbol: SymbolId, offset: i32, is_relative: bool) {
        self.references.push(Reference { field: self.bytes.len(), symbol, is_relative });
        self.field(offset);
    }

    /// Encodes an instruction on operands of `size` bytes. `middle` is a register's number, or else
    /// more bits of the opcode. The REX prefix is always there, so all registers have a low byte.
    fn encode(&mut self, size: usize, opcode: &[u8], middle: u8, operand: Operand) {
        let last = match operand {
            Operand::Register(register) | Operand::Memory(Base::Register(register), _) => {
                register as u8
            }
            Operand::Memory(Base::Symbol(_), _) => 0,
        };
        self.bytes.extend((size == 2).then_some(0x66));
        self.bytes.push(0x40 | u8::from(size == 8) << 3 | middle >> 3 << 2 | last >> 3);
        self.bytes.extend(opcode);
        self.encode_operand((middle & 7) << 3, last & 7, operand);
    }

    fn encode_operand(&mut self, middle: u8, last: u8, operand: Operand) {
        const INDEX_FOLLOWS: u8 = 4;
        match operand {
            Operand::Register(_) => self.bytes.push(0xc0 | middle | last),
            Operand::Memory(Base::Symbol(symbol), offset) => {
                self.bytes.extend([middle | INDEX_FOLLOWS, 0x25]); // No base and no index.
                self.refer(symbol, offset, false);
            }
            Operand::Memory(Base::Register(_), offset) => {
                let (mode, size) = if i8::try_from(offset).is_ok() { (0x40, 1) } else { (0x80, 4) };
                self.bytes.push(mode | middle | last);
                self.bytes.extend((last == INDEX_FOLLOWS).then_some(0x24)); // A base and no index.
                self.bytes.extend(&offset.to_le_bytes()[..size]);
            }
        }
    }

    /// Reads a value of type `integer` and extends it to the whole register.
    pub fn load(&mut self, to: Register, from: impl Into<Operand>, integer: Integer) {
        let (size, opcode): (_, &[u8]) = match (integer.size(), integer.is_signed()) {
            (1, true) => (8, &[0x0f, 0xbe]),
            (1, false) => (4, &[0x0f, 0xb6]),
            (2, true) => (8, &[0x0f, 0xbf]),
            (2, false) => (4, &[0x0f, 0xb7]),
            (4, true) => (8, &[0x63]),
            (size, _) => (size, &[0x8b]),
        };
        self.encode(size, opcode, to as u8, from.into());
    }

    pub fn store(&mut self, to: Operand, from: Register, size: usize) {
        self.encode(size, &[if size == 1 { 0x88 } else { 0x89 }], from as u8, to);
    }

    pub fn copy(&mut self, to: Register, from: Register) {
        if to != from {
            self.load(to, from, Integer::Long);
        }
    }

    pub fn set(&mut self, to: Register, value: i64) {
        if let Ok(value) = i32::try_from(value) {
            self.encode(8, &[0xc7], 0, to.into());
            self.field(value);
        } else {
            self.bytes.extend([0x48 | to as u8 >> 3, 0xb8 | to as u8 & 7]);
            self.bytes.extend(value.to_le_bytes());
        }
    }

    pub fn load_address(&mut self, to: Register, memory: Operand) {
        if !matches!(memory, Operand::Memory(Base::Register(base), 0) if base == to) {
            self.encode(8, &[0x8d], to as u8, memory);
        }
    }

    pub fn binary(&mut self, operation: Binary, to: Register, source: Source) {
        match source {
            Source::Register(from) => {
                self.encode(8, &[(operation as u8) << 3 | 3], to as u8, from.into())
            }
            Source::Immediate(value) => {
                self.encode(8, &[0x81], operation as u8, to.into());
                self.field(value);
            }
        }
    }

    pub fn multiply(&mut self, to: Register, source: Source) {
        match source {
            Source::Register(from) => self.encode(8, &[0x0f, 0xaf], to as u8, from.into()),
            Source::Immediate(1) => {}
            Source::Immediate(value) => {
                self.encode(8, &[0x69], to as u8, to.into());
                self.field(value);
            }
        }
    }

    /// Divides `rax` by `rcx`, and leaves the remainder in `rdx`.
    pub fn divide(&mut self, is_signed: bool) {
        match is_signed {
            true => self.bytes.extend([0x48, 0x99]), // cqo
            false => self.set(Register::Rdx, 0),
        }
        self.encode(8, &[0xf7], 6 + u8::from(is_signed), Register::Rcx.into());
    }

    /// Shifts `rax` by `rcx`.
    pub fn shift(&mut self, shift: Shift) {
        self.encode(8, &[0xd3], shift as u8, Register::Rax.into());
    }

    pub fn test(&mut self, register: Register) {
        self.encode(8, &[0x85], register as u8, register.into());
    }

    /// Sets a register to 1 or 0, as `condition` holds or not.
    pub fn set_if(&mut self, condition: Condition, to: Register) {
        self.encode(1, &[0x0f, 0x90 | condition as u8], 0, to.into());
        self.load(to, to, Integer::Bool);
    }

    pub fn push(&mut self, register: Register) {
        self.bytes.extend([0x40 | register as u8 >> 3, 0x50 | register as u8 & 7]);
    }

    pub fn pop(&mut self, register: Register) {
        self.bytes.extend([0x40 | register as u8 >> 3, 0x58 | register as u8 & 7]);
    }

    /// Copies `rcx` bytes from `rsi` to `rdi`.
    pub fn repeat_move(&mut self) {
        self.bytes.extend([0xf3, 0xa4]);
    }

    /// Fills `rcx` bytes at `rdi` with the low byte of `rax`.
    pub fn repeat_store(&mut self) {
        self.bytes.extend([0xf3, 0xaa]);
    }

    pub fn call(&mut self, function: SymbolId) {
        self.bytes.push(0xe8);
        self.refer(function, 0, true);
    }

    pub fn call_through(&mut self, pointer: Register) {
        self.encode(4, &[0xff], 2, pointer.into());
    }

    pub fn system_call(&mut self) {
        self.bytes.extend([0x0f, 0x05]);
    }

    pub fn enter(&mut self) {
        self.push(Register::Rbp);
        self.copy(Register::Rbp, Register::Rsp);
    }

    pub fn leave_and_return(&mut self) {
        self.bytes.extend([0xc9, 0xc3]);
    }

    pub fn new_target(&mut self) -> Target {
        self.targets.push(0);
        Target(self.targets.len() - 1)
    }

    pub fn place(&mut self, target: Target) {
        self.targets[target.0] = self.bytes.len();
    }

    pub fn jump(&mut self, target: Target) {
        self.jump_with(&[0xe9], target);
    }

    /// Jumps if the truth of `condition` equals `when`.
    pub fn jump_if(&mut self, condition: Condition, when: bool, target: Target) {
        self.jump_with(&[0x0f, 0x80 | condition as u8 ^ u8::from(!when)], target);
    }

    fn jump_with(&mut self, opcode: &[u8], target: Target) {
        self.bytes.extend(opcode);
        self.jumps.push((self.bytes.len(), target));
        self.field(0);
    }

    /// Fills in the jumps of a function, and forgets its targets.
    pub fn end_function(&mut self) {
        for (field, target) in self.jumps.drain(..) {
            let distance = self.targets[target.0] as i32 - (field + FIELD_SIZE) as i32;
            self.bytes[field..field + FIELD_SIZE].copy_from_slice(&distance.to_le_bytes());
        }
        self.targets.clear();
    }
}

impl Reference {
    /// Completes the field in `code`, which will be loaded at `code_address`.
    pub fn resolve(&self, code: &mut [u8], code_address: usize, symbol_address: usize) {
        let origin = if self.is_relative { code_address + self.field + FIELD_SIZE } else { 0 };
        let field: &mut [u8; FIELD_SIZE] =
            code[self.field..].first_chunk_mut().expect("it was emitted");
        let value =
            i32::from_le_bytes(*field).wrapping_add(symbol_address.wrapping_sub(origin) as i32);
        *field = value.to_le_bytes();
    }
}
