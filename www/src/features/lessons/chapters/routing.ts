import { drawn } from "./networks";
import type { Outline } from "./outline";

const TRIANGLE = drawn({ t: [0, 2.2], b: [2, 0], c: [4, 2.2] }, "t -6- b -2- c -30- t");

export const ROUTING: Outline[] = [
  {
    id: "learning",
    title: "How routers learn distances",
    summary: "Distances spread round by round, and nobody checks them.",
    steps: [
      {
        text: "At first only z knows where z is. Every other router starts with the distance ∞: it has no route.",
        at: { round: 0 },
      },
      {
        text: "In each round every router tells its neighbours its distance. A router that hears a number adds one hop, and keeps the result if it beats what it had. So x and y learn in round 1, and w in round 2.",
        at: { round: 1 },
        until: { round: 3 },
        router: "x",
      },
      {
        text: "w hears the same from x and from y. It keeps both as next hops, and tosses a coin for each message. Nothing in this checks whether a number is true.",
        router: "w",
      },
    ],
    tryThis: {
      text: "Step through the rounds with the arrows below the network. Then choose w beside “Routing table of”, and read its two next hops to z.",
      at: { round: 0 },
    },
    controls: ["table"],
    network: drawn({ z: [4, 1], x: [2.7, 0], y: [2.7, 2], w: [1.4, 1], v: [0, 1] }, "v - w - x - z - y - w"),
    setup: { target: "z", strategy: "honest" },
  },
  {
    id: "costs",
    title: "The cheapest way, not the shortest",
    summary: "The textbook's computation, in which distances are corrected.",
    steps: [
      {
        text: "Each link has a cost. A router adds that cost to whatever it hears over the link, and takes the least of these sums as its distance. That is the Bellman–Ford equation.",
        router: "a",
      },
      {
        text: "a learns of z in round 1, over its own link, so its distance is 7. News of a cheaper way needs three rounds to come through c and b. Then a hears 3, plus 2 for the link, and corrects itself to 5.",
        at: { round: 1 },
        until: { round: 3 },
        router: "a",
      },
      {
        text: "d had trusted a's first figure, so its correction comes a round later still.",
        at: { round: 4 },
        router: "d",
      },
    ],
    tryThis: {
      text: "Step through the rounds with the arrows below the network. Then click the 7 on the link from a to z, type 4, and press Enter. Whose distances change?",
      at: { round: 0 },
    },
    controls: ["table"],
    network: drawn(
      { z: [5, 0], c: [5, 2], b: [2, 2], a: [2, 0], d: [0, 1] },
      "a -7- z - c -2- b -2- a - d -6- b",
    ),
    setup: { target: "z", strategy: "honest" },
    allowsCosts: true,
  },
  {
    id: "good-news",
    title: "Good news travels fast",
    summary: "A cheaper link is known at once.",
    steps: [
      {
        text: "Each router adds the cost of a link to what it hears over it, and takes the least sum as its distance. So b is 6 from t, and c goes by way of b, for 8.",
        router: "c",
      },
      {
        text: "Then the link from b to t gets cheaper: it costs 1. b notices in round 1, and tells c, who knows in round 2. Nothing more happens.",
        at: { phase: 1, round: 0 },
        until: { phase: 1, round: 2 },
        router: "b",
      },
      {
        text: "A better route spreads by one link in each round, and nobody is ever misled on the way.",
        at: { phase: 1 },
        router: "c",
      },
    ],
    tryThis: {
      text: "Step forward with the arrows below the network, through the change and both rounds. The table marks each new offer with the sum that made it.",
    },
    controls: ["table", "changes"],
    network: TRIANGLE,
    setup: { target: "t", strategy: "honest", changes: [{ link: ["b", "t"], cost: 1 }], infinity: 64 },
    allowsCosts: true,
  },
  {
    id: "bad-news",
    title: "Bad news counts to infinity",
    summary: "After a failure, two routers mislead each other.",
    steps: [
      {
        text: "The link from a to t fails, and t is gone for good. But a still hears 2 from b, and takes 3 as its distance. It cannot know that b's route went through a itself.",
        at: { phase: 1, round: 0 },
        until: { phase: 1, round: 1 },
        router: "a",
      },
      {
        text: "Now a and b forward to each other. Each hears the other's number, adds 1, and passes it back, so their distances climb for 15 rounds.",
        at: { phase: 1, round: 2 },
        until: { phase: 1, round: 6 },
        router: "a",
      },
      {
        text: "Only a rule ends it: 16 counts as infinity. That is why a network that runs RIP can be no more than 15 hops across.",
        at: { phase: 1, round: 13 },
        until: { phase: 1 },
        router: "a",
      },
    ],
    tryThis: {
      text: "Step forward to round 2, and press “Send a message”: it goes round the loop. Then set “Infinity” to 100, and see how long the climb gets.",
      controls: ["message"],
    },
    controls: ["table", "changes"],
    network: drawn({ t: [0, 0], a: [2, 0], b: [4, 0], c: [6, 0] }, "t - a - b - c"),
    setup: { target: "t", strategy: "honest", changes: [{ link: ["a", "t"], cost: undefined }] },
  },
  {
    id: "poison-reverse",
    title: "Poison reverse mends it",
    summary: "One rule stops a loop of two routers.",
    steps: [
      {
        text: "The link from b to t now costs 40. b hears 8 from c, and turns to it, though c's route leads back through b. They raise each other's distances until c prefers its own link, and that takes 13 rounds.",
        at: { phase: 1, round: 0 },
        until: { phase: 1, round: 4 },
        router: "b",
      },
      {
        text: "With poison reverse, a router announces infinity to its own next hop. So b never hears the stale 8. It takes the 40, c turns to t, and b follows.",
        setup: { poison_reverse: true },
        at: { phase: 1, round: 1 },
        until: { phase: 1, round: 3 },
        router: "b",
      },
      {
        text: "That takes 3 rounds, and the two never forward to each other.",
        setup: { poison_reverse: true },
        at: { phase: 1 },
        router: "b",
      },
    ],
    tryThis: {
      text: "Play the rounds, and watch the plot climb. Then switch on “Poison reverse” and play again. The table of b shows the poisoned offer.",
    },
    controls: ["table", "changes"],
    network: TRIANGLE,
    setup: { target: "t", strategy: "honest", changes: [{ link: ["b", "t"], cost: 40 }] },
    allowsCosts: true,
  },
  {
    id: "loop-of-three",
    title: "A loop of three defeats it",
    summary: "The same rule does not stop a loop of three.",
    steps: [
      {
        text: "Poison reverse is on: every router announces infinity to its own next hops. When the link to t fails, a rightly gives up at once.",
        at: { phase: 1, round: 0 },
        until: { phase: 1, round: 1 },
        router: "a",
      },
      {
        text: "But c hears the bad news from b a round later than from a. In between it forwards to b alone, and so may offer a its stale route. That goes round and round the triangle, growing with each link.",
        at: { phase: 1, round: 2 },
        until: { phase: 1, round: 6 },
        router: "a",
      },
      {
        text: "Nobody hands a route straight back, so the rule is kept. It only stops loops of two, and the count to infinity takes 12 rounds.",
        at: { phase: 1, round: 11 },
        until: { phase: 1 },
        router: "a",
      },
    ],
    tryThis: {
      text: "Step forward through the rounds, and follow the one number that circles the triangle. Then switch “Poison reverse” off: it had saved only three rounds.",
    },
    controls: ["table", "changes"],
    network: drawn({ t: [0, 1.2], a: [2.2, 1.2], b: [4.4, 0], c: [4.4, 2.4] }, "t - a - b - c -2- a"),
    setup: {
      target: "t",
      strategy: "honest",
      changes: [{ link: ["a", "t"], cost: undefined }],
      poison_reverse: true,
    },
    allowsCosts: true,
  },
];
