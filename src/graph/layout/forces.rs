//! Large graphs: springs and repulsion on one body for each class of twins, starting from a sketch.

use super::{centre, pivots, repulsion, sunflower};
use crate::graph::{AdjacencyLists, Graph, Node, Point, Random};
use crate::work::Progress;

/// Bodies times rounds; the rounds shrink as graphs grow.
const EFFORT: usize = 480_000;

/// Keeps loosely attached parts from drifting so far that the rest is drawn tiny.
const GRAVITY: f64 = 0.25;

/// In root-mean-square radii. A long tail would otherwise take up the whole picture.
const FARTHEST: f64 = 2.6;

/// The graph's classes of twins, without the leaves, which are drawn around their parents.
struct Bodies {
    members: AdjacencyLists,
    springs: AdjacencyLists,
    /// In the order of `springs`.
    stiffness: Vec<f64>,
    mass: Vec<f64>,
}

/// Positions for a connected graph of more than two nodes. O(nodes · log nodes + links) a round.
pub async fn lay_out(graph: &Graph, random: &mut Random, progress: &Progress) -> Vec<Point> {
    let bodies = Bodies::new(graph);
    let sketch = pivots::sketch(graph, random, &progress.between(0.0, 0.1)).await;
    let mut points: Vec<Point> =
        (0..bodies.mass.len()).map(|body| sketch[bodies.members[body][0] as Node]).collect();
    rescale(&mut points, 1.0);
    let jitter = 1.0 / (points.len() as f64).sqrt();
    points.iter_mut().flatten().for_each(|along| *along += jitter * 0.2 * (random.unit() - 0.5));
    let rounds = (EFFORT / points.len()).clamp(12, 200);
    let progress = progress.between(0.1, 1.0);
    for round in 0..rounds {
        bodies.relax(&mut points, 1.0 - 0.7 * round as f64 / rounds as f64);
        progress.report(round + 1, rounds).await;
    }
    rescale(&mut points, 0.6 * (graph.node_count() as f64).sqrt());
    let mut positions = vec![[0.0; 2]; graph.node_count()];
    for (body, [x, y]) in points.into_iter().enumerate() {
        for (index, node) in bodies.members.of(body).enumerate() {
            let [dx, dy] = sunflower(index);
            positions[node] = [x + 0.4 * dx, y + 0.4 * dy];
        }
    }
    positions
}

impl Bodies {
    fn new(graph: &Graph) -> Self {
        let classes = &graph.twins().classes;
        let is_leaf = |node: &Node| graph.degree(*node) == 1;
        let members: AdjacencyLists = (0..classes.len())
            .filter(|&class| !is_leaf(&(classes[class][0] as Node)))
            .map(|class| classes.of(class).chain(graph.neighbours(classes[class][0] as Node).filter(is_leaf)))
            .collect();
        let first = |body: usize| members[body][0] as Node;
        let mut body_of = vec![None; graph.node_count()];
        (0..members.len()).for_each(|body| body_of[first(body)] = Some(body));
        let springs: AdjacencyLists =
            (0..members.len()).map(|body| graph.neighbours(first(body)).filter_map(|n| body_of[n])).collect();
        // Slack links between hubs let each hub take its own customers away from the core.
        let looseness = |body: usize| springs[body].len() as f64;
        let twins = |body: usize| members.of(body).filter(|node| !is_leaf(node)).count() as f64;
        let pull: Vec<f64> = (0..members.len()).map(|body| twins(body).powf(0.6)).collect();
        let spring = |a: usize, b: usize| {
            let (less, more) = (looseness(a).min(looseness(b)), looseness(a).max(looseness(b)));
            pull[a] * pull[b] / (less * more.sqrt().sqrt())
        };
        let stiffness = (0..members.len()).flat_map(|a| springs.of(a).map(move |b| spring(a, b))).collect();
        let mass = (0..members.len()).map(|body| (members[body].len() as f64).powf(0.75)).collect();
        Self { members, springs, stiffness, mass }
    }

    /// Moves each body toward the point where its springs balance the repulsion that it feels now.
    fn relax(&self, points: &mut [Point], heat: f64) {
        let field = repulsion::field(points, &self.mass, 0.5 / points.len() as f64);
        // At rest the springs' tension equals the repulsion's work; this strength keeps the present size.
        let total_mass: f64 = self.mass.iter().sum();
        let strength = self.tension(points) / (total_mass * total_mass);
        let longest_step = 0.3 * heat;
        let mut stiffness = self.stiffness.iter();
        for body in 0..points.len() {
            let here = points[body];
            let gravity = GRAVITY * strength * total_mass * self.mass[body];
            let mut force =
                [0, 1].map(|axis| field[body][axis] * strength * self.mass[body] - gravity * here[axis]);
            let mut resistance = gravity.max(f64::MIN_POSITIVE);
            for (other, &spring) in self.springs.of(body).zip(&mut stiffness) {
                resistance += spring;
                force = [0, 1].map(|axis| force[axis] + spring * (points[other][axis] - here[axis]));
            }
            let length = (force[0].powi(2) + force[1].powi(2)).sqrt().max(f64::MIN_POSITIVE);
            let step = (heat / resistance).min(longest_step / length);
            points[body] = [here[0] + force[0] * step, here[1] + force[1] * step];
        }
        rescale(points, 1.0);
    }

    fn tension(&self, points: &[Point]) -> f64 {
        let ends = (0..points.len()).flat_map(|a| self.springs.of(a).map(move |b| (points[a], points[b])));
        ends.zip(&self.stiffness)
            .map(|((a, b), spring)| spring * ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)))
            .sum()
    }
}

/// Centres the points and sets their root-mean-square distance from the centre.
fn rescale(points: &mut [Point], radius: f64) {
    let [cx, cy] = centre(points.iter().copied());
    let spread =
        points.iter().map(|[x, y]| (x - cx).powi(2) + (y - cy).powi(2)).sum::<f64>() / points.len() as f64;
    let scale = if spread > 0.0 { radius / spread.sqrt() } else { 0.0 };
    for point in points {
        let [x, y] = [point[0] - cx, point[1] - cy];
        let scale = scale.min(FARTHEST * radius / (x * x + y * y).sqrt());
        *point = [x * scale, y * scale];
    }
}
