//! One target's rounds from the start, and after each of the scenario's changes.

use std::borrow::Cow;

use serde::Deserialize;
use tsify::Tsify;

use super::Attack;
use crate::graph::{Distance, Graph, Node, UNREACHABLE};
use crate::routing::{Announcements, Change, Colluders, InfiniteDistance, Protocol, Rounds, Update};
use crate::work::Progress;

/// Of all changes together. The start needs no limit: there beliefs only fall.
const MAX_ROUNDS: usize = 100_000;

/// RIP's, and the least that is chosen by default.
const LEAST_INFINITY: Distance = 16;

/// A point on the timeline. By default, the network as drawn once it has settled.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, Tsify)]
pub struct Moment {
    /// How many of the changes have happened.
    pub phase: usize,
    /// How many rounds have passed since the last of them; nothing for as many as it takes to settle.
    #[serde(default)]
    pub round: Option<usize>,
}

impl Moment {
    /// When the announcements were made that led to this moment's beliefs. At the very start there were none.
    pub fn previous(self) -> Option<Self> {
        match self.round {
            Some(0) => Some(Self { phase: self.phase.checked_sub(1)?, round: None }),
            round => Some(Self { round: round.map(|round| round - 1), ..self }),
        }
    }
}

/// The protocol, taken through the changes. It only moves forward.
pub struct Timeline<'a> {
    pub protocol: Protocol<'a>,
    changes: &'a [Change<Node>],
    pub phase: usize,
    /// The rounds of this phase that have changed something.
    pub round: usize,
    rounds_left: usize,
    /// Whether it has stopped at [`MAX_ROUNDS`], unsettled.
    pub is_cut_short: bool,
}

impl Attack<'_> {
    pub async fn timeline(&self, announcements: Announcements, progress: &Progress) -> Timeline<'_> {
        let liars = if self.tells_truth_about(announcements.target) {
            Cow::Owned(Colluders::new(self.graph, []))
        } else {
            Cow::Borrowed(&self.colluders)
        };
        let changes = &self.setup.changes;
        let infinity = match self.setup.infinity {
            Some(InfiniteDistance(infinity)) => infinity,
            None => default_infinity(self.graph, &liars, &announcements, changes, progress).await,
        };
        Timeline {
            protocol: Protocol::new(self.graph, liars, announcements, infinity, self.setup.poison_reverse),
            changes,
            phase: 0,
            round: 0,
            rounds_left: MAX_ROUNDS,
            is_cut_short: false,
        }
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
        let beliefs = Rounds::new(graph, liars, announcements).settle();
        beliefs.into_iter().filter(|&belief| belief != UNREACHABLE).max().unwrap_or(0)
    };
    let (mut graph, mut greatest) = (Cow::Borrowed(graph), greatest_belief(graph));
    for change in changes {
        progress.pause().await;
        graph = Cow::Owned(change.applied_to(&graph));
        greatest = greatest.max(greatest_belief(&graph));
    }
    (greatest + 1).checked_next_power_of_two().unwrap_or(UNREACHABLE).max(LEAST_INFINITY)
}

impl Timeline<'_> {
    /// What the phase's next round will change. `None` once it has settled, or at the limit.
    pub fn next_updates(&mut self) -> Option<Vec<Update>> {
        let updates = self.protocol.next_updates();
        self.is_cut_short = !updates.is_empty() && self.rounds_left == 0;
        (!updates.is_empty() && !self.is_cut_short).then_some(updates)
    }

    pub fn apply(&mut self, updates: &[Update]) {
        self.protocol.apply(updates);
        self.round += 1;
        self.rounds_left -= usize::from(self.phase > 0);
    }

    /// How much of [`MAX_ROUNDS`] is spent, from 0 to 1.
    pub fn share_of_limit(&self) -> f64 {
        1.0 - self.rounds_left as f64 / MAX_ROUNDS as f64
    }

    /// Plays a round, unless the phase is over.
    fn next_round(&mut self) -> bool {
        self.next_updates().map(|updates| self.apply(&updates)).is_some()
    }

    /// Makes the next change, if there is one and the phase has settled.
    pub fn next_change(&mut self) -> bool {
        let Some(change) = self.changes.get(self.phase).filter(|_| !self.is_cut_short) else { return false };
        self.protocol.change(change);
        (self.phase, self.round) = (self.phase + 1, 0);
        true
    }

    /// Goes as near to `moment` as the limit allows.
    pub async fn advance_to(&mut self, moment: Moment, progress: &Progress) {
        loop {
            let is_in_phase = self.phase >= moment.phase;
            let is_there = is_in_phase && moment.round.is_some_and(|round| self.round >= round);
            if is_there || !(self.next_round() || !is_in_phase && self.next_change()) {
                return;
            }
            progress.pause().await;
        }
    }
}
