//! Decides in which level of the breadth-first searches each lie is heard.

use super::batch_search::BatchSearch;
use super::lanes::{LANES, Lanes};
use crate::graph::{AdjacencyLists, Distance};

/// The announcers of one batch: single colluders under `independent`, and groups otherwise. Each makes one announcement
/// about each target, in the level that the rule sets.
pub struct Announcers<'a> {
    neighbours: &'a AdjacencyLists,
    /// For each announcer, the targets about which its announcement is due or has been made.
    scheduled: Vec<Lanes>,
    /// For each announcer, the targets about which it must wait for a later level, or a monitor would raise an alarm.
    held_back: Vec<Lanes>,
    /// For each level, the waits that end there. A wait is written as `announcer · LANES + lane`.
    releases: AdjacencyLists,
    /// The announcers with an announcement that is due and has not been made.
    pending: Vec<usize>,
    is_pending: Vec<bool>,
    is_misled: Vec<bool>,
}

impl<'a> Announcers<'a> {
    pub fn new(neighbours: &'a AdjacencyLists, merged_count: usize) -> Self {
        let (scheduled, is_pending) = (vec![Lanes::NONE; neighbours.len()], vec![false; neighbours.len()]);
        Self {
            neighbours,
            held_back: scheduled.clone(),
            releases: AdjacencyLists::default(),
            scheduled,
            pending: Vec::new(),
            is_pending,
            is_misled: vec![false; merged_count],
        }
    }

    /// Begins a batch. Each of `waits` is a level, and the `announcer · LANES + lane` that may not be heard before it.
    pub fn start(&mut self, waits: &[(usize, usize)]) {
        self.scheduled.fill(Lanes::NONE);
        self.held_back.fill(Lanes::NONE);
        waits.iter().for_each(|&(_, entry)| self.held_back[entry / LANES] |= Lanes::only(entry % LANES));
        let levels = waits.iter().map(|&(level, _)| level + 1).max().unwrap_or(0);
        self.releases = AdjacencyLists::grouping(levels, waits.iter().copied());
    }

    /// Ends the waits for `level`.
    pub fn release(&mut self, level: Distance) {
        if level as usize >= self.releases.len() {
            return;
        }
        for entry in self.releases.of(level as usize) {
            let (announcer, lane) = (entry / LANES, Lanes::only(entry % LANES));
            self.held_back[announcer] = self.held_back[announcer].without(lane);
            if !std::mem::replace(&mut self.is_pending[announcer], true) {
                self.pending.push(announcer);
            }
        }
    }

    pub fn has_pending(&self) -> bool {
        !self.pending.is_empty()
    }

    pub fn schedule_all(&mut self) {
        (0..self.neighbours.len()).for_each(|announcer| self.schedule(announcer, Lanes::ALL));
    }

    #[inline]
    pub fn schedule(&mut self, announcer: usize, lanes: Lanes) {
        if lanes.without(self.scheduled[announcer]).any() {
            self.scheduled[announcer] |= lanes;
            if !std::mem::replace(&mut self.is_pending[announcer], true) {
                self.pending.push(announcer);
            }
        }
    }

    /// Schedules the groups beside `frontier`, for the targets that have reached their neighbours.
    pub fn schedule_beside(
        &mut self,
        beliefs: &BatchSearch<2>,
        groups_beside: &AdjacencyLists,
        frontier: &[u32],
    ) {
        // Scheduling a target twice does no harm. So if the groups have fewer neighbours than the frontier has nodes,
        // we scan those neighbours instead.
        if self.neighbours.total() < frontier.len() {
            for group in 0..self.neighbours.len() {
                self.schedule(
                    group,
                    self.neighbours
                        .of(group)
                        .fold(Lanes::NONE, |all, neighbour| all | beliefs.reached(neighbour)),
                );
            }
            return;
        }
        for &merged in frontier {
            for group in groups_beside.of(merged as usize) {
                self.schedule(group, beliefs.reached(merged as usize));
            }
        }
    }

    /// Makes the pending announcements, and returns the neighbours that no search had reached before them.
    pub fn announce(&mut self, beliefs: &mut BatchSearch<2>, live: Lanes) -> Vec<u32> {
        let mut misled = Vec::new();
        for announcer in self.pending.drain(..) {
            self.is_pending[announcer] = false;
            let lanes = (self.scheduled[announcer] & live).without(self.held_back[announcer]);
            for neighbour in self.neighbours.of(announcer) {
                if beliefs.lie_to(neighbour, lanes)
                    && !std::mem::replace(&mut self.is_misled[neighbour], true)
                {
                    misled.push(neighbour as u32);
                }
            }
        }
        misled.iter().for_each(|&neighbour| self.is_misled[neighbour as usize] = false);
        misled
    }
}
