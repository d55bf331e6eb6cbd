//! The LL(1) table, and the parser that runs on it.

use std::collections::BTreeMap;

use super::parse::{Parse, branch, complaint, leaf};
use super::{Table, spell_rule};
use crate::workbench::explain::drawing::Tree;
use crate::workbench::yacc::grammar::{END, Grammar, RuleId, SymbolId};
use crate::workbench::yacc::sets::{Sets, TokenSet};

pub struct Predictions<'a> {
    grammar: &'a Grammar,
    /// For each symbol, the rules that each token predicts.
    rows: Vec<BTreeMap<SymbolId, Vec<RuleId>>>,
}

impl<'a> Predictions<'a> {
    pub fn new(grammar: &'a Grammar, sets: &Sets) -> Predictions<'a> {
        let mut rows = vec![BTreeMap::<_, Vec<_>>::new(); grammar.symbols.len()];
        for (id, rule) in grammar.rules.iter().enumerate().skip(1) {
            let mut tokens = TokenSet::with_capacity(grammar.token_count);
            if sets.add_first(&rule.right, &mut tokens) {
                tokens.union_with(&sets.follow[rule.left]);
            }
            tokens.ones().for_each(|token| rows[rule.left].entry(token).or_default().push(id));
        }
        Predictions { grammar, rows }
    }

    pub fn is_ll1(&self) -> bool {
        self.rows.iter().flat_map(BTreeMap::values).all(|rules| rules.len() == 1)
    }

    pub fn table(&self) -> Table {
        let grammar = self.grammar;
        let cell = |(token, rules): (&SymbolId, &Vec<RuleId>)| {
            let rules = rules.iter().map(|rule| spell_rule(grammar, *rule, None));
            (grammar.name(*token).to_owned(), rules.collect())
        };
        let row = |symbol| {
            (grammar.name(symbol).to_owned(), self.rows[symbol].iter().map(cell).collect())
        };
        grammar.nonterminals().map(row).collect()
    }

    pub fn parse(&self, mut input: &[SymbolId]) -> Option<Parse> {
        let grammar = self.grammar;
        let mut parse = self.is_ll1().then(|| Parse::new("LL(1)"))?;
        let (mut stack, mut derivation) = (vec![END, grammar.start()], Vec::new());
        loop {
            let spelled = [&stack[..], input].map(|symbols| grammar.spell(symbols.iter().copied()));
            let (top, token) = (stack.pop()?, input[0]);
            let predicted = self.rows[top].get(&token).map(|rules| rules[0]);
            let action = match predicted {
                Some(rule) => spell_rule(grammar, rule, None),
                None if top == END && token == END => "accept".to_owned(),
                None if top == token => format!("match {}", grammar.name(token)),
                None if grammar.is_token(top) => complaint(grammar, token, [top]),
                None => complaint(grammar, token, self.rows[top].keys().copied()),
            };
            let [spelled_stack, spelled_input] = spelled;
            match (parse.record(spelled_stack, spelled_input, action), predicted) {
                (true, Some(rule)) => {
                    stack.extend(grammar.rules[rule].right.iter().rev());
                    derivation.push(rule);
                }
                (true, None) if top == END && token == END => {
                    return Some(
                        parse.accept(self.tree(grammar.start(), &mut derivation.into_iter())),
                    );
                }
                (true, None) if top == token => input = &input[1..],
                _ => return Some(parse),
            }
        }
    }

    /// The tree of `symbol`, by the next rules of a leftmost derivation.
    fn tree(
        &self,
        symbol: SymbolId,
        derivation: &mut impl Iterator<Item = RuleId>,
    ) -> Option<Tree> {
        if self.grammar.is_token(symbol) {
            return Some(leaf(self.grammar, symbol));
        }
        let rule = derivation.next()?;
        let children =
            self.grammar.rules[rule].right.iter().map(|child| self.tree(*child, derivation));
        Some(branch(self.grammar, rule, children.collect::<Option<_>>()?))
    }
}
