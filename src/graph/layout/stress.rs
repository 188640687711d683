//! Small graphs: fit each pair's distance on the canvas to its distance in hops, by stochastic
//! gradient descent (the method of Zheng, Pawar and Goodman).

use crate::graph::{Graph, Point, Random};
use crate::work::Progress;

const ROUNDS: usize = 40;

struct Pair {
    ends: [usize; 2],
    hops: f64,
}

/// The best of a few attempts on a connected graph. O(nodes²).
pub async fn lay_out(graph: &Graph, random: &mut Random, progress: &Progress) -> Vec<Point> {
    let mut pairs = Vec::new();
    for a in graph.nodes() {
        let distance = graph.distances(a);
        pairs.extend((0..a).map(|b| Pair { ends: [a, b], hops: f64::from(distance[b]) }));
    }
    let pairs = random.sample(pairs, usize::MAX);
    let attempts = if graph.node_count() <= 4 { 1 } else { (20_000 / pairs.len()).clamp(1, 8) };
    let mut best = (f64::INFINITY, Vec::new());
    for attempt in 0..attempts {
        let points = descend(graph, &pairs, random, &progress.part(attempt, attempts)).await;
        let stress: f64 = pairs.iter().map(|pair| (gap(&points, pair).1 / pair.hops - 1.0).powi(2)).sum();
        if stress < best.0 {
            best = (stress, points);
        }
    }
    best.1
}

async fn descend(graph: &Graph, pairs: &[Pair], random: &mut Random, progress: &Progress) -> Vec<Point> {
    let mut points: Vec<Point> = graph.nodes().map(|_| [random.unit(), random.unit()]).collect();
    let first_rate = pairs.iter().map(|pair| pair.hops * pair.hops).fold(1.0, f64::max);
    let cooling = (0.02 / first_rate).powf(1.0 / (ROUNDS - 1) as f64);
    let mut rate = first_rate;
    for round in 0..ROUNDS {
        let (early, late) = pairs.split_at(random.below(pairs.len() + 1));
        for pair in late.iter().chain(early) {
            let (along, length) = gap(&points, pair);
            let pull = (rate / (pair.hops * pair.hops)).min(1.0) * (length - pair.hops) / (2.0 * length);
            for axis in 0..2 {
                points[pair.ends[0]][axis] -= pull * along[axis];
                points[pair.ends[1]][axis] += pull * along[axis];
            }
        }
        rate *= cooling;
        if pairs.len() > 1000 {
            progress.report(round + 1, ROUNDS).await;
        }
    }
    points
}

fn gap(points: &[Point], pair: &Pair) -> (Point, f64) {
    let [a, b] = pair.ends.map(|end| points[end]);
    let along = [a[0] - b[0], a[1] - b[1]];
    (along, (along[0] * along[0] + along[1] * along[1]).sqrt().max(1e-9))
}
