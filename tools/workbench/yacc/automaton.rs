//! The item sets of a grammar and the transitions between them, by each of the four LR methods.
//!
//! The items that closure adds for one nonterminal all have the same lookaheads. So a state keeps
//! its kernel and the nonterminals that it predicts, and a set of lookaheads for each: its *slots*.
//! Lookaheads arise within a state from what follows a predicted nonterminal, and flow on from slot
//! to slot. LR(1) lets them flow as it makes each state, and tells states apart by them. LALR(1)
//! makes the LR(0) states first and then lets them flow through the whole automaton.
//!
//! Most of a state's shifts come from predicted items alone. States that predict the same such items
//! share these *common* shifts, and the work on a state is in step with its other, *own*, items.

use std::collections::{BTreeMap, HashMap};

use clap::ValueEnum;
use indexmap::{IndexMap, IndexSet};

use super::grammar::{END, ERROR, Grammar, RuleId, SymbolId, UNDEFINED};
use super::sets::{Sets, TokenSet, propagate};
use super::shared::{Shared, change_all};

pub type StateId = usize;

const STATE_LIMIT: usize = 50_000;
/// The most items in all the states together.
const ITEM_LIMIT: usize = 20_000_000;
/// The most bits of lookaheads in all the states together.
const LOOKAHEAD_LIMIT: usize = 4_000_000_000;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Method {
    Lr0,
    Slr,
    Lalr,
    Lr1,
}

impl Method {
    pub fn name(self) -> &'static str {
        ["LR(0)", "SLR(1)", "LALR(1)", "LR(1)"][self as usize]
    }
}

/// The order in which a state's successors are numbered.
#[derive(Clone, Copy, PartialEq)]
pub enum Numbering {
    /// By the numbers of their symbols.
    Bison,
    /// As their symbols appear in the items. The state after `$end`, which the textbook does not
    /// have, comes last.
    Textbook,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Item {
    pub rule: RuleId,
    pub dot: usize,
}

impl Item {
    /// The symbols after the dot.
    pub fn rest(self, grammar: &Grammar) -> &[SymbolId] {
        &grammar.rules[self.rule].right[self.dot..]
    }

    pub fn advanced(self) -> Item {
        Item { dot: self.dot + 1, ..self }
    }
}

#[derive(Default)]
pub struct State {
    /// In order.
    pub kernel: Vec<Item>,
    predicted: IndexSet<SymbolId>,
    /// A set for each slot: first the kernel's items, then the predicted nonterminals.
    pub lookaheads: Vec<TokenSet>,
    pub own_transitions: BTreeMap<SymbolId, StateId>,
    /// In order. They are on the tokens that no item of the kernel shifts.
    pub common_shifts: Shared<(SymbolId, StateId)>,
}

/// The shifting nonterminals, with their lookaheads if those tell states apart, and the tokens that
/// the kernel takes from them.
type CommonKey = (Vec<(SymbolId, Option<TokenSet>)>, Vec<SymbolId>);

impl State {
    fn new(grammar: &Grammar, kernel: Vec<Item>) -> State {
        let nonterminal =
            |item: Item| item.rest(grammar).first().filter(|next| !grammar.is_token(**next));
        let mut predicted: IndexSet<SymbolId> =
            kernel.iter().copied().filter_map(nonterminal).copied().collect();
        let mut done = 0;
        while let Some(&symbol) = predicted.get_index(done) {
            let rules = grammar.rules_without_first_token(symbol).iter();
            let items = rules.map(|&rule| Item { rule, dot: 0 });
            predicted.extend(items.filter_map(nonterminal));
            done += 1;
        }
        State { kernel, predicted, ..State::default() }
    }

    /// Every item, with its slot.
    pub fn items<'a>(&'a self, grammar: &'a Grammar) -> impl Iterator<Item = (Item, usize)> + 'a {
        let predicted =
            self.predicted.iter().zip(self.kernel.len()..).flat_map(|(symbol, slot)| {
                let rules = grammar.rules_of(*symbol).iter();
                rules.map(move |&rule| (Item { rule, dot: 0 }, slot))
            });
        self.kernel.iter().copied().zip(0..).chain(predicted)
    }

    /// The items that make no common shift, with their slots.
    fn own_items(&self, grammar: &Grammar) -> Vec<(Item, usize)> {
        let mut items: Vec<_> = self.kernel.iter().copied().zip(0..).collect();
        let others = self.predicted.iter().map(|symbol| grammar.rules_without_first_token(*symbol));
        let tokens = self.kernel_tokens(grammar).into_iter();
        let joining = tokens.map(|token| grammar.rules_beginning_with(token));
        for &rule in others.chain(joining).flatten() {
            let slot = self.slot_of(grammar.rules[rule].left);
            items.extend(slot.map(|slot| (Item { rule, dot: 0 }, slot)));
        }
        items
    }

    /// The tokens that the kernel shifts, in order, if any predicted item might shift them too.
    fn kernel_tokens(&self, grammar: &Grammar) -> Vec<SymbolId> {
        let next = self.kernel.iter().filter_map(|item| item.rest(grammar).first().copied());
        let may_join = |symbol: &SymbolId| {
            grammar.is_token(*symbol) && !grammar.rules_beginning_with(*symbol).is_empty()
        };
        let mut tokens: Vec<_> =
            next.filter(|_| !self.predicted.is_empty()).filter(may_join).collect();
        tokens.sort_unstable();
        tokens.dedup();
        tokens
    }

    /// The predicted nonterminals that have a rule which begins with a token, with their slots.
    fn shifting(&self, grammar: &Grammar) -> impl Iterator<Item = (SymbolId, usize)> {
        self.predicted.iter().copied().zip(self.kernel.len()..).filter(|(symbol, _)| {
            grammar.rules_of(*symbol).len() > grammar.rules_without_first_token(*symbol).len()
        })
    }

    /// All that decides the common shifts.
    fn common_key(&self, grammar: &Grammar) -> CommonKey {
        let with_lookaheads = |(symbol, slot)| (symbol, self.lookaheads.get(slot).cloned());
        (self.shifting(grammar).map(with_lookaheads).collect(), self.kernel_tokens(grammar))
    }

    fn slot_of(&self, nonterminal: SymbolId) -> Option<usize> {
        Some(self.kernel.len() + self.predicted.get_index_of(&nonterminal)?)
    }

    pub fn target(&self, symbol: SymbolId) -> Option<StateId> {
        let common = self.common_shifts.binary_search_by_key(&symbol, |(token, _)| *token).ok();
        let common = common.map(|index| self.common_shifts[index].1);
        common.or_else(|| self.own_transitions.get(&symbol).copied())
    }

    /// In the order of their symbols.
    pub fn transitions(&self) -> impl Iterator<Item = (SymbolId, StateId)> + use<> {
        let own = self.own_transitions.iter().map(|(symbol, target)| (*symbol, *target));
        let mut all: Vec<_> = self.common_shifts.iter().copied().chain(own).collect();
        all.sort();
        all.into_iter()
    }

    /// The rules that may be reduced here, in order, each with its lookaheads.
    pub fn reductions(&self, grammar: &Grammar) -> Vec<(RuleId, TokenSet)> {
        let complete =
            self.own_items(grammar).into_iter().filter(|(item, _)| item.rest(grammar).is_empty());
        let mut reductions: Vec<_> =
            complete.map(|(item, slot)| (item.rule, self.lookaheads[slot].clone())).collect();
        reductions.sort_by_key(|(rule, _)| *rule);
        reductions
    }

    fn slot_count(&self) -> usize {
        self.kernel.len() + self.predicted.len()
    }

    /// Gives the slots the lookaheads that arise here, and returns the flows between them.
    fn seed_lookaheads(&mut self, grammar: &Grammar, sets: &Sets) -> Vec<(usize, usize)> {
        let mut lookaheads = std::mem::take(&mut self.lookaheads);
        lookaheads.resize(self.slot_count(), TokenSet::with_capacity(grammar.token_count));
        let mut flows = Vec::new();
        for (item, slot) in self.own_items(grammar) {
            if let [next, after @ ..] = item.rest(grammar)
                && !grammar.is_token(*next)
            {
                let target = self.slot_of(*next).expect("the state is closed");
                if sets.add_first(after, &mut lookaheads[target]) {
                    flows.push((slot, target));
                }
            }
        }
        self.lookaheads = lookaheads;
        flows
    }
}

/// The kernel that each symbol leads to, with the slot that each of its items comes from.
fn successors(
    grammar: &Grammar,
    items: Vec<(Item, usize)>,
) -> IndexMap<SymbolId, Vec<(Item, usize)>> {
    let mut successors: IndexMap<_, Vec<_>> = IndexMap::new();
    for (item, slot) in items {
        if let Some(&symbol) = item.rest(grammar).first() {
            successors.entry(symbol).or_default().push((item.advanced(), slot));
        }
    }
    successors.values_mut().for_each(|kernel| kernel.sort_unstable());
    successors
}

/// Builds the states, or says which limit they are over.
pub fn build(
    grammar: &Grammar,
    sets: &Sets,
    method: Method,
    numbering: Numbering,
) -> Result<Vec<State>, String> {
    let mut states = explore(grammar, sets, method, numbering)
        .map_err(|limit| format!("the {} automaton is over the limit of {limit}", method.name()))?;
    let mut any_token = TokenSet::with_capacity(grammar.token_count);
    any_token.insert_range(..);
    any_token.remove(UNDEFINED);
    any_token.set(ERROR, grammar.uses(ERROR));
    match method {
        Method::Lr0 => set_lookaheads(&mut states, grammar, |_| &any_token),
        Method::Slr => set_lookaheads(&mut states, grammar, |left| &sets.follow[left]),
        Method::Lalr => propagate_lookaheads(&mut states, grammar, sets),
        Method::Lr1 => {}
    }
    let order = match (numbering, method) {
        (Numbering::Textbook, _) => final_state_last(&states, grammar),
        (Numbering::Bison, Method::Lr1) => new_cores_first(&states),
        (Numbering::Bison, _) => return Ok(states),
    };
    Ok(reordered(states, &order))
}

fn explore(
    grammar: &Grammar,
    sets: &Sets,
    method: Method,
    numbering: Numbering,
) -> Result<Vec<State>, String> {
    // A kernel, with its lookaheads if they tell states apart.
    let mut kernels: IndexSet<(Vec<Item>, Vec<TokenSet>)> = IndexSet::new();
    kernels.insert((vec![Item { rule: 0, dot: 0 }], Vec::new()));
    let mut states = Vec::new();
    let (mut items, mut slots) = (0, 0);
    let mut common_shifts = HashMap::new();
    while let Some((kernel, lookaheads)) = kernels.get_index(states.len()).cloned() {
        let mut state = State { lookaheads, ..State::new(grammar, kernel) };
        if method == Method::Lr1 {
            let flows = state.seed_lookaheads(grammar, sets);
            propagate(&mut state.lookaheads, flows);
        }
        let (key, own) = (state.common_key(grammar), successors(grammar, state.own_items(grammar)));
        let mut successors = match common_shifts.contains_key(&key) {
            true => own.clone(),
            false => successors(grammar, state.items(grammar).collect()),
        };
        if numbering == Numbering::Bison {
            successors.sort_unstable_keys();
        }
        for (symbol, moved) in successors {
            let lookaheads =
                moved.iter().filter_map(|(_, slot)| state.lookaheads.get(*slot).cloned());
            let kernel = (moved.iter().map(|(item, _)| *item).collect(), lookaheads.collect());
            state.own_transitions.insert(symbol, kernels.insert_full(kernel).0);
            items += moved.len();
        }
        let all = std::mem::take(&mut state.own_transitions).into_iter();
        let common;
        (state.own_transitions, common) = all.partition(|(symbol, _)| own.contains_key(symbol));
        state.common_shifts =
            common_shifts.entry(key).or_insert_with(|| Shared::from_iter(common)).clone();
        slots += state.slot_count();
        check_limits(kernels.len(), items, slots * grammar.token_count)?;
        states.push(state);
    }
    Ok(states)
}

fn check_limits(states: usize, items: usize, lookaheads: usize) -> Result<(), String> {
    let limits = [
        (states, STATE_LIMIT, "states"),
        (items, ITEM_LIMIT, "items"),
        (lookaheads, LOOKAHEAD_LIMIT, "pairs of an item and a token"),
    ];
    let exceeded = limits.iter().find(|(count, limit, _)| count > limit);
    exceeded.map_or(Ok(()), |(_, limit, what)| Err(format!("{limit} {what}")))
}

/// Gives each slot lookaheads that depend on the left side of its rules alone.
fn set_lookaheads<'a>(
    states: &mut [State],
    grammar: &Grammar,
    of_left: impl Fn(SymbolId) -> &'a TokenSet,
) {
    for state in states {
        let kernel = state.kernel.iter().map(|item| grammar.rules[item.rule].left);
        let lefts = kernel.chain(state.predicted.iter().copied());
        state.lookaheads = lefts.map(|left| of_left(left).clone()).collect();
    }
}

fn propagate_lookaheads(states: &mut [State], grammar: &Grammar, sets: &Sets) {
    let (mut all, mut first_slots, mut flows) = (Vec::new(), Vec::new(), Vec::new());
    for state in states.iter_mut() {
        let first = all.len();
        let inner = state.seed_lookaheads(grammar, sets);
        flows.extend(inner.into_iter().map(|(from, to)| (first + from, first + to)));
        first_slots.push(first);
        all.append(&mut state.lookaheads);
    }
    let next_slot = |state: &State, item: Item| {
        let target = state.target(*item.rest(grammar).first()?)?;
        let index = states[target].kernel.partition_point(|other| *other < item.advanced());
        Some(first_slots[target] + index)
    };
    // What flows along common shifts is first gathered in one further set for each nonterminal.
    let mut gathered = HashMap::new();
    for (state, first) in states.iter().zip(&first_slots) {
        for (item, slot) in state.own_items(grammar) {
            flows.extend(next_slot(state, item).map(|next| (first + slot, next)));
        }
        for (symbol, slot) in state.shifting(grammar) {
            let set = *gathered.entry((&state.common_shifts, symbol)).or_insert_with(|| {
                let items = grammar.rules_of(symbol).iter().map(|&rule| Item { rule, dot: 0 });
                let is_own = |next: &SymbolId| state.own_transitions.contains_key(next);
                let common = items.filter(|item| !item.rest(grammar).first().is_none_or(is_own));
                flows.extend(common.filter_map(|item| Some((all.len(), next_slot(state, item)?))));
                all.push(TokenSet::with_capacity(grammar.token_count));
                all.len() - 1
            });
            flows.push((first + slot, set));
        }
    }
    propagate(&mut all, flows);
    let mut all = all.into_iter();
    for state in states {
        state.lookaheads = all.by_ref().take(state.slot_count()).collect();
    }
}

fn final_state_last(states: &[State], grammar: &Grammar) -> Vec<StateId> {
    let last = states[states[0].own_transitions[&grammar.start()]].own_transitions[&END];
    (0..states.len()).filter(|state| *state != last).chain([last]).collect()
}

/// bison splits LR(0) states into LR(1) states, so the first with each core keeps its number.
fn new_cores_first(states: &[State]) -> Vec<StateId> {
    let (mut firsts, mut others) = (IndexMap::from([(&states[0].kernel, 0)]), IndexSet::new());
    for done in 0..states.len() {
        let state = if done < firsts.len() { firsts[done] } else { others[done - firsts.len()] };
        for (_, target) in states[state].transitions() {
            if *firsts.entry(&states[target].kernel).or_insert(target) != target {
                others.insert(target);
            }
        }
    }
    firsts.into_values().chain(others).collect()
}

fn reordered(mut states: Vec<State>, order: &[StateId]) -> Vec<State> {
    let mut numbers = vec![0; states.len()];
    (0..).zip(order).for_each(|(number, state)| numbers[*state] = number);
    for target in states.iter_mut().flat_map(|state| state.own_transitions.values_mut()) {
        *target = numbers[*target];
    }
    let common = states.iter_mut().map(|state| &mut state.common_shifts);
    change_all(common, |(token, target)| (token, numbers[target]));
    order.iter().map(|state| std::mem::take(&mut states[*state])).collect()
}
