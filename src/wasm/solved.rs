//! How the page names a solved attack.

use serde::Deserialize;
use tsify::Tsify;

use super::job::Tools;
use super::problem::Problem;
use crate::graph::Node;
use crate::interception::Effort;
use crate::interception::policy::PolicyAttack;
use crate::scenario::Attack;
use crate::simulate::ChangeTooCostly;
use crate::solve::{Solution, by_policy};

/// Workers share no memory, so a [`Solution`] cannot pass between them. This does, and any worker makes the same
/// solution from it.
#[derive(Deserialize, Tsify)]
pub struct Solved {
    attack: Attack<Node>,
    /// From the attack's count. While that is still running, 0 gives the plans that its search begins with.
    effort: Effort,
}

impl Solved {
    pub(super) fn by_policy<'a>(&self, tools: &'a Tools) -> Option<PolicyAttack<'a>> {
        by_policy(&tools.graph, &self.attack)
    }

    pub(super) fn solution<'a>(&'a self, tools: &'a Tools) -> Solution<'a> {
        Solution::repeated(&tools.graph, &self.attack, self.effort)
    }
}

impl From<ChangeTooCostly> for Problem {
    fn from(error: ChangeTooCostly) -> Self {
        Self::new(error.to_string())
    }
}
