//! What is announced about one target.

use std::collections::BTreeMap;

use super::{Colluders, Group};
use crate::graph::{Distance, Graph, Node, UNREACHABLE};

/// What each colluder announces about one target, and where it forwards.
#[derive(Clone, Debug)]
pub struct Announcements {
    pub target: Node,
    /// What each colluder announces, indexed by node. [`UNREACHABLE`] means that it is silent. Honest nodes' entries
    /// are unused.
    pub says: Vec<Distance>,
    /// What a colluder tells one neighbour in place of `says`. The key is the colluder and that neighbour.
    pub says_to: BTreeMap<(Node, Node), Distance>,
    /// Where each colluder forwards, indexed by node. Honest nodes' entries are unused.
    pub next_hop: Vec<Option<Node>>,
    /// For an exit plan, each group with the honest neighbour that it forwards to, in the order of opening.
    pub exits: Vec<(Group, Node)>,
}

impl Announcements {
    /// Every colluder announces nothing and forwards nowhere.
    pub fn silent(graph: &Graph, target: Node) -> Self {
        let count = graph.node_count();
        Self {
            target,
            says: vec![UNREACHABLE; count],
            says_to: BTreeMap::new(),
            next_hop: vec![None; count],
            exits: Vec::new(),
        }
    }

    /// What `speaker` tells its neighbour `listener`: a liar says what it planned, and any other router says what it
    /// believes. The simulator, the settled network and the lab all take their announcements from here.
    #[inline]
    pub fn said(&self, liars: &Colluders, belief: &[Distance], speaker: Node, listener: Node) -> Distance {
        if liars.has(speaker) { self.announcement(speaker, listener) } else { belief[speaker] }
    }

    /// What `colluder` plans to tell its neighbour `listener`.
    pub fn announcement(&self, colluder: Node, listener: Node) -> Distance {
        self.says_to.get(&(colluder, listener)).copied().unwrap_or(self.says[colluder])
    }

    /// The least that `colluder` tells an honest neighbour.
    pub fn least(&self, graph: &Graph, colluders: &Colluders, colluder: Node) -> Distance {
        let listeners = graph.neighbours(colluder).filter(|&next| !colluders.has(next));
        listeners.map(|listener| self.announcement(colluder, listener)).min().unwrap_or(self.says[colluder])
    }
}
