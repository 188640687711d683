//! The record of paths spreading, in the form that the page reads for every protocol.

use super::PathPlayback;
use crate::graph::{AdjacencyLists, Node, UNREACHABLE};
use crate::interception::policy::Outcome;
use crate::routing::policy::{Path, PathStep};
use crate::routing::{Event, Watch};
use crate::simulate::{Example, History, HistoryLimits, Phase};
use crate::work::Progress;

/// A [`History`] in which a distance is the number of links in a path. It has one phase, so that the network as drawn
/// is at its end: the lies begin in the round after the truth has settled.
pub struct PathHistory {
    pub history: History,
    /// For each step, the new paths: each as its number of nodes, and then those nodes.
    pub paths: AdjacencyLists,
    /// The step in which the lies begin, if there are any.
    pub lies_from: Option<usize>,
}

impl PathHistory {
    pub async fn record(mut playback: PathPlayback<'_>, limits: HistoryLimits, progress: &Progress) -> Self {
        let history = History { infinity: UNREACHABLE, ..History::default() };
        let mut record = Self { history, paths: AdjacencyLists::default(), lies_from: None };
        let mut is_settled = false;
        while record.paths.total() <= limits.numbers
            && let Some(step) = playback.next_round(Watch::AtMost(limits.messages_per_step))
        {
            is_settled = step.event == Event::Settled;
            if step.event == Event::LiesBegin {
                record.lies_from = Some(record.paths.len());
            }
            record.push(&step, &playback);
            // Nobody knows beforehand how many rounds it will take.
            progress.report(record.paths.len(), record.paths.len() + 8).await;
        }
        let outcomes = playback.routes.outcomes.iter().enumerate();
        let lost =
            outcomes.filter(|(_, outcome)| **outcome == Some(Outcome::Lost)).map(|(node, _)| node).collect();
        let steps = record.paths.len();
        record.history.phases.push(Phase {
            steps,
            rounds: steps - 1 - usize::from(is_settled),
            is_settled,
            lost,
        });
        record
    }

    fn push(&mut self, step: &PathStep, playback: &PathPlayback) {
        let links = |path: Option<&Path>| path.map_or(UNREACHABLE as usize, |path| path.len() - 1);
        let History { messages, updates, loops, examples, .. } = &mut self.history;
        messages.push(step.messages.iter().flat_map(|message| {
            [message.offer.from, message.to, links(message.offer.path.as_ref()), message.reception as usize]
        }));
        let changed = step.updates.iter().map(|update| update.node);
        updates.push(changed.clone().flat_map(|node| {
            let next_hop = playback.next_hop(node);
            [node, links(playback.path(node)), usize::from(next_hop.is_some())].into_iter().chain(next_hop)
        }));
        self.paths.push(
            changed
                .filter_map(|node| playback.path(node))
                .flat_map(|path| [path.len()].into_iter().chain(path.iter().map(|&node| node as Node))),
        );
        loops.push([]);
        // A node that changes its mind teaches more than one that learns its first route.
        let example = step
            .updates
            .iter()
            .filter(|_| step.event == Event::Round)
            .min_by_key(|update| update.before.is_none());
        examples.push(example.map(|update| Example { node: update.node, offer: None }));
    }
}
