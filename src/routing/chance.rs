//! What to expect when ties break at random.

use super::{Colluders, ForwardingState};
use crate::graph::{Node, UNREACHABLE, distances};

/// Solving for more colluders than this at once takes too long.
const MAX_UNKNOWNS: usize = 300;

impl ForwardingState {
    /// An honest node's honest next hops believe less than it does, so they come first here.
    fn by_rising_belief(&self, wanted: impl Fn(Node) -> bool) -> Vec<Node> {
        let mut nodes: Vec<Node> =
            (0..self.belief.len()).filter(|&node| self.belief[node] != UNREACHABLE && wanted(node)).collect();
        nodes.sort_by_key(|&node| self.belief[node]);
        nodes
    }

    /// For each source, the chance that its message meets no colluder.
    pub fn escape_chances(&self, colluders: &Colluders) -> Vec<f64> {
        let mut chance = vec![0.0; self.belief.len()];
        chance[self.target] = f64::from(!colluders.has(self.target));
        for node in self.by_rising_belief(|node| self.escapes(node)) {
            chance[node] = self.next_hops.of(node).map(|next| chance[next]).sum::<f64>()
                / self.next_hops[node].len() as f64;
        }
        chance[self.target] = 0.0;
        chance
    }

    /// The mean length of a message's trip, loops included. Infinite if it may be lost; `None` if it can
    /// meet too many colluders to solve for.
    pub fn expected_hops(&self, colluders: &Colluders, source: Node) -> Option<f64> {
        let hops_away = distances(&self.next_hops, [source], |_| true);
        let is_met = |node: Node| hops_away[node] != UNREACHABLE && node != self.target;
        if (0..hops_away.len()).any(|node| is_met(node) && self.delivery[node] == UNREACHABLE) {
            return Some(f64::INFINITY);
        }
        let unknowns: Vec<Node> = colluders.nodes().iter().copied().filter(|&node| is_met(node)).collect();
        if unknowns.len() > MAX_UNKNOWNS {
            return None;
        }
        // Each node's hops until it meets a colluder or the target, and the chance of each of those.
        let (arrives, hops) = (unknowns.len(), unknowns.len() + 1);
        let mut onward = vec![Vec::new(); hops_away.len()];
        for (column, &node) in unknowns.iter().chain([&self.target]).enumerate() {
            onward[node] = (0..=hops).map(|other| f64::from(other == column)).collect();
        }
        let step_from = |node: Node, onward: &[Vec<f64>]| -> Vec<f64> {
            let mean = |column: usize| {
                self.next_hops.of(node).map(|next| onward[next][column]).sum::<f64>()
                    / self.next_hops[node].len() as f64
            };
            (0..=hops).map(|column| mean(column) + f64::from(column == hops)).collect()
        };
        for node in self.by_rising_belief(is_met) {
            onward[node] = step_from(node, &onward);
        }
        // Eliminates the colluders one by one. It never subtracts, so a tiny chance of getting out stays exact.
        let mut rows: Vec<Vec<f64>> =
            unknowns.iter().map(|&node| step_from(node, &onward)).chain([onward[source].clone()]).collect();
        for column in 0..unknowns.len() {
            let (done, later) = rows.split_at_mut(column + 1);
            let leaving: f64 = done[column][column + 1..=arrives].iter().sum();
            for row in later.iter_mut().filter(|row| row[column] > 0.0) {
                let visits = row[column] / leaving;
                (column + 1..=hops).for_each(|other| row[other] += visits * done[column][other]);
            }
        }
        rows.last().map(|row| row[hops])
    }
}
