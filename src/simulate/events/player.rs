//! Turns a scenario's events into steps.

use std::collections::VecDeque;

use crate::formats::grouped;
use crate::graph::{Distance, Graph, MAX_TOTAL_COST, Node, Random, UNREACHABLE, distances};
use crate::routing::{
    Change, Entry, Event, InfiniteDistance, MessageSimulator, ScriptedEvent, Senders, Step, Watch,
    total_costs,
};
use crate::scenario::Script;
use crate::simulate::Moment;
use crate::simulate::playback::infinity_above;
use crate::solve::Solution;
use crate::work::Progress;

/// Every table has every destination, so memory is quadratic in the routers.
pub const MAX_ROUTERS: usize = 500;

/// The limit on steps, of all events together. Only a count to a very high infinity comes near it.
const MAX_STEPS: usize = 100_000;

/// Why a scenario's events cannot be played.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum PlayError {
    /// The network has this many routers.
    #[error("at most {MAX_ROUTERS} routers can run message by message, and this network has {}", grouped(*.0 as u64))]
    TooManyRouters(usize),
    /// An event takes the sum of the links' costs over its limit.
    #[error(
        "after event {number} the links' costs add up to {}, and the limit is {}",
        grouped(*.total),
        grouped(MAX_TOTAL_COST)
    )]
    TooCostly {
        /// The event's number, counted from 1.
        number: usize,
        /// The sum.
        total: u64,
    },
    /// The tables after all events would have too many entries.
    #[error("the tables after all events would have {} entries, and the limit is {}", grouped(*.entries), grouped(*.limit))]
    TooManyEntries {
        /// The number of events times the square of the number of routers.
        entries: u64,
        /// The most that are kept.
        limit: u64,
    },
    /// The scenario has changes, which belong to rounds.
    #[error("the scenario has changes, which play in rounds and not message by message")]
    HasChanges,
}

/// What is left of the current event, once the triggered updates are over.
enum Remainder {
    Nothing,
    /// Of a shuffled round: the routers that have yet to send, the next one last. Then old routes expire.
    Turns(Vec<Node>),
    /// Of settling: more rounds, unless the last one has left the entries as they are here.
    Rounds {
        before: Vec<Entry>,
    },
}

/// Plays events one step at a time. The start is phase 0, and each event is a phase. An event takes one step, or
/// several if it is made of rounds or turns, and each triggered update takes one more.
pub struct Player<'a> {
    pub simulator: MessageSimulator<'a>,
    events: &'a [ScriptedEvent<Node>],
    seed: u32,
    /// The number of the event that is being played, counted from 1.
    pub phase: usize,
    /// How many steps of this phase have been played.
    pub steps: usize,
    steps_left: usize,
    remainder: Remainder,
    /// The routers that are to send a triggered update.
    triggered: VecDeque<Node>,
    random: Random,
}

impl<'a> Player<'a> {
    /// The `seed` decides the order in shuffled rounds, and which vectors are lost by chance.
    pub async fn new(
        solution: &'a Solution<'_>,
        script: &'a Script<Node>,
        seed: u32,
        progress: &Progress,
    ) -> Result<Self, PlayError> {
        let (graph, events, rules) = (solution.graph, script.events(), script.rules.unwrap_or_default());
        if graph.node_count() > MAX_ROUTERS {
            return Err(PlayError::TooManyRouters(graph.node_count()));
        }
        let (numbers, changes): (Vec<usize>, Vec<_>) =
            (1..).zip(events).filter_map(|(number, event)| Some((number, event.change()?))).unzip();
        if let Some((total, number)) =
            total_costs(graph, &changes).zip(numbers).find(|&(total, _)| total > MAX_TOTAL_COST)
        {
            return Err(PlayError::TooCostly { number, total });
        }
        let (announcements, mut lies) = (solution.announcer(), Vec::new());
        for target in graph.nodes() {
            let is_truthful = solution.colluders.nodes().is_empty() || solution.tells_truth_about(target);
            lies.push((!is_truthful).then(|| announcements(target)));
            progress.pause().await;
        }
        let infinity = match rules.infinity {
            Some(InfiniteDistance(infinity)) => infinity,
            None => infinity_above(greatest_distance(graph, events, progress).await),
        };
        Ok(Self {
            simulator: MessageSimulator::new(graph, &solution.colluders, lies, rules, infinity),
            events,
            seed,
            phase: 0,
            steps: 0,
            steps_left: MAX_STEPS,
            remainder: Remainder::Nothing,
            triggered: VecDeque::new(),
            random: Random::new(0),
        })
    }

    pub fn event_count(&self) -> usize {
        self.events.len()
    }

    /// Whether the last step completed its phase.
    pub fn is_phase_over(&self) -> bool {
        self.steps > 0 && self.triggered.is_empty() && matches!(self.remainder, Remainder::Nothing)
    }

    /// Whether every event has been played. Otherwise the player has not come so far, or has stopped at its limit.
    pub fn is_finished(&self) -> bool {
        self.is_phase_over() && self.phase == self.events.len()
    }

    /// Reports the share of the events that is behind, or of the limit on steps if that is more.
    pub async fn report(&self, progress: &Progress) {
        let of_events = 1000 * self.phase / (self.events.len() + 1);
        progress.report(of_events.max(1000 - 1000 * self.steps_left / MAX_STEPS), 1000).await;
    }

    /// Plays the next step and returns its record. `None` after the last event, or at the limit on steps.
    pub fn next_step(&mut self, watch: Watch) -> Option<Step> {
        if self.is_finished() {
            return None;
        }
        self.steps_left = self.steps_left.checked_sub(1)?;
        let step = if self.steps == 0 {
            self.simulator.start()
        } else if let Some(router) = self.triggered.pop_front() {
            self.send(Event::Triggered(router), Senders::One(router), watch)
        } else if self.is_phase_over() {
            self.begin_event(watch)
        } else {
            self.go_on(watch)
        };
        self.steps += 1;
        self.queue_triggered_updates(&step);
        if self.triggered.is_empty() && self.is_remainder_empty() {
            self.remainder = Remainder::Nothing;
        }
        Some(step)
    }

    /// Plays up to `moment`, and returns the step that leads to it. A moment's `round` counts the steps of its phase
    /// from 0, and without one it is the phase's last.
    pub async fn advance_to(
        &mut self,
        moment: Moment,
        watch: Watch<'_>,
        progress: &Progress,
    ) -> Option<Step> {
        let mut last = None;
        loop {
            let is_far_enough = self.is_phase_over() || moment.round.is_some_and(|round| self.steps > round);
            if self.phase >= moment.phase && is_far_enough {
                return last;
            }
            let next_phase = self.phase + usize::from(self.is_phase_over());
            match self.next_step(if next_phase == moment.phase { watch } else { Watch::Nothing }) {
                Some(step) => last = Some(step),
                None => return last,
            }
            self.report(progress).await;
        }
    }

    fn begin_event(&mut self, watch: Watch) -> Step {
        (self.phase, self.steps) = (self.phase + 1, 0);
        // Each event draws from a stream of its own, so adding an event does not change those before it.
        self.random = Random::stream(self.seed.into(), self.phase as u64);
        let routers = self.simulator.graph.nodes();
        match self.events[self.phase - 1] {
            ScriptedEvent::Send { send, .. } => self.send(Event::Send(send), Senders::One(send), watch),
            ScriptedEvent::Round { shuffled: false, .. } => self.round(watch),
            ScriptedEvent::Round { shuffled: true, .. } => {
                self.simulator.age();
                let running = routers.filter(|&router| self.simulator.is_up(router));
                self.remainder = Remainder::Turns(self.random.sample(running, usize::MAX));
                self.go_on(watch)
            }
            ScriptedEvent::Settle { .. } => self.settling_round(watch),
            ScriptedEvent::Link { link, cost, silent } => {
                self.simulator.change_link(&Change { link, cost }, silent)
            }
            ScriptedEvent::Crash { crash } => self.simulator.crash(crash),
            ScriptedEvent::Restart { restart } => self.simulator.restart(restart),
        }
    }

    /// The next step of an event that has several.
    fn go_on(&mut self, watch: Watch) -> Step {
        let Remainder::Turns(waiting) = &mut self.remainder else { return self.settling_round(watch) };
        if let Some(router) = waiting.pop() {
            return self.send(Event::Send(router), Senders::One(router), watch);
        }
        self.remainder = Remainder::Nothing;
        self.simulator.expire()
    }

    fn is_remainder_empty(&self) -> bool {
        let (entries, timeout) = (self.simulator.entries(), self.simulator.rules.timeout.0);
        match &self.remainder {
            Remainder::Nothing => true,
            Remainder::Turns(waiting) => {
                waiting.is_empty() && entries.iter().all(|entry| entry.age() < Some(timeout))
            }
            Remainder::Rounds { before } => entries
                .iter()
                .zip(before)
                .all(|(now, before)| now.route() == before.route() && now.age() <= Some(0)),
        }
    }

    fn settling_round(&mut self, watch: Watch) -> Step {
        self.remainder = Remainder::Rounds { before: self.simulator.entries().to_vec() };
        self.round(watch)
    }

    fn round(&mut self, watch: Watch) -> Step {
        self.simulator.age();
        self.send(Event::Round, Senders::All, watch)
    }

    /// Sends vectors, and loses those that the event names and those that chance picks.
    fn send(&mut self, event: Event, senders: Senders, watch: Watch) -> Step {
        let (scripted, chance) = (&self.events[self.phase - 1], self.simulator.rules.loss.0);
        let is_lost = |from: Node, to: Node| {
            let is_named = match scripted {
                ScriptedEvent::Settle { .. } => return false,
                _ if matches!(event, Event::Triggered(_)) => false,
                ScriptedEvent::Send { lost, .. } => lost.contains(&to),
                ScriptedEvent::Round { lost, .. } => lost.contains(&[from, to]),
                _ => false,
            };
            // The draw comes first, so that naming one vector does not change the others' luck.
            self.random.unit() < chance || is_named
        };
        self.simulator.send(event, senders, is_lost, watch)
    }

    fn queue_triggered_updates(&mut self, step: &Step) {
        if !self.simulator.rules.triggered || step.event == Event::Start {
            return;
        }
        // A restart counts as a change even if the router knew nothing before.
        let restarted = if let Event::Restart(router) = step.event { Some(router) } else { None };
        let changed = step.updates.chunk_by(|a, b| a.node == b.node).map(|updates| updates[0].node);
        for router in changed.chain(restarted) {
            if self.simulator.is_up(router) && !self.triggered.contains(&router) {
                self.triggered.push_back(router);
            }
        }
    }
}

/// The greatest finite true distance, at the start and after each event.
async fn greatest_distance(graph: &Graph, events: &[ScriptedEvent<Node>], progress: &Progress) -> Distance {
    let (mut graph, mut is_up) = (graph.clone(), vec![true; graph.node_count()]);
    let mut greatest = 0;
    for event in [None].into_iter().chain(events.iter().map(Some)) {
        match event {
            None => {}
            Some(&ScriptedEvent::Crash { crash }) => is_up[crash] = false,
            Some(&ScriptedEvent::Restart { restart }) => is_up[restart] = true,
            Some(other) => match other.change() {
                Some(change) => graph = change.applied_to(&graph),
                None => continue,
            },
        }
        for router in graph.nodes().filter(|&router| is_up[router]) {
            let found = distances(graph.adjacency(), [router], |next| is_up[next]);
            greatest = found.into_iter().filter(|&distance| distance != UNREACHABLE).fold(greatest, Ord::max);
            progress.pause().await;
        }
    }
    greatest
}
