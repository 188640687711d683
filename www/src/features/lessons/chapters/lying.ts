import type { Recipe } from "../../../engine/pkg/waylay";
import geant from "../../../gallery/geant-2012.json";
import { drawn, letteredRing } from "./networks";
import { type Outline, SENDING, UNSENT } from "./outline";

export const TWO_WAYS = drawn(
  {
    z: [6, 1],
    a: [5, 0],
    b: [4, 0],
    u: [3, 0],
    s: [2, 0],
    x: [1, 0],
    q: [0.8, 1.3],
    c: [2, 2],
    d: [3, 2],
    e: [4, 2],
    f: [5, 2],
    p: [-0.3, 1],
    r: [0, 2.2],
  },
  "q - x - s - u - b - a - z",
  "q - c - d - e - f - z",
  "p - q - r",
);

const SPOKES = [..."abcdefgh"];

export const INTERNET: Recipe = { internet: { nodes: 9296, links: 17544 } };

/** A random draw that comes near the mean of such draws. */
export const TYPICAL_DRAW = [
  202, 238, 655, 749, 1502, 1765, 1885, 1893, 2654, 2742, 3078, 3926, 3955, 4541, 4845, 6775, 6897, 7387,
];

export const LYING: Outline[] = [
  {
    id: "detour",
    title: "A detour through Ukraine",
    summary: "One lie sends a message the long way round.",
    steps: [
      {
        text: "In March 2015, traffic from Texas to customers of British Telecom travelled by way of Ukraine, and then arrived as if nothing had happened ([Dyn Research, 13 March 2015](https://blogs.oracle.com/internetintelligence/uk-traffic-diverted-through-ukraine)). This map is a sketch: the routers in between are made up.",
        ...SENDING,
      },
      {
        text: "The real Internet routes by policy, in BGP, where money comes before distance. A later chapter is about that; this sketch routes by distance alone. No router sees the map: each hears only how many hops its neighbours claim to need, and hands a message to the one that claims the fewest.",
        setup: { strategy: "honest" },
        ...SENDING,
      },
      {
        text: "Ukraine is 3 hops from the UK but says 1. That makes the long way look short from Texas. Ukraine reads the message and passes it on, so nobody complains.",
        setup: UNSENT,
      },
    ],
    tryThis: {
      text: "Press “Send a message”. Then click the bar “Tell the truth” and send it again.",
      controls: ["message"],
    },
    bars: ["honest", "independent"],
    controls: ["figures"],
    network: drawn(
      {
        Texas: [0, 3.4],
        Virginia: [1.6, 3.2],
        "New York": [2.7, 2.6],
        London: [4.2, 2.3],
        UK: [4.3, 1.3],
        Amsterdam: [5.5, 1.8],
        Frankfurt: [6.4, 2.5],
        Ukraine: [7, 0.3],
        Chicago: [0.8, 1],
      },
      "Texas - Virginia - New York - London - UK - Amsterdam - Frankfurt - Ukraine - Chicago - Texas",
    ),
    setup: { colluders: ["Ukraine"], strategy: "independent", source: "Texas", target: "UK" },
  },
  {
    id: "one-liar",
    title: "One liar, two hops less",
    summary: "A lone liar can claim two hops less than the truth.",
    steps: [
      {
        text: "Each router forwards to the neighbour that claims the fewest hops. x is 5 hops from z, and says 3. Now q hears 3 from x and 4 from c, so q turns to x, and brings p and r with it.",
        setup: UNSENT,
      },
      {
        text: "x still has to get rid of what it attracts, and hands it to s. But s hears the lie too: 3 from x, and an honest 3 from u. It is a tie, so sooner or later s picks u and the message gets out.",
        at: { hop: 0 },
        until: { hop: 5 },
      },
    ],
    tryThis: {
      after: "That is the limit for a lone liar: two less than the truth, and never less than 1.",
      text: "Press “Send a message” a few times, and watch it bounce between s and x. Then click “Tell the truth”: q avoids x.",
      controls: ["message"],
    },
    bars: ["honest", "independent"],
    controls: ["figures"],
    network: TWO_WAYS,
    setup: { colluders: ["x"], strategy: "independent", source: "q", target: "z" },
  },
  {
    id: "black-hole",
    title: "Lying too much makes a black hole",
    summary: "Any more, and messages are lost.",
    steps: [
      {
        text: "x is 5 hops from z, but is greedy and says 2. That beats the honest 3 that s hears from u, so s always hands messages back to x.",
        setup: UNSENT,
      },
      {
        text: "The way through q is no better: q believes x too. Five routers are now cut off from z, and their messages circle for ever.",
        ...SENDING,
      },
      {
        text: "Lost messages get noticed. An eavesdropper wants an admissible lie: one that leaves everyone a way to the target.",
        setup: { lies: [{ colluder: "x", target: "z", says: 3 }], ...UNSENT },
      },
    ],
    tryThis: {
      text: "Under “If it says”, press each number that x could announce. Which is the boldest that loses nothing?",
      controls: ["lie"],
    },
    bars: ["custom"],
    controls: ["figures"],
    network: TWO_WAYS,
    setup: {
      colluders: ["x"],
      strategy: "custom",
      lies: [{ colluder: "x", target: "z", says: 2 }],
      source: "q",
      target: "z",
    },
  },
  {
    id: "failure",
    title: "A failure turns a safe lie into a black hole",
    summary: "A safe lie is safe only until a link fails.",
    steps: [
      {
        text: "x is 5 hops from z and says 3. That is safe: s still has an honest route that is just as short, so every message arrives.",
      },
      {
        text: "Then the link from u to b fails, and that route is gone. Honest routers would soon find the other way, through q and c.",
        at: { phase: 1, round: 0 },
        until: { phase: 1, round: 1 },
      },
      {
        text: "But x goes on saying 3, so q keeps forwarding to x. Six routers lose all their messages, though a way to z is still there. To stay unnoticed, a liar must work out its lies again after every change.",
        at: { phase: 1 },
      },
    ],
    tryThis: {
      text: "Play the rounds until they settle, and press “Send a message”. Then click “Tell the truth” and play again: everyone finds the other way.",
      controls: ["changes", "message"],
    },
    bars: ["honest", "independent"],
    controls: ["figures"],
    network: TWO_WAYS,
    setup: {
      colluders: ["x"],
      strategy: "independent",
      target: "z",
      changes: [{ link: ["u", "b"], cost: undefined }],
    },
  },
  {
    id: "chain",
    title: "A chain beats lone liars",
    summary: "Liars can build on each other's lies.",
    steps: [
      {
        text: "A lone liar can claim at most two hops less than the truth, or messages get lost. So x could shave its 5 hops to t down to 3. That only ties with u, so s could still get round it.",
        setup: { strategy: "independent", ...UNSENT },
      },
      {
        text: "But x need not be two below the truth. It need only be two below what it can make others believe. z says 1, which lets y say 1, which lets x say 1. At a and b the announcements tie, so messages still get through.",
        setup: UNSENT,
      },
      {
        text: "This strategy is called ρ*. As long as no two colluders are neighbours, and each tells everyone the same, nothing admissible does better.",
        ...SENDING,
      },
    ],
    tryThis: {
      text: "Switch between “Lie alone” and “Lie together”, and watch s. Then click y to make it honest, and see the chain break.",
      tools: ["collude"],
    },
    bars: ["independent", "rho-star"],
    controls: ["figures"],
    network: drawn(
      {
        s: [0, 1.5],
        x: [1, 0.3],
        a: [2, 0],
        y: [3, 0],
        b: [4, 0],
        z: [5, 0.3],
        t: [6, 1.5],
        u: [1.5, 2.4],
        v: [3, 2.6],
        w: [4.5, 2.4],
      },
      "s - x - a - y - b - z - t - w - v - u - s",
    ),
    setup: { colluders: ["x", "y", "z"], source: "s", target: "t" },
  },
  {
    id: "two-hubs",
    title: "Two are worth more than twice one",
    summary: "A colluder's worth depends on who else colludes.",
    steps: [
      {
        text: "Eight routers each link to both hubs: the graph K(8,2). The colluding hub p sees only its own traffic, 18 of 90 pairs, because anyone can go through q just as well.",
      },
      {
        text: "Alone, q would do no better. Together they see all 90. So a colluder's worth depends on who else colludes, and can grow with them. That is why picking colluders greedily, one at a time, comes with no guarantee.",
        setup: { colluders: ["p", "q"] },
      },
    ],
    tryThis: {
      text: "Click q to make it collude. Then click p to make it honest again.",
      tools: ["collude"],
    },
    controls: ["figures"],
    network: drawn(
      { p: [2.5, 0], q: [4.5, 4], ...Object.fromEntries(SPOKES.map((name, index) => [name, [index, 2]])) },
      ...SPOKES.map((name) => `p - ${name} - q`),
    ),
    setup: { colluders: ["p"] },
  },
  {
    id: "no-loops",
    title: "Lying with no loops at all",
    summary: "A lie of one hop leaves no loop.",
    steps: [
      {
        text: "A liar that claims two hops less than the truth leaves its neighbour a tie, and a message may bounce back to the liar a few times before it arrives. Someone who watches the route could notice.",
        setup: { strategy: "independent", ...UNSENT },
      },
      {
        text: "A careful liar gives up one hop. Here e is 5 hops from t and says 4, so its neighbour d strictly prefers the honest way, and no message ever meets a router twice.",
        setup: UNSENT,
      },
      {
        text: "The lie still pays: f had two equally good ways round the ring, and now takes only the one through e.",
        ...SENDING,
      },
    ],
    tryThis: {
      text: "Click “Lie alone”, which lies by two hops, and read where a loop becomes possible.",
    },
    bars: ["loop-free", "independent"],
    controls: ["figures", "verdict"],
    network: letteredRing(12),
    setup: { colluders: ["e"], strategy: "loop-free", source: "f", target: "t" },
  },
  {
    id: "a-tenth",
    title: "A few random routers see a tenth of the traffic",
    summary: "18 random routers of 9,296 intercept a tenth of all pairs.",
    steps: [
      {
        text: "This network is synthetic, but has the size of a real map of the Internet in the United States, and like it has a few huge hubs and many small members.",
        setup: { strategy: "honest" },
      },
      {
        text: "18 routers collude, a typical random pick. They are nobodies: telling the truth, they see under 1\u00a0% of the pairs. Lying together they see about a tenth.",
      },
      {
        text: "Almost everyone here is three or four hops from everyone else, so a router that claims one hop looks very good indeed.",
        setup: { target: "5000" },
      },
    ],
    tryThis: {
      text: "Compare “Tell the truth” with “Lie together”. Then pick another 18 “at random”, and see how much luck matters.",
      controls: ["pick"],
    },
    bars: ["honest", "rho-star"],
    controls: ["figures"],
    generate: INTERNET,
    setup: { colluders: TYPICAL_DRAW.map(String) },
  },
  {
    id: "challenge",
    title: "Challenge: place the colluders",
    summary: "Place colluders, and be scored against the best set.",
    steps: [],
    tryThis: {
      after:
        "This is GÉANT, Europe's research network. Choose the routers that intercept the most when they lie together. The busiest routers are a start, but two of them may see the same traffic.",
      text: "Click three routers. The shading shows whose traffic still escapes. Then compare with “Show the best”.",
      controls: ["challenge"],
    },
    bars: ["rho-star"],
    controls: ["figures"],
    network: geant,
    setup: {},
    allowsCosts: true,
  },
];
