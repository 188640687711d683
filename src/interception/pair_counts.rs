//! The result of a count.

use crate::graph::Graph;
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
        }
    }

    pub fn add(&mut self, other: &Self) {
        self.lost += other.lost;
        self.escaping_from.iter_mut().zip(&other.escaping_from).for_each(|(sum, more)| *sum += more);
        self.escaping_to.iter_mut().zip(&other.escaping_to).for_each(|(sum, more)| *sum += more);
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

    pub fn intercepted(&self) -> u64 {
        self.pairs - self.escaping()
    }
}

/// `part / whole`, or 0 if the whole is 0.
pub fn fraction(part: u64, whole: u64) -> f64 {
    if whole == 0 { 0.0 } else { part as f64 / whole as f64 }
}
