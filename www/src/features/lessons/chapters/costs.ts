import { drawn } from "./networks";
import { type Outline, SENDING, UNSENT } from "./outline";

export const COSTS: Outline[] = [
  {
    id: "costs-room",
    title: "Costly links leave room to lie",
    summary: "A lone liar can take off twice the cost of its next link.",
    steps: [
      {
        text: "x is truly 10 from z, by way of s. It can say 2, and every message still arrives: s hears 2, plus 4 for the link, and that only ties with its honest 6.",
        setup: UNSENT,
      },
      {
        text: "So a lone liar can take off twice the cost of the link that it forwards over. Where every link costs 1 that is 2, but here it is 8.",
        setup: UNSENT,
        router: "s",
        controls: ["table"],
      },
      {
        text: "On its other side x has cheap links, and the lie carries far: it wins both p and q.",
        ...SENDING,
      },
    ],
    tryThis: {
      text: "Press “Send a message”. Then click the 4 between x and s, type 1, and press Enter. x is now nearer to z, yet it must say more, and q gets away.",
      controls: ["message"],
    },
    bars: ["independent"],
    controls: ["figures"],
    network: drawn(
      { z: [6, 1.2], u: [4.2, 0], s: [2.2, 0], x: [0, 0.4], p: [0.6, 2.2], q: [2.3, 2.6], r: [4, 2.5] },
      "z -3- u -3- s -4- x -2- p -2- q -2- r -5- z",
    ),
    setup: { colluders: ["x"], strategy: "independent", source: "q", target: "z" },
    allowsCosts: true,
  },
  {
    id: "costs-theorem",
    title: "With costs, no lie is the boldest",
    summary: "Why the paper's theorem stops at links that cost 1.",
    steps: [
      {
        text: "The paper proves that colluders who are not neighbours have one boldest admissible set of lies, ρ*. The proof needs every link to cost 1, so that a liar is equally near to all its neighbours.",
        setup: { strategy: "honest" },
      },
      {
        text: "Here x is nearer to a, and y to b. If x says 1 it wins a, and messages must leave through b. If y says 1 it wins b, and they must leave through a. Either may say 1, but not both.",
        setup: { strategy: "optimal" },
      },
      {
        text: "So they must choose, and ρ* is only a rule of thumb. “Lie together” wins b, though a would have brought p and q with it. Finding that takes a search.",
      },
    ],
    tryThis: {
      text: "Under “If it says”, make x say 1 as well, and see every message get lost. Then click “Best possible”: x and y swap their lies.",
      controls: ["lie"],
    },
    bars: ["rho-star", "optimal"],
    controls: ["figures"],
    network: drawn(
      { a: [1.6, 1.5], x: [3.6, 1.5], t: [3.6, 0], b: [5.6, 1.5], y: [3.6, 3], p: [0, 0.7], q: [0, 2.3] },
      "t -3- a - x -2- b -3- t",
      "a -3- y - b",
      "p - a - q",
    ),
    setup: { colluders: ["x", "y"], target: "t" },
    allowsCosts: true,
  },
];
