//! The fate of every source's messages to a batch of targets. Interchangeable nodes are routed only once.

use super::kernel::{Kernel, PolicyAttack};
use super::reach::Reachable;
use super::row::{LaneSet, Row, Single, Wide};
use super::upstream::Region;
use crate::graph::{AdjacencyLists, Hierarchy, Node};
use crate::strategy::ClaimedPath;
use crate::work::Progress;

/// All nodes, in groups of twins that play the same part. The first member stands for its group as a source, and the
/// last as a target. So the pairs within a group need no case of their own.
pub struct Groups {
    pub members: AdjacencyLists,
    pub group_of: Vec<u32>,
    /// The first member of each group.
    pub region: Region,
}

impl Groups {
    /// Twins stay together only if they agree in `part`.
    pub fn new<K: Ord>(hierarchy: &Hierarchy, part: impl Fn(Node) -> K) -> Self {
        let (count, first_twin) = (hierarchy.node_count(), hierarchy.first_twin());
        let twins = AdjacencyLists::grouping(count, (0..count).map(|node| (first_twin[node] as Node, node)));
        let (mut members, mut class) = (AdjacencyLists::default(), Vec::new());
        for &first in &hierarchy.top_down {
            class.clear();
            class.extend(twins.of(first).map(|node| (part(node), node)));
            class.sort_unstable();
            class
                .chunk_by(|a, b| a.0 == b.0)
                .for_each(|same| members.push(same.iter().map(|&(_, node)| node)));
        }
        let mut group_of = vec![0; count];
        (0..members.len()).for_each(|group| members.of(group).for_each(|node| group_of[node] = group as u32));
        let region = Region::new(hierarchy, (0..members.len()).map(|group| members[group][0] as Node));
        Self { members, group_of, region }
    }

    /// The groups for an attack, split further by `part`.
    pub fn for_attack<K: Ord>(attack: &PolicyAttack, part: impl Fn(Node) -> K) -> Self {
        let PolicyAttack { hierarchy, roles, rule, .. } = attack;
        // A hijacker's route can tie with the target's own, and then their places in the tie order decide.
        let can_tie = rule.is_some_and(|rule| rule.claims == ClaimedPath::Origin && !rule.is_narrower);
        let rivals = if can_tie { &roles.colluders[..] } else { &[] };
        let earlier =
            |node: Node| rivals.partition_point(|&rival| hierarchy.rank[rival] < hierarchy.rank[node]);
        // Each colluder speaks for itself.
        Self::new(hierarchy, |node| {
            (roles.of[node], roles.colludes(node).then_some(node), earlier(node), part(node))
        })
    }

    pub fn len(&self) -> usize {
        self.members.len()
    }

    pub fn size(&self, group: usize) -> u32 {
        self.members[group].len() as u32
    }

    pub fn source(&self, group: usize) -> Node {
        self.region.nodes[group] as Node
    }

    pub fn target(&self, group: usize) -> Node {
        self.members[group][self.members[group].len() - 1] as Node
    }

    /// All groups, with those below the same providers together. The targets of a batch then share most of their upstream.
    pub fn in_target_order(&self, hierarchy: &Hierarchy) -> Vec<usize> {
        // The order is that of a walk through the forest in which each node hangs below its deepest provider.
        let count = hierarchy.node_count();
        let parent = |node: Node| hierarchy.providers.of(node).max_by_key(|&above| hierarchy.depth[above]);
        let links = (0..self.len()).map(|group| (parent(self.source(group)).unwrap_or(count), group));
        let children = AdjacencyLists::grouping(count + 1, links);
        let (mut order, mut waiting) = (Vec::new(), Vec::from_iter(children.of(count)));
        while let Some(group) = waiting.pop() {
            order.push(group);
            waiting.extend(children.of(self.source(group)));
        }
        // A batch of groups with one member each is quicker to add up.
        order.sort_by_key(|&group| self.size(group) > 1);
        order
    }

    /// The sizes of a batch of groups.
    pub fn weights(&self, batch: &[usize]) -> LaneWeights {
        let mut digits = Vec::new();
        for (lane, size) in batch.iter().map(|&group| self.size(group)).enumerate() {
            digits.resize(digits.len().max(size.ilog2() as usize + 1), 0);
            digits
                .iter_mut()
                .enumerate()
                .for_each(|(digit, lanes)| *lanes |= LaneSet::from(size >> digit & 1) << lane);
        }
        LaneWeights(digits)
    }
}

/// A number for each lane, held as the lanes in which each binary digit is 1.
pub struct LaneWeights(Vec<LaneSet>);

impl LaneWeights {
    /// The sum of the numbers in `lanes`.
    #[inline]
    pub fn of(&self, lanes: LaneSet) -> u32 {
        self.0.iter().enumerate().map(|(digit, ones)| (ones & lanes).count_ones() << digit).sum()
    }
}

/// For one source, the lanes in which its messages are not intercepted although it has a true route.
#[derive(Clone, Copy, Default)]
pub struct Fates {
    pub escaping: LaneSet,
    pub cut_off: LaneSet,
}

/// One thread's means to find the fates of batch after batch.
pub struct FateFinder<'a> {
    attack: &'a PolicyAttack<'a>,
    groups: &'a Groups,
    wide: Kernel<'a, Wide>,
    /// Made only if a route turns out too long for `wide`.
    single: Option<Kernel<'a, Single>>,
    reachable: Reachable,
    /// By group. In the lane of its own group, a source's fate is that of its messages to a twin.
    pub fates: Vec<Fates>,
    /// The lanes in which the intercepted messages are lost.
    pub losing: LaneSet,
}

impl<'a> FateFinder<'a> {
    pub fn new(attack: &'a PolicyAttack<'a>, groups: &'a Groups) -> Self {
        let (wide, reachable) = (Kernel::new(attack), Reachable::new(attack.hierarchy));
        Self {
            attack,
            groups,
            wide,
            single: None,
            reachable,
            fates: vec![Fates::default(); groups.len()],
            losing: 0,
        }
    }

    /// Finds the fates toward one member of each group in `batch`.
    pub async fn run(&mut self, batch: &[usize], progress: &Progress) {
        let (attack, region) = (self.attack, &self.groups.region);
        let targets: Vec<Node> = batch.iter().map(|&group| self.groups.target(group)).collect();
        self.wide.run(&targets, region, progress).await;
        self.reachable.settle(attack.hierarchy, &targets, &self.wide.batch.upstream, region);
        self.fates.fill(Fates::default());
        if !self.wide.has_overflowed() {
            self.losing = self.wide.losing;
            return add_fates(&mut self.fates, &self.wide, region, &self.reachable, 0);
        }
        self.losing = 0;
        let single = self.single.get_or_insert_with(|| Kernel::new(attack));
        for (lane, &target) in targets.iter().enumerate() {
            single.run(&[target], region, progress).await;
            self.losing |= single.losing << lane;
            add_fates(&mut self.fates, single, region, &self.reachable, lane);
            progress.pause().await;
        }
    }

    /// The lanes in which the source of `group` has a true route.
    pub fn lanes_with_route(&self, group: usize) -> LaneSet {
        self.reachable.lanes[self.groups.source(group)]
    }
}

/// Adds what `kernel` has found. Its first lane is `first_lane` of the batch.
fn add_fates<R: Row>(
    fates: &mut [Fates],
    kernel: &Kernel<R>,
    region: &Region,
    reachable: &Reachable,
    first_lane: usize,
) {
    for (fates, &source) in fates.iter_mut().zip(&region.nodes) {
        let said = kernel.tables.down[source as Node];
        let counted = reachable.lanes[source as Node] & kernel.honest_targets << first_lane;
        fates.escaping |= counted & said.escaping_lanes() << first_lane;
        fates.cut_off |= counted & !said.lanes_with_route() << first_lane;
    }
}
