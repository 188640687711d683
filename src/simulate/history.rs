//! The record of a whole timeline, packed into flat arrays so that the page can show any step at once.

use serde::Serialize;
use tsify::Tsify;

use super::Playback;
use crate::graph::{AdjacencyLists, Distance, Node, UNREACHABLE, arcs_on_cycles};
use crate::routing::{Event, Offer, Simulator, Step, Watch};
use crate::work::Progress;

/// Every step of a [`Playback`]. The three tables of numbers have a list for each step.
#[derive(Default)]
pub struct History {
    /// For each message: its sender, its receiver, the distance that it announces, and its reception's discriminant.
    pub messages: AdjacencyLists,
    /// For each route that changed: its router, the new belief, the number of next hops, and those next hops.
    pub updates: AdjacencyLists,
    /// For each next hop that is part of a loop: the router, and that next hop. Loops are listed only after a change.
    pub loops: AdjacencyLists,
    /// For each step, the update that is most worth putting into words.
    pub examples: Vec<Option<Example>>,
    pub phases: Vec<Phase>,
    pub infinity: Distance,
    /// Whether this is a record of events, and not of rounds.
    pub is_by_message: bool,
}

/// How much a [`History`] may hold.
#[derive(Clone, Copy)]
pub struct HistoryLimits {
    pub messages_per_step: usize,
    /// The rounds that change a route, in all phases together.
    pub rounds: usize,
    /// The numbers in the three tables, from the first change on.
    pub numbers: usize,
}

/// One router whose route changed in a round, and the offer that it took, if there was any.
#[derive(Debug, Serialize, Tsify)]
pub struct Example {
    pub node: Node,
    pub offer: Option<Offer>,
}

/// The start, or what follows one change. Its steps are that event, its rounds, and the round that finds it settled.
/// Message by message, a phase is the start or one event.
#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Phase {
    pub steps: usize,
    /// How many rounds changed a route. Message by message, how many steps followed the first.
    pub rounds: usize,
    /// A phase that has not settled was stopped by a limit, and no phase follows it.
    pub is_settled: bool,
    /// The routers that in the end have a route which does not deliver.
    pub lost: Vec<Node>,
}

impl History {
    /// Plays `playback` to its end, or to one of the `limits`.
    pub async fn record(mut playback: Playback<'_>, limits: HistoryLimits, progress: &Progress) -> Self {
        let mut history = Self { infinity: playback.simulator.rules.infinity, ..Self::default() };
        let watch = match limits.messages_per_step {
            0 => Watch::Nothing,
            most => Watch::AtMost(most),
        };
        let mut liars_hops = playback.simulator.announcements.next_hop.clone();
        let (mut rounds, mut numbers_at_start, mut gauge) = (0, 0, Gauge::default());
        loop {
            let numbers = history.numbers() - numbers_at_start;
            let Some(step) =
                playback.next_step_within(rounds < limits.rounds && numbers <= limits.numbers, watch)
            else {
                break;
            };
            rounds += usize::from(step.event == Event::Round);
            if playback.phase == 0 {
                history.push(&step, Forwarding::default());
                numbers_at_start = history.numbers();
            } else {
                history.push(&step, Forwarding::after(&step, &playback.simulator, &mut liars_hops));
            }
            if step.event == Event::Settled {
                history.end_phase(&playback);
            }
            let spent = [rounds as f64 / limits.rounds as f64, numbers as f64 / limits.numbers as f64];
            let done = spent.into_iter().fold(gauge.after(&step, &playback), f64::max);
            progress.report((1000.0 * done) as usize, 1000).await;
        }
        if playback.is_cut_short {
            history.end_phase(&playback);
        }
        history
    }

    /// Whether the whole timeline was played, with no limit reached.
    pub fn is_settled(&self) -> bool {
        self.phases.iter().all(|phase| phase.is_settled)
    }

    /// The routes that changed in a step, each as its router, its belief and its next hops.
    pub fn updates_in(&self, step: usize) -> impl Iterator<Item = (Node, Distance, &[u32])> {
        let mut rest = &self.updates[step];
        std::iter::from_fn(move || {
            let &[node, belief, hops] = rest.split_off(..3)? else { return None };
            Some((node as Node, belief, rest.split_off(..hops as usize)?))
        })
    }

    pub(super) fn numbers(&self) -> usize {
        self.messages.total() + self.updates.total() + self.loops.total()
    }

    pub(super) fn push(&mut self, step: &Step, Forwarding { liars, loops }: Forwarding) {
        self.messages.push(step.messages.iter().flat_map(|message| {
            [message.offer.from, message.to, message.offer.says as usize, message.reception as usize]
        }));
        let honest =
            step.updates.iter().map(|update| (update.node, update.after.belief, &update.after.next_hops));
        let routes = honest.chain(liars.iter().map(|(liar, says, next_hops)| (*liar, *says, next_hops)));
        self.updates.push(routes.flat_map(|(node, belief, next_hops)| {
            [node, belief as usize, next_hops.len()]
                .into_iter()
                .chain(next_hops.iter().map(|&next| next as Node))
        }));
        self.loops.push(loops.into_iter().flat_map(|(node, next)| [node, next]));
        self.examples.push(example(step));
    }

    fn end_phase(&mut self, playback: &Playback) {
        let (belief, state) = (&playback.simulator.belief, playback.simulator.forwarding());
        let is_lost = |&node: &Node| belief[node] != UNREACHABLE && state.delivery[node] == UNREACHABLE;
        let lost = playback.simulator.graph.nodes().filter(is_lost).collect();
        let (rounds, is_settled) = (playback.round, !playback.is_cut_short);
        self.phases.push(Phase { steps: 1 + rounds + usize::from(is_settled), rounds, is_settled, lost });
    }
}

/// A corrected belief teaches more than a first belief, and either teaches more than a new next hop alone.
fn example(step: &Step) -> Option<Example> {
    let updates = step.updates.iter().filter(|_| step.event == Event::Round);
    let update = updates.min_by_key(|update| {
        (update.after.belief == update.before.belief, update.before.belief == UNREACHABLE)
    })?;
    Some(Example { node: update.node, offer: update.cause })
}

/// What a step after a change does to forwarding, beyond the honest routers' own tables.
#[derive(Default)]
pub(super) struct Forwarding {
    /// Each liar that now forwards elsewhere, with its announcement and its next hop.
    pub liars: Vec<(Node, Distance, Vec<u32>)>,
    /// The next hops that form loops. A tie that leads back to a liar is no loop if the liar's messages can get past it.
    pub loops: Vec<(Node, Node)>,
}

impl Forwarding {
    /// `liars_hops` comes with where each liar forwarded before the step, and is brought up to date.
    fn after(step: &Step, simulator: &Simulator, liars_hops: &mut [Option<Node>]) -> Self {
        let Simulator { liars, belief, .. } = simulator;
        let state = (!liars.nodes().is_empty()).then(|| simulator.forwarding());
        let mut turned = Vec::new();
        if let Some(state) = &state {
            for &liar in liars.nodes() {
                let next_hop = state.next_hops.of(liar).next();
                if std::mem::replace(&mut liars_hops[liar], next_hop) != next_hop {
                    turned.push((liar, belief[liar], state.next_hops[liar].to_vec()));
                }
            }
        }
        let next_hops = |node: Node| match &state {
            Some(state) if !liars.has(node) || state.delivery[node] == UNREACHABLE => &state.next_hops[node],
            _ => simulator.next_hops(node),
        };
        // Beliefs fall along next hops, so every loop passes a liar, or a router whose belief has just risen.
        let risen = step.updates.iter().filter(|update| update.after.belief > update.before.belief);
        let suspects: Vec<Node> =
            risen.map(|update| update.node).chain(liars.nodes().iter().copied()).collect();
        Self { liars: turned, loops: arcs_on_cycles(belief.len(), &suspects, next_hops) }
    }
}

/// Guesses how far a playback has come, since nobody knows beforehand how many rounds it will take.
#[derive(Default)]
struct Gauge {
    routes_found: usize,
    done: f64,
}

impl Gauge {
    /// From 0 to 1, and never less than before. The start is over when every router has a route. A phase after a
    /// change is over, at the latest, when the beliefs that rise have all reached infinity.
    fn after(&mut self, step: &Step, playback: &Playback) -> f64 {
        let Simulator { graph, rules, .. } = &playback.simulator;
        let of_phase = if playback.phase == 0 {
            self.routes_found +=
                step.updates.iter().filter(|update| update.before.belief == UNREACHABLE).count();
            self.routes_found as f64 / graph.node_count() as f64
        } else {
            let risen = step.updates.iter().filter(|update| update.after.belief > update.before.belief);
            f64::from(risen.map(|update| update.before.belief).min().unwrap_or(0)) / f64::from(rules.infinity)
        };
        let phases = playback.phase_count() as f64;
        let of_limit = playback.share_of_limit();
        // The limit on rounds applies after the start, so its share fills the rest of the bar.
        let by_limit = if of_limit > 0.0 { (1.0 + of_limit * (phases - 1.0)) / phases } else { 0.0 };
        self.done = self.done.max((playback.phase as f64 + of_phase.min(1.0)) / phases).max(by_limit);
        self.done
    }
}
