//! Which route each AS chooses under policy. Its point is a route that is longer than the shortest path.

use super::paths::Paths;
use super::{Definition, Question};
use crate::course::sheet::{Expected, Grid, GridRow, Marker, Sheet};
use crate::graph::{Distance, Graph, Node, Random, UNREACHABLE};
use crate::routing::Protocol;
use crate::scenario::{Attack, Scenario, Setup};
use crate::strategy::Strategy;

pub const DEFINITION: Definition = Definition {
    title: "Which route does each AS choose?",
    needs: "routing by policy, and a target",
    has_poison_reverse: false,
    set_up,
    sheet,
};

fn honest() -> Attack<Node> {
    Attack { protocol: Protocol::Policy, strategy: Strategy::Honest, ..Attack::default() }
}

fn links(paths: &Paths, router: Node) -> Distance {
    paths.routes.path(router).map_or(UNREACHABLE, |path| path.len() as Distance - 1)
}

/// No version has a tie.
fn set_up(graph: &Graph, _: &Question, random: &mut Random) -> Option<Setup<Node>> {
    let (target, mut setup) =
        (random.below(graph.node_count()), Setup { attack: honest(), ..Setup::default() });
    let (paths, shortest) = (Paths::new(graph, &setup.attack, target)?, graph.hop_counts(target));
    setup.view.target = Some(target);
    (paths.choosers().any(|router| links(&paths, router) > shortest[router]) && !paths.has_ties())
        .then_some(setup)
}

fn sheet(scenario @ Scenario { network, setup }: &Scenario, marker: &mut Marker) -> Option<Sheet> {
    let (names, target) = (&network.names, setup.view.target?);
    let paths = Paths::new(&network.graph, &honest(), target)?;
    let row = |router: Node| {
        let next_hop = paths.next_hop_cell(router, names, marker);
        let expected =
            Expected { key: links(&paths, router), follows: None, working: paths.working(router, names) };
        let (length, _) =
            marker.distance(format!("links in the path of {}", names[router]), expected, UNREACHABLE);
        GridRow { label: names[router].clone(), cells: vec![next_hop, length] }
    };
    let rows = paths.choosers().map(row).collect();
    let mut prompt = paths.rules_in_words(scenario);
    prompt.push(format!(
        "Nobody lies, and all routes to {} have settled. Give each AS's next hop, and the number of links in its path.",
        names[target]
    ));
    let columns = ["AS", "next hop", "links"].map(str::to_owned).into();
    Some(Sheet { title: String::new(), prompt, grids: vec![Grid { columns, rows }] })
}
