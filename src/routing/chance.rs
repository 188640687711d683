//! What to expect when ties break at random.

use super::{Colluders, ForwardingState};
use crate::graph::{Node, UNREACHABLE, hop_counts};
use crate::work::Progress;

/// The expected hops take one equation for each colluder, and more equations than this take too long to solve.
const MAX_UNKNOWNS: usize = 300;

impl ForwardingState {
    /// The `wanted` nodes that have a belief, the least first. So every node comes after its honest next hops, which
    /// believe less than it does.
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

    /// The mean number of hops that a message from `source` takes, loops included. It is infinite if the message may be
    /// lost, and `None` if the message can meet too many colluders.
    pub async fn expected_hops(
        &self,
        colluders: &Colluders,
        source: Node,
        progress: &Progress,
    ) -> Option<f64> {
        let hops_away = hop_counts(&self.next_hops, [source], |_| true);
        let is_met = |node: Node| hops_away[node] != UNREACHABLE && node != self.target;
        if (0..hops_away.len()).any(|node| is_met(node) && self.delivery[node] == UNREACHABLE) {
            return Some(f64::INFINITY);
        }
        let mut stops: Vec<Node> = colluders.nodes().iter().copied().filter(|&node| is_met(node)).collect();
        if stops.len() > MAX_UNKNOWNS {
            return None;
        }
        // One linear equation for each colluder that the message can meet, and one for the source.
        let unknowns = stops.len();
        stops.push(self.target);
        let mut honest = self.by_rising_belief(is_met);
        honest.reverse();
        let mut rows = Vec::new();
        for &start in stops[..unknowns].iter().chain([&source]) {
            rows.push(self.until_next_stop(start, &honest, &stops));
            progress.report(rows.len(), unknowns + 1).await;
        }
        // This is Gaussian elimination, one colluder at a time. It never subtracts, so even a tiny chance of leaving a
        // loop keeps its precision.
        let (arrives, hops) = (unknowns, unknowns + 1);
        for column in 0..unknowns {
            let (done, later) = rows.split_at_mut(column + 1);
            let leaving: f64 = done[column][column + 1..=arrives].iter().sum();
            for row in later.iter_mut().filter(|row| row[column] > 0.0) {
                let visits = row[column] / leaving;
                (column + 1..=hops).for_each(|other| row[other] += visits * done[column][other]);
            }
        }
        rows.last().map(|row| row[hops])
    }

    /// Follows a message from `start` until it meets one of `stops`. Returns the chance that each stop is the first,
    /// followed by the mean number of hops. `honest` holds the nodes in between, by falling belief.
    fn until_next_stop(&self, start: Node, honest: &[Node], stops: &[Node]) -> Vec<f64> {
        let mut chance = vec![0.0; self.belief.len()];
        let mut hops = 0.0;
        let mut forward = |node: Node, visits: f64, chance: &mut [f64]| {
            let next_hops = self.next_hops.of(node);
            let each = visits / next_hops.len() as f64;
            next_hops.for_each(|next| {
                chance[next] += each;
                hops += each;
            });
        };
        forward(start, 1.0, &mut chance);
        for &node in honest {
            if chance[node] > 0.0 {
                forward(node, chance[node], &mut chance);
            }
        }
        stops.iter().map(|&stop| chance[stop]).chain([hops]).collect()
    }
}
