//! The alarms that are raised under one of the kernel's rules. A monitor raises one exactly if some colluder's
//! announcement, plus that colluder's distance to it through honest nodes, is less than its true distance.

use super::cost_kernel::{CostInput, CostKernel};
use super::lanes::LANES;
use crate::graph::{Distance, Graph, Lane, Node, ROW, UNREACHABLE};
use crate::routing::Colluders;
use crate::strategy::{GreedyTable, KernelRule, MonitorDistances, Planner, ReducedGraph};
use crate::work::{Progress, fold_in_parallel};

/// For each target, how many of `monitors` raise an alarm when the colluders pay them no heed.
/// `None` if there are too many monitors or colluders for tables.
pub async fn alarms_by_target(
    (graph, colluders, rule): (&Graph, &Colluders, KernelRule),
    monitors: &[Node],
    progress: &Progress,
) -> Option<Vec<u32>> {
    let monitors = MonitorDistances::table(graph, colluders, monitors, progress).await?;
    let mut table = None;
    if let KernelRule::Outward(plan) | KernelRule::GreedyTable(plan) = rule {
        let planner = Planner::new(graph, colluders, plan);
        table = Some(GreedyTable::new(Some(planner).filter(GreedyTable::is_worthwhile)?, progress).await);
    }
    let reduced = ReducedGraph::new(graph, colluders);
    let input = CostInput::new(&reduced, rule, table, None);
    let batches: Vec<&[usize]> = graph.twins().clustered.chunks(LANES).collect();
    let new_state = || (CostKernel::<u32>::new(&input), Vec::new());
    let threads = fold_in_parallel(progress, batches.len(), new_state, async |(kernel, found), index| {
        let leaders =
            batches[index].iter().filter_map(|&class| Some((class, reduced.honest_twins(class).next()?)));
        let (classes, targets): (Vec<usize>, Vec<Node>) = leaders.unzip();
        let order = input.sweep_order(&targets);
        for (classes, targets) in classes.chunks(ROW).zip(targets.chunks(ROW)) {
            let says = kernel.announcements(targets, &order, progress).await;
            for (lane, &class) in classes.iter().enumerate() {
                let least_offer = |monitor: &MonitorDistances| {
                    let offers = says.iter().zip(monitor.to_colluders.iter());
                    offers
                        .map(|(says, &apart)| says.0[lane].widened().saturating_add(apart))
                        .min()
                        .unwrap_or(UNREACHABLE)
                };
                let offers: Vec<Distance> = monitors.iter().map(least_offer).collect();
                found.extend(reduced.honest_twins(class).map(|target| {
                    let misled = monitors.iter().zip(&offers).filter(|&(monitor, &offer)| {
                        monitor.truly[target] != UNREACHABLE && offer < monitor.truly[target]
                    });
                    (target, misled.count() as u32)
                }));
            }
            progress.pause().await;
        }
    })
    .await;
    let mut by_target = vec![0; graph.node_count()];
    threads.into_iter().flat_map(|(_, found)| found).for_each(|(target, alarms)| by_target[target] = alarms);
    Some(by_target)
}
