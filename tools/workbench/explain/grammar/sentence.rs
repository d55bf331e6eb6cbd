//! What the rules alone say of an input: whether it is a sentence, its trees and their derivations.

use serde::{Serialize, Serializer};

use super::earley::Chart;
use super::parse::{EMPTY, complaint};
use super::spell_rule;
use crate::workbench::explain::drawing::Tree;
use crate::workbench::yacc::automaton::Item;
use crate::workbench::yacc::grammar::{Grammar, SymbolId};

/// With more items than this, the sets are not listed.
const ITEM_LIMIT: usize = 20_000;

#[derive(Serialize)]
pub struct Sentence {
    pub tokens: Vec<String>,
    pub accepted: bool,
    /// For an input that is no sentence, where it first goes wrong.
    pub error: Option<String>,
    /// Two if it is ambiguous, though it may have more.
    pub readings: Vec<Reading>,
    /// For each place in the input, the items of Earley's parser, each with its origin.
    pub item_sets: Option<Vec<Vec<(String, usize)>>>,
}

#[derive(Serialize)]
pub struct Reading {
    pub tree: Tree,
    /// Whether yacc's parser builds this tree.
    pub by_yacc: bool,
    pub leftmost: Vec<Form>,
    pub rightmost: Vec<Form>,
}

/// A sentential form, in three parts: the middle one is the nonterminal that is replaced next.
pub struct Form(pub [String; 3]);

impl Serialize for Form {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.0.join(" ").trim())
    }
}

impl Sentence {
    /// `input` ends with the end token.
    pub fn new(grammar: &Grammar, input: &[SymbolId], yaccs_tree: Option<Tree>) -> Sentence {
        let chart = Chart::new(grammar, input);
        let (length, expected) = chart.viable_prefix();
        let error =
            format!("{} (token {})", complaint(grammar, input[length], expected), length + 1);
        let mut trees = chart.trees();
        if let (Some(tree), [_, _]) = (&yaccs_tree, &trees[..])
            && !trees.contains(tree)
        {
            trees[1] = tree.clone();
        }
        let reading = |tree: Tree| Reading {
            by_yacc: yaccs_tree.as_ref() == Some(&tree),
            leftmost: derivation(&tree, |form| form.iter().position(|tree| is_branch(tree))),
            rightmost: derivation(&tree, |form| form.iter().rposition(|tree| is_branch(tree))),
            tree,
        };
        Sentence {
            tokens: input[..input.len() - 1]
                .iter()
                .map(|id| grammar.name(*id).to_owned())
                .collect(),
            accepted: chart.accepts(),
            error: (!chart.accepts()).then_some(error),
            readings: trees.into_iter().map(reading).collect(),
            item_sets: item_sets(grammar, &chart),
        }
    }

    pub fn is_ambiguous(&self) -> bool {
        self.readings.len() > 1
    }
}

fn item_sets(grammar: &Grammar, chart: &Chart) -> Option<Vec<Vec<(String, usize)>>> {
    let spell =
        |(item, origin): &(Item, usize)| (spell_rule(grammar, item.rule, Some(item.dot)), *origin);
    let is_listed = chart.item_sets().map(|items| items.len()).sum::<usize>() <= ITEM_LIMIT;
    is_listed.then(|| chart.item_sets().map(|items| items.map(spell).collect()).collect())
}

fn is_branch(tree: &Tree) -> bool {
    !tree.children.is_empty()
}

/// The forms from the root to the sentence, if `choose` says which symbol each step replaces.
fn derivation(root: &Tree, choose: fn(&[&Tree]) -> Option<usize>) -> Vec<Form> {
    let spell = |trees: &[&Tree]| {
        let symbols: Vec<_> = trees.iter().map(|tree| tree.symbol.as_str()).collect();
        symbols.join(" ")
    };
    let (mut form, mut forms) = (vec![root], Vec::new());
    while let Some(next) = choose(&form) {
        forms.push(Form([&form[..next], &form[next..=next], &form[next + 1..]].map(spell)));
        let children = form[next].children.iter().filter(|child| child.symbol != EMPTY);
        form.splice(next..=next, children);
    }
    let sentence = if form.is_empty() { EMPTY.to_owned() } else { spell(&form) };
    forms.push(Form([sentence, String::new(), String::new()]));
    forms
}
