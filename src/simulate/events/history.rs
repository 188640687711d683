//! One target's routes through all events, for the canvas.

use super::Player;
use crate::graph::{Node, arcs_on_cycles};
use crate::routing::{Event, Watch};
use crate::simulate::history::Forwarding;
use crate::simulate::trip::Trip;
use crate::simulate::{History, HistoryLimits, Moment, Phase};
use crate::work::Progress;

/// Plays all events, and keeps what each step sent and changed about `target`. It stops early if the record grows
/// beyond `limits.numbers`.
pub async fn history_of_events(
    mut player: Player<'_>,
    target: Node,
    limits: HistoryLimits,
    progress: &Progress,
) -> History {
    let mut history =
        History { infinity: player.simulator.infinity, is_by_message: true, ..History::default() };
    let routers: Vec<Node> = player.simulator.graph.nodes().collect();
    let (mut next_hops, mut loops) = (vec![None; routers.len()], Vec::new());
    while history.numbers() <= limits.numbers
        && let Some(mut step) = player.next_step(Watch::Target(target, limits.messages_per_step))
    {
        let simulator = &player.simulator;
        step.updates.retain(|update| update.target == target);
        let mut liars = Vec::new();
        if !step.updates.is_empty()
            || matches!(step.event, Event::LinkChange | Event::Crash(_) | Event::Restart(_))
        {
            let before = std::mem::replace(&mut next_hops, simulator.next_hops(target));
            let belief = |router: Node| simulator.entry(router, target).route().0;
            for &liar in routers.iter().filter(|&&router| simulator.lie_of(router, target).is_some()) {
                if before[liar] != next_hops[liar] || step.updates.iter().any(|update| update.node == liar) {
                    liars.push((liar, belief(liar), Vec::from_iter(next_hops[liar].map(|next| next as u32))));
                }
            }
            step.updates.retain(|update| simulator.lie_of(update.node, target).is_none());
            let state = simulator.forwarding(target, &next_hops);
            loops = arcs_on_cycles(routers.len(), &routers, |router| &state.next_hops[router]);
        }
        history.push(&step, Forwarding { liars, loops: loops.clone() });
        let is_settled = player.is_phase_over();
        history.phases.truncate(player.phase);
        history.phases.push(Phase {
            steps: player.steps,
            rounds: player.steps - 1,
            is_settled,
            lost: Vec::new(),
        });
        player.report(progress).await;
    }
    history
}

/// A message that travels by the tables as they stand at `moment`.
pub async fn trip_among_events(
    mut player: Player<'_>,
    moment: Moment,
    [source, target]: [Node; 2],
    progress: &Progress,
) -> Trip {
    player.advance_to(moment, Watch::Nothing, progress).await;
    let simulator = &player.simulator;
    // Each router has one next hop, so no seed has a tie to break.
    Trip::by_tables(&simulator.graph, &simulator.forwarding(target, &simulator.next_hops(target)), source, 0)
}
