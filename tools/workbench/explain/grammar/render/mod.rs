//! The page about a grammar.

mod automata;
mod parses;
mod summary;

use maud::{Markup, html};

use super::rewrite::Rewritten;
use super::{GrammarFacts, Table};
use crate::workbench::explain::Facts;
use crate::workbench::explain::page::{
    cell, counted, joined, listing, note, page, section, table, verdict,
};

/// A table with more cells than this is left to the JSON.
const CELL_LIMIT: usize = 40_000;

impl Facts for GrammarFacts {
    fn page(&self, title: &str) -> Markup {
        let mut sections = vec![section("Grammar", self.grammar())];
        if let Some(sentence) = &self.general_parse {
            sections.push(section("Parse: Earley", parses::general(sentence)));
        }
        for parse in &self.parses {
            sections.push(section(format!("Parse: {}", parse.method), parses::steps(parse)));
        }
        if let Some(sentence) = &self.ambiguity {
            sections.push(section(summary::AMBIGUITY, parses::ambiguity(sentence)));
        }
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
        page(title, self.summary(), &sections)
    }
}

impl GrammarFacts {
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
                (listing(html! {
                    @for (number, rule) in self.rules.iter().enumerate() {
                        span { span.number { (number) } (rule) }
                    }
                }))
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
            (listing(html! { (joined(lines, "\n")) }))
        } @else {
            (note("Nothing changes."))
        }
        p { (verdict("LL(1)", step.ll1)) }
        @if step.left_recursive { (note("Left recursion remains, behind a nullable symbol.")) }
    }
}
