import type { Strategy } from "../engine/pkg/waylay";

export interface StrategyInfo {
  plain: string;
  term: string;
  help: string;
  /** Counted one target at a time, after the others. */
  isSearched?: boolean;
  isOptimum?: boolean;
}

/** In the order of their bars, weakest first. */
export const STRATEGIES: Record<Strategy, StrategyInfo> = {
  honest: {
    plain: "Tell the truth",
    term: "honest",
    help: "Colluders announce their true distances, and see only what passes them anyway.",
  },
  "loop-free": {
    plain: "Lie with no loops",
    term: "loop-free",
    help: "Colluders lie only so far that no message can ever visit a router twice.",
  },
  independent: {
    plain: "Lie alone",
    term: "independent",
    help: "Each colluder claims to be two hops closer than it is, whatever the others do.",
  },
  "rho-star": {
    plain: "Lie together",
    term: "ρ*",
    help: "Each lie builds on the lies nearer the target, and every message still arrives.",
  },
  "exit-node": {
    plain: "Nearest exit",
    term: "exit node",
    help: "Adjacent colluders protect only their nearest exit, so the others among them can lie more.",
    isSearched: true,
  },
  optimal: {
    plain: "Best possible",
    term: "uniform",
    help: "The most that can be taken with nothing lost, if each colluder tells all neighbours the same.",
    isOptimum: true,
    isSearched: true,
  },
  "optimal-nonuniform": {
    plain: "Best two-faced",
    term: "non-uniform",
    help: "The most that can be taken with nothing lost, if each neighbour may be told something else.",
    isOptimum: true,
    isSearched: true,
  },
  "black-hole": {
    plain: "Lie without limit",
    term: "black hole",
    help: "Every colluder claims to be one hop away. Nothing attracts more, but messages get lost.",
  },
  custom: {
    plain: "Your own lie",
    term: "custom",
    help: "What you wrote under Inspect. Elsewhere, colluders follow the strategy that you started from.",
  },
};

export const STRATEGY_NAMES = Object.keys(STRATEGIES) as Strategy[];
