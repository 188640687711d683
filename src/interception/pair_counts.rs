//! The result of a count.

use crate::graph::{Graph, Node};
use crate::routing::{Colluders, ForwardingState};

/// Counts over ordered pairs of distinct, connected nodes. The counts for disjoint sets of targets can be added.
#[derive(Clone, Debug, PartialEq)]
pub struct PairCounts {
    pub pairs: u64,
    /// The pairs of two honest nodes.
    pub honest_pairs: u64,
    pub lost: u64,
    /// For each source, how many targets it escapes to.
    pub escaping_from: Vec<u32>,
    /// For each target, how many sources escape to it.
    pub escaping_to: Vec<u32>,
    pub by_policy: Option<PolicyCounts>,
}

/// What a count under policy adds. Each figure is by node.
#[derive(Clone, Debug, PartialEq)]
pub struct PolicyCounts {
    /// How many others a node has a true route to. As many have one to it.
    pub reach: Vec<u32>,
    /// How many targets a source is cut off from.
    pub cut_off_from: Vec<u32>,
    /// How many sources are cut off from a target.
    pub cut_off_to: Vec<u32>,
}

impl PairCounts {
    /// The counts before any target is counted: nothing escapes yet.
    pub fn blank(graph: &Graph, colluders: &Colluders) -> Self {
        let components = &graph.components().members;
        let honest = |part: usize| components.of(part).filter(|&node| !colluders.has(node)).count() as u64;
        Self {
            pairs: graph.pairs(),
            honest_pairs: (0..components.len())
                .map(honest)
                .map(|count| count * count.saturating_sub(1))
                .sum(),
            lost: 0,
            escaping_from: vec![0; graph.node_count()],
            escaping_to: vec![0; graph.node_count()],
            by_policy: None,
        }
    }

    pub fn add(&mut self, other: &Self) {
        self.lost += other.lost;
        let add =
            |sums: &mut [u32], more: &[u32]| sums.iter_mut().zip(more).for_each(|(sum, more)| *sum += more);
        add(&mut self.escaping_from, &other.escaping_from);
        add(&mut self.escaping_to, &other.escaping_to);
        if let Some((own, other)) = self.by_policy.as_mut().zip(other.by_policy.as_ref()) {
            add(&mut own.cut_off_from, &other.cut_off_from);
            add(&mut own.cut_off_to, &other.cut_off_to);
        }
    }

    /// Takes out what the `old` routes to one target contributed, and puts in what the `new` ones do.
    pub fn replace(&mut self, graph: &Graph, old: &ForwardingState, new: &ForwardingState) {
        self.lost = self.lost + new.lost(graph).count() as u64 - old.lost(graph).count() as u64;
        for source in graph.nodes() {
            let change = i32::from(new.escapes(source)) - i32::from(old.escapes(source));
            for total in [&mut self.escaping_from[source], &mut self.escaping_to[new.target]] {
                *total = total.strict_add_signed(change);
            }
        }
    }

    pub fn escaping(&self) -> u64 {
        self.escaping_to.iter().map(|&count| u64::from(count)).sum()
    }

    /// `None` unless the count is under policy.
    pub fn cut_off(&self) -> Option<u64> {
        Some(self.by_policy.as_ref()?.cut_off_to.iter().map(|&count| u64::from(count)).sum())
    }

    pub fn intercepted(&self) -> u64 {
        self.pairs - self.escaping() - self.cut_off().unwrap_or(0)
    }

    /// In how many pairs `node` is the source. It is the target in as many.
    pub fn reach(&self, graph: &Graph, node: Node) -> u32 {
        self.by_policy.as_ref().map_or_else(|| graph.peer_count(node) as u32, |counts| counts.reach[node])
    }

    /// How many pairs are not intercepted: of those in which `node` is the source, and in which it is the target.
    pub fn not_intercepted(&self, node: Node) -> [u32; 2] {
        let cut_off =
            self.by_policy.as_ref().map(|counts| [counts.cut_off_from[node], counts.cut_off_to[node]]);
        let [from, to] = cut_off.unwrap_or_default();
        [self.escaping_from[node] + from, self.escaping_to[node] + to]
    }
}

/// `part / whole`, or 0 if the whole is 0.
pub fn fraction(part: u64, whole: u64) -> f64 {
    if whole == 0 { 0.0 } else { part as f64 / whole as f64 }
}
