//! Counting only the pairs of chosen sources and targets, under either protocol.

use super::{Solution, by_policy, solve_and_count};
use crate::graph::{Graph, Node};
use crate::interception::{Count, Precision, for_each_batch, policy};
use crate::scenario::Attack;
use crate::strategy::{Guarantee, Method, ReducedGraph};
use crate::work::{Progress, fold_in_parallel};

/// The pairs from each of some sources to each of some targets. Both are marked by node.
pub struct ChosenPairs {
    pub is_source: Vec<bool>,
    pub is_target: Vec<bool>,
}

impl ChosenPairs {
    /// `None` stands for all nodes.
    pub fn new(graph: &Graph, sources: Option<&[Node]>, targets: Option<&[Node]>) -> Self {
        let marked = |chosen: Option<&[Node]>| {
            let mut marks = vec![chosen.is_none(); graph.node_count()];
            chosen.into_iter().flatten().for_each(|&node| marks[node] = true);
            marks
        };
        Self { is_source: marked(sources), is_target: marked(targets) }
    }

    /// Solves the attack for all pairs, and counts these. A search for an optimum spends up to `budget` steps.
    pub async fn count(
        &self,
        graph: &Graph,
        attack: &Attack<Node>,
        budget: u64,
        progress: &Progress,
    ) -> Count {
        if let Some(attack) = by_policy(graph, attack) {
            return policy::count_pairs(&attack, &self.is_source, &self.is_target, progress).await;
        }
        self.solve_and_count(graph, attack, budget, progress).await.1
    }

    /// [`Self::count`] for distance vectors, with the solution that was counted.
    pub async fn solve_and_count<'a>(
        &self,
        graph: &'a Graph,
        attack: &'a Attack<Node>,
        budget: u64,
        progress: &Progress,
    ) -> (Solution<'a>, Count) {
        if let Some(solution) = Solution::without_search(graph, attack) {
            let count = self.count_solved(&solution, Precision::Exact, progress).await;
            return (solution, count);
        }
        let (solution, counted) = solve_and_count(graph, attack, budget, &progress.part(0, 2)).await;
        let count = self.count_solved(&solution, counted.report().precision, &progress.part(1, 2)).await;
        (solution, count)
    }

    /// `of_all_pairs` is the precision of the solution's count over all pairs.
    async fn count_solved(
        &self,
        solution: &Solution<'_>,
        of_all_pairs: Precision,
        progress: &Progress,
    ) -> Count {
        let Solution { graph, colluders, attack, method, .. } = solution;
        let chosen = |marks: &[bool]| -> Vec<Node> { graph.nodes().filter(|&node| marks[node]).collect() };
        let (sources, mut one_by_one) = (chosen(&self.is_source), chosen(&self.is_target));
        // A plan is the best for all sources of a target together, and need not be for some of them.
        let has_all_sources = sources.len() == graph.node_count();
        let mut count =
            Count::nothing(if has_all_sources { of_all_pairs } else { of_all_pairs.of_other_figures() });
        count.pairs = self.connected_pairs(graph, |_| true);
        count.honest_pairs = self.connected_pairs(graph, |node| !colluders.has(node));

        // The kernel tells who escapes but not who is lost, so it serves only where nothing can be.
        let mut escaping = 0;
        if let Method::Kernel(rule) = *method
            && attack.base_strategy().definition().guarantee != Guarantee::None
        {
            let lied_about = attack.lied_about();
            let in_batches = Vec::from_iter(one_by_one.extract_if(.., |target| !lied_about.contains(target)));
            for_each_batch(&ReducedGraph::new(graph, colluders), rule, &in_batches, progress, |batch| {
                let escapes = |lane: usize| sources.iter().filter(|&&source| batch.has(source, lane)).count();
                escaping += (0..batch.targets.len()).map(escapes).sum::<usize>() as u64;
            })
            .await;
        }
        let announcements = solution.announcer();
        let count_target = async |[escaping, lost]: &mut [u64; 2], index: usize| {
            let state = solution.settled(&announcements(one_by_one[index]));
            *escaping += sources.iter().filter(|&&source| state.escapes(source)).count() as u64;
            *lost += state.lost(graph).filter(|&source| self.is_source[source]).count() as u64;
        };
        for [more, lost] in fold_in_parallel(progress, one_by_one.len(), || [0; 2], count_target).await {
            (escaping, count.lost) = (escaping + more, count.lost + lost);
        }
        (count.intercepted, count.honest_intercepted) =
            (count.pairs - escaping, count.honest_pairs - escaping);
        let is_optimum = attack.strategy.rule().is_optimum() && has_all_sources && of_all_pairs.is_exact();
        Count { upper_bound: is_optimum.then_some(count.intercepted), ..count }
    }

    /// How many of the pairs are connected, and have two ends that `count`.
    fn connected_pairs(&self, graph: &Graph, counts: impl Fn(Node) -> bool) -> u64 {
        let components = &graph.components().members;
        let within = |part: usize| {
            let among = |marked: &dyn Fn(Node) -> bool| {
                components.of(part).filter(|&node| counts(node) && marked(node)).count() as u64
            };
            among(&|node| self.is_source[node]) * among(&|node| self.is_target[node])
                - among(&|node| self.is_source[node] && self.is_target[node])
        };
        (0..components.len()).map(within).sum()
    }
}
