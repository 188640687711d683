//! Solving an attack under routing policy, which takes no search.

use crate::graph::{Graph, Hierarchy, Node};
use crate::interception::policy::{PolicyAttack, reach};
use crate::routing::policy::Roles;
use crate::scenario::Attack;
use crate::work::Progress;

fn hierarchy(graph: &Graph) -> &Hierarchy {
    graph.hierarchy().expect("a scenario gets its hierarchy when it turns to policy")
}

/// The attack as the policy kernel takes it. `None` if its routers choose by distance.
pub fn by_policy<'a>(graph: &'a Graph, attack: &Attack<Node>) -> Option<PolicyAttack<'a>> {
    if !attack.is_by_policy() {
        return None;
    }
    assert!(attack.strategy.runs_under(attack.protocol), "{} is no strategy of policy", attack.strategy);
    let roles = Roles::new(hierarchy(graph), &attack.colluders, &attack.validators, attack.check);
    Some(PolicyAttack::new(hierarchy(graph), roles, attack.strategy.path_rule()))
}

/// How many ordered pairs have a true route under the attack's protocol.
pub async fn pairs(graph: &Graph, attack: &Attack<Node>) -> u64 {
    if !attack.is_by_policy() {
        return graph.pairs();
    }
    reach(hierarchy(graph), &Progress::silent()).await.iter().map(|&count| u64::from(count)).sum()
}
