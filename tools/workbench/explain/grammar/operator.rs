//! Floyd's operator precedence: the relations between tokens, the two functions that can stand for
//! them, and the parser that runs on them.

use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexMap;
use serde::Serialize;

use super::parse::{Parse, branch, complaint, leaf};
use super::{Table, by_nonterminal, columns, spell_rule};
use crate::workbench::explain::drawing::Tree;
use crate::workbench::yacc::grammar::{END, Grammar, RuleId, SymbolId};
use crate::workbench::yacc::sets::{TokenSet, propagate};

#[derive(Default, Serialize)]
pub struct OperatorFacts {
    /// Whether this is an operator grammar with at most one relation between any two tokens.
    pub holds: bool,
    /// The rule that keeps it from being an operator grammar.
    pub obstacle: Option<String>,
    pub leading: IndexMap<String, Vec<String>>,
    pub trailing: IndexMap<String, Vec<String>>,
    pub relations: Table,
    /// The values of f and g for each token.
    pub functions: Option<IndexMap<String, [usize; 2]>>,
}

impl OperatorFacts {
    pub fn new(relations: &Result<Relations, String>) -> OperatorFacts {
        match relations {
            Err(obstacle) => {
                OperatorFacts { obstacle: Some(obstacle.clone()), ..OperatorFacts::default() }
            }
            Ok(relations) => OperatorFacts {
                holds: relations.are_disjoint(),
                obstacle: None,
                leading: by_nonterminal(relations.grammar, &relations.leading),
                trailing: by_nonterminal(relations.grammar, &relations.trailing),
                relations: relations.table(),
                functions: relations.functions(),
            },
        }
    }
}

pub struct Relations<'a> {
    grammar: &'a Grammar,
    /// For each nonterminal, the tokens that can be the first, and the last, in its phrases.
    leading: Vec<TokenSet>,
    trailing: Vec<TokenSet>,
    between: BTreeMap<(SymbolId, SymbolId), BTreeSet<Ordering>>,
}

/// A symbol on the parser's stack.
type Entry = (SymbolId, Tree);

impl<'a> Relations<'a> {
    /// Finds the relations, or says why this is no operator grammar.
    pub fn new(grammar: &'a Grammar) -> Result<Relations<'a>, String> {
        check_form(grammar)?;
        let mut relations = Relations {
            grammar,
            leading: outer_tokens(grammar, |right| right.iter().copied().take(2).collect()),
            trailing: outer_tokens(grammar, |right| right.iter().copied().rev().take(2).collect()),
            between: BTreeMap::new(),
        };
        relations.add(&[END, grammar.start(), END]);
        grammar.rules[1..].iter().for_each(|rule| relations.add(&rule.right));
        Ok(relations)
    }

    fn add(&mut self, right: &[SymbolId]) {
        let mut relate =
            |left, relation, right| self.between.entry((left, right)).or_default().insert(relation);
        for (index, pair) in right.windows(2).enumerate() {
            let (one, next) = (pair[0], pair[1]);
            if !self.grammar.is_token(one) {
                self.trailing[one].ones().for_each(|last| _ = relate(last, Greater, next));
                continue;
            }
            self.leading[next].ones().for_each(|first| _ = relate(one, Less, first));
            if let Some(&partner) =
                right[index + 1..].iter().find(|symbol| self.grammar.is_token(**symbol))
            {
                relate(one, Equal, partner);
            }
        }
    }

    fn are_disjoint(&self) -> bool {
        self.between.values().all(|relations| relations.len() == 1)
    }

    fn relation(&self, left: SymbolId, right: SymbolId) -> Option<Ordering> {
        self.between.get(&(left, right))?.first().copied()
    }

    fn table(&self) -> Table {
        let name = |token: SymbolId| self.grammar.name(token).to_owned();
        let mut table: Table =
            columns(self.grammar).into_iter().map(|token| (name(token), IndexMap::new())).collect();
        for ((left, right), relations) in &self.between {
            table[&name(*left)].insert(
                name(*right),
                relations.iter().map(|relation| sign(*relation).to_owned()).collect(),
            );
        }
        table
    }

    /// Raises f and g from 0 until they agree with every relation. If the relations have a cycle,
    /// they rise for ever.
    fn functions(&self) -> Option<IndexMap<String, [usize; 2]>> {
        let count = self.grammar.token_count;
        let (mut f, mut g) = (vec![0; count], vec![0; count]);
        for _ in 0..=2 * count {
            let before = (f.clone(), g.clone());
            for (&(left, right), relations) in &self.between {
                for &relation in relations {
                    if relation != Less {
                        f[left] = f[left].max(g[right] + usize::from(relation == Greater));
                    }
                    if relation != Greater {
                        g[right] = g[right].max(f[left] + usize::from(relation == Less));
                    }
                }
            }
            if (&f, &g) == (&before.0, &before.1) {
                let entry = |token| (self.grammar.name(token).to_owned(), [f[token], g[token]]);
                return Some(columns(self.grammar).into_iter().map(entry).collect());
            }
        }
        None
    }

    pub fn parse(&self, mut input: &[SymbolId]) -> Option<Parse> {
        let grammar = self.grammar;
        let mut parse = self.are_disjoint().then(|| Parse::new("Operator precedence"))?;
        let mut stack: Vec<Entry> = vec![(END, leaf(grammar, END))];
        loop {
            let symbols: Vec<_> = stack.iter().map(|(symbol, _)| *symbol).collect();
            let (action, next) = self.decide(&symbols, input[0]);
            let has_room =
                parse.record(grammar.spell(symbols), grammar.spell(input.iter().copied()), action);
            match next.filter(|_| has_room) {
                None => return Some(parse),
                Some(Next::Accept) => return Some(parse.accept(stack.pop().map(|(_, tree)| tree))),
                Some(Next::Shift) => {
                    stack.push((input[0], leaf(grammar, input[0])));
                    input = &input[1..];
                }
                Some(Next::Reduce(rule)) => {
                    let handle = stack.drain(stack.len() - grammar.rules[rule].right.len()..);
                    let tree = branch(grammar, rule, handle.map(|(_, tree)| tree).collect());
                    stack.push((grammar.rules[rule].left, tree));
                }
            }
        }
    }

    fn decide(&self, stack: &[SymbolId], token: SymbolId) -> (String, Option<Next>) {
        let grammar = self.grammar;
        let top = stack.iter().copied().rfind(|symbol| grammar.is_token(*symbol)).unwrap_or(END);
        let Some(relation) = self.relation(top, token) else {
            let expected =
                columns(grammar).into_iter().filter(|next| self.relation(top, *next).is_some());
            return (complaint(grammar, token, expected), None);
        };
        let (action, next) = match relation {
            Equal if token == END && stack.len() == 1 => {
                ("error: the input is empty".to_owned(), None)
            }
            Equal if token == END => ("accept".to_owned(), Some(Next::Accept)),
            Less | Equal => ("shift".to_owned(), Some(Next::Shift)),
            Greater => match self.rule_for(self.handle(stack)) {
                Some(rule) => (
                    format!("reduce {}", spell_rule(grammar, rule, None)),
                    Some(Next::Reduce(rule)),
                ),
                None => ("error: no rule has the shape of the handle".to_owned(), None),
            },
        };
        (
            format!("{} {} {}: {action}", grammar.name(top), sign(relation), grammar.name(token)),
            next,
        )
    }

    /// All that lies above the nearest token that yields to the one after it.
    fn handle<'s>(&self, stack: &'s [SymbolId]) -> &'s [SymbolId] {
        let tokens: Vec<_> =
            (0..stack.len()).filter(|index| self.grammar.is_token(stack[*index])).collect();
        let below = tokens
            .windows(2)
            .rfind(|pair| self.relation(stack[pair[0]], stack[pair[1]]) == Some(Less));
        &stack[below.map_or(0, |pair| pair[0]) + 1..]
    }

    /// The method does not tell one nonterminal from another.
    fn rule_for(&self, handle: &[SymbolId]) -> Option<RuleId> {
        let shape = |symbol: &SymbolId| (*symbol).min(self.grammar.token_count);
        (1..self.grammar.rules.len()).find(|rule| {
            self.grammar.rules[*rule].right.iter().map(shape).eq(handle.iter().map(shape))
        })
    }
}

enum Next {
    Shift,
    Reduce(RuleId),
    Accept,
}

fn sign(relation: Ordering) -> &'static str {
    match relation {
        Less => "⋖",
        Equal => "≐",
        Greater => "⋗",
    }
}

fn check_form(grammar: &Grammar) -> Result<(), String> {
    for (id, rule) in grammar.rules.iter().enumerate() {
        if rule.right.is_empty() {
            return Err(format!("{} is empty", spell_rule(grammar, id, None)));
        }
        if rule.right.windows(2).any(|pair| !pair.iter().any(|symbol| grammar.is_token(*symbol))) {
            return Err(format!(
                "{} has two nonterminals side by side",
                spell_rule(grammar, id, None)
            ));
        }
    }
    Ok(())
}

/// The tokens nearest to one end of each nonterminal's phrases. `end` gives the two symbols of a
/// right side that are nearest to that end.
fn outer_tokens(grammar: &Grammar, end: fn(&[SymbolId]) -> Vec<SymbolId>) -> Vec<TokenSet> {
    let mut sets = vec![TokenSet::with_capacity(grammar.token_count); grammar.symbols.len()];
    let mut flows = Vec::new();
    for rule in &grammar.rules {
        let outer = end(&rule.right);
        sets[rule.left].extend(outer.iter().copied().find(|symbol| grammar.is_token(*symbol)));
        flows.push((outer[0], rule.left));
    }
    propagate(&mut sets, flows);
    sets
}
