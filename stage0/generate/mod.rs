//! The code generator: one pass over each function's tree, straight to the code of a stack machine.
//!
//! Programs are linked with nothing but each other, so stage0 has a calling convention of its own.
//! The caller pushes the arguments, last first, each rounded up to whole words. The result comes
//! back in `rax`; for a structure that is its address, from which the caller copies it at once.
//! Every local lives in the frame. This file has functions and statements.

mod expression;
mod x86;

use crate::diagnostic::{Result, fail};
use crate::tree::{Comparison, Definition, Function, Integer, Label, Local, Program, Statement};
use crate::types::{SIZE_LIMIT, WORD};
use std::cmp::Reverse;
pub use x86::Code;
use x86::*;

/// The arguments lie above the saved `rbp` and the return address.
const ARGUMENTS: Memory = Memory(RBP, 2 * WORD as isize);

pub fn code(program: &Program) -> Result<Code> {
    let mut code = Code::default();
    code.emit(START);
    let field = code.emit_with(SET_ADDRESS, 0);
    code.references.push((field, program.entry));
    code.emit(CALL_POINTER);
    for &id in &program.reachable {
        let start = code.bytes.len();
        match &program.symbols[id].definition {
            Some(Definition::Data(_)) => continue,
            Some(Definition::Function(function)) => {
                let (homes, labels, jumps) = Default::default();
                Generator { code: &mut code, function, homes, labels, jumps }.body()?;
            }
            None => system_call(&mut code),
        }
        code.functions.push((id, start..code.bytes.len()));
    }
    Ok(code)
}

fn system_call(code: &mut Code) {
    code.emit(ENTER);
    for (index, register) in SYSTEM_CALL_REGISTERS.into_iter().enumerate() {
        code.load(register, ARGUMENTS.plus(index * WORD), Integer::Long);
    }
    code.emit(&[SYSTEM_CALL, LEAVE].concat());
}

/// Returns `size` with room for one more local.
fn grown(size: usize, local: &Local) -> Result<usize> {
    if size + local.ty.argument_size() > SIZE_LIMIT {
        fail!(local.position, "the variables of this function take more than {SIZE_LIMIT} bytes");
    }
    Ok(size + local.ty.argument_size())
}

struct Generator<'a> {
    code: &'a mut Code,
    function: &'a Function,
    /// Where each local lies, and then where the unnamed arguments begin.
    homes: Vec<Memory>,
    /// The offset of each label: the function's own, and then those that are made here.
    labels: Vec<usize>,
    /// The field of each jump, with its target.
    jumps: Vec<(usize, Label)>,
}

impl Generator<'_> {
    fn body(&mut self) -> Result<()> {
        let frame_size = self.lay_out_frame()?;
        self.code.emit_with(&[ENTER, GROW_STACK].concat(), frame_size as isize);
        self.labels = self.function.labels.clone();
        let mut starts = Vec::new();
        for statement in &self.function.body {
            starts.push(self.code.bytes.len());
            self.statement(statement);
        }
        self.labels.iter_mut().zip(&self.function.labels).for_each(|(at, &i)| *at = starts[i]);
        for &(field, label) in &self.jumps {
            self.code.patch(field, self.labels[label] as i32 - (field + size_of::<i32>()) as i32);
        }
        Ok(())
    }

    /// Lifetimes nest, so in order of their beginnings each local goes below those that still live.
    fn lay_out_frame(&mut self) -> Result<usize> {
        let Function { locals, parameter_count, .. } = self.function;
        let (mut above, mut size, mut living) = (0, 0, Vec::new());
        for parameter in &locals[..*parameter_count] {
            self.homes.push(ARGUMENTS.plus(above));
            above = grown(above, parameter)?;
        }
        self.homes.resize(locals.len() + 1, ARGUMENTS.plus(above));
        let mut others: Vec<_> = locals.iter().enumerate().skip(*parameter_count).collect();
        others.sort_by_key(|(_, local)| (local.lifetime.start, Reverse(local.lifetime.end)));
        for (id, local) in others {
            while living.pop_if(|(end, _)| *end <= local.lifetime.start).is_some() {}
            let depth = grown(living.last().map_or(0, |&(_, depth)| depth), local)?;
            living.push((local.lifetime.end, depth));
            self.homes[id] = Memory(RBP, -(depth as isize));
            size = size.max(depth);
        }
        Ok(size)
    }

    fn new_label(&mut self) -> Label {
        self.labels.push(0);
        self.labels.len() - 1
    }

    fn place_label(&mut self, label: Label) {
        self.labels[label] = self.code.bytes.len();
    }

    fn jump(&mut self, opcode: &[u8], label: Label) {
        self.jumps.push((self.code.emit_with(opcode, 0), label));
    }

    fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Evaluate(expression) => self.value(expression),
            Statement::Declare(_) => {}
            Statement::Jump(label) => self.jump(JUMP, *label),
            Statement::Branch { condition, when, target } => self.branch(condition, *when, *target),
            Statement::Switch { value, cases, default } => {
                self.value(value);
                for &(case, label) in cases {
                    self.code.set(RCX, case);
                    self.code.emit(COMPARE);
                    self.jump(&jump_if(condition(Comparison::Equal, false), true), label);
                }
                self.jump(JUMP, *default);
            }
            Statement::Return(value, _) => {
                value.iter().for_each(|value| self.value(value));
                self.code.emit(LEAVE);
            }
        }
    }
}
