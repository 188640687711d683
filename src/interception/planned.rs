//! All pairs under exit plans: passes over the targets, each with more effort for those still unproven.

use super::all_pairs::count_lossless_black_holes;
use super::plan_sample::PlanSample;
use super::totals::{Totals, pair_counts};
use super::{Counted, Effort, Observer, PairCounts};
use crate::graph::{Graph, Node};
use crate::routing::Colluders;
use crate::strategy::{Order, PartialPlan, PlanRules, Planner};
use crate::work::{Progress, fold_in_parallel};

/// The steps of search that all targets get together. The first pass, which only finds a greedy plan and a bound for
/// each target, is made whatever the budget.
pub const DEFAULT_BUDGET: u64 = 2_000_000_000;

/// One target gets at most the budget divided by this, so that repeating its search to show its plan stays quick.
const MIN_PARTS: u64 = 50;

const FIRST_EFFORT: u64 = 50_000;
const GROWTH: u64 = 5;

/// One thread's part of a pass over the targets.
struct Pass<'a> {
    plan: PartialPlan<'a>,
    proven: Totals,
    unproven: Totals,
    /// How many more pairs a better plan might still intercept.
    gap: u64,
    steps: u64,
}

/// Counts all pairs, telling an `observer` of the result after each pass but the last.
/// The outcome depends on the budget, but not on the machine or its threads.
pub async fn count(
    graph: &Graph,
    colluders: &Colluders,
    rules: PlanRules,
    budget: u64,
    progress: &Progress,
    observer: Option<&dyn Observer>,
) -> Counted {
    let planner = Planner::new(graph, colluders, rules);
    let reduced = &planner.reduced;
    let mut sample = observer.and_then(|observer| PlanSample::new(&planner, observer));
    if let Some(sample) = &mut sample {
        sample.open(&planner, progress).await;
    }

    // If all colluders can announce 1 about a target and lose nothing, no plan can do better. The kernel counts those
    // targets far faster than a search would.
    let (settled, mut classes) = if planner.allows_any_admissible_lie() {
        count_lossless_black_holes(graph, colluders, &progress.between(0.0, 0.05)).await
    } else {
        (PairCounts::blank(graph, colluders), (0..graph.twins().classes.len()).collect())
    };
    let progress = progress.between(0.05, 1.0);
    classes.retain(|&class| reduced.honest_twins(class).any(|node| reduced.has_honest_neighbour(node)));
    let mut proven: Vec<Totals> = Vec::new();
    let (mut effort, mut spent) = (0, 0);
    loop {
        let planned = effort * classes.len() as u64;
        let progress = if effort == 0 {
            progress.clone()
        } else {
            progress.between(spent as f64 / budget as f64, (spent + planned) as f64 / budget as f64)
        };
        let new_pass = || Pass {
            plan: PartialPlan::new(&planner),
            proven: Totals::new(reduced),
            unproven: Totals::new(reduced),
            gap: 0,
            steps: 0,
        };
        let passes = if let Some(mut sample) = sample.take() {
            let mut pass = new_pass();
            for (index, class) in sample.settle(&settled, &classes).into_iter().enumerate() {
                let least = pass.solve_class(&planner, class, effort, &progress).await;
                sample.record(class, pass.plan.escaping(), least);
                progress.report(index + 1, classes.len()).await;
            }
            vec![pass]
        } else {
            fold_in_parallel(&progress, classes.len(), new_pass, async |pass, index| {
                pass.solve_class(&planner, classes[index], effort, &progress).await;
            })
            .await
        };

        let mut counts: PairCounts =
            pair_counts(reduced, proven.iter().chain(passes.iter().flat_map(|h| [&h.proven, &h.unproven])));
        counts.add(&settled);
        let upper_bound = counts.intercepted() + passes.iter().map(|pass| pass.gap).sum::<u64>();
        let result =
            Counted::new(counts, (rules.order == Order::Best).then_some(upper_bound), Effort(effort));
        spent += passes.iter().map(|pass| pass.steps).sum::<u64>();
        classes = passes.iter().flat_map(|pass| &pass.unproven.classes).map(|&(class, _)| class).collect();
        proven.extend(passes.into_iter().map(|pass| pass.proven));

        let affordable = (budget.saturating_sub(spent) / classes.len().max(1) as u64).min(budget / MIN_PARTS);
        let grown = (effort * GROWTH).max(FIRST_EFFORT);
        // Each pass starts its searches afresh. So unless the budget also allows a much larger pass later, this one
        // takes all of it.
        let next_effort = if affordable < 2 * GROWTH * grown { affordable } else { grown };
        if classes.is_empty() || next_effort <= effort + effort / 2 {
            return result;
        }
        observer.inspect(|observer| observer.improved(&result));
        effort = next_effort;
    }
}

impl Pass<'_> {
    /// Plans for one class of targets, and returns the least weight that any plan lets escape to it.
    async fn solve_class(
        &mut self,
        planner: &Planner<'_>,
        class: usize,
        effort: u64,
        progress: &Progress,
    ) -> u32 {
        let twins: Vec<Node> = planner.reduced.honest_twins(class).collect();
        let least = self.plan.solve(twins[0], effort, progress).await;
        let escaping = self.plan.escaping();
        let totals = if escaping == least { &mut self.proven } else { &mut self.unproven };
        for (merged, targets) in totals.targets_reaching.entries_mut() {
            *targets += u32::from(self.plan.escapes(merged)) * twins.len() as u32;
        }
        totals.classes.push((class, escaping));
        self.gap += u64::from(escaping - least) * twins.len() as u64;
        self.steps += self.plan.steps;
        least
    }
}
