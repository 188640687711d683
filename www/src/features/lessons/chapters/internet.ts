import { hierarchy } from "./networks";
import { type Outline, SENDING, UNSENT } from "./outline";

const POLICY = { protocol: "policy" } as const;

/** m can reach t through its customers in three links, or through its peer in two. */
const MONEY = hierarchy(
  { m: [1.2, 0], v: [4, 0], n: [1.8, 1.1], k: [2.5, 2.2], t: [3.6, 3.3], s: [0, 1.1], u: [5.2, 1.1] },
  "s < m > n > k > t < v > u",
  "m - v",
);

const TIERS: Record<string, [number, number]> = {
  A: [1.6, 0],
  B: [4.8, 0],
  c: [0.6, 1.3],
  d: [2.4, 1.3],
  e: [4, 1.3],
  f: [5.8, 1.3],
};
const UPPER_LINKS = ["c < A > d", "e < B > f", "A - B"];

/** x has a provider on each side, and t is far from it. */
const TWO_SIDES = hierarchy(
  { ...TIERS, t: [0, 2.6], u: [1.7, 2.6], x: [3.2, 2.6], s: [4.7, 2.6], v: [6.4, 2.6] },
  ...UPPER_LINKS,
  "c > t",
  "u < d > x < e > s",
  "f > v",
);

/** Here t has a provider on each side, so that its true routes are hard to beat. */
const WELL_PLACED = hierarchy(
  { ...TIERS, s: [0, 2.6], t: [3.2, 2.6], x: [4.9, 2.6], v: [6.4, 2.6] },
  ...UPPER_LINKS,
  "c > s",
  "d > t < e > x < f > v",
);

const YOUTUBE = hierarchy(
  {
    "US carrier": [1, 0],
    "European carrier": [3.3, 1.1],
    PCCW: [5.6, 0],
    YouTube: [0, 2],
    "US viewer": [1.6, 2.6],
    "European viewer": [3.3, 3.2],
    "Asian viewer": [5, 2.6],
    "Pakistan Telecom": [6.6, 2],
  },
  "US carrier - European carrier - PCCW - US carrier",
  "YouTube < US carrier > US viewer",
  "European carrier > European viewer",
  "Asian viewer < PCCW > Pakistan Telecom",
);

const SKETCH = "The network is a sketch, not a map.";
const EIGHTEEN = [
  412, 957, 1433, 2051, 2608, 3177, 3702, 4266, 4810, 5391, 5923, 6480, 7036, 7594, 8147, 8702, 9255, 9811,
];

export const INTERNET_CHAPTER: Outline[] = [
  {
    id: "money-first",
    title: "Money before distance",
    summary: "On the Internet, a route that pays beats a short one.",
    steps: [
      {
        text: "Each router here is a whole network, an *autonomous system* (AS). On a solid link the customer pays its provider, at the end with the coin. A dashed link joins peers, who carry each other's traffic for free.",
      },
      {
        text: "They speak BGP. An AS announces not a distance but its whole path to the target, and a neighbour that takes the path puts itself in front.",
        at: { round: 0 },
        until: {},
      },
      {
        text: "m has two offers for t. The one from its peer v is shorter. But its customer n pays for what m sends it, so m takes the longer way, and its own customer s must follow.",
        setup: { source: "s" },
        router: "m",
        controls: ["table"],
        ...SENDING,
      },
      {
        text: "Now the target is v, which is two links from k, through t. But t pays both k and v, and will not carry traffic between them. An AS passes a route on only if a customer is on one side.",
        setup: { target: "v", source: "k" },
        router: "k",
        controls: ["table"],
        ...SENDING,
      },
    ],
    tryThis: {
      text: "Click the coin on the link from m to n, to make them peers. Now neither offer pays, and m takes the shorter.",
      router: "m",
      controls: ["table"],
      tools: ["select"],
    },
    network: MONEY,
    setup: { ...POLICY, target: "t" },
  },
  {
    id: "hijack",
    title: "A hijack",
    summary: "An AS claims another's addresses.",
    steps: [
      {
        text: "BGP believes what it is told. A block of addresses is a *prefix*, and t announces its own. While all tell the truth, nobody sends through x.",
        setup: { strategy: "honest" },
      },
      {
        text: "Then x announces t's prefix as its own. Its providers d and e prefer a customer's route to any other, and pass it on.",
        at: { round: 6 },
        until: {},
      },
      {
        text: "B hears the truth from its peer A, and the lie from its customer e. Money decides. A hears both from customers, with paths of equal length, and keeps to the first.",
        setup: { source: "v" },
        router: "B",
        controls: ["table"],
        ...SENDING,
      },
    ],
    tryThis: {
      text: "With the “Collude” tool, click x to make it honest, and click v to let it lie. It fools all of B's side, and nobody on A's.",
      tools: ["collude"],
    },
    bars: ["hijack"],
    controls: ["fates"],
    network: TWO_SIDES,
    setup: { ...POLICY, colluders: ["x"], strategy: "hijack", target: "t" },
  },
  {
    id: "youtube",
    title: "A narrower prefix: YouTube, 2008",
    summary: "Pakistan Telecom draws in the world's traffic to YouTube.",
    steps: [
      {
        text: `On 24 February 2008, YouTube was announcing the prefix 208.65.152.0/22, which has 1,024 addresses. ${SKETCH} Times are from the [RIPE NCC's study](http://www.ripe.net/news/study-youtube-hijacking.html).`,
        setup: { strategy: "honest" },
      },
      {
        text: "At 18:47 UTC, Pakistan Telecom announced a quarter of those addresses, 208.65.153.0/24, and its provider PCCW passed that on. A router always forwards by the narrowest prefix that fits. So the lie had no rival, and won even at YouTube's own provider.",
        setup: { source: "US viewer" },
        ...SENDING,
      },
      {
        text: "At 20:07, YouTube announced the same /24. Now money and length decided, and it won back only a part of its traffic. The hijack ended at 21:01, when PCCW withdrew Pakistan Telecom's routes.",
        setup: { strategy: "hijack" },
      },
    ],
    tryThis: {
      text: "With the “Monitor” tool, click PCCW. It then checks its customer's claim, and the lie goes nowhere.",
      tools: ["monitor"],
    },
    bars: ["hijack", "sub-prefix-hijack"],
    controls: ["fates"],
    network: YOUTUBE,
    setup: { ...POLICY, colluders: ["Pakistan Telecom"], strategy: "sub-prefix-hijack", target: "YouTube" },
  },
  {
    id: "route-leak",
    title: "A route leak",
    summary: "A true route, told to the wrong neighbour.",
    steps: [
      {
        text: "x has two providers, and reaches t through d. It should tell that route only to customers of its own, and it has none.",
        setup: { strategy: "honest" },
        router: "e",
        controls: ["table"],
      },
      {
        text: "Now x tells it to e as well. That is a *route leak* (RFC 7908). Every link in the path exists. It is longer than e's old route, but it comes from a customer.",
        router: "e",
        controls: ["table"],
      },
      {
        text: "All of B's side now sends through the small network x. The messages still arrive, unless their volume overwhelms it.",
        setup: { source: "v" },
        ...SENDING,
      },
    ],
    tryThis: {
      text: "Click the coin on the link from e to x, to make them peers. Now e keeps the leaked route from its provider, and only e and its customer s are won.",
      tools: ["select"],
      controls: ["fates"],
    },
    bars: ["leak"],
    network: TWO_SIDES,
    setup: { ...POLICY, colluders: ["x"], strategy: "leak", target: "t" },
  },
  {
    id: "way-out",
    title: "Interception that delivers",
    summary: "Pilosov and Kapela's attack of 2008.",
    steps: [
      {
        text: "With a narrower prefix, x attracts everyone. But then all its neighbours send t's traffic back to it, so nothing arrives, and t soon notices.",
        setup: { strategy: "sub-prefix-hijack" },
      },
      {
        text: `In August 2008, at DEF CON 16, Alex Pilosov and Tony Kapela showed how to keep a way out. x names its true route in the lie. e finds itself in that path, takes it for a loop, and ignores it. ${SKETCH}`,
        router: "e",
        controls: ["table"],
      },
      {
        text: "All others follow the narrower prefix, even t's own provider d. x reads the message, and hands it to e, which still knows the way.",
        setup: { source: "s" },
        ...SENDING,
      },
    ],
    tryThis: {
      text: "Choose “Leak the route”. That is the same path with no narrower prefix, and it wins only f and v.",
      controls: ["fates"],
    },
    bars: ["leak", "more-specific", "sub-prefix-hijack"],
    network: WELL_PLACED,
    setup: { ...POLICY, colluders: ["x"], strategy: "more-specific", target: "t" },
  },
  {
    id: "origin-validation",
    title: "What origin validation stops",
    summary: "Checks on the origin, the links and the policy.",
    steps: [
      {
        text: "A *validator* knows who owns each prefix, as RPKI records say, and ignores a route that ends anywhere else. With d and e validating, x's hijack fools nobody. Here all records exist and are true, which is not so today.",
      },
      {
        text: "A validator is only as safe as its neighbours. If s alone validates, it hears nothing but the lie from e, refuses that, and is cut off.",
        setup: { validators: ["s"], ...UNSENT },
      },
      {
        text: "Origin validation reads only the end of a path. So x claims a link to t. The origin is right, and both validators are fooled.",
        setup: { strategy: "forged-origin" },
      },
      {
        text: "Validators that also know every link refuse that lie. They still accept a leak, since all its links exist.",
        setup: { strategy: "leak", check: "links" },
      },
    ],
    tryThis: {
      text: "Choose “Leak the route”. Under “They check”, add links and policy. Now e sees that x carries traffic between two providers, and refuses.",
    },
    bars: ["leak", "forged-origin", "hijack"],
    controls: ["figures"],
    network: TWO_SIDES,
    setup: { ...POLICY, colluders: ["x"], validators: ["d", "e"], strategy: "hijack", target: "t" },
  },
  {
    id: "tenth-by-policy",
    title: "The paper's tenth, under policy",
    summary: "Eighteen liars take far more than a tenth.",
    steps: [
      {
        text: "By distance, 18 random colluders take about a tenth of the Internet's traffic. This synthetic hierarchy of 10,000 ASes routes by policy. While its 18 colluders are honest, they see about one pair in a hundred at most.",
        setup: { strategy: "honest" },
      },
      {
        text: "Now each claims as short a path as still leaves a way out. Their providers prefer it to any truth from a peer, and more than half of all traffic passes a colluder. All of it arrives.",
      },
      {
        text: "The two figures are not like for like. These colluders have tunnels to each other, and no provider filters its customers, although many really do. Even a plain leak would take more than a fifth.",
        setup: { strategy: "leak" },
      },
    ],
    tryThis: {
      text: "Choose “Narrow the prefix”, and nearly everything is intercepted. Then draw other colluders “at random”.",
      controls: ["pick"],
    },
    bars: ["honest", "leak", "cut-path", "more-specific"],
    controls: ["figures"],
    generate: { hierarchy: { nodes: 10_000, peerings: 25_000 } },
    setup: { ...POLICY, colluders: EIGHTEEN.map(String), strategy: "cut-path" },
  },
];
