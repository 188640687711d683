//! All pairs under a quick strategy, a batch of targets at a time.

use serde::Deserialize;
use tsify::Tsify;

use super::Tally;
use super::kernel::{Board, Kernel};
use super::lanes::{LANES, LaneCounts, Lanes};
use super::ledger::{Ledger, unfold};
use super::losses::Basins;
use crate::graph::{Graph, Node};
use crate::routing::Colluders;
use crate::strategy::{Quick, Terrain};
use crate::work::{Pace, spread};

/// One of several disjoint sets of targets, so that workers without shared memory can split a count.
#[derive(Clone, Copy, Debug, Deserialize, Tsify)]
pub struct Share {
    pub index: usize,
    pub count: usize,
}

impl Share {
    pub const WHOLE: Self = Self { index: 0, count: 1 };
}

/// Counts the pairs whose target is in `share`. O(nodes · links · levels / 256) time, O(links) memory.
pub async fn count(
    graph: &Graph,
    colluders: &Colluders,
    strategy: Quick,
    share: Share,
    pace: &Pace,
) -> Tally {
    run(graph, colluders, strategy, share, false, pace).await.0
}

/// Counts only the targets for which `black-hole` loses nothing, and returns the other classes of twins.
pub(super) async fn count_harmless_black_holes(
    graph: &Graph,
    colluders: &Colluders,
    pace: &Pace,
) -> (Tally, Vec<usize>) {
    run(graph, colluders, Quick::BlackHole, Share::WHOLE, true, pace).await
}

async fn run(
    graph: &Graph,
    colluders: &Colluders,
    strategy: Quick,
    share: Share,
    skips_losses: bool,
    pace: &Pace,
) -> (Tally, Vec<usize>) {
    let terrain = Terrain::new(graph, colluders);
    let board = Board::new(&terrain, strategy);
    let basins = (strategy == Quick::BlackHole).then(|| Basins::new(&terrain));
    let batches: Vec<&[usize]> =
        graph.twins().clustered.chunks(LANES).skip(share.index).step_by(share.count).collect();
    let new_state = || (Kernel::new(&board), Ledger::new(&terrain), Vec::new());
    let threads = spread(pace, batches.len(), new_state, async |(kernel, ledger, skipped), index| {
        let mut batch = Batch::new(&terrain, batches[index]);
        kernel.run(&batch.targets);
        if let Some(basins) = &basins {
            let delivering = basins.delivering(&terrain, kernel);
            for (lane, &target) in batch.targets.iter().enumerate() {
                let lost = graph.reach(target) as u32 + 1 - delivering.get(lane);
                if lost > 0 && skips_losses {
                    batch.weights[lane] = 0;
                    skipped.push(batch.classes[lane]);
                }
                ledger.lost += u64::from(lost) * u64::from(batch.weights[lane]);
            }
        }
        batch.record(&terrain, kernel, ledger);
    })
    .await;
    let tally = unfold(&terrain, threads.iter().map(|(_, ledger, _)| ledger));
    (tally, threads.into_iter().flat_map(|(_, _, skipped)| skipped).collect())
}

/// One target from each of up to [`LANES`] classes of twins.
#[derive(Default)]
struct Batch {
    targets: Vec<Node>,
    classes: Vec<usize>,
    /// How many honest twins each target stands for.
    weights: Vec<u32>,
}

impl Batch {
    fn new(terrain: &Terrain, classes: &[usize]) -> Self {
        let mut batch = Self::default();
        for &class in classes {
            if let Some(target) = terrain.honest_twins(class).next() {
                batch.targets.push(target);
                batch.classes.push(class);
                batch.weights.push(terrain.honest_twins(class).count() as u32);
            }
        }
        batch
    }

    /// For each binary digit of the weights, the lanes that have it.
    fn weight_planes(&self) -> Vec<Lanes> {
        let digits = u32::BITS - self.weights.iter().max().map_or(u32::BITS, |most| most.leading_zeros());
        let plane = |digit: u32| {
            let lanes = (0..self.weights.len()).filter(|&lane| self.weights[lane] >> digit & 1 == 1);
            lanes.fold(Lanes::NONE, |all, lane| all | Lanes::only(lane))
        };
        (0..digits).map(plane).collect()
    }

    fn record(&self, terrain: &Terrain, kernel: &Kernel, ledger: &mut Ledger) {
        let planes = self.weight_planes();
        let mut reached = LaneCounts::ZERO;
        for (spot, targets) in ledger.targets_reaching.iter_mut().enumerate() {
            let lanes = kernel.escapes(spot);
            *targets +=
                planes.iter().zip(0..).map(|(&plane, digit)| (lanes & plane).count() << digit).sum::<u32>();
            reached.add(lanes, terrain.weight[spot]);
        }
        let counted = (0..self.classes.len()).filter(|&lane| self.weights[lane] > 0);
        ledger.classes.extend(counted.map(|lane| (self.classes[lane], reached.get(lane))));
    }
}
