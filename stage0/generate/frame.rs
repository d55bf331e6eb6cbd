//! Decides where each local of a function lives.
//!
//! The most used scalars get registers that calls preserve, and the rest get room below `rbp`.
//! Locals whose blocks do not overlap share both.

use super::x86::{Operand, Register};
use crate::diagnostic::{Result, fail};
use crate::tree::{Function, Local, WORD};
use crate::types::SIZE_LIMIT;
use std::cmp::Reverse;

const PRESERVED: [Register; 5] =
    [Register::Rbx, Register::R12, Register::R13, Register::R14, Register::R15];
/// A local that is used less often than this does not repay saving and restoring a register.
const LEAST_WEIGHT: usize = 3;
/// The arguments lie above the saved `rbp` and the return address.
pub const FIRST_ARGUMENT: usize = 2 * WORD;

pub struct Frame {
    /// Indexed by local.
    pub homes: Vec<Operand>,
    /// Where each parameter arrives, and then where the unnamed arguments begin.
    pub arguments: Vec<Operand>,
    /// The registers in use, each with the place that keeps the caller's value.
    pub saved: Vec<(Register, Operand)>,
    pub size: usize,
}

impl Frame {
    pub fn of(function: &Function) -> Result<Frame> {
        let registers = choose_registers(&function.locals);
        let used = PRESERVED.into_iter().filter(|register| registers.contains(&Some(*register)));
        let saved: Vec<_> =
            used.zip(1..).map(|(register, n)| (register, below(n * WORD))).collect();
        let arguments = argument_places(&function.locals[..function.parameter_count])?;
        let home = |(id, register): (usize, &Option<Register>)| {
            register.map(Operand::from).or(arguments.get(id).copied()).unwrap_or(below(0))
        };
        let homes = registers.iter().enumerate().map(home).collect();
        let mut frame = Frame { homes, arguments, size: saved.len() * WORD, saved };
        let on_stack =
            (function.parameter_count..registers.len()).filter(|&id| registers[id].is_none());
        frame.stack_locals(&function.locals, on_stack.collect())?;
        Ok(frame)
    }

    /// Lifetimes nest, so in order of their beginnings each local goes below those that still live.
    fn stack_locals(&mut self, locals: &[Local], mut ids: Vec<usize>) -> Result<()> {
        ids.sort_by_key(|&id| (locals[id].lifetime.start, Reverse(locals[id].lifetime.end)));
        let mut living = vec![(usize::MAX, self.size)];
        for id in ids {
            let local = &locals[id];
            while living.pop_if(|(end, _)| *end <= local.lifetime.start).is_some() {}
            let depth = grown(living.last().map_or(0, |&(_, depth)| depth), local)?;
            living.push((local.lifetime.end, depth));
            self.homes[id] = below(depth);
            self.size = self.size.max(depth);
        }
        Ok(())
    }
}

fn below(depth: usize) -> Operand {
    Operand::at(Register::Rbp, -(depth as i32))
}

fn grown(size: usize, local: &Local) -> Result<usize> {
    if size + local.ty.argument_size() > SIZE_LIMIT {
        fail!(local.position, "the variables of this function take more than {SIZE_LIMIT} bytes");
    }
    Ok(size + local.ty.argument_size())
}

fn argument_places(parameters: &[Local]) -> Result<Vec<Operand>> {
    let mut offsets = vec![FIRST_ARGUMENT];
    for (index, parameter) in parameters.iter().enumerate() {
        offsets.push(grown(offsets[index], parameter)?);
    }
    Ok(offsets.into_iter().map(|offset| Operand::at(Register::Rbp, offset as i32)).collect())
}

fn choose_registers(locals: &[Local]) -> Vec<Option<Register>> {
    let is_worthy = |id: &usize| !locals[*id].is_in_memory && locals[*id].weight >= LEAST_WEIGHT;
    let mut candidates: Vec<usize> = (0..locals.len()).filter(is_worthy).collect();
    candidates.sort_by_key(|&id| Reverse(locals[id].weight));
    let mut tenants = PRESERVED.map(|register| (register, Vec::<&Local>::new()));
    let mut registers = vec![None; locals.len()];
    for id in candidates {
        let lifetime = &locals[id].lifetime;
        let is_apart = |other: &&Local| {
            other.lifetime.end <= lifetime.start || lifetime.end <= other.lifetime.start
        };
        if let Some((register, others)) =
            tenants.iter_mut().find(|(_, others)| others.iter().all(is_apart))
        {
            others.push(&locals[id]);
            registers[id] = Some(*register);
        }
    }
    registers
}
