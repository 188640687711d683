//! The paper's two constructions, each of which turns a scenario into another with the same optimum.

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

use std::convert::Infallible;

use foldhash::HashSet;

use crate::formats::size::{SizeError, check_bytes, check_counts, check_size};
use crate::graph::{Graph, Network, Node, layout};
use crate::routing::Colluders;
use crate::scenario::{Amount, Scenario, Setup, Traffic};
use crate::strategy::{Lie, Strategy};

/// Puts a new colluder on every link between a colluder and an honest node. The uniform optimum of the
/// result lets as many pairs escape as the non-uniform optimum of the original, so a fraction p of the
/// old pairs becomes p′ = 1 − (1 − p) · old pairs / new pairs.
pub fn reduction(Scenario { network, mut setup }: Scenario) -> Result<Scenario, SizeError> {
    let Network { graph, mut names, mut positions } = network;
    let colluders = Colluders::new(&graph, setup.attack.colluders.iter().copied());
    // The size is checked before anything is built, since the result may not fit in memory.
    let split = || graph.links().filter(|&(a, b)| colluders.has(a) != colluders.has(b));
    let added = split().count();
    check_counts(graph.node_count() + added, graph.link_count() + added)?;
    check_bytes(split().map(|(a, b)| (names[a].len() + names[b].len()) as u64).sum())?;

    let mut taken: HashSet<String> = names.iter().cloned().collect();
    let (mut links, mut costs) = (Vec::new(), Vec::new());
    for (a, b, cost) in graph.costed_links() {
        costs.push(cost);
        if colluders.has(a) == colluders.has(b) {
            links.push([a as u32, b as u32]);
            continue;
        }
        let (colluder, listener, new) =
            if colluders.has(a) { (a, b, names.len()) } else { (b, a, names.len()) };
        names.push(unique_name(format!("{}→{}", names[colluder], names[listener]), &mut taken));
        positions.push(positions[a].zip(positions[b]).map(|(a, b)| layout::centre([a, b].into_iter())));
        setup.attack.colluders.push(new);
        // The listener keeps its cost, so it can be offered exactly what it could before.
        links.extend([listener, colluder].map(|end| [end as u32, new as u32]));
        costs.push(1);
    }
    if let Some(Traffic::Weights(weights)) = &mut setup.studies.traffic {
        // A node that is not listed weighs 1, so the new nodes are listed with the weight 0.
        weights.extend((graph.node_count()..names.len()).map(|node| (node, Amount(0.0))));
    }
    keep_changes(&mut setup, |[a, b]| colluders.has(a) == colluders.has(b));
    let network = Network { graph: Graph::with_costs(names.len(), &links, &costs), names, positions };
    setup.attack.strategy = Strategy::Optimal;
    let reduced = Scenario { network, setup };
    check_size(&reduced).map(|()| reduced)
}

/// Contracts each group to one colluder, which can say to each neighbour whatever a member could.
/// Of several links from the group to one neighbour, the cheapest stays.
pub fn quotient(Scenario { network, mut setup }: Scenario) -> Result<Scenario, SizeError> {
    let graph = &network.graph;
    let colluders = Colluders::new(graph, setup.attack.colluders.iter().copied());

    let mut taken: HashSet<String> = network.names.iter().cloned().collect();
    let (mut place, mut names, mut positions) = (vec![None; graph.node_count()], Vec::new(), Vec::new());
    for node in graph.nodes() {
        if place[node].is_some() {
            continue;
        }
        let merged: Vec<Node> =
            if colluders.has(node) { colluders.fellows(node).collect() } else { vec![node] };
        merged.iter().for_each(|&member| place[member] = Some(names.len()));
        let name = &network.names[node];
        names.push(match merged[1..] {
            [] => name.clone(),
            [other] => unique_name(format!("{name} + {}", network.names[other]), &mut taken),
            _ => unique_name(format!("{name} + {} more", merged.len() - 1), &mut taken),
        });
        positions.push(
            network.positions[node]
                .map(|_| layout::centre(merged.iter().filter_map(|&member| network.positions[member]))),
        );
    }
    let place: Vec<Node> = place.into_iter().flatten().collect();
    let (links, costs): (Vec<[u32; 2]>, Vec<_>) =
        graph.costed_links().map(|(a, b, cost)| ([place[a] as u32, place[b] as u32], cost)).unzip();
    let weights = match &setup.studies.traffic {
        Some(Traffic::Weights(weights)) => {
            Some(Traffic::Weights(merged_weights(weights, &place, names.len())?))
        }
        Some(Traffic::Demands(_)) | None => None,
    };
    setup.attack.lies = lies_by_neighbour(setup.attack.lies, graph, &place);
    // A merged node's link may stand for several, so no change of one of them can be carried over.
    let is_merged = |node: Node| colluders.has(node) && colluders.fellows(node).len() > 1;
    keep_changes(&mut setup, |link| !link.into_iter().any(is_merged));
    let Ok(mut setup) = setup.convert(|node| Ok::<_, Infallible>(place[node]));
    setup.studies.traffic = weights.or(setup.studies.traffic);
    setup.view.source = setup.view.source.filter(|&source| Some(source) != setup.view.target);
    setup.attack.colluders.sort_unstable();
    setup.attack.colluders.dedup();
    setup.attack.monitors.sort_unstable();
    setup.attack.monitors.dedup();
    setup.attack.strategy = Strategy::OptimalNonuniform;
    let network = Network { graph: Graph::with_costs(names.len(), &links, &costs), names, positions };
    let contracted = Scenario { network, setup };
    check_size(&contracted).map(|()| contracted)
}

/// Drops the changes and the events of each link that the construction does not keep.
fn keep_changes(setup: &mut Setup<Node>, is_kept: impl Fn([Node; 2]) -> bool) {
    setup.timeline.changes.retain(|change| is_kept(change.link));
    if let Some(events) = &mut setup.script.events {
        events.retain(|event| event.change().is_none_or(|change| is_kept(change.link)));
    }
}

/// Each new node weighs what the old nodes that `place` maps to it did together, the unlisted ones 1 each.
fn merged_weights(
    listed: &[(Node, Amount)],
    place: &[Node],
    nodes: usize,
) -> Result<Vec<(Node, Amount)>, SizeError> {
    let mut old = vec![1.0; place.len()];
    listed.iter().for_each(|&(node, weight)| old[node] = weight.0);
    let mut new = vec![0.0; nodes];
    place.iter().zip(old).for_each(|(&node, weight)| new[node] += weight);
    let to_list = new.into_iter().enumerate().filter(|&(_, weight)| weight != 1.0);
    to_list
        .map(|(node, weight)| Ok((node, Amount::try_from(weight).map_err(|_| SizeError::Weight)?)))
        .collect()
}

/// Turns a group member's lie to all into one lie for each of its own neighbours. Otherwise, once the group is one
/// node, all the group's neighbours would hear it.
fn lies_by_neighbour(lies: Vec<Lie<Node>>, graph: &Graph, place: &[Node]) -> Vec<Lie<Node>> {
    let (to_split, others): (Vec<_>, Vec<_>) = lies.into_iter().partition(|lie| {
        let is_merged = graph.neighbours(lie.colluder).any(|next| place[next] == place[lie.colluder]);
        is_merged && lie.says.is_some() && lie.to.is_none()
    });
    let split = to_split.iter().flat_map(|lie| {
        let outside = graph.neighbours(lie.colluder).filter(|&next| place[next] != place[lie.colluder]);
        outside.map(|listener| Lie { to: Some(listener), ..lie.clone() })
    });
    // Of two lies to one neighbour the later wins. The split lies come first, so a lie that named its neighbour still
    // wins.
    split.chain(others).collect()
}

fn unique_name(mut name: String, taken: &mut HashSet<String>) -> String {
    while !taken.insert(name.clone()) {
        name.push('′');
    }
    name
}
