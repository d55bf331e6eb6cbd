//! Removes the nonterminals and rules that take part in no sentence.

use anyhow::Result;

use super::grammar::{Grammar, Rule};
use super::sets::deriving;
use crate::workbench::generator::Source;

/// What was removed, as it is spelled.
pub struct Useless {
    pub nonterminals: Vec<String>,
    pub rules: Vec<String>,
}

pub fn reduce(grammar: Grammar, source: &Source) -> Result<(Grammar, Useless)> {
    let is_productive = deriving(&grammar, |_| true);
    if !is_productive[grammar.start()] {
        let start = &grammar.symbols[grammar.start()];
        let message =
            format!("the start symbol {} derives no sentence: its rules never end", start.name);
        return Err(source.error(start.offset, message));
    }
    let can_end = |rule: &Rule| rule.right.iter().all(|symbol| is_productive[*symbol]);
    let is_useful = reachable(&grammar, can_end);
    let is_kept = |rule: &Rule| is_useful[rule.left] && can_end(rule);

    let (mut symbols, mut numbers, mut nonterminals) = (Vec::new(), Vec::new(), Vec::new());
    for (id, symbol) in grammar.symbols.iter().enumerate() {
        numbers.push(symbols.len());
        if is_useful[id] {
            symbols.push(symbol.clone());
        } else if !symbol.name.starts_with(['$', '@']) {
            let reason = match is_productive[id] {
                _ if grammar.rules_of(id).is_empty() => "it has no rules",
                true => "the start symbol never leads to it",
                false => "its rules never end",
            };
            source.warn(symbol.offset, format!("nonterminal {} is useless: {reason}", symbol.name));
            nonterminals.push(symbol.name.clone());
        }
    }
    let removed = (0..grammar.rules.len()).filter(|rule| !is_kept(&grammar.rules[*rule]));
    let rules = removed.map(|rule| grammar.spell_rule(rule, None)).collect();
    let kept = grammar.rules.into_iter().filter(is_kept);
    let kept = kept.map(|rule| rule.renumbered(|id| numbers[id])).collect();
    let grammar = Grammar::new(symbols, grammar.token_count, kept);
    Ok((grammar, Useless { nonterminals, rules }))
}

/// Marks the tokens, and the nonterminals that the start symbol leads to by rules that can end.
fn reachable(grammar: &Grammar, can_end: impl Fn(&Rule) -> bool) -> Vec<bool> {
    let mut is_reached: Vec<_> =
        (0..grammar.symbols.len()).map(|id| grammar.is_token(id)).collect();
    let mut pending = vec![grammar.rules[0].left];
    while let Some(symbol) = pending.pop() {
        if !std::mem::replace(&mut is_reached[symbol], true) {
            let rules = grammar.rules_of(symbol).iter().map(|rule| &grammar.rules[*rule]);
            pending.extend(rules.filter(|rule| can_end(rule)).flat_map(|rule| &rule.right));
        }
    }
    is_reached
}
