import { drawn, type Lesson } from "../lesson";

const TRIANGLE = drawn({ t: [0, 2.2], b: [2, 0], c: [4, 2.2] }, "t -6- b -2- c -30- t");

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
  {
    id: "good-news",
    title: "Good news travels fast",
    paragraphs: [
      "Each router adds the cost of a link to what it hears over it, and believes the least sum. So b is 6 from t, and c goes by way of b, for 8.",
      "Then the link from b to t gets cheaper: it costs 1. b notices in round 1, and tells c, who knows in round 2. Nothing more happens.",
      "A better route spreads by one link in each round, and nobody is ever misled on the way.",
    ],
    tryThis:
      "Step forward with the arrows below the network, through the change and both rounds. The table marks each new offer with the sum that made it.",
    bars: [],
    controls: ["table"],
    network: TRIANGLE,
    setup: { target: "t", strategy: "honest", changes: [{ link: ["b", "t"], cost: 1 }], infinity: 64 },
    allowsCosts: true,
  },
  {
    id: "bad-news",
    title: "Bad news counts to infinity",
    paragraphs: [
      "The link from a to t fails, and t is gone for good. But a still hears 2 from b, and believes 3. It cannot know that b's route went through a itself.",
      "Now a and b forward to each other. Each hears the other's number, adds 1, and passes it back, so the beliefs climb for 15 rounds.",
      "Only a rule ends it: 16 counts as infinity. That is why a network that runs RIP can be no more than 15 hops across.",
    ],
    tryThis:
      "Step forward to round 2, and press “Send a message”: it goes round the loop. Then set “Infinity” to 100, and see how long the climb gets.",
    bars: [],
    controls: ["table"],
    network: drawn({ t: [0, 0], a: [2, 0], b: [4, 0], c: [6, 0] }, "t - a - b - c"),
    setup: { target: "t", strategy: "honest", changes: [{ link: ["a", "t"], cost: undefined }] },
  },
  {
    id: "poison-reverse",
    title: "Poison reverse mends it",
    paragraphs: [
      "The link from b to t becomes dear: 40. b hears 8 from c, and turns to it, though c's route leads back through b. They raise each other's beliefs until c prefers its own link, and that takes 13 rounds.",
      "With poison reverse, a router announces infinity to its own next hop. So b never hears the stale 8. It takes the 40, c turns to t, and b follows.",
      "That takes 3 rounds, and the two never forward to each other.",
    ],
    tryThis:
      "Play the rounds, and watch the plot climb. Then switch on “Poison reverse” and play again. The table of b shows the poisoned offer.",
    bars: [],
    controls: ["table"],
    network: TRIANGLE,
    setup: { target: "t", strategy: "honest", changes: [{ link: ["b", "t"], cost: 40 }] },
    allowsCosts: true,
  },
  {
    id: "loop-of-three",
    title: "A loop of three defeats it",
    paragraphs: [
      "Poison reverse is on: every router announces infinity to its own next hops. When the link to t fails, a rightly gives up at once.",
      "But c hears the bad news from b a round later than from a. In between it forwards to b alone, and so may offer a its stale route. That goes round and round the triangle, growing with each link.",
      "Nobody hands a route straight back, so the rule is kept. It only stops loops of two, and the count to infinity takes 12 rounds.",
    ],
    tryThis:
      "Step forward through the rounds, and follow the one number that circles the triangle. Then switch “Poison reverse” off: it had saved only three rounds.",
    bars: [],
    controls: ["table"],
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
