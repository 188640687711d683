import { drawn, type Lesson, letteredRing, ring } from "./lesson";

export const OPTIMUM: Lesson[] = [
  {
    id: "adjacent",
    title: "Two neighbours on a ring",
    paragraphs: [
      "A lone liar must keep one neighbour honest enough to take messages off its hands. Two adjacent colluders can split the work.",
      "f is the way out: it says 4, just enough to leave its neighbour e a tie. g hands everything to f over their own link, so g is free to say 1.",
      "ρ* gives a whole group one number, and misses this. The bars below it search over which neighbour each group uses as its exit.",
    ],
    tryThis:
      "Compare “Lie together” with “Best possible”. Then, under Colluders, contract the group to one node.",
    network: letteredRing(16),
    setup: { colluders: ["f", "g"], strategy: "optimal", target: "t" },
  },
  {
    id: "two-faced",
    title: "Different lies to different neighbours",
    paragraphs: [
      "One colluder can do the same if it may tell each neighbour something else. f says 4 to its exit, and 1 to the other side.",
      "The paper shows that this is no new problem. Put an extra colluder on each of the liar's links, and let each of those tell everyone one number: exactly the same pairs escape.",
      "The fraction changes, though, because the new nodes bring new pairs, all of them intercepted.",
    ],
    tryThis:
      "Under Colluders, press “Put a colluder on each link”, and count the nodes that escape, before and after.",
    network: letteredRing(14),
    setup: { colluders: ["f"], strategy: "optimal-nonuniform", target: "t" },
  },
  {
    id: "order",
    title: "The order of groups matters",
    paragraphs: [
      "Here are two groups, w–x and y–z. One of them must leave through an honest path to t, and so must spare its exit. The other can send everything to the first, through k, and say 1.",
      "Their exits a and b are equally near t, so the paper's rule may take either first. Taking w–x first spares a, and with it c. Taking y–z first spares only b.",
      "With more groups the orders multiply, which is why the optimum takes a search.",
    ],
    tryThis:
      "Switch between “Nearest exit” and “Best possible”, and read the order of the groups under Inspect.",
    network: drawn(
      {
        t: [0, 1.5],
        m: [1, 1.5],
        n: [2, 1.5],
        a: [3, 0.5],
        c: [2.2, -0.3],
        b: [3, 2.5],
        w: [4.2, 0.2],
        x: [5.5, 0.6],
        k: [5.6, 1.8],
        y: [4.3, 2.6],
        z: [5, 3.5],
        d: [6.3, 3.5],
      },
      "t - m - n - a - w - x - k - y - b - n",
      "a - c",
      "y - z - d",
    ),
    setup: { colluders: ["w", "x", "y", "z"], strategy: "exit-node", target: "t" },
  },
  {
    id: "correction-order",
    title: "Correction: nearest first is not ρ*",
    paragraphs: [
      "The paper ends its proof with a recipe for ρ*: keep adding the colluder nearest to those that are done. It does not give what the definition gives.",
      "On this ring it takes the routers named 2, 5 and 8 in turn, and has router 8 say 3 (and router 2 an impossible 0). But router 8 can lean on router 10, which comes later, and say 2.",
      "Waylay searches outward from the target in order of belief instead. What you see is the recipe's answer.",
    ],
    tryThis: "Click “Lie together” to see the true ρ*, in which router 8 says 2.",
    network: ring([...Array(14).keys()].map(String)),
    setup: {
      colluders: ["2", "5", "8", "10"],
      strategy: "custom",
      base: "rho-star",
      lies: [{ colluder: "8", target: "0", says: 3 }],
      target: "0",
    },
  },
  {
    id: "correction-adjacent",
    title: "Correction: the formula needs separation",
    paragraphs: [
      "The formula for ρ* takes two hops off for each colluder on the way to the target. That is safe only if an honest node stands between each two.",
      "Routers 0 and 1 are neighbours, and the formula lets router 5 say 1. Router 4 then prefers it to its honest neighbour, and its messages are lost.",
      "Two smaller slips: the reduction's p′ must count |S|·D·|V| pairs of a new and an old node, not |S|·|V|; and the loop-free lie is max(d − 1, 1), not min.",
    ],
    tryThis: "Click “Lie together”. Waylay treats routers 0 and 1 as one colluder, and nothing is lost.",
    network: drawn(
      { 0: [1, -1], 1: [1, 0], 2: [0, 0], 3: [2, 0], 4: [3, 0], 5: [4, 0] },
      "0 - 1 - 2",
      "1 - 3 - 4 - 5",
    ),
    setup: {
      colluders: ["0", "1", "5"],
      strategy: "custom",
      base: "rho-star",
      lies: [{ colluder: "5", target: "2", says: 1 }],
      target: "2",
    },
  },
  {
    id: "correction-far",
    title: "Correction: a lie can pay from afar",
    paragraphs: [
      "The paper's theorem on a single liar says that a lie pays only if it wins over one of the liar's neighbours.",
      "Here router 3 says 1 and wins no neighbour: router 2 still has its tie, and router 4 came that way already. Yet router 5, two hops away, is won.",
      "The advice that the paper draws from the theorem, to lie by two, is still right.",
    ],
    tryThis: "Under Inspect, click the name of router 3 and have it say 2. The gain is gone.",
    network: drawn(
      { 0: [0, 1], 1: [1, 1], 2: [2, 1], 3: [2.8, 0], 4: [4.1, 0.3], 5: [4.1, 1.7], 6: [2.8, 2] },
      "0 - 1 - 2 - 3 - 4 - 5 - 6 - 2",
    ),
    setup: { colluders: ["3"], strategy: "independent", target: "0" },
  },
];
