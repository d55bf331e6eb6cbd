//! Rewrites a grammar for a predictive parser: removes left recursion, then factors out prefixes.

use std::collections::BTreeSet;

use indexmap::IndexMap;
use serde::Serialize;

use super::predictive::Predictions;
use crate::workbench::yacc::grammar::{Grammar, Rule, Symbol, SymbolId};
use crate::workbench::yacc::sets::{Sets, TokenSet, propagate};

/// Substitution can multiply the rules; with more symbols than this in one nonterminal's, it stops.
const SIZE_LIMIT: usize = 20_000;

type Alternatives = Vec<Vec<SymbolId>>;

#[derive(Serialize)]
pub struct Rewritten {
    /// Each nonterminal's right sides.
    pub rules: IndexMap<String, Vec<String>>,
    pub changed: bool,
    /// The textbook's method leaves recursion that hides behind a nullable symbol.
    pub left_recursive: bool,
    pub ll1: bool,
}

/// The grammar after each of the two steps, unless it has grown over the limit.
pub fn for_prediction(grammar: &Grammar) -> [Option<Rewritten>; 2] {
    let mut draft = Draft::new(grammar);
    let original = draft.rules.clone();
    if draft.remove_left_recursion().is_none() {
        return [None, None];
    }
    let (without_recursion, unfactored) = (draft.facts(&original), draft.rules.clone());
    draft.factor();
    [Some(without_recursion), Some(draft.facts(&unfactored))]
}

struct Draft<'a> {
    original: &'a Grammar,
    symbols: Vec<Symbol>,
    rules: IndexMap<SymbolId, Alternatives>,
}

impl Draft<'_> {
    fn new(grammar: &Grammar) -> Draft<'_> {
        let alternatives = |symbol| {
            grammar.rules_of(symbol).iter().map(|rule| grammar.rules[*rule].right.clone()).collect()
        };
        Draft {
            original: grammar,
            symbols: grammar.symbols.clone(),
            rules: grammar.nonterminals().map(|symbol| (symbol, alternatives(symbol))).collect(),
        }
    }

    /// Makes a nonterminal that is named after `parent` and listed after it.
    fn add_primed(&mut self, parent: SymbolId) -> SymbolId {
        let mut name = self.symbols[parent].name.clone();
        while self.symbols.iter().any(|symbol| symbol.name == name) {
            name.push('′');
        }
        self.symbols.push(Symbol { name, ..Symbol::default() });
        let place = self.rules.get_index_of(&parent).map_or(0, |index| index + 1);
        self.rules.shift_insert(place, self.symbols.len() - 1, Vec::new());
        self.symbols.len() - 1
    }

    /// Paull's algorithm, which substitutes only where that can bring recursion to light.
    fn remove_left_recursion(&mut self) -> Option<()> {
        let (grammar, corners) = (self.original, left_corners(self.original));
        for symbol in grammar.nonterminals().filter(|symbol| corners[*symbol].contains(*symbol)) {
            for earlier in grammar.nonterminals().take_while(|earlier| *earlier < symbol) {
                if corners[earlier].contains(symbol) {
                    self.substitute(symbol, earlier)?;
                }
            }
            self.remove_immediate_recursion(symbol);
        }
        Some(())
    }

    fn substitute(&mut self, symbol: SymbolId, first: SymbolId) -> Option<()> {
        let (mut expanded, mut size) = (Vec::new(), 0);
        for right in &self.rules[&symbol] {
            let starts = if right.first() == Some(&first) { &self.rules[&first][..] } else { &[] };
            expanded.extend(starts.is_empty().then(|| right.clone()));
            for start in starts {
                expanded.push([&start[..], &right[1..]].concat());
                size += start.len() + right.len();
            }
            (size <= SIZE_LIMIT).then_some(())?;
        }
        self.rules[&symbol] = expanded;
        Some(())
    }

    /// `A → A α | β` becomes `A → β A′` and `A′ → α A′ | ε`.
    fn remove_immediate_recursion(&mut self, symbol: SymbolId) {
        self.rules[&symbol].retain(|right| right[..] != [symbol]);
        let alternatives = self.rules[&symbol].iter().cloned();
        let (recursive, others): (Alternatives, _) =
            alternatives.partition(|right| right.first() == Some(&symbol));
        if !recursive.is_empty() {
            let tail = self.add_primed(symbol);
            let with_tail = |symbols: &[SymbolId]| [symbols, &[tail]].concat();
            self.rules[&symbol] = others.iter().map(|right| with_tail(right)).collect();
            self.rules[&tail] =
                recursive.iter().map(|right| with_tail(&right[1..])).chain([vec![]]).collect();
        }
    }

    /// `A → α β | α γ` becomes `A → α A′` and `A′ → β | γ`, and so on in `A′`.
    fn factor(&mut self) {
        let mut done = 0;
        while let Some((&symbol, alternatives)) = self.rules.get_index_mut(done) {
            let mut groups: IndexMap<_, Alternatives> = IndexMap::new();
            for right in std::mem::take(alternatives) {
                groups.entry(right.first().copied()).or_default().push(right);
            }
            self.rules[done] =
                groups.into_values().flat_map(|group| self.factored(symbol, group)).collect();
            done += 1;
        }
    }

    fn factored(&mut self, symbol: SymbolId, group: Alternatives) -> Alternatives {
        let is_shared =
            |index: &usize| group.iter().all(|right| right.get(*index) == group[0].get(*index));
        let length = (0..group[0].len()).take_while(is_shared).count();
        if group.len() == 1 || length == 0 {
            return group;
        }
        let tail = self.add_primed(symbol);
        self.rules[&tail] = group.iter().map(|right| right[length..].to_vec()).collect();
        vec![[&group[0][..length], &[tail]].concat()]
    }

    fn facts(&self, before: &IndexMap<SymbolId, Alternatives>) -> Rewritten {
        let accept = &self.original.rules[0];
        let rules = self.rules.iter().flat_map(|(&left, alternatives)| {
            alternatives.iter().map(move |right| Rule {
                left,
                right: right.clone(),
                ..accept.clone()
            })
        });
        let rules = [accept.clone()].into_iter().chain(rules).collect();
        let grammar = Grammar::new(self.symbols.clone(), self.original.token_count, rules);
        let spelled = |symbol: &SymbolId| {
            let rights =
                grammar.rules_of(*symbol).iter().map(|rule| grammar.spell_right(*rule, None));
            (grammar.name(*symbol).to_owned(), rights.collect())
        };
        let sorted =
            |alternatives: &Alternatives| alternatives.iter().cloned().collect::<BTreeSet<_>>();
        Rewritten {
            rules: self.rules.keys().map(spelled).collect(),
            changed: !self.rules.values().map(sorted).eq(before.values().map(sorted)),
            left_recursive: left_corners(&grammar)
                .iter()
                .enumerate()
                .any(|(symbol, corners)| corners.contains(symbol)),
            ll1: Predictions::new(&grammar, &Sets::new(&grammar)).is_ll1(),
        }
    }
}

/// For each symbol, the symbols that a string derived from it can begin with.
fn left_corners(grammar: &Grammar) -> Vec<TokenSet> {
    let (sets, count) = (Sets::new(grammar), grammar.symbols.len());
    let (mut corners, mut flows) = (vec![TokenSet::with_capacity(count); count], Vec::new());
    for rule in &grammar.rules {
        for &symbol in sets.leading(&rule.right) {
            corners[rule.left].insert(symbol);
            flows.push((symbol, rule.left));
        }
    }
    propagate(&mut corners, flows);
    corners
}
