import type { ScriptedEvent } from "../../../engine/pkg/waylay";
import { drawn } from "./networks";
import type { Outline } from "./outline";

type Event = ScriptedEvent<string>;

const SETTLE: Event = { settle: true };
const rounds = (count: number): Event[] => Array(count).fill({ round: true });
const sends = (...routers: string[]): Event[] => routers.map((send) => ({ send }));
const cut = (a: string, b: string, silent?: true): Event => ({ link: [a, b], cost: null as never, silent });

const LINE_OF_THREE = drawn({ t: [0, 0], a: [2, 0], b: [4, 0] }, "t - a - b");

const BOTH_LINKS_RISE: Event[] = [
  SETTLE,
  { link: ["a", "t"], cost: 9 },
  { link: ["b", "t"], cost: 9 },
  ...rounds(8),
];

export const RIP: Outline[] = [
  {
    id: "vectors-in-turn",
    title: "Vectors, one at a time",
    summary: "A real router sends its whole table, and keeps one route to each destination.",
    steps: [
      {
        text: "Real routers do not speak all at once. In RIP, each sends its **vector** when its own timer says so: every destination that it knows, with the distance. At first t knows only itself, so a learns one route.",
        at: { phase: 1 },
        router: "a",
      },
      {
        text: "Now a sends. Its vector has two entries, so b learns of both a and t. A router keeps **one route** for each destination: a distance, and the neighbour that it came from.",
        at: { phase: 2 },
        router: "b",
      },
      {
        text: "When b has spoken, everyone has a route to t. But t has not yet heard of b or c. News travels only in the order in which routers speak.",
        at: { phase: 3 },
        router: "t",
      },
    ],
    tryThis: {
      text: "Click a router to send its vector. Three more clicks can make every table right. Which, and in what order?",
      at: { phase: 3 },
      router: "t",
      tools: ["speak"],
    },
    controls: ["table"],
    network: drawn({ t: [0, 0], a: [2, 0], b: [4, 0], c: [6, 0] }, "t - a - b - c"),
    setup: { target: "t", events: sends("t", "a", "b") },
  },
  {
    id: "who-speaks-first",
    title: "Who speaks first",
    summary: "The same failure is harmless in one order, and makes a loop in another.",
    steps: [
      {
        text: "The link from a to t fails, and a withdraws its route. b does not know yet. It still has the distance 2, through a.",
        at: { phase: 2 },
        router: "a",
      },
      {
        text: "If b's timer fires first, a hears 2 and takes 3. It cannot see that b's route leads back to itself, so the two form a loop.",
        at: { phase: 3 },
        router: "a",
      },
      {
        text: "Then a sends 3. That is worse than what b had, but a is b's next hop, so b must take 4. They have begun to count to infinity.",
        at: { phase: 4 },
        router: "b",
      },
    ],
    tryThis: {
      text: "Press “Earlier”, so that a speaks before b. Now a's ∞ reaches b in time, and no loop forms.",
      at: { phase: 4 },
      router: "b",
      controls: ["events"],
    },
    controls: ["table"],
    network: LINE_OF_THREE,
    setup: { target: "t", events: [SETTLE, cut("a", "t"), ...sends("b", "a")] },
  },
  {
    id: "split-horizon",
    title: "Split horizon, and poison reverse",
    summary: "Saying nothing to a next hop prevents a loop. Saying infinity also ends one.",
    steps: [
      {
        text: "With **split horizon**, a router leaves a route out of the vector that it sends to that route's next hop. b reaches t through a, so its vector to a does not mention t, and cannot mislead a.",
        network: LINE_OF_THREE,
        setup: { events: [SETTLE, cut("a", "t"), ...sends("b")] },
        at: { phase: 3 },
      },
      {
        text: "Yet two routers can still turn to each other at the same moment. Here both links to t have risen to 9, and a and b each take the other's old distance.",
        at: { phase: 4 },
      },
      {
        text: "Now split horizon keeps both silent about t, so nothing corrects them. The loop lasts until the routes expire, 180 seconds later.",
        at: { phase: 5 },
        until: { phase: 11 },
      },
      {
        text: "With **poison reverse**, a router announces infinity to the route's next hop. So the loop ends with the very next vectors, after 30 seconds.",
        setup: { rules: { horizon: "poison-reverse" } },
        at: { phase: 5 },
      },
    ].map((step) => ({ ...step, router: "a" })) as Outline["steps"],
    tryThis: {
      text: "Switch on “Poison reverse”, and watch the same events play again. Then switch it off too. How long does the loop last with neither rule?",
      at: { phase: 4 },
      router: "a",
      controls: ["rules"],
    },
    controls: ["table"],
    network: drawn({ t: [2, 0], a: [0, 2.4], b: [4, 2.4] }, "t - a - b - t"),
    setup: { target: "t", rules: { horizon: "split" }, events: BOTH_LINKS_RISE },
  },
  {
    id: "triangle-with-a-tail",
    title: "The triangle that defeats both",
    summary: "Split horizon and poison reverse stop only loops of two.",
    steps: [
      {
        text: "Poison reverse is on, and the link to t fails. a tells both neighbours, but the vector to c is lost. So c still has the distance 2, through a.",
        at: { phase: 3 },
        router: "c",
      },
      {
        text: "c may tell b, since b is not its next hop. Then b may tell a, for the same reason. Nobody has broken the rule, and now three routers form a loop.",
        at: { phase: 4 },
        until: { phase: 5 },
        router: "a",
      },
      {
        text: "The stale route goes round and round the triangle, and grows at each link. It ends only when it reaches infinity, 16.",
        at: { phase: 6, round: 0 },
        until: { phase: 6 },
        router: "a",
      },
    ],
    tryThis: {
      text: "Switch on “Split horizon” instead: the count is the same. Then choose event 3, and click the lost vector to let it arrive.",
      at: { phase: 5 },
      router: "a",
      controls: ["rules"],
    },
    controls: ["table"],
    network: drawn({ t: [0, 1.3], a: [2, 1.3], b: [4.2, 0], c: [4.2, 2.6] }, "t - a - b - c - a"),
    setup: {
      target: "t",
      rules: { horizon: "poison-reverse" },
      events: [SETTLE, cut("a", "t"), { send: "a", lost: ["c"] }, ...sends("c", "b"), SETTLE],
    },
  },
  {
    id: "silent-failure",
    title: "A silent failure, and the timeout",
    summary: "If nobody notices a failure, a route dies of old age.",
    steps: [
      {
        text: "The link to t fails, but nothing tells a. Its table still has the route, so every message to t is sent into the dead link.",
        at: { phase: 2 },
        router: "a",
      },
      {
        text: "Routers repeat their vectors every 30 seconds, even if nothing has changed. So silence is news. Each route has an age, and a's route to t grows older.",
        at: { phase: 3 },
        until: { phase: 7 },
        router: "a",
      },
      {
        text: "After 180 seconds with no news, the route expires. a withdraws it, and tells b with its next vector. A shorter timeout would be quicker, but then a few lost vectors would end a good route.",
        at: { phase: 8 },
        until: { phase: 9 },
        router: "a",
      },
    ],
    tryThis: {
      text: "Switch on “Noticed”. Now a withdraws the route at once. Step forward: when does b learn?",
      at: { phase: 2 },
      router: "a",
      controls: ["events"],
    },
    controls: ["table"],
    network: LINE_OF_THREE,
    setup: { target: "t", rules: { horizon: "split" }, events: [SETTLE, cut("a", "t", true), ...rounds(7)] },
  },
  {
    id: "triggered-updates",
    title: "Triggered updates",
    summary: "A router that has news need not wait for its timer.",
    steps: [
      {
        text: "The link to t fails. If routers speak only every 30 seconds, the news moves one link in each round. d keeps a dead route for 90 seconds.",
        at: { phase: 2 },
        until: { phase: 5 },
        router: "d",
      },
      {
        text: "With **triggered updates**, a router sends as soon as its table changes. a tells b, b tells c, and c tells d, all before any timer fires.",
        setup: { rules: { horizon: "split", triggered: true } },
        at: { phase: 2, round: 0 },
        until: { phase: 2 },
        router: "d",
      },
    ],
    tryThis: {
      text: "Switch on “Triggered updates”. Then switch off “Route poisoning”, so that a withdrawn route is left out instead of being sent as ∞. Does the news still get through?",
      at: { phase: 2 },
      router: "d",
      controls: ["rules"],
    },
    controls: ["table"],
    network: drawn({ t: [0, 0], a: [2, 0], b: [4, 0], c: [4, 2], d: [2, 2] }, "t - a - b - c - d"),
    setup: { target: "t", rules: { horizon: "split" }, events: [SETTLE, cut("a", "t"), ...rounds(3)] },
  },
  {
    id: "lie-first",
    title: "When a lie ties with the truth",
    summary: "With one next hop, the order of speaking decides whether a lie makes a loop.",
    steps: [
      {
        text: "x lies: it is 3 from t, and announces 1. That wins c. To b the lie offers 2, which only ties with the true route through a. Here a has spoken first, and a tie keeps the route that came first. So c's messages pass x and arrive.",
        at: { phase: 3 },
      },
      {
        text: "Now x speaks first. b takes the lie, and the truth only ties with it. So b forwards to x, and x to b, for good. In rounds b would keep both next hops, and a message would get out sooner or later.",
        setup: { events: sends("t", "x", "a") },
        at: { phase: 3 },
      },
    ].map((step) => ({ ...step, router: "b" })) as Outline["steps"],
    tryThis: {
      text: "Press “Earlier”, so that x speaks before a. Then press “Let it settle”. Does the loop ever end?",
      at: { phase: 3 },
      router: "b",
      controls: ["events"],
    },
    controls: ["table"],
    network: drawn({ t: [0, 0], a: [2, 0], b: [4, 0], x: [4, 2], c: [2, 2] }, "t - a - b - x - c"),
    setup: { target: "t", colluders: ["x"], strategy: "rho-star", events: sends("t", "a", "x") },
  },
];
