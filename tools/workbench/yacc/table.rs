//! The parser's table: what each state does on each token, once precedence has settled the
//! conflicts that it can and yacc's rules (shift first, then the earlier rule) the rest.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::automaton::{State, StateId};
use super::grammar::{Associativity, ERROR, Grammar, Precedence, RuleId, SymbolId};
use super::sets::TokenSet;

#[derive(Clone, Copy, PartialEq)]
pub enum Move {
    Shift(StateId),
    /// To reduce rule 0 is to accept.
    Reduce(RuleId),
    /// An error that `%nonassoc` asks for.
    Refuse,
}

/// Which states reduce a rule on every token that they have no other move for.
#[derive(Clone, Copy, PartialEq)]
pub enum Defaults {
    Most,
    /// Those that can do nothing else.
    Consistent,
    Accepting,
}

pub struct Conflict {
    pub token: SymbolId,
    /// The move that is made, then those that lose to it.
    pub moves: Vec<Move>,
}

impl Conflict {
    pub fn has_shift(&self) -> bool {
        matches!(self.moves[0], Move::Shift(_))
    }
}

pub struct Row {
    /// The index of its item set, which differs from the row's if states have been removed.
    pub state: usize,
    /// The moves on tokens, in order, less those that the default makes.
    pub moves: Vec<(SymbolId, Move)>,
    pub default: Option<RuleId>,
    pub gotos: Vec<(SymbolId, StateId)>,
    pub conflicts: Vec<Conflict>,
    /// Whether a reduction is all that the state can do.
    is_consistent: bool,
}

impl Row {
    pub fn on_token(&self, token: SymbolId) -> Move {
        let fallback = self.default.map_or(Move::Refuse, Move::Reduce);
        let found = self.moves.binary_search_by_key(&token, |(token, _)| *token);
        found.map_or(fallback, |index| self.moves[index].1)
    }

    pub fn goto(&self, symbol: SymbolId) -> StateId {
        self.gotos[self.gotos.partition_point(|(other, _)| *other < symbol)].1
    }

    /// The shifts and gotos.
    pub fn transitions(&self) -> impl Iterator<Item = (SymbolId, StateId)> {
        let shifts = self.moves.iter().filter_map(|(token, next)| match next {
            Move::Shift(target) => Some((*token, *target)),
            _ => None,
        });
        shifts.chain(self.gotos.iter().copied())
    }

    /// How many shift/reduce and how many reduce/reduce conflicts there are, as bison counts.
    pub fn conflict_counts(&self) -> (usize, usize) {
        let shifts = self.conflicts.iter().filter(|conflict| conflict.has_shift()).count();
        let losers = self.conflicts.iter().map(|conflict| conflict.moves.len() - 1);
        (shifts, losers.sum::<usize>() - shifts)
    }

    fn choose_default(&mut self, reductions: &[(RuleId, TokenSet)], defaults: Defaults) {
        let uses = |rule| self.moves.iter().filter(|(_, next)| *next == Move::Reduce(rule)).count();
        let rules = reductions.iter().map(|(rule, _)| *rule);
        // A state that shifts `error` must see the error, and not reduce past it.
        let recovers = matches!(self.on_token(ERROR), Move::Shift(_));
        self.default = match (reductions, defaults) {
            ([(0, _), ..], _) => Some(0),
            (_, Defaults::Accepting) => None,
            ([(rule, _)], _) if self.is_consistent => Some(*rule),
            (_, Defaults::Most) if !recovers => {
                rules.rev().filter(|rule| uses(*rule) > 0).max_by_key(|rule| uses(*rule))
            }
            _ => None,
        };
        let implied = self.default.map(Move::Reduce);
        self.moves.retain(|(_, next)| Some(*next) != implied);
    }
}

/// Builds the table that a parser runs on: no state is left that precedence has cut off.
pub fn build(grammar: &Grammar, states: &[State], defaults: Defaults) -> Vec<Row> {
    let rows = states.iter().enumerate().map(|(id, state)| row(grammar, id, state, true, defaults));
    without_unreachable(rows.collect())
}

/// Builds the textbook's table, which has a row for every state and no default reductions.
pub fn build_plain(grammar: &Grammar, states: &[State], uses_precedence: bool) -> Vec<Row> {
    let row = |(id, state)| row(grammar, id, state, uses_precedence, Defaults::Accepting);
    states.iter().enumerate().map(row).collect()
}

fn row(
    grammar: &Grammar,
    id: usize,
    state: &State,
    uses_precedence: bool,
    defaults: Defaults,
) -> Row {
    let shifts = state.transitions.range(..grammar.token_count);
    let mut moves: BTreeMap<_, _> =
        shifts.map(|(token, target)| (*token, Move::Shift(*target))).collect();
    let gotos = state.transitions.range(grammar.token_count..);
    let mut reductions = state.reductions(grammar);
    let is_consistent = moves.is_empty() && reductions.len() == 1;
    for (rule, lookaheads) in &mut reductions {
        if let Some(precedence) = grammar.rules[*rule].precedence.filter(|_| uses_precedence) {
            apply_precedence(grammar, precedence, lookaheads, &mut moves);
        }
    }
    let conflicts = add_reductions(&reductions, &mut moves);
    let mut row = Row {
        state: id,
        moves: moves.into_iter().collect(),
        default: None,
        gotos: gotos.map(|(symbol, target)| (*symbol, *target)).collect(),
        conflicts,
        is_consistent,
    };
    row.choose_default(&reductions, defaults);
    row
}

/// Settles the conflicts between one rule and the shifts, by taking away whichever loses.
fn apply_precedence(
    grammar: &Grammar,
    rule: Precedence,
    lookaheads: &mut TokenSet,
    moves: &mut BTreeMap<SymbolId, Move>,
) {
    moves.retain(|&token, next| {
        let is_conflict = lookaheads.contains(token) && *next != Move::Refuse;
        let Some(token_precedence) = grammar.symbols[token].precedence.filter(|_| is_conflict)
        else {
            return true;
        };
        match (token_precedence.level.cmp(&rule.level), rule.associativity) {
            (Ordering::Less, _) | (Ordering::Equal, Associativity::Left) => return false,
            (Ordering::Greater, _) | (_, Associativity::Right) => lookaheads.remove(token),
            (_, Associativity::Never) => {
                lookaheads.remove(token);
                *next = Move::Refuse;
            }
            (_, Associativity::Unstated) => {}
        }
        true
    });
}

/// Enters each reduction where no move is yet, and returns the conflicts where one is.
fn add_reductions(
    reductions: &[(RuleId, TokenSet)],
    moves: &mut BTreeMap<SymbolId, Move>,
) -> Vec<Conflict> {
    let mut rivals: BTreeMap<SymbolId, Vec<Move>> = BTreeMap::new();
    for (rule, lookaheads) in reductions {
        for token in lookaheads.ones() {
            let reduce = Move::Reduce(*rule);
            let winner = *moves.entry(token).or_insert(reduce);
            if winner != reduce {
                let first = || Vec::from_iter((winner != Move::Refuse).then_some(winner));
                rivals.entry(token).or_insert_with(first).push(reduce);
            }
        }
    }
    let contested = rivals.into_iter().filter(|(_, moves)| moves.len() > 1);
    contested.map(|(token, moves)| Conflict { token, moves }).collect()
}

fn without_unreachable(mut rows: Vec<Row>) -> Vec<Row> {
    let mut is_reached = vec![false; rows.len()];
    let mut pending = vec![0];
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut is_reached[state], true) {
            pending.extend(rows[state].transitions().map(|(_, target)| target));
        }
    }
    rows.retain(|row| is_reached[row.state]);
    let kept: Vec<_> = rows.iter().map(|row| row.state).collect();
    let renumber = |target: &mut StateId| *target = kept.partition_point(|state| state < target);
    for row in &mut rows {
        row.gotos.iter_mut().for_each(|(_, target)| renumber(target));
        let contested = row.conflicts.iter_mut().flat_map(|conflict| &mut conflict.moves);
        for next in row.moves.iter_mut().map(|(_, next)| next).chain(contested) {
            if let Move::Shift(target) = next {
                renumber(target);
            }
        }
    }
    rows
}
