use proptest::prelude::*;

use super::{Opening, Order, PartialPlan, Planner};
use crate::graph::UNREACHABLE;
use crate::testing::{planned_rules, samples, seeded};
use crate::work::{Progress, block_on};

/// Tries every exit plan, with nothing pruned.
fn best_of_all_plans(plan: &mut PartialPlan) -> u32 {
    let neighbours = &plan.planner.reduced.group_neighbours;
    let mut best = plan.escaping();
    for group in neighbours.keys() {
        for exit in neighbours.of(group) {
            if !plan.is_open[group] && plan.belief(exit) != UNREACHABLE {
                let checkpoint = plan.checkpoint();
                plan.open(Opening { group, exit });
                best = best.min(best_of_all_plans(plan));
                plan.undo(checkpoint);
            }
        }
    }
    best
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn pruning_loses_no_plan(sample in samples(70, 6)) {
        let (graph, colluders) = sample.build();
        for rules in planned_rules().into_iter().filter(|rules| rules.order == Order::Best) {
            let planner = Planner::new(&graph, &colluders, rules);
            let mut plan = PartialPlan::new(&planner);
            for &target in planner.reduced.representative.iter().rev().take(3) {
                plan.start(target);
                let best = best_of_all_plans(&mut plan);
                prop_assert_eq!((block_on(plan.solve(target, 1 << 40, &Progress::silent())), plan.escaping()), (best, best));
            }
        }
    }
}
