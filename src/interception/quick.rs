//! All pairs under a quick strategy, a batch of targets at a time.

use serde::Deserialize;
use tsify::Tsify;

use super::PairCounts;
use super::kernel::{Board, Kernel};
use super::lanes::{LANES, LaneCounts, Lanes};
use super::ledger::{Ledger, unfold};
use super::losses::Basins;
use crate::graph::{Graph, Node};
use crate::routing::Colluders;
use crate::strategy::{Quick, ReducedGraph};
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

/// Counts the pairs whose target is in `share`. O(nodes · links · levels / 256) time, O(links) memory.
pub async fn count(
    graph: &Graph,
    colluders: &Colluders,
    strategy: Quick,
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
    let terrain = ReducedGraph::new(graph, colluders);
    Census::new(&terrain, strategy, share).take(progress).await.0
}

/// Counts only the targets for which `black-hole` loses nothing, and returns the other classes of twins.
pub(super) async fn count_harmless_black_holes(
    graph: &Graph,
    colluders: &Colluders,
    progress: &Progress,
) -> (PairCounts, Vec<usize>) {
    let terrain = ReducedGraph::new(graph, colluders);
    Census { skips_losses: true, ..Census::new(&terrain, Quick::BlackHole, TargetShare::WHOLE) }
        .take(progress)
        .await
}

/// The work of one count.
pub(super) struct Census<'a> {
    pub board: Board<'a>,
    /// Classes of twins.
    pub batches: Vec<&'a [usize]>,
    basins: Option<Basins>,
    skips_losses: bool,
}

impl<'a> Census<'a> {
    pub fn new(terrain: &'a ReducedGraph<'a>, strategy: Quick, share: TargetShare) -> Self {
        Self {
            board: Board::new(terrain, strategy),
            batches: terrain
                .graph
                .twins()
                .clustered
                .chunks(LANES)
                .skip(share.index)
                .step_by(share.count)
                .collect(),
            basins: (strategy == Quick::BlackHole).then(|| Basins::new(terrain)),
            skips_losses: false,
        }
    }

    async fn take(&self, progress: &Progress) -> (PairCounts, Vec<usize>) {
        let terrain = self.board.terrain;
        let new_state = || (Kernel::new(&self.board), Ledger::new(terrain), Vec::new());
        let count = async |(kernel, ledger, skipped): &mut (Kernel, Ledger, Vec<usize>), index: usize| {
            skipped.extend(self.count_batch(index, kernel, ledger))
        };
        let threads = fold_in_parallel(progress, self.batches.len(), new_state, count).await;
        let tally = unfold(terrain, threads.iter().map(|(_, ledger, _)| ledger));
        (tally, threads.into_iter().flat_map(|(_, _, skipped)| skipped).collect())
    }

    /// Searches from one target of each class, and returns the classes that it skipped.
    pub fn count_batch(&self, index: usize, kernel: &mut Kernel, ledger: &mut Ledger) -> Vec<usize> {
        let terrain = self.board.terrain;
        let leaders = self.batches[index]
            .iter()
            .filter_map(|&class| Some((class, terrain.honest_twins(class).next()?)));
        let (classes, targets): (Vec<usize>, Vec<Node>) = leaders.unzip();
        let mut weights: Vec<u32> =
            classes.iter().map(|&class| terrain.honest_twins(class).count() as u32).collect();
        kernel.run(&targets);

        if let Some(basins) = &self.basins {
            let delivering = basins.delivering(terrain, kernel);
            for (lane, &target) in targets.iter().enumerate() {
                let lost = terrain.graph.peer_count(target) as u32 + 1 - delivering.get(lane);
                weights[lane] *= u32::from(lost == 0 || !self.skips_losses);
                ledger.lost += u64::from(lost) * u64::from(weights[lane]);
            }
        }
        let planes = binary_planes(&weights);
        let mut reached = LaneCounts::ZERO;
        for (spot, targets) in ledger.targets_reaching.iter_mut().enumerate() {
            let lanes = kernel.escapes(spot);
            if lanes.any() {
                *targets += planes
                    .iter()
                    .zip(0..)
                    .map(|(&plane, digit)| (lanes & plane).count() << digit)
                    .sum::<u32>();
                reached.add(lanes, terrain.weight[spot]);
            }
        }
        let (counted, skipped): (Vec<usize>, Vec<usize>) =
            (0..classes.len()).partition(|&lane| weights[lane] > 0);
        ledger.classes.extend(counted.into_iter().map(|lane| (classes[lane], reached.get(lane))));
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
