//! Branch and bound over the exit plans for one target.

use super::partial_plan::Checkpoint;
use super::{Opening, Order, PartialPlan, Scope};
use crate::graph::{Distance, Node};
use crate::work::Progress;

const STEPS_BETWEEN_PAUSES: u64 = 500_000;

/// A state with openings still to try.
struct Branch {
    checkpoint: Checkpoint,
    /// Each with its bound, the most promising last.
    untried: Vec<(u32, Opening)>,
    /// The openings tried so far, and their exits' beliefs. A later branch that makes the same opening
    /// at the same belief could have made it here, at no loss, so it need not.
    tried: Vec<(Opening, Distance)>,
}

struct Best {
    escaping: u32,
    openings: Vec<Opening>,
}

impl Best {
    /// Finishes `plan` greedily, and keeps it if it is better.
    fn consider(&mut self, plan: &mut PartialPlan) {
        let checkpoint = plan.checkpoint();
        plan.finish_greedily();
        if plan.escaping() < self.escaping {
            *self = Self { escaping: plan.escaping(), openings: plan.openings.clone() };
        }
        plan.undo(checkpoint);
    }
}

impl PartialPlan<'_> {
    /// Becomes the best plan that about `effort` steps find, and returns a bound: no plan
    /// under these rules lets less escape. More effort never gives a worse plan or a weaker bound.
    pub async fn solve(&mut self, target: Node, effort: u64, progress: &Progress) -> u32 {
        self.start(target);
        if self.planner.rules.order == Order::Greedy {
            self.finish_greedily();
            return self.escaping();
        }
        let root = self.checkpoint();
        self.open_free_groups();
        let least = self.least_escaping();
        let settled = self.checkpoint();
        self.finish_greedily();
        if self.escaping() == least {
            return least;
        }
        let mut best = Best { escaping: self.escaping(), openings: self.openings.clone() };
        self.undo(settled);
        let least = self.search(&mut best, least, self.steps + effort, progress).await;

        // Whatever the effort, never do worse than `exit-node`.
        self.undo(root);
        if least < best.escaping {
            let scope = std::mem::replace(&mut self.scope, Scope::Member);
            best.consider(self);
            self.scope = scope;
        }
        best.openings.into_iter().for_each(|opening| self.open(opening));
        least
    }

    async fn search(&mut self, best: &mut Best, mut bound: u32, limit: u64, progress: &Progress) -> u32 {
        let mut branches: Vec<Branch> = Vec::new();
        let mut pause_at = self.steps + STEPS_BETWEEN_PAUSES;
        loop {
            let mut branch = Branch { checkpoint: self.checkpoint(), untried: Vec::new(), tried: Vec::new() };
            let mut moves = if self.steps < limit && self.needs_search() { self.moves() } else { Vec::new() };
            let is_tried = |opening: Opening| {
                branches.iter().any(|branch| branch.tried.contains(&(opening, self.belief(opening.exit))))
            };
            moves.retain(|&opening| !is_tried(opening));
            for opening in moves {
                if self.steps >= limit {
                    break;
                }
                self.open(opening);
                self.open_free_groups();
                branch.untried.push((self.least_escaping().max(bound), opening));
                self.undo(branch.checkpoint);
                if self.steps >= pause_at {
                    pause_at = self.steps + STEPS_BETWEEN_PAUSES;
                    progress.pause().await;
                }
            }
            if self.steps >= limit {
                let waiting = branches.iter().filter_map(|branch| Some(branch.untried.last()?.0));
                return waiting.fold(bound.min(best.escaping), u32::min);
            }
            if branch.untried.is_empty() {
                best.consider(self);
            }
            branch
                .untried
                .sort_by_key(|&(bound, opening)| std::cmp::Reverse((bound, self.belief(opening.exit))));
            branches.push(branch);

            let (branch, opening) = loop {
                let Some(branch) = branches.last_mut() else { return best.escaping };
                if let Some((next_bound, opening)) =
                    branch.untried.pop_if(|&mut (bound, _)| bound < best.escaping)
                {
                    bound = next_bound;
                    break (branch, opening);
                }
                branches.pop();
            };
            self.undo(branch.checkpoint);
            branch.tried.push((opening, self.belief(opening.exit)));
            self.open(opening);
            self.open_free_groups();
        }
    }
}
