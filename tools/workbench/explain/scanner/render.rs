//! The page about a scanner.

use maud::{Markup, html};

use super::scan::Match;
use super::{Automata, RuleFacts, ScannerFacts, StateFacts};
use crate::workbench::explain::Facts;
use crate::workbench::explain::drawing::{self, Direction, Node};
use crate::workbench::explain::page::{counted, fold, joined, note, page, section, table};

/// Up to this many rules, each one's automata start unfolded.
const FEW: usize = 12;

/// Names a state.
type Namer = fn(usize) -> String;

impl Facts for ScannerFacts {
    fn page(&self, title: &str) -> Markup {
        let mut sections = vec![section("Rules", self.overview())];
        sections.extend(self.scan.as_ref().map(|matches| section("Scan", self.matches(matches))));
        for (number, rule) in (1..).zip(&self.rules) {
            sections.push(section(
                format!("{number}. {}", rule.pattern),
                automata(rule, self.rules.len() <= FEW),
            ));
        }
        let (rules, states) =
            (counted(self.rules.len(), "rule"), counted(self.scanner_states, "state"));
        page(
            title,
            note(format!("{rules}, matched together by a minimal DFA of {states}.")),
            &sections,
        )
    }
}

impl ScannerFacts {
    fn overview(&self) -> Markup {
        let rows = html! {
            @for (number, rule) in (1..).zip(&self.rules) { tr data-line=(rule.line) {
                th { (number) }
                td.right { (rule.line) }
                td.conflict[!rule.can_match] {
                    (rule.pattern) @if !rule.can_match { "  (can never match)" }
                }
                td.wrap { (rule.conditions.join(" ")) }
                @for count in [rule.nfa_states, rule.dfa_states, rule.min_dfa_states] {
                    td.right { (count) }
                }
            } }
        };
        table(["", "Line", "Pattern", "Conditions", "NFA states", "DFA", "Minimal"], rows)
    }

    fn matches(&self, matches: &[Match]) -> Markup {
        let rows = html! {
            @for found in matches {
                @let rule = found.rule.map(|index| (index + 1, &self.rules[index]));
                tr data-line=[rule.map(|(_, rule)| rule.line)] {
                    td.right { (found.offset) }
                    td { (format!("{:?}", found.text)) }
                    td {
                        @if let Some((number, rule)) = rule {
                            (number) ". " (rule.pattern)
                        } @else {
                            "the default rule"
                        }
                    }
                    td { (found.condition) }
                    td { @if !found.read_ahead.is_empty() { (format!("{:?}", found.read_ahead)) } }
                    td.wrap { (joined(&found.states, " → ")) }
                }
            }
        };
        html! {
            (note("The longest match wins, then the earliest rule. No action is run but BEGIN."))
            (table(["Offset", "Text", "Rule", "Condition", "Given back", "States"], rows))
        }
    }
}

fn automata(rule: &RuleFacts, is_open: bool) -> Markup {
    let Some(Automata { classes, nfa, dfa, min_dfa }) = &rule.automata else {
        return note("These automata are too large to list.");
    };
    let (number, minimal): (Namer, Namer) =
        (|state| state.to_string(), |state| format!("M{state}"));
    let stages = [
        ("NFA by Thompson's construction", nfa, number, None),
        ("Subsets and DFA", dfa, letters, Some(("NFA states", number))),
        ("Minimal DFA", min_dfa, minimal, Some(("DFA states", letters as Namer))),
    ];
    html! {
        @for (title, states, name, members) in stages {
            (fold(format!("{title}: {}", counted(states.len(), "state")), is_open, html! { .row {
                @if let Some((heading, member_name)) = members {
                    (moves(states, classes, name, heading, member_name))
                }
                (diagram(states, name))
            } }))
        }
    }
}

/// Names the states A to Z, then AA and on.
fn letters(state: usize) -> String {
    let first = if state < 26 { String::new() } else { letters(state / 26 - 1) };
    format!("{first}{}", char::from(b'A' + (state % 26) as u8))
}

fn diagram(states: &[StateFacts], name: Namer) -> Markup {
    let node = |(number, state): (usize, &StateFacts)| Node {
        is_accepting: state.accepting,
        ..Node::of([format!("{}{}", if number == 0 { "▸" } else { "" }, name(number))])
    };
    let edges = states.iter().enumerate().flat_map(|(from, state)| {
        state.moves.iter().map(move |(label, to)| (from, *to, label.clone()))
    });
    drawing::graph(
        &states.iter().enumerate().map(node).collect::<Vec<_>>(),
        edges,
        Direction::Across,
    )
}

fn moves(
    states: &[StateFacts],
    classes: &[String],
    name: Namer,
    members: &str,
    member_name: Namer,
) -> Markup {
    let rows = html! {
        @for (number, state) in states.iter().enumerate() { tr {
            th.added[state.accepting] { (name(number)) @if state.accepting { " ✓" } }
            td.wrap { "{" (joined(state.members.iter().copied().map(member_name), ", ")) "}" }
            @for target in &state.row { td { (target.map(name).unwrap_or_default()) } }
        } }
    };
    table(["", members].into_iter().chain(classes.iter().map(String::as_str)), rows)
}
