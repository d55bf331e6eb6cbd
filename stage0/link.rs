//! Joins translation units into one program (6.2.2, 6.9).
//!
//! The parser adds symbols here as it meets them, so all units share one table and there are no
//! object files. At the end, whatever the entry point cannot reach is left out.

use crate::diagnostic::{Diagnostic, Error, Result, fail};
use crate::source::{Position, Sources};
use crate::tree::{Definition, Program, SYSTEM_CALL, Symbol, SymbolId, Type};
use std::collections::HashMap;
use std::rc::Rc;

const ENTRY: &str = "__selfsame_start";
const MAIN: &str = "main";

#[derive(Default)]
pub struct Linker {
    pub symbols: Vec<Symbol>,
    externals: HashMap<Rc<str>, SymbolId>,
    /// Once the C library has begun, the number of symbols that came before it.
    library_start: Option<usize>,
}

impl Linker {
    /// Adds a symbol that other units cannot name.
    pub fn add(&mut self, name: Option<Rc<str>>, ty: Type, position: Position) -> SymbolId {
        let (definition, is_library, is_inline, uses) = Default::default();
        self.symbols.push(Symbol { name, ty, position, definition, is_library, is_inline, uses });
        self.symbols.len() - 1
    }

    /// Returns the one symbol of this name that all units share.
    pub fn external(&mut self, name: &Rc<str>, ty: &Type, position: Position) -> Result<SymbolId> {
        let Some(&id) = self.externals.get(name) else {
            let id = self.add(Some(name.clone()), ty.clone(), position);
            self.externals.insert(name.clone(), id);
            return Ok(id);
        };
        // `main` has several forms, and a program may declare the library's functions loosely.
        let may_differ = &**name == MAIN || self.library_start.is_some_and(|start| id < start);
        let earlier = &self.symbols[id];
        if !may_differ && !earlier.ty.is_linkable(ty) {
            return Err(conflict(name, (ty, position), (&earlier.ty, earlier.position)));
        }
        Ok(id)
    }

    /// Tells whether the program has brought a C library of its own.
    pub fn has_entry(&self) -> bool {
        self.function(ENTRY).is_ok()
    }

    /// Sets aside the names that the program has defined, so that the library keeps its own.
    pub fn begin_library(&mut self) {
        let is_undefined = |id: SymbolId| self.symbols[id].definition.is_none();
        self.externals.retain(|name, id| is_undefined(*id) || &**name == MAIN);
        self.library_start = Some(self.symbols.len());
    }

    /// Replaces a symbol by its definition. Of several inline definitions, the first serves all.
    pub fn define(&mut self, id: SymbolId, defined: Symbol) -> Result<()> {
        let earlier = &mut self.symbols[id];
        if earlier.definition.is_some() && defined.is_inline {
            return Ok(());
        } else if earlier.definition.is_some() && !earlier.is_inline {
            let name = earlier.name.as_deref().unwrap_or_default();
            let error = Error::at(defined.position, format!("'{name}' is defined twice"));
            return Err(error.with_note(earlier.position, "the earlier definition is here"));
        }
        *earlier = Symbol { is_library: self.library_start.is_some(), ..defined };
        Ok(())
    }

    pub fn finish(self, sources: Sources) -> std::result::Result<Program, Diagnostic> {
        let reachable = self.reachable().map_err(|error| error.locate(&sources))?;
        Ok(Program { sources, symbols: self.symbols, entry: reachable[0], reachable })
    }

    fn function(&self, name: &str) -> Result<SymbolId> {
        let is_function =
            |id: &SymbolId| matches!(self.symbols[*id].definition, Some(Definition::Function(_)));
        let id = self.externals.get(name).copied().filter(is_function);
        id.ok_or_else(|| Error::unplaced(format!("the program has no function '{name}'")))
    }

    /// Lists the entry point and all that it mentions, however indirectly.
    fn reachable(&self) -> Result<Vec<SymbolId>> {
        self.function(MAIN)?;
        let mut found = vec![self.function(ENTRY)?];
        let mut is_found = vec![false; self.symbols.len()];
        is_found[found[0]] = true;
        let mut visited = 0;
        while let Some(&user) = found.get(visited) {
            for &(id, position) in &self.symbols[user].uses {
                let name = self.symbols[id].name.as_deref().unwrap_or_default();
                if self.symbols[id].definition.is_none() && name != SYSTEM_CALL {
                    fail!(position, "'{name}' is used but never defined");
                } else if !std::mem::replace(&mut is_found[id], true) {
                    found.push(id);
                }
            }
            visited += 1;
        }
        Ok(found)
    }
}

/// Returns the error for two declarations of `name` that disagree.
pub fn conflict(name: &str, new: (&Type, Position), old: (&Type, Position)) -> Error {
    let is_old_style = |ty: &Type| ty.signature().is_some_and(|signature| signature.is_old_style);
    let error = if is_old_style(new.0) || is_old_style(old.0) {
        Error::outside_core(new.1, "old-style declarations: '()' means '(void)'")
    } else {
        Error::at(new.1, format!("'{name}' has type '{}' here, but '{}' before", new.0, old.0))
    };
    error.with_note(old.1, "the earlier declaration is here")
}
