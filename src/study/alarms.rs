//! Monitors that believe less than they know.

use serde::Serialize;
use tsify::Tsify;

use super::Attack;
use crate::graph::{Distance, Node, UNREACHABLE};
use crate::interception::alarms_by_target;
use crate::routing::Rounds;
use crate::strategy::{DirectRule, Method};
use crate::work::{Progress, fold_in_parallel};

/// What a monitor has noticed about one target.
#[derive(Debug, PartialEq, Serialize, Tsify)]
pub struct Alarm {
    pub monitor: Node,
    pub believes: Distance,
    pub knows: Distance,
}

impl Attack<'_> {
    /// Those that do not collude, in rising order.
    pub fn monitors(&self) -> Vec<Node> {
        self.colluders.honest_among(&self.setup.monitors)
    }

    /// The alarms about one target, from the settled beliefs and the true distances.
    pub fn alarms(&self, belief: &[Distance], distance: &[Distance]) -> Vec<Alarm> {
        let report = |monitor: Node| Alarm { monitor, believes: belief[monitor], knows: distance[monitor] };
        self.monitors()
            .into_iter()
            .map(report)
            .filter(|alarm| alarm.knows != UNREACHABLE && alarm.believes < alarm.knows)
            .collect()
    }

    /// One for each monitor and target.
    pub async fn total_alarms(&self, progress: &Progress) -> u64 {
        self.count_alarms(progress).await.into_iter().map(u64::from).sum()
    }

    /// For each target, how many monitors raise an alarm.
    pub async fn count_alarms(&self, progress: &Progress) -> Vec<u32> {
        let Self { graph, colluders, setup } = self;
        let (monitors, method) = (self.monitors(), self.method());
        let is_quiet = match method {
            _ if monitors.is_empty() => true,
            Method::Direct(DirectRule::Honest) => true,
            Method::Direct(DirectRule::BlackHole) => colluders.nodes().is_empty(),
            Method::Direct(_) | Method::Planned(_) => !setup.monitors_hidden || colluders.nodes().is_empty(),
        };
        let of_base = match method {
            _ if is_quiet => Some(vec![0; graph.node_count()]),
            Method::Direct(rule) => alarms_by_target((graph, colluders, rule), &monitors, progress).await,
            Method::Planned(_) => None,
        };
        let left: Vec<Node> =
            if of_base.is_some() { self.lied_about().into_iter().collect() } else { graph.nodes().collect() };
        let mut by_target = of_base.unwrap_or_else(|| vec![0; graph.node_count()]);
        if left.is_empty() {
            return by_target;
        }
        let announcer = self.announcer();
        let found = fold_in_parallel(progress, left.len(), Vec::new, async |found, index| {
            let target = left[index];
            let belief = Rounds::new(graph, colluders, &announcer.about(target)).settle();
            found.push((target, self.alarms(&belief, &graph.distances(target)).len() as u32));
        });
        found.await.concat().into_iter().for_each(|(target, alarms)| by_target[target] = alarms);
        by_target
    }
}
