//! The part of the page about one LR method.

use maud::{Markup, html};

use super::super::GrammarFacts;
use super::super::automata::{AutomatonFacts, ConflictFacts, ItemFacts, StateFacts};
use super::summary::size_of;
use super::within_limit;
use crate::workbench::explain::drawing::{self, Kind, Node};
use crate::workbench::explain::page::{Origin, anchor, cell, fold, note, table};

/// Up to this many states or conflicts, the parts about them start unfolded.
const SMALL: usize = 40;

impl GrammarFacts {
    pub(super) fn automaton(&self, automaton: &AutomatonFacts) -> Markup {
        let is_small = automaton.states.len() <= SMALL;
        let yaccs = self.yacc.as_ref().filter(|yacc| yacc.method == automaton.method);
        html! {
            @if let Some(count) = automaton.state_count { p { (size_of(automaton, count)) } }
            @if let Some(yacc) = yaccs.filter(|yacc| yacc.conflict_count > 0) {
                (fold("Conflicts that yacc settles by taking the first action", true,
                    conflicts(automaton, &yacc.conflicts, yacc.conflict_count)))
            }
            @if automaton.conflict_count > 0 {
                (fold("All conflicts of the rules", yaccs.is_none() && automaton.conflict_count <= SMALL,
                    conflicts(automaton, &automaton.conflicts, automaton.conflict_count)))
            }
            @if let Some(reason) = &automaton.omitted {
                (note(format!("The states are not listed: {reason}.")))
            } @else {
                (fold("Automaton", is_small, diagram(&automaton.states)))
                (fold("Item sets", is_small, item_sets(automaton)))
                (fold("Table", is_small, self.action_table(&automaton.states)))
            }
        }
    }

    fn action_table(&self, states: &[StateFacts]) -> Markup {
        let body = || {
            html! {
                @for (number, state) in states.iter().enumerate() { tr {
                    th { (number) }
                    @for token in &self.tokens { (cell(state.actions.get(token))) }
                    @for name in self.first.keys() {
                        td { @if let Some(target) = state.transitions.get(name) { (target) } }
                    }
                } }
            }
        };
        let headings: Vec<_> = [""]
            .into_iter()
            .chain(self.tokens.iter().chain(self.first.keys()).map(String::as_str))
            .collect();
        within_limit(states.len() * headings.len(), || table(&headings, body()))
    }
}

fn state_anchor(automaton: &AutomatonFacts, state: usize) -> String {
    format!("{}{state}", anchor(automaton.method))
}

/// Leads to the state's item set, if that is listed.
pub fn link_to_state(automaton: &AutomatonFacts, state: usize, text: &str) -> Markup {
    let target =
        automaton.omitted.is_none().then(|| format!("#{}", state_anchor(automaton, state)));
    html! { a href=[target] { (text) } }
}

fn conflicts(automaton: &AutomatonFacts, first: &[ConflictFacts], count: usize) -> Markup {
    let rows = html! {
        @for conflict in first { tr {
            th { (link_to_state(automaton, conflict.state, &conflict.state.to_string())) }
            td { (conflict.token) }
            td.conflict[conflict.by_precedence.is_none()] { (conflict.actions.join("\n")) }
            td { (conflict.by_precedence.as_deref().unwrap_or("nothing")) }
            td.wrap { (conflict.example) }
        } }
    };
    html! {
        (table(["State", "Token", "Actions", "Precedence chooses", "Reached by"], rows))
        @if first.len() < count { (note(format!("These are the first {}.", first.len()))) }
    }
}

fn spell_item(item: &ItemFacts) -> String {
    match item.lookaheads.is_empty() {
        true => item.item.clone(),
        false => format!("{}, {}", item.item, item.lookaheads.join(" ")),
    }
}

/// Shows each state's kernel; the item sets have the rest.
fn diagram(states: &[StateFacts]) -> Markup {
    let node = |(number, state): (usize, &StateFacts)| {
        let mut node = Node::named(format!("I{number}"));
        for item in state.items.iter().filter(|item| item.kernel) {
            node.add(&spell_item(item), &Origin::default());
        }
        node.is_start = number == 0;
        node.is_marked = state.unsettled;
        node.is_accepting = state.actions.values().flatten().any(|action| action == "acc");
        node
    };
    let edges = states.iter().enumerate().flat_map(|(from, state)| {
        state.transitions.iter().map(move |(symbol, to)| (from, *to, symbol.clone()))
    });
    drawing::graph(Kind::Dfa, &states.iter().enumerate().map(node).collect::<Vec<_>>(), edges)
}

fn item_sets(automaton: &AutomatonFacts) -> Markup {
    html! {
        .cards { @for (number, state) in automaton.states.iter().enumerate() {
            .card.conflict[state.unsettled] id=(state_anchor(automaton, number)) {
                strong { "I" (number) }
                @for item in &state.items { .faint[!item.kernel] { (spell_item(item)) } }
                .exits {
                    @for (symbol, target) in &state.transitions {
                        (link_to_state(automaton, *target, &format!("{symbol} ⇒ I{target}"))) " "
                    }
                }
            }
        } }
    }
}
