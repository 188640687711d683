//! The kernel for link costs, which takes a row of targets at a time. It finds each node's distance through honest
//! nodes, then the announcements, then the beliefs. A source escapes if its belief equals that distance.

use std::array::from_fn;

use foldhash::HashSet;

use super::lanes::{LANES, Lanes, top_bits};
use crate::graph::{
    AdjacencyLists, Distance, Id, IdVec, Lane, MultiSearch, Node, ROW, Row, UNREACHABLE,
    longest_distance_bound, shortest_paths,
};
use crate::strategy::{GreedyTable, KernelRule, MergedNode, MonitorBounds, ReducedGraph, safe_alone};
use crate::work::Progress;

/// What all batches of one count share.
pub struct CostInput<'a> {
    pub reduced: &'a ReducedGraph<'a>,
    rule: KernelRule,
    /// The table of the greedy plan, if the rule is one.
    table: Option<Box<GreedyTable<'a>>>,
    bounds: Option<MonitorBounds<'a>>,
    links_with_colluders: AdjacencyLists,
    pub fits_narrow_lanes: bool,
}

impl<'a> CostInput<'a> {
    pub fn new(
        reduced: &'a ReducedGraph<'a>,
        rule: KernelRule,
        table: Option<GreedyTable<'a>>,
        bounds: Option<MonitorBounds<'a>>,
    ) -> Self {
        let links_with_colluders = reduced.links_with_colluders();
        let fits = |distance: u64| distance < i16::MAX as u64;
        let fits_narrow_lanes = fits(reduced.graph.total_cost()) || {
            // A search from a leaf begins with the cost of its link.
            let dearest = reduced.graph.costed_links().map(|(_, _, cost)| u64::from(cost)).max().unwrap_or(0);
            [reduced.links.untyped(), &links_with_colluders]
                .iter()
                .all(|links| fits(dearest + longest_distance_bound(links)))
        };
        Self { reduced, rule, table: table.map(Box::new), bounds, links_with_colluders, fits_narrow_lanes }
    }

    /// The order in which to sweep over the nodes. The targets of a batch lie close together, so one order suits them
    /// all.
    pub fn sweep_order(&self, targets: &[Node]) -> SweepOrder {
        let reduced = self.reduced;
        let mut components = HashSet::default();
        let roots =
            targets.iter().filter(|&&target| components.insert(reduced.graph.components().part_of(target)));
        let starts =
            roots.map(|&root| reduced.start(root)).map(|(merged, distance)| (merged.index(), distance));
        let all = shortest_paths(&self.links_with_colluders, starts, |_| true).1;
        SweepOrder {
            honest: all.iter().copied().filter(|&node| node < reduced.merged_count()).collect(),
            all,
        }
    }
}

/// The nodes by rising distance from a batch.
pub struct SweepOrder {
    /// The merged nodes and the colluders.
    all: Vec<usize>,
    honest: Vec<usize>,
}

pub struct CostKernel<'a, T> {
    input: &'a CostInput<'a>,
    apart: MultiSearch<T>,
    beliefs: MultiSearch<T>,
    /// What each colluder announces about each target of the row.
    says: Vec<Row<T>>,
    /// For each merged node, a bit for each target of the batch that it escapes to.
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
        let words = &self.escapes[merged.index()];
        Lanes::from_halves(|half| u64::from(words[2 * half]) | u64::from(words[2 * half + 1]) << 32)
    }

    pub async fn run(&mut self, targets: &[Node], progress: &Progress) {
        let (reduced, order) = (self.input.reduced, self.input.sweep_order(targets));
        self.escapes.fill([0; LANES / ROW]);
        for (word, targets) in targets.chunks(ROW).enumerate() {
            self.announcements(targets, &order, progress).await;
            self.beliefs.resume_from(&self.apart);
            for (colluder, says) in self.says.iter().enumerate() {
                reduced
                    .colluder_neighbours
                    .untyped()
                    .costed(colluder)
                    .for_each(|(next, cost)| self.beliefs.offer(next, says, cost));
            }
            self.beliefs.settle(reduced.links.untyped(), &order.honest);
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

    /// What each colluder announces about up to [`ROW`] targets.
    pub async fn announcements(
        &mut self,
        targets: &[Node],
        order: &SweepOrder,
        progress: &Progress,
    ) -> &[Row<T>] {
        let CostInput { reduced, rule, table, bounds, .. } = self.input;
        self.apart.clear();
        for (lane, &target) in targets.iter().enumerate() {
            let (merged, distance) = reduced.start(target);
            self.apart.start(merged.index(), lane, distance);
        }
        self.apart.settle(reduced.links.untyped(), &order.honest);
        match rule {
            KernelRule::BlackHole | KernelRule::Outward(_) | KernelRule::GreedyTable(_) => {
                self.says.fill(Row::from_fn(|_| 1))
            }
            KernelRule::Honest | KernelRule::Independent => self.announce_by_true_distances(order),
        }
        if table.is_none() && bounds.is_none() {
            return &self.says;
        }
        let (mut least, mut planned) =
            (IdVec::from(vec![1; self.says.len()]), IdVec::from(vec![UNREACHABLE; self.says.len()]));
        for (lane, &target) in targets.iter().enumerate() {
            match bounds {
                Some(bounds) => bounds.fill(target, &mut least, progress).await,
                None => least.fill(1),
            }
            if let Some(table) = table {
                table.announcements(
                    |merged| self.apart.rows[merged.index()].0[lane].widened(),
                    &mut least,
                    &mut planned,
                );
            }
            for (row, &says) in
                self.says.iter_mut().zip(if table.is_some() { planned.iter() } else { least.iter() })
            {
                row.0[lane] = T::narrowed(says).max(row.0[lane]);
            }
            if least.len() > LANES {
                progress.pause().await;
            }
        }
        &self.says
    }

    /// Works out `honest` and `independent` announcements, which need true distances. Those are found by starting from
    /// the distances through honest nodes, and letting paths through colluders improve them.
    fn announce_by_true_distances(&mut self, order: &SweepOrder) {
        let CostInput { reduced, rule, links_with_colluders: links, .. } = self.input;
        let truth = &mut self.beliefs;
        truth.resume_from(&self.apart);
        let colluders = reduced.merged_count()..links.len();
        for colluder in colluders.clone() {
            links
                .costed(colluder)
                .for_each(|(next, cost)| truth.offer(colluder, &self.apart.rows[next], cost));
        }
        truth.settle(links, &order.all);
        for (says, colluder) in self.says.iter_mut().zip(colluders) {
            let distance = |node: usize, lane: usize| truth.rows[node].0[lane].widened();
            let lie = |lane: usize| -> Distance {
                let own = distance(colluder, lane);
                let toward = links
                    .costed(colluder)
                    .filter(|&(next, cost)| distance(next, lane).checked_add(cost) == Some(own));
                toward.map(|(_, cost)| cost).max().map_or(own, |dearest| safe_alone(own, dearest))
            };
            *says = if *rule == KernelRule::Honest { truth.rows[colluder] } else { Row::from_fn(lie) };
        }
    }
}
