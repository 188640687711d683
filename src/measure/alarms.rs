//! Monitors that believe a target to be nearer than they know it to be.

use serde::Serialize;
use tsify::Tsify;

use crate::graph::{Distance, Node, UNREACHABLE};
use crate::interception::alarms_by_target;
use crate::routing::settled_beliefs;
use crate::solve::Solution;
use crate::strategy::{KernelRule, Method};
use crate::work::{Progress, fold_in_parallel};

/// What a monitor has noticed about one target.
#[derive(Debug, PartialEq, Serialize, Tsify)]
pub struct Alarm {
    pub monitor: Node,
    pub believes: Distance,
    pub knows: Distance,
}

/// The alarms about all targets.
#[derive(Debug, Serialize, Tsify)]
pub struct Alarms {
    /// One for each monitor and target.
    pub total: u64,
    /// How many targets raise an alarm.
    pub targets: usize,
    /// The target that raises the most.
    pub loudest: Option<Node>,
}

/// The alarms about one target, given each node's settled `belief` and its true `distance`.
pub fn alarms_about(solution: &Solution, belief: &[Distance], distance: &[Distance]) -> Vec<Alarm> {
    let report = |monitor: Node| Alarm { monitor, believes: belief[monitor], knows: distance[monitor] };
    let reports = solution.monitors().into_iter().map(report);
    reports.filter(|alarm| alarm.knows != UNREACHABLE && alarm.believes < alarm.knows).collect()
}

pub async fn count_alarms(solution: &Solution<'_>, progress: &Progress) -> Alarms {
    let by_target = alarms_for_each_target(solution, progress).await;
    let alarming = solution.graph.nodes().filter(|&target| by_target[target] > 0);
    Alarms {
        total: by_target.iter().copied().map(u64::from).sum(),
        targets: alarming.clone().count(),
        loudest: alarming.max_by_key(|&target| by_target[target]),
    }
}

/// For each target, how many monitors raise an alarm.
pub async fn alarms_for_each_target(solution: &Solution<'_>, progress: &Progress) -> Vec<u32> {
    let Solution { graph, colluders, attack, method, .. } = solution;
    let monitors = solution.monitors();
    let is_quiet = match method {
        _ if monitors.is_empty() => true,
        Method::Kernel(KernelRule::Honest) => true,
        Method::Kernel(KernelRule::BlackHole) => false,
        Method::Kernel(_) | Method::Plans(_) => !attack.monitors_hidden,
    };
    let without_typed_lies = match *method {
        _ if is_quiet => Some(vec![0; graph.node_count()]),
        Method::Kernel(rule) => alarms_by_target((graph, colluders, rule), &monitors, progress).await,
        Method::Plans(_) => None,
    };
    let (mut by_target, left): (Vec<u32>, Vec<Node>) = match without_typed_lies {
        Some(by_target) => (by_target, attack.lied_about().into_iter().collect()),
        None => (vec![0; graph.node_count()], graph.nodes().collect()),
    };
    if left.is_empty() {
        return by_target;
    }
    let announcements = solution.announcer();
    let found = fold_in_parallel(progress, left.len(), Vec::new, async |found, index| {
        let target = left[index];
        let belief = settled_beliefs(graph, colluders, &announcements(target));
        found.push((target, alarms_about(solution, &belief, &graph.distances(target)).len() as u32));
    });
    found.await.concat().into_iter().for_each(|(target, alarms)| by_target[target] = alarms);
    by_target
}
