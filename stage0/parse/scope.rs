//! What names mean in the scopes that are open (6.2.1).

use crate::diagnostic::{Error, Result};
use crate::source::Position;
use crate::token::Token;
use crate::tree::{LocalId, SymbolId, Type};
use std::collections::HashMap;
use std::rc::Rc;

/// The meaning of an ordinary identifier.
#[derive(Clone)]
pub enum Meaning {
    Typedef(Type),
    Enumerator(i64),
    Local(LocalId),
    /// A static variable of a function.
    Static(SymbolId),
    /// A function or an object that [`Parser::linked`](super::Parser::linked) describes.
    Linked,
}

struct Binding<T> {
    meaning: T,
    position: Position,
    depth: usize,
}

/// One name space. Each name has a stack of bindings, the innermost on top.
pub struct Names<T> {
    bindings: HashMap<Rc<str>, Vec<Binding<T>>>,
    /// The names bound in each open scope but the file's.
    blocks: Vec<Vec<Rc<str>>>,
}

impl<T> Default for Names<T> {
    fn default() -> Self {
        Names { bindings: HashMap::new(), blocks: Vec::new() }
    }
}

impl<T> Names<T> {
    pub fn find(&self, name: &Token) -> Option<&T> {
        Some(&self.bindings.get(&name.text)?.last()?.meaning)
    }

    pub fn find_in_this_scope(&self, name: &Token) -> Option<&T> {
        self.innermost(name).map(|binding| &binding.meaning)
    }

    fn innermost(&self, name: &Token) -> Option<&Binding<T>> {
        self.bindings.get(&name.text)?.last().filter(|binding| binding.depth == self.blocks.len())
    }

    /// Binds a name that this scope must not have bound before.
    pub fn bind(&mut self, name: &Token, meaning: T) -> Result<()> {
        if let Some(earlier) = self.innermost(name) {
            let error = Error::at(name.position, format!("'{}' is declared twice", name.text));
            return Err(error.with_note(earlier.position, "the earlier declaration is here"));
        }
        let binding = Binding { meaning, position: name.position, depth: self.blocks.len() };
        self.bindings.entry(name.text.clone()).or_default().push(binding);
        if let Some(block) = self.blocks.last_mut() {
            block.push(name.text.clone());
        }
        Ok(())
    }

    fn close(&mut self) {
        for name in self.blocks.pop().unwrap_or_default() {
            self.bindings.get_mut(&name).and_then(Vec::pop);
        }
    }
}

#[derive(Default)]
pub struct Scopes {
    pub ordinary: Names<Meaning>,
    pub tags: Names<Type>,
}

impl Scopes {
    pub fn open(&mut self) {
        self.ordinary.blocks.push(Vec::new());
        self.tags.blocks.push(Vec::new());
    }

    pub fn close(&mut self) {
        self.ordinary.close();
        self.tags.close();
    }

    pub fn is_at_file_level(&self) -> bool {
        self.ordinary.blocks.is_empty()
    }

    pub fn typedef(&self, name: &Token) -> Option<&Type> {
        if let Meaning::Typedef(ty) = self.ordinary.find(name)? { Some(ty) } else { None }
    }
}

/// Returns the error for a name that means nothing, where a `wanted` thing should be.
pub fn unknown(name: &Token, wanted: &str) -> Error {
    let foreign =
        |feature| Error::outside_core(name.position, format!("{feature} ('{}')", name.text));
    let header = match &*name.text {
        "asm" | "typeof" | "alloca" => return foreign("GNU extensions"),
        "nullptr" | "constexpr" | "typeof_unqual" | "thread_local" => {
            return foreign("C23 features");
        }
        "bool" | "true" | "false" => "; include <stdbool.h>",
        "NULL" | "size_t" | "offsetof" => "; include <stddef.h>",
        "printf" | "puts" | "putchar" | "FILE" => "; include <stdio.h>",
        _ => "",
    };
    Error::at(name.position, format!("no {wanted} named '{}' is declared{header}", name.text))
}
