//! The flag that `generate` and `convert` share for drawing costs.

use std::num::NonZeroU32;

use clap::Args;

use super::Result;
use crate::formats::size::check_total_cost;
use crate::graph::CostRule;
use crate::scenario::Scenario;

#[derive(Args)]
pub struct RandomCosts {
    /// Give each link a random cost from 1 to this
    #[arg(long, global = true, value_name = "HIGHEST")]
    random_costs: Option<NonZeroU32>,
}

impl RandomCosts {
    pub fn apply(&self, Scenario { network, .. }: &mut Scenario, seed: u64) -> Result<()> {
        if let Some(highest) = self.random_costs {
            network.graph = CostRule::Random { highest, seed }.apply(network);
            check_total_cost(network.graph.total_cost())?;
        }
        Ok(())
    }
}
