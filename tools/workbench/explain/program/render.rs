//! The page about a C file. Whatever came from a source line carries its number, by which the
//! page's script lights it up.

use maud::{Markup, html};

use super::changes::Change;
use super::compiler::Line;
use super::flow::{Block, Flow};
use super::{FunctionFacts, Pass, ProgramFacts};
use crate::workbench::explain::Facts;
use crate::workbench::explain::drawing::{self, Direction, Node};
use crate::workbench::explain::page::{counted, fold, joined, note, page, section, table};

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
        let count = counted(sections.len(), "function");
        page(
            title,
            note(format!(
                "{count}, compiled by sscc -O2. Point at a line to light up what it became."
            )),
            &sections,
        )
    }
}

impl FunctionFacts {
    fn render(&self, is_open: bool) -> Markup {
        html! {
            .phases {
                .pinned { h3 { "Source" } pre { @for line in &self.source {
                    span data-line=[line.line] tabindex="0" {
                        span.number { (line.line.unwrap_or_default()) } (line.text)
                    }
                } } }
                div { (self.phases(is_open)) }
            }
        }
    }

    fn phases(&self, is_open: bool) -> Markup {
        let runs = counted(self.passes.len(), "run");
        let gone = "None: the function is not called, or was inlined wherever it is.";
        html! {
            .columns {
                div { h3 { "Typed tree" } (listing(&self.tree, "")) }
                div { h3 { "Three-address IR" } (listing(&self.ir, gone)) }
                div { h3 { "Assembly" } (listing(&self.assembly, gone)) }
            }
            (fold(counted(self.tokens.len(), "token"), is_open, html! {
                @for token in &self.tokens {
                    span.token data-line=(token.line) title=(token.kind) { (token.text) }
                }
            }))
            (fold(format!("Passes: {runs} with changes"), is_open, html! {
                @for pass in &self.passes { (changes(pass)) }
                (fold("The result", false, listing(&self.optimized_ir, gone)))
            }))
            @if !self.flow.blocks.is_empty() {
                (fold("Flow graph, dominators, loops and live values", is_open, flow(&self.flow)))
            }
            @if !self.frame.is_empty() { (fold("Registers and frame", is_open, self.storage())) }
        }
    }

    fn storage(&self) -> Markup {
        let registers = html! {
            @for value in &self.registers {
                tr data-line=[value.instruction.line] {
                    td { (value.places.join(", ")) } td { (value.instruction.text) }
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
                (table(["Kept in", "Value"], registers))
                (table(["Address", "Bytes", "Frame"], frame))
            }
        }
    }
}

fn listing(lines: &[Line], if_empty: &str) -> Markup {
    html! {
        @if lines.is_empty() { (note(if_empty)) }
        @else { pre { @for line in lines { span data-line=[line.line] { (line.text) } } } }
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
    let lines = html! {
        pre { @for changed in &pass.changes {
            @let (sign, class) = style_of(changed.change);
            span class=[class] data-line=[changed.line.line] { (sign) " " (changed.line.text) }
        } }
    };
    fold(
        format!("{}  −{} +{}", pass.name, count(Change::Removed), count(Change::Added)),
        false,
        lines,
    )
}

fn names<'a>(sigil: char, numbers: impl IntoIterator<Item = &'a usize>) -> String {
    joined(numbers.into_iter().map(|number| format!("{sigil}{number}")), " ")
}

fn flow(flow: &Flow) -> Markup {
    let blocks = html! {
        @for (index, block) in flow.blocks.iter().enumerate() { tr {
            th { "b" (index) }
            td { (names('b', &block.immediate_dominator)) }
            @for (sigil, numbers) in [('%', &block.live_in), ('%', &block.live_out)] {
                td.wrap { (names(sigil, numbers)) }
            }
            td.wrap { (names('b', &block.dominators)) }
        } }
    };
    let loops = html! {
        @for found in &flow.loops {
            tr {
                th { "b" (found.header) }
                td { (names('b', &found.latches)) }
                td.wrap { (names('b', &found.blocks)) }
            }
        }
    };
    html! {
        .row {
            (diagram(flow))
            (table(["", "Immediate dominator", "Live in", "Live out", "Dominators"], blocks))
            @if !flow.loops.is_empty() { (table(["Loop", "Back from", "Blocks"], loops)) }
        }
    }
}

fn diagram(flow: &Flow) -> Markup {
    let node = |(index, block): (usize, &Block)| {
        let is_header = flow.loops.iter().any(|found| found.header == index);
        let mut node =
            Node::of([format!("b{index}{}", if is_header { ", head of a loop" } else { "" })]);
        node.lines.extend(block.instructions.iter().map(|line| (line.text.clone(), line.line)));
        node
    };
    let edges = flow.blocks.iter().enumerate().flat_map(|(from, block)| {
        let is_branch =
            block.instructions.last().is_some_and(|last| last.text.starts_with("branch"));
        let label =
            move |index: usize| if is_branch { ["yes", "no"][index] } else { "" }.to_owned();
        block.successors.iter().enumerate().map(move |(index, to)| (from, *to, label(index)))
    });
    drawing::graph(
        &flow.blocks.iter().enumerate().map(node).collect::<Vec<_>>(),
        edges,
        Direction::Down,
    )
}
