//! The symbols of a file while it is read, and their final numbers and codes.
//!
//! Symbols are numbered as bison numbers them, for the numbers of the states follow from that: by
//! the place of a token's `%token` or a nonterminal's first rule, or else of the first occurrence.

use std::collections::HashMap;

use anyhow::Result;

use super::grammar::{END, ERROR, Grammar, Precedence, Rule, Symbol, SymbolId, UNDEFINED};
use super::token::{Kind, Token};
use crate::workbench::generator::{Source, Span};

/// The greatest code of a token: the parser has a table with an entry for each.
const CODE_LIMIT: u32 = 1 << 20;
const SYMBOL_LIMIT: usize = 20_000;
const ERROR_CODE: u32 = 256;
const ACCEPT: SymbolId = 3;
const RESERVED: [&str; 4] = ["$end", "error", "$undefined", "$accept"];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Class {
    Token,
    Nonterminal,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Handler {
    Destructor,
    Printer,
}

/// Says to which symbols a [`Handler`] applies. The tags `*` and the empty one select all symbols
/// that have a tag, and all that have none.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Selector {
    Symbol(SymbolId),
    Tag(String),
}

#[derive(Default)]
struct Entry {
    symbol: Symbol,
    class: Option<Class>,
    is_placed: bool,
    has_rules: bool,
    first_use: Option<usize>,
    /// The token that this string has turned out to be the alias of.
    merged_into: Option<SymbolId>,
    alias_offset: Option<usize>,
}

pub struct Symbols<'a> {
    source: &'a Source,
    entries: Vec<Entry>,
    by_spelling: HashMap<Vec<u8>, SymbolId>,
    handlers: HashMap<(Handler, Selector), Span>,
    mid_rule_actions: usize,
}

impl<'a> Symbols<'a> {
    pub fn new(source: &'a Source) -> Symbols<'a> {
        let names = [("error", ERROR), ("YYerror", ERROR), ("YYEOF", END), ("YYUNDEF", UNDEFINED)];
        let mut symbols = Symbols {
            source,
            entries: Vec::new(),
            by_spelling: names.map(|(name, id)| (name.into(), id)).into(),
            handlers: HashMap::new(),
            mid_rule_actions: 0,
        };
        for (id, name) in RESERVED.into_iter().enumerate() {
            let class = if id == ACCEPT { Class::Nonterminal } else { Class::Token };
            symbols.add(name.to_owned(), 0, Some(class));
            symbols.entries[id].is_placed = true;
        }
        symbols.entries[END].symbol.code = Some(0);
        symbols
    }

    fn add(&mut self, name: String, offset: usize, class: Option<Class>) -> SymbolId {
        let symbol = Symbol { name, offset, ..Symbol::default() };
        self.entries.push(Entry { symbol, class, ..Entry::default() });
        self.entries.len() - 1
    }

    /// The symbol that `token` spells, which is made if it is new.
    pub fn intern(&mut self, token: &Token) -> SymbolId {
        let spelling = match &token.kind {
            Kind::Character(byte) => vec![b'\'', *byte],
            Kind::Text(text) => [b"\"", &text[..]].concat(),
            _ => self.source.bytes(&token.span).to_vec(),
        };
        if let Some(&id) = self.by_spelling.get(&spelling) {
            return self.resolve(id);
        }
        let class = (token.kind != Kind::Name).then_some(Class::Token);
        let id = self.add(self.source.string(&token.span), token.span.start, class);
        let symbol = &mut self.entries[id].symbol;
        match token.kind {
            Kind::Character(byte) => {
                symbol.name = character_name(byte);
                symbol.code = Some(byte.into());
            }
            Kind::Text(_) if symbol.name.starts_with("_(") => {
                symbol.alias = Some(token.span.start + 2..token.span.end - 1);
            }
            Kind::Text(_) => symbol.alias = Some(token.span.clone()),
            _ => {}
        }
        self.by_spelling.insert(spelling, id);
        id
    }

    fn resolve(&self, mut id: SymbolId) -> SymbolId {
        while let Some(other) = self.entries[id].merged_into {
            id = other;
        }
        id
    }

    /// Fixes the place that numbers a symbol, unless that has been done.
    pub fn place(&mut self, id: SymbolId, offset: usize) {
        let entry = &mut self.entries[id];
        if !std::mem::replace(&mut entry.is_placed, true) {
            entry.symbol.offset = offset;
        }
    }

    pub fn declare(
        &mut self,
        id: SymbolId,
        offset: usize,
        class: Option<Class>,
        tag: Option<String>,
        precedence: Option<Precedence>,
    ) -> Result<()> {
        let entry = &mut self.entries[id];
        let symbol = &mut entry.symbol;
        let problem = match (entry.class, class, &symbol.tag) {
            (Some(Class::Token), Some(Class::Nonterminal), _) => {
                "is a token, so it cannot have rules"
            }
            (Some(Class::Nonterminal), Some(Class::Token), _) => "is a nonterminal, not a token",
            (.., Some(old)) if tag.as_ref().is_some_and(|new| new != old) => {
                "already has another type"
            }
            _ if symbol.precedence.is_some() && precedence.is_some() => "already has a precedence",
            _ => {
                entry.class = entry.class.or(class);
                symbol.tag = symbol.tag.take().or(tag);
                symbol.precedence = symbol.precedence.or(precedence);
                return Ok(());
            }
        };
        Err(self.source.error(offset, format!("{} {problem}", symbol.name)))
    }

    pub fn set_code(&mut self, id: SymbolId, code: u32, offset: usize) -> Result<()> {
        let symbol = &mut self.entries[id].symbol;
        if code > CODE_LIMIT {
            let message = format!("this code is over the limit of {CODE_LIMIT}");
            return Err(self.source.error(offset, message));
        }
        if let Some(old) = symbol.code.replace(code).filter(|old| *old != code) {
            let message = format!("{} already has the code {old}", symbol.name);
            return Err(self.source.error(offset, message));
        }
        Ok(())
    }

    pub fn set_alias(&mut self, id: SymbolId, alias: &Token) -> Result<()> {
        let string = self.intern(alias);
        let (old, offset) = (self.entries[string].symbol.clone(), alias.span.start);
        if string == id {
            return Ok(());
        }
        if self.entries[string].alias_offset.is_some() || self.entries[id].symbol.alias.is_some() {
            self.source.warn(offset, "this alias is ignored: a token and its alias go one to one");
            return Ok(());
        }
        self.entries[string].merged_into = Some(id);
        self.entries[id].alias_offset = Some(old.offset);
        self.entries[id].symbol.alias = old.alias;
        self.declare(id, offset, None, old.tag, old.precedence)
    }

    pub fn add_handler(&mut self, handler: Handler, code: Span, selectors: Vec<Selector>) {
        let entries = selectors.into_iter().map(|selector| ((handler, selector), code.clone()));
        self.handlers.extend(entries);
    }

    /// The symbol on the left of a rule.
    pub fn define(&mut self, name: &Token) -> Result<SymbolId> {
        let id = self.intern(name);
        self.declare(id, name.span.start, Some(Class::Nonterminal), None, None)?;
        self.place(id, name.span.start);
        self.entries[id].has_rules = true;
        Ok(id)
    }

    pub fn use_in_rule(&mut self, id: SymbolId, offset: usize) {
        self.entries[id].first_use.get_or_insert(offset);
    }

    pub fn use_for_precedence(&mut self, id: SymbolId, offset: usize) -> Result<()> {
        let entry = &self.entries[id];
        if entry.class.is_none() {
            let name = &entry.symbol.name;
            self.source.warn(offset, format!("{name} is not declared, so it has no precedence"));
        }
        self.declare(id, offset, Some(Class::Token), None, None)
    }

    /// The symbol is named `@n` if the action gives it a value, and `$@n` if not.
    pub fn for_mid_rule_action(&mut self, code: &Span, tag: Option<String>) -> SymbolId {
        self.mid_rule_actions += 1;
        let has_value = ["$$", ">$"].iter().any(|mark| self.source.string(code).contains(mark));
        let name = format!("{}@{}", if has_value { "" } else { "$" }, self.mid_rule_actions);
        let id = self.add(name, code.start, Some(Class::Nonterminal));
        self.entries[id].symbol.tag = tag;
        id
    }

    /// Checks and numbers everything. Each of `rules` comes with the symbol of its `%prec`.
    pub fn into_grammar(
        mut self,
        rules: Vec<(Rule, Option<SymbolId>)>,
        (start, start_offset): (SymbolId, usize),
        has_default_precedence: bool,
    ) -> Result<Grammar> {
        self.check(start, start_offset)?;
        self.attach_handlers();
        self.adopt_end_token();
        let (order, token_count) = self.order();
        let mut numbers = vec![0; self.entries.len()];
        for (number, &id) in order.iter().enumerate() {
            numbers[id] = number;
        }
        let number = |id| numbers[self.resolve(id)];
        let mut symbols: Vec<_> = order.iter().map(|id| self.entries[*id].symbol.clone()).collect();
        assign_codes(&mut symbols[..token_count], self.source)?;
        let accept = Rule {
            left: ACCEPT,
            right: vec![start, END],
            precedence: None,
            action: None,
            offset: start_offset,
        };
        let finish = |(rule, stated): (Rule, Option<SymbolId>)| {
            let rule = rule.renumbered(number);
            let last_token = rule.right.iter().copied().rfind(|symbol| *symbol < token_count);
            let token = stated.map(number).or(last_token.filter(|_| has_default_precedence));
            let precedence = token.and_then(|token| symbols[token].precedence);
            Rule { precedence, ..rule }
        };
        let rules = [(accept, None)].into_iter().chain(rules).map(finish).collect();
        Ok(Grammar::new(symbols, token_count, rules))
    }

    fn check(&self, start: SymbolId, start_offset: usize) -> Result<()> {
        let mut problems = Vec::new();
        for entry in self.entries.iter().filter(|entry| entry.class.is_none()) {
            if let Some(offset) = entry.first_use {
                problems.push((offset, self.undefined_message(&entry.symbol.name)));
            }
        }
        if !self.entries[start].has_rules {
            let name = &self.entries[start].symbol.name;
            problems.push((start_offset, format!("the start symbol {name} has no rules")));
        }
        if let Some(entry) = self.entries.get(SYMBOL_LIMIT) {
            let message = format!("the grammar is over the limit of {SYMBOL_LIMIT} symbols");
            return Err(self.source.error(entry.symbol.offset, message));
        }
        self.source.refuse_all(problems)
    }

    fn undefined_message(&self, name: &str) -> String {
        let known = self.entries.iter().filter(|entry| entry.class.is_some());
        let names = known.map(|entry| entry.symbol.name.as_str());
        let distance =
            |other: &str| strsim::osa_distance(&name.to_lowercase(), &other.to_lowercase());
        let nearest = names.map(|other| (distance(other), other)).min();
        let advice = match nearest.filter(|(distance, _)| distance * 3 <= name.len()) {
            Some((_, other)) => format!("; did you mean {other}?"),
            None => String::new(),
        };
        format!("undefined symbol {name}: it has no rules and is not declared by %token{advice}")
    }

    fn attach_handlers(&mut self) {
        let resolved = |((handler, selector), code): (&(Handler, Selector), &Span)| match selector {
            Selector::Symbol(id) => ((*handler, Selector::Symbol(self.resolve(*id))), code.clone()),
            Selector::Tag(_) => ((*handler, selector.clone()), code.clone()),
        };
        let mut handlers: Vec<_> = self.handlers.iter().map(resolved).collect();
        handlers.sort_by_key(|(_, code)| code.start);
        let handlers: HashMap<_, _> = handlers.into_iter().collect();
        for (id, Entry { symbol, .. }) in self.entries.iter_mut().enumerate() {
            let mut selectors = vec![Selector::Symbol(id)];
            selectors.extend(symbol.tag.clone().map(Selector::Tag));
            if id >= RESERVED.len() && !symbol.name.starts_with('$') {
                selectors.push(Selector::Tag(if symbol.tag.is_some() { "*" } else { "" }.into()));
            }
            let find = |handler| {
                let mut keys = selectors.iter().map(|selector| (handler, selector.clone()));
                keys.find_map(|key| handlers.get(&key)).cloned()
            };
            symbol.destructor = find(Handler::Destructor);
            symbol.printer = find(Handler::Printer);
        }
    }

    /// A token that is given the code 0 is the user's name for the end of the input.
    fn adopt_end_token(&mut self) {
        let is_end = |id: &SymbolId| self.entries[*id].symbol.code == Some(0);
        if let Some(id) = (RESERVED.len()..self.entries.len()).find(is_end) {
            self.entries[END].symbol = self.entries[id].symbol.clone();
            self.entries[id].merged_into = Some(END);
        }
    }

    /// The symbols in their final order, and how many of them are tokens.
    fn order(&self) -> (Vec<SymbolId>, usize) {
        let class = |id: SymbolId| self.entries[id].class.unwrap_or(Class::Nonterminal);
        let is_own = |id: &SymbolId| self.entries[*id].merged_into.is_none();
        let mut order: Vec<_> = (0..self.entries.len()).filter(is_own).collect();
        order.sort_by_key(|&id| {
            let entry = &self.entries[id];
            let offset = entry.symbol.offset.min(entry.alias_offset.unwrap_or(usize::MAX));
            (class(id), id.min(RESERVED.len()), offset)
        });
        let token_count = order.partition_point(|id| class(*id) == Class::Token);
        (order, token_count)
    }
}

/// Gives the tokens that have no code those after the greatest that is taken.
fn assign_codes(tokens: &mut [Symbol], source: &Source) -> Result<()> {
    let mut owners = HashMap::new();
    for token in tokens.iter() {
        if let Some(code) = token.code
            && let Some(other) = owners.insert(code, token.name.clone())
        {
            let message = format!("{} has the code {code}, which {other} has too", token.name);
            return Err(source.error(token.offset, message));
        }
    }
    if !owners.contains_key(&ERROR_CODE) {
        tokens[ERROR].code.get_or_insert(ERROR_CODE);
    }
    let greatest = owners.into_keys().fold(ERROR_CODE, u32::max);
    let uncoded = tokens.iter_mut().filter(|token| token.code.is_none());
    for (token, code) in uncoded.zip(greatest + 1..) {
        token.code = Some(code);
    }
    Ok(())
}

/// For `api.token.raw`: each token's code is its number as a symbol.
pub fn assign_raw_codes(grammar: &mut Grammar, source: &Source) -> Result<()> {
    for (code, token) in (0..).zip(&mut grammar.symbols[..grammar.token_count]) {
        if token.name.starts_with('\'') {
            let message = format!("{} needs a name, since api.token.raw is defined", token.name);
            return Err(source.error(token.offset, message));
        }
        token.code = Some(code);
    }
    Ok(())
}

fn character_name(byte: u8) -> String {
    match byte {
        b'\'' | b'\\' => format!("'\\{}'", char::from(byte)),
        b' '..=b'~' => format!("'{}'", char::from(byte)),
        7..=13 => format!("'\\{}'", char::from(b"abtnvfr"[usize::from(byte) - 7])),
        _ => format!("'\\{byte:03o}'"),
    }
}
