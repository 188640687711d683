//! Small networks to work out by hand.

use std::borrow::Cow;

use crate::graph::{Cost, Graph, Network, Point, Random};
use crate::routing::{Announcements, Colluders, RoundRules, Simulator, Watch};
use crate::scenario::{Scenario, Setup, View};

const NAMES: [&str; 6] = ["a", "b", "c", "d", "e", "z"];
const PLACES: [Point; 6] =
    [[0.0, 110.0], [150.0, 0.0], [150.0, 220.0], [380.0, 0.0], [380.0, 220.0], [530.0, 110.0]];
const RING: [[u32; 2]; 6] = [[0, 1], [1, 3], [3, 5], [5, 4], [4, 2], [2, 0]];
/// At most one of each set is drawn, so that no two links cross.
const CHORDS: [&[[u32; 2]]; 3] = [&[[1, 2]], &[[3, 4]], &[[1, 4], [2, 3]]];
const HIGHEST_COST: usize = 9;
const TARGET: usize = 5;

/// Six routers with costs, whose beliefs take at least four rounds to settle and are corrected on the way.
pub fn exercise(seed: u32) -> Scenario {
    let mut random = Random::new(seed.into());
    let graph = std::iter::repeat_with(|| draw(&mut random)).find(is_instructive).expect("draws never end");
    let view = View { title: format!("Exercise {seed}"), target: Some(TARGET), ..View::default() };
    Scenario {
        network: Network {
            graph,
            names: NAMES.map(str::to_owned).into(),
            positions: PLACES.map(Some).into(),
        },
        setup: Setup { view, ..Setup::default() },
    }
}

fn draw(random: &mut Random) -> Graph {
    let mut links = RING.to_vec();
    for chords in CHORDS {
        if random.below(3) > 0 {
            links.push(chords[random.below(chords.len())]);
        }
    }
    let costs: Vec<Cost> = links.iter().map(|_| 1 + random.below(HIGHEST_COST) as Cost).collect();
    Graph::with_costs(NAMES.len(), &links, &costs)
}

/// Whether beliefs fall in at least four rounds, and at least two of those falls correct an earlier belief.
fn is_instructive(graph: &Graph) -> bool {
    let (nobody, silence) = (Colluders::new(graph, []), Announcements::silent(graph, TARGET));
    let mut simulator = Simulator::new(graph, Cow::Owned(nobody), silence, RoundRules::PLAIN);
    let falls_in_next_round = || {
        let round = simulator.next_round(Watch::Nothing);
        simulator.apply(&round);
        round.updates.iter().filter(|update| update.after.belief < update.before.belief).count()
    };
    let falls: Vec<usize> =
        std::iter::repeat_with(falls_in_next_round).take_while(|&falls| falls > 0).collect();
    falls.len() >= 4 && falls.iter().sum::<usize>() >= graph.peer_count(TARGET) + 2
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::exercise;

    #[test]
    fn a_seed_always_gives_the_same_exercise() {
        let links = |seed| exercise(seed).network.graph.costed_links().collect::<Vec<_>>();
        let first = [(0, 1, 3), (0, 2, 3), (1, 3, 1), (2, 3, 8), (2, 4, 9), (3, 4, 1), (3, 5, 2), (4, 5, 7)];
        assert_eq!(links(1), first);
        assert_ne!(links(1), links(2));
    }
}
