//! One strategy played against a batch of targets: the way out, the lies, and the routes that follow.

use super::row::{FAILS_CHECK, LaneSet, MEETS_COLLUDER, Row, first_lanes, lanes_in};
use super::tables::{Batch, LieRows, Speech, Tables};
use super::upstream::{Region, Upstream};
use crate::graph::{Hierarchy, Node, Relationship};
use crate::routing::policy::{Check, Roles};
use crate::strategy::{ClaimedPath, PathRule};
use crate::work::Progress;

/// All that a count under policy depends on.
pub struct PolicyAttack<'a> {
    pub hierarchy: &'a Hierarchy,
    pub roles: Roles,
    /// `None` if the colluders follow the protocol.
    pub rule: Option<PathRule>,
    /// Enough of the network to tell what the colluders hear.
    pub(super) above_colluders: Region,
}

impl<'a> PolicyAttack<'a> {
    pub fn new(hierarchy: &'a Hierarchy, roles: Roles, rule: Option<PathRule>) -> Self {
        let rule = rule.filter(|_| !roles.colluders.is_empty());
        Self { above_colluders: Region::above(hierarchy, &roles.colluders), hierarchy, roles, rule }
    }
}

pub struct Kernel<'a, R> {
    attack: &'a PolicyAttack<'a>,
    pub batch: Batch<'a>,
    /// The routes for the targets' own prefixes.
    pub tables: Tables<R>,
    /// The routes for the narrower prefixes, under a strategy that announces them.
    pub narrower: Option<Tables<R>>,
    /// For each lane, the true route of the colluder that is nearest to the target. It is empty if no colluder has one,
    /// or if the strategy does not need it.
    pub exit_routes: Vec<Vec<u32>>,
    /// For each lane, what a colluder names after itself. `None` where nobody lies.
    pub claimed: Vec<Option<Vec<u32>>>,
    /// The lanes whose target does not collude.
    pub honest_targets: LaneSet,
    /// The lanes in which the intercepted messages are lost.
    pub losing: LaneSet,
}

impl<'a, R: Row> Kernel<'a, R> {
    pub fn new(attack: &'a PolicyAttack<'a>) -> Self {
        let PolicyAttack { hierarchy, roles, rule, .. } = attack;
        Self {
            attack,
            batch: Batch { hierarchy, roles, targets: Vec::new(), upstream: Upstream::empty(hierarchy) },
            tables: Tables::new(roles),
            narrower: rule.filter(|rule| rule.is_narrower).map(|_| Tables::new(roles)),
            exit_routes: Vec::new(),
            claimed: Vec::new(),
            honest_targets: 0,
            losing: 0,
        }
    }

    /// Works out the routes of the nodes in `region`. Lanes whose target colludes are left with no meaning, since all
    /// their messages are intercepted anyway.
    pub async fn run(&mut self, targets: &[Node], region: &Region, progress: &Progress) {
        self.load(targets);
        let Some(rule) = self.attack.rule else {
            return self.settle_truth(region);
        };
        match rule.claims {
            ClaimedPath::Origin => self.claim(|_, _| Some(Vec::new())),
            ClaimedPath::LinkToTarget => self.claim(|target, _| Some(vec![target])),
            ClaimedPath::WayOut => {
                self.find_exit_routes();
                self.claim(|_, exit_route| Some(exit_route.get(1..)?.to_vec()));
            }
            ClaimedPath::ShortestThatDelivers => {
                self.find_exit_routes();
                self.cut_paths(progress).await;
            }
        }
        let lies = self.lie_rows(rule.is_narrower);
        if let Some(narrower) = &mut self.narrower {
            narrower.settle(&self.batch, region, Speech::Lies(&lies));
            self.tables.settle(&self.batch, region, Speech::Truth { narrower: Some(narrower) });
        } else {
            self.tables.settle(&self.batch, region, Speech::Lies(&lies));
        }
        self.losing = match rule.claims {
            ClaimedPath::Origin => self.honest_targets,
            ClaimedPath::LinkToTarget => self.honest_targets & !self.delivering(),
            ClaimedPath::WayOut | ClaimedPath::ShortestThatDelivers => 0,
        };
    }

    /// Begins a batch, in which nobody lies yet.
    pub fn load(&mut self, targets: &[Node]) {
        let Batch { hierarchy, roles, upstream, .. } = &mut self.batch;
        upstream.climb_from(hierarchy, targets.iter().chain(&roles.colluders).copied());
        let honest = lanes_in(first_lanes(targets.len())).filter(|&lane| !roles.colludes(targets[lane]));
        self.honest_targets = honest.fold(0, |lanes, lane| lanes | 1 << lane);
        self.batch.targets = targets.to_vec();
        (self.exit_routes, self.claimed) = (vec![Vec::new(); targets.len()], vec![None; targets.len()]);
        self.losing = 0;
        self.narrower.iter_mut().chain([&mut self.tables]).for_each(|tables| tables.has_overflowed = false);
    }

    pub fn settle_truth(&mut self, region: &Region) {
        self.tables.settle(&self.batch, region, Speech::Truth { narrower: None });
    }

    /// Whether a route of this batch was too long for its lane.
    pub fn has_overflowed(&self) -> bool {
        self.narrower.iter().chain([&self.tables]).any(|tables| tables.has_overflowed)
    }

    /// Sets the lie about each honest target, from that target and the exit's route to it.
    fn claim(&mut self, claimed: impl Fn(u32, &[u32]) -> Option<Vec<u32>>) {
        for lane in lanes_in(self.honest_targets) {
            self.claimed[lane] = claimed(self.batch.targets[lane] as u32, &self.exit_routes[lane]);
        }
    }

    fn find_exit_routes(&mut self) {
        self.settle_truth(&self.attack.above_colluders);
        let (batch, tables) = (&self.batch, &self.tables);
        for lane in lanes_in(self.honest_targets).filter(|_| !tables.has_overflowed) {
            let with_length = |&colluder: &Node| Some((colluder, tables.down[colluder].length(lane)?));
            let exit = batch.roles.colluders.iter().filter_map(with_length).min_by_key(|&(_, length)| length);
            let next =
                |&node: &Node| (node != batch.targets[lane]).then(|| tables.next_hop(batch, node, lane))?;
            let route = std::iter::successors(exit.map(|(exit, _)| exit), next);
            self.exit_routes[lane] = route.map(|node| node as u32).collect();
        }
    }

    /// Names ever more of the way out, in each lane until the colluders can deliver.
    async fn cut_paths(&mut self, progress: &Progress) {
        let mut open = self.honest_targets;
        for named in 0.. {
            for lane in lanes_in(open) {
                let claimed = match &self.exit_routes[lane][..] {
                    [_, way_out @ .., target] => {
                        // The whole way out always delivers, so it needs no trial.
                        open &= !(LaneSet::from(named == way_out.len()) << lane);
                        Some([&way_out[..named], &[*target]].concat())
                    }
                    _ => None,
                };
                open &= !(LaneSet::from(claimed.is_none()) << lane);
                self.claimed[lane] = claimed;
            }
            if open == 0 {
                break;
            }
            let lies = self.lie_rows(false);
            self.tables.settle(&self.batch, &self.attack.above_colluders, Speech::Lies(&lies));
            open &= !self.delivering();
            progress.pause().await;
        }
    }

    fn delivering(&self) -> LaneSet {
        let colluders = self.batch.roles.colluders.iter();
        colluders.fold(0, |lanes, &colluder| lanes | self.tables.lanes_with_way_out(&self.batch, colluder))
    }

    /// The lies of `claimed`. In a lane with no lie the colluders have no true route, so there they say nothing.
    fn lie_rows(&self, is_narrower: bool) -> LieRows<R> {
        let Batch { hierarchy, roles, targets, .. } = &self.batch;
        let mut lies =
            LieRows { told: vec![[R::NONE; 2]; roles.colluders.len()], immune: Vec::new(), is_narrower };
        for (lane, (claimed, &target)) in self.claimed.iter().zip(targets).enumerate() {
            let Some(claimed) = claimed else { continue };
            lies.immune
                .extend(claimed.iter().map(|&node| node as Node).chain([target]).map(|node| (lane, node)));
            for (&colluder, rows) in roles.colluders.iter().zip(&mut lies.told) {
                let fails = match () {
                    () if roles.validators.is_empty() => [false; 2],
                    () if is_narrower => [true; 2],
                    () => fails_check(hierarchy, roles.check, colluder, claimed, target),
                };
                for (row, fails) in rows.iter_mut().zip(fails) {
                    row.set(lane, claimed.len() + 1, MEETS_COLLUDER | if fails { FAILS_CHECK } else { 0 });
                }
            }
        }
        lies
    }
}

/// Whether a lie fails the check once the colluder has told it to a provider or a peer, and once it has told it to a
/// customer. From there on honest nodes pass it on, and they add no flaw.
fn fails_check(
    hierarchy: &Hierarchy,
    check: Check,
    colluder: Node,
    claimed: &[u32],
    target: Node,
) -> [bool; 2] {
    let Some(&first) = claimed.first() else { return [true; 2] };
    if check == Check::Origin {
        return [false; 2];
    }
    let Some(learned_from) = hierarchy.relationship(colluder, first as Node) else { return [true; 2] };
    let is_flawed = check.flaw(hierarchy, &[&[colluder as u32], claimed].concat(), target).is_some();
    [is_flawed || check == Check::Policy && learned_from != Relationship::Customer, is_flawed]
}
