//! Who escapes to each target of a batch, under a direct rule: the choice among the kernels.

use super::cost_kernel::{CostInput, CostKernel};
use super::lanes::Lanes;
use super::level_kernel::{LevelInput, LevelKernel};
use crate::graph::Node;
use crate::strategy::{
    DirectRule, GreedyTable, MergedNode, MonitorBounds, PartialPlan, Planner, ReducedGraph,
};
use crate::work::Progress;

/// What all batches of one count share.
pub enum KernelInput<'a> {
    Levels(Box<LevelInput<'a>>),
    Costs(Box<CostInput<'a>>),
    /// For more colluders than a table can hold: one plan at a time.
    Plans(Box<Planner<'a>>),
}

impl<'a> KernelInput<'a> {
    pub async fn new(reduced: &'a ReducedGraph<'a>, rule: DirectRule, progress: &Progress) -> Self {
        let ReducedGraph { graph, colluders, .. } = *reduced;
        let table = match rule.plan_rules(graph).map(|rules| Planner::new(graph, colluders, rules)) {
            Some(planner) if GreedyTable::is_worthwhile(&planner) => {
                Some(GreedyTable::new(planner, progress).await)
            }
            Some(planner) => return Self::Plans(Box::new(planner)),
            None => None,
        };
        let bounds =
            if rule.heeds_monitors() { MonitorBounds::new(graph, colluders, progress).await } else { None };
        if graph.has_costs() || table.is_some() {
            Self::Costs(Box::new(CostInput::new(reduced, rule, table, bounds)))
        } else {
            Self::Levels(Box::new(LevelInput::new(reduced, rule, bounds)))
        }
    }

    /// About how many times as long a batch takes as with unit costs.
    pub fn slowness(&self) -> u64 {
        match self {
            Self::Levels(_) => 1,
            Self::Costs(input) => 20 + input.reduced.colluders.nodes().len() as u64 / 2,
            Self::Plans(_) => 2000,
        }
    }
}

/// One thread's working memory: linear in the graph, whatever the number of targets.
pub enum Kernel<'a> {
    Levels(Box<LevelKernel<'a>>),
    Narrow(CostKernel<'a, i16>),
    Wide(CostKernel<'a, u32>),
    Plans(Box<PartialPlan<'a>>, Vec<Lanes>),
}

impl<'a> Kernel<'a> {
    pub fn new(input: &'a KernelInput<'a>) -> Self {
        match input {
            KernelInput::Levels(input) => Self::Levels(Box::new(LevelKernel::new(input))),
            KernelInput::Costs(input) if input.fits_narrow_lanes => Self::Narrow(CostKernel::new(input)),
            KernelInput::Costs(input) => Self::Wide(CostKernel::new(input)),
            KernelInput::Plans(planner) => Self::Plans(
                Box::new(PartialPlan::new(planner)),
                vec![Lanes::NONE; planner.reduced.merged_count()],
            ),
        }
    }

    /// Searches from up to [`super::lanes::LANES`] `targets`, which are honest and linked.
    pub async fn run(&mut self, targets: &[Node], progress: &Progress) {
        match self {
            Self::Levels(kernel) => kernel.run(targets, progress).await,
            Self::Narrow(kernel) => kernel.run(targets, progress).await,
            Self::Wide(kernel) => kernel.run(targets, progress).await,
            Self::Plans(plan, escapes) => {
                escapes.fill(Lanes::NONE);
                for (lane, &target) in targets.iter().enumerate() {
                    plan.solve(target, 0, progress).await;
                    let escaping = escapes.iter_mut().enumerate().filter(|&(merged, _)| plan.escapes(merged));
                    escaping.for_each(|(_, lanes)| *lanes |= Lanes::only(lane));
                    progress.pause().await;
                }
            }
        }
    }

    /// The targets of the last batch that `merged` escapes to, and those that it stands for itself.
    #[inline]
    pub fn escapes(&self, merged: MergedNode) -> Lanes {
        match self {
            Self::Levels(kernel) => kernel.escapes(merged),
            Self::Narrow(kernel) => kernel.escapes(merged),
            Self::Wide(kernel) => kernel.escapes(merged),
            Self::Plans(_, escapes) => escapes[merged],
        }
    }
}
