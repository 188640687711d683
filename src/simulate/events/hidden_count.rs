//! Finds a count to infinity that rounds hide, because they keep every tied next hop.
//!
//! Take a triangle a, b, c with a tail from a to the target, and let the tail fail under poison reverse. In rounds, a
//! soon has both b and c as next hops and poisons both, which ends the stale route. With one next hop it poisons only
//! one, and the route goes round the triangle until it reaches infinity.

use crate::graph::{Distance, UNREACHABLE};
use crate::simulate::History;

/// A router counts to infinity if its distance reaches a new height this often in one phase.
const RISES: usize = 3;

/// The index of the first change after which routers count to infinity in `by_message`, but not in `in_rounds`, where
/// some router has tied next hops.
///
/// `by_message` must be the record of the same changes as events: settle, and then for each change the link and settle.
pub fn hidden_count(in_rounds: &History, by_message: &History, routers: usize) -> Option<usize> {
    let (rounds, messages) = (phases_of(in_rounds, routers), phases_of(by_message, routers));
    let after_changes = rounds.iter().skip(1).zip(messages.iter().skip(3).step_by(2));
    after_changes
        .into_iter()
        .position(|(rounds, messages)| rounds.has_tie && !rounds.counts && messages.counts)
}

struct PhaseSummary {
    has_tie: bool,
    counts: bool,
}

fn phases_of(history: &History, routers: usize) -> Vec<PhaseSummary> {
    let (mut steps, mut next_hops) = (0.., vec![0; routers]);
    let mut belief: Vec<Distance> = vec![UNREACHABLE; routers];
    let mut summaries = Vec::new();
    for phase in &history.phases {
        let mut highest: Vec<Distance> =
            belief.iter().map(|&belief| if belief == UNREACHABLE { 0 } else { belief }).collect();
        let (mut rises, mut has_tie) = (vec![0; routers], next_hops.iter().any(|&hops| hops > 1));
        for (router, new, hops) in steps.by_ref().take(phase.steps).flat_map(|step| history.updates_in(step))
        {
            (belief[router], next_hops[router]) = (new, hops.len());
            has_tie |= hops.len() > 1;
            if new != UNREACHABLE && new > highest[router] {
                highest[router] = new;
                rises[router] += 1;
            }
        }
        summaries.push(PhaseSummary { has_tie, counts: rises.iter().any(|&rises| rises >= RISES) });
    }
    summaries
}
