import { CATALOGUE } from "./pkg/catalogue";
import type { Protocol, Strategy, StrategyInfo } from "./pkg/waylay";

/** The engine's table of strategies, in the order of their bars. */
export const STRATEGIES = Object.fromEntries(CATALOGUE.strategies) as Record<Strategy, StrategyInfo>;

export const STRATEGY_NAMES: Strategy[] = CATALOGUE.strategies.map(([name]) => name);

export function runsUnder(name: Strategy, protocol: Protocol = "distance-vector"): boolean {
  return STRATEGIES[name].protocols.includes(protocol);
}

export function defaultStrategyUnder(protocol?: Protocol): Strategy {
  return protocol === "policy" ? CATALOGUE.defaultPolicyStrategy : CATALOGUE.defaultStrategy;
}
