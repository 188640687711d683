//! Interception against the number of monitors.

use serde::Serialize;
use tsify::Tsify;

use super::{Defender, Outcome};
use crate::graph::{Network, Node, Random};
use crate::interception::Precision;
use crate::optimise::objective::Objective;
use crate::sweep::StudyError;
use crate::work::Progress;

/// Random places are drawn at least this often, and once for each draw of colluders.
const MIN_PLACEMENTS: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Placement {
    Hubs,
    Random,
    Best,
}

/// What is intercepted beside `size` monitors, placed in one way. `N` refers to a node.
#[derive(Debug, Serialize, Tsify)]
pub struct DefencePoint<N> {
    pub size: usize,
    pub placement: Placement,
    /// For random places this is a mean, and names no monitors.
    #[serde(flatten)]
    pub outcome: Outcome<N>,
}

impl DefencePoint<Node> {
    pub fn named(self, network: &Network) -> DefencePoint<String> {
        DefencePoint { size: self.size, placement: self.placement, outcome: self.outcome.named(network) }
    }
}

/// For each number of monitors, what is intercepted with them on hubs, at random, and in the best places found.
/// `so_far` receives the points after each size.
pub async fn sweep_monitors(
    defender: &Defender<'_>,
    sizes: &[usize],
    seed: u64,
    progress: &Progress,
    so_far: impl Fn(&[DefencePoint<Node>]),
) -> Result<Vec<DefencePoint<Node>>, StudyError> {
    sizes.iter().try_for_each(|&size| defender.check(size))?;
    let (draws, mut points) = (defender.draws.len(), Vec::new());
    for (index, &size) in sizes.iter().enumerate() {
        // The colluders are drawn from the seed's streams 1, 2, 3, …, so the monitors use streams from the other end.
        let place = |trial: usize| {
            Random::stream(seed, !(trial as u64)).sample(defender.candidates().iter().copied(), size)
        };
        let places: Vec<Vec<Node>> = (0..MIN_PLACEMENTS.next_multiple_of(draws)).map(place).collect();
        let trials = places.iter().enumerate().map(|(trial, monitors)| (trial % draws, &monitors[..]));
        let mut random = Outcome { monitors: Vec::new(), ..defender.outcome(trials).await };
        if size > 0 && random.precision.is_exact() {
            random.precision = Precision::Estimate;
        }
        let (best, _) = defender.best_set(size, &progress.part(index, sizes.len())).await;
        let outcomes = [
            (Placement::Hubs, defender.outcome_of(&defender.hubs()[..size]).await),
            (Placement::Random, random),
            (Placement::Best, defender.outcome_of(&best).await),
        ];
        points.extend(outcomes.map(|(placement, outcome)| DefencePoint { size, placement, outcome }));
        so_far(&points);
    }
    Ok(points)
}
