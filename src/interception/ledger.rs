//! Running totals over spots and classes of twins, and their unfolding into a tally over nodes.

use super::PairCounts;
use crate::strategy::ReducedGraph;

/// What one thread has counted so far.
#[derive(Clone)]
pub struct Ledger {
    /// For each spot, how many targets it was reached by honestly.
    pub targets_reaching: Vec<u32>,
    /// For each class counted: the weight of the spots that one of its members reaches honestly.
    pub classes: Vec<(usize, u32)>,
    pub lost: u64,
}

impl Ledger {
    pub fn new(terrain: &ReducedGraph) -> Self {
        Self { targets_reaching: vec![0; terrain.spots()], classes: Vec::new(), lost: 0 }
    }
}

/// Adds up ledgers, taking out the pairs that a target makes with its own spot and that do not escape.
pub fn unfold<'a>(terrain: &ReducedGraph, ledgers: impl Iterator<Item = &'a Ledger>) -> PairCounts {
    let mut tally = PairCounts::blank(terrain.graph, terrain.colluders);
    for ledger in ledgers {
        tally.lost += ledger.lost;
        for (node, escaping) in tally.escaping_from.iter_mut().enumerate() {
            *escaping += terrain.spot_of(node).map_or(0, |spot| ledger.targets_reaching[spot]);
        }
        for &(class, reached) in &ledger.classes {
            for target in terrain.honest_twins(class) {
                let stranded = terrain.stranded_with(target);
                tally.escaping_to[target] = reached - stranded;
                tally.escaping_from[target] -= stranded;
            }
        }
    }
    tally
}
