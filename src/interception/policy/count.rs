//! Adding up the fates: over all pairs, or over the pairs of chosen sources and targets.

use super::fates::{FateFinder, Fates, Groups};
use super::kernel::PolicyAttack;
use super::reach::{Reachable, reach};
use super::row::{LANES, LaneSet, first_lanes};
use super::upstream::{Region, Upstream};
use crate::graph::{Node, Random};
use crate::interception::lanes::{LaneCounts, Lanes};
use crate::interception::observer::TargetSample;
use crate::interception::pair_counts::PolicyCounts;
use crate::interception::{Count, Observer, PairCounts, Precision, TargetShare};
use crate::work::{Progress, fold_in_parallel};

/// A count with more groups times links than this takes long enough to be worth an estimate.
const MIN_WORK_FOR_ESTIMATES: u64 = 2_000_000_000;
const SAMPLED_TARGETS: usize = 1024;

/// For each lane, how many sources are in each of four sets of lanes. One counter has room for all four.
struct LaneSums(LaneCounts);

impl LaneSums {
    const ZERO: Self = Self(LaneCounts::ZERO);

    #[inline]
    fn add(&mut self, sets: [LaneSet; 4], sources: u32) {
        self.0.add(Lanes::from_halves(|index| sets[index]), sources);
    }

    fn get(&self, lane: usize) -> [u32; 4] {
        std::array::from_fn(|index| self.0.get(LANES * index + lane))
    }
}

/// What one thread has counted, by group. Each figure is that of one member.
struct Totals {
    /// How many targets a source escapes to, and is cut off from.
    from: Vec<[u32; 2]>,
    /// How many sources escape to a target, and are cut off from it.
    to: Vec<[u32; 2]>,
    lost: u64,
}

/// Counts the pairs whose target is in `share`. An `observer` gets estimates first, if the count is a long one.
pub async fn count(
    attack: &PolicyAttack<'_>,
    share: TargetShare,
    progress: &Progress,
    observer: Option<&dyn Observer>,
) -> PairCounts {
    let hierarchy = attack.hierarchy;
    let preparation = if hierarchy.reach.get().is_some() { 0.0 } else { 0.1 };
    let reach = reach(hierarchy, &progress.between(0.0, preparation)).await;
    let pairs = reach.iter().map(|&count| u64::from(count)).sum();
    let groups = Groups::for_attack(attack, |_| ());
    let order = groups.in_target_order(hierarchy);
    let batches: Vec<&[usize]> = order.chunks(LANES).skip(share.index).step_by(share.count).collect();
    let work = groups.len() as u64 * (hierarchy.providers.total() + hierarchy.peers.total()) as u64;
    if let Some(observer) = observer.filter(|_| work >= MIN_WORK_FOR_ESTIMATES) {
        estimate(attack, &groups, &batches.concat(), pairs, progress, observer).await;
    }

    let new_state = || {
        let zeros = vec![[0; 2]; groups.len()];
        (FateFinder::new(attack, &groups), Totals { from: zeros.clone(), to: zeros, lost: 0 })
    };
    let progress = &progress.between(preparation, 1.0);
    let count_batch = async |(finder, totals): &mut (FateFinder, Totals), index: usize| {
        finder.run(batches[index], progress).await;
        totals.add(finder, &groups, batches[index], reach);
    };
    let zeros = || vec![0; reach.len()];
    let mut by_policy = PolicyCounts { reach: reach.to_vec(), cut_off_from: zeros(), cut_off_to: zeros() };
    let (mut escaping_from, mut escaping_to, mut lost) = (zeros(), zeros(), 0);
    for (_, totals) in fold_in_parallel(progress, batches.len(), new_state, count_batch).await {
        lost += totals.lost;
        for (node, &group) in groups.group_of.iter().enumerate() {
            let (from, to) = (totals.from[group as usize], totals.to[group as usize]);
            escaping_from[node] += from[0];
            escaping_to[node] += to[0];
            by_policy.cut_off_from[node] += from[1];
            by_policy.cut_off_to[node] += to[1];
        }
    }
    let with_colluder: u64 = attack.roles.colluders.iter().map(|&node| 2 * u64::from(reach[node])).sum();
    let honest_pairs = pairs + pairs_of_colluders(attack, progress).await - with_colluder;
    PairCounts { pairs, honest_pairs, lost, escaping_from, escaping_to, by_policy: Some(by_policy) }
}

impl Totals {
    fn add(&mut self, finder: &FateFinder, groups: &Groups, batch: &[usize], reach: &[u32]) {
        let (weights, mut sums) = (groups.weights(batch), LaneSums::ZERO);
        for (group, (&Fates { escaping, cut_off }, from)) in
            finder.fates.iter().zip(&mut self.from).enumerate()
        {
            sums.add([escaping, cut_off, 0, 0], groups.size(group));
            from[0] += weights.of(escaping);
            from[1] += if cut_off == 0 { 0 } else { weights.of(cut_off) };
        }
        for (lane, &group) in batch.iter().enumerate() {
            let Fates { escaping, cut_off } = finder.fates[group];
            // A node sends nothing to itself, but has been counted like its twins.
            for (fate, own) in
                [escaping, cut_off].map(|lanes| (lanes >> lane & 1) as u32).into_iter().enumerate()
            {
                self.to[group][fate] = sums.get(lane)[fate] - own;
                self.from[group][fate] -= own;
            }
            if finder.losing >> lane & 1 == 1 {
                let intercepted = reach[groups.target(group)] - self.to[group].iter().sum::<u32>();
                self.lost += u64::from(intercepted) * u64::from(groups.size(group));
            }
        }
    }
}

/// How many pairs have a colluder at both ends.
async fn pairs_of_colluders(attack: &PolicyAttack<'_>, progress: &Progress) -> u64 {
    let (hierarchy, colluders) = (attack.hierarchy, &attack.roles.colluders);
    let (mut upstream, mut reachable) = (Upstream::empty(hierarchy), Reachable::new(hierarchy));
    let (region, mut pairs): (&Region, u64) = (&attack.above_colluders, 0);
    for targets in colluders.chunks(LANES) {
        upstream.climb_from(hierarchy, targets.iter().copied());
        reachable.settle(hierarchy, targets, &upstream, region);
        pairs += colluders.iter().map(|&source| u64::from(reachable.lanes[source].count_ones())).sum::<u64>();
        progress.pause().await;
    }
    pairs - colluders.len() as u64
}

/// Tells the observer what a growing random sample of the targets in `share` suggests. An estimate's `escaping` stands
/// for all pairs that are not intercepted, so here it includes those that are cut off.
async fn estimate(
    attack: &PolicyAttack<'_>,
    groups: &Groups,
    share: &[usize],
    pairs: u64,
    progress: &Progress,
    observer: &dyn Observer,
) {
    let targets: Vec<usize> =
        share.iter().flat_map(|&group| groups.members.of(group).map(move |_| group)).collect();
    let (mut finder, mut sample) = (FateFinder::new(attack, groups), TargetSample::default());
    for batch in Random::new(1).sample(targets.iter().copied(), SAMPLED_TARGETS).chunks(LANES) {
        finder.run(batch, progress).await;
        let by_target = figures_by_target(attack, &finder, groups, batch, |_| true);
        sample = by_target
            .fold(sample, |sample, [_, _, escaping, cut_off]| sample.with((escaping + cut_off).into()));
        observer.estimated(sample.estimate(pairs, targets.len(), groups.group_of.len()));
        progress.pause().await;
    }
}

/// For each target of the batch that `finder` has run, how many of the chosen sources have a true route, are honest and
/// have one, escape, and are cut off.
fn figures_by_target(
    attack: &PolicyAttack,
    finder: &FateFinder,
    groups: &Groups,
    batch: &[usize],
    is_source: impl Fn(Node) -> bool,
) -> impl Iterator<Item = [u32; 4]> {
    let sets = move |group: usize| {
        let (Fates { escaping, cut_off }, source) = (finder.fates[group], groups.source(group));
        let with_route = finder.lanes_with_route(group) & first_lanes(batch.len());
        let of_honest = if attack.roles.colludes(source) { 0 } else { with_route };
        if is_source(source) { [with_route, of_honest, escaping, cut_off] } else { [0; 4] }
    };
    let mut sums = LaneSums::ZERO;
    (0..groups.len()).for_each(|group| sums.add(sets(group), groups.size(group)));
    batch.iter().enumerate().map(move |(lane, &group)| {
        let (all, own) = (sums.get(lane), sets(group));
        std::array::from_fn(|figure| all[figure] - (own[figure] >> lane & 1) as u32)
    })
}

/// Counts the pairs whose source and target are both chosen. Each of the two is marked by node.
pub async fn count_pairs(
    attack: &PolicyAttack<'_>,
    is_source: &[bool],
    is_target: &[bool],
    progress: &Progress,
) -> Count {
    let groups = Groups::for_attack(attack, |node| (is_source[node], is_target[node]));
    let mut order = groups.in_target_order(attack.hierarchy);
    order.retain(|&group| is_target[groups.target(group)]);
    let batches: Vec<&[usize]> = order.chunks(LANES).collect();
    let nothing = Count { cut_off: Some(0), ..Count::nothing(Precision::Exact) };
    let count_batch = async |(finder, sum): &mut (FateFinder, Count), index: usize| {
        let batch = batches[index];
        finder.run(batch, progress).await;
        for (lane, figures) in
            figures_by_target(attack, finder, &groups, batch, |node| is_source[node]).enumerate()
        {
            let [pairs, of_honest, escaping, cut_off] =
                figures.map(|sources| u64::from(sources) * u64::from(groups.size(batch[lane])));
            let honest_pairs = if attack.roles.colludes(groups.target(batch[lane])) { 0 } else { of_honest };
            let intercepted = pairs - escaping - cut_off;
            sum.add(&Count {
                pairs,
                intercepted,
                honest_pairs,
                honest_intercepted: honest_pairs - escaping - cut_off,
                lost: intercepted * (finder.losing >> lane & 1),
                cut_off: Some(cut_off),
                ..nothing
            });
        }
    };
    let new_state = || (FateFinder::new(attack, &groups), nothing);
    let mut total = nothing;
    let by_thread = fold_in_parallel(progress, batches.len(), new_state, count_batch).await;
    by_thread.iter().for_each(|(_, sum)| total.add(sum));
    total
}
