import { drawn, letteredRing, ringOf } from "./networks";
import type { Outline } from "./outline";

export const PAPER: Outline[] = [
  {
    id: "adjacent",
    title: "Two neighbours on a ring",
    summary: "Colluders that are neighbours can beat ρ*.",
    steps: [
      {
        text: "A lone liar must keep one neighbour honest enough to take messages off its hands. Two adjacent colluders can split the work.",
        setup: { colluders: ["f"], strategy: "independent" },
      },
      {
        text: "f is the way out: it says 4, just enough to leave its neighbour e a tie. g hands everything to f over their own link, so g is free to say 1.",
      },
      {
        text: "“Lie together”, the paper's ρ*, gives a whole group one number, and misses this. “Best possible” searches over which neighbour each group uses as its exit.",
        setup: { strategy: "rho-star" },
      },
    ],
    tryThis: {
      text: "Compare “Lie together” with “Best possible”. Then press “Contract each group”, which makes one router of f and g.",
      controls: ["quotient"],
    },
    bars: ["rho-star", "optimal"],
    controls: ["figures"],
    network: letteredRing(16),
    setup: { colluders: ["f", "g"], strategy: "optimal", target: "t" },
  },
  {
    id: "two-faced",
    title: "Different lies to different neighbours",
    summary: "Two-faced lies, and how they reduce to plain ones.",
    steps: [
      {
        text: "A liar must leave itself a way to the target, but it needs only one. If it may tell each neighbour something else, f says 4 to its exit e, which leaves e a tie, and 1 to the other side.",
      },
      {
        text: "The paper shows that this is no new problem. Put an extra colluder on each of the liar's links, and let each of those tell everyone one number: exactly the same pairs escape. The fraction changes, though, because the new nodes bring new pairs, all of them intercepted.",
        network: ringOf([..."tabcdexfyghijkmn"]),
        setup: { colluders: ["x", "f", "y"], strategy: "optimal" },
        bars: ["optimal"],
      },
    ],
    tryThis: {
      text: "Read how many routers escape. Then press “Put a colluder on each link”, and read it again.",
      controls: ["reduction"],
    },
    bars: ["optimal-nonuniform"],
    controls: ["figures", "fates"],
    network: letteredRing(14),
    setup: { colluders: ["f"], strategy: "optimal-nonuniform", target: "t" },
  },
  {
    id: "order",
    title: "The order of groups matters",
    summary: "Why the best lie takes a search.",
    steps: [
      {
        text: "Colluders that are neighbours act as a group: here w–x and y–z. One group must hand its messages to an honest neighbour, its exit, and so must spare that router. The other can send everything to the first, through k, and say 1.",
      },
      {
        text: "Their exits a and b are equally near t, so the paper's rule may take either first. Taking w–x first spares a, and with it c. Taking y–z first spares only b. With more groups the orders multiply, which is why the optimum takes a search.",
        setup: { strategy: "optimal" },
      },
    ],
    tryThis: {
      text: "Switch between “Nearest exit” and “Best possible”, and watch the numbered groups, and how many routers escape.",
    },
    bars: ["exit-node", "optimal"],
    controls: ["figures", "groups", "fates"],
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
    summary: "The paper's procedure misses its own optimum.",
    steps: [
      {
        text: "ρ* is the paper's best joint lie for colluders that are not neighbours. Its proof ends with a recipe: keep adding the colluder nearest to those that are done. That does not give what the definition gives.",
        setup: { strategy: "honest" },
      },
      {
        text: "On this ring the recipe takes b, e and h in turn, and has h say 3 (and b an impossible 0). But h can lean on j, which comes later, and say 2.",
      },
      {
        text: "Waylay searches outward from the target in order of believed distance instead. The bar “Your own lie” holds the recipe's answer for h.",
        setup: { strategy: "rho-star" },
      },
    ],
    tryThis: {
      text: "Click “Lie together” to see the true ρ*, in which h says 2.",
    },
    bars: ["custom", "rho-star"],
    controls: ["figures", "verdict"],
    network: letteredRing(14),
    setup: {
      colluders: ["b", "e", "h", "j"],
      strategy: "custom",
      base: "rho-star",
      lies: [{ colluder: "h", target: "t", says: 3 }],
      target: "t",
    },
  },
  {
    id: "correction-adjacent",
    title: "Correction: the formula needs separation",
    summary: "Used on neighbours, the formula loses messages.",
    steps: [
      {
        text: "The paper's formula for lying together, ρ*, takes two hops off for each colluder on the way to the target. That is safe only if an honest node stands between each two.",
        setup: { strategy: "rho-star" },
      },
      {
        text: "x and y are neighbours, and the formula lets z say 1, as in the bar “Your own lie”. b then prefers z to its honest neighbour a, and its messages are lost.",
      },
    ],
    tryThis: {
      after:
        "Two smaller slips: the reduction's p′ must count $|S| \\cdot D \\cdot |V|$ pairs of a new and an old node, not $|S| \\cdot |V|$; and the loop-free lie is $\\max(d - 1, 1)$, not $\\min$.",
      text: "Click “Lie together”. Waylay treats x and y as one colluder, and nothing is lost.",
    },
    bars: ["custom", "rho-star"],
    controls: ["figures", "verdict"],
    network: drawn(
      { x: [1, -1], y: [1, 0], t: [0, 0], a: [2, 0], b: [3, 0], z: [4, 0] },
      "x - y - t",
      "y - a - b - z",
    ),
    setup: {
      colluders: ["x", "y", "z"],
      strategy: "custom",
      base: "rho-star",
      lies: [{ colluder: "z", target: "t", says: 1 }],
      target: "t",
    },
  },
  {
    id: "correction-far",
    title: "Correction: a lie can pay from afar",
    summary: "A lie can win a router without winning a neighbour.",
    steps: [
      {
        text: "The paper's theorem on a single liar says that a lie pays only if it wins over one of the liar's neighbours.",
        setup: { strategy: "honest" },
      },
      {
        text: "Here x says 1 and wins no neighbour: b still has its tie, and c came that way already. Yet d, two hops away, is won. The advice that the paper draws from the theorem, to lie by two, is still right.",
      },
    ],
    tryThis: {
      text: "Under “If it says”, have x say 2. The gain is gone.",
      controls: ["lie"],
    },
    bars: ["independent"],
    controls: ["figures"],
    network: drawn(
      { t: [0, 1], a: [1, 1], b: [2, 1], x: [2.8, 0], c: [4.1, 0.3], d: [4.1, 1.7], e: [2.8, 2] },
      "t - a - b - x - c - d - e - b",
    ),
    setup: { colluders: ["x"], strategy: "independent", target: "t" },
  },
];
