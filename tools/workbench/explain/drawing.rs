//! Draws graphs and trees as SVG. layout-rs places a graph's nodes and routes its edges; the
//! elements are written here, so that the page's style sheet colours them and all text is escaped.

use indexmap::IndexMap;
use layout::core::base::Orientation;
use layout::core::format::{ClipHandle, RenderBackend};
use layout::core::geometry::{Point, Position};
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;
use maud::{Markup, html};
use serde::Serialize;

use super::page::{counted, note};

/// Beyond these, the layout takes long and the picture tells nothing.
const NODE_LIMIT: usize = 60;
const EDGE_LIMIT: usize = 130;
const LABEL_LIMIT: usize = 24;

/// Marks an edge from a node to itself on its way through the layout.
const LOOP: &str = "loop";

const CHARACTER_WIDTH: f64 = 7.3;
const LINE_HEIGHT: f64 = 16.0;
const PADDING: f64 = 7.0;
const LEVEL_HEIGHT: f64 = 46.0;
const NODE_GAP: f64 = 30.0;

#[derive(Default)]
pub struct Node {
    /// Each with the source line that it came from.
    pub lines: Vec<(String, Option<usize>)>,
    pub is_accepting: bool,
    pub is_marked: bool,
}

impl Node {
    pub fn of(lines: impl IntoIterator<Item = String>) -> Node {
        Node { lines: lines.into_iter().map(|line| (line, None)).collect(), ..Node::default() }
    }

    fn size(&self) -> Point {
        let width = self.lines.iter().map(|(line, _)| text_width(line)).fold(LINE_HEIGHT, f64::max);
        Point::new(width + 2.0 * PADDING, self.lines.len() as f64 * LINE_HEIGHT + 2.0 * PADDING)
    }

    fn draw(&self, center: Point) -> Markup {
        let (size, is_round) = (self.size(), self.lines.len() == 1);
        let corner = center.sub(size.scale(0.5));
        let text_x = round(if is_round { center.x } else { corner.x + PADDING });
        let outline = |inset: f64| {
            html! {
                rect x=(round(corner.x + inset)) y=(round(corner.y + inset))
                    width=(round(size.x - 2.0 * inset)) height=(round(size.y - 2.0 * inset))
                    rx=(if is_round { 15.0 - inset } else { 4.0 }) {}
            }
        };
        html! {
            g.accepting[self.is_accepting].marked[self.is_marked] {
                (outline(0.0))
                @if self.is_accepting { (outline(3.0)) }
                @for (index, (text, line)) in self.lines.iter().enumerate() {
                    @let y = round(corner.y + PADDING + (index as f64 + 0.5) * LINE_HEIGHT);
                    text.middle[is_round] x=(text_x) y=(y) data-line=[line] { (text) }
                }
            }
        }
    }
}

/// From a node, to a node, with a label.
pub type Edge = (usize, usize, String);

#[derive(Clone, Copy)]
pub enum Direction {
    Across,
    Down,
}

pub fn graph(
    nodes: &[Node],
    edges: impl IntoIterator<Item = Edge>,
    direction: Direction,
) -> Markup {
    let edges = merged(edges);
    if nodes.is_empty() || nodes.len() > NODE_LIMIT || edges.len() > EDGE_LIMIT {
        return note(format!(
            "Not drawn: it has {} and {}.",
            counted(nodes.len(), "node"),
            counted(edges.len(), "edge")
        ));
    }
    let (centers, mut canvas) = lay_out(nodes, &edges, direction);
    for (node, center) in nodes.iter().zip(&centers) {
        canvas.cover(*center, node.size());
    }
    canvas
        .finish(html! { @for (node, center) in nodes.iter().zip(centers) { (node.draw(center)) } })
}

/// Makes one edge of those that join the same two nodes.
fn merged(edges: impl IntoIterator<Item = Edge>) -> IndexMap<(usize, usize), String> {
    let mut labels: IndexMap<_, Vec<String>> = IndexMap::new();
    for (from, to, label) in edges {
        labels.entry((from, to)).or_default().push(label);
    }
    let shortened = |label: String| match label.char_indices().nth(LABEL_LIMIT) {
        Some((end, _)) => format!("{}…", &label[..end]),
        None => label,
    };
    labels.into_iter().map(|(ends, labels)| (ends, shortened(labels.join(" ")))).collect()
}

fn lay_out(
    nodes: &[Node],
    edges: &IndexMap<(usize, usize), String>,
    direction: Direction,
) -> (Vec<Point>, Canvas) {
    let orientation = match direction {
        Direction::Across => Orientation::LeftToRight,
        Direction::Down => Orientation::TopToBottom,
    };
    let mut graph = VisualGraph::new(orientation);
    let element = |node: &Node| {
        let shape =
            if node.lines.len() == 1 { ShapeKind::new_circle("") } else { ShapeKind::new_box("") };
        let mut element =
            Element::create(shape, StyleAttr::simple(), orientation.flip(), node.size());
        element.pos =
            Position::new(Point::zero(), node.size(), Point::zero(), Point::splat(NODE_GAP));
        element
    };
    let handles: Vec<_> = nodes.iter().map(|node| graph.add_node(element(node))).collect();
    for ((from, to), label) in edges {
        let properties = (from == to).then(|| LOOP.to_owned());
        graph.add_edge(Arrow { properties, ..Arrow::simple(label) }, handles[*from], handles[*to]);
    }
    let mut canvas = Canvas::default();
    graph.do_it(false, false, false, &mut canvas);
    (handles.iter().map(|handle| graph.pos(*handle).center()).collect(), canvas)
}

#[derive(Clone, Serialize)]
pub struct Tree {
    pub symbol: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub children: Vec<Tree>,
}

/// A layout for graphs would reorder the children, so a tree is laid out here: its leaves side by
/// side, and each parent over the middle of its children.
pub fn tree(root: &Tree) -> Markup {
    let mut canvas = Canvas::default();
    canvas.place_tree(root, 0.0, &mut 0.0);
    canvas.finish(html! {})
}

/// The edges and labels so far, and the corners of all that must be in the picture.
#[derive(Default)]
struct Canvas {
    edges: Vec<Markup>,
    labels: Vec<Markup>,
    corners: Vec<Point>,
}

impl Canvas {
    fn cover(&mut self, center: Point, size: Point) {
        self.corners.extend([center.sub(size.scale(0.5)), center.add(size.scale(0.5))]);
    }

    fn finish(self, nodes: Markup) -> Markup {
        let extent = |along: fn(&Point) -> f64| {
            let least = self.corners.iter().map(along).fold(f64::MAX, f64::min) - PADDING;
            let most = self.corners.iter().map(along).fold(f64::MIN, f64::max) + PADDING;
            (round(least), round(most - least))
        };
        let ((left, width), (top, height)) = (extent(|point| point.x), extent(|point| point.y));
        html! {
            // A wide picture shrinks to fit, but only so far, and then it scrolls.
            .scroll { svg width=(width) height=(height) style={ "min-width: " (width * 3 / 4) "px" }
                viewBox=(format!("{left} {top} {width} {height}")) {
                @for edge in &self.edges { (edge) }
                (nodes)
                @for label in &self.labels { (label) }
            } }
        }
    }

    /// Places `tree` at height `y`, from `left` on, which it moves past it. Returns its root's x.
    fn place_tree(&mut self, tree: &Tree, y: f64, left: &mut f64) -> f64 {
        let (node, start) = (Node::of([tree.symbol.clone()]), *left);
        let size = node.size();
        let children: Vec<_> = tree
            .children
            .iter()
            .map(|child| self.place_tree(child, y + LEVEL_HEIGHT, left))
            .collect();
        let middle = children
            .first()
            .zip(children.last())
            .map_or(start, |(first, last)| (first + last) / 2.0);
        let center = Point::new(middle.max(start + size.x / 2.0), y);
        *left = left.max(center.x + size.x / 2.0 + PADDING);
        for child in children {
            let path =
                format!("M{} L{}", spell(center), spell(Point::new(child, y + LEVEL_HEIGHT)));
            self.edges.push(html! { path.edge d=(path) {} });
        }
        self.labels.push(node.draw(center));
        self.cover(center, size);
        center.x
    }

    fn draw_head(&mut self, tip: Point, from: Point) {
        let back = from.sub(tip).scale(8.0 / from.distance_to(tip).max(1.0));
        let side = Point::new(back.y, -back.x).scale(0.4);
        let corners = [tip, tip.add(back).add(side), tip.add(back).sub(side)];
        self.edges.push(html! { polygon.head points=(corners.map(spell).join(" ")) {} });
    }
}

impl RenderBackend for Canvas {
    fn draw_text(&mut self, center: Point, text: &str, _: &StyleAttr) {
        if !text.is_empty() {
            self.cover(center, Point::new(text_width(text), LINE_HEIGHT));
            self.labels
                .push(html! { text.label x=(round(center.x)) y=(round(center.y)) { (text) } });
        }
    }

    /// `path` is a start and its control point, then pairs of a control point and a point.
    fn draw_arrow(
        &mut self,
        path: &[(Point, Point)],
        _: bool,
        heads: (bool, bool),
        _: &StyleAttr,
        properties: Option<String>,
        _: &str,
    ) {
        let rounded =
            (properties.as_deref() == Some(LOOP)).then(|| round_loop(path[0].0, path[1].1));
        let path = rounded.as_ref().map_or(path, |rounded| rounded);
        let (first, last) = (path[0], path[path.len() - 1]);
        let pieces: Vec<_> = path[1..]
            .iter()
            .map(|(control, end)| format!("{} {}", spell(*control), spell(*end)))
            .collect();
        let curve = format!("M{} C{} {}", spell(first.0), spell(first.1), pieces.join(" S"));
        self.edges.push(html! { path.edge d=(curve) {} });
        self.corners.extend(path.iter().flat_map(|(one, other)| [*one, *other]));
        if heads.0 {
            self.draw_head(first.0, first.1);
        }
        if heads.1 {
            self.draw_head(last.1, last.0);
        }
    }

    // The nodes are drawn afterwards, at the places that the layout has given them.
    fn draw_rect(
        &mut self,
        _: Point,
        _: Point,
        _: &StyleAttr,
        _: Option<String>,
        _: Option<ClipHandle>,
    ) {
    }
    fn draw_line(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}
    fn draw_circle(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}
    fn create_clip(&mut self, _: Point, _: Point, _: usize) -> ClipHandle {
        0
    }
}

/// A loop that leaves a node at `foot` and turns at `apex`. The layout's own has corners.
fn round_loop(foot: Point, apex: Point) -> [(Point, Point); 2] {
    let out = apex.sub(foot).scale(1.3);
    let side = Point::new(out.y, -out.x).scale(1.0 / out.length().max(1.0));
    let [start, end] = [1.0, -1.0].map(|sign| foot.add(side.scale(sign * 5.0)));
    [(start, start.add(out).add(side.scale(16.0))), (end.add(out).sub(side.scale(16.0)), end)]
}

fn text_width(text: &str) -> f64 {
    text.chars().count() as f64 * CHARACTER_WIDTH
}

fn round(coordinate: f64) -> i64 {
    coordinate.round() as i64
}

fn spell(point: Point) -> String {
    format!("{},{}", round(point.x), round(point.y))
}
