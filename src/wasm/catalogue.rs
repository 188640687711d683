//! What the page must know before the engine has loaded. The build writes it out as `catalogue.ts`.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::graph::{MAX_LINKS, MAX_NODES, MAX_TOTAL_COST, Recipe};
use crate::routing::MessageRules;
use crate::routing::Protocol;
use crate::strategy::{Definition, Guarantee, Method, Strategy};

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Catalogue {
    /// In the order of their bars.
    strategies: Vec<(Strategy, StrategyInfo)>,
    default_strategy: Strategy,
    default_policy_strategy: Strategy,
    /// Each generator, with its default parameters.
    recipes: Vec<Recipe>,
    max_nodes: usize,
    max_links: usize,
    max_bytes: usize,
    max_total_cost: u64,
    /// The most routers that can run message by message.
    max_playing_routers: usize,
    default_rules: MessageRules,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct StrategyInfo {
    label: &'static str,
    term: &'static str,
    help: &'static str,
    help_with_costs: &'static str,
    /// Whether its bar is shown without being asked for.
    is_main: bool,
    /// Whether it is counted one target at a time, on one worker.
    is_searched: bool,
    is_optimum: bool,
    guarantee: Guarantee,
    protocols: Vec<Protocol>,
}

impl StrategyInfo {
    fn new(strategy: Strategy) -> Self {
        let &Definition { label, term, help, help_with_costs, is_main, guarantee, rule, name: _ } =
            strategy.definition();
        let is_searched = !Method::is_always_kernel(rule);
        let help_with_costs = help_with_costs.unwrap_or(help);
        Self {
            label,
            term,
            help,
            help_with_costs,
            is_main,
            is_searched,
            is_optimum: rule.is_optimum(),
            guarantee,
            protocols: [Protocol::DistanceVector, Protocol::Policy]
                .into_iter()
                .filter(|&protocol| strategy.runs_under(protocol))
                .collect(),
        }
    }
}

/// The strategies, the generators and the limits.
#[wasm_bindgen]
pub fn catalogue() -> Result<Ts<Catalogue>, JsError> {
    let catalogue = Catalogue {
        strategies: Strategy::ALL.iter().map(|&strategy| (strategy, StrategyInfo::new(strategy))).collect(),
        default_strategy: Strategy::default(),
        default_policy_strategy: Strategy::default_under(Protocol::Policy),
        recipes: crate::graph::default_recipes::ALL.to_vec(),
        max_nodes: MAX_NODES,
        max_links: MAX_LINKS,
        max_total_cost: MAX_TOTAL_COST,
        max_playing_routers: crate::simulate::MAX_ROUTERS,
        default_rules: MessageRules::default(),
        max_bytes: crate::formats::MAX_BYTES,
    };
    Ok(catalogue.into_ts()?)
}
