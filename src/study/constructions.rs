//! The paper's two constructions.

use std::convert::Infallible;

use foldhash::HashSet;

use crate::graph::{Graph, Network, Node, layout};
use crate::routing::Colluders;
use crate::scenario::{Scenario, Setup};
use crate::strategy::Strategy;

/// Puts a new colluder on every link between a colluder and an honest node. The uniform optimum of the
/// result lets as many pairs escape as the non-uniform optimum of the original, so a fraction p of the
/// old pairs becomes p′ = 1 − (1 − p) · old pairs / new pairs.
pub fn reduction(Scenario { network, mut setup }: Scenario) -> Scenario {
    let Network { graph, mut names, mut positions } = network;
    let colluders = Colluders::new(&graph, setup.colluders.iter().copied());
    let mut taken: HashSet<String> = names.iter().cloned().collect();
    let mut links = Vec::new();
    for (a, b) in graph.links() {
        if colluders.has(a) == colluders.has(b) {
            links.push([a as u32, b as u32]);
            continue;
        }
        let (colluder, listener, new) =
            if colluders.has(a) { (a, b, names.len()) } else { (b, a, names.len()) };
        names.push(unused(format!("{}→{}", names[colluder], names[listener]), &mut taken));
        positions.push(positions[a].zip(positions[b]).map(|(a, b)| layout::centre([a, b].into_iter())));
        setup.colluders.push(new);
        links.extend([a, b].map(|end| [end as u32, new as u32]));
    }
    let graph = Graph::new(names.len(), &links);
    Scenario {
        network: Network { graph, names, positions },
        setup: Setup { strategy: Strategy::Optimal, ..setup },
    }
}

/// Contracts each group to one colluder, which can say to each neighbour whatever a member could.
pub fn quotient(Scenario { network, setup }: Scenario) -> Scenario {
    let graph = &network.graph;
    let colluders = Colluders::new(graph, setup.colluders.iter().copied());
    let groups = colluders.groups();
    let mut taken: HashSet<String> = network.names.iter().cloned().collect();
    let (mut place, mut names, mut positions) = (vec![None; graph.node_count()], Vec::new(), Vec::new());
    for node in graph.nodes() {
        if place[node].is_some() {
            continue;
        }
        let merged: Vec<Node> =
            if colluders.has(node) { groups.members.of(groups.part_of(node)).collect() } else { vec![node] };
        merged.iter().for_each(|&member| place[member] = Some(names.len()));
        let name = &network.names[node];
        names.push(match merged[1..] {
            [] => name.clone(),
            [other] => unused(format!("{name} + {}", network.names[other]), &mut taken),
            _ => unused(format!("{name} + {} more", merged.len() - 1), &mut taken),
        });
        positions.push(
            network.positions[node]
                .map(|_| layout::centre(merged.iter().filter_map(|&member| network.positions[member]))),
        );
    }
    let place: Vec<Node> = place.into_iter().flatten().collect();
    let links: Vec<[u32; 2]> = graph.links().map(|(a, b)| [place[a] as u32, place[b] as u32]).collect();
    let Ok(mut setup) = setup.convert(|node| Ok::<_, Infallible>(place[node]));
    setup.colluders.sort_unstable();
    setup.colluders.dedup();
    setup.strategy = Strategy::OptimalNonuniform;
    Scenario { network: Network { graph: Graph::new(names.len(), &links), names, positions }, setup }
}

fn unused(mut name: String, taken: &mut HashSet<String>) -> String {
    while !taken.insert(name.clone()) {
        name.push('′');
    }
    name
}
