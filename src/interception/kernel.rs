//! Finds who escapes to each target of a batch, with whichever kernel suits the rule and the graph.

use super::cost_kernel::{CostInput, CostKernel};
use super::lanes::Lanes;
use super::level_kernel::{LevelInput, LevelKernel};
use crate::graph::{IdVec, Node};
use crate::strategy::{
    GreedyTable, KernelRule, MergedNode, MonitorBounds, PartialPlan, Planner, ReducedGraph,
};
use crate::work::Progress;

/// What all batches of one count share.
pub enum KernelInput<'a> {
    Levels(Box<LevelInput<'a>>),
    Costs(Box<CostInput<'a>>),
    /// With more colluders than a table can hold, each target gets a plan of its own.
    Plans(Box<Planner<'a>>),
}

impl<'a> KernelInput<'a> {
    pub async fn new(reduced: &'a ReducedGraph<'a>, rule: KernelRule, progress: &Progress) -> Self {
        let ReducedGraph { graph, colluders, .. } = *reduced;
        let mut table = None;
        if let KernelRule::GreedyTable(plan) = rule {
            let planner = Planner::new(graph, colluders, plan);
            if !GreedyTable::is_worthwhile(&planner) {
                return Self::Plans(Box::new(planner));
            }
            table = Some(GreedyTable::new(planner, progress).await);
        }
        let bounds =
            if rule.heeds_monitors() { MonitorBounds::new(graph, colluders, progress).await } else { None };
        if graph.has_costs() {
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
    Plans(Box<PartialPlan<'a>>, IdVec<MergedNode, Lanes>),
}

impl<'a> Kernel<'a> {
    pub fn new(input: &'a KernelInput<'a>) -> Self {
        match input {
            KernelInput::Levels(input) => Self::Levels(Box::new(LevelKernel::new(input))),
            KernelInput::Costs(input) if input.fits_narrow_lanes => Self::Narrow(CostKernel::new(input)),
            KernelInput::Costs(input) => Self::Wide(CostKernel::new(input)),
            KernelInput::Plans(planner) => {
                Self::Plans(Box::new(PartialPlan::new(planner)), planner.reduced.for_each_merged(Lanes::NONE))
            }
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
                    let escaping = escapes.entries_mut().filter(|&(merged, _)| plan.escapes(merged));
                    escaping.for_each(|(_, lanes)| *lanes |= Lanes::only(lane));
                    progress.pause().await;
                }
            }
        }
    }

    /// The targets of the last batch that `merged` escapes to. A target that `merged` itself stands for is included.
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
