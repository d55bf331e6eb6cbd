//! Draws graphs and trees as SVG, which the page's style sheet colours and its script zooms.
//!
//! A graph gets a layered layout (Sugiyama, Tagawa and Toda, 1981), in four steps: `layers` gives
//! every node, label and passing edge a cell in some layer, `order` sorts each layer to lessen
//! crossings, `place` finds coordinates, and `route` draws the edges. Cells never overlap, and an
//! edge crosses a layer only inside its own cell. So no edge meets a node and no label meets
//! another, whatever the graph is. The layout crates for Rust do not promise that.

mod layers;
mod order;
mod place;
mod route;
mod shapes;
mod tree;

use indexmap::IndexMap;
use maud::{Markup, PreEscaped, html};

use super::page::{counted, joined, note};
use layers::{Layout, Role};
use shapes::{Label, Point, picture};

pub use shapes::Node;
pub use tree::{Tree, tree};

/// Beyond these a picture tells nothing, and the reader walks from node to node instead.
const NODE_LIMIT: usize = 200;
const EDGE_LIMIT: usize = 500;

/// From a node, to a node, with a label.
pub type Edge = (usize, usize, String);

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// Runs downwards. Only the edges that close a loop point back.
    FlowGraph,
    /// The same, from left to right.
    Nfa,
    /// Runs from left to right, by distance from the start.
    Dfa,
}

pub fn graph(kind: Kind, nodes: &[Node], edges: impl IntoIterator<Item = Edge>) -> Markup {
    let edges = merged(edges, if kind == Kind::FlowGraph { ", " } else { " " });
    let is_drawn = nodes.len() <= NODE_LIMIT && edges.len() <= EDGE_LIMIT;
    // No `<` may stand in a script, where it could begin a closing tag.
    let data = serde_json::json!({ "nodes": nodes, "edges": edges }).to_string();
    html! {
        figure.drawing {
            @if is_drawn {
                (drawn(kind, nodes, &edges))
            } @else {
                (note(format!(
                    "With {} and {}, this is too large for one picture. Pick a node to see its \
                     neighbours.",
                    counted(nodes.len(), "node"),
                    counted(edges.len(), "edge")
                )))
            }
            script type="application/json" { (PreEscaped(data.replace('<', "\\u003c"))) }
        }
    }
}

/// Makes one edge of those that join the same two nodes.
fn merged(edges: impl IntoIterator<Item = Edge>, separator: &str) -> Vec<Edge> {
    let mut labels: IndexMap<_, Vec<String>> = IndexMap::new();
    for (from, to, label) in edges {
        labels.entry((from, to)).or_default().extend((!label.is_empty()).then_some(label));
    }
    labels.into_iter().map(|((from, to), labels)| (from, to, joined(labels, separator))).collect()
}

fn drawn(kind: Kind, nodes: &[Node], edges: &[Edge]) -> Markup {
    let labels: Vec<_> = edges.iter().map(|(.., text)| Label::new(text)).collect();
    let mut layout = Layout::new(kind, nodes, edges, &labels);
    layout.lessen_crossings();
    let extent = layout.place();
    let routes = layout.routes();
    let content = html! {
        @for ((from, to, _), route) in edges.iter().zip(routes) {
            g.edge data-from=(from) data-to=(to) {
                path d=(route.path) {}
                polygon points=(route.arrowhead) {}
            }
        }
        @for (id, cell) in layout.cells.iter().enumerate() {
            @let (corner, size) = layout.content_box(id);
            @match (cell.role, cell.label) {
                (Role::Node, _) => (nodes[id].draw(Some(id), corner, size)),
                (_, Some(edge)) => (labels[edge].draw(corner)),
                _ => {}
            }
        }
    };
    picture(layout.oriented(extent), content)
}

impl Layout {
    /// The layout works as if every graph ran downwards. This turns its points into the picture's,
    /// and back.
    fn oriented(&self, point: Point) -> Point {
        if self.kind == Kind::FlowGraph { point } else { Point { x: point.y, y: point.x } }
    }
}
