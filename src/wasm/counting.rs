//! Jobs over all pairs.

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::arrays::Uint32Array;
use super::job::{Tools, now};
use super::problem::Problem;
use super::{Engine, Job};
use crate::graph::{Graph, Node, Random};
use crate::interception::{Count, Counted, DEFAULT_BUDGET, Effort, Estimate, Observer, TargetShare};
use crate::scenario::{Attack, Pick};
use crate::solve::count_share;

#[wasm_bindgen(typescript_custom_section)]
const ALIASES: &str =
    "export type Node = number;\nexport type Distance = number;\nexport type Cost = number;";

/// A count that looks set to take longer than this gives estimates on the way.
const SLOW_MS: f64 = 500.0;

#[derive(Deserialize, Tsify)]
pub struct CountRequest {
    attack: Attack<Node>,
    share: TargetShare,
    /// How many default budgets a search may spend.
    #[serde(default)]
    budgets: Option<u64>,
}

/// The count of one share of the targets. A pair whose target is in another share does not escape here, so over the
/// shares the escaping pairs add up, as do the lost ones.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct CountByNode {
    #[serde(flatten)]
    totals: Count,
    effort: Effort,
    /// For each node, how many others it is connected to.
    reach: Uint32Array,
    /// For each source, how many targets it escapes to. Under policy, this and the next include the pairs that are cut off.
    escaping_from: Uint32Array,
    /// For each target, how many sources escape to it.
    escaping_to: Uint32Array,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Provisional {
    /// The best that a search has found so far.
    Best(CountByNode),
    Estimate(Estimate),
}

impl CountByNode {
    fn new(graph: &Graph, counted: &Counted) -> Self {
        let (counts, _) = counted.counts();
        Self {
            totals: counted.report(),
            effort: counted.effort,
            reach: graph.nodes().map(|node| counts.reach(graph, node)).collect(),
            escaping_from: graph.nodes().map(|node| counts.not_intercepted(node)[0]).collect(),
            escaping_to: graph.nodes().map(|node| counts.not_intercepted(node)[1]).collect(),
        }
    }
}

/// Passes a count's estimates on to the page. They are about the base strategy, because typed lies are counted last.
struct PageObserver<'a> {
    attack: &'a Attack<Node>,
    tools: &'a Tools,
    start: f64,
    /// How many pairs the typed lies can change.
    lied_pairs: f64,
}

impl Observer for PageObserver<'_> {
    fn is_slow(&self, done: f64) -> bool {
        let spent = now() - self.start;
        // The first batches may be slow only because the browser is still compiling.
        spent > 25.0 && spent > SLOW_MS * done
    }

    fn estimated(&self, mut estimate: Estimate) {
        estimate.slack += self.lied_pairs;
        self.tools.publish(&Provisional::Estimate(estimate));
    }

    fn improved(&self, best: &Counted) {
        if self.attack.strategy.rule().is_optimum() {
            self.tools.publish(&Provisional::Best(CountByNode::new(&self.tools.graph, best)));
        }
    }
}

#[derive(Deserialize, Tsify)]
pub struct PickRequest {
    pick: Pick,
    count: usize,
}

#[wasm_bindgen]
impl Engine {
    /// Counts one share of the targets.
    #[wasm_bindgen(unchecked_return_type = "JobOf<CountByNode, Provisional>")]
    pub fn count(&self, request: Ts<CountRequest>) -> Job {
        self.job(request, async |CountRequest { attack, share, budgets }, tools| {
            if attack.protocol != tools.protocol() {
                return Err(Problem::new("the attack and the network are of different protocols"));
            }
            let graph = &tools.graph;
            let lied_pairs = attack.lied_about().iter().map(|&target| graph.peer_count(target) as f64).sum();
            let observer = PageObserver { attack: &attack, tools, start: now(), lied_pairs };
            let budget = DEFAULT_BUDGET * budgets.unwrap_or(1);
            Ok(CountByNode::new(
                graph,
                &count_share(graph, &attack, share, budget, &tools.progress, Some(&observer)).await,
            ))
        })
    }

    /// Picks colluders; at random, afresh each time.
    #[wasm_bindgen(unchecked_return_type = "JobOf<Node[]>")]
    pub fn pick(&self, request: Ts<PickRequest>) -> Job {
        self.job(request, async |PickRequest { pick, count }, tools| {
            Ok(pick.nodes(&tools.graph, count, &mut Random::fresh()))
        })
    }
}
