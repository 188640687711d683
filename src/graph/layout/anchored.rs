//! Placing nodes among others that already have positions.

use foldhash::{HashMap, HashMapExt};

use super::{Bounds, centre, rounded, sunflower};
use crate::graph::{Graph, Node, Point, UNREACHABLE, hop_counts};

const SMOOTHING_ROUNDS: usize = 30;

/// Places every node that is connected to a placed one, between its neighbours.
pub fn place_near_neighbours(graph: &Graph, positions: &mut [Option<Point>]) {
    let anchors = graph.nodes().filter(|&node| positions[node].is_some());
    let depth = hop_counts(graph.adjacency(), anchors, |_| true);
    let mut loose: Vec<Node> =
        graph.nodes().filter(|&node| depth[node] != 0 && depth[node] != UNREACHABLE).collect();
    if loose.is_empty() {
        return;
    }
    loose.sort_by_key(|&node| depth[node]);
    for _ in 0..SMOOTHING_ROUNDS {
        for &node in &loose {
            positions[node] = Some(centre(graph.neighbours(node).filter_map(|next| positions[next])));
        }
    }
    let anchors: Vec<Node> = graph.nodes().filter(|&node| depth[node] == 0).collect();
    step_aside(positions, &anchors, &loose, 0.5);
}

/// Moves apart nodes at the very same place, such as two routers in one city, so that each can be clicked.
pub fn spread_coincident(positions: &mut [Option<Point>]) {
    let mut first_at = HashMap::new();
    let (firsts, repeats): (Vec<Node>, Vec<Node>) =
        (0..positions.len()).filter(|&node| positions[node].is_some()).partition(|&node| {
            *first_at.entry(positions[node].map(|p| p.map(f64::to_bits))).or_insert(node) == node
        });
    step_aside(positions, &firsts, &repeats, 0.25);
}

/// Moves each `loose` node to the nearest free square of a grid, whose side is `gap` typical spacings.
fn step_aside(positions: &mut [Option<Point>], fixed: &[Node], loose: &[Node], gap: f64) {
    let anchors: Vec<Point> = fixed.iter().filter_map(|&node| positions[node]).collect();
    let Some(bounds) = Bounds::around(&anchors) else { return };
    let spacing = bounds.spacing(anchors.len());
    let side = gap * spacing;
    let square = |point: Point| point.map(|along| (along / side).round() as i64);
    // For each taken square, how far along the sunflower around it the search has come.
    let mut tried: HashMap<[i64; 2], usize> = anchors.iter().map(|&point| (square(point), 0)).collect();
    for &node in loose {
        let Some(home) = positions[node] else { continue };
        let mut place = home;
        // Bounded, because huge coordinates can swallow the step.
        for _ in 0..200 {
            if !tried.contains_key(&square(place)) {
                break;
            }
            let seed = tried.entry(square(home)).or_default();
            *seed += 1;
            let [dx, dy] = sunflower(*seed);
            place = [home[0] + dx * side, home[1] + dy * side];
        }
        tried.entry(square(place)).or_default();
        positions[node] = Some(rounded(place, spacing));
    }
}
