//! Choosing colluders, and sweeping over their number.

use super::{Error, Network};
use crate::optimise::{self, Attacker, Selection, SelectionGoal};
use crate::scenario::{Experiment, Pick};
use crate::strategy::Strategy;
use crate::sweep::SweepPoint;
use crate::work::{Progress, block_on};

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

impl Network {
    /// Searches for the colluders that meet `goal` best, beside any monitors that the file named.
    ///
    /// # Errors
    ///
    /// [`Error::Study`].
    pub fn choose(&self, goal: SelectionGoal, strategy: Strategy) -> Result<Selection, Error> {
        let attacker = Attacker::new(self.graph(), strategy, self.scenario.setup.attack.known_monitors());
        Ok(block_on(optimise::choose(&attacker, goal, &Progress::silent()))?.named(&self.scenario.network))
    }

    /// A point for each size and, within it, for each strategy.
    ///
    /// # Errors
    ///
    /// [`Error::Study`].
    pub fn sweep(&self, Sweep(experiment): &Sweep) -> Result<Vec<SweepPoint>, Error> {
        let monitors = self.scenario.setup.attack.known_monitors();
        Ok(block_on(experiment.run_all(self.graph(), monitors, &Progress::silent()))?)
    }
}
