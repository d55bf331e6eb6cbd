//! The few x86-64 instructions that stage0 needs. Nearly all have fixed registers, so most are
//! simply their bytes.

use crate::tree::{Arithmetic, Comparison, Integer, SymbolId};

pub const PUSH: &[u8] = &[0x50]; // push rax
pub const POP: &[u8] = &[0x58]; // pop rax
pub const SAVE_SECOND: &[u8] = &[0x48, 0x89, 0xc1]; // mov rcx, rax
pub const TEST: &[u8] = &[0x48, 0x85, 0xc0]; // test rax, rax
pub const COMPARE: &[u8] = &[0x48, 0x39, 0xc8]; // cmp rax, rcx
pub const CALL_POINTER: &[u8] = &[0xff, 0xd0]; // call rax
pub const ENTER: &[u8] = &[0x55, 0x48, 0x89, 0xe5]; // push rbp; mov rbp, rsp
pub const LEAVE: &[u8] = &[0xc9, 0xc3]; // leave; ret
pub const START: &[u8] = &[0x31, 0xed, 0x54]; // xor ebp, ebp; push rsp
pub const SYSTEM_CALL: &[u8] = &[0x0f, 0x05]; // syscall
pub const POINT_AT_STACK: &[u8] = &[0x48, 0x89, 0xe7]; // mov rdi, rsp
pub const COPY_BYTES: &[u8] = &[0x48, 0x89, 0xc6, 0xf3, 0xa4]; // mov rsi, rax; rep movsb
pub const CLEAR_BYTES: &[u8] = &[0x31, 0xc0, 0xf3, 0xaa]; // xor eax, eax; rep stosb

// A 32-bit field follows each of these.
pub const GROW_STACK: &[u8] = &[0x48, 0x81, 0xec]; // sub rsp, N
pub const SCALE_SECOND: &[u8] = &[0x48, 0x69, 0xc9]; // imul rcx, rcx, N
pub const SET_ADDRESS: &[u8] = &[0xb8]; // mov eax, N
pub const JUMP: &[u8] = &[0xe9]; // jmp N

// Registers, by their numbers.
pub const RAX: u8 = 0;
pub const RCX: u8 = 1;
pub const RBP: u8 = 5;
pub const RDI: u8 = 7;
/// Those of a system call's number and arguments: rax, rdi, rsi, rdx, r10, r8 and r9.
pub const SYSTEM_CALL_REGISTERS: [u8; 7] = [RAX, RDI, 6, 2, 10, 8, 9];

/// Sets `rax` to `rax` OPERATOR `rcx`. A division spoils `rdx`.
pub fn arithmetic(operator: Arithmetic, is_signed: bool) -> &'static [u8] {
    match (operator, is_signed) {
        (Arithmetic::Add, _) => &[0x48, 0x01, 0xc8],
        (Arithmetic::Subtract, _) => &[0x48, 0x29, 0xc8],
        (Arithmetic::And, _) => &[0x48, 0x21, 0xc8],
        (Arithmetic::Or, _) => &[0x48, 0x09, 0xc8],
        (Arithmetic::Xor, _) => &[0x48, 0x31, 0xc8],
        (Arithmetic::Multiply, _) => &[0x48, 0x0f, 0xaf, 0xc1],
        (Arithmetic::ShiftLeft, _) => &[0x48, 0xd3, 0xe0],
        (Arithmetic::ShiftRight, true) => &[0x48, 0xd3, 0xf8],
        (Arithmetic::ShiftRight, false) => &[0x48, 0xd3, 0xe8],
        // cqo; idiv rcx, or xor edx, edx; div rcx. A remainder then needs xchg rax, rdx.
        (Arithmetic::Divide, true) => &[0x48, 0x99, 0x48, 0xf7, 0xf9],
        (Arithmetic::Divide, false) => &[0x31, 0xd2, 0x48, 0xf7, 0xf1],
        (Arithmetic::Remainder, true) => &[0x48, 0x99, 0x48, 0xf7, 0xf9, 0x48, 0x92],
        (Arithmetic::Remainder, false) => &[0x31, 0xd2, 0x48, 0xf7, 0xf1, 0x48, 0x92],
    }
}

/// The condition code that holds after `COMPARE`. Its opposite differs in the lowest bit.
pub fn condition(operator: Comparison, is_signed: bool) -> u8 {
    let (signed, unsigned) = match operator {
        Comparison::Equal => (0x4, 0x4),
        Comparison::NotEqual => (0x5, 0x5),
        Comparison::Less => (0xc, 0x2),
        Comparison::GreaterEqual => (0xd, 0x3),
        Comparison::LessEqual => (0xe, 0x6),
        Comparison::Greater => (0xf, 0x7),
    };
    if is_signed { signed } else { unsigned }
}

/// The opcode that reads a value of type `integer` and extends it to a whole register.
fn extending_move(integer: Integer) -> &'static [u8] {
    match (integer.size(), integer.is_signed()) {
        (1, true) => &[0x48, 0x0f, 0xbe],
        (1, false) => &[0x0f, 0xb6],
        (2, true) => &[0x48, 0x0f, 0xbf],
        (2, false) => &[0x0f, 0xb7],
        (4, true) => &[0x48, 0x63],
        (4, false) => &[0x8b],
        _ => &[0x48, 0x8b],
    }
}

/// A base register and an offset from it.
#[derive(Clone, Copy)]
pub struct Memory(pub u8, pub isize);

impl Memory {
    pub fn plus(self, bytes: usize) -> Memory {
        Memory(self.0, self.1 + bytes as isize)
    }
}

/// The machine code of a program, which begins with its entry point.
#[derive(Default)]
pub struct Code {
    pub bytes: Vec<u8>,
    /// The offsets of the 32-bit fields that are to hold the address of a symbol.
    pub references: Vec<(usize, SymbolId)>,
    pub functions: Vec<(SymbolId, std::ops::Range<usize>)>,
}

impl Code {
    pub fn emit(&mut self, instruction: &[u8]) {
        self.bytes.extend(instruction);
    }

    /// Emits an instruction and its 32-bit field, and returns the offset of that.
    pub fn emit_with(&mut self, instruction: &[u8], field: isize) -> usize {
        self.emit(instruction);
        self.emit(&(field as i32).to_le_bytes());
        self.bytes.len() - size_of::<i32>()
    }

    pub fn patch(&mut self, field: usize, value: i32) {
        self.bytes[field..][..size_of::<i32>()].copy_from_slice(&value.to_le_bytes());
    }

    fn access(&mut self, opcode: &[u8], register: u8, Memory(base, offset): Memory) {
        self.emit(opcode);
        self.emit_with(&[0x80 | (register & 7) << 3 | base], offset);
    }

    pub fn load(&mut self, to: u8, from: Memory, integer: Integer) {
        self.access(if to < 8 { extending_move(integer) } else { &[0x4c, 0x8b] }, to, from);
    }

    pub fn store(&mut self, to: Memory, from: u8, size: usize) {
        let opcodes: [&[u8]; 4] = [&[0x88], &[0x66, 0x89], &[0x89], &[0x48, 0x89]];
        self.access(opcodes[size.ilog2() as usize], from, to);
    }

    pub fn load_address(&mut self, to: u8, memory: Memory) {
        self.access(&[0x48, 0x8d], to, memory);
    }

    pub fn set(&mut self, to: u8, value: i64) {
        self.emit(&[0x48, 0xb8 | to]);
        self.emit(&value.to_le_bytes());
    }

    /// Converts `rax` to the type `integer`.
    pub fn convert(&mut self, integer: Integer) {
        if integer == Integer::Bool {
            self.emit(TEST);
            self.set_if(condition(Comparison::NotEqual, false));
        } else if integer.size() < size_of::<i64>() {
            self.emit(extending_move(integer));
            self.emit(&[0xc0]); // From rax to rax.
        }
    }

    /// Sets `rax` to 1 or 0, as the condition holds or not.
    pub fn set_if(&mut self, condition: u8) {
        self.emit(&[0x0f, 0x90 | condition, 0xc0]);
        self.convert(Integer::UnsignedChar);
    }
}

/// The opcode of a jump that is taken if the truth of `condition` equals `when`.
pub fn jump_if(condition: u8, when: bool) -> [u8; 2] {
    [0x0f, 0x80 | condition ^ u8::from(!when)]
}
