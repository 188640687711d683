//! The kernel for unit costs: breadth-first searches, one bit for each target. `docs/kernel.md` works an example.

use super::announcers::Announcers;
use super::batch_search::BatchSearch;
use super::colluder_distances::ColluderDistances;
use super::lanes::{LANES, Lanes};
use super::relays::Relays;
use crate::graph::{AdjacencyLists, Distance, Node};
use crate::strategy::{DirectRule, MergedNode, MonitorBounds, ReducedGraph};
use crate::work::Progress;

/// No lie is heard before this level, because announcements stop at 1.
const FIRST_LIE: Distance = 2;

/// What all batches of one count share.
pub struct LevelInput<'a> {
    reduced: &'a ReducedGraph<'a>,
    strategy: DirectRule,
    /// What beliefs spread over.
    relays: Relays,
    /// What true distances do, for `independent` with many colluders.
    true_relays: Option<Relays>,
    /// For strategies that go by beliefs.
    groups_beside: AdjacencyLists,
    distance_table: Option<ColluderDistances>,
    bounds: Option<MonitorBounds<'a>>,
}

impl<'a> LevelInput<'a> {
    pub fn new(
        reduced: &'a ReducedGraph<'a>,
        strategy: DirectRule,
        bounds: Option<MonitorBounds<'a>>,
    ) -> Self {
        let (links_with_colluders, groups_beside) = match strategy {
            DirectRule::Honest | DirectRule::Independent => {
                (reduced.links_with_colluders(), AdjacencyLists::default())
            }
            DirectRule::Greedy { .. } => {
                (AdjacencyLists::default(), reduced.group_neighbours.inverted(reduced.merged_count()))
            }
            DirectRule::BlackHole => Default::default(),
        };
        let distance_table = (strategy == DirectRule::Independent)
            .then(|| ColluderDistances::new(reduced, &links_with_colluders))
            .flatten();
        let first_colluder = reduced.merged_count();
        let with_colluders = || Relays::new(links_with_colluders.clone(), first_colluder, []);
        let true_relays =
            (strategy == DirectRule::Independent && distance_table.is_none()).then(with_colluders);
        let listeners =
            (0..reduced.group_neighbours.len()).flat_map(|group| reduced.group_neighbours.of(group));
        let relays = match strategy {
            DirectRule::Honest => with_colluders(),
            _ => Relays::new(reduced.links.clone(), first_colluder, listeners),
        };
        Self { reduced, strategy, relays, true_relays, groups_beside, distance_table, bounds }
    }

    /// The levels that the monitors make announcements wait for: see [`Announcers::start`].
    async fn waits(&self, targets: &[Node], progress: &Progress) -> Vec<(usize, usize)> {
        let Some(bounds) = &self.bounds else { return Vec::new() };
        let colluders = self.reduced.colluders;
        let announcer_of = |index: usize| match self.strategy {
            DirectRule::Independent => index,
            _ => colluders.groups().part_of(colluders.nodes()[index]),
        };
        let (mut waits, mut least) = (Vec::new(), vec![1; colluders.nodes().len()]);
        let mut by_announcer = least.clone();
        for (lane, &target) in targets.iter().enumerate() {
            bounds.fill(target, &mut least, progress).await;
            by_announcer.fill(1);
            for (index, &least) in least.iter().enumerate() {
                by_announcer[announcer_of(index)] = least.max(by_announcer[announcer_of(index)]);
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
    /// True distances, which `independent` needs one level ahead of the beliefs: searched for, or looked up.
    true_distances: Option<BatchSearch<'a, 1>>,
    by_distance: AdjacencyLists,
    announcers: Announcers<'a>,
}

impl<'a> LevelKernel<'a> {
    pub fn new(shared: &'a LevelInput<'a>) -> Self {
        let reduced = shared.reduced;
        let alone = shared.strategy == DirectRule::Independent;
        Self {
            shared,
            beliefs: BatchSearch::new(&shared.relays, reduced.merged_count()),
            by_distance: AdjacencyLists::default(),
            true_distances: shared.true_relays.as_ref().map(|relays| BatchSearch::new(relays, usize::MAX)),
            announcers: Announcers::new(
                if alone { &reduced.colluder_neighbours } else { &reduced.group_neighbours },
                reduced.merged_count(),
            ),
        }
    }

    /// The targets of the last batch that `merged` escapes to, and those that it stands for itself.
    #[inline]
    pub fn escapes(&self, merged: MergedNode) -> Lanes {
        self.beliefs.reached_honestly(merged)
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
        match (shared.strategy, true_distances) {
            (DirectRule::Independent, true_distances) => {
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
            (DirectRule::Greedy { margin: 1.., .. }, _) => {
                if may_lie {
                    announcers.announce(beliefs, live);
                }
                announcers.schedule_beside(beliefs, &shared.groups_beside, beliefs.frontier());
            }
            (DirectRule::Greedy { margin: 0, .. }, _) => {
                announcers.schedule_beside(beliefs, &shared.groups_beside, beliefs.frontier());
                // A group announces one less than it hears, so its neighbours join the same level,
                // where the next group may hear them in turn.
                while may_lie && announcers.has_pending() {
                    let misled = announcers.announce(beliefs, live);
                    announcers.schedule_beside(beliefs, &shared.groups_beside, &misled);
                }
            }
            (DirectRule::BlackHole, _) if level == FIRST_LIE => {
                announcers.schedule_all();
                announcers.announce(beliefs, live);
            }
            (DirectRule::Honest | DirectRule::BlackHole, _) => {}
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
            search.start(merged, Lanes::only(lane));
        }
    }
    growing
}
