//! The networks of generated questions. A seed is stored work, so what is drawn here must never change.

use std::f64::consts::TAU;
use std::ops::RangeInclusive;

use crate::graph::{Cost, Graph, Network, Random, Recipe};

pub const ROUTERS: RangeInclusive<usize> = 5..=9;
pub const HIGHEST_COSTS: RangeInclusive<Cost> = 5..=50;

/// A ring with chords that do not cross, so that one failure cuts nobody off and every cost can be read.
/// All networks of one size have the same number of links.
pub fn draw(routers: usize, highest_cost: Cost, random: &mut Random) -> Graph {
    let mut links: Vec<[usize; 2]> = (0..routers).map(|node| [node, (node + 1) % routers]).collect();
    while links.len() < routers + (routers - 1) / 2 {
        let [a, b] = [random.below(routers), random.below(routers)];
        let is_inside = |node: usize| a < node && node < b;
        let crosses = |&[c, d]: &[usize; 2]| {
            ![c, d].contains(&a) && ![c, d].contains(&b) && is_inside(c) != is_inside(d)
        };
        if a + 1 < b && b - a < routers - 1 && !links.contains(&[a, b]) && !links.iter().any(crosses) {
            links.push([a, b]);
        }
    }
    let costs: Vec<Cost> = links.iter().map(|_| 1 + random.below(highest_cost as usize) as Cost).collect();
    Graph::with_costs(routers, &Vec::from_iter(links.iter().map(|link| link.map(|end| end as u32))), &costs)
}

/// The routers a, b, c, … clockwise on an ellipse, from the left.
pub fn named(graph: Graph) -> Network {
    let routers = graph.node_count();
    let place = |node: usize| {
        let angle = TAU * node as f64 / routers as f64;
        Some([(240.0 - 240.0 * libm::cos(angle)).round(), (160.0 - 160.0 * libm::sin(angle)).round()])
    };
    let names = ('a'..).take(routers).map(String::from).collect();
    Network { graph, names, positions: (0..routers).map(place).collect() }
}

/// Three tiers in rows, with two peers at the top. The names a, b, c, … are shuffled, so that versions differ more.
pub fn hierarchy(routers: usize, random: &mut Random) -> Network {
    let tiers = [2, if routers < 7 { 2 } else { 3 }, routers as u32 - if routers < 7 { 4 } else { 5 }];
    let [top, middle, stubs] = tiers;
    let seed = random.below(1 << 30) as u64;
    let Network { graph, .. } =
        Recipe::Tiers { top, middle, stubs }.generate(seed).expect("the tiers are sound");
    let row = |(tier, count): (usize, u32)| {
        let place = move |index: u32| {
            [(480.0 * (f64::from(index) + 0.5) / f64::from(count)).round(), 160.0 * tier as f64]
        };
        (0..count).map(place).map(Some)
    };
    // With letters for names, ties follow the order of the nodes, so the hierarchy stays as it is.
    let names = random.sample(('a'..).take(routers).map(String::from), routers);
    Network { graph, names, positions: tiers.into_iter().enumerate().flat_map(row).collect() }
}
