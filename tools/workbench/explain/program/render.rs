//! The page about a C file. Whatever came from a source line carries its origin, by which the
//! page's script lights it up.

use maud::{Markup, html};

use super::changes::Change;
use super::flow::{Block, Flow};
use super::listing::Line;
use super::{FunctionFacts, Pass, ProgramFacts};
use crate::workbench::explain::Facts;
use crate::workbench::explain::drawing::{self, Kind, Node};
use crate::workbench::explain::page::{
    anchor, counted, fold, joined, listing, note, page, section, table,
};

/// Up to this many functions, the larger parts start unfolded.
const FEW: usize = 8;

impl Facts for ProgramFacts {
    fn page(&self, title: &str) -> Markup {
        let is_open = self.functions.len() <= FEW;
        let sections: Vec<_> = self
            .functions
            .iter()
            .map(|function| section(&function.name, function.render(is_open)))
            .collect();
        let summary = note(format!(
            "{}, compiled by sscc -O2. Point at a line to light up what it became, and click to \
             hold it. In a source pane the arrow keys move, Enter holds and Escape releases.",
            counted(sections.len(), "function")
        ));
        page(title, summary, &sections)
    }
}

impl FunctionFacts {
    fn render(&self, is_open: bool) -> Markup {
        let runs = counted(self.passes.len(), "run");
        html! {
            @if !self.inlined_into.is_empty() { (self.callers()) }
            .phases {
                (pane("source", "Source", self.numbered_source()))
                (pane("ir", "Three-address IR", self.code(&self.ir)))
                (pane("assembly", "Assembly", self.code(&self.assembly)))
                (pane("tree", "Typed tree", lines(&self.tree)))
            }
            (fold(counted(self.tokens.len(), "token"), is_open, html! {
                @for token in &self.tokens {
                    span.token data-line=(token.line) title=(token.kind) { (token.text) }
                }
            }))
            (fold(format!("Passes: {runs} with changes"), is_open, html! {
                @for pass in &self.passes { (changes(pass)) }
                (fold("The result", false, listing(self.code(&self.optimized_ir))))
            }))
            @if !self.flow.blocks.is_empty() {
                (fold("Flow graph, dominators, loops and live values", is_open, flow(&self.flow)))
            }
            @if !self.frame.is_empty() { (fold("Registers and frame", is_open, self.storage())) }
        }
    }

    fn callers(&self) -> Markup {
        html! {
            p.note.inlined {
                "Inlined into "
                @for (index, caller) in self.inlined_into.iter().enumerate() {
                    @if index > 0 { ", " }
                    a href={ "#" (anchor(&caller.function)) } data-goes-to=(caller.line) {
                        (caller.function) " at line " (caller.line)
                    }
                }
                "."
            }
        }
    }

    fn numbered_source(&self) -> Markup {
        html! {
            @for (index, Line { text, origin }) in self.source.iter().enumerate() {
                span data-line=[origin.line] tabindex=(if index == 0 { 0 } else { -1 }) {
                    span.number { (origin.line.unwrap_or_default()) } (text)
                }
            }
        }
    }

    /// A listing that the function may not live to have.
    fn code(&self, listing: &[Line]) -> Markup {
        let reason = match self.inlined_into.is_empty() {
            true => "None: nothing that is left calls the function.",
            false => "None of its own: the function was inlined wherever it is called.",
        };
        html! { @if listing.is_empty() { i.faint { (reason) } } @else { (lines(listing)) } }
    }

    fn storage(&self) -> Markup {
        let registers = html! {
            @for value in &self.registers {
                @let Line { text, origin } = &value.instruction;
                tr data-line=[origin.line] data-calls=[origin.calls()] {
                    td { (value.places.join(", ")) }
                    td { (value.variable.as_deref().unwrap_or_default()) }
                    td.wrap { (text) }
                }
            }
        };
        let frame = html! {
            @for part in &self.frame {
                tr {
                    td.right { (part.offset) "(" (part.base) ")" }
                    td.right { (part.size) }
                    td { (part.contents) }
                }
            }
        };
        html! {
            (note("A value that is not listed has become part of another instruction."))
            .row {
                (table(["Kept in", "Variable", "Value"], registers))
                (table(["Address", "Bytes", "Frame"], frame))
            }
        }
    }
}

/// The script shows the button when it has folded away the lines that are not lit.
fn pane(class: &str, title: &str, content: Markup) -> Markup {
    html! {
        .pane.(class) {
            h3 { (title) button hidden {} }
            pre tabindex="0" role="group" aria-label=(title) { (content) }
        }
    }
}

fn lines(lines: &[Line]) -> Markup {
    html! {
        @for Line { text, origin } in lines {
            span data-line=[origin.line] data-calls=[origin.calls()] { (text) }
        }
    }
}

fn style_of(change: Change) -> (char, Option<&'static str>) {
    match change {
        Change::Removed => ('−', Some("removed")),
        Change::Added => ('+', Some("added")),
        Change::Same | Change::Gap => (' ', None),
    }
}

fn changes(pass: &Pass) -> Markup {
    let count = |wanted| pass.changes.iter().filter(|line| line.change == wanted).count();
    let title = format!("{}  −{} +{}", pass.name, count(Change::Removed), count(Change::Added));
    let lines = html! {
        @for changed in &pass.changes {
            @let ((sign, class), Line { text, origin }) = (style_of(changed.change), &changed.line);
            span class=[class] data-line=[origin.line] data-calls=[origin.calls()] {
                (sign) " " (text)
            }
        }
    };
    fold(title, false, listing(lines))
}

fn names<'a>(sigil: char, numbers: impl IntoIterator<Item = &'a usize>) -> String {
    joined(numbers.into_iter().map(|number| format!("{sigil}{number}")), " ")
}

fn flow(flow: &Flow) -> Markup {
    let blocks = html! {
        @for (index, block) in flow.blocks.iter().enumerate() { tr {
            th { "b" (index) }
            td { (names('b', &block.immediate_dominator)) }
            @for numbers in [&block.live_in, &block.live_out] { td.wrap { (names('%', numbers)) } }
            td.wrap { (names('b', &block.dominators)) }
        } }
    };
    let loops = html! {
        @for found in &flow.loops {
            tr {
                th { "b" (found.header) }
                td.wrap { (names('b', &found.latches)) }
                td.wrap { (names('b', &found.blocks)) }
            }
        }
    };
    html! {
        (diagram(flow))
        .row {
            (table(["", "Immediate dominator", "Live in", "Live out", "Dominators"], blocks))
            @if !flow.loops.is_empty() { (table(["Loop", "Back from", "Blocks"], loops)) }
        }
    }
}

fn diagram(flow: &Flow) -> Markup {
    let node = |(index, block): (usize, &Block)| {
        let is_header = flow.loops.iter().any(|found| found.header == index);
        let mut node =
            Node::named(format!("b{index}{}", if is_header { ", head of a loop" } else { "" }));
        node.is_start = index == 0;
        block.instructions.iter().for_each(|line| node.add(&line.text, &line.origin));
        node
    };
    let edges = flow.blocks.iter().enumerate().flat_map(|(from, block)| {
        block.successors.iter().zip(block.conditions()).map(move |(to, label)| (from, *to, label))
    });
    let nodes: Vec<_> = flow.blocks.iter().enumerate().map(node).collect();
    drawing::graph(Kind::FlowGraph, &nodes, edges)
}
