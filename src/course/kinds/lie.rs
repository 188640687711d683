//! The boldest lie of one router that loses no message, and who is fooled by it. Its point is a router won.

use super::{Definition, Question};
use crate::course::sheet::{Expected, Grid, GridRow, Marker, Sheet, distance_text};
use crate::graph::{Distance, Graph, Node, Random, UNREACHABLE};
use crate::scenario::{Scenario, Setup};

pub const DEFINITION: Definition = Definition {
    title: "The boldest lie",
    needs: "one colluder, and another router as a target that it can reach",
    has_poison_reverse: false,
    set_up,
    sheet,
};

/// The distances that decide what one liar can say about one target.
struct Lie {
    to_target: Vec<Distance>,
    to_liar: Vec<Distance>,
    /// To the target, by paths that avoid the liar.
    around: Vec<Distance>,
    /// The neighbour that holds out against the boldest lie, and that lie.
    exit: Node,
    says: Distance,
}

impl Lie {
    fn new(graph: &Graph, liar: Node, target: Node) -> Option<Self> {
        let others = graph.costed_links().filter(|&(a, b, _)| a != liar && b != liar);
        let (links, costs): (Vec<_>, Vec<_>) =
            others.map(|(a, b, cost)| ([a as u32, b as u32], cost)).unzip();
        let around = Graph::with_costs(graph.node_count(), &links, &costs).distances(target);
        let to_liar = graph.distances(liar);
        let exits = graph.neighbours(liar).filter(|&exit| around[exit] != UNREACHABLE && liar != target);
        let (says, exit) =
            exits.map(|exit| (around[exit].saturating_sub(to_liar[exit]).max(1), exit)).min()?;
        Some(Self { to_target: graph.distances(target), to_liar, around, exit, says })
    }

    fn fools(&self, node: Node, says: Distance) -> bool {
        self.to_liar[node].saturating_add(says) < self.to_target[node]
    }
}

/// In every version the lie is more than 1, wins a router that the truth would not have, and leaves two unfooled.
fn set_up(graph: &Graph, _: &Question, random: &mut Random) -> Option<Setup<Node>> {
    let [liar, target] = random.sample(graph.nodes(), 2)[..] else { return None };
    let lie = Lie::new(graph, liar, target).filter(|lie| lie.says > 1 && !graph.has_link(liar, target))?;
    let others = graph.nodes().filter(|&node| node != liar && node != target);
    let (fooled, unfooled): (Vec<Node>, Vec<Node>) = others.partition(|&node| lie.fools(node, lie.says));
    let is_won = |&node: &Node| lie.around[node] == lie.to_target[node];
    let mut setup = Setup::default();
    (setup.view.target, setup.attack.colluders) = (Some(target), vec![liar]);
    (fooled.iter().any(is_won) && unfooled.len() > 1).then_some(setup)
}

fn sheet(Scenario { network, setup }: &Scenario, marker: &mut Marker) -> Option<Sheet> {
    let (graph, names, target) = (&network.graph, &network.names, setup.view.target?);
    let [liar] = setup.attack.colluders[..] else { return None };
    let lie = Lie::new(graph, liar, target)?;
    let [x, t, exit] = [liar, target, lie.exit].map(|node| &names[node]);
    let others: Vec<Node> = graph.nodes().filter(|&node| node != liar && node != target).collect();

    let (around, back) = (lie.around[lie.exit], lie.to_liar[lie.exit]);
    let working = match lie.says {
        1 => format!("Even if {x} says 1, the least that it may, it can still hand messages to {exit}."),
        says => format!(
            "Without {x}, {exit} is {around} from {t}, and it is {back} from {x}. So it keeps its own route as long as {x} says at least {around} − {back} = {says}. No other neighbour holds out longer."
        ),
    };
    let (cell, own) = marker.distance(
        format!("what {x} says"),
        Expected { key: lie.says, follows: None, working },
        UNREACHABLE,
    );
    // The number is half of the question.
    let number = GridRow { label: format!("{x} says"), cells: vec![cell.weighing(others.len().max(1))] };
    let own = own.filter(|&says| (1..lie.to_target[liar]).contains(&says));
    let row = |&node: &Node| {
        let [to_liar, truth] = [lie.to_liar[node], lie.to_target[node]].map(distance_text);
        let working =
            format!("Through {x} it hears {to_liar} + {}, and its true distance is {truth}.", lie.says);
        let expected = Expected {
            key: lie.fools(node, lie.says),
            follows: own.map(|says| lie.fools(node, says)),
            working,
        };
        GridRow {
            label: names[node].clone(),
            cells: vec![marker.yes_or_no(format!("{} is fooled", names[node]), expected)],
        }
    };
    let grids = vec![
        Grid { columns: vec![String::new(), format!("distance to {t}")], rows: vec![number] },
        Grid {
            columns: vec!["router".to_owned(), "fooled?".to_owned()],
            rows: others.iter().map(row).collect(),
        },
    ];
    let prompt = vec![
        format!(
            "{x} lies about its distance to {t}, and tells all its neighbours the same whole number, 1 or more. No message may be lost, so one neighbour must keep a route to {t} that avoids {x}. A tie is enough for that."
        ),
        format!(
            "What is the least that {x} can say? Which routers are then fooled, so that they believe less than their true distance to {t}?"
        ),
    ];
    Some(Sheet { title: String::new(), prompt, grids })
}
