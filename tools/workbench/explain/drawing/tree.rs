//! Draws a parse tree. A layout for graphs would reorder the children, so here the leaves stand
//! side by side, and each parent over the middle of its children.

use maud::{Markup, html};
use serde::Serialize;

use super::shapes::{Node, Point, picture};

const LEVEL_HEIGHT: f64 = 54.0;
const SIBLING_GAP: f64 = 8.0;

#[derive(Clone, PartialEq, Serialize)]
pub struct Tree {
    pub symbol: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub children: Vec<Tree>,
}

pub fn tree(root: &Tree) -> Markup {
    let mut canvas = Canvas::default();
    canvas.place(root, 0.0);
    let content = html! { @for element in &canvas.elements { (element) } };
    html! { figure.drawing { (picture(canvas.extent, content)) } }
}

#[derive(Default)]
struct Canvas {
    elements: Vec<Markup>,
    extent: Point,
}

impl Canvas {
    /// Places `tree` at height `y`, to the right of all so far. Returns the middle of its top.
    fn place(&mut self, tree: &Tree, y: f64) -> Point {
        let (node, left) = (Node::named(tree.symbol.clone()), self.extent.x);
        let size = node.size();
        let children: Vec<_> =
            tree.children.iter().map(|child| self.place(child, y + LEVEL_HEIGHT)).collect();
        let ends = children.first().zip(children.last());
        let middle = ends.map_or(left, |(first, last)| (first.x + last.x) / 2.0);
        let x = middle.max(left + size.x / 2.0);
        let foot = Point { x, y: y + size.y };
        for child in children {
            self.elements.push(html! { g.edge { path d={ "M" (foot) "L" (child) } {} } });
        }
        self.elements.push(node.draw(None, Point { x: x - size.x / 2.0, y }, size));
        self.extent.x = self.extent.x.max(x + size.x / 2.0 + SIBLING_GAP);
        self.extent.y = self.extent.y.max(foot.y);
        Point { x, y }
    }
}
