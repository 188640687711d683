//! A strategy's announcements, one target at a time.

use super::{KernelRule, Method, Planner, alone, outward};
use crate::graph::{Distance, Graph, Node};
use crate::routing::{Announcements, Colluders};

/// Runs a [`Method`] for any target. What does not depend on the target is prepared once.
pub struct Announcer<'a> {
    graph: &'a Graph,
    colluders: &'a Colluders,
    code: Code<'a>,
}

enum Code<'a> {
    Honest,
    Independent,
    BlackHole,
    Outward { margin: Distance },
    Planner(Box<Planner<'a>>),
}

impl<'a> Announcer<'a> {
    pub fn new(graph: &'a Graph, colluders: &'a Colluders, method: Method) -> Self {
        let code = match method {
            Method::Kernel(KernelRule::Honest) => Code::Honest,
            Method::Kernel(KernelRule::Independent) => Code::Independent,
            Method::Kernel(KernelRule::BlackHole) => Code::BlackHole,
            Method::Kernel(KernelRule::Outward(plan)) => Code::Outward { margin: plan.margin },
            // A table pays only over many targets, and it holds no next hops.
            Method::Kernel(KernelRule::GreedyTable(plan)) | Method::Plans(plan) => {
                Code::Planner(Box::new(Planner::new(graph, colluders, plan)))
            }
        };
        Self { graph, colluders, code }
    }

    /// What the colluders announce about `target`. A search for the best plan takes about `steps` steps.
    pub fn about(&self, target: Node, steps: u64) -> Announcements {
        let Self { graph, colluders, code } = self;
        // About a target that colludes, everyone tells the truth.
        match if colluders.has(target) { &Code::Honest } else { code } {
            Code::Honest => alone::honest(graph, colluders, target),
            Code::Independent => alone::independent(graph, colluders, target),
            Code::BlackHole => alone::black_hole(graph, colluders, target),
            Code::Outward { margin } => outward::announcements(graph, colluders, target, *margin),
            Code::Planner(planner) => planner.announcements(target, steps),
        }
    }
}
