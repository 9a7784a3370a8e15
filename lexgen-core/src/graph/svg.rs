//! Draws a laid-out picture. A state has its loop above it and its caption below.

use layout::core::geometry::Point;

use super::Picture;
use super::layout::{Link, place};
use super::picture::{Edge, Node};

const LINE_HEIGHT: f64 = 16.0;
const LOOP_HEIGHT: f64 = 26.0;
const MARGIN: f64 = 12.0;
const INK: &str = "#24292f";
const ACCENT: &str = "#0550ae";

/// `None` if the picture is too tangled to lay out.
pub(super) fn write(picture: &Picture) -> Option<String> {
    let count = picture.nodes.len();
    let (loops, edges): (Vec<&Edge>, Vec<&Edge>) = picture.edges.iter().partition(|edge| edge.from == edge.to);
    let mut loop_labels = vec![Vec::new(); count];
    loops.iter().for_each(|edge| loop_labels[edge.from].push(edge.label.as_str()));
    let loop_labels: Vec<String> = loop_labels.iter().map(|labels| labels.join(", ")).collect();

    // An arrow from outside is an edge from a box that is not drawn.
    let starts = picture.starts.iter().zip(count..);
    let starts: Vec<Edge> = starts.map(|((label, to), from)| Edge { from, to: *to, label: label.clone() }).collect();
    let edges: Vec<&Edge> = starts.iter().chain(edges).collect();
    let rooms = picture.nodes.iter().zip(&loop_labels).map(|(node, loop_label)| room(node, loop_label));
    let sizes: Vec<Point> = rooms.chain(starts.iter().map(|_| Point::splat(2.0))).collect();
    let link = |edge: &&Edge| Link { from: edge.from, to: edge.to, label: label_room(&edge.label) };
    let layout = place(&sizes, &edges.iter().map(link).collect::<Vec<_>>(), count..sizes.len())?;

    let mut canvas = Canvas::default();
    for (edge, route) in edges.iter().zip(&layout.routes) {
        let rim = |at: usize, toward: Point| Some(on_rim(layout.centres[at], radius(picture.nodes.get(at)?), toward));
        let (first, last) = (rim(edge.from, route.via[0]), rim(edge.to, route.via[route.via.len() - 1]));
        canvas.arrow(&first.into_iter().chain(route.via.iter().copied()).chain(last).collect::<Vec<_>>());
        let colour = if edge.from < count { INK } else { ACCENT };
        canvas.text(route.label.sub(Point::new(0.0, LINE_HEIGHT / 2.0 + 1.0)), &edge.label, colour);
    }
    for ((node, &centre), loop_label) in picture.nodes.iter().zip(&layout.centres).zip(&loop_labels) {
        canvas.state(node, centre, loop_label);
    }
    Some(canvas.finish())
}

/// In the monospace font, in which East Asian characters are twice as wide.
fn width(text: &str) -> f64 {
    text.chars().map(|c| if c >= '\u{2e80}' { 16.0 } else { 8.0 }).sum()
}

fn radius(node: &Node) -> f64 {
    (width(&node.name) / 2.0 + 8.0).max(17.0)
}

/// As much below the link as above it, so that the link runs through the centre.
fn label_room(label: &str) -> Point {
    Point::new(width(label).max(8.0), LINE_HEIGHT * 1.5)
}

fn room(node: &Node, loop_label: &str) -> Point {
    let caption = node.accepts.as_deref().unwrap_or("");
    let above = if loop_label.is_empty() { 0.0 } else { LOOP_HEIGHT + LINE_HEIGHT };
    let below = if caption.is_empty() { 0.0 } else { LINE_HEIGHT + 2.0 };
    let diameter = radius(node) * 2.0;
    Point::new(diameter.max(width(caption)).max(width(loop_label)), diameter + 2.0 * f64::max(above, below))
}

/// Where an edge meets a circle. It keeps to the side, clear of the loop and the caption.
fn on_rim(centre: Point, radius: f64, toward: Point) -> Point {
    let way = toward.sub(centre);
    let way = Point::new(way.x, (way.y / 2.0).clamp(-way.x.abs() * 0.9, way.x.abs() * 0.9));
    centre.add(way.scale(radius / way.length().max(0.1)))
}

fn pair(point: Point) -> String {
    format!("{:.1},{:.1}", point.x, point.y)
}

#[derive(Default)]
struct Canvas {
    lines: String,
    states: String,
    words: String,
    /// The corners of all that has been drawn.
    bounds: Option<(Point, Point)>,
}

impl Canvas {
    fn cover(&mut self, centre: Point, size: Point) {
        let (low, high) = (centre.sub(size.scale(0.5)), centre.add(size.scale(0.5)));
        let (least, most) = self.bounds.unwrap_or((low, high));
        self.bounds = Some((
            Point::new(least.x.min(low.x), least.y.min(low.y)),
            Point::new(most.x.max(high.x), most.y.max(high.y)),
        ));
    }

    fn text(&mut self, centre: Point, text: &str, colour: &str) {
        if !text.is_empty() {
            self.cover(centre, Point::new(width(text), LINE_HEIGHT));
            let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
            let (x, y) = (centre.x, centre.y + 4.5);
            self.words += &format!("<text x=\"{x:.1}\" y=\"{y:.1}\" fill=\"{colour}\">{text}</text>\n");
        }
    }

    /// A curve that is level at each inner point, and so never overshoots into another lane.
    fn arrow(&mut self, points: &[Point]) {
        points.iter().for_each(|&point| self.cover(point, Point::zero()));
        let mut path = format!("M{}", pair(points[0]));
        for (at, step) in points.windows(2).enumerate() {
            let way = step[1].sub(step[0]);
            let slant = (way.y / 3.0).clamp(-way.x.abs() / 2.0, way.x.abs() / 2.0);
            let handle = |at_state: bool| Point::new(way.x / 2.0, if at_state { slant } else { 0.0 });
            let (leave, enter) = (step[0].add(handle(at == 0)), step[1].sub(handle(at + 2 == points.len())));
            path += &format!(" C{} {} {}", pair(leave), pair(enter), pair(step[1]));
        }
        self.path(&path);
    }

    fn path(&mut self, path: &str) {
        self.lines += &format!("<path d=\"{path}\" marker-end=\"url(#head)\"/>\n");
    }

    fn state(&mut self, node: &Node, centre: Point, loop_label: &str) {
        let (radius, at) = (radius(node), |x: f64, y: f64| centre.add(Point::new(x, y)));
        self.cover(centre, Point::splat(radius * 2.0));
        let circle = |radius: f64, fill: &str| {
            format!("<circle cx=\"{:.1}\" cy=\"{:.1}\" r=\"{radius:.1}\" fill=\"{fill}\"/>\n", centre.x, centre.y)
        };
        self.states += &circle(radius, "white");
        self.text(centre, &node.name, INK);
        if let Some(caption) = &node.accepts {
            self.states += &circle(radius - 3.5, "#ddf4ff");
            self.text(at(0.0, radius + 2.0 + LINE_HEIGHT / 2.0), caption, ACCENT);
        }
        if !loop_label.is_empty() {
            let (foot, top) = (-(radius * radius - 49.0).sqrt(), -radius - LOOP_HEIGHT * 1.3);
            let [a, b, c, d] = [at(-7.0, foot), at(-24.0, top), at(24.0, top), at(7.0, foot)].map(pair);
            self.path(&format!("M{a} C{b} {c} {d}"));
            self.text(at(0.0, -radius - LOOP_HEIGHT - LINE_HEIGHT / 2.0), loop_label, INK);
        }
    }

    fn finish(self) -> String {
        let Self { lines, states, words, bounds } = self;
        let (least, most) = bounds.unwrap_or((Point::zero(), Point::zero()));
        let Point { x, y } = least.sub(Point::splat(MARGIN));
        let Point { x: width, y: height } = most.sub(least).add(Point::splat(MARGIN * 2.0));
        let size = format!("width=\"{width:.0}\" height=\"{height:.0}\"");
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="{x:.0} {y:.0} {width:.0} {height:.0}">
<defs><marker id="head" viewBox="0 0 10 8" refX="10" refY="4" markerWidth="8" markerHeight="6.4" orient="auto">
<path d="M0,0 L10,4 L0,8 z" fill="{INK}"/></marker></defs>
<rect x="{x:.0}" y="{y:.0}" {size} fill="white"/>
<g fill="none" stroke="{INK}" stroke-width="1.1">
{lines}{states}</g>
<g font-family="monospace" font-size="13" text-anchor="middle" xml:space="preserve">
{words}</g>
</svg>
"#
        )
    }
}
