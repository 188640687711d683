import { CATALOGUE } from "./pkg/catalogue";
import type { Strategy, StrategyInfo } from "./pkg/waylay";

/** The engine's table of strategies, in the order of their bars. */
export const STRATEGIES = Object.fromEntries(CATALOGUE.strategies) as Record<Strategy, StrategyInfo>;

export const STRATEGY_NAMES: Strategy[] = CATALOGUE.strategies.map(([name]) => name);
