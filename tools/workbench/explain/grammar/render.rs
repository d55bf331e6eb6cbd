//! The page about a grammar.

use maud::{Markup, html};

use super::automata::{AutomatonFacts, ItemFacts, StateFacts};
use super::parse::Parse;
use super::rewrite::Rewritten;
use super::{GrammarFacts, Table};
use crate::workbench::explain::Facts;
use crate::workbench::explain::drawing::{self, Direction, Node};
use crate::workbench::explain::page::{
    cell, counted, fold, joined, note, page, section, table, verdict,
};

/// A table with more cells than this is left to the JSON.
const CELL_LIMIT: usize = 40_000;
/// Up to this many states, the parts about an automaton start unfolded.
const SMALL: usize = 30;

impl Facts for GrammarFacts {
    fn page(&self, title: &str) -> Markup {
        let mut sections = vec![section("Grammar", self.grammar())];
        sections.extend(
            self.parses
                .iter()
                .map(|parse| section(format!("Parse: {}", parse.method), steps(parse))),
        );
        sections.extend([
            section("LL(1) table", self.grid(&self.ll1_table)),
            section("Rewritten for LL(1)", self.rewritten()),
            section("Operator precedence", self.operators()),
        ]);
        sections.extend(
            self.automata
                .iter()
                .map(|automaton| section(automaton.method, self.automaton(automaton))),
        );
        page(title, self.classes(), &sections)
    }
}

impl GrammarFacts {
    fn classes(&self) -> Markup {
        let classes = [
            ("LL(1)", Some(self.ll1)),
            ("operator precedence", Some(self.operator_precedence.holds)),
            ("LR(0)", self.lr0),
            ("SLR(1)", self.slr1),
            ("LALR(1)", self.lalr1),
            ("LR(1)", self.lr1),
        ];
        html! {
            @for (name, holds) in classes {
                @if let Some(holds) = holds {
                    (verdict(name, holds))
                } @else {
                    span.badge { "? " (name) }
                }
            }
            (note("The classes are those of the rules alone, whatever precedence is declared."))
        }
    }

    fn grammar(&self) -> Markup {
        let rows = html! {
            @for (name, first) in &self.first { tr {
                th { (name) }
                td { @if self.nullable.contains(name) { "yes" } }
                td.wrap { (first.join(" ")) }
                td.wrap { (self.follow[name].join(" ")) }
            } }
        };
        html! {
            .row {
                pre.scroll {
                    @for (number, rule) in self.rules.iter().enumerate() {
                        span { span.number { (number) } (rule) }
                    }
                }
                (table(["", "Nullable", "FIRST", "FOLLOW"], rows))
            }
            @if !self.useless_rules.is_empty() {
                (note("These rules take part in no sentence, and are left out below:"))
                pre { (self.useless_rules.join("\n")) }
            }
        }
    }

    /// A table with a column for each token.
    fn grid(&self, rows: &Table) -> Markup {
        let body = || {
            html! {
                @for (name, row) in rows {
                    tr { th { (name) } @for token in &self.tokens { (cell(row.get(token))) } }
                }
            }
        };
        let headings = [""].into_iter().chain(self.tokens.iter().map(String::as_str));
        let conflicts =
            rows.values().flat_map(|row| row.values()).filter(|entries| entries.len() > 1).count();
        html! {
            @if conflicts > 0 {
                (note(format!("{} with more than one entry.", counted(conflicts, "cell"))))
            }
            (within_limit(rows.len() * self.tokens.len(), || table(headings, body())))
        }
    }

    fn rewritten(&self) -> Markup {
        let steps = [
            ("Without left recursion", &self.without_left_recursion),
            ("Then left-factored", &self.left_factored),
        ];
        html! {
            .row { @for (title, step) in steps { div {
                h3 { (title) }
                @if let Some(step) = step {
                    (rewritten(step))
                } @else {
                    (note("The rules multiply past the limit."))
                }
            } } }
        }
    }

    fn operators(&self) -> Markup {
        let facts = &self.operator_precedence;
        if let Some(obstacle) = &facts.obstacle {
            return note(format!("This is no operator grammar: {obstacle}."));
        }
        let ends = html! {
            @for (name, leading) in &facts.leading {
                tr {
                    th { (name) }
                    td.wrap { (leading.join(" ")) }
                    td.wrap { (facts.trailing[name].join(" ")) }
                }
            }
        };
        html! {
            .row {
                div { h3 { "Outermost tokens" } (table(["", "LEADING", "TRAILING"], ends)) }
                div { h3 { "Relations" } (self.grid(&facts.relations)) }
                div {
                    h3 { "Functions" }
                    @if let Some(functions) = &facts.functions {
                        (table(["", "f", "g"], html! {
                            @for (token, [f, g]) in functions {
                                tr { th { (token) } td { (f) } td { (g) } }
                            }
                        }))
                    } @else { (note("None exist: the relations have a cycle.")) }
                }
            }
        }
    }

    fn automaton(&self, automaton: &AutomatonFacts) -> Markup {
        let is_small = automaton.states.len() <= SMALL;
        html! {
            @if let Some(count) = automaton.state_count {
                p {
                    (counted(count, "state"))
                    ", "
                    (counted(automaton.conflict_count, "conflict"))
                    "."
                }
            }
            @if automaton.conflict_count > 0 {
                (fold("Conflicts", automaton.conflict_count <= SMALL, conflicts(automaton)))
            }
            @if let Some(reason) = &automaton.omitted {
                (note(format!("The states are not listed: {reason}.")))
            } @else {
                (fold("Automaton", is_small, diagram(&automaton.states)))
                (fold("Item sets", is_small, item_sets(&automaton.states)))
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

fn within_limit(cells: usize, table: impl FnOnce() -> Markup) -> Markup {
    match cells <= CELL_LIMIT {
        true => table(),
        false => note(format!("Not shown: the table has {cells} cells. --json gives it.")),
    }
}

fn rewritten(step: &Rewritten) -> Markup {
    let lines = step.rules.iter().map(|(left, rights)| format!("{left} → {}", rights.join(" | ")));
    html! {
        @if step.changed {
            pre.scroll { (joined(lines, "\n")) }
        } @else {
            (note("Nothing changes."))
        }
        p { (verdict("LL(1)", step.ll1)) }
        @if step.left_recursive { (note("Left recursion remains, behind a nullable symbol.")) }
    }
}

fn steps(parse: &Parse) -> Markup {
    let rows = html! {
        @for (index, step) in parse.steps.iter().enumerate() { tr {
            th { (index + 1) }
            td { (step.stack) }
            td.right { (step.input) }
            td.conflict[!parse.accepted && index + 1 == parse.steps.len()] { (step.action) }
        } }
    };
    html! {
        (verdict(if parse.accepted { "accepted" } else { "rejected" }, parse.accepted))
        .row {
            (table(["", "Stack", "Input", "Action"], rows))
            @if let Some(tree) = &parse.tree { (drawing::tree(tree)) }
        }
    }
}

fn conflicts(automaton: &AutomatonFacts) -> Markup {
    let rows = html! {
        @for conflict in &automaton.conflicts { tr {
            th { (conflict.state) }
            td { (conflict.token) }
            (cell(Some(&conflict.actions)))
            td { (conflict.by_precedence.as_deref().unwrap_or_default()) }
            td.wrap { (conflict.example) }
        } }
    };
    html! {
        (table(["State", "Token", "Actions", "Precedence chooses", "Reached by"], rows))
        @if automaton.conflicts.len() < automaton.conflict_count {
            (note(format!("These are the first {}.", automaton.conflicts.len())))
        }
    }
}

fn spell_item(item: &ItemFacts) -> String {
    match item.lookaheads.is_empty() {
        true => item.item.clone(),
        false => format!("{}, {}", item.item, item.lookaheads.join(" ")),
    }
}

fn has_conflict(state: &StateFacts) -> bool {
    state.actions.values().any(|actions| actions.len() > 1)
}

/// Shows each state's kernel; the item sets have the rest.
fn diagram(states: &[StateFacts]) -> Markup {
    let node = |(number, state): (usize, &StateFacts)| {
        let kernel = state.items.iter().filter(|item| item.kernel).map(spell_item);
        Node {
            is_marked: has_conflict(state),
            is_accepting: state.actions.values().flatten().any(|action| action == "acc"),
            ..Node::of([format!("I{number}")].into_iter().chain(kernel))
        }
    };
    let edges = states.iter().enumerate().flat_map(|(from, state)| {
        state.transitions.iter().map(move |(symbol, to)| (from, *to, symbol.clone()))
    });
    drawing::graph(
        &states.iter().enumerate().map(node).collect::<Vec<_>>(),
        edges,
        Direction::Across,
    )
}

fn item_sets(states: &[StateFacts]) -> Markup {
    html! {
        .cards { @for (number, state) in states.iter().enumerate() {
            .card.conflict[has_conflict(state)] {
                strong { "I" (number) }
                @for item in &state.items { .faint[!item.kernel] { (spell_item(item)) } }
                .exits {
                    @for (symbol, target) in &state.transitions {
                        span { (symbol) " ⇒ I" (target) } " "
                    }
                }
            }
        } }
    }
}
