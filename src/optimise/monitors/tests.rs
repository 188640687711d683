use proptest::prelude::*;

use super::sweep::Placement;
use super::{Adversary, Defender, best_defence, sweep_monitors};
use crate::graph::{Graph, Node, Recipe};
use crate::optimise::objective::all_sets;
use crate::scenario::{Attack, Experiment, Game, Pick};
use crate::strategy::Strategy;
use crate::testing::{counted, samples, seeded};
use crate::work::{Progress, block_on};

fn intercepted(graph: &Graph, colluders: &[Node], monitors: &[Node], strategy: Strategy) -> u64 {
    counted(graph, &Attack::new(colluders, strategy, monitors)).intercepted
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_proven_defence_is_the_best_of_all_sets(sample in samples(13, 3), is_searched: bool) {
        let (graph, _) = sample.build();
        let strategy = if is_searched { Strategy::OptimalNonuniform } else { Strategy::RhoStar };
        let honest: Vec<Node> = graph.nodes().filter(|node| !sample.colluders.contains(node)).collect();
        prop_assume!(honest.len() >= 2 && !sample.colluders.is_empty());
        let defender = Defender::new(&graph, &sample.attack(strategy), Adversary::Given).unwrap();
        let defence = block_on(defender.defend(2, &Progress::silent())).unwrap();
        let count = |monitors: &Vec<Node>| intercepted(&graph, &sample.colluders, monitors, strategy);
        let least = all_sets(&honest, 2).iter().map(count).min().unwrap();
        prop_assert_eq!((defence.proven, defence.best.intercepted, count(&defence.best.monitors)), (true, least, least));
    }

    #[test]
    fn the_games_best_defence_is_the_minimax(sample in samples(9, 0)) {
        let (graph, _) = sample.build();
        prop_assume!(graph.node_count() >= 4);
        let sets = all_sets(&graph.nodes().collect::<Vec<_>>(), 2);
        let worst = |monitors: &Vec<Node>| {
            let replies = sets.iter().filter(|set| !set.iter().any(|node| monitors.contains(node)));
            replies.map(|colluders| intercepted(&graph, colluders, monitors, Strategy::RhoStar)).max().unwrap()
        };
        let game = Game { monitors: 2, colluders: 2 };
        let found = block_on(best_defence(&graph, Strategy::RhoStar, game, &Progress::silent())).unwrap();
        let least = sets.iter().map(worst).min().unwrap();
        prop_assert_eq!((found.proven, found.intercepted, worst(&found.monitors)), (true, least, least));
    }
}

#[test]
fn a_local_search_beats_the_hubs_and_claims_no_proof() {
    let graph = Recipe::Internet { nodes: 600, links: 1100 }.generate(1).unwrap().graph;
    let attack = Attack { colluders: (100..600).step_by(40).collect(), ..Attack::default() };
    let defender = Defender::new(&graph, &attack, Adversary::Given).unwrap();
    let defence = block_on(defender.defend(4, &Progress::silent())).unwrap();
    assert!(!defence.proven && defence.best.intercepted < defence.hubs.intercepted, "{defence:?}");
    assert_eq!(
        defence.best.intercepted,
        intercepted(&graph, &attack.colluders, &defence.best.monitors, attack.strategy)
    );
}

#[test]
fn random_colluders_are_those_of_a_sweep() {
    let (graph, silent) =
        (Recipe::Grid { rows: 5, columns: 5 }.generate(1).unwrap().graph, Progress::silent());
    let defender =
        Defender::new(&graph, &Attack::default(), Adversary::Random { size: 3, trials: 7, seed: 5 }).unwrap();
    let points = block_on(sweep_monitors(&defender, &[0, 2], 5, &silent, |_| ())).unwrap();
    let (picks, strategies) = (vec![Pick::Random], vec![Strategy::RhoStar]);
    let sweep = Experiment { picks, sizes: vec![3], strategies, trials: 7, seed: 5, log: false, paper: None };
    for point in points.iter().filter(|point| point.size == 0 || point.placement != Placement::Random) {
        let mean = block_on(sweep.run_all(
            &graph,
            &Attack::default().against(&point.outcome.monitors),
            None,
            &silent,
        ))
        .unwrap()[0]
            .mean;
        assert!((point.outcome.fraction - mean).abs() < 1e-12, "{point:?}");
    }
    assert!(points[5].outcome.fraction < points[3].outcome.fraction.min(points[4].outcome.fraction));
}
