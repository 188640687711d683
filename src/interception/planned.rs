//! All pairs under exit plans: passes over the targets, each with more effort for those still unproven.

use super::ledger::{Ledger, unfold};
use super::poll::Poll;
use super::quick::count_harmless_black_holes;
use super::{Counted, Observer, PairCounts};
use crate::graph::{Graph, Node};
use crate::routing::Colluders;
use crate::strategy::{Field, Goal, Planner};
use crate::work::{Progress, fold_in_parallel};

/// In steps of search. The first pass, which only bounds each target, is made whatever the budget.
pub const DEFAULT_BUDGET: u64 = 2_000_000_000;

/// One target never takes more of the budget than this part, so that it can be searched again for display.
const LEAST_PARTS: u64 = 50;

const FIRST_EFFORT: u64 = 50_000;
const GROWTH: u64 = 5;

/// What one thread learns in one pass.
struct Harvest<'a> {
    field: Field<'a>,
    proven: Ledger,
    unproven: Ledger,
    /// How many more pairs a better plan might still intercept.
    doubt: u64,
    steps: u64,
}

/// Counts all pairs, telling a `observer` of the result after each pass but the last.
/// The outcome depends on the budget, but not on the machine or its threads.
pub async fn count(
    graph: &Graph,
    colluders: &Colluders,
    goal: Goal,
    budget: u64,
    progress: &Progress,
    observer: Option<&dyn Observer>,
) -> Counted {
    let planner = Planner::new(graph, colluders, goal);
    let terrain = &planner.terrain;
    let mut poll = observer.and_then(|observer| Poll::new(terrain, observer));
    if let Some(poll) = &mut poll {
        poll.open(&planner, progress).await;
    }

    // Where all can say 1 and lose nothing, that is every goal's plan, and the kernel counts it far faster.
    let (settled, mut classes) =
        count_harmless_black_holes(graph, colluders, &progress.between(0.0, 0.05)).await;
    let progress = progress.between(0.05, 1.0);
    classes.retain(|&class| terrain.honest_twins(class).any(|node| terrain.has_honest_neighbour(node)));
    let mut proven: Vec<Ledger> = Vec::new();
    let (mut effort, mut spent) = (0, 0);
    loop {
        let planned = effort * classes.len() as u64;
        let progress = if effort == 0 {
            progress.clone()
        } else {
            progress.between(spent as f64 / budget as f64, (spent + planned) as f64 / budget as f64)
        };
        let new_harvest = || Harvest {
            field: Field::new(&planner),
            proven: Ledger::new(terrain),
            unproven: Ledger::new(terrain),
            doubt: 0,
            steps: 0,
        };
        let harvests = if let Some(mut poll) = poll.take() {
            let mut harvest = new_harvest();
            for (index, class) in poll.settle(&settled, &classes).into_iter().enumerate() {
                let least = harvest.reap(&planner, class, effort, &progress).await;
                poll.record(class, harvest.field.escaping, least);
                progress.report(index + 1, classes.len()).await;
            }
            vec![harvest]
        } else {
            fold_in_parallel(&progress, classes.len(), new_harvest, async |harvest, index| {
                harvest.reap(&planner, classes[index], effort, &progress).await;
            })
            .await
        };

        let mut tally: PairCounts =
            unfold(terrain, proven.iter().chain(harvests.iter().flat_map(|h| [&h.proven, &h.unproven])));
        tally.add(&settled);
        let upper_bound = tally.intercepted() + harvests.iter().map(|harvest| harvest.doubt).sum::<u64>();
        let result = Counted::new(tally, (goal != Goal::Nearest).then_some(upper_bound), effort);
        spent += harvests.iter().map(|harvest| harvest.steps).sum::<u64>();
        classes =
            harvests.iter().flat_map(|harvest| &harvest.unproven.classes).map(|&(class, _)| class).collect();
        proven.extend(harvests.into_iter().map(|harvest| harvest.proven));

        let affordable =
            (budget.saturating_sub(spent) / classes.len().max(1) as u64).min(budget / LEAST_PARTS);
        let next_effort = (effort * GROWTH).max(FIRST_EFFORT).min(affordable);
        if classes.is_empty() || next_effort <= effort + effort / 2 {
            return result;
        }
        observer.inspect(|observer| observer.improved(&result));
        effort = next_effort;
    }
}

impl Harvest<'_> {
    /// Returns the bound on what escapes to `class`.
    async fn reap(&mut self, planner: &Planner<'_>, class: usize, effort: u64, progress: &Progress) -> u32 {
        let twins: Vec<Node> = planner.terrain.honest_twins(class).collect();
        let least = self.field.solve(twins[0], effort, progress).await;
        let escaping = self.field.escaping;
        let ledger = if escaping == least { &mut self.proven } else { &mut self.unproven };
        for (spot, targets) in ledger.targets_reaching.iter_mut().enumerate() {
            *targets += u32::from(self.field.escapes(spot)) * twins.len() as u32;
        }
        ledger.classes.push((class, escaping));
        self.doubt += u64::from(escaping - least) * twins.len() as u64;
        self.steps += self.field.steps;
        least
    }
}
