//! A quick count that says early where it is heading: what is counted, plus a random sample of the rest.

use super::chosen::Escapes;
use super::kernel::Kernel;
use super::lanes::LANES;
use super::ledger::{Ledger, unfold};
use super::quick::Census;
use super::watch::Drawn;
use super::{Estimate, Observer, PairCounts, TargetShare};
use crate::graph::{Graph, Node, Random};
use crate::routing::Colluders;
use crate::strategy::{Quick, ReducedGraph};
use crate::work::Progress;

/// Scattered targets share little work on a mesh, so the first sample is small.
const SAMPLES: [usize; 4] = [24, 100, LANES, LANES];

/// In batches times links. So much work is slow on any machine, and the sample need not wait for a first batch.
const SURELY_SLOW: u64 = 100_000_000;

/// Counts like [`super::count`], on one thread. If that is slow, it samples targets and from then on
/// gives an estimate after every batch.
pub async fn count_with_estimates(
    (graph, colluders, strategy): (&Graph, &Colluders, Quick),
    share: TargetShare,
    progress: &Progress,
    observer: &dyn Observer,
) -> PairCounts {
    let terrain = ReducedGraph::new(graph, colluders);
    let census = Census::new(&terrain, strategy, share);
    let (mut kernel, mut ledger) = (Kernel::new(&census.board), Ledger::new(&terrain));
    let targets_of = |batch: usize| {
        census.batches[batch]
            .iter()
            .flat_map(|&class| terrain.honest_twins(class))
            .map(move |node| (batch, node))
    };
    let batches = census.batches.len();
    let is_slow = |done: usize| match done {
        0 => batches as u64 * terrain.links.total() as u64 >= SURELY_SLOW,
        _ => observer.is_slow(done as f64 / batches as f64),
    };
    let mut outlook: Option<Outlook> = None;
    for batch in 0..batches {
        if outlook.is_none() && is_slow(batch) {
            let rest: Vec<(usize, Node)> = (batch..batches).flat_map(targets_of).collect();
            let outlook = outlook.insert(Outlook::new(graph, &rest));
            let mut drawn = &Random::stream(1, share.index as u64).sample(rest, SAMPLES.iter().sum())[..];
            for size in SAMPLES {
                let sample = drawn.split_off(..size.min(drawn.len())).unwrap_or_default();
                let targets: Vec<Node> = sample.iter().map(|&(_, node)| node).collect();
                kernel.run(&targets);
                let escapes = Escapes::new(&terrain, &kernel, &targets);
                let counts = escapes.counts().map(|(_, count)| f64::from(count));
                outlook.sample.extend(sample.iter().map(|&(batch, _)| batch).zip(counts));
                observer.estimated(outlook.estimate(&terrain, &ledger, batch));
                progress.pause().await;
            }
        }
        census.count_batch(batch, &mut kernel, &mut ledger);
        if let Some(outlook) = &mut outlook {
            outlook.targets_left -= targets_of(batch).count();
            observer.estimated(outlook.estimate(&terrain, &ledger, batch + 1));
        }
        progress.report(batch + 1, batches).await;
    }
    unfold(&terrain, [&ledger].into_iter())
}

struct Outlook {
    pairs: u64,
    /// The most that one target can add.
    range: usize,
    targets_left: usize,
    /// Each sampled target's batch, and how many sources escape to it.
    sample: Vec<(usize, f64)>,
    classes_added: usize,
    escaping: f64,
}

impl Outlook {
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

    fn estimate(&mut self, terrain: &ReducedGraph, ledger: &Ledger, batches_done: usize) -> Estimate {
        for &(class, reached) in &ledger.classes[self.classes_added..] {
            self.escaping += terrain
                .honest_twins(class)
                .map(|node| f64::from(reached - terrain.stranded_with(node)))
                .sum::<f64>();
        }
        self.classes_added = ledger.classes.len();
        // The sampled targets that are not counted yet are a fair sample of all that are not.
        self.sample.retain(|&(batch, _)| batch >= batches_done);
        let drawn = self.sample.iter().fold(Drawn::default(), |drawn, &(_, count)| drawn.with(count));
        let rest = drawn.estimate(self.pairs, self.targets_left, self.range);
        Estimate { escaping: self.escaping + rest.escaping, ..rest }
    }
}
