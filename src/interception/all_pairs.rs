//! All pairs under one of the kernel's rules, a batch of targets at a time.

use serde::Deserialize;
use tsify::Tsify;

use super::PairCounts;
use super::kernel::{Kernel, KernelInput};
use super::lanes::{LANES, LaneCounts, Lanes};
use super::losses::PathsToColluders;
use super::totals::{Totals, pair_counts};
use crate::graph::{Graph, Node};
use crate::routing::Colluders;
use crate::strategy::{KernelRule, ReducedGraph};
use crate::work::{Progress, fold_in_parallel};

/// One of several disjoint sets of targets, so that workers without shared memory can split a count.
#[derive(Clone, Copy, Debug, Deserialize, Tsify)]
pub struct TargetShare {
    pub index: usize,
    pub count: usize,
}

impl TargetShare {
    pub const WHOLE: Self = Self { index: 0, count: 1 };
}

/// Counts the pairs whose target is in `share`. Memory is linear in the links.
pub async fn count(
    graph: &Graph,
    colluders: &Colluders,
    rule: KernelRule,
    share: TargetShare,
    progress: &Progress,
) -> PairCounts {
    if colluders.nodes().is_empty() {
        let escaping: Vec<u32> = graph
            .nodes()
            .map(|node| if share.index == 0 { graph.peer_count(node) as u32 } else { 0 })
            .collect();
        return PairCounts {
            escaping_from: escaping.clone(),
            escaping_to: escaping,
            ..PairCounts::blank(graph, colluders)
        };
    }
    let reduced = ReducedGraph::new(graph, colluders);
    AllPairs::new(&reduced, rule, share, progress).await.run(progress).await.0
}

/// Counts only the targets for which `black-hole` loses nothing, and returns the other classes of twins.
pub(super) async fn count_lossless_black_holes(
    graph: &Graph,
    colluders: &Colluders,
    progress: &Progress,
) -> (PairCounts, Vec<usize>) {
    let reduced = ReducedGraph::new(graph, colluders);
    AllPairs {
        skips_losses: true,
        ..AllPairs::new(&reduced, KernelRule::BlackHole, TargetShare::WHOLE, progress).await
    }
    .run(progress)
    .await
}

/// The batches of one count, and what they share.
pub(super) struct AllPairs<'a> {
    reduced: &'a ReducedGraph<'a>,
    pub shared: KernelInput<'a>,
    /// Each batch is a list of classes of twins. One target of each class is searched from.
    pub batches: Vec<&'a [usize]>,
    paths_to_colluders: Option<PathsToColluders>,
    skips_losses: bool,
}

impl<'a> AllPairs<'a> {
    pub async fn new(
        reduced: &'a ReducedGraph<'a>,
        rule: KernelRule,
        share: TargetShare,
        progress: &Progress,
    ) -> Self {
        Self {
            reduced,
            shared: KernelInput::new(reduced, rule, progress).await,
            batches: reduced
                .graph
                .twins()
                .clustered
                .chunks(LANES)
                .skip(share.index)
                .step_by(share.count)
                .collect(),
            paths_to_colluders: (rule == KernelRule::BlackHole).then(|| PathsToColluders::new(reduced)),
            skips_losses: false,
        }
    }

    async fn run(&self, progress: &Progress) -> (PairCounts, Vec<usize>) {
        let reduced = self.reduced;
        let new_state = || (Kernel::new(&self.shared), Totals::new(reduced), Vec::new());
        let count = async |(kernel, totals, skipped): &mut (Kernel, Totals, Vec<usize>), index: usize| {
            skipped.extend(self.count_batch(index, kernel, totals, progress).await)
        };
        let threads = fold_in_parallel(progress, self.batches.len(), new_state, count).await;
        let counts = pair_counts(reduced, threads.iter().map(|(_, totals, _)| totals));
        (counts, threads.into_iter().flat_map(|(_, _, skipped)| skipped).collect())
    }

    /// Searches from one target of each class, and returns the classes that it skipped.
    pub async fn count_batch(
        &self,
        index: usize,
        kernel: &mut Kernel<'_>,
        totals: &mut Totals,
        progress: &Progress,
    ) -> Vec<usize> {
        let reduced = self.reduced;
        let leaders = self.batches[index]
            .iter()
            .filter_map(|&class| Some((class, reduced.honest_twins(class).next()?)));
        let (classes, targets): (Vec<usize>, Vec<Node>) = leaders.unzip();
        let mut weights: Vec<u32> =
            classes.iter().map(|&class| reduced.honest_twins(class).count() as u32).collect();
        kernel.run(&targets, progress).await;

        if let Some(paths_to_colluders) = &self.paths_to_colluders {
            let delivering = paths_to_colluders.delivering(reduced, kernel);
            for (lane, &target) in targets.iter().enumerate() {
                let lost = reduced.graph.peer_count(target) as u32 + 1 - delivering.get(lane).max(1);
                weights[lane] *= u32::from(lost == 0 || !self.skips_losses);
                totals.lost += u64::from(lost) * u64::from(weights[lane]);
            }
        }
        let planes = binary_planes(&weights);
        let mut reached = LaneCounts::ZERO;
        for (merged, targets) in totals.targets_reaching.entries_mut() {
            let lanes = kernel.escapes(merged);
            if lanes.any() {
                *targets += planes
                    .iter()
                    .zip(0..)
                    .map(|(&plane, digit)| (lanes & plane).count() << digit)
                    .sum::<u32>();
                reached.add(lanes, reduced.weight[merged]);
            }
        }
        let (counted, skipped): (Vec<usize>, Vec<usize>) =
            (0..classes.len()).partition(|&lane| weights[lane] > 0);
        totals.classes.extend(counted.into_iter().map(|lane| (classes[lane], reached.get(lane))));
        skipped.into_iter().map(|lane| classes[lane]).collect()
    }
}

/// For each binary digit of the weights, the lanes that have it.
fn binary_planes(weights: &[u32]) -> Vec<Lanes> {
    let digits = u32::BITS - weights.iter().max().map_or(u32::BITS, |most| most.leading_zeros());
    let plane = |digit: u32| {
        let lanes = (0..weights.len()).filter(|&lane| weights[lane] >> digit & 1 == 1);
        lanes.fold(Lanes::NONE, |all, lane| all | Lanes::only(lane))
    };
    (0..digits).map(plane).collect()
}
