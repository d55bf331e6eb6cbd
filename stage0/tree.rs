//! A checked program: what the front end hands to the code generator, or to an interpreter.
//!
//! Expressions are trees in which every node has its type and nothing is implicit: conversions,
//! reads of variables and the scaling of pointers are all nodes. A function's body is a flat list
//! of statements, in which loops and `if` have become jumps.

pub use crate::operator::{Arithmetic, Comparison, Logical};
use crate::source::{Position, Sources};
pub use crate::types::{Integer, Record, Signature, Type, TypeKind, WORD};
use std::ops::Range;
use std::rc::Rc;

/// The one function that C cannot define: takes a system call's number and its six arguments.
pub const SYSTEM_CALL: &str = "__selfsame_syscall";

/// All the translation units of a program, linked.
pub struct Program {
    pub sources: Sources,
    /// Indexed by [`SymbolId`].
    pub symbols: Vec<Symbol>,
    /// The function that the program starts in, which takes the address of the initial stack.
    pub entry: SymbolId,
    /// The symbols that `entry` can reach. Only [`SYSTEM_CALL`] has no definition.
    pub reachable: Vec<SymbolId>,
}

/// An index into [`Program::symbols`].
pub type SymbolId = usize;
/// An index into [`Function::locals`].
pub type LocalId = usize;
/// An index into [`Function::labels`].
pub type Label = usize;

/// A function, or an object that lasts as long as the program.
pub struct Symbol {
    /// Absent for a string literal or a compound literal.
    pub name: Option<Rc<str>>,
    pub ty: Type,
    /// Where it is defined, or else first declared.
    pub position: Position,
    pub definition: Option<Definition>,
    /// Whether the definition comes from the C library.
    pub is_library: bool,
    /// Whether the definition is an inline one, which other translation units may repeat.
    pub(crate) is_inline: bool,
    /// The symbols that the definition mentions, and where.
    pub(crate) uses: Vec<(SymbolId, Position)>,
}

pub enum Definition {
    Function(Function),
    Data(Data),
}

/// The initial value of an object.
#[derive(Default)]
pub struct Data {
    /// The leading bytes; the rest are zero.
    pub bytes: Vec<u8>,
    /// The pointers among them: to the word at each offset, add the address of the symbol.
    pub addresses: Vec<(usize, SymbolId)>,
    pub is_read_only: bool,
}

#[derive(Default)]
pub struct Function {
    /// The parameters come first.
    pub locals: Vec<Local>,
    pub parameter_count: usize,
    /// The last statement is a `Return`.
    pub body: Vec<Statement>,
    /// The index in `body` that each label stands before.
    pub labels: Vec<usize>,
}

/// A parameter, an automatic variable, or room for a value without a name.
pub struct Local {
    pub name: Option<Rc<str>>,
    pub ty: Type,
    pub position: Position,
    /// The part of the body during which it lives.
    pub lifetime: Range<usize>,
    /// Whether it needs an address: it is not a scalar, or `&` is applied to it.
    pub is_in_memory: bool,
}

pub enum Statement {
    Evaluate(Expression),
    /// Passes the declaration of a variable without an initializer, which leaves it unset.
    Declare(LocalId),
    Jump(Label),
    /// Jumps if the truth of `condition` equals `when`.
    Branch {
        condition: Expression,
        when: bool,
        target: Label,
    },
    /// The cases are sorted by their values as `i64`.
    Switch {
        value: Expression,
        cases: Vec<(i64, Label)>,
        default: Label,
    },
    /// Holds no value in a `void` function, or at the closing brace of any other.
    Return(Option<Expression>, Position),
}

pub struct Expression {
    pub operation: Operation,
    pub ty: Type,
    pub position: Position,
}

/// An expression is either a *place*, which designates an object or a function, or a *value*.
/// The value of a structure or union is the address of its bytes, to be copied by whoever keeps it.
pub enum Operation {
    /// A place: a variable of the running function.
    Local(LocalId),
    /// A place: a function or a static object.
    Global(SymbolId),
    /// A place: where a pointer points.
    Dereference(Box<Expression>),
    /// A place: at an offset within a structure or union, which is either a place or a value.
    Member(Box<Expression>, usize),
    /// A place: a local, after storing each value at its offset. The offsets rise and the values
    /// do not overlap; the rest of the local becomes zero.
    Initialize(LocalId, Vec<(usize, Expression)>),

    /// An integer or a pointer, held as by [`Integer::wrap`].
    Constant(i64),
    /// The value in a place.
    Load(Box<Expression>),
    /// The address of a place.
    Address(Box<Expression>),
    /// A scalar in another scalar type, or any value as `void`.
    Convert(Box<Expression>),
    /// Both operands have the type of the result, except for the count of a shift.
    Arithmetic(Arithmetic, Box<Expression>, Box<Expression>),
    /// Both operands are pointers, or integers of one type.
    Compare(Comparison, Box<Expression>, Box<Expression>),
    Logical(Logical, Box<Expression>, Box<Expression>),
    /// `pointer` plus `index` times `stride` bytes.
    Offset {
        pointer: Box<Expression>,
        index: Box<Expression>,
        stride: i64,
    },
    /// The distance between two pointers, in units of `stride` bytes.
    Distance {
        left: Box<Expression>,
        right: Box<Expression>,
        stride: i64,
    },
    Conditional {
        condition: Box<Expression>,
        then: Box<Expression>,
        otherwise: Box<Expression>,
    },
    Comma(Box<Expression>, Box<Expression>),
    Assign {
        place: Box<Expression>,
        value: Box<Expression>,
    },
    /// A compound assignment, `++` or `--`. The place is read after `operand` is evaluated.
    Update {
        place: Box<Expression>,
        change: Change,
        operand: Box<Expression>,
        is_postfix: bool,
    },
    /// Calls through a pointer. A structure or union is returned in the local `result`.
    Call {
        callee: Box<Expression>,
        arguments: Vec<Expression>,
        result: Option<LocalId>,
    },
    /// The address of the running function's unnamed arguments, each [`Type::argument_size`] long.
    VariadicArguments,
}

/// How an [`Operation::Update`] works out the new value.
#[derive(Clone, Copy)]
pub enum Change {
    /// By an operation in the given type.
    Arithmetic(Arithmetic, Integer),
    /// By moving a pointer, with the given stride.
    Offset(i64),
}

impl Expression {
    pub(crate) fn new(operation: Operation, ty: impl Into<Type>, position: Position) -> Expression {
        Expression { operation, ty: ty.into(), position }
    }

    /// Returns the value, if it is known while compiling.
    pub fn constant(&self) -> Option<i64> {
        if let Operation::Constant(value) = self.operation { Some(value) } else { None }
    }

    pub fn is_place(&self) -> bool {
        use Operation::*;
        matches!(
            self.operation,
            Local(_) | Global(_) | Dereference(_) | Member(..) | Initialize(..)
        )
    }
}
