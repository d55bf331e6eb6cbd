//! Nullable symbols, FIRST and FOLLOW, and the flow of sets along a graph that yields them.

use std::collections::VecDeque;

use fixedbitset::FixedBitSet;

use super::grammar::{Grammar, SymbolId};

pub type TokenSet = FixedBitSet;

/// Each vector has an entry for every symbol.
pub struct Sets {
    pub nullable: Vec<bool>,
    pub first: Vec<TokenSet>,
    pub follow: Vec<TokenSet>,
}

impl Sets {
    pub fn new(grammar: &Grammar) -> Sets {
        let empty = vec![TokenSet::with_capacity(grammar.token_count); grammar.symbols.len()];
        let mut sets =
            Sets { nullable: deriving(grammar, |_| false), first: empty.clone(), follow: empty };
        sets.find_first(grammar);
        sets.find_follow(grammar);
        sets
    }

    fn find_first(&mut self, grammar: &Grammar) {
        (0..grammar.token_count).for_each(|token| self.first[token].insert(token));
        let mut flows = Vec::new();
        for rule in &grammar.rules {
            flows.extend(self.leading(&rule.right).iter().map(|symbol| (*symbol, rule.left)));
        }
        propagate(&mut self.first, flows);
    }

    fn find_follow(&mut self, grammar: &Grammar) {
        let (mut follow, mut flows) = (std::mem::take(&mut self.follow), Vec::new());
        for rule in &grammar.rules {
            for (index, &symbol) in rule.right.iter().enumerate() {
                if self.add_first(&rule.right[index + 1..], &mut follow[symbol]) {
                    flows.push((rule.left, symbol));
                }
            }
        }
        propagate(&mut follow, flows);
        self.follow = follow;
    }

    /// The start of `symbols`, up to and with the first that is not nullable.
    pub fn leading<'a>(&self, symbols: &'a [SymbolId]) -> &'a [SymbolId] {
        let last = symbols.iter().position(|symbol| !self.nullable[*symbol]);
        last.map_or(symbols, |last| &symbols[..=last])
    }

    /// Adds FIRST of `symbols` to `set`, and returns whether they are all nullable.
    pub fn add_first(&self, symbols: &[SymbolId], set: &mut TokenSet) -> bool {
        let leading = self.leading(symbols);
        leading.iter().for_each(|symbol| set.union_with(&self.first[*symbol]));
        leading.last().is_none_or(|symbol| self.nullable[*symbol])
    }
}

/// Marks the symbols that derive some string of tokens that are all `allowed`.
pub fn deriving(grammar: &Grammar, allowed: impl Fn(SymbolId) -> bool) -> Vec<bool> {
    let mut users = vec![Vec::new(); grammar.symbols.len()];
    let mut pending: Vec<_> = (0..grammar.token_count).filter(|token| allowed(*token)).collect();
    for (id, rule) in grammar.rules.iter().enumerate() {
        rule.right.iter().for_each(|symbol| users[*symbol].push(id));
        pending.extend(rule.right.is_empty().then_some(rule.left));
    }
    let mut unmarked: Vec<_> = grammar.rules.iter().map(|rule| rule.right.len()).collect();
    let mut is_marked = vec![false; grammar.symbols.len()];
    while let Some(symbol) = pending.pop() {
        is_marked[symbol] = true;
        for rule in std::mem::take(&mut users[symbol]) {
            unmarked[rule] -= 1;
            pending.extend((unmarked[rule] == 0).then_some(grammar.rules[rule].left));
        }
    }
    is_marked
}

/// Grows `sets` until, for each of the `flows`, the second set includes the first.
pub fn propagate(sets: &mut [TokenSet], mut flows: Vec<(usize, usize)>) {
    flows.sort_unstable();
    flows.dedup();
    let mut pending: VecDeque<_> = (0..sets.len()).collect();
    let mut is_pending = vec![true; sets.len()];
    while let Some(from) = pending.pop_front() {
        is_pending[from] = false;
        let outgoing = &flows[flows.partition_point(|flow| flow.0 < from)..];
        for &(_, to) in outgoing.iter().take_while(|flow| flow.0 == from) {
            if let Ok([source, target]) = sets.get_disjoint_mut([from, to])
                && !source.is_subset(target)
            {
                target.union_with(source);
                if !std::mem::replace(&mut is_pending[to], true) {
                    pending.push_back(to);
                }
            }
        }
    }
}
