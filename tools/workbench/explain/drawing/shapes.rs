//! The boxes and texts of a drawing: their sizes and their SVG.

use std::fmt::{self, Display};

use maud::{Markup, html};
use serde::Serialize;

use crate::workbench::explain::page::Origin;

/// A little more than any common monospaced font has at the style sheet's 12 pixels.
const COLUMN_WIDTH: f64 = 7.3;
const LINE_HEIGHT: f64 = 16.0;
const PADDING: f64 = 7.0;
const MARGIN: f64 = 8.0;

/// Longer texts go on in the next line.
const NODE_COLUMNS: usize = 52;
const LABEL_COLUMNS: usize = 22;

#[derive(Clone, Copy, Default)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Display for Point {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{},{}", round(self.x), round(self.y))
    }
}

#[derive(Default, Serialize)]
pub struct Node {
    /// The first is its name.
    lines: Vec<(String, Origin)>,
    pub is_start: bool,
    pub is_accepting: bool,
    pub is_marked: bool,
}

impl Node {
    pub fn named(name: String) -> Node {
        Node { lines: vec![(name, Origin::default())], ..Node::default() }
    }

    pub fn add(&mut self, text: &str, origin: &Origin) {
        for (index, line) in wrapped(text, NODE_COLUMNS).into_iter().enumerate() {
            let indent = if index > 0 { "    " } else { "" };
            self.lines.push((format!("{indent}{}", line.trim_end()), origin.clone()));
        }
    }

    pub(super) fn size(&self) -> Point {
        let text = text_size(self.lines.iter().map(|(line, _)| line.as_str()));
        Point { x: text.x.max(LINE_HEIGHT) + 2.0 * PADDING, y: text.y + 2.0 * PADDING }
    }

    /// `size` may be more than the text needs.
    pub(super) fn draw(&self, number: Option<usize>, corner: Point, size: Point) -> Markup {
        let is_round = self.lines.len() == 1;
        let x = corner.x + if is_round { size.x / 2.0 } else { PADDING };
        let top = corner.y + (size.y - self.lines.len() as f64 * LINE_HEIGHT) / 2.0;
        let outline = |inset: f64| {
            html! {
                rect x=(round(corner.x + inset)) y=(round(corner.y + inset))
                    width=(round(size.x - 2.0 * inset)) height=(round(size.y - 2.0 * inset))
                    rx=(if is_round { 11.0 } else { 5.0 } - inset) {}
            }
        };
        html! {
            g.node.round[is_round].start[self.is_start].accepting[self.is_accepting]
                .marked[self.is_marked] data-node=[number] {
                (outline(0.0))
                @if self.is_accepting { (outline(3.0)) }
                @for (index, (text, origin)) in self.lines.iter().enumerate() {
                    (line_of_text(text, origin, Point { x, y: top }, index))
                }
            }
        }
    }
}

/// The text on an edge.
pub struct Label(Vec<String>);

impl Label {
    pub fn new(text: &str) -> Label {
        Label(wrapped(text, LABEL_COLUMNS))
    }

    pub fn size(&self) -> Point {
        text_size(self.0.iter().map(String::as_str))
    }

    pub fn draw(&self, corner: Point) -> Markup {
        html! {
            g.label { @for (index, text) in self.0.iter().enumerate() {
                (line_of_text(text, &Origin::default(), corner, index))
            } }
        }
    }
}

/// Text beyond ASCII may come from a font of other widths, so it is told its length.
fn line_of_text(text: &str, origin: &Origin, corner: Point, index: usize) -> Markup {
    let y = corner.y + (index as f64 + 0.5) * LINE_HEIGHT;
    let length = (!text.is_ascii()).then(|| round(text_size([text]).x));
    html! {
        text x=(round(corner.x)) y=(round(y)) textLength=[length]
            data-line=[origin.line] data-calls=[origin.calls()] { (text) }
    }
}

/// The frame in which a drawing of this `size` is zoomed and panned.
pub fn picture(size: Point, content: Markup) -> Markup {
    let (width, height) = (round(size.x + 2.0 * MARGIN), round(size.y + 2.0 * MARGIN));
    html! {
        .viewport tabindex="0" role="group" aria-label="Drawing" {
            svg width=(width) height=(height)
                viewBox=(format!("-{MARGIN} -{MARGIN} {width} {height}")) { (content) }
        }
    }
}

fn text_size<'a>(lines: impl IntoIterator<Item = &'a str>) -> Point {
    lines.into_iter().fold(Point::default(), |size, line| Point {
        x: size.x.max(line.chars().map(columns_of).sum::<usize>() as f64 * COLUMN_WIDTH),
        y: size.y + LINE_HEIGHT,
    })
}

/// Roughly: the scripts of East Asia, which are twice as wide, begin there.
fn columns_of(character: char) -> usize {
    1 + usize::from(character >= '\u{2e80}')
}

/// Cuts `text` into lines of at most so many `columns`, after a blank where there is one.
fn wrapped(mut text: &str, columns: usize) -> Vec<String> {
    let mut lines = Vec::new();
    while !text.is_empty() {
        let mut width = 0;
        let overflow = text.find(|character: char| {
            width += columns_of(character);
            width > columns
        });
        let after_blank = |end: usize| text[..end].rfind(' ').map_or(end, |blank| blank + 1);
        let (line, rest) = text.split_at(overflow.map_or(text.len(), after_blank));
        lines.push(line.to_owned());
        text = rest;
    }
    lines
}

fn round(coordinate: f64) -> i64 {
    coordinate.round() as i64
}
