//! The flags of routing by policy, which every command that reads a network has.

use clap::Args;

use super::Result;
use super::input::by_name;
use crate::routing::policy::Check;
use crate::scenario::{Attack, Scenario};
use crate::strategy::Strategy;
use crate::sweep::StudyError;

const POLICY: &str = "Routing by policy, as in BGP";

#[derive(Args)]
pub struct Policy {
    /// Route by the file's business relationships, not by distance [default: the scenario's]
    #[arg(long, help_heading = POLICY)]
    pub policy: bool,
    /// The nodes that ignore routes which fail the check, separated by commas [default: the scenario's]
    #[arg(long, value_name = "A,B", allow_hyphen_values = true, help_heading = POLICY)]
    validators: Option<String>,
    /// Let the N nodes with the most customers validate
    #[arg(long, value_name = "N", conflicts_with = "validators", help_heading = POLICY)]
    top_validators: Option<usize>,
    /// What validators check: origin, links or policy [default: the scenario's, or origin]
    #[arg(long, value_name = "NAME", value_parser = by_name::<Check>, help_heading = POLICY)]
    check: Option<Check>,
}

impl Policy {
    pub fn apply(&self, Scenario { network, setup }: &mut Scenario) -> Result<()> {
        let attack = &mut setup.attack;
        let Some(hierarchy) = network.graph.hierarchy().filter(|_| attack.is_by_policy()) else {
            let is_asked = self.validators.is_some() || self.top_validators.is_some() || self.check.is_some();
            let cause = "validators check paths, which distance vectors do not carry; add --policy";
            return if is_asked { Err(cause.into()) } else { Ok(()) };
        };
        if let Some(list) = &self.validators {
            attack.validators = network.find_listed(list)?;
        } else if let Some(count) = self.top_validators {
            let (all, nodes) = (hierarchy.by_customers(), hierarchy.node_count());
            let top =
                all.get(..count).ok_or(format!("{count} validators cannot be picked from {nodes} nodes"))?;
            attack.validators = top.to_vec();
        }
        attack.check = self.check.unwrap_or(attack.check);
        Ok(())
    }
}

/// Refuses a strategy of the other protocol.
pub fn check_strategy<N>(strategy: Strategy, attack: &Attack<N>) -> Result<()> {
    let advice = if attack.is_by_policy() { "" } else { ", or add --policy" };
    StudyError::check_protocol(strategy, attack.protocol).map_err(|error| format!("{error}{advice}").into())
}

/// Under policy, refuses the first of these flags that was given. Each comes with the reason why it has no meaning.
pub fn refuse_under_policy<N>(attack: &Attack<N>, flags: &[(bool, &str, &str)]) -> Result<()> {
    match flags.iter().find(|&&(is_given, ..)| is_given && attack.is_by_policy()) {
        Some((_, flag, reason)) => Err(format!("{flag} has no meaning under policy: {reason}").into()),
        None => Ok(()),
    }
}
