//! Positions for nodes that have none. The same graph and seed always give the same picture.

mod anchored;
mod forces;
mod geography;
mod pivots;
mod repulsion;
mod stress;
mod tiers;

pub use anchored::spread_coincident;
pub use geography::project;

use super::{Graph, Network, Node, Point, Random};
use crate::work::Progress;

/// The canvas length of a typical link.
pub const LINK_LENGTH: f64 = 80.0;

/// Up to this size, fitting every pair's distance is quick, and gives the best picture.
const MAX_STRESS_NODES: usize = 800;

/// A position for every node of `network`, keeping those that it has.
pub async fn complete(network: &Network, seed: u64, progress: &Progress) -> Vec<Point> {
    if let Some(hierarchy) = network.graph.hierarchy().filter(|hierarchy| hierarchy.providers.total() > 0)
        && network.positions.iter().all(Option::is_none)
    {
        let scaled = |point: Point| rounded(point.map(|along| along * LINK_LENGTH), LINK_LENGTH);
        return tiers::lay_out(&network.graph, hierarchy).into_iter().map(scaled).collect();
    }
    let mut positions = network.positions.clone();
    anchored::place_near_neighbours(&network.graph, &mut positions);
    let placed: Vec<Point> = positions.iter().flatten().copied().collect();
    let (origin, unit) = match Bounds::around(&placed) {
        Some(bounds) => {
            let unit = bounds.spacing(placed.len());
            ([bounds.low[0], bounds.high[1] + unit], unit)
        }
        None => ([0.0, 0.0], LINK_LENGTH),
    };
    for (node, [x, y]) in arrange(&network.graph, |node| positions[node].is_none(), seed, progress).await {
        positions[node] = Some(rounded([origin[0] + x * unit, origin[1] + y * unit], unit));
    }
    positions.into_iter().flatten().collect()
}

/// Lays out the `wanted` components with links about 1 long, in rows, largest first.
async fn arrange(
    graph: &Graph,
    wanted: impl Fn(Node) -> bool,
    seed: u64,
    progress: &Progress,
) -> Vec<(Node, Point)> {
    let components = &graph.components().members;
    let mut parts: Vec<&[u32]> = (0..components.len())
        .map(|part| &components[part])
        .filter(|nodes| wanted(nodes[0] as Node))
        .collect();
    parts.sort_by_key(|nodes| std::cmp::Reverse(nodes.len()));
    let mut random = Random::new(seed);
    let mut place_in_part = vec![0; graph.node_count()];
    let mut drawings = Vec::new();
    let mut done = 0.0;
    for nodes in &parts {
        nodes.iter().zip(0..).for_each(|(&node, place)| place_in_part[node as Node] = place);
        let links: Vec<[u32; 2]> = (nodes.iter().map(|&node| node as Node))
            .flat_map(|a| graph.neighbours(a).filter(move |&b| a < b).map(move |b| [a, b]))
            .map(|ends| ends.map(|end| place_in_part[end]))
            .collect();
        let part = Graph::new(nodes.len(), &links);
        let share = nodes.len() as f64 / graph.node_count() as f64;
        let progress = progress.between(done, done + share);
        done += share;
        let mut points = if nodes.len() <= MAX_STRESS_NODES {
            stress::lay_out(&part, &mut random, &progress).await
        } else {
            forces::lay_out(&part, &mut random, &progress).await
        };
        lay_flat(&mut points);
        drawings.push(points);
    }
    pack(&mut drawings);
    parts.iter().flat_map(|nodes| nodes.iter().map(|&node| node as Node)).zip(drawings.concat()).collect()
}

/// Turns a drawing so that it is widest from left to right, as screens are.
fn lay_flat(points: &mut [Point]) {
    let [cx, cy] = centre(points.iter().copied());
    let moment = |term: fn(f64, f64) -> f64| points.iter().map(|[x, y]| term(x - cx, y - cy)).sum::<f64>();
    let (sin, cos) = (moment(|x, y| 2.0 * x * y).atan2(moment(|x, y| x * x - y * y)) / 2.0).sin_cos();
    points
        .iter_mut()
        .for_each(|point| *point = [point[0] * cos + point[1] * sin, point[1] * cos - point[0] * sin]);
}

fn pack(drawings: &mut [Vec<Point>]) {
    let boxes: Vec<Bounds> = drawings.iter().filter_map(|points| Bounds::around(points)).collect();
    let area: f64 = boxes.iter().map(|bounds| (bounds.size(0) + 1.0) * (bounds.size(1) + 1.0)).sum();
    let width = boxes.iter().map(|bounds| bounds.size(0)).fold((1.6 * area).sqrt(), f64::max);
    let (mut left, mut top, mut bottom) = (0.0, 0.0, 0.0_f64);
    for (points, bounds) in drawings.iter_mut().zip(boxes) {
        if left + bounds.size(0) > width {
            (left, top) = (0.0, bottom + 1.0);
        }
        points.iter_mut().for_each(|p| *p = [p[0] - bounds.low[0] + left, p[1] - bounds.low[1] + top]);
        left += bounds.size(0) + 1.0;
        bottom = bottom.max(top + bounds.size(1));
    }
}

/// Whole numbers keep files and links short, where the scale allows them.
fn rounded(point: Point, spacing: f64) -> Point {
    if spacing >= 20.0 { point.map(f64::round) } else { point }
}

pub fn centre(points: impl Iterator<Item = Point>) -> Point {
    let (sum, count) =
        points.fold(([0.0, 0.0], 0.0), |([x, y], count), p| ([x + p[0], y + p[1]], count + 1.0));
    sum.map(|total| total / f64::max(count, 1.0))
}

/// The `index`-th seed of a sunflower, in which neighbours lie about 1 apart.
fn sunflower(index: usize) -> Point {
    const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;
    let (sin, cos) = (index as f64 * GOLDEN_ANGLE).sin_cos();
    let radius = if index == 0 { 0.0 } else { 0.6 * (index as f64 + 2.0).sqrt() };
    [radius * cos, radius * sin]
}

struct Bounds {
    low: Point,
    high: Point,
}

impl Bounds {
    fn around(points: &[Point]) -> Option<Self> {
        let extreme = |pick: fn(f64, f64) -> f64| {
            points.iter().copied().reduce(|a, b| [pick(a[0], b[0]), pick(a[1], b[1])])
        };
        Some(Self { low: extreme(f64::min)?, high: extreme(f64::max)? })
    }

    fn size(&self, axis: usize) -> f64 {
        self.high[axis] - self.low[axis]
    }

    /// About how far apart `count` points would lie if they filled these bounds.
    fn spacing(&self, count: usize) -> f64 {
        let extent = self.size(0).max(self.size(1));
        if extent > 0.0 { extent / (2.0 * (count as f64).sqrt()) } else { LINK_LENGTH }
    }
}
