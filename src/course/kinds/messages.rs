//! The routes to one router after each of some given messages. Its point is a route that a later message replaces.

use super::{Definition, Question};
use crate::course::sheet::{Cell, Expected, Grid, GridRow, Marker, Sheet, distance_text};
use crate::graph::{Cost, Distance, Graph, Node, Random, UNREACHABLE};
use crate::routing::{Horizon, InfiniteDistance, MessageRules, ScriptedEvent};
use crate::scenario::{Attack, Scenario, Script, Setup};
use crate::simulate::{event_in_words, play_setup, rules_in_words};
use crate::solve::Solution;
use crate::strategy::Strategy;
use crate::work::{Progress, block_on};

const MAX_EVENTS: usize = 20;

pub const DEFINITION: Definition = Definition {
    title: "Tables after given messages",
    needs: "a target, and 1 to 20 events that play message by message",
    has_poison_reverse: false,
    set_up,
    sheet,
};

/// A distance and its next hop.
type Route = (Distance, Option<Node>);
const NO_ROUTE: Route = (UNREACHABLE, None);

/// A router takes a lower offer, and any offer from its own next hop.
fn hear(route: Route, from: Node, says: Distance, cost: Cost, infinity: Distance) -> Route {
    let offer = Some(says.saturating_add(cost)).filter(|&offer| offer < infinity);
    match offer {
        Some(offer) if offer < route.0 || route.1 == Some(from) => (offer, Some(from)),
        None if route.1 == Some(from) => NO_ROUTE,
        _ => route,
    }
}

/// Every version has one message fewer than routers, each with news. They leave every router a route, and replace two or three.
fn set_up(graph: &Graph, _: &Question, random: &mut Random) -> Option<Setup<Node>> {
    let target = random.below(graph.node_count());
    let mut routes = vec![NO_ROUTE; graph.node_count()];
    routes[target].0 = 0;
    let (mut with_news, mut events, mut corrections, mut greatest) = (vec![target], Vec::new(), 0, 0);
    while events.len() + 1 < graph.node_count() {
        let send = with_news.remove(random.below(Some(with_news.len()).filter(|&count| count > 0)?));
        events.push(ScriptedEvent::Send { send, lost: Vec::new() });
        for (to, cost) in graph.arcs(send).filter(|&(to, _)| to != target) {
            let route = hear(routes[to], send, routes[send].0, cost, UNREACHABLE);
            greatest = greatest.max(routes[send].0 + cost);
            if route != routes[to] {
                corrections += usize::from(std::mem::replace(&mut routes[to], route) != NO_ROUTE);
                with_news.extend(Some(to).filter(|to| !with_news.contains(to)));
            }
        }
    }
    let infinity = Some(InfiniteDistance((greatest + 1).next_power_of_two().max(16)));
    let script =
        Script { rules: Some(MessageRules { infinity, ..MessageRules::default() }), events: Some(events) };
    let mut setup = Setup { script, ..Setup::default() };
    setup.view.target = Some(target);
    ((2..=3).contains(&corrections) && !routes.contains(&NO_ROUTE)).then_some(setup)
}

fn sheet(Scenario { network, setup }: &Scenario, marker: &mut Marker) -> Option<Sheet> {
    let (graph, names, target) = (&network.graph, &network.names, setup.view.target?);
    let events = Some(setup.script.events()).filter(|events| (1..=MAX_EVENTS).contains(&events.len()))?;
    let honest = Attack::new(&[], Strategy::Honest, &[]);
    let played =
        block_on(play_setup(&Solution::without_search(graph, &honest)?, setup, &Progress::silent())).ok()?;
    let (rules, infinity) = (played.is_finished.then_some(played.rules)?, played.rules.infinity?.0);
    let routers = || graph.nodes().filter(|&node| node != target);
    // Under these rules one vector changes only its receivers, by the rule in `hear`.
    let is_plain =
        !rules.triggered && rules.horizon == Horizon::None && rules.route_poisoning && rules.loss.0 == 0.0;
    let are_sends = is_plain && events.iter().all(|event| matches!(event, ScriptedEvent::Send { .. }));

    let mut key: Vec<Route> =
        graph.nodes().map(|node| if node == target { (0, None) } else { NO_ROUTE }).collect();
    let mut own = key.clone();
    let mut rows = vec![GridRow {
        label: "at first".to_owned(),
        cells: routers().map(|_| Cell::given("∞")).collect(),
    }];
    for (index, event) in events.iter().enumerate() {
        let ask = |node: Node| {
            let (old, new) = (key[node], played.route(index, node, target).unwrap_or(NO_ROUTE));
            let (follows, working) = match event {
                &ScriptedEvent::Send { send, ref lost } if are_sends => {
                    let Some(cost) = graph.cost(send, node).filter(|_| !lost.contains(&node)) else {
                        return Cell::given("");
                    };
                    let [had, says] = [old.0, key[send].0].map(distance_text);
                    let working = format!("It had {had}, and {} offers {cost} + {says}.", names[send]);
                    (hear(own[node], send, own[send].0, cost, infinity), working)
                }
                _ if new == old => (own[node], "Its route stays as it is.".to_owned()),
                _ => (
                    new,
                    new.1.map_or("It has lost its route.".to_owned(), |hop| {
                        format!("It takes the offer of {}.", names[hop])
                    }),
                ),
            };
            let label = format!("{} after step {}", names[node], index + 1);
            // Nothing follows from a sender that was left without a route, nor from a distance below its first link's cost.
            let least = follows.1.and_then(|hop| graph.cost(node, hop)).unwrap_or(0);
            let expected = Expected {
                key: new.0,
                follows: Some(follows.0).filter(|distance| (least..UNREACHABLE).contains(distance)),
                working,
            };
            let (cell, answer) = marker.distance(label, expected, infinity);
            own[node] = match answer.filter(|&distance| distance != follows.0) {
                Some(distance) if distance == own[node].0 => own[node],
                Some(distance) => {
                    (distance, if let ScriptedEvent::Send { send, .. } = event { Some(*send) } else { new.1 })
                }
                None => follows,
            };
            key[node] = new;
            cell
        };
        rows.push(GridRow {
            label: format!("{}. {}", index + 1, event_in_words(event, names)),
            cells: routers().map(ask).collect(),
        });
    }
    let hop = |node: Node| {
        let working = key[node]
            .1
            .map_or("It has no route.".to_owned(), |hop| format!("Its last route came from {}.", names[hop]));
        let expected =
            Expected { key: Vec::from_iter(key[node].1), follows: own[node].1.map(|hop| vec![hop]), working };
        marker.next_hop(format!("next hop of {} in the end", names[node]), names, expected)
    };
    rows.push(GridRow { label: "next hop in the end".to_owned(), cells: routers().map(hop).collect() });

    let t = &names[target];
    let special = if are_sends {
        format!("An offer of {infinity} or more counts as ∞.")
    } else {
        rules_in_words(&rules)
    };
    let prompt = vec![
        format!(
            "At first each router knows only itself. A router that sends tells its table to all its neighbours. Each adds the link's cost, and takes the offer if it is less than what it has, or if it comes from its own next hop. {special}"
        ),
        format!(
            "Give the distances to {t} in the routers' tables after each step, and each router's next hop in the end. Write ∞ or inf for no route."
        ),
    ];
    let columns = [String::new()].into_iter().chain(routers().map(|node| names[node].clone())).collect();
    Some(Sheet { title: String::new(), prompt, grids: vec![Grid { columns, rows }] })
}
