use std::cell::RefCell;

use proptest::prelude::*;

use super::kernel::{Kernel, KernelInput};
use super::lanes::LANES;
use super::{Counted, Estimate, Observer, PairCounts, TargetShare, count, count_with_estimates, planned};
use crate::graph::{Random, Recipe};
use crate::strategy::{KernelRule, Method, Order, Planner, ReducedGraph, Strategy};
use crate::testing::{Sample, kernel_rules, literal_counts_of, planned_rules, samples, seeded};
use crate::work::{Progress, block_on};

fn assert_kernel_is_literal(sample: &Sample) {
    let (graph, colluders) = sample.build();
    for rule in kernel_rules(&graph, &colluders) {
        let fast = block_on(count(&graph, &colluders, rule, TargetShare::WHOLE, &Progress::silent()));
        let literal = literal_counts_of(&graph, &colluders, rule);
        assert_eq!(fast, literal, "{rule:?}");
    }
}

fn ring(nodes: usize, colluders: &[usize]) -> Sample {
    let links = (0..nodes as u32).map(|node| [node, (node + 1) % nodes as u32]).collect();
    Sample { nodes, links, colluders: colluders.to_vec(), ..Sample::default() }
}

proptest! {
    #![proptest_config(seeded(5000))]

    #[test]
    fn kernel_equals_the_literal_protocol(sample in samples(40, 8)) {
        assert_kernel_is_literal(&sample);
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    /// A torus with holes: no node has more than four neighbours, and odd sides give odd cycles.
    #[test]
    fn kernel_equals_the_literal_protocol_on_lattices(rows in 3..12_u32, columns in 3..12_u32, seed: u64) {
        let mut random = Random::new(seed);
        let nodes = (rows * columns) as usize;
        let right = |node: u32| node - node % columns + (node + 1) % columns;
        let links = (0..rows * columns).flat_map(|node| [[node, right(node)], [node, (node + columns) % (rows * columns)]]);
        let (kept, colluders) = (nodes + random.below(nodes + 1), 1 + random.below(6));
        let (links, colluders) = (random.sample(links, kept), random.sample(0..nodes, colluders));
        assert_kernel_is_literal(&Sample { nodes, links, colluders, ..Sample::default() }.with_monitors(&mut random, 2));
    }
}

#[test]
fn kernel_is_right_around_the_size_of_a_batch() {
    let mut random = Random::new(1);
    for nodes in [LANES - 1, LANES, LANES + 1, 2 * LANES + 1] {
        // A ring has no twins, so each node takes a lane.
        let mut sample = ring(nodes, &random.sample(0..nodes, 5));
        sample.links.extend((0..20).map(|_| [random.below(nodes) as u32, random.below(nodes) as u32]));
        assert_eq!(sample.build().0.twins().classes.len(), nodes);
        assert_kernel_is_literal(&sample);
        // On either side of the most colluders whose distances are kept in a table.
        for colluders in [3, 64, 65] {
            assert_kernel_is_literal(
                &Sample::draw(&mut random, nodes + 300, 300, colluders).with_monitors(&mut random, 4),
            );
        }
    }
}

#[test]
fn the_cost_kernel_is_right_across_batches_and_with_many_colluders() {
    let mut random = Random::new(1);
    for (top, colluders) in [(3, 5), (10, 40), (3000, 5), (100_000, 33), (5, 400)] {
        assert_kernel_is_literal(
            &Sample::draw(&mut random, 700, 150, colluders)
                .with_costs(&mut random, top)
                .with_monitors(&mut random, 9),
        );
    }
}

#[test]
fn links_with_a_detour_are_dropped_and_all_distances_stay() {
    let random = &mut Random::new(4);
    let mut sample = ring(120, &[]);
    sample.links.extend((0..400).map(|_| [random.below(120) as u32, random.below(120) as u32]));
    let (graph, _) = sample.with_costs(random, 10).build();
    let kept = crate::graph::without_needless_links(graph.adjacency());
    assert!(kept.total() < graph.adjacency().total());
    for node in graph.nodes() {
        assert_eq!(crate::graph::distances(&kept, [node], |_| true), graph.distances(node));
    }
}

#[test]
fn distances_may_reach_the_greatest_total_cost() {
    let mut sample = ring(6, &[1, 3]);
    for dear in 0..6 {
        sample.costs = vec![1; 6];
        sample.costs[dear] = crate::graph::MAX_TOTAL_COST as u32 - 5;
        assert_kernel_is_literal(&sample);
    }
}

#[test]
fn one_plan_at_a_time_gives_the_same_escapes_as_the_table() {
    let mut random = Random::new(4);
    let (graph, colluders) = Sample::draw(&mut random, 200, 50, 12).with_costs(&mut random, 6).build();
    let (reduced, silent) = (ReducedGraph::new(&graph, &colluders), Progress::silent());
    let Method::Kernel(rule @ KernelRule::GreedyTable(plan)) =
        Method::choose(Strategy::RhoStar.rule(), &graph, &colluders)
    else {
        panic!("costs need the table")
    };
    let planner = Planner::new(&graph, &colluders, plan);
    let inputs = [block_on(KernelInput::new(&reduced, rule, &silent)), KernelInput::Plans(Box::new(planner))];
    assert!(matches!(inputs[0], KernelInput::Costs(_)));
    let [by_table, by_plans] = inputs.each_ref().map(|input| {
        let mut kernel = Kernel::new(input);
        block_on(kernel.run(&reduced.representative, &silent));
        reduced.links.keys().map(|merged| kernel.escapes(merged).halves()).collect::<Vec<_>>()
    });
    assert_eq!(by_table, by_plans);
}

#[test]
fn kernel_follows_paths_of_more_than_255_hops() {
    assert_kernel_is_literal(&ring(900, &[0, 1, 5, 300]));
}

#[test]
fn kernel_is_right_on_a_grid_deep_enough_to_be_cut_into_clusters() {
    let grid = Recipe::Grid { rows: 12, columns: 70 }.generate(1).unwrap().graph;
    let links = grid.links().map(|(a, b)| [a as u32, b as u32]).collect();
    assert_kernel_is_literal(&Sample {
        nodes: 840,
        links,
        colluders: vec![0, 75, 76, 300, 555],
        ..Sample::default()
    });
}

#[test]
fn the_table_holds_true_distances_in_every_lane() {
    let (graph, colluders) = Sample::draw(&mut Random::new(3), 900, 200, LANES).build();
    let reduced = ReducedGraph::new(&graph, &colluders);
    let table =
        super::colluder_distances::ColluderDistances::search(&reduced, &reduced.links_with_colluders());
    for target in graph.nodes().filter(|&node| reduced.merged_of(node).is_some()) {
        let (listed, distance) = (table.by_distance(&[reduced.start(target)]), graph.distances(target));
        assert_eq!(
            listed.total(),
            colluders.nodes().iter().filter(|&&node| distance[node] != crate::graph::UNREACHABLE).count()
        );
        for hops in 0..listed.len() {
            assert!(listed.of(hops).all(|entry| distance[colluders.nodes()[entry / LANES]] as usize == hops));
        }
    }
}

#[test]
fn shares_add_up_to_the_whole() {
    let (graph, colluders) = Sample::draw(&mut Random::new(2), 1500, 400, 30).build();
    for rule in kernel_rules(&graph, &colluders) {
        let share = |index, parts| {
            block_on(count(
                &graph,
                &colluders,
                rule,
                TargetShare { index, count: parts },
                &Progress::silent(),
            ))
        };
        let mut sum = PairCounts::blank(&graph, &colluders);
        for part in [share(0, 3), share(1, 3), share(2, 3)] {
            assert!(part.escaping() > 0);
            sum.add(&part);
        }
        assert_eq!(sum, share(0, 1));
    }
}

/// Takes every count for slow, and keeps its estimates.
#[derive(Default)]
struct Recorder(RefCell<Vec<Estimate>>);

impl Observer for Recorder {
    fn is_slow(&self, _: f64) -> bool {
        true
    }

    fn estimated(&self, estimate: Estimate) {
        self.0.borrow_mut().push(estimate);
    }

    fn improved(&self, _: &Counted) {}
}

fn holds(estimate: &Estimate, exact: f64) -> bool {
    (estimate.escaping - exact).abs() <= 1.96 * estimate.variance.sqrt() + estimate.slack
}

#[test]
fn estimates_hold_the_count_and_narrow_to_it() {
    let (mut held, mut scheduled) = (0, 0);
    for seed in 0..20 {
        let (graph, colluders) = Sample::draw(&mut Random::new(seed), 3000, 500, 10).build();
        let (rule, recorder) = (kernel_rules(&graph, &colluders)[seed as usize % 5], Recorder::default());
        let counts = block_on(count_with_estimates(
            (&graph, &colluders, rule),
            TargetShare::WHOLE,
            &Progress::silent(),
            &recorder,
        ));
        assert_eq!(
            counts,
            block_on(count(&graph, &colluders, rule, TargetShare::WHOLE, &Progress::silent()))
        );
        let (estimates, exact) = (recorder.0.into_inner(), counts.escaping() as f64);
        assert!(
            estimates[3].variance.sqrt() < 0.05 * graph.pairs() as f64
                && estimates[3].variance < estimates[0].variance
        );
        assert_eq!(estimates.last().map(|last| (last.escaping, last.variance)), Some((exact, 0.0)));
        held += estimates.iter().filter(|estimate| holds(estimate, exact)).count();
        scheduled += estimates.len();
    }
    assert!(held * 100 >= scheduled * 93, "{held} of {scheduled}");
}

#[test]
fn estimates_of_exit_plans_hold_the_result_and_do_not_change_it() {
    let (mut held, mut scheduled) = (0, 0);
    for seed in 0..30 {
        let (graph, colluders) = Sample::draw(&mut Random::new(seed), 800, 200, 25).build();
        let rules = planned_rules()[seed as usize % planned_rules().len()];
        let recorder = Recorder::default();
        let [watched, unwatched] = [Some(&recorder as &dyn Observer), None].map(|observer| {
            block_on(planned::count(&graph, &colluders, rules, 20_000_000, &Progress::silent(), observer))
        });
        assert_eq!(watched, unwatched);
        let (estimates, exact) = (recorder.0.into_inner(), watched.counts().0.escaping() as f64);
        let last = estimates[estimates.len() - 1];
        assert!(last.variance < 1e-3 * estimates[0].variance && holds(&last, exact), "{last:?} for {exact}");
        assert!(rules.order == Order::Best || last.slack == 0.0);
        held += estimates.iter().filter(|estimate| holds(estimate, exact)).count();
        scheduled += estimates.len();
    }
    assert!(held * 100 >= scheduled * 93, "{held} of {scheduled}");
}
