//! Small networks to work out by hand.

use crate::graph::{Cost, Graph, Network, Point, Random, UNREACHABLE};
use crate::routing::{Announcements, Colluders, Rounds};
use crate::scenario::{Scenario, Setup};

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
    Scenario {
        network: Network {
            graph,
            names: NAMES.map(str::to_owned).into(),
            positions: PLACES.map(Some).into(),
        },
        setup: Setup { title: format!("Exercise {seed}"), target: Some(TARGET), ..Setup::default() },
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

fn is_instructive(graph: &Graph) -> bool {
    let (nobody, silence) = (Colluders::new(graph, []), Announcements::silent(graph, TARGET));
    let rounds: Vec<_> = Rounds::new(graph, &nobody, &silence).collect();
    let first_beliefs =
        graph.distances(TARGET).iter().filter(|&&distance| distance != UNREACHABLE).count() - 1;
    rounds.len() >= 4 && rounds.concat().len() >= first_beliefs + 2
}
