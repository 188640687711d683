//! What makes a set of colluders good.

use std::cmp::Reverse;

use crate::graph::{Graph, Node, Random};
use crate::interception::Count;
use crate::optimise::coverage::betweenness;
use crate::optimise::evaluator::Evaluator;
use crate::optimise::objective::Objective;
use crate::scenario::Attack;
use crate::solve::{SMALL_BUDGET, count};
use crate::strategy::Strategy;
use crate::work::Progress;

const MAX_NODES_WITHOUT_SHORTLIST: usize = 300;

/// The pairs intercepted, as a function of the colluders.
pub struct Attacker<'a> {
    pub(super) evaluator: Evaluator<'a>,
    /// An attack with the protocol and the defences that the colluders meet.
    pub setting: Attack<Node>,
    /// Whether only the gain over honest announcements counts.
    pub(super) by_gain: bool,
    candidates: Vec<Node>,
}

impl<'a> Attacker<'a> {
    /// An attacker who may choose any node. A monitor that is chosen stops being a monitor.
    pub fn new(graph: &'a Graph, strategy: Strategy, monitors: &[Node]) -> Self {
        Self::like(graph, strategy, &Attack::default().against(monitors))
    }

    /// The same, under the protocol of `setting` and against its defences.
    pub fn like(graph: &'a Graph, strategy: Strategy, setting: &Attack<Node>) -> Self {
        let evaluator = Evaluator::like(graph, strategy, setting);
        Self { evaluator, setting: setting.clone(), by_gain: false, candidates: graph.nodes().collect() }
    }

    pub fn by_gain(self, by_gain: bool) -> Self {
        Self { by_gain, ..self }
    }

    /// The same attacker, who may not choose monitors.
    pub fn sparing_monitors(mut self) -> Self {
        self.candidates.retain(|node| !self.setting.monitors.contains(node));
        self
    }

    pub(super) async fn count(&self, set: &[Node], strategy: Strategy) -> Count {
        let attack = self.setting.by_others(set, strategy);
        count(self.evaluator.graph, &attack, SMALL_BUDGET, &Progress::silent()).await.report()
    }

    /// The nodes that a local search considers. On a large network those are the best by degree, by betweenness, and by
    /// their neighbours' degrees, since well-linked neighbours spread a lie.
    pub(super) async fn shortlist(&self, size: usize, progress: &Progress) -> Vec<Node> {
        let graph = self.evaluator.graph;
        let mut nodes = self.hubs();
        if nodes.len() > MAX_NODES_WITHOUT_SHORTLIST {
            let length = (30 + 2 * size).min(nodes.len());
            let central = betweenness(graph, &Random::new(1).sample(graph.nodes(), 128), progress).await;
            let mut others = nodes.split_off(length);
            others.sort_by(|&a, &b| central[b].total_cmp(&central[a]));
            nodes.extend(others.drain(..length.min(others.len())));
            // Under policy a lie spreads through providers, which prefer it and tell it to everyone.
            let hierarchy = graph.hierarchy().filter(|_| self.setting.is_by_policy());
            let spreaders = hierarchy.map_or(graph.adjacency(), |hierarchy| &hierarchy.providers);
            others.sort_by_cached_key(|&node| {
                Reverse(spreaders.of(node).map(|next| graph.degree(next)).sum::<usize>())
            });
            nodes.extend(others.into_iter().take(length));
        }
        nodes
    }

    fn counts_for_each_set(&self) -> f64 {
        if self.by_gain { 2.0 } else { 1.0 }
    }
}

impl Objective for Attacker<'_> {
    fn graph(&self) -> &Graph {
        self.evaluator.graph
    }

    fn candidates(&self) -> &[Node] {
        &self.candidates
    }

    async fn score(&self, set: &[Node]) -> f64 {
        let evaluator = &self.evaluator;
        let mut score = evaluator.estimate_for(&self.setting.by_others(set, evaluator.strategy)).await;
        if self.by_gain {
            score -=
                evaluator.estimate_for(&self.setting.by_others(set, Strategy::Honest).against(&[])).await;
        }
        score
    }

    fn score_cost(&self) -> f64 {
        self.evaluator.estimate_cost() * self.counts_for_each_set()
    }

    async fn bounds(&self, set: &[Node]) -> (u64, u64) {
        let baseline = if self.by_gain { self.count(set, Strategy::Honest).await.intercepted } else { 0 };
        let found = self.count(set, self.evaluator.strategy).await;

        // With costs a greedy plan can take less than the truth, which is no gain.
        (found.intercepted.saturating_sub(baseline), found.at_most().saturating_sub(baseline))
    }

    fn bounds_cost(&self) -> f64 {
        self.evaluator.exact_cost(self.counts_for_each_set())
    }
}
