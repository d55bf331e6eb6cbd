//! The parser's table: what each state does on each token, once precedence has settled the
//! conflicts that it can and yacc's rules (shift first, then the earlier rule) the rest.

use std::cmp::Ordering;
use std::collections::{BTreeMap, HashMap, HashSet};

use super::automaton::{State, StateId};
use super::grammar::{Associativity, ERROR, Grammar, Precedence, RuleId, SymbolId};
use super::sets::TokenSet;
use super::shared::{Interner, Shared, change_all};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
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
    pub moves: Shared<(SymbolId, Move)>,
    pub default: Option<RuleId>,
    pub gotos: Vec<(SymbolId, StateId)>,
    pub conflicts: Vec<Conflict>,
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
        shifts(&self.moves).chain(self.gotos.iter().copied())
    }
}

fn shifts(moves: &[(SymbolId, Move)]) -> impl Iterator<Item = (SymbolId, StateId)> {
    moves.iter().filter_map(|(token, next)| match next {
        Move::Shift(target) => Some((*token, *target)),
        _ => None,
    })
}

/// The moves of all the rows, with those that are shared only once.
pub fn distinct_moves(rows: &[Row]) -> impl Iterator<Item = (SymbolId, Move)> {
    let mut seen = HashSet::new();
    let lists = rows.iter().map(|row| &row.moves).filter(move |moves| seen.insert(*moves));
    lists.flat_map(|moves| moves.iter().copied())
}

/// How many shift/reduce and how many reduce/reduce conflicts there are, as bison counts.
pub fn conflict_counts(rows: &[Row]) -> [usize; 2] {
    let conflicts = rows.iter().flat_map(|row| &row.conflicts);
    let shifts = conflicts.clone().filter(|conflict| conflict.has_shift()).count();
    let losers: usize = conflicts.map(|conflict| conflict.moves.len() - 1).sum();
    [shifts, losers - shifts]
}

pub fn spell_counts(counts: [usize; 2], has_noun: bool) -> String {
    let noun = |count| match (has_noun, count) {
        (false, _) => "",
        (true, 1) => " conflict",
        (true, _) => " conflicts",
    };
    let kinds = counts.into_iter().zip(["shift/reduce", "reduce/reduce"]);
    let present = kinds.filter(|(count, _)| *count > 0);
    let parts: Vec<_> =
        present.map(|(count, kind)| format!("{count} {kind}{}", noun(count))).collect();
    if parts.is_empty() { format!("0{}", noun(0)) } else { parts.join(", ") }
}

/// Builds the table that a parser runs on: no state is left that precedence has cut off.
pub fn build(grammar: &Grammar, states: &[State], defaults: Defaults) -> Vec<Row> {
    without_unreachable(rows(grammar, states, true, defaults))
}

/// Builds the textbook's table, which has a row for every state and no default reductions.
pub fn build_plain(grammar: &Grammar, states: &[State], uses_precedence: bool) -> Vec<Row> {
    rows(grammar, states, uses_precedence, Defaults::Accepting)
}

fn rows(
    grammar: &Grammar,
    states: &[State],
    uses_precedence: bool,
    defaults: Defaults,
) -> Vec<Row> {
    let mut builder = Builder { grammar, uses_precedence, defaults, lists: Interner::new() };
    let mut known_shifts = HashMap::new();
    let row = |(id, state): (usize, &State)| {
        let own = state.own_transitions.range(..grammar.token_count);
        let own: Vec<_> = own.map(|(token, target)| (*token, *target)).collect();
        let entry = known_shifts.entry((state.common_shifts.clone(), own));
        let shifts = entry.or_insert_with(|| builder.shifts(state));
        builder.row(id, state, shifts)
    };
    states.iter().enumerate().map(row).collect()
}

/// A state's shifts, before any conflict is settled.
struct Shifts {
    tokens: TokenSet,
    moves: Shared<(SymbolId, Move)>,
}

type Reduction = (RuleId, TokenSet);

struct Builder<'a> {
    grammar: &'a Grammar,
    uses_precedence: bool,
    defaults: Defaults,
    lists: Interner<(SymbolId, Move)>,
}

impl Builder<'_> {
    fn shifts(&mut self, state: &State) -> Shifts {
        let shifts = state.transitions().filter(|(symbol, _)| self.grammar.is_token(*symbol));
        let moves: Vec<_> = shifts.map(|(token, target)| (token, Move::Shift(target))).collect();
        let mut tokens = TokenSet::with_capacity(self.grammar.token_count);
        tokens.extend(moves.iter().map(|(token, _)| *token));
        Shifts { tokens, moves: self.lists.intern(moves) }
    }

    /// Works on sets of tokens, so that the default's many tokens are never listed.
    fn row(&mut self, id: usize, state: &State, shifts: &Shifts) -> Row {
        let mut reductions = state.reductions(self.grammar);
        let is_consistent = shifts.moves.is_empty() && reductions.len() == 1;
        let (mut shifted, mut refused) = (shifts.tokens.clone(), TokenSet::new());
        for (rule, lookaheads) in reductions.iter_mut().filter(|_| self.uses_precedence) {
            apply_precedence(self.grammar, *rule, lookaheads, &mut shifted, &mut refused);
        }
        let conflicts = settle_by_order(state, &mut reductions, &shifted, &refused);
        let default = self.default(&reductions, is_consistent, shifted.contains(ERROR));
        reductions.retain(|(rule, tokens)| Some(*rule) != default && !tokens.is_clear());
        let moves = match reductions.is_empty() && shifted == shifts.tokens {
            true => shifts.moves.clone(),
            false => {
                let kept = shifts.moves.iter().filter(|(token, _)| shifted.contains(*token));
                let mut moves: Vec<_> = kept.copied().collect();
                moves.extend(refused.ones().map(|token| (token, Move::Refuse)));
                for (rule, tokens) in &reductions {
                    moves.extend(tokens.ones().map(|token| (token, Move::Reduce(*rule))));
                }
                moves.sort_by_key(|(token, _)| *token);
                self.lists.intern(moves)
            }
        };
        let gotos = state.own_transitions.range(self.grammar.token_count..);
        let gotos = gotos.map(|(symbol, target)| (*symbol, *target)).collect();
        Row { state: id, moves, default, gotos, conflicts }
    }

    /// A state that `recovers`, by shifting `error`, must see the error and not reduce past it.
    fn default(
        &self,
        reductions: &[Reduction],
        is_consistent: bool,
        recovers: bool,
    ) -> Option<RuleId> {
        match (reductions, self.defaults) {
            ([(0, _), ..], _) => Some(0),
            (_, Defaults::Accepting) => None,
            ([(rule, _)], _) if is_consistent => Some(*rule),
            (_, Defaults::Most) if !recovers => {
                let used = reductions.iter().rev().filter(|(_, tokens)| !tokens.is_clear());
                Some(used.max_by_key(|(_, tokens)| tokens.count_ones(..))?.0)
            }
            _ => None,
        }
    }
}

/// Settles the conflicts between one rule and the shifts, by taking away whichever loses.
fn apply_precedence(
    grammar: &Grammar,
    rule: RuleId,
    lookaheads: &mut TokenSet,
    shifted: &mut TokenSet,
    refused: &mut TokenSet,
) {
    let Some(Precedence { level, associativity }) = grammar.rules[rule].precedence else {
        return;
    };
    for token in common_tokens(lookaheads, shifted).ones() {
        let order = grammar.symbols[token].precedence.map(|own| own.level.cmp(&level));
        match (order, associativity) {
            (Some(Ordering::Less), _) | (Some(Ordering::Equal), Associativity::Left) => {
                shifted.remove(token)
            }
            (Some(Ordering::Greater), _) | (Some(_), Associativity::Right) => {
                lookaheads.remove(token)
            }
            (Some(_), Associativity::Never) => {
                shifted.remove(token);
                lookaheads.remove(token);
                refused.grow_and_insert(token);
            }
            (None, _) | (_, Associativity::Unstated) => {}
        }
    }
}

fn common_tokens(one: &TokenSet, other: &TokenSet) -> TokenSet {
    let mut common = one.clone();
    common.intersect_with(other);
    common
}

/// Leaves each reduction the tokens that no earlier move has, and returns the conflicts over the
/// others.
fn settle_by_order(
    state: &State,
    reductions: &mut [Reduction],
    shifted: &TokenSet,
    refused: &TokenSet,
) -> Vec<Conflict> {
    let mut rivals: BTreeMap<SymbolId, Vec<Move>> = BTreeMap::new();
    let mut taken = shifted.clone();
    taken.union_with(refused);
    for index in 0..reductions.len() {
        let lost = common_tokens(&reductions[index].1, &taken);
        for token in lost.ones() {
            let shift = state.target(token).filter(|_| shifted.contains(token)).map(Move::Shift);
            let earlier = reductions[..index].iter().find(|(_, tokens)| tokens.contains(token));
            let winner = shift.or(earlier.map(|(rule, _)| Move::Reduce(*rule)));
            let moves = rivals.entry(token).or_insert_with(|| Vec::from_iter(winner));
            moves.push(Move::Reduce(reductions[index].0));
        }
        reductions[index].1.difference_with(&lost);
        taken.union_with(&reductions[index].1);
    }
    let contested = rivals.into_iter().filter(|(_, moves)| moves.len() > 1);
    contested.map(|(token, moves)| Conflict { token, moves }).collect()
}

fn without_unreachable(mut rows: Vec<Row>) -> Vec<Row> {
    let (mut is_reached, mut followed) = (vec![false; rows.len()], HashSet::new());
    let mut pending = vec![0];
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut is_reached[state], true) {
            let Row { moves, gotos, .. } = &rows[state];
            let new_moves = if followed.insert(moves.clone()) { &moves[..] } else { &[] };
            pending.extend(shifts(new_moves).chain(gotos.iter().copied()).map(|(_, next)| next));
        }
    }
    rows.retain(|row| is_reached[row.state]);
    let kept: Vec<_> = rows.iter().map(|row| row.state).collect();
    let number = |target: StateId| kept.partition_point(|state| *state < target);
    let renumbered = |next: Move| match next {
        Move::Shift(target) => Move::Shift(number(target)),
        _ => next,
    };
    change_all(rows.iter_mut().map(|row| &mut row.moves), |(token, next)| {
        (token, renumbered(next))
    });
    for row in &mut rows {
        row.gotos.iter_mut().for_each(|(_, target)| *target = number(*target));
        let contested = row.conflicts.iter_mut().flat_map(|conflict| &mut conflict.moves);
        contested.for_each(|next| *next = renumbered(*next));
    }
    rows
}
