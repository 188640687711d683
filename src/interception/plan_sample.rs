//! Estimates for exit plans. The first pass takes the targets in random order, so what it has done is a sample.

use super::observer::TargetSample;
use super::{Estimate, Observer, PairCounts};
use crate::graph::{Node, Random};
use crate::strategy::{PartialPlan, Planner, ReducedGraph};
use crate::work::Progress;

/// A count with fewer classes of twins times links than this needs no estimates: its first pass takes under a second.
const MIN_WORK: u64 = 100_000_000;

/// How many targets are solved ahead of all other work, and how many of them the first estimate needs.
const FIRST_SAMPLE: usize = 64;
const MIN_SAMPLE: usize = 8;

pub struct PlanSample<'a> {
    reduced: &'a ReducedGraph<'a>,
    observer: &'a dyn Observer,
    /// For each target that some source might escape to, its class of twins. The targets are in random order.
    order: Vec<usize>,
    /// For each class that has been solved: how many sources escape to one of its targets, and how many fewer might
    /// escape under a better plan.
    found: Vec<Option<(u32, u32)>>,
    /// The sample so far, which is the longest beginning of `order` whose classes have all been solved.
    drawn: TargetSample,
    gap: f64,
    pairs: u64,
    range: usize,
}

impl<'a> PlanSample<'a> {
    /// `None` if the count will be over too soon for estimates.
    pub fn new(planner: &'a Planner<'a>, observer: &'a dyn Observer) -> Option<Self> {
        let (reduced, graph) = (&planner.reduced, planner.reduced.graph);
        // With a margin or monitors the kernel cannot settle any targets beforehand, so the count takes longer.
        let slowness = if planner.allows_any_admissible_lie() { 1 } else { 5 };
        let classes = graph.twins().classes.len();
        if (slowness * classes as u64 * reduced.links.total() as u64) < MIN_WORK && !observer.is_slow(0.0) {
            return None;
        }
        let targets = (0..classes).flat_map(|class| {
            reduced.honest_twins(class).filter(|&node| reduced.has_honest_neighbour(node)).map(move |_| class)
        });
        Some(Self {
            reduced,
            observer,
            order: Random::new(1).sample(targets, usize::MAX),
            found: vec![None; classes],
            drawn: TargetSample::default(),
            gap: 0.0,
            pairs: graph.pairs(),
            range: graph.nodes().map(|node| graph.peer_count(node)).max().unwrap_or(0),
        })
    }

    /// Gives the first estimates.
    pub async fn open(&mut self, planner: &Planner<'_>, progress: &Progress) {
        let mut plan = PartialPlan::new(planner);
        while self.drawn.size < FIRST_SAMPLE.min(self.order.len()) {
            let class = self.order[self.drawn.size];
            let least = plan.solve(self.leader(class), 0, progress).await;
            self.record(class, plan.escaping(), least);
            progress.pause().await;
        }
    }

    /// Notes the results that the kernel has `settled`, which are those of all classes but the `open` ones. Returns the
    /// open classes in the sample's order, so that solving them narrows the estimate.
    pub fn settle(&mut self, settled: &PairCounts, open: &[usize]) -> Vec<usize> {
        let mut is_open = vec![false; self.found.len()];
        open.iter().for_each(|&class| is_open[class] = true);
        for &class in self.order.iter().filter(|&&class| !is_open[class]) {
            self.found[class] = Some((settled.escaping_to[self.leader(class)], 0));
        }
        self.order.iter().copied().filter(|&class| std::mem::take(&mut is_open[class])).collect()
    }

    /// Notes that the plan for `class` lets the weight `escaping` escape, and that no plan lets less than `least`
    /// escape.
    pub fn record(&mut self, class: usize, escaping: u32, least: u32) {
        self.found[class] =
            Some((self.reduced.escaping_sources(self.leader(class), escaping), escaping - least));
        while let Some((escaping, gap)) = self.order.get(self.drawn.size).and_then(|&next| self.found[next]) {
            self.drawn = self.drawn.with(f64::from(escaping) - f64::from(gap) / 2.0);
            self.gap += f64::from(gap);
        }
        if self.drawn.size >= MIN_SAMPLE {
            let slack = self.gap / 2.0 * (self.order.len() as f64 / self.drawn.size as f64);
            let estimate = self.drawn.estimate(self.pairs, self.order.len(), self.range);
            self.observer.estimated(Estimate { slack, ..estimate });
        }
    }

    fn leader(&self, class: usize) -> Node {
        self.reduced.honest_twins(class).next().expect("only classes with targets are sampled")
    }
}
