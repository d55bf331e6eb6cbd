//! The code generator: one pass over each function's tree, straight to machine code.
//!
//! Programs are linked with nothing but each other, so stage0 has a calling convention of its own.
//! The caller pushes the arguments, last first, each rounded up to whole words. The result comes
//! back in `rax`; for a structure that is its address, from which the caller copies it at once.
//! This file has functions and statements.

mod expression;
mod frame;
mod x86;

use crate::diagnostic::Result;
use crate::tree::{Definition, Function, Integer, Label, Program, Statement, SymbolId, WORD};
use frame::{FIRST_ARGUMENT, Frame};
use std::ops::Range;
pub use x86::Reference;
use x86::{Assembler, Binary, Condition, Operand, Register::*, Source, Target};

/// The machine code of a program, which begins with its entry point.
pub struct Code {
    pub bytes: Vec<u8>,
    pub references: Vec<Reference>,
    pub functions: Vec<(SymbolId, Range<usize>)>,
}

pub fn code(program: &Program) -> Result<Code> {
    let mut assembler = Assembler::default();
    let mut functions = Vec::new();
    entry_point(&mut assembler, program.entry);
    for &id in &program.reachable {
        let start = assembler.bytes.len();
        match &program.symbols[id].definition {
            Some(Definition::Data(_)) => continue,
            Some(Definition::Function(function)) => {
                Generator { assembler: &mut assembler, function, frame: Frame::of(function)? }
                    .body();
            }
            None => system_call(&mut assembler),
        }
        functions.push((id, start..assembler.bytes.len()));
    }
    Ok(Code { bytes: assembler.bytes, references: assembler.references, functions })
}

fn entry_point(assembler: &mut Assembler, start: SymbolId) {
    assembler.set(Rbp, 0); // Tells a debugger that this is the outermost frame.
    assembler.push(Rsp);
    assembler.call(start);
}

fn system_call(assembler: &mut Assembler) {
    assembler.enter();
    for (index, register) in [Rax, Rdi, Rsi, Rdx, R10, R8, R9].into_iter().enumerate() {
        assembler.load(
            register,
            Operand::at(Rbp, 0).plus(FIRST_ARGUMENT + index * WORD),
            Integer::Long,
        );
    }
    assembler.system_call();
    assembler.leave_and_return();
}

struct Generator<'a> {
    assembler: &'a mut Assembler,
    function: &'a Function,
    frame: Frame,
}

impl Generator<'_> {
    fn body(&mut self) {
        // The first targets that are made have the numbers of the function's labels.
        let mut labels_at = vec![Vec::new(); self.function.body.len()];
        for &index in &self.function.labels {
            labels_at[index].push(self.assembler.new_target());
        }
        self.prologue();
        for (statement, labels) in self.function.body.iter().zip(labels_at) {
            labels.into_iter().for_each(|label| self.assembler.place(label));
            self.statement(statement);
        }
        self.assembler.end_function();
    }

    fn prologue(&mut self) {
        self.assembler.enter();
        self.assembler.binary(Binary::Subtract, Rsp, Source::Immediate(self.frame.size as i32));
        for &(register, place) in &self.frame.saved {
            self.assembler.store(place, register, WORD);
        }
        for (id, parameter) in
            self.function.locals[..self.function.parameter_count].iter().enumerate()
        {
            if let (Operand::Register(home), Some(integer)) =
                (self.frame.homes[id], parameter.ty.scalar())
            {
                self.assembler.load(home, self.frame.arguments[id], integer);
            }
        }
    }

    fn epilogue(&mut self) {
        for &(register, place) in &self.frame.saved {
            self.assembler.load(register, place, Integer::Long);
        }
        self.assembler.leave_and_return();
    }

    fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Evaluate(expression) => self.value(Rax, expression),
            Statement::Declare(_) => {}
            Statement::Jump(label) => self.assembler.jump(Target(*label)),
            Statement::Branch { condition, when, target } => {
                self.branch(condition, *when, Target(*target))
            }
            Statement::Switch { value, cases, default } => {
                self.value(Rax, value);
                self.search(cases, Target(*default));
            }
            Statement::Return(value, _) => {
                value.iter().for_each(|value| self.value(Rax, value));
                self.epilogue();
            }
        }
    }

    /// Jumps to the case whose value is in `rax`, by binary search.
    fn search(&mut self, cases: &[(i64, Label)], default: Target) {
        let (lower, [(value, label), higher @ ..]) = cases.split_at(cases.len() / 2) else {
            return self.assembler.jump(default);
        };
        let source = self.constant(*value);
        self.assembler.binary(Binary::Compare, Rax, source);
        self.assembler.jump_if(Condition::Equal, true, Target(*label));
        if !higher.is_empty() {
            let below = self.assembler.new_target();
            self.assembler.jump_if(Condition::Less, true, below);
            self.search(higher, default);
            self.assembler.place(below);
        }
        self.search(lower, default);
    }
}
