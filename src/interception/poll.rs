//! Estimates for exit plans. The first pass takes the targets in random order, so what it has done is a sample.

use super::watch::Drawn;
use super::{Estimate, Observer, PairCounts};
use crate::graph::{Node, Random};
use crate::strategy::{Field, Planner, ReducedGraph};
use crate::work::Progress;

/// In classes of twins times links. With less, even a pass over every target takes under a second.
const LEAST_WORK: u64 = 100_000_000;

/// The targets that are solved ahead of all other work, and how many of them make a first estimate.
const OPENING: usize = 64;
const FEWEST: usize = 8;

pub struct Poll<'a> {
    terrain: &'a ReducedGraph<'a>,
    observer: &'a dyn Observer,
    /// The class of each target that anything can escape to, in random order.
    order: Vec<usize>,
    /// By class: how many sources escape to one target, and how many fewer might under a better plan.
    found: Vec<Option<(u32, u32)>>,
    /// Over the beginning of `order` that is known.
    drawn: Drawn,
    doubt: f64,
    pairs: u64,
    range: usize,
}

impl<'a> Poll<'a> {
    /// `None` if the count will be over too soon for estimates.
    pub fn new(terrain: &'a ReducedGraph<'a>, observer: &'a dyn Observer) -> Option<Self> {
        let graph = terrain.graph;
        let classes = graph.twins().classes.len();
        if (classes as u64 * terrain.links.total() as u64) < LEAST_WORK && !observer.is_slow(0.0) {
            return None;
        }
        let targets = (0..classes).flat_map(|class| {
            terrain.honest_twins(class).filter(|&node| terrain.has_honest_neighbour(node)).map(move |_| class)
        });
        Some(Self {
            terrain,
            observer,
            order: Random::new(1).sample(targets, usize::MAX),
            found: vec![None; classes],
            drawn: Drawn::default(),
            doubt: 0.0,
            pairs: graph.pairs(),
            range: graph.nodes().map(|node| graph.peer_count(node)).max().unwrap_or(0),
        })
    }

    /// Gives the first estimates.
    pub async fn open(&mut self, planner: &Planner<'_>, progress: &Progress) {
        let mut field = Field::new(planner);
        while self.drawn.size < OPENING.min(self.order.len()) {
            let class = self.order[self.drawn.size];
            let least = field.solve(self.leader(class), 0, progress).await;
            self.record(class, field.escaping, least);
            progress.pause().await;
        }
    }

    /// Takes all but the `open` classes from `settled`, and returns those in the order that narrows the estimate.
    pub fn settle(&mut self, settled: &PairCounts, open: &[usize]) -> Vec<usize> {
        let mut is_open = vec![false; self.found.len()];
        open.iter().for_each(|&class| is_open[class] = true);
        for &class in self.order.iter().filter(|&&class| !is_open[class]) {
            self.found[class] = Some((settled.escaping_to[self.leader(class)], 0));
        }
        self.order.iter().copied().filter(|&class| std::mem::take(&mut is_open[class])).collect()
    }

    /// A plan for `class` lets this weight of spots escape, and none lets less than `least`.
    pub fn record(&mut self, class: usize, escaping: u32, least: u32) {
        self.found[class] =
            Some((escaping - self.terrain.stranded_with(self.leader(class)), escaping - least));
        while let Some((escaping, doubt)) = self.order.get(self.drawn.size).and_then(|&next| self.found[next])
        {
            self.drawn = self.drawn.with(f64::from(escaping) - f64::from(doubt) / 2.0);
            self.doubt += f64::from(doubt);
        }
        if self.drawn.size >= FEWEST {
            let slack = self.doubt / 2.0 * (self.order.len() as f64 / self.drawn.size as f64);
            let estimate = self.drawn.estimate(self.pairs, self.order.len(), self.range);
            self.observer.estimated(Estimate { slack, ..estimate });
        }
    }

    fn leader(&self, class: usize) -> Node {
        self.terrain.honest_twins(class).next().expect("only classes with targets are polled")
    }
}
