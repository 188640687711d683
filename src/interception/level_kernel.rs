//! The kernel for unit costs: breadth-first searches, one bit for each target. `docs/kernel.md` works an example.

use super::announcers::Announcers;
use super::batch_search::BatchSearch;
use super::colluder_distances::ColluderDistances;
use super::lanes::{LANES, Lanes};
use super::relays::Relays;
use crate::graph::{AdjacencyLists, Distance, Id, IdVec, Node};
use crate::routing::ColluderIndex;
use crate::strategy::{KernelRule, MergedNode, MonitorBounds, ReducedGraph};
use crate::work::Progress;

/// No lie is heard before this level, because announcements stop at 1.
const FIRST_LIE: Distance = 2;

/// What all batches of one count share.
pub struct LevelInput<'a> {
    reduced: &'a ReducedGraph<'a>,
    rule: KernelRule,
    /// The nodes and links over which the search for beliefs spreads.
    relays: Relays,
    /// The nodes and links for a second search, for true distances. `independent` needs those, and with many colluders
    /// a table of them would be too large.
    true_relays: Option<Relays>,
    /// The groups beside each merged node. Only an exit plan needs them, since its groups react to their neighbours'
    /// beliefs.
    groups_beside: AdjacencyLists,
    distance_table: Option<ColluderDistances>,
    bounds: Option<MonitorBounds<'a>>,
}

impl<'a> LevelInput<'a> {
    pub fn new(reduced: &'a ReducedGraph<'a>, rule: KernelRule, bounds: Option<MonitorBounds<'a>>) -> Self {
        let (links_with_colluders, groups_beside) = match rule {
            KernelRule::Honest | KernelRule::Independent => {
                (reduced.links_with_colluders(), AdjacencyLists::default())
            }
            KernelRule::Outward(_) | KernelRule::GreedyTable(_) => (
                AdjacencyLists::default(),
                reduced.group_neighbours.untyped().inverted(reduced.merged_count()),
            ),
            KernelRule::BlackHole => Default::default(),
        };
        let distance_table = (rule == KernelRule::Independent)
            .then(|| ColluderDistances::new(reduced, &links_with_colluders))
            .flatten();
        let first_colluder = reduced.merged_count();
        let with_colluders = || Relays::new(links_with_colluders.clone(), first_colluder, []);
        let true_relays = (rule == KernelRule::Independent && distance_table.is_none()).then(with_colluders);
        let listeners =
            reduced.colluders.groups().flat_map(|group| reduced.group_neighbours.of(group)).map(Id::index);
        let relays = match rule {
            KernelRule::Honest => with_colluders(),
            _ => Relays::new(reduced.links.untyped().clone(), first_colluder, listeners),
        };
        Self { reduced, rule, relays, true_relays, groups_beside, distance_table, bounds }
    }

    /// The announcements that must wait for a later level because of monitors, in the form of [`Announcers::start`].
    async fn waits(&self, targets: &[Node], progress: &Progress) -> Vec<(usize, usize)> {
        let Some(bounds) = &self.bounds else { return Vec::new() };
        let colluders = self.reduced.colluders;
        let announcer_of = |colluder: ColluderIndex| match self.rule {
            KernelRule::Independent => colluder.index(),
            _ => colluders.group_of(colluders.node(colluder)).index(),
        };
        let (mut waits, mut least) = (Vec::new(), IdVec::from(vec![1; colluders.nodes().len()]));
        let mut by_announcer = least.to_vec();
        for (lane, &target) in targets.iter().enumerate() {
            bounds.fill(target, &mut least, progress).await;
            by_announcer.fill(1);
            for (colluder, &least) in least.entries() {
                by_announcer[announcer_of(colluder)] = least.max(by_announcer[announcer_of(colluder)]);
            }
            let held_back = by_announcer.iter().enumerate().filter(|&(_, &least)| least > 1);
            waits.extend(held_back.map(|(announcer, &least)| (least as usize + 1, announcer * LANES + lane)));
        }
        waits
    }
}

/// One thread's working memory: linear in the graph, whatever the number of targets.
pub struct LevelKernel<'a> {
    shared: &'a LevelInput<'a>,
    beliefs: BatchSearch<'a, 2>,
    /// `independent` needs the true distances one level ahead of the beliefs. They come from this second search, or
    /// else from `by_distance`.
    true_distances: Option<BatchSearch<'a, 1>>,
    by_distance: AdjacencyLists,
    announcers: Announcers<'a>,
}

impl<'a> LevelKernel<'a> {
    pub fn new(shared: &'a LevelInput<'a>) -> Self {
        let reduced = shared.reduced;
        let alone = shared.rule == KernelRule::Independent;
        Self {
            shared,
            beliefs: BatchSearch::new(&shared.relays, reduced.merged_count()),
            by_distance: AdjacencyLists::default(),
            true_distances: shared.true_relays.as_ref().map(|relays| BatchSearch::new(relays, usize::MAX)),
            announcers: Announcers::new(
                if alone {
                    reduced.colluder_neighbours.untyped()
                } else {
                    reduced.group_neighbours.untyped()
                },
                reduced.merged_count(),
            ),
        }
    }

    /// The targets of the last batch that `merged` escapes to. A target that `merged` itself stands for is included.
    #[inline]
    pub fn escapes(&self, merged: MergedNode) -> Lanes {
        self.beliefs.reached_honestly(merged.index())
    }

    /// Searches from `targets`, which are honest and linked, until no honest path can grow.
    pub async fn run(&mut self, targets: &[Node], progress: &Progress) {
        self.announcers.start(&self.shared.waits(targets, progress).await);
        self.search(targets);
    }

    fn search(&mut self, targets: &[Node]) {
        let starts: Vec<(MergedNode, Distance)> =
            targets.iter().map(|&target| self.shared.reduced.start(target)).collect();
        let all = Lanes::first(targets.len());
        self.beliefs.clear();
        if let Some(true_distances) = &mut self.true_distances {
            true_distances.clear();
            step(true_distances, &starts, 0, all);
        }
        self.by_distance =
            self.shared.distance_table.as_ref().map(|table| table.by_distance(&starts)).unwrap_or_default();
        let mut live = all;
        for level in 0.. {
            let growing = step(&mut self.beliefs, &starts, level, live);
            live = if level < FIRST_LIE { all } else { growing };
            if !live.any() {
                break;
            }
            self.tell_lies(&starts, level, live);
        }
    }

    fn tell_lies(&mut self, starts: &[(MergedNode, Distance)], level: Distance, live: Lanes) {
        let Self { shared, beliefs, true_distances, by_distance, announcers } = self;
        let may_lie = level >= FIRST_LIE;
        announcers.release(level);
        match (shared.rule, true_distances) {
            (KernelRule::Independent, true_distances) => {
                if let Some(true_distances) = true_distances {
                    step(true_distances, starts, level + 1, live);
                    for &node in true_distances.frontier() {
                        if let Some(colluder) = (node as usize).checked_sub(shared.reduced.merged_count()) {
                            announcers.schedule(colluder, true_distances.reached(node as usize));
                        }
                    }
                } else if level as usize + 1 < by_distance.len() {
                    by_distance
                        .of(level as usize + 1)
                        .for_each(|entry| announcers.schedule(entry / LANES, Lanes::only(entry % LANES)));
                }
                if may_lie {
                    announcers.announce(beliefs, live);
                }
            }
            (KernelRule::Outward(plan) | KernelRule::GreedyTable(plan), _) if plan.margin > 0 => {
                if may_lie {
                    announcers.announce(beliefs, live);
                }
                announcers.schedule_beside(beliefs, &shared.groups_beside, beliefs.frontier());
            }
            (KernelRule::Outward(_) | KernelRule::GreedyTable(_), _) => {
                announcers.schedule_beside(beliefs, &shared.groups_beside, beliefs.frontier());
                // A group announces one less than it hears, so its neighbours join the same level,
                // where the next group may hear them in turn.
                while may_lie && announcers.has_pending() {
                    let misled = announcers.announce(beliefs, live);
                    announcers.schedule_beside(beliefs, &shared.groups_beside, &misled);
                }
            }
            (KernelRule::BlackHole, _) if level == FIRST_LIE => {
                announcers.schedule_all();
                announcers.announce(beliefs, live);
            }
            (KernelRule::Honest | KernelRule::BlackHole, _) => {}
        }
    }
}

/// Completes `level` of a search, and returns the lanes whose honest paths grew into it.
fn step<const PLANES: usize>(
    search: &mut BatchSearch<PLANES>,
    starts: &[(MergedNode, Distance)],
    level: Distance,
    live: Lanes,
) -> Lanes {
    let growing = search.advance(live);
    if level < FIRST_LIE {
        for (lane, &(merged, _)) in starts.iter().enumerate().filter(|(_, start)| start.1 == level) {
            search.start(merged.index(), Lanes::only(lane));
        }
    }
    growing
}
