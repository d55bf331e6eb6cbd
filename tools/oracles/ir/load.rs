//! Links units in memory: gives each symbol an address, and fills in the data and the entry points.

use std::cmp::Reverse;
use std::collections::HashMap;

use anyhow::{Context, Result, ensure};

use super::arch::{ENTRY_POINT_SIZE, entry_point};
use super::execute::Routine;
use super::host::{self, cannot_interpret};
use super::sections;
use super::text::{
    Content, Data, Function, Linkage, Operation, STACK_ALIGNMENT, SymbolId, Unit, WORD,
};

/// The addresses of the functions that make up a run, each list in the order of its calls.
pub struct Program {
    pub constructors: Vec<u64>,
    pub main: u64,
    pub destructors: Vec<u64>,
}

/// The definitions of one unit, in memory.
struct Placed {
    unit: &'static Unit,
    /// By symbol: the address and the size of the unit's own definition.
    definitions: Vec<Option<(u64, usize)>>,
    /// For each function, its entry point and then a byte to stand for each of its blocks.
    code: &'static mut [u8],
    data: Vec<&'static mut [u8]>,
}

/// By name: the rank of the best definition so far, and its address.
type Globals = HashMap<String, ((Linkage, usize), u64)>;

pub fn link(units: &'static [Unit]) -> Result<Program> {
    let (data, sections) = sections::lay_out(units)?;
    let placed = units.iter().zip(data).map(|(unit, data)| Placed::new(unit, data));
    let mut placed = placed.collect::<Result<Vec<_>>>()?;
    let mut globals = Globals::new();
    for (name, range) in sections {
        for (prefix, address) in [("__start_", range.start), ("__stop_", range.end)] {
            globals.insert(format!("{prefix}{name}"), ((Linkage::Weak, 0), address));
        }
    }
    placed.iter().try_for_each(|unit| unit.export(&mut globals))?;
    placed.iter_mut().try_for_each(|unit| unit.fill(&globals))?;
    let (_, main) = *globals.get("main").context("the program has no function 'main'")?;
    let constructors =
        [function_list(&placed, ".preinit_array"), function_list(&placed, ".init_array")].concat();
    let destructors = function_list(&placed, ".fini_array").into_iter().rev().collect();
    Ok(Program { constructors, main, destructors })
}

fn code_size(function: &Function) -> usize {
    (ENTRY_POINT_SIZE + function.blocks.len()).next_multiple_of(ENTRY_POINT_SIZE)
}

impl Placed {
    fn new(unit: &'static Unit, data: Vec<&'static mut [u8]>) -> Result<Placed> {
        if unit.has_assembly {
            cannot_interpret("the program has assembly outside a function");
        }
        let code = host::map(unit.functions.iter().map(code_size).sum())?;
        let mut definitions = vec![None; unit.symbols.len()];
        let mut address = code.as_ptr() as u64;
        for function in &unit.functions {
            definitions[function.symbol] = Some((address, 0));
            for (block, label) in function.blocks.iter().zip(address + ENTRY_POINT_SIZE as u64..) {
                block.label.inspect(|&symbol| definitions[symbol] = Some((label, 0)));
            }
            address += code_size(function) as u64;
        }
        for (item, bytes) in unit.data.iter().zip(&data) {
            definitions[item.symbol] = Some((bytes.as_ptr() as u64, item.size));
        }
        // An alias may name another, which may come later.
        while let Some(&(alias, target)) = unit
            .aliases
            .iter()
            .find(|(alias, target)| definitions[*alias].is_none() && definitions[*target].is_some())
        {
            definitions[alias] = definitions[target];
        }
        Ok(Placed { unit, definitions, code, data })
    }

    /// Of common definitions the largest wins, and of weak ones the first.
    fn export(&self, globals: &mut Globals) -> Result<()> {
        for (symbol, definition) in self.unit.symbols.iter().zip(&self.definitions) {
            let Some((address, size)) = definition.filter(|_| symbol.linkage != Linkage::Local)
            else {
                continue;
            };
            let rank = (symbol.linkage, if symbol.linkage == Linkage::Common { size } else { 0 });
            let earlier = globals.get(&*symbol.name).map(|(rank, _)| *rank);
            ensure!(
                earlier != Some(rank) || symbol.linkage != Linkage::Global,
                "'{}' is defined twice",
                symbol.name
            );
            if earlier < Some(rank) {
                globals.insert(symbol.name.clone(), (rank, address));
            }
        }
        Ok(())
    }

    fn address(&self, id: SymbolId, globals: &Globals) -> u64 {
        let symbol = &self.unit.symbols[id];
        let found = match symbol.linkage {
            Linkage::Local => self.definitions[id].map(|(address, _)| address),
            _ => globals
                .get(&*symbol.name)
                .map(|(_, address)| *address)
                .or_else(|| host::find(&symbol.name)),
        };
        let absent = (symbol.linkage == Linkage::Weak).then_some(0);
        found.or(absent).unwrap_or_else(|| {
            cannot_interpret(format_args!("'{}' is in no shared library", symbol.name))
        })
    }

    fn fill(&mut self, globals: &Globals) -> Result<()> {
        let addresses: Vec<_> =
            (0..self.unit.symbols.len()).map(|id| self.address(id, globals)).collect();
        let addresses = &*addresses.leak();
        for (data, bytes) in self.unit.data.iter().zip(&mut self.data) {
            fill_data(data, bytes, addresses);
        }
        let mut offset = 0;
        for function in &self.unit.functions {
            let first_label = (self.code.as_ptr() as usize + offset + ENTRY_POINT_SIZE) as u64;
            let code = entry_point(Box::leak(Box::new(routine(
                self.unit,
                function,
                addresses,
                first_label,
            ))));
            self.code[offset..][..code.len()].copy_from_slice(&code);
            offset += code_size(function);
        }
        host::make_executable(self.code)
    }
}

fn fill_data(data: &Data, bytes: &mut [u8], addresses: &[u64]) {
    for (offset, content) in &data.contents {
        let content = match content {
            Content::Bytes(content) => content,
            Content::Address { symbol, addend, base, size } => {
                let origin = base.map_or(0, |base| addresses[base]);
                &addresses[*symbol].wrapping_add_signed(*addend).wrapping_sub(origin).to_le_bytes()
                    [..*size]
            }
        };
        bytes[*offset..][..content.len()].copy_from_slice(content);
    }
}

fn routine(
    unit: &'static Unit,
    function: &'static Function,
    addresses: &'static [u64],
    first_label: u64,
) -> Routine {
    let stack_arguments =
        function.instructions.iter().map(|instruction| match &instruction.operation {
            Operation::Call { signature, .. } => signature.stack_size + signature.alignment_mask,
            _ => 0,
        });
    let most_phis = function.blocks.iter().map(|block| block.phis.len()).max().unwrap_or(0);
    let slots_offset = stack_arguments.max().unwrap_or(0).next_multiple_of(STACK_ALIGNMENT);
    let values_offset = slots_offset + function.slots_size.next_multiple_of(WORD);
    let frame_size = (values_offset + (function.value_count + most_phis) * WORD)
        .next_multiple_of(STACK_ALIGNMENT);
    Routine { frame_size, slots_offset, values_offset, unit, function, addresses, first_label }
}

/// Returns the pointers in the sections of this name. Those with a priority after it come first.
fn function_list(units: &[Placed], section: &str) -> Vec<u64> {
    let all = units.iter().flat_map(|placed| placed.unit.data.iter().zip(&placed.data));
    let mut lists: Vec<_> = all
        .filter_map(|(data, bytes)| Some((data.section.as_ref()?.strip_prefix(section)?, bytes)))
        .collect();
    lists.sort_by_key(|(suffix, _)| {
        Reverse(suffix.trim_start_matches('.').parse::<u32>().ok().map(Reverse))
    });
    lists
        .iter()
        .flat_map(|(_, bytes)| bytes.as_chunks().0)
        .map(|word| u64::from_le_bytes(*word))
        .collect()
}
