//! The page about a scanner.

use maud::{Markup, html};

use super::combined::CombinedState;
use super::scan::Match;
use super::{Automata, RuleFacts, ScannerFacts, StateFacts};
use crate::workbench::explain::Facts;
use crate::workbench::explain::drawing::{self, Edge, Kind, Node};
use crate::workbench::explain::page::{Origin, counted, fold, joined, note, page, section, table};

/// Up to this many rules, each one's automata start unfolded.
const FEW: usize = 12;

/// Names a state.
type Namer = fn(usize) -> String;

impl Facts for ScannerFacts {
    fn page(&self, title: &str) -> Markup {
        let mut sections = vec![section("Rules", self.overview())];
        sections.extend(self.scan.as_ref().map(|matches| section("Scan", self.matches(matches))));
        sections.push(section("The scanner's DFA", self.combined()));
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
                tr data-line=[found.rule.map(|index| self.rules[index].line)] {
                    td.right { (found.offset) }
                    td { (format!("{:?}", found.text)) }
                    td { (self.spell_rule(found.rule)) }
                    td { (found.condition) }
                    td { @if !found.read_ahead.is_empty() { (format!("{:?}", found.read_ahead)) } }
                    td.wrap {
                        @for (index, state) in found.states.iter().enumerate() {
                            @if index > 0 { " → " } (self.link_to(*state))
                        }
                    }
                }
            }
        };
        html! {
            (note("The longest match wins, then the earliest rule. No action is run but BEGIN."))
            (table(["Offset", "Text", "Rule", "Condition", "Given back", "States"], rows))
        }
    }

    fn spell_rule(&self, rule: Option<usize>) -> String {
        let spell = |index: usize| format!("{}. {}", index + 1, self.rules[index].pattern);
        rule.map_or("the default rule".to_owned(), spell)
    }

    fn link_to(&self, state: usize) -> Markup {
        let is_listed = self.scanner_dfa.binary_search_by_key(&state, |facts| facts.state).is_ok();
        html! { a href=[is_listed.then(|| format!("#state-{state}"))] { (state) } }
    }

    fn combined(&self) -> Markup {
        let rows = html! {
            @for state in &self.scanner_dfa {
                tr id={ "state-" (state.state) }
                    data-line=[state.rule.map(|index| self.rules[index].line)] {
                    th.added[state.accepting] { (state.state) }
                    td { (state.starts.join("\n")) }
                    td.wrap { @if state.accepting { (self.spell_rule(state.rule)) } }
                    td.wrap { @for (label, target) in &state.moves {
                        span.token { (label) " ⇒ " (self.link_to(*target)) }
                    } }
                }
            }
        };
        html! {
            @if self.scanner_dfa.len() == self.scanner_states {
                (note("This minimal DFA matches all the rules at once. A scan cites its states."))
                (self.combined_diagram())
            } @else {
                (note("It has too many states to list. Those that --input passes are shown."))
            }
            (table(["State", "Start of", "Accepts", "Moves"], rows))
        }
    }

    fn combined_diagram(&self) -> Markup {
        let node = |state: &CombinedState| {
            let mut node = state_node(state.state.to_string(), !state.starts.is_empty());
            node.is_accepting = state.accepting;
            state.starts.iter().for_each(|name| node.add(name, &Origin::default()));
            if let Some(index) = state.rule {
                node.add(&format!("rule {}", index + 1), &Origin::at(Some(self.rules[index].line)));
            } else if state.accepting {
                node.add("default", &Origin::default());
            }
            node
        };
        let nodes: Vec<_> = self.scanner_dfa.iter().map(node).collect();
        drawing::graph(Kind::Dfa, &nodes, edges(self.scanner_dfa.iter().map(|state| &state.moves)))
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
            (fold(format!("{title}: {}", counted(states.len(), "state")), is_open, html! {
                (diagram(if members.is_some() { Kind::Dfa } else { Kind::Nfa }, states, name))
                @if let Some((heading, member_name)) = members {
                    (moves(states, classes, name, heading, member_name))
                }
            }))
        }
    }
}

/// Names the states A to Z, then AA and on.
fn letters(state: usize) -> String {
    let first = if state < 26 { String::new() } else { letters(state / 26 - 1) };
    format!("{first}{}", char::from(b'A' + (state % 26) as u8))
}

fn state_node(name: String, is_start: bool) -> Node {
    let mut node = Node::named(if is_start { format!("▸{name}") } else { name });
    node.is_start = is_start;
    node
}

fn edges<'a>(moves: impl Iterator<Item = &'a Vec<(String, usize)>>) -> impl Iterator<Item = Edge> {
    let moves = moves.enumerate();
    moves.flat_map(|(from, moves)| moves.iter().map(move |(label, to)| (from, *to, label.clone())))
}

fn diagram(kind: Kind, states: &[StateFacts], name: Namer) -> Markup {
    let node = |(number, state): (usize, &StateFacts)| {
        let mut node = state_node(name(number), number == 0);
        node.is_accepting = state.accepting;
        node
    };
    let nodes: Vec<_> = states.iter().enumerate().map(node).collect();
    drawing::graph(kind, &nodes, edges(states.iter().map(|state| &state.moves)))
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
