//! Who escapes to each target of a batch, under one of the quick strategies.

use super::lanes::{LANES, Lanes};
use super::timetable::Timetable;
use super::wave::Wave;
use crate::graph::{AdjacencyLists, Distance, Node};
use crate::strategy::{MergedNode, Quick, ReducedGraph};

/// No lie is heard before this level, because announcements stop at 1.
const FIRST_LIE: Distance = 2;

/// What all batches of one count share.
pub struct Board<'a> {
    pub terrain: &'a ReducedGraph<'a>,
    pub strategy: Quick,
    /// For strategies that go by true distances.
    links_with_colluders: AdjacencyLists,
    /// For strategies that go by beliefs.
    groups_beside: AdjacencyLists,
    timetable: Option<Timetable>,
}

impl<'a> Board<'a> {
    pub fn new(terrain: &'a ReducedGraph<'a>, strategy: Quick) -> Self {
        let (links_with_colluders, groups_beside) = match strategy {
            Quick::Honest | Quick::Independent => (terrain.links_with_colluders(), AdjacencyLists::default()),
            Quick::LoopFree | Quick::RhoStar => {
                (AdjacencyLists::default(), terrain.group_doors.inverted(terrain.spots()))
            }
            Quick::BlackHole => Default::default(),
        };
        let timetable = (strategy == Quick::Independent)
            .then(|| Timetable::new(terrain, &links_with_colluders))
            .flatten();
        Self { terrain, strategy, links_with_colluders, groups_beside, timetable }
    }
}

/// One thread's working memory: linear in the graph, whatever the number of targets.
pub struct Kernel<'a> {
    board: &'a Board<'a>,
    beliefs: Wave<'a, 2>,
    /// True distances, which `independent` needs one level ahead of the beliefs: searched for, or looked up.
    truth: Option<Wave<'a, 1>>,
    looked_up: AdjacencyLists,
    liars: Liars<'a>,
}

impl<'a> Kernel<'a> {
    pub fn new(board: &'a Board<'a>) -> Self {
        let terrain = board.terrain;
        let alone = board.strategy == Quick::Independent;
        let links =
            if board.strategy == Quick::Honest { &board.links_with_colluders } else { &terrain.links };
        Self {
            board,
            beliefs: Wave::new(links, terrain.spots()),
            looked_up: AdjacencyLists::default(),
            truth: (alone && board.timetable.is_none())
                .then(|| Wave::new(&board.links_with_colluders, usize::MAX)),
            liars: Liars::new(
                if alone { &terrain.colluder_doors } else { &terrain.group_doors },
                terrain.spots(),
            ),
        }
    }

    /// The targets of the last batch that `spot` escapes to. A target's own spot has its bit.
    #[inline]
    pub fn escapes(&self, spot: MergedNode) -> Lanes {
        self.beliefs.reached_honestly(spot)
    }

    /// Searches from `targets`, which are honest and linked, until no honest path can grow.
    pub fn run(&mut self, targets: &[Node]) {
        let starts: Vec<(MergedNode, Distance)> =
            targets.iter().map(|&target| self.board.terrain.start(target)).collect();
        let all = Lanes::first(targets.len());
        self.beliefs.clear();
        self.liars.told.fill(Lanes::NONE);
        if let Some(truth) = &mut self.truth {
            truth.clear();
            step(truth, &starts, 0, all);
        }
        self.looked_up =
            self.board.timetable.as_ref().map(|table| table.by_distance(&starts)).unwrap_or_default();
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
        let Self { board, beliefs, truth, looked_up, liars } = self;
        let may_lie = level >= FIRST_LIE;
        match (board.strategy, truth) {
            (Quick::Independent, truth) => {
                if let Some(truth) = truth {
                    step(truth, starts, level + 1, live);
                    for &node in truth.frontier() {
                        if let Some(colluder) = (node as usize).checked_sub(board.terrain.spots()) {
                            liars.prompt(colluder, truth.reached(node as usize));
                        }
                    }
                } else if level as usize + 1 < looked_up.len() {
                    looked_up
                        .of(level as usize + 1)
                        .for_each(|entry| liars.prompt(entry / LANES, Lanes::only(entry % LANES)));
                }
                if may_lie {
                    liars.speak(beliefs, live);
                }
            }
            (Quick::LoopFree, _) => {
                if may_lie {
                    liars.speak(beliefs, live);
                }
                liars.listen(beliefs, &board.groups_beside, beliefs.frontier());
            }
            (Quick::RhoStar, _) => {
                liars.listen(beliefs, &board.groups_beside, beliefs.frontier());
                // A lie lands in the level that prompted it, and may prompt the next group there.
                while may_lie && !liars.prompted.is_empty() {
                    let misled = liars.speak(beliefs, live);
                    liars.listen(beliefs, &board.groups_beside, &misled);
                }
            }
            (Quick::BlackHole, _) if level == FIRST_LIE => {
                (0..liars.doors.len()).for_each(|group| liars.prompt(group, Lanes::ALL));
                liars.speak(beliefs, live);
            }
            _ => {}
        }
    }
}

/// Completes `level` of a wave, and returns the lanes whose honest paths grew into it.
fn step<const PLANES: usize>(
    wave: &mut Wave<PLANES>,
    starts: &[(MergedNode, Distance)],
    level: Distance,
    live: Lanes,
) -> Lanes {
    let growing = wave.advance(live);
    if level < FIRST_LIE {
        for (lane, &(spot, _)) in starts.iter().enumerate().filter(|(_, start)| start.1 == level) {
            wave.start(spot, Lanes::only(lane));
        }
    }
    growing
}

/// The colluders or groups, each of which lies once about each target.
struct Liars<'a> {
    doors: &'a AdjacencyLists,
    /// The targets that each has been prompted about.
    told: Vec<Lanes>,
    /// Those that have yet to say so.
    prompted: Vec<usize>,
    is_prompted: Vec<bool>,
    is_misled: Vec<bool>,
}

impl<'a> Liars<'a> {
    fn new(doors: &'a AdjacencyLists, spots: usize) -> Self {
        let (told, is_prompted) = (vec![Lanes::NONE; doors.len()], vec![false; doors.len()]);
        Self { doors, told, prompted: Vec::new(), is_prompted, is_misled: vec![false; spots] }
    }

    #[inline]
    fn prompt(&mut self, liar: usize, lanes: Lanes) {
        if lanes.without(self.told[liar]).any() {
            self.told[liar] |= lanes;
            if !std::mem::replace(&mut self.is_prompted[liar], true) {
                self.prompted.push(liar);
            }
        }
    }

    /// Prompts the groups beside `spots` with all that those have heard.
    fn listen(&mut self, beliefs: &Wave<2>, groups_beside: &AdjacencyLists, spots: &[u32]) {
        // Hearing the same again prompts nobody, so it is as good to ask all doors, if they are fewer.
        if self.doors.total() < spots.len() {
            for group in 0..self.doors.len() {
                self.prompt(
                    group,
                    self.doors.of(group).fold(Lanes::NONE, |all, door| all | beliefs.reached(door)),
                );
            }
            return;
        }
        for &spot in spots {
            for group in groups_beside.of(spot as usize) {
                self.prompt(group, beliefs.reached(spot as usize));
            }
        }
    }

    /// Lets the prompted lie to their doors, and returns the doors to which that was news.
    fn speak(&mut self, beliefs: &mut Wave<2>, live: Lanes) -> Vec<u32> {
        let mut misled = Vec::new();
        for liar in self.prompted.drain(..) {
            self.is_prompted[liar] = false;
            let lanes = self.told[liar] & live;
            for door in self.doors.of(liar) {
                if beliefs.lie_to(door, lanes) && !std::mem::replace(&mut self.is_misled[door], true) {
                    misled.push(door as u32);
                }
            }
        }
        misled.iter().for_each(|&door| self.is_misled[door as usize] = false);
        misled
    }
}
