//! Jobs over all pairs.

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::arrays::Uint32Array;
use super::job::{Tools, now};
use super::{Engine, Job};
use crate::graph::{Node, Random};
use crate::interception::{Counted, DEFAULT_BUDGET, Estimate, Observer, Precision, TargetShare};
use crate::scenario::{Pick, Setup};
use crate::study::Attack;

#[wasm_bindgen(typescript_custom_section)]
const ALIASES: &str =
    "export type Node = number;\nexport type Distance = number;\nexport type Cost = number;";

/// A count that looks set to take longer than this gives estimates on the way.
const SLOW_MS: f64 = 500.0;

#[derive(Deserialize, Tsify)]
pub struct CountRequest {
    setup: Setup<Node>,
    share: TargetShare,
    /// How many default budgets a search may spend.
    #[serde(default)]
    budgets: Option<u64>,
}

/// Over the shares of one count, the escapes and losses add up and the rest is the same.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Count {
    pairs: u64,
    honest_pairs: u64,
    /// For each node, how many others it is connected to.
    reach: Uint32Array,
    escaping: u64,
    lost: u64,
    precision: Precision,
    ceiling: Option<u64>,
    effort: u64,
    escaping_from: Uint32Array,
    escaping_to: Uint32Array,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Provisional {
    /// From a search: the best so far.
    Best(Count),
    Estimate(Estimate),
}

impl Count {
    fn new(attack: &Attack, counted: &Counted) -> Self {
        let (counts, precision) = counted.counts();
        Self {
            pairs: counts.pairs,
            honest_pairs: counts.honest_pairs,
            reach: attack.graph.nodes().map(|node| attack.graph.peer_count(node) as u32).collect(),
            escaping: counts.escaping(),
            lost: counts.lost,
            precision,
            ceiling: counted.upper_bound(),
            effort: counted.effort,
            escaping_from: Uint32Array(counts.escaping_from.clone()),
            escaping_to: Uint32Array(counts.escaping_to.clone()),
        }
    }
}

/// Passes a count's reports on to the page. They are about the base strategy, as custom lies are counted last.
struct PageObserver<'a> {
    attack: &'a Attack<'a>,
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
        if self.attack.setup.strategy.is_optimum() {
            self.tools.publish(&Provisional::Best(Count::new(self.attack, best)));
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
    #[wasm_bindgen(unchecked_return_type = "JobOf<Count, Provisional>")]
    pub fn count(&self, request: Ts<CountRequest>) -> Job {
        self.job(request, async |CountRequest { setup, share, budgets }, tools| {
            let attack = Attack::new(&tools.graph, &setup);
            let lied_pairs =
                attack.lied_about().iter().map(|&target| attack.graph.peer_count(target) as f64).sum();
            let observer = PageObserver { attack: &attack, tools, start: now(), lied_pairs };
            let budget = DEFAULT_BUDGET * budgets.unwrap_or(1);
            Ok(Count::new(&attack, &attack.count(share, budget, &tools.progress, Some(&observer)).await))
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
