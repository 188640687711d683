//! Pairs weighed by their traffic. Both functions return the whole traffic, and the part that is intercepted.

use super::fates::{FateFinder, Groups};
use super::kernel::PolicyAttack;
use super::row::{LANES, LaneSet};
use crate::graph::{AdjacencyLists, Node};
use crate::work::Progress;

/// The lanes in which the source of `group` has a true route, and those in which it is intercepted.
fn routed_and_intercepted(finder: &FateFinder, group: usize) -> [LaneSet; 2] {
    let (routed, fates) = (finder.lanes_with_route(group), finder.fates[group]);
    [routed, routed & !(fates.escaping | fates.cut_off)]
}

/// Each demand is a source, a target and an amount.
pub async fn weigh_demands(
    attack: &PolicyAttack<'_>,
    demands: &[(Node, Node, f64)],
    progress: &Progress,
) -> [f64; 2] {
    let groups = Groups::for_attack(attack, |_| ());
    let group_of = |node: Node| groups.group_of[node] as usize;
    let sent = demands.iter().enumerate().filter(|(_, demand)| demand.0 != demand.1);
    let demands_to =
        AdjacencyLists::grouping(groups.len(), sent.map(|(index, demand)| (group_of(demand.1), index)));
    let mut targets = groups.in_target_order(attack.hierarchy);
    targets.retain(|&group| !demands_to[group].is_empty());
    let (mut finder, mut sums) = (FateFinder::new(attack, &groups), [0.0; 2]);
    for (done, batch) in targets.chunks(LANES).enumerate() {
        finder.run(batch, progress).await;
        for (lane, &target) in batch.iter().enumerate() {
            for (source, _, amount) in demands_to.of(target).map(|index| demands[index]) {
                let sets = routed_and_intercepted(&finder, group_of(source));
                sums.iter_mut()
                    .zip(sets)
                    .for_each(|(sum, lanes)| *sum += amount * (lanes >> lane & 1) as f64);
            }
        }
        progress.report(LANES * (done + 1), targets.len()).await;
    }
    sums
}

/// A pair sends the product of its two nodes' weights.
pub async fn weigh_products(attack: &PolicyAttack<'_>, weight: &[f64], progress: &Progress) -> [f64; 2] {
    let groups = Groups::for_attack(attack, |_| ());
    // For each group: its weight, and what its members send to each other.
    let sum_up = |group: usize| {
        let add =
            |(sum, within): (f64, f64), node: Node| (sum + weight[node], within + 2.0 * sum * weight[node]);
        groups.members.of(group).fold((0.0, 0.0), add)
    };
    let (weight, within): (Vec<f64>, Vec<f64>) = (0..groups.len()).map(sum_up).unzip();
    let targets = groups.in_target_order(attack.hierarchy);
    let (mut finder, mut sums) = (FateFinder::new(attack, &groups), [0.0; 2]);
    let mut own_lane: Vec<LaneSet> = vec![0; groups.len()];
    for (done, batch) in targets.chunks(LANES).enumerate() {
        finder.run(batch, progress).await;
        // For each byte of lanes, the weight of each of its 256 subsets.
        let mut subsets = [[0.0; 256]; LANES / 8];
        for (targets, sums) in batch.chunks(8).zip(&mut subsets) {
            for subset in 1..1_usize << targets.len() {
                sums[subset] =
                    sums[subset & (subset - 1)] + weight[targets[subset.trailing_zeros() as usize]];
            }
        }
        batch.iter().enumerate().for_each(|(lane, &group)| own_lane[group] = 1 << lane);
        for (group, own) in own_lane.iter_mut().map(std::mem::take).enumerate() {
            for (sum, lanes) in sums.iter_mut().zip(routed_and_intercepted(&finder, group)) {
                let others = (lanes & !own).to_le_bytes().into_iter().zip(&subsets);
                *sum += weight[group] * others.map(|(subset, sums)| sums[usize::from(subset)]).sum::<f64>();
                *sum += if lanes & own == 0 { 0.0 } else { within[group] };
            }
        }
        progress.report(LANES * (done + 1), targets.len()).await;
    }
    sums
}
