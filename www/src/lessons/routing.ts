import { drawn, type Lesson } from "./lesson";

export const ROUTING: Lesson[] = [
  {
    id: "learning",
    title: "How routers learn distances",
    paragraphs: [
      "At first only z knows where z is. Everyone else believes it to be infinitely far away.",
      "In each round every router tells its neighbours its belief. A router that hears a number adds one hop, and keeps the result if it beats what it had. So x and y learn in round 1, and w in round 2.",
      "w hears the same from x and from y. It keeps both as next hops, and tosses a coin for each message. Nothing in this checks whether a number is true.",
    ],
    tryThis:
      "Step through the rounds with the arrows below the network. Then choose w beside “Routing table of”, and read its two next hops to z.",
    bars: [],
    controls: ["table"],
    network: drawn({ z: [4, 1], x: [2.7, 0], y: [2.7, 2], w: [1.4, 1], v: [0, 1] }, "v - w - x - z - y - w"),
    setup: { target: "z", strategy: "honest" },
    startsAtRoundZero: true,
  },
];
