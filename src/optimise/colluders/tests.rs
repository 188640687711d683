use proptest::prelude::*;

use super::ranking::rank_on_sample;
use super::{Attacker, SelectionGoal, choose, rank, search_locally};
use crate::graph::{Graph, Node, Recipe, UNREACHABLE};
use crate::interception::Precision;
use crate::optimise::greedy_cover;
use crate::scenario::Attack;
use crate::strategy::Strategy;
use crate::testing::{literal_counts, samples, seeded, solved};
use crate::work::{Progress, block_on};

fn intercepted(graph: &Graph, set: &[Node], strategy: Strategy) -> u64 {
    let attack = Attack::new(set, strategy, &[]);
    let solution = solved(graph, &attack);
    literal_counts(graph, &solution.colluders, solution.announcer()).intercepted()
}

fn subsets(graph: &Graph, size: usize) -> impl Iterator<Item = Vec<Node>> {
    let masks = (0..1_u32 << graph.node_count()).filter(move |mask| mask.count_ones() as usize == size);
    masks.map(|mask| (0..32).filter(|node| mask >> node & 1 == 1).collect())
}

fn shortest_paths(graph: &Graph, distance: &[u32], from: Node) -> Vec<Vec<Node>> {
    let nearer = crate::routing::true_next_hops(graph, distance, from);
    let onward = nearer.flat_map(|(next, _)| shortest_paths(graph, distance, next));
    onward.chain((distance[from] == 0).then(Vec::new)).map(|path| [vec![from], path].concat()).collect()
}

fn coverage_by_enumeration(graph: &Graph, set: &[Node]) -> f64 {
    let mut covered = 0.0;
    for target in graph.nodes() {
        let distance = graph.distances(target);
        for source in graph.nodes().filter(|&source| source != target && distance[source] != UNREACHABLE) {
            let paths = shortest_paths(graph, &distance, source);
            covered += paths.iter().filter(|path| path.iter().any(|node| set.contains(node))).count() as f64
                / paths.len() as f64;
        }
    }
    covered / graph.pairs().max(1) as f64
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn coverage_is_that_of_enumerated_paths_and_keeps_its_guarantees(sample in samples(10, 0), size in 1..4_usize) {
        let (graph, _) = sample.build();
        let size = size.min(graph.node_count());
        let best = |size| subsets(&graph, size).map(|set| coverage_by_enumeration(&graph, &set)).fold(0.0, f64::max);
        let cover = block_on(greedy_cover(&graph, SelectionGoal::Count(size), &Progress::silent()));
        prop_assert!((cover.coverage - coverage_by_enumeration(&graph, &cover.colluders)).abs() < 1e-6);
        prop_assert!(cover.coverage >= 0.632 * best(size) && cover.best_coverage_at_most >= best(size) - 1e-6);
        if graph.pairs() > 0 {
            let cover = block_on(greedy_cover(&graph, SelectionGoal::Fraction(0.87), &Progress::silent()));
            prop_assert!(coverage_by_enumeration(&graph, &cover.colluders) >= 0.87 - 1e-6 && best(cover.fewest_at_least - 1) < 0.87);
        }
    }

    #[test]
    fn the_best_are_those_of_an_exhaustive_search(sample in samples(12, 0), size in 1..4_usize, by_gain: bool) {
        let (graph, _) = sample.build();
        let size = size.min(graph.node_count());
        let objective = |set: &[Node]| intercepted(&graph, set, Strategy::RhoStar).saturating_sub(u64::from(by_gain) * intercepted(&graph, set, Strategy::Honest));
        let best = |size| subsets(&graph, size).map(|set| objective(&set)).max().unwrap();
        let chosen = block_on(choose(&Attacker::new(&graph, Strategy::RhoStar, &[]).by_gain(by_gain), SelectionGoal::Count(size), &Progress::silent())).unwrap();
        prop_assert_eq!((objective(&chosen.colluders), chosen.is_proven_best), (best(size), true));
        let searched = block_on(search_locally(&Attacker::new(&graph, Strategy::RhoStar, &[]).by_gain(by_gain), size, &Progress::silent()));
        prop_assert!(!searched.proven && searched.set.len() == size && searched.objective == objective(&searched.set));
        prop_assert!(searched.objective >= objective(&graph.by_degree()[..size]) && (size > 2 || searched.objective == best(size)));
        if !by_gain && graph.pairs() > 0 {
            let fewest = block_on(choose(&Attacker::new(&graph, Strategy::RhoStar, &[]), SelectionGoal::Fraction(0.8), &Progress::silent())).unwrap();
            prop_assert_eq!(Some(fewest.colluders.len()), graph.nodes().find(|&size| 5 * best(size) >= 4 * graph.pairs()));
        }
    }

    #[test]
    fn the_ranking_is_each_nodes_own_count(sample in samples(16, 0)) {
        let (graph, _) = sample.build();
        let ranking = block_on(rank(&graph, &[], &Progress::silent()));
        let pairs = graph.pairs().max(1) as f64;
        for node in graph.nodes() {
            let [lying, honest] = [Strategy::RhoStar, Strategy::Honest].map(|strategy| intercepted(&graph, &[node], strategy) as f64 / pairs);
            let inside = coverage_by_enumeration(&graph, &[node]) - 2.0 * graph.peer_count(node) as f64 / pairs;
            for error in [ranking.alone[node] - lying, ranking.gain[node] - (lying - honest), ranking.betweenness[node] - inside] {
                prop_assert!(error.abs() < 1e-6);
            }
        }
    }
}

#[test]
fn a_sampled_ranking_is_marked_and_near_the_exact_one() {
    let graph = Recipe::BarabasiAlbert { nodes: 700, m: 2 }.generate(1).unwrap().graph;
    let exact = block_on(rank(&graph, &[], &Progress::silent()));
    let sampled = block_on(rank_on_sample(&graph, &[], 128, &Progress::silent()));
    assert_eq!((exact.precision, sampled.precision), (Precision::Exact, Precision::Estimate));
    for (exact, sampled) in
        [(exact.alone, sampled.alone), (exact.gain, sampled.gain), (exact.betweenness, sampled.betweenness)]
    {
        let error: f64 = exact.iter().zip(&sampled).map(|(a, b)| (a - b).abs()).sum();
        let relative = error / exact.iter().sum::<f64>();
        assert!(relative > 0.0 && relative < 0.15, "{relative}");
    }
    let large_star = Recipe::Bipartite { m: 1, n: 2500 }.generate(1).unwrap().graph;
    let ranking = block_on(rank(&large_star, &[], &Progress::silent()));
    assert_eq!((ranking.precision, ranking.alone[0]), (Precision::Estimate, 1.0));
}

#[test]
fn both_hubs_of_a_large_bipartite_graph_are_found_among_busier_decoys() {
    // K(700,2), beside a path whose every node also links to three hubs with more links.
    let mut links: Vec<[u32; 2]> = (2..702).flat_map(|spoke| [[0, spoke], [1, spoke]]).collect();
    links.extend(
        (702..1503).flat_map(|a| (a + 1..1503).take(if a < 705 { 800 } else { 1 }).map(move |b| [a, b])),
    );
    let graph = Graph::new(1503, &links);
    let chosen = block_on(choose(
        &Attacker::new(&graph, Strategy::RhoStar, &[]),
        SelectionGoal::Count(2),
        &Progress::silent(),
    ))
    .unwrap();
    assert_eq!((chosen.colluders, chosen.is_proven_best), (vec![0, 1], false));
}

#[test]
fn path_counts_survive_a_grid_with_more_paths_than_a_float_holds() {
    let graph = Recipe::Grid { rows: 600, columns: 600 }.generate(1).unwrap().graph;
    let inside = block_on(crate::optimise::coverage::betweenness(&graph, &[0], &Progress::silent()));
    // A shortest path of d hops has d − 1 nodes inside it.
    let expected = graph.distances(0)[1..].iter().map(|&hops| f64::from(hops - 1)).sum::<f64>()
        / graph.peer_count(0) as f64;
    assert!((inside.iter().sum::<f64>() - expected).abs() < 1e-3);
}
