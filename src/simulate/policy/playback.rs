//! Paths spreading round by round under routing policy: first the truth, and then the lies.

use crate::graph::Node;
use crate::interception::policy::{PolicyAttack, PolicyRoutes};
use crate::routing::policy::{Path, PathSimulator, PathStep};
use crate::routing::{Event, Watch};
use crate::work::Progress;

/// Takes the simulator through its phases. In phase 0 nobody lies. Phase 1 begins with the lies, if there are any.
pub struct PathPlayback<'a> {
    pub simulator: PathSimulator<'a>,
    pub routes: &'a PolicyRoutes,
    /// The settled routes for the target's own prefix, once the simulator has turned to a narrower one.
    pub wider: Option<PathSimulator<'a>>,
    pub phase: usize,
    /// How many rounds of this phase have changed a route.
    pub round: usize,
    last: Option<Event>,
}

impl<'a> PathPlayback<'a> {
    pub fn new(attack: &'a PolicyAttack, routes: &'a PolicyRoutes) -> Self {
        let simulator = PathSimulator::new(attack.hierarchy, &attack.roles, routes.target);
        Self { simulator, routes, wider: None, phase: 0, round: 0, last: None }
    }

    /// Plays the next step, if there is one.
    pub fn next_step(&mut self, watch: Watch) -> Option<PathStep> {
        let step = match self.last {
            None => self.simulator.start(),
            Some(Event::Settled) => {
                let lies = self.routes.lies.clone().filter(|_| self.phase == 0)?;
                self.wider = lies.is_narrower.then(|| self.simulator.clone());
                (self.phase, self.round) = (1, 0);
                self.simulator.begin_lies(lies)
            }
            Some(_) => self.simulator.round(watch),
        };
        self.round += usize::from(step.event == Event::Round);
        self.last = Some(step.event);
        Some(step)
    }

    /// Like [`Self::next_step`], but with no step between the truth's last round and the lies.
    pub fn next_round(&mut self, watch: Watch) -> Option<PathStep> {
        let step = self.next_step(watch)?;
        let lies_follow = step.event == Event::Settled && self.phase == 0 && self.routes.lies.is_some();
        if lies_follow { self.next_step(watch) } else { Some(step) }
    }

    /// Plays up to this many steps of [`Self::next_round`], of which the start is the first.
    pub async fn play_steps(&mut self, steps: usize, progress: &Progress) {
        for done in 0..steps {
            if self.next_round(Watch::Nothing).is_none() {
                break;
            }
            progress.report(done, steps).await;
        }
    }

    /// Where `node` now sends a message. A liar sends it where it will once the network has settled.
    pub fn next_hop(&self, node: Node) -> Option<Node> {
        if self.simulator.is_liar(node) {
            return self.routes.forwards_to(node);
        }
        self.path(node)?.get(1).map(|&next| next as Node)
    }

    /// The route that `node` now forwards by. One for a narrower prefix goes before one for the target's own.
    pub fn path(&self, node: Node) -> Option<&Path> {
        self.simulator.paths[node].as_ref().or_else(|| self.wider.as_ref()?.paths[node].as_ref())
    }
}
