//! A count that says early where it is heading: what is counted, plus a random sample of the rest.

use serde::Serialize;
use tsify::Tsify;

use super::chosen::Escapes;
use super::kernel::Kernel;
use super::lanes::LANES;
use super::ledger::{Ledger, unfold};
use super::quick::Census;
use super::{Share, Tally};
use crate::graph::{Graph, Node, Random};
use crate::routing::Colluders;
use crate::strategy::{Quick, Terrain};
use crate::work::Pace;

/// Scattered targets share little work on a mesh, so the first sample is small.
const SAMPLES: [usize; 4] = [24, 100, LANES, LANES];

/// Of the escaping pairs of one share. Over the shares, `escaping` and `variance` add up.
#[derive(Clone, Copy, Debug, Serialize, Tsify)]
pub struct Estimate {
    pub pairs: u64,
    pub escaping: f64,
    pub variance: f64,
}

/// Counts like [`super::count`], on one thread. Once `is_slow` says so, given the fraction that is done,
/// it samples targets and from then on `tell`s an estimate after every batch.
pub async fn count_with_estimates(
    (graph, colluders, strategy): (&Graph, &Colluders, Quick),
    share: Share,
    pace: &Pace,
    is_slow: impl Fn(f64) -> bool,
    tell: impl Fn(Estimate),
) -> Tally {
    let terrain = Terrain::new(graph, colluders);
    let census = Census::new(&terrain, strategy, share);
    let (mut kernel, mut ledger) = (Kernel::new(&census.board), Ledger::new(&terrain));
    let targets_of = |batch: usize| {
        census.batches[batch]
            .iter()
            .flat_map(|&class| terrain.honest_twins(class))
            .map(move |node| (batch, node))
    };
    let batches = census.batches.len();
    let mut outlook: Option<Outlook> = None;
    for batch in 0..batches {
        census.count_batch(batch, &mut kernel, &mut ledger);
        if outlook.is_none() && batch + 1 < batches && is_slow((batch + 1) as f64 / batches as f64) {
            let rest: Vec<(usize, Node)> = (batch + 1..batches).flat_map(targets_of).collect();
            let outlook = outlook.insert(Outlook::new(graph, &rest));
            let mut drawn = &Random::stream(1, share.index as u64).sample(rest, SAMPLES.iter().sum())[..];
            for size in SAMPLES {
                let sample = drawn.split_off(..size.min(drawn.len())).unwrap_or_default();
                let targets: Vec<Node> = sample.iter().map(|&(_, node)| node).collect();
                kernel.run(&targets);
                let counts = Escapes::new(&terrain, &kernel, &targets)
                    .counts()
                    .map(|(_, count)| f64::from(count))
                    .collect::<Vec<_>>();
                outlook.sample.extend(sample.iter().map(|&(batch, _)| batch).zip(counts));
                tell(outlook.estimate(&terrain, &ledger, batch));
                pace.pause().await;
            }
        } else if let Some(outlook) = &mut outlook {
            outlook.targets_left -= targets_of(batch).count();
            tell(outlook.estimate(&terrain, &ledger, batch));
        }
        pace.reach(batch + 1, batches).await;
    }
    unfold(&terrain, [&ledger].into_iter())
}

struct Outlook {
    pairs: u64,
    /// The most that one target can add.
    range: f64,
    targets_left: usize,
    /// Each sampled target's batch, and how many sources escape to it.
    sample: Vec<(usize, f64)>,
    classes_added: usize,
    escaping: f64,
}

impl Outlook {
    fn new(graph: &Graph, rest: &[(usize, Node)]) -> Self {
        let range = rest.iter().map(|&(_, node)| graph.reach(node)).max().unwrap_or(0) as f64;
        Self {
            pairs: graph.pairs(),
            range,
            targets_left: rest.len(),
            sample: Vec::new(),
            classes_added: 0,
            escaping: 0.0,
        }
    }

    fn estimate(&mut self, terrain: &Terrain, ledger: &Ledger, last_batch: usize) -> Estimate {
        for &(class, reached) in &ledger.classes[self.classes_added..] {
            self.escaping += terrain
                .honest_twins(class)
                .map(|node| f64::from(reached - terrain.stranded_with(node)))
                .sum::<f64>();
        }
        self.classes_added = ledger.classes.len();
        // The sampled targets that are not counted yet are a fair sample of all that are not.
        self.sample.retain(|&(batch, _)| batch > last_batch);
        let (left, size) = (self.targets_left as f64, self.sample.len().max(1) as f64);
        let mean = self.sample.iter().map(|&(_, count)| count).sum::<f64>() / size;
        let squares: f64 = self.sample.iter().map(|&(_, count)| (count - mean).powi(2)).sum();
        // As if one more target lay far out: a small sample easily misses the rare ones that do.
        let spread = (squares + self.range.powi(2) / 2.0) / size;
        Estimate {
            pairs: self.pairs,
            escaping: self.escaping + left * mean,
            variance: left * (left - self.sample.len() as f64) * spread / size,
        }
    }
}
