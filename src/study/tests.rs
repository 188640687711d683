use proptest::prelude::*;

use super::{Case, Fate, Inspection};
use crate::graph::{FAR, Graph, Node};
use crate::routing::Outcome;
use crate::scenario::Setup;
use crate::strategy::Quick;
use crate::testing::{QUICK, samples, seeded};

/// The paper's definition: over all sequences of distinct colluders from `colluder`, the least
/// announcement, and the shortest sequence that attains it.
fn by_definition(graph: &Graph, others: &[Node], colluder: Node, target: Node) -> (i64, usize) {
    let distance = graph.distances(colluder);
    let alone = ((i64::from(distance[target]) - 2).max(1), 1);
    let rest: Vec<Node> =
        others.iter().copied().filter(|&other| other != colluder && distance[other] != FAR).collect();
    let through = |&next: &Node| {
        let (says, length) = by_definition(graph, &rest, next, target);
        (i64::from(distance[next]) - 2 + says, length + 1)
    };
    rest.iter().map(through).fold(alone, Ord::min)
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn rho_star_is_the_papers_on_separated_colluders(sample in samples(30, 5)) {
        let sample = sample.separated();
        let (graph, colluders) = sample.build();
        let setup = Setup { colluders: sample.colluders.clone(), ..Setup::default() };
        let case = Case::new(&graph, &setup);
        for target in graph.nodes().filter(|&node| !colluders.has(node)) {
            for view in Inspection::new(&case, case.conduct(target)).colluders(&case) {
                let (says, length) = by_definition(&graph, &sample.colluders, view.node, target);
                prop_assert_eq!((i64::from(view.says), view.forwarding_number), (says, Some(length)));
                if length > 1 {
                    let next = view.next_colluder.unwrap();
                    let (next_says, next_length) = by_definition(&graph, &sample.colluders, next, target);
                    let gap = i64::from(graph.distances(next)[view.node]);
                    prop_assert_eq!((gap - 2 + next_says, next_length + 1), (says, length));
                }
            }
        }
    }

    #[test]
    fn strategies_keep_their_promises(sample in samples(30, 8)) {
        let (graph, colluders) = sample.build();
        for target in graph.nodes() {
            for strategy in QUICK.into_iter().filter(|&strategy| strategy != Quick::BlackHole) {
                let outcome = Outcome::new(&graph, &colluders, &strategy.conduct(&graph, &colluders, target));
                prop_assert_eq!(outcome.lost(&graph).count(), 0, "{:?} is admissible", strategy);
                if matches!(strategy, Quick::Honest | Quick::LoopFree) {
                    prop_assert_eq!(outcome.find_loop(&graph), None);
                }
            }
        }
    }

    #[test]
    fn the_won_are_those_that_escape_only_honesty(sample in samples(30, 5)) {
        let (graph, colluders) = sample.build();
        let setup = Setup { colluders: sample.colluders, ..Setup::default() };
        let case = Case::new(&graph, &setup);
        for target in graph.nodes() {
            let honest = Outcome::new(&graph, &colluders, &Quick::Honest.conduct(&graph, &colluders, target));
            let Inspection { fates, outcome, .. } = Inspection::new(&case, case.conduct(target));
            for node in graph.nodes() {
                prop_assert_eq!(fates[node] == Fate::Won, honest.escapes(node) && !outcome.escapes(node));
            }
        }
    }
}
