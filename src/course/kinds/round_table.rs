//! A table with a row for each round, which the kinds `rounds` and `failure` share.
//!
//! Marking plays each round from the student's own last row, which the simulator cannot start from. So the rule of a
//! round is written again here, and a test holds it to the simulator.

use crate::course::sheet::{Cell, Expected, Grid, GridRow, Marker, distance_text};
use crate::graph::{Distance, Graph, Node, UNREACHABLE};
use crate::routing::{Change, InfiniteDistance, RoundRules};
use crate::scenario::{Attack, Scenario};
use crate::simulate::Playback;
use crate::solve::Solution;
use crate::strategy::Strategy;
use crate::work::{Progress, block_on};

/// A longer count to infinity is cut short.
const MAX_ROWS: usize = 12;

/// Each router's distance and next hops.
pub type Routes = Vec<(Distance, Vec<Node>)>;

/// The rounds towards one target.
#[derive(Clone, Copy)]
pub struct Rounds<'a> {
    pub graph: &'a Graph,
    pub target: Node,
    pub rules: RoundRules,
}

impl<'a> Rounds<'a> {
    /// With the scenario's rules, and every router honest.
    pub fn of(Scenario { network, setup }: &'a Scenario) -> Option<Self> {
        let (graph, target) = (&network.graph, setup.view.target?);
        let honest = Attack::new(&[], Strategy::Honest, &[]);
        let (solution, progress) = (Solution::without_search(graph, &honest)?, Progress::silent());
        let playback = Playback::new(&solution, solution.announcements(target), &setup.timeline, &progress);
        Some(Self { graph, target, rules: block_on(playback).ok()?.simulator.rules })
    }

    pub fn start(&self) -> Routes {
        self.graph
            .nodes()
            .map(|node| (if node == self.target { 0 } else { UNREACHABLE }, Vec::new()))
            .collect()
    }

    /// For each neighbour of `node`: that neighbour, the link's cost, and what it announces to `node`.
    fn heard(&self, node: Node, routes: &Routes) -> impl Iterator<Item = (Node, Distance, Distance)> {
        self.graph.arcs(node).map(move |(from, cost)| {
            let is_poisoned = self.rules.poison_reverse && routes[from].1.contains(&node);
            (from, cost, if is_poisoned { UNREACHABLE } else { routes[from].0 })
        })
    }

    fn next(&self, routes: &Routes) -> Routes {
        let route = |node: Node| {
            let offers =
                || self.heard(node, routes).map(|(from, cost, says)| (from, says.saturating_add(cost)));
            match offers().map(|(_, total)| total).min().filter(|&least| least < self.rules.infinity) {
                _ if node == self.target => (0, Vec::new()),
                Some(least) => {
                    (least, offers().filter(|&(_, total)| total == least).map(|(from, _)| from).collect())
                }
                None => (UNREACHABLE, Vec::new()),
            }
        };
        self.graph.nodes().map(route).collect()
    }

    /// `first`, and the routes after each round that changes one.
    pub fn from(&self, first: Routes) -> impl Iterator<Item = Routes> {
        std::iter::successors(Some(first), |routes| Some(self.next(routes)).filter(|next| next != routes))
    }

    /// How to write no route, and what counts as none if that matters in the rounds from `first`.
    pub fn infinity_in_words(&self, first: Routes) -> String {
        let unlimited = Self { rules: RoundRules { infinity: UNREACHABLE, ..self.rules }, ..*self };
        match self.from(first.clone()).take(MAX_ROWS + 1).eq(unlimited.from(first).take(MAX_ROWS + 1)) {
            true => "Write ∞ or inf for no route.".to_owned(),
            false => {
                format!("Write ∞ or inf for no route, and for a distance of {} or more.", self.rules.infinity)
            }
        }
    }

    /// Such as "The least of 2 + 5 through b, 4 + ∞ through d (poisoned)."
    fn working(&self, node: Node, routes: &Routes, names: &[String]) -> String {
        let offer = |(from, cost, says): (Node, Distance, Distance)| {
            let note = match says {
                UNREACHABLE if routes[from].0 != UNREACHABLE => " (poisoned)",
                UNREACHABLE => "",
                _ if says.saturating_add(cost) >= self.rules.infinity => " (counts as ∞)",
                _ => "",
            };
            format!("{cost} + {} through {}{note}", distance_text(says), names[from])
        };
        match self.heard(node, routes).map(offer).collect::<Vec<_>>()[..] {
            [] => "It has no neighbour.".to_owned(),
            [ref only] => format!("Its only offer is {only}."),
            ref offers => format!("The least of {}.", offers.join(", ")),
        }
    }

    /// The given row `first`, then a row to fill in for each round. Each is also judged by the student's row before it.
    pub fn grid(&self, label: &str, first: Routes, names: &[String], marker: &mut Marker) -> Grid {
        let routers = || self.graph.nodes().filter(|&node| node != self.target);
        let shown = |node: Node| match &first[node] {
            (distance, hops) if hops.is_empty() => Cell::given(distance_text(*distance)),
            (distance, hops) => Cell::given(format!(
                "{distance} via {}",
                Vec::from_iter(hops.iter().map(|&hop| &*names[hop])).join(", ")
            )),
        };
        let mut rows = vec![GridRow { label: label.to_owned(), cells: routers().map(shown).collect() }];
        let key: Vec<Routes> = self.from(first.clone()).take(MAX_ROWS + 1).collect();
        let mut own = first.clone();
        for (pair, round) in key.windows(2).zip(1..) {
            let (mut after, before) = (self.next(&own), own);
            // A row of nothing but ∞ is no attempt, and nothing follows from it.
            let is_attempt = routers().any(|node| before[node].0 != UNREACHABLE);
            let ask = |node: Node| {
                let follows = Some(after[node].0).filter(|_| is_attempt);
                let expected =
                    Expected { key: pair[1][node].0, follows, working: self.working(node, &pair[0], names) };
                let label = format!("{} after round {round}", names[node]);
                let (cell, answer) = marker.distance(label, expected, self.rules.infinity);
                if let Some(distance) = answer.filter(|&distance| distance != after[node].0) {
                    after[node] = self
                        .route_behind(distance, node, &before, &pair[1])
                        .unwrap_or((distance, after[node].1.clone()));
                }
                cell
            };
            rows.push(GridRow { label: format!("round {round}"), cells: routers().map(ask).collect() });
            own = after;
        }
        let columns = [String::new()].into_iter().chain(routers().map(|node| names[node].clone())).collect();
        Grid { columns, rows }
    }

    /// The route that a student must have meant by an unexpected `distance`: the key's, or that of an offer.
    fn route_behind(
        &self,
        distance: Distance,
        node: Node,
        before: &Routes,
        key: &Routes,
    ) -> Option<(Distance, Vec<Node>)> {
        let givers =
            self.heard(node, before).filter(|&(_, cost, says)| says.saturating_add(cost) == distance);
        let hops: Vec<Node> = givers.map(|(from, ..)| from).filter(|_| distance != UNREACHABLE).collect();
        let offered = (!hops.is_empty() || distance == UNREACHABLE).then_some((distance, hops));
        Some(key[node].clone()).filter(|route| route.0 == distance).or(offered)
    }
}

/// The least of 16, 32, 64, … that no offer in these rounds reaches, so that it plays no part in the question.
pub fn infinity_beyond(graph: &Graph, rounds: &[Routes]) -> InfiniteDistance {
    let distances = rounds.iter().flatten().map(|route| route.0).filter(|&distance| distance != UNREACHABLE);
    let dearest = graph.costed_links().map(|(.., cost)| cost).max().unwrap_or(0);
    InfiniteDistance((distances.max().unwrap_or(0) + dearest + 1).next_power_of_two().max(16))
}

/// For the start and for each change, the distances after each round, as `waylay rounds` lists them.
pub fn phases(scenario: &Scenario) -> Option<Vec<Vec<Vec<Option<Distance>>>>> {
    let rounds = Rounds::of(scenario)?;
    let (mut graph, mut routes) = (rounds.graph.clone(), rounds.start());
    let changes = [None].into_iter().chain(scenario.setup.timeline.changes.iter().map(Some));
    let phase = |change: Option<&Change<Node>>| {
        change.inspect(|change| graph = change.applied_to(&graph));
        let all: Vec<Routes> = Rounds { graph: &graph, ..rounds }.from(routes.clone()).collect();
        all.last().inspect(|&last| routes.clone_from(last));
        let finite = |routes: &Routes| {
            routes.iter().map(|route| Some(route.0).filter(|&d| d != UNREACHABLE)).collect()
        };
        all[1..].iter().map(finite).collect()
    };
    Some(changes.map(phase).collect())
}
