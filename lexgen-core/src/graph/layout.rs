//! Places boxes and routes links from left to right, in layers (Sugiyama), with the `layout` crate.
//!
//! The crate's own search for cycles is exponential, so it is handed a graph that has none, in an order in which
//! that search ends at once. Its own drawing is not used: many viewers do not show the text that it sets along paths.

use layout::core::base::Orientation;
use layout::core::format::{ClipHandle, RenderBackend};
use layout::core::geometry::{Point, Position};
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;

/// A link between two different boxes, with room for a label.
pub(super) struct Link {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) label: Point,
}

pub(super) struct Layout {
    pub(super) centres: Vec<Point>,
    /// One for each link.
    pub(super) routes: Vec<Route>,
}

pub(super) struct Route {
    /// The points to pass between the two boxes, in the link's direction.
    pub(super) via: Vec<Point>,
    /// The centre of the label's room.
    pub(super) label: Point,
}

/// A link takes a place in each layer that it crosses, and the crate's time is quadratic in the places.
const MOST_PLACES: usize = 4000;
/// Its search for fewer crossings is cubic in the width of a layer.
const MOST_PLACES_TO_UNTANGLE: usize = 600;
/// The crate shifts bends by whole numbers, and panics if one lands on the next. Boxes have whole widths, so with this
/// gap no two layers are a whole number apart.
const LAYER_GAP: f64 = 44.3;

/// Lays out boxes of the given sizes, with `roots` on the left. `None` if the graph is too tangled.
pub(super) fn place(sizes: &[Point], links: &[Link], roots: impl Iterator<Item = usize>) -> Option<Layout> {
    if sizes.len() + links.len() > MOST_PLACES {
        return None;
    }
    let order = forward_order(sizes.len(), links, roots);
    let mut position = vec![0; sizes.len()];
    order.iter().enumerate().for_each(|(at, &node)| position[node] = at);
    let is_forward = |link: &Link| position[link.from] < position[link.to];
    let ends = |link: &Link| if is_forward(link) { (link.from, link.to) } else { (link.to, link.from) };
    let mut sorted: Vec<usize> = (0..links.len()).collect();
    sorted.sort_by_key(|&at| (position[ends(&links[at]).0], position[ends(&links[at]).1]));
    let places = count_places(sizes.len(), sorted.iter().map(|&at| ends(&links[at])));
    if places > MOST_PLACES {
        return None;
    }

    let mut graph = VisualGraph::new(Orientation::LeftToRight);
    graph.dag.set_validate(false);
    let boxes: Vec<_> = order.iter().map(|&node| graph.add_node(element(sizes[node]))).collect();
    let mut labels = Vec::new();
    for &at in &sorted {
        let (left, right) = ends(&links[at]);
        let label = graph.add_node(element(links[at].label));
        graph.add_edge(Arrow::default(), boxes[position[left]], label);
        graph.add_edge(Arrow::default(), label, boxes[position[right]]);
        labels.push(label);
    }
    let mut bends = Bends::default();
    if !sizes.is_empty() {
        graph.do_it(false, places > MOST_PLACES_TO_UNTANGLE, false, &mut bends);
    }

    let route = |((&at, &label), halves): ((&usize, _), &[Vec<Point>])| {
        let label = graph.pos(label).center();
        // The link runs level beneath its label.
        let half = Point::new(links[at].label.x / 2.0, 0.0);
        let mut via = [&halves[0][..], &[label.sub(half), label.add(half)], &halves[1]].concat();
        if !is_forward(&links[at]) {
            via.reverse();
        }
        (at, Route { via, label })
    };
    let mut routes: Vec<_> = sorted.iter().zip(&labels).zip(bends.0.chunks(2)).map(route).collect();
    routes.sort_by_key(|(at, _)| *at);
    Some(Layout {
        centres: position.iter().map(|&at| graph.pos(boxes[at]).center()).collect(),
        routes: routes.into_iter().map(|(_, route)| route).collect(),
    })
}

fn element(size: Point) -> Element {
    let mut element = Element::create(ShapeKind::new_box(""), StyleAttr::simple(), Orientation::LeftToRight, size);
    element.pos = Position::new(Point::zero(), size, Point::zero(), Point::new(LAYER_GAP, 10.0));
    element
}

/// Reverse postorder, in which only the links that close a cycle lead backwards.
fn forward_order(count: usize, links: &[Link], roots: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut successors = vec![Vec::new(); count];
    links.iter().for_each(|link| successors[link.from].push(link.to));
    let (mut seen, mut order) = (vec![false; count], Vec::new());
    for root in roots.chain(0..count) {
        let mut path = if std::mem::replace(&mut seen[root], true) { vec![] } else { vec![root] };
        while let Some(&node) = path.last() {
            match successors[node].pop() {
                Some(next) if !std::mem::replace(&mut seen[next], true) => path.push(next),
                Some(_) => {}
                None => order.extend(path.pop()),
            }
        }
    }
    order.reverse();
    order
}

/// `links` all lead forward, and are in the order of their left ends.
fn count_places(boxes: usize, links: impl Iterator<Item = (usize, usize)> + Clone) -> usize {
    let mut layer = vec![0; boxes];
    links.clone().for_each(|(left, right)| layer[right] = layer[right].max(layer[left] + 2));
    boxes + links.map(|(left, right)| layer[right] - layer[left] - 1).sum::<usize>()
}

/// Takes down the inner points of each arrow, in the order in which the arrows were added.
#[derive(Default)]
struct Bends(Vec<Vec<Point>>);

impl RenderBackend for Bends {
    fn draw_arrow(
        &mut self,
        path: &[(Point, Point)],
        _: bool,
        _: (bool, bool),
        _: &StyleAttr,
        _: Option<String>,
        _: &str,
    ) {
        self.0.push(path[1..path.len() - 1].iter().map(|&(_control, point)| point).collect());
    }

    fn draw_rect(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>, _: Option<ClipHandle>) {}
    fn draw_line(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}
    fn draw_circle(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}
    fn draw_text(&mut self, _: Point, _: &str, _: &StyleAttr) {}

    fn create_clip(&mut self, _: Point, _: Point, _: usize) -> ClipHandle {
        0
    }
}
