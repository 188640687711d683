//! Shortest-path domination: the mean share of a pair's shortest paths that touch a set. No lies are involved.

use serde::Serialize;
use tsify::Tsify;

use super::SelectionGoal;
use crate::graph::{Distance, Graph, Network, Node, UNREACHABLE, shortest_paths};
use crate::work::{Progress, fold_in_parallel};

/// Sums are kept as integers, in which one pair counts this much, so that the order of adding cannot change them.
const UNIT: f64 = (1 << 23) as f64;

/// On a large grid the number of shortest paths outgrows any float, so it is kept as a float and a power of this.
const SCALE: f64 = 1e100;

/// A greedy cover, with what submodularity guarantees about it. `N` refers to a node.
#[derive(Debug, Serialize, Tsify)]
pub struct Cover<N> {
    pub colluders: Vec<N>,
    pub coverage: f64,
    /// No set of this size covers more.
    pub best_coverage_at_most: f64,
    /// No smaller set than this reaches the fraction asked for, or else the coverage found.
    pub fewest_at_least: usize,
}

impl Cover<Node> {
    pub fn named(self, network: &Network) -> Cover<String> {
        let Self { colluders, coverage, best_coverage_at_most, fewest_at_least } = self;
        Cover { colluders: network.names_of(&colluders), coverage, best_coverage_at_most, fewest_at_least }
    }
}

/// One thread's state for Brandes' algorithm, extended to count only the paths that avoid a set.
struct PathCounter {
    distance: Vec<Distance>,
    order: Vec<Node>,
    paths: Vec<(f64, i32)>,
    /// The share of the shortest paths to each node that avoid the set.
    clear: Vec<f64>,
    /// For each node, summed over the targets: the share of shortest paths that pass the node and avoid the set after
    /// it.
    ahead: Vec<f64>,
    gains: Vec<u64>,
}

impl PathCounter {
    fn new(nodes: usize) -> Self {
        let zeros = vec![0.0; nodes];
        Self {
            distance: vec![UNREACHABLE; nodes],
            order: Vec::new(),
            paths: vec![(0.0, 0); nodes],
            clear: zeros.clone(),
            ahead: zeros,
            gains: vec![0; nodes],
        }
    }

    /// Adds the pairs from `twins`, none of which is in the set.
    fn add_sources(&mut self, graph: &Graph, is_in_set: &[bool], twins: &[Node]) {
        let Self { distance, order, paths, clear, ahead, gains } = self;
        let share = |part: (f64, i32), whole: (f64, i32)| {
            part.0 / whole.0 * if part.1 == whole.1 { 1.0 } else { SCALE.powi(part.1 - whole.1) }
        };
        let source = twins[0];
        order.drain(..).for_each(|node| distance[node] = UNREACHABLE);
        if graph.has_costs() {
            (*distance, *order) = shortest_paths(graph.adjacency(), [(source, 0)], |_| true);
            order.iter().for_each(|&node| (paths[node], clear[node]) = ((0.0, 0), 0.0));
        } else {
            // With unit costs, the loop below is the breadth-first search as well.
            order.push(source);
        }
        (distance[source], paths[source], clear[source]) = (0, (1.0, 0), 1.0);
        let mut head = 0;
        while let Some(&node) = order.get(head) {
            head += 1;
            clear[node] = if is_in_set[node] { 0.0 } else { clear[node] };
            if paths[node].0 > SCALE {
                paths[node] = (paths[node].0 / SCALE, paths[node].1 + 1);
            }
            for (next, cost) in graph.arcs(node) {
                if distance[next] == UNREACHABLE {
                    (distance[next], paths[next], clear[next]) =
                        (distance[node] + 1, paths[node], clear[node]);
                    order.push(next);
                } else if distance[next] == distance[node] + cost {
                    let unit = (1.0, paths[next].1.max(paths[node].1));
                    let (old, new) = (share(paths[next], unit), share(paths[node], unit));
                    clear[next] = (clear[next] * old + clear[node] * new) / (old + new);
                    paths[next] = (old + new, unit.1);
                }
            }
        }
        for &node in order.iter().rev() {
            let onward = graph
                .arcs(node)
                .filter(|&(next, cost)| distance[next] == distance[node] + cost && !is_in_set[next]);
            ahead[node] = f64::from(node != source)
                + onward.map(|(next, _)| share(paths[node], paths[next]) * ahead[next]).sum::<f64>();
        }
        let gain = |node: Node| (clear[node] * ahead[node] * UNIT).round() as u64;
        // The search ran from one twin only. From another it would differ just by swapping the two, so each twin gains
        // the sum of what all twins gained in this one.
        let among_twins: u64 = twins.iter().map(|&twin| gain(twin)).sum();
        twins.iter().for_each(|&twin| gains[twin] += among_twins);
        order
            .iter()
            .filter(|node| twins.binary_search(node).is_err())
            .for_each(|&node| gains[node] += gain(node) * twins.len() as u64);
    }
}

/// For each node, how many more pairs from `sources` the set would cover with it. Each item of `sources`
/// is one or more twins in rising order. O(sources · links).
async fn gains(graph: &Graph, is_in_set: &[bool], sources: &[Vec<Node>], progress: &Progress) -> Vec<f64> {
    let counters = fold_in_parallel(
        progress,
        sources.len(),
        || PathCounter::new(graph.node_count()),
        async |counter, index| counter.add_sources(graph, is_in_set, &sources[index]),
    )
    .await;
    graph
        .nodes()
        .map(|node| counters.iter().map(|counter| counter.gains[node]).sum::<u64>() as f64 / UNIT)
        .collect()
}

/// For each node, the mean share of a pair's shortest paths that have it strictly inside, over the pairs from `sources`.
pub async fn betweenness(graph: &Graph, sources: &[Node], progress: &Progress) -> Vec<f64> {
    let singly: Vec<Vec<Node>> = sources.iter().map(|&source| vec![source]).collect();
    let mut covered = gains(graph, &vec![false; graph.node_count()], &singly, progress).await;
    let components = graph.components();
    let mut sources_in = vec![0.0; components.count()];
    for &source in sources {
        sources_in[components.part_of(source)] += 1.0;
        covered[source] -= graph.peer_count(source) as f64 - 1.0;
    }
    let pairs = sources.iter().map(|&source| graph.peer_count(source) as f64).sum::<f64>().max(1.0);
    graph
        .nodes()
        .map(|node| (covered[node] - sources_in[components.part_of(node)]).max(0.0) / pairs)
        .collect()
}

/// Adds the node that covers the most, until the goal is met.
pub async fn greedy_cover(graph: &Graph, goal: SelectionGoal, progress: &Progress) -> Cover<Node> {
    let classes = &graph.twins().classes;
    let mut is_in_set = vec![false; graph.node_count()];
    let (mut colluders, mut steps) = (Vec::new(), vec![0.0]);
    loop {
        let coverage = steps[colluders.len()];
        let (is_met, progress) = match goal {
            SelectionGoal::Count(count) => {
                (colluders.len() >= count, progress.part(colluders.len(), count.max(1)))
            }
            SelectionGoal::Fraction(wanted) => (
                coverage >= wanted - 1e-7,
                progress.between(coverage / wanted, f64::midpoint(coverage / wanted, 1.0)),
            ),
        };
        if is_met {
            break;
        }
        let outside =
            |class: usize| classes.of(class).filter(|&node| !is_in_set[node]).collect::<Vec<Node>>();
        let sources: Vec<Vec<Node>> =
            (0..classes.len()).map(outside).filter(|twins| !twins.is_empty()).collect();
        let gains = gains(graph, &is_in_set, &sources, &progress).await;
        let best = graph
            .nodes()
            .rev()
            .filter(|&node| !is_in_set[node])
            .max_by(|&a, &b| gains[a].total_cmp(&gains[b]));
        let Some(best) = best.filter(|&best| gains[best] > 0.0 || matches!(goal, SelectionGoal::Count(_)))
        else {
            break;
        };
        is_in_set[best] = true;
        colluders.push(best);
        steps.push((coverage + gains[best] / graph.pairs().max(1) as f64).min(1.0));
    }
    // Each step closes at least 1/k of the gap to what the best k nodes cover.
    let (size, coverage) = (colluders.len(), steps[colluders.len()]);
    let guarantee = 1.0 - (1.0 - 1.0 / size.max(1) as f64).powi(size.max(1) as i32);
    let reached = if let SelectionGoal::Fraction(wanted) = goal { wanted.min(coverage) } else { coverage };
    let needed = steps
        .windows(2)
        .filter(|step| step[1] > step[0])
        .map(|step| (reached - step[0]) / (step[1] - step[0]));
    let fewest_at_least = ((needed.fold(0.0, f64::max) - 1e-4).ceil() as usize).min(size);
    Cover { colluders, coverage, best_coverage_at_most: (coverage / guarantee).min(1.0), fewest_at_least }
}
