//! Runs the kernel on chosen targets only. Samples need that, and so does traffic that differs from pair to pair.

use super::kernel::{Kernel, KernelInput};
use super::lanes::{LANES, LaneCounts};
use crate::graph::{IdVec, Node};
use crate::strategy::{KernelRule, MergedNode, ReducedGraph};
use crate::work::Progress;

/// Who escapes to a batch of honest, linked targets.
pub struct Escapes<'a> {
    reduced: &'a ReducedGraph<'a>,
    kernel: &'a Kernel<'a>,
    pub targets: &'a [Node],
}

/// Runs the kernel on `targets`. Colluders and lone nodes, to which nothing escapes, are left out.
pub async fn for_each_batch(
    reduced: &ReducedGraph<'_>,
    rule: KernelRule,
    targets: &[Node],
    progress: &Progress,
    mut visit: impl FnMut(Escapes),
) {
    let shared = KernelInput::new(reduced, rule, progress).await;
    let mut kernel = Kernel::new(&shared);
    let targets: Vec<Node> =
        targets.iter().copied().filter(|&target| reduced.merged_of(target).is_some()).collect();
    for (index, batch) in targets.chunks(LANES).enumerate() {
        kernel.run(batch, progress).await;
        visit(Escapes::new(reduced, &kernel, batch));
        progress.report(LANES * (index + 1), targets.len()).await;
    }
}

impl<'a> Escapes<'a> {
    /// `kernel` must just have run on `targets`.
    pub(super) fn new(reduced: &'a ReducedGraph<'a>, kernel: &'a Kernel<'a>, targets: &'a [Node]) -> Self {
        Self { reduced, kernel, targets }
    }

    /// For each target, how many sources escape to it.
    pub fn counts(&self) -> impl Iterator<Item = (Node, u32)> {
        let mut counts = LaneCounts::ZERO;
        self.reduced
            .weight
            .entries()
            .for_each(|(merged, &weight)| counts.add(self.kernel.escapes(merged), weight));
        self.targets
            .iter()
            .enumerate()
            .map(move |(lane, &target)| (target, self.reduced.escaping_sources(target, counts.get(lane))))
    }

    pub fn has(&self, source: Node, lane: usize) -> bool {
        let target = self.targets[lane];
        let is_reached =
            self.reduced.merged_of(source).is_some_and(|merged| self.kernel.escapes(merged).has(lane));
        is_reached && source != target && self.reduced.has_honest_neighbour(source)
    }

    /// The sum of `weight[source] · weight[target]` over the escaping pairs.
    pub fn weighed(&self, weight: &[f64]) -> f64 {
        // For each byte of lanes, the weight of each of its 256 subsets.
        let mut subsets = vec![[0.0; 256]; LANES / 8];
        for (byte, sums) in subsets.iter_mut().enumerate() {
            for subset in 1..256_usize {
                let target = self.targets.get(8 * byte + subset.trailing_zeros() as usize);
                sums[subset] = sums[subset & (subset - 1)] + target.map_or(0.0, |&target| weight[target]);
            }
        }
        let reached = |merged: MergedNode| {
            let bytes = self.kernel.escapes(merged).halves().map(u64::to_le_bytes);
            bytes
                .as_flattened()
                .iter()
                .zip(&subsets)
                .map(|(&subset, sums)| sums[subset as usize])
                .sum::<f64>()
        };
        let reached = IdVec::from(self.reduced.links.keys().map(reached).collect::<Vec<f64>>());
        let mut sent: Vec<f64> = (0..weight.len())
            .map(|source| self.reduced.merged_of(source).map_or(0.0, |merged| reached[merged]))
            .collect();
        for &target in self.targets {
            // A target sends nothing to itself. Its sum is made afresh, because subtracting a huge weight would wipe
            // out small ones.
            sent[target] = (0..self.targets.len())
                .filter(|&lane| self.has(target, lane))
                .map(|lane| weight[self.targets[lane]])
                .sum();
        }
        let sources = (0..weight.len())
            .filter(|&source| sent[source] > 0.0 && self.reduced.has_honest_neighbour(source));
        sources.map(|source| weight[source] * sent[source]).sum()
    }
}
