//! A whole timeline, recorded as differences so that the page can show any step at once.

use serde::Serialize;
use tsify::Tsify;

use super::timeline::Timeline;
use crate::graph::{Node, UNREACHABLE, arcs_on_cycles};
use crate::routing::{Offer, Protocol, Update};
use crate::work::Progress;

/// The most numbers that are recorded after the first change: 32 MB.
const MAX_RECORDED: usize = 8_000_000;

/// The steps are, for each phase, its round 0 and the rounds that changed something.
#[derive(Default)]
pub struct History {
    /// For each node that changed, step after step: the node, its belief, how many next hops it has, and those.
    pub updates: Vec<u32>,
    /// Where in `updates` each step ends.
    pub ends: Vec<u32>,
    /// A node and its next hop in turn, for each arc of a loop. Only after a change are there any.
    pub loops: Vec<u32>,
    pub loop_ends: Vec<u32>,
    pub examples: Vec<Option<Example>>,
    pub phases: Vec<Phase>,
}

/// One node that changed in a round, and the offer that it took, if there was any.
#[derive(Debug, Serialize, Tsify)]
pub struct Example {
    pub node: Node,
    pub offer: Option<Offer>,
}

/// The start, or what follows one change.
#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Phase {
    pub rounds: usize,
    /// Otherwise it has stopped at a limit, and is the last.
    pub is_settled: bool,
    /// The nodes that in the end have a route, but one that does not deliver.
    pub lost: Vec<Node>,
}

impl History {
    pub async fn record(timeline: &mut Timeline<'_>, progress: &Progress) -> Self {
        let mut history = Self::default();
        let Protocol { announcements, liars, belief, .. } = &timeline.protocol;
        let mut liar_hops = announcements.next_hop.clone();
        history.note(announcements.target, 0, &[]);
        for &liar in liars.nodes() {
            history.note(liar, belief[liar], liar_hops[liar].map(|next| next as u32).as_slice());
        }
        history.end_step(None);
        let mut room = usize::MAX;
        loop {
            while let Some(updates) = timeline.next_updates() {
                if history.updates.len() + history.loops.len() > room {
                    timeline.is_cut_short = true;
                    break;
                }
                let example = example(&timeline.protocol, &updates);
                timeline.apply(&updates);
                updates.iter().for_each(|update| history.note(update.node, update.belief, &update.next_hops));
                if timeline.phase > 0 {
                    history.note_forwarding(&timeline.protocol, &updates, &mut liar_hops);
                }
                history.end_step(example);
                let used = history.updates.len() as f64 / room as f64;
                progress.report((1000.0 * used.max(timeline.share_of_limit())) as usize, 1000).await;
            }
            let state = timeline.protocol.forwarding();
            let is_lost =
                |&node: &Node| state.belief[node] != UNREACHABLE && state.delivery[node] == UNREACHABLE;
            let lost = timeline.protocol.graph.nodes().filter(is_lost).collect();
            history.phases.push(Phase { rounds: timeline.round, is_settled: !timeline.is_cut_short, lost });
            if !timeline.next_change() {
                return history;
            }
            room = room.min(history.updates.len() + MAX_RECORDED);
            history.note_forwarding(&timeline.protocol, &[], &mut liar_hops);
            history.end_step(None);
            progress.pause().await;
        }
    }

    fn note(&mut self, node: Node, belief: u32, next_hops: &[u32]) {
        self.updates.extend([node as u32, belief, next_hops.len() as u32]);
        self.updates.extend(next_hops);
    }

    /// Notes where liars now forward, and the loops. A tie that a liar's messages can get past is not one.
    fn note_forwarding(&mut self, protocol: &Protocol, updates: &[Update], liar_hops: &mut [Option<Node>]) {
        // Beliefs fall along next hops, except into a node whose belief has just risen, and out of a liar.
        let risen = updates.iter().filter(|update| update.belief > update.old_belief);
        let mut suspects: Vec<Node> = risen.map(|update| update.node).collect();
        let state = (!protocol.liars.nodes().is_empty()).then(|| protocol.forwarding());
        if let Some(state) = &state {
            for &liar in protocol.liars.nodes() {
                let next_hop = state.next_hops.of(liar).next();
                if std::mem::replace(&mut liar_hops[liar], next_hop) != next_hop {
                    self.note(liar, protocol.belief[liar], &state.next_hops[liar]);
                }
                suspects.push(liar);
            }
        }
        let next_hops = |node: Node| match &state {
            Some(state) if !protocol.liars.has(node) || state.delivery[node] == UNREACHABLE => {
                &state.next_hops[node]
            }
            _ => &protocol.next_hops[node][..],
        };
        let arcs = arcs_on_cycles(protocol.belief.len(), &suspects, next_hops);
        self.loops.extend(arcs.into_iter().flat_map(|(node, next)| [node as u32, next as u32]));
    }

    fn end_step(&mut self, example: Option<Example>) {
        self.ends.push(self.updates.len() as u32);
        self.loop_ends.push(self.loops.len() as u32);
        self.examples.push(example);
    }
}

/// A belief that is corrected shows more than a first one does, and either more than a new next hop.
fn example(before: &Protocol, updates: &[Update]) -> Option<Example> {
    let &Update { node, belief, .. } = updates
        .iter()
        .min_by_key(|update| (update.belief == update.old_belief, update.old_belief == UNREACHABLE))?;
    let is_new = |offer: &Offer| !before.next_hops[node].contains(&(offer.from as u32));
    let taken = before.offers(node).filter(|offer| offer.total == belief && belief != UNREACHABLE);
    Some(Example { node, offer: taken.min_by_key(|offer| !is_new(offer)) })
}
