//! The IR of docs/ir.md, as read from its text.
//!
//! The reader checks all that the interpreter relies on to stay within its own tables: that values,
//! slots and blocks exist, and that each block ends in a terminator. Types are sscc's to verify.

mod function;
mod instruction;
mod line;
mod unit;
pub mod vector;
mod version_1;

pub use unit::read;

/// An index into [`Unit::symbols`].
pub type SymbolId = usize;
/// An index into [`Function::blocks`].
pub type BlockId = usize;
/// Numbers the results of a function from 1. What has no result writes to 0.
pub type ValueId = usize;

pub const WORD: usize = 8;
pub const STACK_ALIGNMENT: usize = 16;
pub const VECTOR_SIZE: usize = 16;
pub const LONG_DOUBLE_SIZE: usize = 16;

#[derive(Default)]
pub struct Unit {
    pub symbols: Vec<Symbol>,
    pub functions: Vec<Function>,
    pub data: Vec<Data>,
    /// Each alias with its target.
    pub aliases: Vec<(SymbolId, SymbolId)>,
    pub has_assembly: bool,
}

pub struct Symbol {
    pub name: String,
    pub linkage: Linkage,
}

/// In the order in which one definition gives way to another.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Linkage {
    Local,
    Weak,
    Common,
    Global,
}

pub struct Data {
    pub symbol: SymbolId,
    pub size: usize,
    pub alignment: usize,
    pub section: Option<String>,
    /// Each at its offset, and within the size.
    pub contents: Vec<(usize, Content)>,
}

pub enum Content {
    Bytes(Vec<u8>),
    /// The address of `symbol` plus `addend`, less that of `base`, in `size` bytes.
    Address {
        symbol: SymbolId,
        addend: i64,
        base: Option<SymbolId>,
        size: usize,
    },
}

#[derive(Default)]
pub struct Function {
    pub symbol: SymbolId,
    pub signature: Signature,
    pub blocks: Vec<Block>,
    pub instructions: Vec<Instruction>,
    pub value_count: usize,
    pub slots_size: usize,
}

#[derive(Default)]
pub struct Block {
    pub label: Option<SymbolId>,
    /// Each result, with its operand for each incoming edge.
    pub phis: Vec<(ValueId, Vec<(Edge, Operand)>)>,
    /// The index of its first instruction.
    pub start: usize,
}

/// The block at the other end of an edge, and which of the edges between the two this is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Edge {
    pub block: BlockId,
    pub number: usize,
}

#[derive(Default)]
pub struct Signature {
    pub pieces: Vec<Location>,
    pub results: Vec<Location>,
    pub long_double_results: usize,
    pub integer_count: usize,
    pub float_count: usize,
    pub stack_size: usize,
    /// The bits that must be clear in the address of the stack arguments.
    pub alignment_mask: usize,
}

/// Where the calling convention puts an argument or a result. The value of a vector or a block is
/// its address.
#[derive(Clone, Copy)]
pub enum Location {
    Integer(usize),
    Float(usize),
    /// In the whole of a floating register.
    Vector(usize),
    Stack(usize),
    Block {
        offset: usize,
        size: usize,
    },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Type {
    I32,
    I64,
    F32,
    F64,
}

impl Type {
    /// Cuts bits to this type, in the form that an [`Operand`] has.
    pub fn normalize(self, bits: u64) -> u64 {
        if matches!(self, Type::I32 | Type::F32) { bits as i32 as u64 } else { bits }
    }

    pub fn is_floating(self) -> bool {
        matches!(self, Type::F32 | Type::F64)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    I8,
    U8,
    I16,
    U16,
    I32,
    U32,
    I64,
    F32,
    F64,
}

/// A value of 32 bits, even a floating one, is held sign-extended.
#[derive(Clone, Copy)]
pub enum Operand {
    Value(ValueId),
    Constant(u64),
    Symbol(SymbolId, i64),
    /// An offset into the room for all slots.
    Slot(i64),
}

pub struct Instruction {
    pub operation: Operation,
    pub result: ValueId,
    /// That of the result.
    pub ty: Type,
    pub block: BlockId,
}

#[derive(Clone, Copy)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    DivideUnsigned,
    Remainder,
    RemainderUnsigned,
    MultiplyHigh,
    MultiplyHighUnsigned,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    ShiftRightUnsigned,
    RotateLeft,
}

#[derive(Clone, Copy)]
pub enum Unary {
    Copy,
    Negate,
    Not,
    ByteSwap,
    LeadingZeros,
    TrailingZeros,
    Absolute,
    SquareRoot,
    IntegerToFloat,
    FloatToInteger,
    ResizeFloat,
}

/// The orders of two operands under which a comparison holds.
#[derive(Clone, Copy)]
pub struct Condition {
    pub if_less: bool,
    pub if_equal: bool,
    pub if_greater: bool,
    pub is_unsigned: bool,
}

#[derive(Clone, Copy)]
pub enum Atomic {
    Exchange,
    Add,
    /// Holds the expected value.
    CompareExchange(Operand),
}

pub enum Operation {
    Vector(Box<vector::VectorInstruction>),
    /// The start or the end of a slot's lifetime.
    Lifetime {
        address: Operand,
        size: usize,
    },
    Parameter(Location),
    Binary(Binary, Operand, Operand),
    /// The type is that of the operand.
    Unary(Unary, Type, Operand),
    Compare(Condition, Type, Operand, Operand),
    Select(Operand, Operand, Operand),
    Extend(Access, Operand),
    Load {
        access: Access,
        address: Operand,
        offset: i64,
    },
    Store {
        access: Access,
        address: Operand,
        value: Operand,
        offset: i64,
    },
    CopyMemory {
        to: Operand,
        from: Operand,
        size: usize,
    },
    ClearMemory {
        address: Operand,
        size: usize,
    },
    Atomic {
        kind: Atomic,
        access: Access,
        address: Operand,
        value: Operand,
    },
    Fence,
    /// The operands of these six are addresses, with that of the result first.
    LongDoubleBinary(Binary, Operand, Operand, Operand),
    LongDoubleCompare(Condition, Operand, Operand),
    ToLongDouble(Access, Operand, Operand),
    FromLongDouble(Access, Operand, Operand),
    /// With the size of the results.
    TakeLongDouble(Operand, usize),
    GiveLongDouble(Operand),
    Call {
        callee: Operand,
        arguments: Vec<Operand>,
        signature: Box<Signature>,
    },
    /// One of the last call's results, other than the first.
    LaterResult(Location),
    VaStart(Operand),
    Allocate(Operand),
    SaveStack,
    RestoreStack(Operand),
    FrameAddress,
    Assembly,
    Trap,
    Jump(Edge),
    Branch(Operand, Edge, Edge),
    /// Each case is its lowest value, its highest and its edge.
    Switch {
        value: Operand,
        default: Edge,
        cases: Vec<(i64, i64, Edge)>,
    },
    IndirectJump(Operand),
    Return(Vec<Operand>),
    Unreachable,
}
