//! One target's rounds, from the start and after each of the timeline's changes.

use std::borrow::Cow;

use serde::Deserialize;
use tsify::Tsify;

use crate::formats::grouped;
use crate::graph::{Distance, Graph, MAX_TOTAL_COST, Node, UNREACHABLE};
use crate::routing::{
    Announcements, Change, Colluders, Event, InfiniteDistance, RoundRules, Simulator, Step, Watch,
    settled_beliefs, total_costs,
};
use crate::scenario::Timeline;
use crate::solve::Solution;
use crate::work::Progress;

/// The limit on rounds, after all changes together. The start needs no limit, because there beliefs only fall.
const MAX_ROUNDS: usize = 100_000;

/// RIP's infinity, which is also the least that is chosen by default.
const LEAST_INFINITY: Distance = 16;

/// A point on the timeline. The default is the network as drawn, once it has settled.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, Tsify)]
pub struct Moment {
    /// How many of the changes, or of the events, have happened.
    pub phase: usize,
    /// How many rounds have passed since the last change, or how many steps since the last event's first. Without a
    /// number, the phase is over.
    #[serde(default)]
    pub round: Option<usize>,
}

/// A change after which distances might not fit in 32 bits.
#[derive(Debug, PartialEq, thiserror::Error)]
#[error(
    "after change {number} the links' costs add up to {}, and the limit is {}",
    grouped(*.total),
    grouped(MAX_TOTAL_COST)
)]
pub struct ChangeTooCostly {
    /// Counted from 1.
    number: usize,
    total: u64,
}

/// Takes the simulator through a timeline, one step at a time. Each phase is a start or a change, then the rounds
/// that change a route, and then one round that changes none.
pub struct Playback<'a> {
    pub simulator: Simulator<'a>,
    changes: &'a [Change<Node>],
    /// How many of the changes have happened.
    pub phase: usize,
    /// How many rounds of this phase have changed a route.
    pub round: usize,
    last_event: Option<Event>,
    rounds_left: usize,
    /// Whether a limit has stopped the playback before the network settled.
    pub is_cut_short: bool,
}

impl<'a> Playback<'a> {
    /// A playback for the target of `announcements`, which come from `solution`.
    pub async fn new(
        solution: &'a Solution<'_>,
        announcements: Announcements,
        timeline: &'a Timeline<Node>,
        progress: &Progress,
    ) -> Result<Self, ChangeTooCostly> {
        let (graph, Timeline { changes, infinity, poison_reverse }) = (solution.graph, timeline);
        let mut totals = total_costs(graph, changes).zip(1..);
        if let Some((total, number)) = totals.find(|&(total, _)| total > MAX_TOTAL_COST) {
            return Err(ChangeTooCostly { number, total });
        }
        let liars = if solution.tells_truth_about(announcements.target) {
            Cow::Owned(Colluders::new(graph, []))
        } else {
            Cow::Borrowed(&solution.colluders)
        };
        let infinity = match *infinity {
            Some(InfiniteDistance(infinity)) => infinity,
            None => default_infinity(graph, &liars, &announcements, changes, progress).await,
        };
        let rules = RoundRules { infinity, poison_reverse: *poison_reverse };
        Ok(Self {
            simulator: Simulator::new(graph, liars, announcements, rules),
            changes,
            phase: 0,
            round: 0,
            last_event: None,
            rounds_left: MAX_ROUNDS,
            is_cut_short: false,
        })
    }

    /// Plays the next step and returns its record. `None` at the end of the timeline, or at the limit on rounds.
    pub fn next_step(&mut self, watch: Watch) -> Option<Step> {
        self.next_step_within(true, watch)
    }

    /// Like [`Self::next_step`], for a caller with a limit of its own. Without room, one more round cuts it short.
    pub fn next_step_within(&mut self, has_room: bool, watch: Watch) -> Option<Step> {
        let step = match self.last_event {
            None => self.simulator.start(),
            Some(Event::Settled) => {
                let change = self.changes.get(self.phase)?;
                (self.phase, self.round) = (self.phase + 1, 0);
                self.simulator.change(change)
            }
            Some(_) => {
                let step = self.simulator.next_round(watch);
                if step.event == Event::Round {
                    self.is_cut_short = !has_room || self.rounds_left == 0;
                    if self.is_cut_short {
                        return None;
                    }
                    self.round += 1;
                    self.rounds_left -= usize::from(self.phase > 0);
                }
                self.simulator.apply(&step);
                step
            }
        };
        self.last_event = Some(step.event);
        Some(step)
    }

    /// Whether the steps so far lead up to `moment`. A phase that has settled stays as it is in all later rounds.
    pub fn has_reached(&self, moment: Moment) -> bool {
        let is_far_enough =
            |event: Event| event == Event::Settled || moment.round.is_some_and(|round| self.round >= round);
        self.phase >= moment.phase && self.last_event.is_some_and(is_far_enough)
    }

    /// Goes as near to `moment` as the limit allows.
    pub async fn advance_to(&mut self, moment: Moment, progress: &Progress) {
        while !self.has_reached(moment) && self.next_step(Watch::Nothing).is_some() {
            progress.pause().await;
        }
    }

    pub fn phase_count(&self) -> usize {
        self.changes.len() + 1
    }

    /// How much of the limit on rounds is spent, from 0 to 1.
    pub fn share_of_limit(&self) -> f64 {
        1.0 - self.rounds_left as f64 / MAX_ROUNDS as f64
    }
}

/// The least of 16, 32, 64, … above every belief that would settle, before and after each change.
async fn default_infinity(
    graph: &Graph,
    liars: &Colluders,
    announcements: &Announcements,
    changes: &[Change<Node>],
    progress: &Progress,
) -> Distance {
    let greatest_belief = |graph: &Graph| {
        let beliefs = settled_beliefs(graph, liars, announcements);
        beliefs.into_iter().filter(|&belief| belief != UNREACHABLE).max().unwrap_or(0)
    };
    let (mut graph, mut greatest) = (Cow::Borrowed(graph), greatest_belief(graph));
    for (done, change) in changes.iter().enumerate() {
        progress.report(done, changes.len()).await;
        graph = Cow::Owned(change.applied_to(&graph));
        greatest = greatest.max(greatest_belief(&graph));
    }
    infinity_above(greatest)
}

/// The least of 16, 32, 64, … above `distance`.
pub(super) fn infinity_above(distance: Distance) -> Distance {
    (distance + 1).checked_next_power_of_two().unwrap_or(UNREACHABLE).max(LEAST_INFINITY)
}
