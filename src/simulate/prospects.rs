//! What would come of each number that one colluder could announce.

use serde::Serialize;
use tsify::Tsify;

use super::Inspection;
use crate::graph::{Distance, Node, UNREACHABLE};
use crate::scenario::Attack;
use crate::solve::Solution;
use crate::strategy::{Claim, Lie, Strategy, custom};
use crate::work::Progress;

/// How far below its true distance a colluder's announcements are listed one by one.
const LISTED_CLAIMS: Distance = 30;

/// What comes of one announcement, for the messages to one target.
#[derive(Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Prospect {
    pub says: Distance,
    pub intercepted: usize,
    pub lost: usize,
    pub is_loop_free: bool,
    pub is_beneficial: bool,
}

/// What would come of each announcement from 1 to one more than the truth, if the user chose it.
/// Choosing one puts every typed lie in force, those to single neighbours too, so the prediction keeps them all.
pub async fn prospects(
    solution: &Solution<'_>,
    colluder: Node,
    target: Node,
    progress: &Progress,
) -> Vec<Prospect> {
    let Solution { graph, colluders, attack, .. } = solution;
    let truth = graph.distances(target)[colluder];
    if truth == UNREACHABLE || colluders.has(target) {
        return Vec::new();
    }
    let base = solution.base_announcer()(target);
    let mut claims = claims_to_list(solution, colluder, target, truth);
    claims.retain(|&says| Claim::try_from(i64::from(says)).is_ok());
    let mut prospects = Vec::new();
    for &says in &claims {
        let chosen = Lie { colluder, target, says: Some(Claim(says)), to: None, via: None };
        let lies = [&attack.lies[..], &[chosen]].concat();
        let Inspection { state, is_beneficial, .. } =
            Inspection::new(solution, custom::apply(graph, colluders, &lies, base.clone()));
        prospects.push(Prospect {
            says,
            intercepted: graph.peer_count(target) - graph.nodes().filter(|&node| state.escapes(node)).count(),
            lost: state.lost(graph).count(),
            is_loop_free: state.find_loop(graph).is_none(),
            is_beneficial,
        });
        progress.report(prospects.len(), claims.len()).await;
    }
    prospects
}

/// With costs, the interesting announcements may lie anywhere below the truth. So a long list is spread evenly, and
/// also holds the numbers around those that `independent` and `rho-star` would announce.
fn claims_to_list(solution: &Solution, colluder: Node, target: Node, truth: Distance) -> Vec<Distance> {
    if !solution.graph.has_costs() || truth <= LISTED_CLAIMS {
        return [1].into_iter().chain(truth.saturating_sub(LISTED_CLAIMS).max(2)..=truth + 1).collect();
    }
    let boldest = [Strategy::Independent, Strategy::RhoStar].map(|strategy| {
        let variant = Attack { strategy, ..solution.attack.clone() };
        solution.for_variant(&variant).announcements(target).says[colluder]
    });
    let mut claims: Vec<Distance> =
        (1..truth).step_by((truth / 20) as usize).chain([truth, truth + 1]).collect();
    claims.extend(boldest.into_iter().flat_map(|says| [(says - 1).max(1), says, says + 1]));
    claims.sort_unstable();
    claims.dedup();
    claims
}
