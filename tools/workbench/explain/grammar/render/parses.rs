//! The parts of the page that show an input: its parses, trees and derivations.

use maud::{Markup, html};

use super::super::parse::{EMPTY, Parse};
use super::super::sentence::{Form, Sentence};
use crate::workbench::explain::drawing;
use crate::workbench::explain::page::{counted, fold, listing, note, table, verdict};

/// Up to this many steps, a derivation starts unfolded.
const SHORT: usize = 30;

fn acceptance(is_accepted: bool) -> Markup {
    verdict(if is_accepted { "accepted" } else { "rejected" }, is_accepted)
}

pub fn steps(parse: &Parse) -> Markup {
    let rows = html! {
        @for (index, step) in parse.steps.iter().enumerate() { tr {
            th { (index + 1) }
            td { (step.stack) }
            td.right { (step.input) }
            td.conflict[!parse.accepted && index + 1 == parse.steps.len()] { (step.action) }
        } }
    };
    html! {
        (acceptance(parse.accepted))
        @match (parse.agrees, parse.accepted) {
            (true, _) => {}
            (false, false) => (note("The input is a sentence all the same: see Earley's parse.")),
            (false, true) => (note("The input is no sentence all the same: see Earley's parse.")),
        }
        (table(["", "Stack", "Input", "Action"], rows))
        @if let Some(tree) = &parse.tree { (drawing::tree(tree)) }
    }
}

pub fn general(sentence: &Sentence) -> Markup {
    html! {
        (acceptance(sentence.accepted))
        (note("Earley's parser takes any grammar, and goes by the rules alone."))
        @if let Some(error) = &sentence.error { pre.removed { (error) } }
        @if sentence.is_ambiguous() { p { "The input is ambiguous. Here are two of its trees." } }
        @if sentence.accepted && sentence.readings.is_empty() {
            (note("Its tree is too large to show."))
        }
        (readings(sentence))
        @if let Some(sets) = &sentence.item_sets { (fold("Item sets", false, html! {
            .cards { @for (place, items) in sets.iter().enumerate() { .card {
                strong { "S" (place) @if place > 0 { ", after " (sentence.tokens[place - 1]) } }
                @for (item, origin) in items { div { (item) span.faint { ", from " (origin) } } }
            } } }
        })) }
    }
}

pub fn spell(sentence: &Sentence) -> String {
    if sentence.tokens.is_empty() { EMPTY.to_owned() } else { sentence.tokens.join(" ") }
}

pub fn ambiguity(sentence: &Sentence) -> Markup {
    html! {
        p { "By the rules alone, " code { (spell(sentence)) } " has these two trees." }
        (readings(sentence))
    }
}

fn readings(sentence: &Sentence) -> Markup {
    html! {
        .halves { @for (number, reading) in (1..).zip(&sentence.readings) { div {
            @if sentence.is_ambiguous() {
                h3 { "Tree " (number) @if reading.by_yacc { ", which yacc's parser builds" } }
            }
            (drawing::tree(&reading.tree))
            (derivation("Leftmost", &reading.leftmost))
            (derivation("Rightmost", &reading.rightmost))
        } } }
    }
}

fn derivation(order: &str, forms: &[Form]) -> Markup {
    let lines = html! {
        @for (index, Form([before, next, after])) in forms.iter().enumerate() {
            span {
                (if index == 0 { "  " } else { "⇒ " })
                @if !before.is_empty() { (before) " " }
                u { b { (next) } } " " (after)
            }
        }
    };
    let title = format!("{order} derivation: {}", counted(forms.len() - 1, "step"));
    fold(title, forms.len() <= SHORT, listing(lines))
}
