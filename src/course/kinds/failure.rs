//! The rounds after a link fails. Its point is a climb, or with poison reverse, a climb that is cut short.

use super::round_table::{Rounds, Routes, infinity_beyond};
use super::{Definition, Question};
use crate::course::sheet::{Marker, Sheet};
use crate::graph::{Graph, Node, Random, UNREACHABLE};
use crate::routing::{Change, NewCost, RoundRules};
use crate::scenario::{Scenario, Setup, Timeline};

pub const DEFINITION: Definition = Definition {
    title: "After a failure",
    needs: "a target, and a change that alters a route to it",
    has_poison_reverse: true,
    set_up,
    sheet,
};

/// Without poison reverse, every version has five rounds, and some router's distance climbs in at least two steps.
/// With it, every version has three rounds, and would have had that climb and more rounds.
fn set_up(graph: &Graph, question: &Question, random: &mut Random) -> Option<Setup<Node>> {
    let rounds = Rounds { graph, target: random.below(graph.node_count()), rules: RoundRules::PLAIN };
    let (a, b) = graph.links().nth(random.below(graph.link_count()))?;
    let change = Change { link: [a, b], cost: None };
    let (before, graph) = (Vec::from_iter(rounds.from(rounds.start())), &change.applied_to(graph));
    let after = |poison_reverse: bool| -> Option<Vec<Routes>> {
        let rules = RoundRules { poison_reverse, ..RoundRules::PLAIN };
        Some(Rounds { graph, rules, ..rounds }.from(before.last()?.clone()).take(12).collect())
    };
    let (plain, asked) = (after(false)?, after(question.poison_reverse)?);
    let rises = |node: Node| plain.windows(2).filter(|pair| pair[1][node].0 > pair[0][node].0).count();
    let has_length = if question.poison_reverse {
        asked.len() - 1 == 3 && plain.len() > asked.len()
    } else {
        asked.len() - 1 == 5
    };
    let is_busy = asked.windows(2).all(|pair| graph.nodes().any(|node| pair[0][node].0 != pair[1][node].0));
    let is_finite = plain.iter().flatten().all(|route| route.0 != UNREACHABLE);
    if !(has_length && is_busy && is_finite && graph.nodes().any(|node| rises(node) > 1)) {
        return None;
    }
    let infinity = Some(infinity_beyond(rounds.graph, &[before, asked].concat()));
    let timeline = Timeline { changes: vec![change], infinity, poison_reverse: question.poison_reverse };
    let mut setup = Setup { timeline, ..Setup::default() };
    setup.view.target = Some(rounds.target);
    Some(setup)
}

/// About the scenario's first change.
fn sheet(scenario: &Scenario, marker: &mut Marker) -> Option<Sheet> {
    let (rounds, names) = (Rounds::of(scenario)?, &scenario.network.names);
    let change = scenario.setup.timeline.changes.first()?;
    let (settled, graph) = (rounds.from(rounds.start()).last()?, change.applied_to(rounds.graph));
    let after = Rounds { graph: &graph, ..rounds };
    let (target, [a, b]) = (&names[rounds.target], change.link.map(|end| &names[end]));
    let event = change.cost.map_or("fails".to_owned(), |NewCost(cost)| format!("gets the cost {cost}"));
    let poison = match rounds.rules.poison_reverse {
        true => "With poison reverse, a router tells ∞ to each of its own next hops.",
        false => "There is no poison reverse.",
    };
    let prompt = vec![
        format!(
            "The routes to {target} have settled as in the first row. Then the link {a} – {b} {event}. In each round, all routers at once tell their neighbours the distance that they had after the round before. Each adds the link's cost to what it hears, and keeps the least sum, even if that is more than it had. {poison}"
        ),
        format!(
            "Give each router's distance to {target} after each round. {}",
            after.infinity_in_words(settled.clone())
        ),
    ];
    Some(Sheet { title: String::new(), prompt, grids: vec![after.grid("before", settled, names, marker)] })
}
