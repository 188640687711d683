//! Early estimates of a count by the kernel: the targets counted so far, plus a random sample of the rest.

use super::all_pairs::AllPairs;
use super::kernel::Kernel;
use super::lanes::LANES;
use super::observer::TargetSample;
use super::targets::Escapes;
use super::totals::{Totals, pair_counts};
use super::{Estimate, Observer, PairCounts, TargetShare};
use crate::graph::{Graph, Node, Random};
use crate::routing::Colluders;
use crate::strategy::{KernelRule, ReducedGraph};
use crate::work::Progress;

/// The sizes of the successive samples. The first is small, because scattered targets are slow to search on a mesh.
const SAMPLES: [usize; 4] = [24, 100, LANES, LANES];

/// A count with more batches times links than this is slow on any machine, so it is sampled at once, without timing its
/// first batch.
const ALWAYS_SLOW: u64 = 100_000_000;

/// Counts like [`super::count`], on one thread. If that is slow, it samples targets and from then on
/// gives an estimate after every batch.
pub async fn count_with_estimates(
    (graph, colluders, rule): (&Graph, &Colluders, KernelRule),
    share: TargetShare,
    progress: &Progress,
    observer: &dyn Observer,
) -> PairCounts {
    let reduced = ReducedGraph::new(graph, colluders);
    let all_pairs = AllPairs::new(&reduced, rule, share, progress).await;
    let (mut kernel, mut totals) = (Kernel::new(&all_pairs.shared), Totals::new(&reduced));
    let targets_of = |batch: usize| {
        all_pairs.batches[batch]
            .iter()
            .flat_map(|&class| reduced.honest_twins(class))
            .map(move |node| (batch, node))
    };
    let batches = all_pairs.batches.len();
    let is_slow = |done: usize| match done {
        0 => batches as u64 * reduced.links.total() as u64 * all_pairs.shared.slowness() >= ALWAYS_SLOW,
        _ => observer.is_slow(done as f64 / batches as f64),
    };
    let mut forecast: Option<Forecast> = None;
    for batch in 0..batches {
        if forecast.is_none() && is_slow(batch) {
            let rest: Vec<(usize, Node)> = (batch..batches).flat_map(targets_of).collect();
            let forecast = forecast.insert(Forecast::new(graph, &rest));
            let mut drawn = &Random::stream(1, share.index as u64).sample(rest, SAMPLES.iter().sum())[..];
            for size in SAMPLES {
                let sample = drawn.split_off(..size.min(drawn.len())).unwrap_or_default();
                let targets: Vec<Node> = sample.iter().map(|&(_, node)| node).collect();
                kernel.run(&targets, progress).await;
                let escapes = Escapes::new(&reduced, &kernel, &targets);
                let counts = escapes.counts().map(|(_, count)| f64::from(count));
                forecast.sample.extend(sample.iter().map(|&(batch, _)| batch).zip(counts));
                observer.estimated(forecast.estimate(&reduced, &totals, batch));
                progress.pause().await;
            }
        }
        all_pairs.count_batch(batch, &mut kernel, &mut totals, progress).await;
        if let Some(forecast) = &mut forecast {
            forecast.targets_left -= targets_of(batch).count();
            observer.estimated(forecast.estimate(&reduced, &totals, batch + 1));
        }
        progress.report(batch + 1, batches).await;
    }
    pair_counts(&reduced, [&totals].into_iter())
}

struct Forecast {
    pairs: u64,
    /// The most sources that can escape to one target.
    range: usize,
    targets_left: usize,
    /// Each sampled target's batch, and how many sources escape to it.
    sample: Vec<(usize, f64)>,
    classes_added: usize,
    escaping: f64,
}

impl Forecast {
    fn new(graph: &Graph, rest: &[(usize, Node)]) -> Self {
        Self {
            pairs: graph.pairs(),
            range: rest.iter().map(|&(_, node)| graph.peer_count(node)).max().unwrap_or(0),
            targets_left: rest.len(),
            sample: Vec::new(),
            classes_added: 0,
            escaping: 0.0,
        }
    }

    fn estimate(&mut self, reduced: &ReducedGraph, totals: &Totals, batches_done: usize) -> Estimate {
        for &(class, reached) in &totals.classes[self.classes_added..] {
            self.escaping += reduced
                .honest_twins(class)
                .map(|node| f64::from(reduced.escaping_sources(node, reached)))
                .sum::<f64>();
        }
        self.classes_added = totals.classes.len();
        // The sampled targets that have not been counted yet are still a fair sample of all uncounted targets.
        self.sample.retain(|&(batch, _)| batch >= batches_done);
        let drawn = self.sample.iter().fold(TargetSample::default(), |drawn, &(_, count)| drawn.with(count));
        let rest = drawn.estimate(self.pairs, self.targets_left, self.range);
        Estimate { escaping: self.escaping + rest.escaping, ..rest }
    }
}
