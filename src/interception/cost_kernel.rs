//! The kernel for link costs, a row of targets at a time. It finds the distances through honest nodes, then the
//! announcements, then the beliefs. A source escapes where the first and the last agree.

use std::array::from_fn;

use foldhash::HashSet;

use super::lanes::{LANES, Lanes, top_bits};
use crate::graph::{
    AdjacencyLists, Distance, Lane, MultiSearch, Node, ROW, Row, UNREACHABLE, longest_distance_bound,
    shortest_paths,
};
use crate::strategy::{DirectRule, GreedyTable, MergedNode, ReducedGraph, safe_alone};
use crate::work::Progress;

/// What all batches of one count share.
pub struct CostInput<'a> {
    pub reduced: &'a ReducedGraph<'a>,
    rule: DirectRule,
    /// For [`DirectRule::Greedy`].
    table: Option<Box<GreedyTable<'a>>>,
    links_with_colluders: AdjacencyLists,
    pub fits_narrow_lanes: bool,
}

impl<'a> CostInput<'a> {
    pub fn new(reduced: &'a ReducedGraph<'a>, rule: DirectRule, table: Option<GreedyTable<'a>>) -> Self {
        let links_with_colluders = reduced.links_with_colluders();
        let fits = |distance: u64| distance < i16::MAX as u64;
        let fits_narrow_lanes = fits(reduced.graph.total_cost()) || {
            // A search from a leaf begins with the cost of its link.
            let dearest = reduced.graph.costed_links().map(|(_, _, cost)| u64::from(cost)).max().unwrap_or(0);
            [&reduced.links, &links_with_colluders]
                .iter()
                .all(|links| fits(dearest + longest_distance_bound(links)))
        };
        Self { reduced, rule, table: table.map(Box::new), links_with_colluders, fits_narrow_lanes }
    }
}

pub struct CostKernel<'a, T> {
    input: &'a CostInput<'a>,
    apart: MultiSearch<T>,
    beliefs: MultiSearch<T>,
    /// By colluder.
    says: Vec<Row<T>>,
    /// By merged node, a word for each row of the batch.
    escapes: Vec<[u32; LANES / ROW]>,
}

impl<'a, T: Lane> CostKernel<'a, T> {
    pub fn new(input: &'a CostInput<'a>) -> Self {
        let nodes = input.links_with_colluders.len();
        Self {
            input,
            apart: MultiSearch::new(nodes),
            beliefs: MultiSearch::new(nodes),
            says: vec![Row::INFINITY; input.reduced.colluders.nodes().len()],
            escapes: vec![[0; LANES / ROW]; input.reduced.merged_count()],
        }
    }

    #[inline]
    pub fn escapes(&self, merged: MergedNode) -> Lanes {
        let words = &self.escapes[merged];
        Lanes::from_halves(|half| u64::from(words[2 * half]) | u64::from(words[2 * half + 1]) << 32)
    }

    pub async fn run(&mut self, targets: &[Node], progress: &Progress) {
        let CostInput { reduced, links_with_colluders, .. } = self.input;
        // The targets of a batch lie close together, so one order of sweeping suits them all.
        let mut components = HashSet::default();
        let roots =
            targets.iter().filter(|&&target| components.insert(reduced.graph.components().part_of(target)));
        let order = shortest_paths(links_with_colluders, roots.map(|&root| reduced.start(root)), |_| true).1;
        let honest_order: Vec<usize> =
            order.iter().copied().filter(|&node| node < reduced.merged_count()).collect();
        self.escapes.fill([0; LANES / ROW]);
        for (word, targets) in targets.chunks(ROW).enumerate() {
            self.apart.clear();
            for (lane, &target) in targets.iter().enumerate() {
                let (merged, distance) = reduced.start(target);
                self.apart.start(merged, lane, distance);
            }
            self.apart.settle(&reduced.links, &honest_order);
            self.find_announcements(targets.len(), &order, progress).await;
            self.beliefs.resume_from(&self.apart);
            for (colluder, says) in self.says.iter().enumerate() {
                reduced
                    .colluder_neighbours
                    .costed(colluder)
                    .for_each(|(next, cost)| self.beliefs.offer(next, says, cost));
            }
            self.beliefs.settle(&reduced.links, &honest_order);
            for (escapes, (apart, belief)) in
                self.escapes.iter_mut().zip(self.apart.rows.iter().zip(&self.beliefs.rows))
            {
                let escapes_in =
                    |lane: usize| (apart.0[lane] == belief.0[lane]) & (apart.0[lane] != T::INFINITY);
                escapes[word] = top_bits(from_fn(|lane| u8::from(escapes_in(lane)).wrapping_neg()));
            }
            progress.pause().await;
        }
    }

    /// Fills `says`, once `apart` has settled.
    async fn find_announcements(&mut self, targets: usize, order: &[usize], progress: &Progress) {
        let CostInput { reduced, rule, table, links_with_colluders: links, .. } = self.input;
        match rule {
            DirectRule::BlackHole => self.says.fill(Row::from_fn(|_| 1)),
            DirectRule::Greedy { .. } => {
                let table = table.as_ref().expect("the greedy rule comes with its table");
                let mut says = vec![UNREACHABLE; self.says.len()];
                for lane in 0..targets {
                    table.announcements(|merged| self.apart.rows[merged].0[lane].widened(), &mut says);
                    self.says.iter_mut().zip(&says).for_each(|(row, &says)| row.0[lane] = T::narrowed(says));
                    if says.len() > LANES {
                        progress.pause().await;
                    }
                }
            }
            DirectRule::Honest | DirectRule::Independent => {
                // The true distances are those through honest nodes, improved by the paths through colluders.
                let truth = &mut self.beliefs;
                truth.resume_from(&self.apart);
                let colluders = reduced.merged_count()..links.len();
                for colluder in colluders.clone() {
                    links
                        .costed(colluder)
                        .for_each(|(next, cost)| truth.offer(colluder, &self.apart.rows[next], cost));
                }
                truth.settle(links, order);
                for (says, colluder) in self.says.iter_mut().zip(colluders) {
                    let distance = |node: usize, lane: usize| truth.rows[node].0[lane].widened();
                    let lie = |lane: usize| -> Distance {
                        let own = distance(colluder, lane);
                        let toward = links
                            .costed(colluder)
                            .filter(|&(next, cost)| distance(next, lane).checked_add(cost) == Some(own));
                        toward.map(|(_, cost)| cost).max().map_or(own, |dearest| safe_alone(own, dearest))
                    };
                    *says =
                        if *rule == DirectRule::Honest { truth.rows[colluder] } else { Row::from_fn(lie) };
                }
            }
        }
    }
}
