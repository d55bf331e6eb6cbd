//! The item sets, table and conflicts of one LR method, and the parser that runs on them.
//!
//! The generator's automaton shifts `$end` into a last state. The textbook's accepts instead, so
//! that state is left out here, and the move into it is shown as `acc`.

use indexmap::IndexMap;
use serde::Serialize;

use super::ambiguity::Search;
use super::parse::{Parse, branch, complaint, leaf};
use super::{sorted_names, spell_rule};
use crate::workbench::explain::drawing::Tree;
use crate::workbench::yacc::automaton::{self, Item, Method, Numbering, State, StateId};
use crate::workbench::yacc::example::Examples;
use crate::workbench::yacc::grammar::{END, Grammar, SymbolId};
use crate::workbench::yacc::sets::Sets;
use crate::workbench::yacc::table::{self, Conflict, Defaults, Move, Row};

/// With more items and lookaheads than this, the states are counted and not listed.
const LISTING_LIMIT: usize = 300_000;
const CONFLICT_LIMIT: usize = 100;

#[derive(Default, Serialize)]
pub struct AutomatonFacts {
    pub method: &'static str,
    pub state_count: Option<usize>,
    /// How many cells have several actions, with precedence ignored.
    pub conflict_count: usize,
    /// The first of them.
    pub conflicts: Vec<ConflictFacts>,
    /// Why `states` is empty, if it is.
    pub omitted: Option<String>,
    pub states: Vec<StateFacts>,
    /// How many of the conflicts precedence does not settle.
    pub unsettled_count: usize,
}

#[derive(Serialize)]
pub struct StateFacts {
    pub items: Vec<ItemFacts>,
    /// For each token: `s3` shifts to state 3, `r2` reduces rule 2, and `acc` accepts.
    pub actions: IndexMap<String, Vec<String>>,
    pub transitions: IndexMap<String, StateId>,
    /// Whether it has a conflict that precedence does not settle.
    pub unsettled: bool,
}

#[derive(Serialize)]
pub struct ItemFacts {
    pub item: String,
    pub kernel: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub lookaheads: Vec<String>,
}

#[derive(Serialize)]
pub struct ConflictFacts {
    pub state: StateId,
    pub token: String,
    pub actions: Vec<String>,
    /// What the declared precedence chooses, if it settles the conflict.
    pub by_precedence: Option<String>,
    pub example: String,
}

/// The conflicts that yacc warns of: those that precedence leaves, in states that it leaves
/// reachable.
#[derive(Serialize)]
pub struct YaccFacts {
    pub method: &'static str,
    pub shift_reduce: usize,
    pub reduce_reduce: usize,
    /// The same two numbers, if `%expect` or `%expect-rr` states them.
    pub expected: Option<[usize; 2]>,
    /// How many cells they are in.
    pub conflict_count: usize,
    /// The first of those. yacc takes the first of each one's actions.
    pub conflicts: Vec<ConflictFacts>,
}

pub struct Automaton<'a> {
    grammar: &'a Grammar,
    method: Method,
    /// Empty if the automaton is over a limit.
    states: Vec<State>,
    limit: Option<String>,
    /// The table with precedence ignored, and with it applied.
    plain: Vec<Row>,
    settled: Vec<Row>,
}

impl<'a> Automaton<'a> {
    pub fn new(grammar: &'a Grammar, sets: &Sets, method: Method) -> Automaton<'a> {
        let (states, limit) = match automaton::build(grammar, sets, method, Numbering::Textbook) {
            Ok(states) => (states, None),
            Err(limit) => (Vec::new(), Some(limit)),
        };
        let [plain, settled] = [false, true]
            .map(|uses_precedence| table::build_plain(grammar, &states, uses_precedence));
        Automaton { grammar, method, states, limit, plain, settled }
    }

    pub fn state_count(&self) -> Option<usize> {
        self.states.len().checked_sub(1)
    }

    pub fn is_in_class(&self) -> Option<bool> {
        self.limit.is_none().then(|| is_free_of_conflicts(&self.plain))
    }

    pub fn facts(&self) -> AutomatonFacts {
        let Some(count) = self.state_count() else {
            return AutomatonFacts {
                method: self.method.name(),
                omitted: self.limit.clone(),
                ..AutomatonFacts::default()
            };
        };
        let is_listed = self.listing_size() <= LISTING_LIMIT;
        AutomatonFacts {
            method: self.method.name(),
            state_count: Some(count),
            conflict_count: all_conflicts(&self.plain).count(),
            conflicts: self.conflicts(),
            omitted: (!is_listed)
                .then(|| format!("they have over {LISTING_LIMIT} items, lookaheads and actions")),
            states: (0..if is_listed { count } else { 0 }).map(|state| self.state(state)).collect(),
            unsettled_count: all_conflicts(&self.settled).count(),
        }
    }

    pub fn yacc_facts(&self, expected: Option<[usize; 2]>) -> Option<YaccFacts> {
        self.state_count()?;
        let rows = table::build(self.grammar, &self.states, Defaults::Accepting);
        let [shift_reduce, reduce_reduce] = table::conflict_counts(&rows);
        let examples = Examples::new(self.grammar, &self.settled);
        // These rows number the states as the page does.
        let left = rows.iter().flat_map(|row| all_conflicts(&self.settled[row.state..=row.state]));
        let facts = |(state, conflict)| self.conflict(state, conflict, &examples);
        Some(YaccFacts {
            method: self.method.name(),
            shift_reduce,
            reduce_reduce,
            expected,
            conflict_count: all_conflicts(&rows).count(),
            conflicts: left.take(CONFLICT_LIMIT).map(facts).collect(),
        })
    }

    /// A sentence with two trees. The conflicts that precedence leaves are tried first.
    pub fn ambiguous_sentence(&self) -> Option<Vec<SymbolId>> {
        all_conflicts(&self.plain).next()?;
        let mut search = Search::new(self.grammar, &self.states, &self.plain);
        let mut conflicts = all_conflicts(&self.settled).chain(all_conflicts(&self.plain));
        conflicts.find_map(|(state, conflict)| search.sentence(state, conflict))
    }

    fn shows_lookaheads(&self) -> bool {
        matches!(self.method, Method::Lalr | Method::Lr1)
    }

    fn listing_size(&self) -> usize {
        let size = |state: &State, slot: usize| {
            1 + usize::from(self.shows_lookaheads()) * state.lookaheads[slot].count_ones(..)
        };
        let items = self
            .states
            .iter()
            .flat_map(|state| state.items(self.grammar).map(move |(_, slot)| size(state, slot)));
        items.chain(self.plain.iter().map(|row| row.moves.len())).sum()
    }

    fn state(&self, id: StateId) -> StateFacts {
        let (state, row) = (&self.states[id], &self.plain[id]);
        let name = |symbol: SymbolId| self.grammar.name(symbol).to_owned();
        let mut actions: IndexMap<_, _> = row
            .moves
            .iter()
            .map(|(token, next)| (name(*token), vec![spell(*token, *next)]))
            .collect();
        for conflict in &row.conflicts {
            actions.insert(
                name(conflict.token),
                conflict.moves.iter().map(|next| spell(conflict.token, *next)).collect(),
            );
        }
        let transitions = state.transitions().filter(|(symbol, _)| *symbol != END);
        StateFacts {
            items: state
                .items(self.grammar)
                .map(|(item, slot)| self.item(state, item, slot))
                .collect(),
            actions,
            transitions: transitions.map(|(symbol, target)| (name(symbol), target)).collect(),
            unsettled: !self.settled[id].conflicts.is_empty(),
        }
    }

    fn item(&self, state: &State, item: Item, slot: usize) -> ItemFacts {
        let lookaheads = state.lookaheads[slot].ones().chain((item.rule == 0).then_some(END));
        ItemFacts {
            item: spell_rule(self.grammar, item.rule, Some(item.dot)),
            kernel: slot < state.kernel.len(),
            lookaheads: sorted_names(self.grammar, lookaheads.filter(|_| self.shows_lookaheads())),
        }
    }

    fn conflicts(&self) -> Vec<ConflictFacts> {
        let examples = Examples::new(self.grammar, &self.plain);
        let first = all_conflicts(&self.plain).take(CONFLICT_LIMIT);
        first.map(|(state, conflict)| self.conflict(state, conflict, &examples)).collect()
    }

    fn conflict(&self, state: StateId, conflict: &Conflict, examples: &Examples) -> ConflictFacts {
        let (token, settled) = (conflict.token, &self.settled[state]);
        let is_settled = settled.conflicts.iter().all(|other| other.token != token);
        ConflictFacts {
            state,
            token: self.grammar.name(token).to_owned(),
            actions: conflict.moves.iter().map(|next| self.describe(token, *next)).collect(),
            by_precedence: is_settled.then(|| self.describe(token, settled.on_token(token))),
            example: examples.reaching(state, token),
        }
    }

    fn describe(&self, token: SymbolId, next: Move) -> String {
        match next {
            Move::Shift(_) if token == END => "accept".to_owned(),
            Move::Shift(target) => format!("shift to {target}"),
            Move::Reduce(rule) => format!("reduce {}", spell_rule(self.grammar, rule, None)),
            Move::Refuse => "error".to_owned(),
        }
    }

    /// A method applies if precedence leaves it no conflict. LALR(1) always does, as in yacc.
    pub fn applies(&self) -> bool {
        self.method == Method::Lalr || is_free_of_conflicts(&self.settled)
    }

    pub fn parse(&self, mut input: &[SymbolId]) -> Option<Parse> {
        let grammar = self.grammar;
        let mut parse = self.limit.is_none().then(|| Parse::new(self.method.name()))?;
        let (mut states, mut trees) = (vec![0], Vec::new());
        loop {
            let (row, token) = (&self.settled[*states.last()?], input[0]);
            let next = row.on_token(token);
            let above = trees
                .iter()
                .zip(&states[1..])
                .map(|(tree, state): (&Tree, _)| format!(" {} {state}", tree.symbol));
            let stack = format!("0{}", above.collect::<String>());
            let has_room =
                parse.record(stack, grammar.spell(input.iter().copied()), self.step(row, token));
            match if has_room { next } else { Move::Refuse } {
                Move::Refuse => return Some(parse),
                Move::Shift(_) if token == END => return Some(parse.accept(trees.pop())),
                Move::Shift(target) => {
                    states.push(target);
                    trees.push(leaf(grammar, token));
                    input = &input[1..];
                }
                Move::Reduce(rule) => {
                    let children = trees.split_off(trees.len() - grammar.rules[rule].right.len());
                    states.truncate(trees.len() + 1);
                    states.push(self.settled[*states.last()?].goto(grammar.rules[rule].left));
                    trees.push(branch(grammar, rule, children));
                }
            }
        }
    }

    fn step(&self, row: &Row, token: SymbolId) -> String {
        let is_contested = |row: &Row| row.conflicts.iter().any(|conflict| conflict.token == token);
        let reason = match (is_contested(&self.plain[row.state]), is_contested(row)) {
            (_, true) => " (a conflict, settled as yacc does)",
            (true, false) => " (by precedence)",
            (false, false) => "",
        };
        let allowed = row.moves.iter().filter(|(_, next)| *next != Move::Refuse);
        match row.on_token(token) {
            Move::Refuse => {
                complaint(self.grammar, token, allowed.map(|(token, _)| *token)) + reason
            }
            next => self.describe(token, next) + reason,
        }
    }
}

fn all_conflicts(rows: &[Row]) -> impl Iterator<Item = (StateId, &Conflict)> {
    rows.iter().flat_map(|row| row.conflicts.iter().map(|conflict| (row.state, conflict)))
}

fn is_free_of_conflicts(rows: &[Row]) -> bool {
    rows.iter().all(|row| row.conflicts.is_empty())
}

fn spell(token: SymbolId, next: Move) -> String {
    match next {
        Move::Shift(_) if token == END => "acc".to_owned(),
        Move::Shift(target) => format!("s{target}"),
        Move::Reduce(rule) => format!("r{rule}"),
        Move::Refuse => String::new(),
    }
}
