//! Greedy growth and swaps, for when there are too many sets to try.

use super::objective::Objective;
use crate::graph::Node;
use crate::work::{Progress, fold_in_parallel};

/// The link visits that may be spent on growing one set, or on one round of swaps.
const PHASE_BUDGET: f64 = 1.2e9;

const PAIRED_HUBS: usize = 20;

pub struct LocalSearch<'a, O> {
    objective: &'a O,
    /// The nodes that may be added, each with what it gained when it was last tried. The best come first.
    candidates: Vec<(f64, Node)>,
}

impl<'a, O: Objective> LocalSearch<'a, O> {
    pub async fn new(objective: &'a O, shortlist: Vec<Node>, progress: &Progress) -> Self {
        let mut search =
            Self { objective, candidates: shortlist.into_iter().map(|node| (0.0, node)).collect() };
        search.best_addition(&[], usize::MAX, progress).await;
        search
    }

    async fn scores(&self, sets: &[Vec<Node>], progress: &Progress) -> Vec<f64> {
        let found = fold_in_parallel(progress, sets.len(), Vec::new, async |found, index| {
            found.push((index, self.objective.score(&sets[index]).await))
        })
        .await;
        let mut found = found.concat();
        found.sort_by_key(|&(index, _)| index);
        found.into_iter().map(|(_, score)| score).collect()
    }

    /// Tries the `width` most promising candidates, and returns the best with the score that it brings the set to.
    async fn best_addition(
        &mut self,
        set: &[Node],
        width: usize,
        progress: &Progress,
    ) -> Option<(f64, Node)> {
        let tried: Vec<usize> = (0..self.candidates.len())
            .filter(|&at| !set.contains(&self.candidates[at].1))
            .take(width)
            .collect();
        let grown = tried.iter().map(|&at| [set, &[self.candidates[at].1]].concat());
        let scores = self.scores(&grown.chain([set.to_vec()]).collect::<Vec<_>>(), progress).await;
        let mut best: Option<(f64, Node)> = None;
        for (&at, &score) in tried.iter().zip(&scores) {
            self.candidates[at].0 = score - scores[tried.len()];
            best = best.filter(|best| best.0 >= score).or(Some((score, self.candidates[at].1)));
        }
        self.candidates.sort_by(|a, b| b.0.total_cmp(&a.0));
        best
    }

    /// How many candidates each of `steps` steps can afford to try.
    fn width(&self, steps: usize) -> usize {
        ((PHASE_BUDGET / self.objective.score_cost()) as usize / steps.max(1)).max(3)
    }

    /// Adds the best candidate until there are `size`.
    pub async fn grow(&mut self, mut set: Vec<Node>, size: usize, progress: &Progress) -> Vec<Node> {
        let initial = self.candidates.clone();
        while set.len() < size
            && let Some((_, node)) =
                self.best_addition(&set, self.width(size), &progress.part(set.len(), size)).await
        {
            set.push(node);
        }
        self.candidates = initial;
        set
    }

    /// The best pair of high-degree nodes. Greedy steps miss it where neither intercepts much alone, as in K(m,2).
    pub async fn best_pair(&self, progress: &Progress) -> Vec<Node> {
        let hubs = self.objective.hubs();
        let mut pairs: Vec<Vec<Node>> = (1..hubs.len().min(PAIRED_HUBS))
            .flat_map(|b| (0..b).map(move |a| (a, b)))
            .map(|(a, b)| vec![hubs[a], hubs[b]])
            .collect();
        pairs.truncate(self.width(2));
        let scores = self.scores(&pairs, progress).await;
        (0..pairs.len())
            .rev()
            .max_by(|&a, &b| scores[a].total_cmp(&scores[b]))
            .map_or(Vec::new(), |best| pairs[best].clone())
    }

    /// Replaces one member at a time by the best candidate, until none gains or the effort is spent.
    pub async fn swap(&mut self, mut set: Vec<Node>, progress: &Progress) -> Vec<Node> {
        let initial = self.candidates.clone();
        let (turns, width) = (3 * set.len(), self.width(3 * set.len()));
        let mut score = self.objective.score(&set).await;
        let mut unchanged = 0;
        for turn in 0..turns.min(self.width(1)) {
            let place = turn % set.len();
            let others = [&set[..place], &set[place + 1..]].concat();
            match self.best_addition(&others, width, &progress.part(turn, turns)).await {
                Some((better, node)) if better > score => (score, set[place], unchanged) = (better, node, 1),
                _ => unchanged += 1,
            }
            if unchanged >= set.len() {
                break;
            }
        }
        self.candidates = initial;
        set
    }
}
