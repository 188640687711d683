//! The measures beyond the headline, from the literal protocol.

use serde::Serialize;
use tsify::Tsify;

use super::Attack;
use crate::graph::{Random, UNREACHABLE};
use crate::interception::fraction;
use crate::routing::ForwardingState;
use crate::work::Progress;

/// "Both ways" needs a bit for each pair of targets. Larger graphs are measured on a sample of this size.
const MAX_TARGETS: usize = 25_000;

/// Fractions of pairs. Stretch is over the pairs that are delivered.
#[derive(Debug, Serialize, Tsify)]
pub struct Measures {
    /// Fewer than the nodes if the figures are estimates from random targets.
    pub targets: usize,
    pub worst_case: f64,
    /// Of unordered pairs.
    pub both_ways: f64,
    /// When ties break at random.
    pub expected: f64,
    pub mean_stretch: f64,
    pub greatest_stretch: f64,
    pub over_bound: f64,
    /// How many pairs have a forwarding path that revisits a node, and what fraction they are.
    pub looping: u64,
    pub can_loop: f64,
}

#[derive(Default)]
struct Sums {
    pairs: u64,
    escaping: u64,
    unordered: u64,
    both_ways: u64,
    expected_escaping: f64,
    delivered: u64,
    stretch: f64,
    greatest_stretch: f64,
    over_bound: u64,
    looping: u64,
}

impl Sums {
    fn measures(&self, targets: usize) -> Measures {
        Measures {
            targets,
            worst_case: fraction(self.pairs - self.escaping, self.pairs),
            both_ways: fraction(self.both_ways, self.unordered),
            expected: (self.pairs as f64 - self.expected_escaping).max(0.0) / self.pairs.max(1) as f64,
            mean_stretch: if self.delivered == 0 { 1.0 } else { self.stretch / self.delivered as f64 },
            greatest_stretch: self.greatest_stretch.max(1.0),
            over_bound: fraction(self.over_bound, self.delivered),
            looping: self.looping,
            can_loop: fraction(self.looping, self.pairs),
        }
    }
}

impl Attack<'_> {
    /// Takes the targets in random order, so that what `so_far` is told are fair estimates.
    pub async fn measures(
        &self,
        stretch_bound: f64,
        progress: &Progress,
        so_far: impl Fn(&Measures),
    ) -> Measures {
        let Self { graph, colluders, .. } = self;
        let targets = Random::new(1).sample(graph.nodes(), MAX_TARGETS);
        // For each target so far, a bit for each later one that escapes to it.
        let mut later_escapes: Vec<Vec<u64>> = Vec::new();
        let announcer = self.announcer();
        let mut sums = Sums::default();
        for (index, &target) in targets.iter().enumerate() {
            let state = ForwardingState::new(graph, colluders, &announcer.about(target));
            let distance = graph.distances(target);
            sums.pairs += graph.peer_count(target) as u64;
            sums.looping += state.may_loop().into_iter().filter(|&loops| loops).count() as u64;
            sums.expected_escaping += state.escape_chances(colluders).iter().sum::<f64>();
            for source in
                graph.nodes().filter(|&source| source != target && state.delivery[source] != UNREACHABLE)
            {
                let stretch = f64::from(state.delivery[source]) / f64::from(distance[source]);
                sums.escaping += u64::from(state.escapes(source));
                sums.delivered += 1;
                sums.stretch += stretch;
                sums.greatest_stretch = sums.greatest_stretch.max(stretch);
                sums.over_bound += u64::from(stretch > stretch_bound);
            }
            for (before, &other) in
                targets[..index].iter().enumerate().filter(|&(_, &other)| distance[other] != UNREACHABLE)
            {
                let bit = index - before - 1;
                sums.unordered += 1;
                sums.both_ways += u64::from(
                    !state.escapes(other) && later_escapes[before][bit / 64] >> (bit % 64) & 1 == 0,
                );
            }
            let pack = |nodes: &[usize]| {
                nodes.iter().rev().fold(0, |bits, &node| bits << 1 | u64::from(state.escapes(node)))
            };
            later_escapes.push(targets[index + 1..].chunks(64).map(pack).collect());
            if index % 64 == 63 {
                so_far(&sums.measures(index + 1));
            }
            progress.report(index + 1, targets.len()).await;
        }
        sums.measures(targets.len())
    }
}
