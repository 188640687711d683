//! One router's whole table. Its point is a neighbour that is best reached by a detour.

use super::{Definition, Question};
use crate::course::sheet::{Expected, Grid, GridRow, Marker, Sheet, distance_text};
use crate::graph::{Distance, Graph, Node, Random, UNREACHABLE};
use crate::scenario::{Scenario, Setup};

pub const DEFINITION: Definition = Definition {
    title: "A router's table",
    needs: "a source or a target, whose table is asked for",
    has_poison_reverse: false,
    set_up,
    sheet,
};

/// The neighbours of `router` that begin a shortest path to the node whose `distances` these are.
fn next_hops(graph: &Graph, router: Node, distances: &[Distance]) -> Vec<Node> {
    let is_best =
        |&(next, cost): &(Node, Distance)| distances[next].checked_add(cost) == Some(distances[router]);
    graph.arcs(router).filter(is_best).map(|(next, _)| next).collect()
}

/// In every version the router has three neighbours, uses two of them, and has no ties.
fn set_up(graph: &Graph, _: &Question, random: &mut Random) -> Option<Setup<Node>> {
    let router = Some(random.below(graph.node_count())).filter(|&router| graph.degree(router) == 3)?;
    let others = graph.nodes().filter(|&node| node != router);
    let hops: Vec<Vec<Node>> = others.map(|node| next_hops(graph, router, &graph.distances(node))).collect();
    let used = graph.neighbours(router).filter(|&next| hops.contains(&vec![next])).count();
    let mut setup = Setup::default();
    setup.view.source = Some(router);
    (used == 2 && hops.iter().all(|hops| hops.len() == 1)).then_some(setup)
}

fn sheet(Scenario { network, setup }: &Scenario, marker: &mut Marker) -> Option<Sheet> {
    let (graph, names, router) = (&network.graph, &network.names, setup.view.source.or(setup.view.target)?);
    let row = |node: Node| {
        let distances = graph.distances(node);
        let path =
            std::iter::successors(Some(router), |&at| next_hops(graph, at, &distances).first().copied());
        let path: Vec<Node> = path.collect();
        let costs: Vec<String> =
            path.windows(2).filter_map(|pair| graph.cost(pair[0], pair[1])).map(distance_text).collect();
        let working = match distances[router] {
            UNREACHABLE => "No path leads there.".to_owned(),
            _ => format!(
                "The cheapest path is {}, at {}.",
                Vec::from_iter(path.iter().map(|&at| &*names[at])).join(" – "),
                costs.join(" + ")
            ),
        };
        let distance = Expected { key: distances[router], follows: None, working: working.clone() };
        let hop = Expected { key: next_hops(graph, router, &distances), follows: None, working };
        let cells = vec![
            marker.distance(format!("distance to {}", names[node]), distance, UNREACHABLE).0,
            marker.next_hop(format!("next hop to {}", names[node]), names, hop),
        ];
        GridRow { label: names[node].clone(), cells }
    };
    let rows = graph.nodes().filter(|&node| node != router).map(row).collect();
    let prompt = format!(
        "All routes have settled. Give the table of {}: for each destination, the least total cost, and the neighbour to which {0} sends.",
        names[router]
    );
    let columns = ["to", "distance", "next hop"].map(str::to_owned).into();
    Some(Sheet { title: String::new(), prompt: vec![prompt], grids: vec![Grid { columns, rows }] })
}
