//! Choosing colluders, and sweeping over their number.

use super::{Error, Network};
use crate::optimise::{self, Attacker, Selection, SelectionGoal};
use crate::scenario::{Experiment, Pick};
use crate::strategy::Strategy;
use crate::sweep::SweepPoint;
use crate::work::{Progress, block_on};

/// The settings of [`Network::sweep`]. It starts with the seed 1 and [`Strategy::RhoStar`], or under policy
/// [`Strategy::CutPath`].
#[derive(Clone, Debug)]
pub struct Sweep {
    experiment: Experiment,
    has_default_strategy: bool,
}

impl Sweep {
    /// For each of `sizes`, draws that many colluders at random, `trials` times.
    pub fn random(sizes: impl IntoIterator<Item = usize>, trials: u32) -> Self {
        let (sizes, strategies) = (sizes.into_iter().collect(), vec![Strategy::default()]);
        let picks = vec![Pick::Random];
        let experiment = Experiment { picks, sizes, strategies, trials, seed: 1, log: false, paper: None };
        Self { experiment, has_default_strategy: true }
    }

    /// For each of `sizes`, takes that many nodes of highest degree.
    pub fn by_degree(sizes: impl IntoIterator<Item = usize>) -> Self {
        let mut sweep = Self::random(sizes, 1);
        sweep.experiment.picks = vec![Pick::Degree];
        sweep
    }

    /// The strategies to compare, on the same draws.
    #[must_use]
    pub fn strategies(self, strategies: impl IntoIterator<Item = Strategy>) -> Self {
        let experiment = Experiment { strategies: strategies.into_iter().collect(), ..self.experiment };
        Self { experiment, has_default_strategy: false }
    }

    /// A seed gives the same draws here, in the command and in the page.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { experiment: Experiment { seed, ..self.experiment }, ..self }
    }
}

impl Network {
    /// Searches for the colluders that meet `goal` best, beside any monitors or validators that the file named.
    ///
    /// # Errors
    ///
    /// [`Error::Study`].
    pub fn choose(&self, goal: SelectionGoal, strategy: Strategy) -> Result<Selection, Error> {
        let attacker = Attacker::like(self.graph(), strategy, &self.scenario.setup.attack);
        Ok(block_on(optimise::choose(&attacker, goal, &Progress::silent()))?.named(&self.scenario.network))
    }

    /// A point for each size and, within it, for each strategy.
    ///
    /// # Errors
    ///
    /// [`Error::Study`].
    pub fn sweep(&self, sweep: &Sweep) -> Result<Vec<SweepPoint>, Error> {
        let (mut experiment, setting) = (sweep.experiment.clone(), &self.scenario.setup.attack);
        if sweep.has_default_strategy {
            experiment.strategies = vec![Strategy::default_under(setting.protocol)];
        }
        Ok(block_on(experiment.run_all(self.graph(), setting, None, &Progress::silent()))?)
    }
}
