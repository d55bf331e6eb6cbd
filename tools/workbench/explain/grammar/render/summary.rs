//! The head of the page about a grammar: its classes, and what is left to worry about.

use maud::{Markup, html};

use super::super::GrammarFacts;
use super::super::automata::{AutomatonFacts, ConflictFacts, YaccFacts};
use super::automata::link_to_state;
use crate::workbench::explain::page::{anchor, counted, note, verdict};
use crate::workbench::yacc::table::spell_counts;

pub const AMBIGUITY: &str = "Ambiguity";

/// So many conflicts are spelled out at the head.
const LEADING_CONFLICTS: usize = 5;

impl GrammarFacts {
    pub(super) fn summary(&self) -> Markup {
        let classes = [
            ("LL(1)", Some(self.ll1)),
            ("operator precedence", Some(self.operator_precedence.holds)),
            ("LR(0)", self.lr0),
            ("SLR(1)", self.slr1),
            ("LALR(1)", self.lalr1),
            ("LR(1)", self.lr1),
        ];
        html! {
            .lead.worrying[self.yacc.as_ref().is_none_or(|yacc| !is_as_expected(yacc))] {
                @if let Some(yacc) = &self.yacc {
                    @for automaton in self.automata.iter().filter(|one| one.method == yacc.method) {
                        (conflicts(yacc, automaton))
                    }
                } @else {
                    p { "yacc will refuse this grammar: its automaton is over a limit." }
                }
                p { (self.ambiguity_verdict()) }
            }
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

    fn ambiguity_verdict(&self) -> Markup {
        html! {
            @if let Some(sentence) = &self.ambiguity {
                "The rules alone are ambiguous: " code { (super::parses::spell(sentence)) } " has "
                a href={ "#" (anchor(AMBIGUITY)) } { "two trees" } "."
            } @else if self.lr1 == Some(true) || self.ll1 {
                "The grammar is not ambiguous, since it is LR(1)."
            } @else {
                "A search found no sentence with two trees, which does not prove that none exists."
            }
        }
    }
}

fn is_as_expected(yacc: &YaccFacts) -> bool {
    [yacc.shift_reduce, yacc.reduce_reduce] == yacc.expected.unwrap_or_default()
}

fn conflicts(yacc: &YaccFacts, automaton: &AutomatonFacts) -> Markup {
    let (all, left) = (automaton.conflict_count, yacc.conflict_count);
    let table = html! { a href={ "#" (anchor(yacc.method)) } { "the " (yacc.method) " table" } };
    html! {
        p {
            strong {
                @match (all, left) {
                    (0, _) => "There is no conflict.",
                    (_, 0) => "No conflict is left.",
                    (_, 1) => "1 conflict is left.",
                    _ => { (left) " conflicts are left." }
                }
            }
            @if all > left {
                " Precedence settles "
                @if left == 0 { "all " (all) } @else { "the other " (all - left) }
                " in " (table) "."
            }
            " " (outcome(yacc))
        }
        @if left > 0 {
            ul {
                @for conflict in yacc.conflicts.iter().take(LEADING_CONFLICTS) {
                    li { (choice(conflict, automaton)) }
                }
                @if left > LEADING_CONFLICTS { li { "The others are in " (table) "." } }
            }
        }
    }
}

fn outcome(yacc: &YaccFacts) -> String {
    let found = spell_counts([yacc.shift_reduce, yacc.reduce_reduce], true);
    match yacc.expected {
        None if is_as_expected(yacc) => "yacc will write the parser.".to_owned(),
        None => format!("yacc will warn of {found}, and write the parser."),
        Some(_) if is_as_expected(yacc) => {
            "That is what %expect says, so yacc will write the parser.".to_owned()
        }
        Some(expected) => format!(
            "yacc will refuse the grammar, which has {found} but expects {}.",
            spell_counts(expected, false)
        ),
    }
}

fn choice(conflict: &ConflictFacts, automaton: &AutomatonFacts) -> Markup {
    let dropped = conflict.actions[1..].join(" or ");
    html! {
        "In " (link_to_state(automaton, conflict.state, &format!("state {}", conflict.state)))
        ", on " code { (conflict.token) } ", yacc will " code { (conflict.actions[0]) }
        " and not " code { (dropped) } ". The input " code { (conflict.example) } " leads there."
    }
}

/// How many states and conflicts an automaton has.
pub fn size_of(automaton: &AutomatonFacts, states: usize) -> String {
    let (all, left) = (automaton.conflict_count, automaton.unsettled_count);
    let conflicts = match all - left {
        0 => counted(all, "conflict"),
        settled => format!("{} left after precedence settles {settled}", counted(left, "conflict")),
    };
    format!("{}, {conflicts}.", counted(states, "state"))
}
