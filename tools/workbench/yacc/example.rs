//! Finds an input that leads the parser to a conflict.
//!
//! The first try is the cheapest path to the state, with each nonterminal replaced by its shortest
//! sentence. The way in which other conflicts were settled can lead the parser elsewhere on that
//! input, so the parser is run on it; if it strays, its stacks are searched breadth first instead.

use std::cell::OnceCell;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap, HashSet, VecDeque};

use super::automaton::StateId;
use super::grammar::{END, ERROR, Grammar, RuleId, SymbolId, UNDEFINED};
use super::table::{Move, Row};

/// The most symbols in an example. A nonterminal whose sentences are longer stands for itself.
const LENGTH_LIMIT: usize = 200;
/// `error` cannot be typed, so it is a last resort.
const ERROR_COST: usize = 100;
/// How many moves of the parser the search may make.
const SEARCH_LIMIT: usize = 200_000;
/// The search takes two stacks for the same if they agree in so many states at the top.
const SEARCH_DEPTH: usize = 3;
/// More reductions than this without a shift are taken for a cycle.
const REDUCTION_LIMIT: usize = 100;

type Stack = Vec<StateId>;

pub struct Examples<'a> {
    grammar: &'a Grammar,
    rows: &'a [Row],
    /// For each symbol, the cost of its shortest sentence and the rule that begins to derive it.
    shortest: Vec<(usize, RuleId)>,
    /// For each state, the state before it on its cheapest path and the symbol between them.
    previous: Vec<Option<(StateId, SymbolId)>>,
    searched: OnceCell<HashMap<(StateId, SymbolId), Vec<SymbolId>>>,
}

impl<'a> Examples<'a> {
    pub fn new(grammar: &'a Grammar, rows: &'a [Row]) -> Examples<'a> {
        let shortest = shortest_sentences(grammar);
        Examples {
            grammar,
            rows,
            previous: cheapest_paths(rows, &shortest),
            shortest,
            searched: OnceCell::new(),
        }
    }

    /// An input after which the parser is in `state` with `token` ahead, spelled with a dot there.
    pub fn reaching(&self, state: StateId, token: SymbolId) -> String {
        let cheapest = self.shortest_sentence(&self.cheapest_path(state).1);
        let searched = || self.searched.get_or_init(|| self.search()).get(&(state, token));
        let sure = self.reaches(&cheapest, state, token).then_some(&cheapest).or_else(searched);
        let input = self.grammar.spell(sure.unwrap_or(&cheapest).iter().copied());
        let caveat =
            if sure.is_some() { "" } else { " (if earlier conflicts were settled otherwise)" };
        format!("{input} • {}{caveat}", self.grammar.name(token)).trim_start().to_owned()
    }

    /// The states from the start to `state`, and the symbols between them.
    pub fn cheapest_path(&self, state: StateId) -> (Vec<StateId>, Vec<SymbolId>) {
        let steps =
            std::iter::successors(self.previous[state], |(before, _)| self.previous[*before]);
        let mut steps: Vec<_> = steps.collect();
        steps.reverse();
        let (mut states, symbols): (Vec<_>, _) = steps.into_iter().unzip();
        states.push(state);
        (states, symbols)
    }

    /// The length of the shortest sentence of `symbol`, with `error` counted many times.
    pub fn length(&self, symbol: SymbolId) -> usize {
        self.shortest[symbol].0
    }

    /// Replaces each nonterminal of `symbols` by its shortest sentence.
    pub fn shortest_sentence(&self, symbols: &[SymbolId]) -> Vec<SymbolId> {
        let (mut pending, mut input) = (Vec::from_iter(symbols.iter().rev().copied()), Vec::new());
        while let Some(symbol) = pending.pop() {
            match self.shortest[symbol] {
                (0, _) => {}
                (cost, _) if self.grammar.is_token(symbol) || cost > LENGTH_LIMIT => {
                    input.push(symbol)
                }
                (_, rule) => pending.extend(self.grammar.rules[rule].right.iter().rev()),
            }
        }
        input
    }

    fn reaches(&self, input: &[SymbolId], state: StateId, token: SymbolId) -> bool {
        let mut stack = vec![0];
        let mut is_reached = false;
        if input.iter().all(|token| self.feed(&mut stack, *token, |_| {})) {
            self.feed(&mut stack, token, |visited| is_reached |= visited == state);
        }
        is_reached
    }

    /// Runs the parser until it shifts `token`, and returns whether it does.
    fn feed(&self, stack: &mut Stack, token: SymbolId, mut visit: impl FnMut(StateId)) -> bool {
        for _ in 0..REDUCTION_LIMIT {
            let state = stack[stack.len() - 1];
            visit(state);
            match self.rows[state].on_token(token) {
                Move::Shift(target) => {
                    stack.push(target);
                    return true;
                }
                Move::Refuse | Move::Reduce(0) => break,
                Move::Reduce(rule) => {
                    let rule = &self.grammar.rules[rule];
                    stack.truncate(stack.len() - rule.right.len());
                    stack.push(self.rows[stack[stack.len() - 1]].goto(rule.left));
                }
            }
        }
        false
    }

    /// The shortest input for every state with conflicts and token that the search comes to.
    fn search(&self) -> HashMap<(StateId, SymbolId), Vec<SymbolId>> {
        let (mut found, mut tops, mut moves) = (HashMap::new(), HashSet::new(), 0);
        let mut pending = VecDeque::from([(vec![0], vec![])]);
        while let Some((stack, input)) = pending.pop_front().filter(|_| moves < SEARCH_LIMIT) {
            for token in (UNDEFINED + 1..self.grammar.token_count).chain([END]) {
                let mut after: Stack = stack.clone();
                let is_shifted = self.feed(&mut after, token, |state| {
                    moves += 1;
                    if self.rows[state].conflicts.iter().any(|conflict| conflict.token == token) {
                        found.entry((state, token)).or_insert_with(|| input.clone());
                    }
                });
                let top = &after[after.len().saturating_sub(SEARCH_DEPTH)..];
                if is_shifted
                    && token != END
                    && input.len() < LENGTH_LIMIT
                    && tops.insert(top.to_vec())
                {
                    pending.push_back((after, [&input[..], &[token]].concat()));
                }
            }
        }
        found
    }
}

fn shortest_sentences(grammar: &Grammar) -> Vec<(usize, RuleId)> {
    let mut shortest = vec![(usize::MAX, 0); grammar.symbols.len()];
    shortest[..grammar.token_count].fill((1, 0));
    shortest[ERROR].0 = ERROR_COST;
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        // Grammars are mostly written from the top down, so this order needs few iterations.
        for (id, rule) in grammar.rules.iter().enumerate().rev() {
            let costs = rule.right.iter().map(|symbol| shortest[*symbol].0);
            let cost = costs.fold(0, usize::saturating_add);
            if cost < shortest[rule.left].0 {
                shortest[rule.left] = (cost, id);
                has_changed = true;
            }
        }
    }
    shortest
}

/// Dijkstra's algorithm, with the cost of a symbol's shortest sentence as the length of its edges.
fn cheapest_paths(rows: &[Row], shortest: &[(usize, RuleId)]) -> Vec<Option<(StateId, SymbolId)>> {
    let mut previous = vec![None; rows.len()];
    let mut is_settled = vec![false; rows.len()];
    let mut pending = BinaryHeap::from([Reverse((0_usize, 0, None))]);
    while let Some(Reverse((cost, state, edge))) = pending.pop() {
        if std::mem::replace(&mut is_settled[state], true) {
            continue;
        }
        previous[state] = edge;
        for (symbol, target) in rows[state].transitions().filter(|(_, target)| !is_settled[*target])
        {
            let cost = cost.saturating_add(shortest[symbol].0);
            pending.push(Reverse((cost, target, Some((state, symbol)))));
        }
    }
    previous
}
