//! Synchronisation: honest nodes learn distances from their neighbours, one round at a time.

use super::{Announcements, Colluders};
use crate::graph::{Distance, Graph, Node, UNREACHABLE};

/// The protocol in progress. Each item is one round: the nodes whose belief fell, with the new belief.
pub struct Rounds<'a> {
    graph: &'a Graph,
    colluders: &'a Colluders,
    announcements: &'a Announcements,
    belief: Vec<Distance>,
    /// The nodes whose announcement changed in the last round. Hearing the others again changes no belief.
    speakers: Vec<Node>,
}

impl<'a> Rounds<'a> {
    /// Before the first round: the target believes 0, and other honest nodes know nothing.
    pub fn new(graph: &'a Graph, colluders: &'a Colluders, announcements: &'a Announcements) -> Self {
        let mut belief = vec![UNREACHABLE; graph.node_count()];
        belief[announcements.target] = 0;
        let speakers = colluders.nodes().iter().copied().chain([announcements.target]).collect();
        Self { graph, colluders, announcements, belief, speakers }
    }

    /// What `listener` hears from its neighbour `speaker`.
    fn heard(&self, speaker: Node, listener: Node) -> Distance {
        if self.colluders.has(speaker) {
            self.announcements.announcement(speaker, listener)
        } else {
            self.belief[speaker]
        }
    }

    /// The beliefs once no round changes them. Colluders believe nothing.
    pub fn settle(mut self) -> Vec<Distance> {
        self.by_ref().for_each(drop);
        self.belief
    }
}

impl Iterator for Rounds<'_> {
    type Item = Vec<(Node, Distance)>;

    fn next(&mut self) -> Option<Self::Item> {
        // All offers are made before any is taken up: the round is synchronous.
        let mut offers = Vec::new();
        for &speaker in &self.speakers {
            for (listener, cost) in self.graph.arcs(speaker).filter(|&(node, _)| !self.colluders.has(node)) {
                let offer = self.heard(speaker, listener).saturating_add(cost);
                if offer < self.belief[listener] {
                    offers.push((listener, offer));
                }
            }
        }
        for &(listener, offer) in &offers {
            self.belief[listener] = self.belief[listener].min(offer);
        }
        offers.sort_unstable();
        offers.dedup_by_key(|&mut (listener, _)| listener);
        self.speakers = offers.iter().map(|&(listener, _)| listener).collect();
        (!offers.is_empty()).then_some(offers)
    }
}
