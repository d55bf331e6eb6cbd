//! Earley's parser (1970), which takes any grammar and finds up to two trees of a sentence.
//!
//! There is a set of items for each place in the input. An item is a rule with a dot, and the place
//! where the rule began; it is in a set exactly if what precedes its dot derives the input from
//! there to here. A nonterminal that derives a part of the input is a *span*.
//!
//! Every item and span remembers the first two ways in which it was made. A first way refers only to
//! what was made earlier, so following first ways gives a finite tree, even where a symbol derives
//! itself. A sentence has another tree exactly if some part of that one has a second way.

use std::collections::{BTreeSet, HashMap};

use indexmap::IndexMap;

use super::parse::{STEP_LIMIT, branch, leaf};
use crate::workbench::explain::drawing::Tree;
use crate::workbench::yacc::automaton::Item;
use crate::workbench::yacc::grammar::{END, Grammar, SymbolId};

/// The place of a set, and an index into its items or its spans.
type Reference = (usize, usize);

/// How an item's dot has moved: from which item, and over which span, or else over a token.
#[derive(Clone, Copy)]
struct Advance {
    from: Reference,
    over: Option<Reference>,
}

#[derive(Default)]
struct Set {
    /// By item and origin.
    items: IndexMap<(Item, usize), Vec<Advance>>,
    /// By nonterminal and origin: the complete items that make it.
    spans: IndexMap<(SymbolId, usize), Vec<usize>>,
    /// The items that have been processed, by the symbol after their dot.
    waiting: HashMap<SymbolId, Vec<usize>>,
}

pub struct Chart<'a> {
    grammar: &'a Grammar,
    input: &'a [SymbolId],
    /// They stop before the first token that no sentence has in its place.
    sets: Vec<Set>,
}

impl<'a> Chart<'a> {
    /// `input` ends with the end token.
    pub fn new(grammar: &'a Grammar, input: &'a [SymbolId]) -> Chart<'a> {
        let mut chart = Chart { grammar, input, sets: vec![Set::default()] };
        chart.sets[0].items.insert((Item { rule: 0, dot: 0 }, 0), Vec::new());
        for (place, token) in input.iter().enumerate() {
            chart.close(place);
            let scanned = chart.sets[place].waiting.get(token).filter(|_| *token != END);
            let Some(scanned) = scanned.cloned() else { break };
            chart.sets.push(Set::default());
            scanned.into_iter().for_each(|index| chart.advance((place, index), None));
        }
        chart
    }

    fn item(&self, (place, index): Reference) -> (Item, usize) {
        self.sets[place].items.keys()[index]
    }

    /// Adds to the last set the item that is `from` with its dot moved on.
    fn advance(&mut self, from: Reference, over: Option<Reference>) {
        let ((item, origin), last) = (self.item(from), self.sets.len() - 1);
        remember(
            self.sets[last].items.entry((item.advanced(), origin)).or_default(),
            Advance { from, over },
        );
    }

    fn close(&mut self, place: usize) {
        let mut index = 0;
        while index < self.sets[place].items.len() {
            let (item, origin) = self.item((place, index));
            match item.rest(self.grammar).first() {
                Some(next) => self.predict((place, index), *next),
                None => self.complete((place, index), self.grammar.rules[item.rule].left, origin),
            }
            index += 1;
        }
    }

    /// If `next` has been found empty here already, the item has missed that, and catches up.
    fn predict(&mut self, (place, index): Reference, next: SymbolId) {
        let set = &mut self.sets[place];
        let waiting = set.waiting.entry(next).or_default();
        if waiting.is_empty() {
            let items = self.grammar.rules_of(next).iter().map(|&rule| Item { rule, dot: 0 });
            set.items.extend(items.map(|item| ((item, place), Vec::new())));
        }
        waiting.push(index);
        if let Some(span) = set.spans.get_index_of(&(next, place)) {
            self.advance((place, index), Some((place, span)));
        }
    }

    fn complete(&mut self, (place, index): Reference, symbol: SymbolId, origin: usize) {
        let entry = self.sets[place].spans.entry((symbol, origin));
        let (span, ways) = (entry.index(), entry.or_default());
        remember(ways, index);
        if ways[0] == index {
            for waiting in self.sets[origin].waiting.get(&symbol).cloned().unwrap_or_default() {
                self.advance((origin, waiting), Some((place, span)));
            }
        }
    }

    /// The span of the start symbol over the whole input.
    fn root(&self) -> Option<Reference> {
        let place = self.input.len() - 1;
        Some((place, self.sets.get(place)?.spans.get_index_of(&(self.grammar.start(), 0))?))
    }

    pub fn accepts(&self) -> bool {
        self.root().is_some()
    }

    /// How many tokens begin some sentence, and the tokens that could follow them.
    pub fn viable_prefix(&self) -> (usize, BTreeSet<SymbolId>) {
        let length = self.sets.len() - 1;
        let expected = self.sets[length].waiting.keys().copied();
        (length, expected.filter(|symbol| self.grammar.is_token(*symbol)).collect())
    }

    /// For each place, its items with their origins.
    pub fn item_sets(&self) -> impl Iterator<Item = impl ExactSizeIterator<Item = &(Item, usize)>> {
        self.sets.iter().map(|set| set.items.keys())
    }

    /// One tree, or two that differ. A tree with too many nodes to show is left out.
    pub fn trees(&self) -> Vec<Tree> {
        let build = |owes_detour| {
            let mut builder = TreeBuilder { chart: self, owes_detour, room: STEP_LIMIT };
            builder.tree(self.root()?).filter(|_| !builder.owes_detour)
        };
        [false, true].into_iter().map_while(build).collect()
    }
}

fn remember<T>(ways: &mut Vec<T>, way: T) {
    ways.extend((ways.len() < 2).then_some(way));
}

struct TreeBuilder<'a> {
    chart: &'a Chart<'a>,
    /// Whether a second way is yet to be taken, where first there is one.
    owes_detour: bool,
    /// How many more nonterminals the tree may have.
    room: usize,
}

impl TreeBuilder<'_> {
    fn choose<T: Copy>(&mut self, ways: &[T]) -> Option<T> {
        let is_detour = ways.len() > 1 && std::mem::take(&mut self.owes_detour);
        ways.get(usize::from(is_detour)).copied()
    }

    fn tree(&mut self, (place, span): Reference) -> Option<Tree> {
        let Chart { grammar, input, sets } = self.chart;
        self.room = self.room.checked_sub(1)?;
        let mut item = (place, self.choose(&sets[place].spans[span])?);
        let (rule, mut children) = (self.chart.item(item).0.rule, Vec::new());
        while let Some(Advance { from, over }) = self.choose(&sets[item.0].items[item.1]) {
            children.push(match over {
                Some(span) => self.tree(span)?,
                None => leaf(grammar, input[from.0]),
            });
            item = from;
        }
        children.reverse();
        Some(branch(grammar, rule, children))
    }
}
