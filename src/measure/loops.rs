//! Whether any message can go round a loop.

use crate::graph::Node;
use crate::solve::Solution;
use crate::strategy::Guarantee;
use crate::work::Progress;

/// A target on the way to which some message can revisit a node, if there is one.
pub async fn looping_target(solution: &Solution<'_>, progress: &Progress) -> Option<Node> {
    let Solution { graph, colluders, attack, .. } = solution;
    let base_can_loop =
        attack.base_strategy().definition().guarantee != Guarantee::LoopFree && !colluders.nodes().is_empty();
    let announcements = solution.announcer();
    for target in attack.lied_about().into_iter().chain(graph.nodes().filter(|_| base_can_loop)) {
        if solution.settled(&announcements(target)).may_loop().contains(&true) {
            return Some(target);
        }
        progress.pause().await;
    }
    None
}
