//! Searches for a sentence with two trees. No method can always tell whether there is one.
//!
//! Two such trees part at some conflict of the LR automaton. So two parsers start in the conflict's
//! state, make its two rival moves, and then read the same symbols, each reducing as it pleases. If
//! their stacks become equal, they have read one phrase in two ways: a *unifying counterexample*
//! (Isradisaikul and Myers, 2015). What lies under the state is left open until a reduction needs
//! it, and then each state that could be there is tried. The cheapest phrases are tried first.
//!
//! ```text
//!   read                          the one that shifts           the one that reduces
//!   IF s • ELSE                   IF s ELSE                     s, which ELSE cannot follow, so
//!   IF IF s • ELSE                IF IF s ELSE                  IF s ELSE
//!   IF IF s • ELSE s              IF s, and then s              s
//! ```

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use super::parse::TOKEN_LIMIT;
use crate::workbench::yacc::automaton::{Item, State, StateId};
use crate::workbench::yacc::example::Examples;
use crate::workbench::yacc::grammar::{END, Grammar, RuleId, SymbolId};
use crate::workbench::yacc::sets::TokenSet;
use crate::workbench::yacc::table::{Conflict, Move, Row};

/// How many pairs of stacks may be made for one conflict, and for all together.
const CONFLICT_BUDGET: usize = 30_000;
const TOTAL_BUDGET: usize = 150_000;
/// The most symbols in a phrase, and states on a stack.
const LENGTH_LIMIT: usize = 30;

/// A reduction costs 1, and each token of a symbol's shortest sentence this much.
const TOKEN_COST: usize = 4;
/// Is added for shifting a symbol that takes no begun rule further.
const DETOUR_COST: usize = 12;

/// The two parsers, whose stacks have the same state at the bottom.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Pair {
    stacks: [Vec<StateId>; 2],
    duties: [Duty; 2],
    /// The conflict's token, until it is shifted.
    ahead: Option<SymbolId>,
    /// What leads from the bottom state to either top.
    phrase: Vec<SymbolId>,
}

/// What a parser must do next, as its side of the conflict.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Duty {
    Shift,
    Reduce(RuleId),
    Done,
}

pub struct Search<'a> {
    grammar: &'a Grammar,
    states: &'a [State],
    examples: Examples<'a>,
    reductions: Vec<Vec<(RuleId, TokenSet)>>,
    /// For each state, those with a transition to it, and the symbol of those transitions.
    predecessors: Vec<(Vec<StateId>, SymbolId)>,
    budget: usize,
}

impl<'a> Search<'a> {
    /// `rows` is the table with precedence ignored.
    pub fn new(grammar: &'a Grammar, states: &'a [State], rows: &'a [Row]) -> Search<'a> {
        let mut predecessors = vec![(Vec::new(), END); states.len()];
        for (source, state) in states.iter().enumerate() {
            for (symbol, target) in state.transitions() {
                predecessors[target].0.push(source);
                predecessors[target].1 = symbol;
            }
        }
        let reductions = states.iter().map(|state| state.reductions(grammar)).collect();
        let examples = Examples::new(grammar, rows);
        Search { grammar, states, examples, reductions, predecessors, budget: TOTAL_BUDGET }
    }

    /// A sentence, with the end token, whose trees part at this conflict.
    pub fn sentence(&mut self, state: StateId, conflict: &Conflict) -> Option<Vec<SymbolId>> {
        let Pair { stacks: [stack, _], phrase, .. } = self.unify(state, conflict)?;
        let (mut stack_from_start, prefix) = self.examples.cheapest_path(stack[0]);
        stack_from_start.extend(&stack[1..]);
        let form = [prefix, phrase, self.ending(&stack_from_start)?].concat();
        let tokens = self.examples.shortest_sentence(&form);
        let is_whole = tokens.iter().all(|symbol| self.grammar.is_token(*symbol));
        let is_ended = tokens.iter().position(|token| *token == END) == Some(tokens.len() - 1);
        (is_whole && is_ended && tokens.len() <= TOKEN_LIMIT).then_some(tokens)
    }

    fn unify(&mut self, state: StateId, conflict: &Conflict) -> Option<Pair> {
        let duty = |next: Move| match next {
            Move::Reduce(rule) => Duty::Reduce(rule),
            _ => Duty::Shift,
        };
        let mut pending = BinaryHeap::new();
        for (index, one) in conflict.moves.iter().enumerate() {
            for other in &conflict.moves[..index] {
                let (stacks, duties) = ([vec![state], vec![state]], [*one, *other].map(duty));
                let pair = Pair { stacks, duties, ahead: Some(conflict.token), phrase: Vec::new() };
                pending.push(Reverse((0, pair)));
            }
        }
        let (mut seen, floor) = (HashSet::new(), self.budget.saturating_sub(CONFLICT_BUDGET));
        while let Some(Reverse((cost, pair))) = pending.pop().filter(|_| self.budget > floor) {
            if pair.stacks[0] == pair.stacks[1] && pair.duties[0] == Duty::Done {
                return Some(pair);
            }
            let is_short =
                pair.stacks.iter().chain([&pair.phrase]).all(|list| list.len() < LENGTH_LIMIT);
            if is_short && seen.insert((pair.stacks.clone(), pair.duties, pair.ahead)) {
                let next = self.successors(&pair);
                self.budget = self.budget.saturating_sub(next.len());
                let total = |more: usize| more.saturating_add(cost);
                pending.extend(next.into_iter().map(|(more, pair)| Reverse((total(more), pair))));
            }
        }
        None
    }

    /// The pairs that are one step on, each with the cost of the step.
    fn successors(&self, pair: &Pair) -> Vec<(usize, Pair)> {
        let owed = (0..2).find_map(|side| match pair.duties[side] {
            Duty::Reduce(rule) => Some((side, rule)),
            _ => None,
        });
        let reductions = owed.map_or_else(|| self.possible_reductions(pair), |owed| vec![owed]);
        let (fitting, deep): (Vec<_>, Vec<_>) = reductions.into_iter().partition(|(side, rule)| {
            self.grammar.rules[*rule].right.len() < pair.stacks[*side].len()
        });
        let mut next: Vec<_> =
            fitting.into_iter().filter_map(|(side, rule)| self.reduced(pair, side, rule)).collect();
        if !deep.is_empty() {
            next.extend(self.deepened(pair));
        }
        if owed.is_none() {
            next.extend(self.shifted(pair));
        }
        next
    }

    fn possible_reductions(&self, pair: &Pair) -> Vec<(usize, RuleId)> {
        let mut reductions = Vec::new();
        for side in (0..2).filter(|side| pair.duties[*side] == Duty::Done) {
            for (rule, lookaheads) in &self.reductions[top(&pair.stacks[side])] {
                let fits = *rule != 0 && pair.ahead.is_none_or(|token| lookaheads.contains(token));
                reductions.extend(fits.then_some((side, *rule)));
            }
        }
        reductions
    }

    fn reduced(&self, pair: &Pair, side: usize, rule: RuleId) -> Option<(usize, Pair)> {
        let (mut pair, rule) = (pair.clone(), &self.grammar.rules[rule]);
        let stack = &mut pair.stacks[side];
        stack.truncate(stack.len() - rule.right.len());
        stack.push(self.states[top(stack)].target(rule.left)?);
        pair.duties[side] = Duty::Done;
        Some((1, pair))
    }

    fn deepened(&self, pair: &Pair) -> impl Iterator<Item = (usize, Pair)> {
        let (sources, symbol) = &self.predecessors[pair.stacks[0][0]];
        sources.iter().map(move |source| {
            let mut pair = pair.clone();
            pair.stacks.iter_mut().for_each(|stack| stack.insert(0, *source));
            pair.phrase.insert(0, *symbol);
            (self.cost(*symbol), pair)
        })
    }

    fn shifted(&self, pair: &Pair) -> impl Iterator<Item = (usize, Pair)> {
        let [one, other] = pair.stacks.each_ref().map(|stack| &self.states[top(stack)]);
        let allowed =
            one.transitions().filter(|(symbol, _)| pair.ahead.is_none_or(|token| token == *symbol));
        allowed.filter_map(move |(symbol, target)| {
            let targets = [target, other.target(symbol)?];
            let mut pair = Pair { duties: [Duty::Done; 2], ahead: None, ..pair.clone() };
            pair.stacks.iter_mut().zip(targets).for_each(|(stack, target)| stack.push(target));
            pair.phrase.push(symbol);
            let is_awaited = |item: &Item| item.rest(self.grammar).first() == Some(&symbol);
            let is_direct = one.kernel.iter().chain(&other.kernel).any(is_awaited);
            Some((self.cost(symbol).saturating_add(if is_direct { 0 } else { DETOUR_COST }), pair))
        })
    }

    fn cost(&self, symbol: SymbolId) -> usize {
        self.examples.length(symbol).saturating_mul(TOKEN_COST).saturating_add(1)
    }

    /// The cheapest symbols that finish all the rules that `stack` has begun, by Dijkstra's
    /// algorithm. Its nodes are stacks that are some of this one's states with one more on top.
    fn ending(&self, stack: &[StateId]) -> Option<Vec<SymbolId>> {
        let start = (0_usize, stack.len() - 1, top(stack), Vec::new());
        let (mut pending, mut seen) = (BinaryHeap::from([Reverse(start)]), HashSet::new());
        loop {
            let Reverse((cost, depth, state, symbols)) = pending.pop()?;
            if !seen.insert((depth, state)) {
                continue;
            }
            for item in &self.states[state].kernel {
                let rest = item.rest(self.grammar);
                let symbols = [&symbols, rest].concat();
                if item.rule == 0 {
                    return Some(symbols);
                }
                let cost =
                    rest.iter().map(|next| self.cost(*next)).fold(cost, usize::saturating_add);
                let (under, left) = (depth - item.dot, self.grammar.rules[item.rule].left);
                let next = self.states[stack[under]].target(left)?;
                pending.push(Reverse((cost, under + 1, next, symbols)));
            }
        }
    }
}

fn top(stack: &[StateId]) -> StateId {
    stack[stack.len() - 1]
}
