//! Choosing colluders, and sweeping over their number.

use super::{Count, Error, Network};
use crate::interception::Precision;
use crate::scenario::{Experiment, Pick};
use crate::strategy::Strategy;
use crate::study::{self, Attacker, SelectionGoal};
use crate::work::{Progress, block_on};

/// The colluders that [`Network::choose`] found.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Selection {
    /// Their names.
    pub colluders: Vec<String>,
    /// What they intercept.
    pub count: Count,
    /// Whether every other set was ruled out. Otherwise this is the best that a local search found.
    pub is_proven_best: bool,
}

/// The settings of [`Network::sweep`]. It starts with [`Strategy::RhoStar`] and the seed 1.
#[derive(Clone, Debug)]
pub struct Sweep(Experiment);

impl Sweep {
    /// For each of `sizes`, draws that many colluders at random, `trials` times.
    pub fn random(sizes: impl IntoIterator<Item = usize>, trials: u32) -> Self {
        let (sizes, strategies) = (sizes.into_iter().collect(), vec![Strategy::default()]);
        Self(Experiment {
            picks: vec![Pick::Random],
            sizes,
            strategies,
            trials,
            seed: 1,
            log: false,
            paper: None,
        })
    }

    /// For each of `sizes`, takes that many nodes of highest degree.
    pub fn by_degree(sizes: impl IntoIterator<Item = usize>) -> Self {
        Self(Experiment { picks: vec![Pick::Degree], ..Self::random(sizes, 1).0 })
    }

    /// The strategies to compare, on the same draws.
    #[must_use]
    pub fn strategies(self, strategies: impl IntoIterator<Item = Strategy>) -> Self {
        Self(Experiment { strategies: strategies.into_iter().collect(), ..self.0 })
    }

    /// A seed gives the same draws here, in the command and in the page.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self(Experiment { seed, ..self.0 })
    }
}

/// The fraction of pairs intercepted, for one number of colluders and one strategy.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct SweepPoint {
    /// The number of colluders.
    pub size: usize,
    /// How they lie.
    pub strategy: Strategy,
    /// Over the trials.
    pub mean: f64,
    /// The mean's 95 % confidence interval.
    pub interval: [f64; 2],
    /// The 5th and 95th percentiles of the trials.
    pub spread: [f64; 2],
    /// Of the mean.
    pub precision: Precision,
}

impl Network {
    /// Searches for the colluders that meet `goal` best, beside any monitors that the file named.
    ///
    /// # Errors
    ///
    /// [`Error::Study`].
    pub fn choose(&self, goal: SelectionGoal, strategy: Strategy) -> Result<Selection, Error> {
        let attacker = Attacker::new(self.graph(), strategy, self.scenario.setup.known_monitors());
        let chosen = block_on(study::choose(&attacker, goal, &Progress::silent()))?;
        Ok(Selection {
            colluders: chosen.colluders.iter().map(|&node| self.name(node).to_owned()).collect(),
            count: Count::new(&chosen.counted),
            is_proven_best: chosen.proven,
        })
    }

    /// A point for each size and, within it, for each strategy.
    ///
    /// # Errors
    ///
    /// [`Error::Study`].
    pub fn sweep(&self, Sweep(experiment): &Sweep) -> Result<Vec<SweepPoint>, Error> {
        let points = block_on(experiment.run_all(
            self.graph(),
            self.scenario.setup.known_monitors(),
            &Progress::silent(),
        ))?;
        let public = |study::SweepPoint { size, strategy, mean, interval, spread, precision, .. }| {
            SweepPoint { size, strategy, mean, interval, spread, precision }
        };
        Ok(points.into_iter().map(public).collect())
    }
}
