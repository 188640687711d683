//! Counting all pairs of an attack. For the optimal strategies, the count is also the search that solves it.

use std::cell::LazyCell;

use super::{Solution, by_policy};
use crate::graph::{Graph, Node};
use crate::interception::{
    self, Counted, DEFAULT_BUDGET, Effort, Observer, Precision, TargetShare, count_with_estimates, planned,
    policy,
};
use crate::scenario::Attack;
use crate::strategy::{Method, custom};
use crate::work::Progress;

/// The budget for each attack of a sweep or a choice of colluders, which count many attacks.
pub const SMALL_BUDGET: u64 = DEFAULT_BUDGET / 50;

/// Solves an attack, and counts only if its strategy needs a search. The precision is that of any figure which is
/// taken from the solution: it is not exact if the search ran out of its default budget.
pub async fn solve<'a>(
    graph: &'a Graph,
    attack: &'a Attack<Node>,
    progress: &Progress,
) -> (Solution<'a>, Precision) {
    if let Some(solution) = Solution::without_search(graph, attack) {
        return (solution, Precision::Exact);
    }
    let (solution, counted) = solve_and_count(graph, attack, DEFAULT_BUDGET, progress).await;
    (solution, counted.report().precision.of_other_figures())
}

/// Solves an attack and counts all pairs. A search for an optimum spends up to `budget` steps.
pub async fn solve_and_count<'a>(
    graph: &'a Graph,
    attack: &'a Attack<Node>,
    budget: u64,
    progress: &Progress,
) -> (Solution<'a>, Counted) {
    let mut solution = Solution::unsearched(graph, attack);
    let counted = run(&mut solution, TargetShare::WHOLE, budget, progress, None).await;
    (solution, counted)
}

/// Counts all pairs, under either protocol.
pub async fn count(graph: &Graph, attack: &Attack<Node>, budget: u64, progress: &Progress) -> Counted {
    count_share(graph, attack, TargetShare::WHOLE, budget, progress, None).await
}

/// Counts the pairs whose target is in `share`, and gives the `observer` estimates on the way. Only the kernel's
/// counts can be split, so for a strategy that may need exit plans the share must be the whole.
pub async fn count_share(
    graph: &Graph,
    attack: &Attack<Node>,
    share: TargetShare,
    budget: u64,
    progress: &Progress,
    observer: Option<&dyn Observer>,
) -> Counted {
    // The lean engine is sent no attack under policy.
    #[cfg(not(lean))]
    if let Some(attack) = by_policy(graph, attack) {
        return Counted::new(policy::count(&attack, share, progress, observer).await, None, Effort::NONE);
    }
    run(&mut Solution::unsearched(graph, attack), share, budget, progress, observer).await
}

/// Counts, and leaves in `solution` the effort that finds the counted plans again.
async fn run(
    solution: &mut Solution<'_>,
    share: TargetShare,
    budget: u64,
    progress: &Progress,
    observer: Option<&dyn Observer>,
) -> Counted {
    let (graph, colluders) = (solution.graph, &solution.colluders);
    let counted = match solution.method {
        Method::Plans(rules) => planned::count(graph, colluders, rules, budget, progress, observer).await,
        Method::Kernel(rule) => {
            let counts = match observer.filter(|_| !colluders.nodes().is_empty()) {
                Some(observer) => {
                    count_with_estimates((graph, colluders, rule), share, progress, observer).await
                }
                None => interception::count(graph, colluders, rule, share, progress).await,
            };
            // The kernel is chosen for an optimal strategy only where its rule is known to be the optimum.
            let optimum = counts.intercepted();
            Counted::new(counts, Some(optimum), Effort::NONE)
        }
    };
    solution.effort = Some(counted.effort);
    let counted =
        if solution.attack.strategy.rule().is_optimum() { counted } else { counted.without_bound() };
    with_typed_lies(solution, counted, progress).await
}

/// Corrects a count of the base strategy, for each target about which the user has typed a lie.
async fn with_typed_lies(solution: &Solution<'_>, mut counted: Counted, progress: &Progress) -> Counted {
    let Solution { graph, colluders, attack, .. } = solution;
    let base_announcer = LazyCell::new(|| solution.base_announcer());
    for target in attack.lied_about() {
        let base = base_announcer(target);
        let as_counted = solution.settled(&base);
        let as_typed = solution.settled(&custom::apply(graph, colluders, attack.told_lies(), base));
        counted = counted.amended(|counts| counts.replace(graph, &as_counted, &as_typed));
        progress.pause().await;
    }
    counted
}
