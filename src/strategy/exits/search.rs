//! Branch and bound over the exit plans for one target.

use foldhash::HashMap;

use super::partial_plan::Checkpoint;
use super::{Opening, Order, PartialPlan, Scope};
use crate::graph::{Distance, Node};
use crate::strategy::MergedNode;
use crate::work::Progress;

const STEPS_BETWEEN_PAUSES: u64 = 500_000;

/// A fork in the search: a state of the plan, and the openings that can follow it.
struct Branch {
    checkpoint: Checkpoint,
    /// The openings still to try, each with the least weight that can escape after it. The most promising is last.
    untried: Vec<(u32, Opening)>,
    tried: Vec<Tried>,
}

/// An opening that was tried at a fork. The search need not make the same opening deeper below that fork, if making it
/// at the fork would have lost nothing.
struct Tried {
    opening: Opening,
    /// The belief that the exit had.
    belief: Distance,
    /// The floors that the opening raised beside colluders. These are kept only if the plan has a margin.
    floors: HashMap<MergedNode, Distance>,
}

impl Branch {
    /// Makes `opening`, and remembers it.
    fn open(&mut self, plan: &mut PartialPlan, opening: Opening) {
        plan.undo(self.checkpoint);
        let belief = plan.belief(opening.exit);
        plan.open(opening);
        let raised = plan.raised_since(self.checkpoint).take_while(|_| plan.planner.rules.margin > 0);
        let beside_colluders = raised.filter(|&merged| plan.planner.colluders_beside.degree(merged) > 0);
        let floors = beside_colluders.map(|merged| (merged, plan.floors.floor[merged])).collect();
        self.tried.push(Tried { opening, belief, floors });
    }

    /// Whether making `opening` now would only repeat a plan that was tried at this fork. That is so if it was tried
    /// here, and no lie since then has gone below the floors that it would have set. If the exit's belief is unchanged,
    /// no lie has undercut it, and that is enough for a plan with no margin. With a margin, no lie may have tied with
    /// the exit's belief either.
    fn has_tried(&self, plan: &PartialPlan, opening: Opening) -> bool {
        self.tried.iter().any(|tried| {
            let is_respected = |(merged, offer): &(MergedNode, Distance)| {
                tried.floors.get(merged).is_none_or(|floor| offer >= floor)
            };
            (tried.opening, tried.belief) == (opening, plan.belief(opening.exit))
                && plan.offers_since(self.checkpoint).iter().all(is_respected)
        })
    }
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
    /// Searches for about `effort` steps, and becomes the best plan that it found. Returns a lower bound on the weight
    /// that escapes under any plan with these rules. More effort never gives a worse plan or a weaker bound.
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

        // An unfinished search may be worse than the greedy uniform plan, so that plan is considered too. With no
        // margin it is the plan of `exit-node`.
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
            moves.retain(|&opening| !branches.iter().any(|branch| branch.has_tried(self, opening)));
            for opening in moves {
                if self.steps >= limit {
                    break;
                }
                self.open(opening);
                // An opening that lowers no belief might as well come last.
                if self.has_lowered_since(branch.checkpoint) {
                    self.open_free_groups();
                    branch.untried.push((self.least_escaping().max(bound), opening));
                }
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
            branch.open(self, opening);
            self.open_free_groups();
        }
    }
}
