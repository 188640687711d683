//! Interception against the number of monitors.

use serde::Serialize;
use tsify::Tsify;

use super::{Defender, Outcome};
use crate::graph::{Node, Random};
use crate::interception::Precision;
use crate::study::StudyError;
use crate::study::objective::Objective;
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

#[derive(Debug, Serialize, Tsify)]
pub struct DefencePoint {
    pub size: usize,
    pub placement: Placement,
    /// For random places it names no monitors.
    pub outcome: Outcome,
}

/// Three points for each size. `so_far` is told after each size.
pub async fn sweep_monitors(
    defender: &Defender<'_>,
    sizes: &[usize],
    seed: u64,
    progress: &Progress,
    so_far: impl Fn(&[DefencePoint]),
) -> Result<Vec<DefencePoint>, StudyError> {
    sizes.iter().try_for_each(|&size| defender.check(size))?;
    let (draws, mut points) = (defender.setups.len(), Vec::new());
    for (index, &size) in sizes.iter().enumerate() {
        // The colluders' draws count their streams up from 1, so these count down.
        let place =
            |trial: usize| Random::stream(seed, !(trial as u64)).sample(defender.candidates.clone(), size);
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
