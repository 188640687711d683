//! Branch and bound over the exit plans for one target.

use super::field::Mark;
use super::{Field, Goal, Opening};
use crate::graph::{Distance, Node};
use crate::work::Progress;

const STEPS_BETWEEN_PAUSES: u64 = 500_000;

/// A state with openings still to try.
struct Fork {
    mark: Mark,
    /// Each with its bound, the most promising last.
    untried: Vec<(u32, Opening)>,
    /// The openings tried so far, and their exits' beliefs. A later branch that makes the same opening
    /// at the same belief could have made it here, at no loss, so it need not.
    tried: Vec<(Opening, Distance)>,
}

struct Best {
    escaping: u32,
    plan: Vec<Opening>,
}

impl Best {
    /// Completes the field's plan, nearest first, and keeps it if it is better.
    fn consider(&mut self, field: &mut Field) {
        let mark = field.mark();
        field.open_nearest_first();
        if field.escaping < self.escaping {
            *self = Self { escaping: field.escaping, plan: field.plan().to_vec() };
        }
        field.undo(mark);
    }
}

impl Field<'_> {
    /// Leaves the field in the best plan that about `effort` steps find, and returns a bound: no plan
    /// for the goal lets less escape. More effort never gives a worse plan or a weaker bound.
    pub async fn solve(&mut self, target: Node, effort: u64, progress: &Progress) -> u32 {
        self.start(target);
        if self.planner.goal == Goal::Nearest {
            self.open_nearest_first();
            return self.escaping;
        }
        let root = self.mark();
        self.open_free_groups();
        let least = self.least_escaping();
        let settled = self.mark();
        self.open_nearest_first();
        if self.escaping == least {
            return least;
        }
        let mut best = Best { escaping: self.escaping, plan: self.plan().to_vec() };
        self.undo(settled);
        let least = self.search(&mut best, least, self.steps + effort, progress).await;

        // Whatever the effort, never do worse than `exit-node`.
        self.undo(root);
        if least < best.escaping {
            let is_uniform = std::mem::replace(&mut self.is_uniform, true);
            best.consider(self);
            self.is_uniform = is_uniform;
        }
        best.plan.into_iter().for_each(|opening| self.open(opening));
        least
    }

    async fn search(&mut self, best: &mut Best, mut bound: u32, limit: u64, progress: &Progress) -> u32 {
        let mut forks: Vec<Fork> = Vec::new();
        let mut pause_at = self.steps + STEPS_BETWEEN_PAUSES;
        loop {
            let mut fork = Fork { mark: self.mark(), untried: Vec::new(), tried: Vec::new() };
            let mut moves = if self.steps < limit && self.needs_search() { self.moves() } else { Vec::new() };
            let is_tried = |opening: Opening| {
                forks.iter().any(|fork| fork.tried.contains(&(opening, self.belief[opening.exit])))
            };
            moves.retain(|&opening| !is_tried(opening));
            for opening in moves {
                if self.steps >= limit {
                    break;
                }
                self.open(opening);
                self.open_free_groups();
                fork.untried.push((self.least_escaping().max(bound), opening));
                self.undo(fork.mark);
                if self.steps >= pause_at {
                    pause_at = self.steps + STEPS_BETWEEN_PAUSES;
                    progress.pause().await;
                }
            }
            if self.steps >= limit {
                let waiting = forks.iter().filter_map(|fork| Some(fork.untried.last()?.0));
                return waiting.fold(bound.min(best.escaping), u32::min);
            }
            if fork.untried.is_empty() {
                best.consider(self);
            }
            fork.untried
                .sort_by_key(|&(bound, opening)| std::cmp::Reverse((bound, self.belief[opening.exit])));
            forks.push(fork);

            let (fork, opening) = loop {
                let Some(fork) = forks.last_mut() else { return best.escaping };
                if let Some((next_bound, opening)) =
                    fork.untried.pop_if(|&mut (bound, _)| bound < best.escaping)
                {
                    bound = next_bound;
                    break (fork, opening);
                }
                forks.pop();
            };
            self.undo(fork.mark);
            fork.tried.push((opening, self.belief[opening.exit]));
            self.open(opening);
            self.open_free_groups();
        }
    }
}
