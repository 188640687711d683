use proptest::prelude::*;

use super::{SizeError, check_size, quotient, reduction};
use crate::graph::{Network, Node, Recipe};
use crate::scenario::{Amount, Attack, Scenario, Setup, Traffic};
use crate::strategy::{Claim, Lie, Strategy};
use crate::testing::{counted, samples, seeded};

fn colluding(recipe: Recipe, colluders: &[Node]) -> Scenario {
    let mut scenario = Scenario::generated(recipe, 1).unwrap();
    scenario.setup.attack.colluders = colluders.to_vec();
    scenario
}

fn ring_with(traffic: Traffic<Node>) -> Scenario {
    let mut ring = colluding(Recipe::Ring { nodes: 4 }, &[0, 1]);
    ring.setup.studies.traffic = Some(traffic);
    ring
}

fn weights(list: &[(Node, f64)]) -> Traffic<Node> {
    Traffic::Weights(list.iter().map(|&(node, weight)| (node, Amount(weight))).collect())
}

#[test]
fn merged_colluders_add_up_their_weights() {
    let merged = |list: &[(Node, f64)]| {
        quotient(ring_with(weights(list))).map(|new| new.setup.studies.traffic.unwrap())
    };
    assert_eq!(merged(&[(0, 100.0), (1, 1.0)]), Ok(weights(&[(0, 101.0)])));
    assert_eq!(merged(&[(1, 100.0), (3, 7.0)]), Ok(weights(&[(0, 101.0), (2, 7.0)])));
    assert_eq!(merged(&[]), Ok(weights(&[(0, 2.0)])));
    assert_eq!(merged(&[(0, 1e100), (1, 1e100)]), Err(SizeError::Weight));
}

#[test]
fn merged_colluders_keep_their_demands_and_tell_each_lie_to_the_same_neighbours() {
    let mut ring = ring_with(Traffic::Demands(vec![(0, 2, Amount(5.0)), (1, 2, Amount(6.0))]));
    let lie = Lie { colluder: 1, target: 3, says: Some(Claim(1)), to: None, via: None };
    ring.setup.attack.lies = vec![lie.clone()];
    let merged = quotient(ring).unwrap().setup;
    assert_eq!(
        merged.studies.traffic,
        Some(Traffic::Demands(vec![(0, 1, Amount(5.0)), (0, 1, Amount(6.0))]))
    );
    assert_eq!(merged.attack.lies, [Lie { colluder: 0, target: 2, to: Some(1), ..lie }]);
}

#[test]
fn the_reductions_new_colluders_send_nothing() {
    let reduced = reduction(ring_with(weights(&[(0, 100.0)]))).unwrap();
    assert_eq!(reduced.setup.studies.traffic, Some(weights(&[(0, 100.0), (4, 0.0), (5, 0.0)])));
}

#[test]
fn the_reduction_keeps_to_the_limits() {
    let star = |leaves: u32| colluding(Recipe::Bipartite { m: 1, n: leaves }, &[0]);
    let refusal = reduction(star(500_000)).unwrap_err();
    assert_eq!(refusal.to_string(), "that makes 1,000,001 nodes, and the limit is 1,000,000");

    // The hub's name goes into each new name, which the file repeats for each link.
    let mut long_named = star(1000);
    long_named.network.names[0] = "x".repeat(60_000);
    assert_eq!(check_size(&long_named), Ok(()));
    assert_eq!(reduction(long_named).unwrap_err(), SizeError::Bytes);
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn the_constructions_keep_the_escaping_pairs(sample in samples(30, 5)) {
        let (graph, _) = sample.build();
        let network = Network { names: graph.nodes().map(|node| node.to_string()).collect(), positions: vec![None; sample.nodes], graph };
        let original = Scenario { network, setup: Setup { attack: Attack::new(&sample.colluders, Strategy::OptimalNonuniform, &[]), ..Setup::default() } };
        let escaping = |Scenario { network, setup }: &Scenario| {
            let count = counted(&network.graph, &setup.attack);
            count.pairs - count.intercepted
        };
        prop_assert_eq!(escaping(&reduction(original.clone()).unwrap()), escaping(&original));
        prop_assert_eq!(escaping(&quotient(original.clone()).unwrap()), escaping(&original));
    }
}
