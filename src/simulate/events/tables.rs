//! Routing tables: some rows at one moment, or all rows after each event.

use super::{PlayError, Player};
use crate::graph::{Distance, Node, UNREACHABLE};
use crate::routing::{Entry, InfiniteDistance, MessageRules, Reception, Watch};
use crate::scenario::Setup;
use crate::simulate::{Moment, TableRow};
use crate::solve::Solution;
use crate::work::Progress;

/// The most entries that [`PlayedTables`] holds, which take 80 MB.
const MAX_ENTRIES: u64 = 10_000_000;

/// The table of each of `routers` at `moment`, with a row for each of `targets`. A row's offers are those that arrived
/// in the last step, since a router remembers no others.
pub async fn tables_among_events(
    mut player: Player<'_>,
    (routers, targets): (&[Node], &[Node]),
    moment: Moment,
    progress: &Progress,
) -> Vec<Vec<TableRow>> {
    let mut watched = routers.to_vec();
    watched.sort_unstable();
    let step = player.advance_to(moment, Watch::Routers(&watched), progress).await;
    let (messages, updates) = step.map(|step| (step.messages, step.updates)).unwrap_or_default();
    let simulator = &player.simulator;
    let mut tables: Vec<Vec<TableRow>> = routers.iter().map(|_| Vec::new()).collect();
    for &target in targets {
        let (next_hops, distance) = (simulator.next_hops(target), simulator.true_distances(target));
        for (table, &router) in tables.iter_mut().zip(routers) {
            let (key, entry) = ((router, target), simulator.entry(router, target));
            let update = updates
                .binary_search_by_key(&key, |update| (update.node, update.target))
                .ok()
                .map(|at| &updates[at]);
            let sent = &messages[messages.partition_point(|message| (message.to, message.target) < key)..];
            let sent = sent.iter().take_while(|message| (message.to, message.target) == key);
            let arrived =
                sent.filter(|message| message.reception != Reception::Lost).map(|message| message.offer);
            table.push(TableRow {
                target,
                offers: arrived.clone().collect(),
                new_offers: arrived.map(|offer| offer.from).collect(),
                belief: entry.route().0,
                old_belief: update.map_or(entry.route().0, |update| update.before.belief),
                next_hops: Vec::from_iter(next_hops[router]),
                has_new_next_hops: update
                    .is_some_and(|update| update.before.next_hops != update.after.next_hops),
                age: entry.age(),
                is_withdrawn: entry == Entry::Withdrawn,
                distance: distance[router],
                is_cut_short: player.phase < moment.phase
                    || moment.round.is_none() && !player.is_phase_over(),
            });
        }
        progress.pause().await;
    }
    tables
}

/// Every router's whole table after each event, with that event's triggered updates.
#[derive(Debug)]
pub struct PlayedTables {
    routers: usize,
    /// For each event, for each router, for each target: the distance, and the next hop or `u32::MAX`.
    after_events: Vec<Vec<(Distance, u32)>>,
    /// The rules as they were played, with the infinity that was used.
    pub rules: MessageRules,
    /// False if the limit on steps came before the end of the last event.
    pub is_finished: bool,
}

/// Plays the events of `setup`, or settles the network if it has none.
pub async fn play_setup(
    solution: &Solution<'_>,
    setup: &Setup<Node>,
    progress: &Progress,
) -> Result<PlayedTables, PlayError> {
    if !setup.timeline.changes.is_empty() {
        return Err(PlayError::HasChanges);
    }
    let script = setup.script.or_settling();
    PlayedTables::record(Player::new(solution, &script, setup.view.seed, progress).await?, progress).await
}

impl PlayedTables {
    pub(super) async fn record(mut player: Player<'_>, progress: &Progress) -> Result<Self, PlayError> {
        let routers = player.simulator.graph.node_count();
        let entries = player.event_count() as u64 * (routers as u64).pow(2);
        if entries > MAX_ENTRIES {
            return Err(PlayError::TooManyEntries { entries, limit: MAX_ENTRIES });
        }
        let mut after_events = Vec::new();
        while player.next_step(Watch::Nothing).is_some() {
            if player.phase > 0 && player.is_phase_over() {
                let mut tables = vec![(UNREACHABLE, u32::MAX); routers * routers];
                for target in 0..routers {
                    for (router, next_hop) in player.simulator.next_hops(target).into_iter().enumerate() {
                        let (distance, _) = player.simulator.entry(router, target).route();
                        tables[router * routers + target] =
                            (distance, next_hop.map_or(u32::MAX, |next| next as u32));
                    }
                }
                after_events.push(tables);
            }
            player.report(progress).await;
        }
        let infinity = Some(InfiniteDistance(player.simulator.infinity));
        let rules = MessageRules { infinity, ..player.simulator.rules };
        Ok(Self { routers, after_events, rules, is_finished: player.is_finished() })
    }

    /// How many events were played to their end.
    pub fn event_count(&self) -> usize {
        self.after_events.len()
    }

    /// The distance and next hop from `router` to `target` after the event with this index. `None` for no route.
    pub fn route(&self, event: usize, router: Node, target: Node) -> Option<(Distance, Option<Node>)> {
        let (distance, next_hop) = self.after_events[event][router * self.routers + target];
        (distance != UNREACHABLE).then_some((distance, (next_hop != u32::MAX).then_some(next_hop as Node)))
    }
}
